package actors

import (
	"context"
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/partition"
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
