package actors

import (
	"context"
	"slices"

	"github.com/openisi/isi/actors/internal/partition"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
)

// What a change of mode does to the cells, the messages and the calls.

// cellMode is what a cell's fallback mode means for its channels.
func (e *Engine) cellMode(cell models.Cell) models.CellMode {
	switch mode := e.Fallback().Mode(cell); {
	case !mode.Keeps(models.FallbackDataPolling):
		return models.CellIsolated
	case !mode.Keeps(models.FallbackChannelSaving):
		return models.CellDegraded
	}
	return models.CellConnected
}

// follow gives a cell that has a plan, or each one, the condition of its fallback mode.
func (c Cells) follow(only models.Optional[models.Cell]) {
	for _, s := range c.Status() {
		if cell := s.Plan.Cell; only.Or(cell) == cell {
			_ = c.service.SetCondition(cell, models.CellCondition{Mode: c.modeOf(cell), Saturated: s.Saturated}) // unless the engine is closing
		}
	}
}

// restorer is the engine as a change of mode acts on it.
type restorer struct{ *Engine }

// LinksDown is never true of a network whose only peers are TETRA networks, as it is a part of no larger one.
func (r restorer) LinksDown() bool {
	all := r.links.all()
	return slices.ContainsFunc(all, func(l *peerLink) bool { return r.sharesTETRAPOL(l.peer) }) && !slices.ContainsFunc(all, (*peerLink).Up)
}

func (r restorer) Changed(event models.FallbackChanged) {
	switch {
	case event.Cell.Present: // messaging asks about each terminal
	case event.Mode.Keeps(models.FallbackExternalMessaging):
		r.mta.SetIsolation(messaging.Connected)
	default:
		r.mta.SetIsolation(messaging.FromNetwork)
	}
	r.Cells().follow(event.Cell)
	r.tell(models.GTSI{}, event) // in order with the links' events
}

// Rebuild does what a link's return does. The calls and the register are one for all cells, so a cell lacks only its messages.
func (r restorer) Rebuild(about partition.Subject) {
	if about.Present {
		r.mta.Wake()
		return
	}
	for _, l := range r.links.all() {
		if l.Up() {
			r.roaming.Resume(l.peer)
			r.seats.reachable(l.peer)
		}
	}
}

// OpenChannel leaves an emergency that has the cell's channel as it is. If the set-up fails, any user's call makes another.
func (r restorer) OpenChannel(cell models.Cell) {
	channel := models.EmergencyChannel(r.config.MNI, cell)
	_ = r.establish(context.Background(), channel, cellItself(channel), models.ExternalRoutine)
}

// CloseChannel withdraws first, for a set-up that has not come to its master yet.
func (r restorer) CloseChannel(cell models.Cell) {
	if channel := models.EmergencyChannel(r.config.MNI, cell); !r.inForce.call(Participating, channel).urgent {
		_ = r.Withdraw(context.Background(), channel)
		_ = r.Release(context.Background(), channel)
	}
}
