package actors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/distress"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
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

// cellOf returns the cell whose emergency open channel a group is.
func (e *Engine) cellOf(group models.GTSI) (models.Cell, bool) {
	cell, is := group.EmergencyCell()
	return cell, is && group.MNI == e.config.MNI && e.config.Technology == models.TETRAPOL
}

// cellItself is the caller of a cell's channel that is established in no user's name.
func cellItself(channel models.GTSI) models.Party { return models.Party{ID: models.ITSI(channel)} }

// group returns a group's definition. A cell's channel has none in the register, so that
// no emergency waits for a disk or fails for an operator's omission.
func (e *Engine) group(id models.GTSI) (register.Group, bool) {
	cell, ofCell := e.cellOf(id)
	if !ofCell {
		return e.config.Register.Group(id)
	}
	g := register.Group{ID: id, Kind: models.OpenChannel, Coverage: []models.MNI{id.MNI}, Retention: models.RetentionEssential}
	// An isolated cell's terminals are not located (PAS 0001-1-3 clause 6.2.4).
	if e.Fallback().Mode(cell).Keeps(models.FallbackRegistration) {
		g.Cells = []models.Cell{cell}
	}
	return g, true
}

// isUrgent reports whether a call is an emergency, which passes barring. Only the network gives an open channel a crisis's priority.
func isUrgent(kind models.GroupKind, p models.CallPriority) bool {
	external, _ := p.External()
	return p == models.Emergency || kind == models.OpenChannel && external >= models.ExternalCrisis
}

// servesEmergency reports whether a group is a cell's channel, or stands as a crisis channel.
func (e *Engine) servesEmergency(group models.GTSI) bool {
	_, ofCell := e.cellOf(group)
	return ofCell || e.inForce.call(Participating, group).urgent
}

// mayEnter lets a user enter a cell's channel, but not establish it (4.3.3.1.13), unless it is all that the cell has left (7.5).
func (e *Engine) mayEnter(group models.GTSI) error {
	cell, ofCell := e.cellOf(group)
	if ofCell && !e.inForce.call(Participating, group).Standing() && e.Fallback().Mode(cell) != models.ControllerDisconnected {
		return fmt.Errorf("%w: only an emergency call or a dispatcher establishes %s", ErrForbidden, group)
	}
	return nil
}

// mayEndEmergency says who may release an emergency open channel (4.3.3.1.13) or a crisis one (4.3.2.1.4).
func (e *Engine) mayEndEmergency(user models.ITSI, g register.Group) error {
	cell, ofCell := e.cellOf(g.ID)
	if ofCell {
		if err := cmp.Or(e.mayShare(e.servingSwMI(user), models.FeatureEmergencyCall), remains(models.FallbackEmergencyCall, e.Fallback().Mode(cell))); err != nil {
			return err
		}
	}
	switch {
	case e.profileOf(user).Dispatcher:
		return e.mustDispatch(user, "release it")
	case !g.Establishment.Present || !e.owns(user, g.Establishment.Value):
		if err := e.hasRight(user, models.RightEmergencyRelease); err != nil {
			return err
		}
	}
	return cmp.Or(e.mayCallGroup(models.Party{ID: user}, g.ID, true), e.withinCoverage(user, g))
}

// rescuer is the engine as an emergency call sees it.
type rescuer struct{ *Engine }

func (e *Engine) openEmergencies() {
	d := &e.emergencies
	d.SwMI, d.Plan, d.Host, d.Network = e.config.MNI, e.config.Emergency.WithDefaults(), e.transactions, rescuer{e}
}

func (r rescuer) Tell(about fmt.Stringer, event models.Event) { r.tell(about, event) }

func (r rescuer) Inform(user models.ITSI, cell models.Cell) (informed, deciders []models.ITSI) {
	sent, _ := r.sendStatusFrom(user, cell, models.StatusEmergency) // 4.3.1.1.3; the table has a row for nobody
	for _, s := range sent {
		informed = append(informed, s.Dispatcher)
		if r.servingSwMI(s.Dispatcher) == r.config.MNI && r.mustDispatch(s.Dispatcher, "decide") == nil {
			deciders = append(deciders, s.Dispatcher)
		}
	}
	return informed, deciders
}

func (r rescuer) Reach(cell models.Cell, dispatchers []models.ITSI) (isolated bool, inReach []models.ITSI) {
	here := r.cuts.Place(models.Some(cell))
	if !here.Mode.Keeps(models.FallbackRegistration) {
		return true, nil
	}
	return false, slices.DeleteFunc(slices.Clone(dispatchers), func(d models.ITSI) bool { return r.placeOf(d) != here })
}

// Open replaces any call of the channel that serves no emergency. It fails for a crisis channel in which the user could not talk.
func (r rescuer) Open(channel models.GTSI, user models.ITSI) (stands bool, err error) {
	g, call := r.groupNamed(channel), r.inForce.call(Participating, channel)
	caller, priority, terms := models.Party{ID: user}, models.ExternalEmergency, g.Terms()
	if call.urgent {
		s, _ := r.seats.find(seatKey{part: Participating, group: channel})
		stands, terms = s != nil && s.call.Load() != nil, call.GroupTerms
	}
	if _, ofCell := r.cellOf(channel); !ofCell {
		priority, err = models.ExternalCrisis, cmp.Or(r.mayParticipate(user, g, terms), r.mayCallGroup(caller, channel, true))
	} else if r.mayCallGroup(caller, channel, true) != nil {
		caller = cellItself(channel) // the request was granted, so a cut that has come since must not fail it
	}
	if stands || err != nil {
		return stands, err
	}
	return false, r.establish(context.Background(), channel, caller, priority)
}

func (r rescuer) Withdraw(channel models.GTSI) {
	_ = r.Engine.Withdraw(context.Background(), channel) // it may have ended
}

func (r rescuer) Dial(dispatcher, user models.ITSI) (models.CallID, error) {
	if err := r.mayShare(r.servingSwMI(user), models.FeatureEmergencyCall); err != nil {
		return 0, err
	}
	c := models.IndividualCall{Caller: models.Party{ID: dispatcher}, Called: user, Priority: models.Emergency, ListenFirst: true}
	return r.Engine.Individual().Dial(context.Background(), c)
}

func (r rescuer) HangUp(call models.CallID) {
	_ = r.Engine.Individual().HangUp(context.Background(), call) // it may have ended
}
