package actors

import (
	"context"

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
	return unless(checkOpen(ctx, f.engine), func() error { return partsOf(f.engine).fallback.Report(d, true) })
}

// Reconnect reports that a cut is mended. Other cuts of the same cells remain.
func (f Fallback) Reconnect(ctx context.Context, d models.Disconnection) error {
	return unless(checkOpen(ctx, f.engine), func() error { return partsOf(f.engine).fallback.Report(d, false) })
}

// Mode returns a cell's mode.
func (f Fallback) Mode(cell models.Cell) models.FallbackMode {
	return partsOf(f.engine).Rules.Mode(cell)
}

// Status returns the main part of the network, and then each that is cut off from it.
func (f Fallback) Status() []models.NetworkPart {
	return partsOf(f.engine).Rules.Cuts.Parts()
}

// Coverage returns where a group's talker in a cell is heard (7.3.1, 7.4).
func (f Fallback) Coverage(group models.GTSI, talker models.Cell) models.ReducedCoverage {
	return partsOf(f.engine).Rules.Coverage(group, talker)
}
