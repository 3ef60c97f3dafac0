package actors

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/distress"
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
	e := s.engine
	profile := e.profileOf(c.User)
	if err := cmp.Or(e.takesEmergency(ctx, c.User), permit(c.User, profile, models.ServiceGroupCall, false, true)); err != nil {
		return err
	}
	visitor, here := e.config.Register.Visitor(c.User)
	cell := c.Cell.Or(visitor.Cell)
	mode := e.Fallback().Mode(cell)
	isolated := !mode.Keeps(models.FallbackRegistration)
	if registered := here && cell == visitor.Cell; !registered && (!isolated || !c.Cell.Present) {
		return fmt.Errorf("%w: %s must first register in the cell, which an emergency does at any class", ErrInvalid, c.User)
	}
	if err := remains(models.FallbackEmergencyCall, mode); err != nil {
		return err
	}
	return e.emergencies.Press(distress.Caller{User: c.User, Organisation: profile.Organisation, Cell: cell})
}

// Decide is a dispatcher's answer to a [models.EmergencyReported] that is Awaited. The
// first counts, and after it, or after the plan's DispatcherTime, it returns [ErrNoCall].
func (s Emergencies) Decide(ctx context.Context, d models.EmergencyDecision) error {
	e := s.engine
	if d.Result >= models.EmergencyFailed {
		return fmt.Errorf("%w: a dispatcher cannot choose %q", ErrInvalid, d.Result)
	}
	if err := cmp.Or(e.takesEmergency(ctx, d.Dispatcher), e.mustDispatch(d.Dispatcher, "answer an emergency call")); err != nil {
		return err
	}
	switch err := e.emergencies.Decide(d); {
	case errors.Is(err, distress.ErrNotAwaited):
		return fmt.Errorf("%w: %w", ErrNoCall, err)
	case errors.Is(err, distress.ErrNotAsked):
		return fmt.Errorf("%w: %w", ErrForbidden, err)
	case err != nil:
		return fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return nil
}

// Open establishes a cell's emergency open channel at a dispatcher's own choice. [models.EmergencyOutcome] follows.
func (s Emergencies) Open(ctx context.Context, dispatcher models.ITSI, cell models.Cell) error {
	e := s.engine
	err := cmp.Or(e.takesEmergency(ctx, dispatcher), e.mustDispatch(dispatcher, "establish an emergency open channel"),
		e.mayCallGroup(models.Party{ID: dispatcher}, models.EmergencyChannel(e.config.MNI, cell), true))
	if err != nil {
		return err
	}
	return e.emergencies.Open(distress.Caller{User: dispatcher, Organisation: e.profileOf(dispatcher).Organisation, Cell: cell})
}

// takesEmergency refuses a dispatcher who is in another SwMI. Where a terminal is, its cell says.
func (e *Engine) takesEmergency(ctx context.Context, user models.ITSI) error {
	err := cmp.Or(e.takesRequests(ctx), checkIdentity(user), e.mayOffer(models.FeatureEmergencyCall))
	if err == nil {
		return e.mayShare(e.servingSwMI(user), models.FeatureEmergencyCall)
	}
	return err
}
