package actors

import (
	"context"
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/partition"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
)

// Fallback is TETRAPOL's fallback modes (PAS 0001-1-2 clause 7). A request for a
// service that a mode has taken away fails with [ErrUnavailable] and the mode's name.
type Fallback struct{ engine *Engine }

// Fallback returns the requests about fallback modes.
func (e *Engine) Fallback() Fallback { return Fallback{e} }

// Disconnect reports a cut, which counts at once. [models.FallbackChanged]
// follows for the network, or for each cell that no deeper cut holds.
func (f Fallback) Disconnect(ctx context.Context, d models.Disconnection) error {
	return f.report(ctx, d, true)
}

// Reconnect reports that a cut is mended. Other cuts of the same cells remain.
func (f Fallback) Reconnect(ctx context.Context, d models.Disconnection) error {
	return f.report(ctx, d, false)
}

func (f Fallback) report(ctx context.Context, d models.Disconnection, cut bool) error {
	switch err := f.engine.takesRequests(ctx); {
	case err != nil:
		return err
	case f.engine.config.Technology != models.TETRAPOL:
		return fmt.Errorf("fallback modes are %w in a TETRA network", ErrUnavailable)
	case d.Mode == models.NormalMode || d.Mode > models.ControllerDisconnected:
		return fmt.Errorf("%w: %q is no cut", ErrInvalid, d.Mode)
	case (d.Mode == models.NetworkDisconnected) != (len(d.Cells) == 0) || len(d.Cells) > models.MaxCells:
		return fmt.Errorf("%w: the network's cut names no cells, and any other 1 to %d", ErrInvalid, models.MaxCells)
	}
	f.engine.cuts.Report(d, cut)
	f.engine.enforceCuts() // also after a mend, which parts a cell from those that stay cut off
	return nil
}

// makeWay frees the floor for an emergency demand if its talker is beyond a cut, whatever their rank: the user cannot even hear them.
func (e *Engine) makeWay(ctx context.Context, group models.GTSI, d models.Demand) {
	if d.Priority != models.DemandEmergency {
		return
	}
	s, _ := e.seats.find(seatKey{part: Participating, group: group})
	if talker, talks := e.talkerHere(s); talks && e.placeIn(group, talker.ID) != e.placeIn(group, d.User.ID) {
		_ = e.Cease(ctx, group, talker) // the call may have ended
	}
}

// Mode returns a cell's mode.
func (f Fallback) Mode(cell models.Cell) models.FallbackMode {
	return f.engine.cuts.Place(models.Some(cell)).Mode
}

// Status returns the main part of the network, and then each that is cut off from it.
func (f Fallback) Status() []models.NetworkPart { return f.engine.cuts.Parts() }

// Coverage returns where a group's talker in a cell is heard (7.3.1, 7.4).
func (f Fallback) Coverage(group models.GTSI, talker models.Cell) (c models.ReducedCoverage) {
	e := f.engine
	nominal, service := e.groupNamed(group).Cells, models.FallbackGroupCommunication
	if cell, ofCell := e.cellOf(group); ofCell {
		nominal, service = []models.Cell{cell}, models.FallbackCellChannel
	}
	here := e.cuts.Place(models.Some(talker))
	if !here.Mode.Keeps(service) {
		return c
	}
	c.OtherNetworks = here.Mode.Keeps(models.FallbackOtherNetworks)
	if len(nominal) == 0 {
		c.AllBut = here == e.cuts.Place(partition.Subject{})
		for _, part := range e.cuts.Parts() {
			nominal = append(nominal, part.Cells...)
		}
	}
	c.Cells = slices.DeleteFunc(nominal, func(cell models.Cell) bool { return (e.cuts.Place(models.Some(cell)) == here) == c.AllBut })
	slices.Sort(c.Cells)
	return c
}

// remains is the one check of a service against a mode.
func remains(service models.FallbackService, mode models.FallbackMode) error {
	if !mode.Keeps(service) {
		return fmt.Errorf("%s is %w in the fallback mode %q", service, ErrUnavailable, mode)
	}
	return nil
}

// remainsBetween is [remains] for two places, which must also be one part.
func remainsBetween(service models.FallbackService, a, b partition.Place) error {
	mode := max(a.Mode, b.Mode)
	if err := remains(service, mode); err != nil || a == b {
		return err
	}
	return fmt.Errorf("%s is %w between two parts of the network, in the fallback mode %q", service, ErrUnavailable, mode)
}

// placeOf puts whoever is in no cell here in the main part, which has the links, the ports and the servers.
func (e *Engine) placeOf(user models.ITSI) partition.Place {
	visitor, here := e.config.Register.Visitor(user)
	return e.cuts.Place(partition.Subject{Value: visitor.Cell, Present: here})
}

// despiteCuts returns [ErrUnavailable] unless a user's service with another user, or with a group, remains.
func (e *Engine) despiteCuts(service models.Service, user, other models.ITSI) error {
	if e.cuts.Whole() {
		return nil
	}
	needed := models.FallbackShortData
	switch service {
	case models.ServiceGroupCall:
		return e.groupRemains(user, models.GTSI(other))
	case models.ServiceIndividualCall, models.ServiceDuplex, models.ServiceInterconnect:
		needed = models.FallbackPrivateCall
	}
	if e.servingSwMI(user) != e.config.MNI || e.servingSwMI(other) != e.config.MNI {
		needed = models.FallbackOtherNetworks
	}
	return remainsBetween(needed, e.placeOf(user), e.placeOf(other))
}

// placeIn is [Engine.placeOf] for a user of a group. One who uses an isolated cell's
// channel may have come there without registering, unless they have a dispatcher's line.
func (e *Engine) placeIn(group models.GTSI, user models.ITSI) partition.Place {
	cell, ofCell := e.cellOf(group)
	there := e.cuts.Place(models.Some(cell))
	if ofCell && (user == cellItself(group).ID || !there.Mode.Keeps(models.FallbackRegistration) && !e.profileOf(user).Dispatcher) {
		return there
	}
	return e.placeOf(user)
}

func (e *Engine) groupRemains(user models.ITSI, group models.GTSI) error {
	here, g := e.placeIn(group, user), e.groupNamed(group)
	if cell, ofCell := e.cellOf(group); ofCell {
		return remainsBetween(models.FallbackCellChannel, here, e.cuts.Place(models.Some(cell)))
	}
	// A talkgroup or an open channel goes on without its master, and a group call does not.
	if g.Kind == models.CalledGroup && e.masterFor(g, e.config.MNI) != e.config.MNI {
		return remains(models.FallbackOtherNetworks, here.Mode)
	}
	return remains(models.FallbackGroupCommunication, here.Mode)
}

func (e *Engine) cutOffFromMail(user models.ITSI) bool {
	return !e.placeOf(user).Mode.Keeps(models.FallbackPersonalMessaging)
}

func (e *Engine) apartForMail(a, b models.ITSI) bool {
	return remainsBetween(models.FallbackLocalMessaging, e.placeOf(a), e.placeOf(b)) != nil
}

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
