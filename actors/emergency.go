package actors

import (
	"context"

	"github.com/openisi/isi/models"
)

// Emergencies is TETRAPOL's emergency call (PAS 0001-1-2 clause 4.3), under [Config.Emergency].
// Its channels are open channels: [Engine.Talk] and [Engine.ReleaseAs] serve them.
type Emergencies struct{ engine *Engine }

// Emergencies returns the requests of the emergency call.
func (e *Engine) Emergencies() Emergencies { return Emergencies{e} }

// Call says that a terminal's emergency button was pressed. [models.EmergencyAcknowledged] follows at once, and
// [models.EmergencyOutcome] within the plan's Deadline. A press before that outcome is only acknowledged again.
func (s Emergencies) Call(ctx context.Context, c models.EmergencyCall) error {
	return unless(checkOpen(ctx, s.engine), func() error { return partsOf(s.engine).emergency.Call(c) })
}

// Decide is a dispatcher's answer to a [models.EmergencyReported] that is Awaited. The
// first counts, and after it, or after the plan's DispatcherTime, it returns [ErrNoCall].
func (s Emergencies) Decide(ctx context.Context, d models.EmergencyDecision) error {
	return unless(checkOpen(ctx, s.engine), func() error { return partsOf(s.engine).emergency.Decide(d) })
}

// Open establishes a cell's emergency open channel at a dispatcher's own choice. [models.EmergencyOutcome] follows.
func (s Emergencies) Open(ctx context.Context, dispatcher models.ITSI, cell models.Cell) error {
	return unless(checkOpen(ctx, s.engine), func() error { return partsOf(s.engine).emergency.Open(dispatcher, cell) })
}
