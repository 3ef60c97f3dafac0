package actors

import (
	"context"

	"github.com/openisi/isi/models"
)

// Individual is the individual call, and TETRAPOL's services on it. A call is named by this SwMI's end of it.
type Individual struct{ engine *Engine }

// Individual returns the requests of individual calls.
func (e *Engine) Individual() Individual { return Individual{e} }

// Dial calls a user, in whichever SwMI they are. [models.Answered] follows if
// they answer, and [models.Cleared] in the end, also if there is no way to them.
// An event may come before Dial has returned the identifier that it bears.
func (i Individual) Dial(ctx context.Context, c models.IndividualCall) (models.CallID, error) {
	return resultUnless(ctx.Err(), func() (models.CallID, error) { return partsOf(i.engine).individual.Dial(c) })
}

// HangUp ends an individual call, answered or not, at either end. [models.Cleared] follows.
func (i Individual) HangUp(ctx context.Context, call models.CallID) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.HangUp(call, models.CauseUserRequested) })
}

// HangUpWith is HangUp for a reason that is not the user's, as when the call's radio channel is pre-empted.
func (i Individual) HangUpWith(ctx context.Context, call models.CallID, cause models.Cause) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.HangUp(call, cause) })
}

// Talk asks for the floor of a half duplex call. [models.FloorChanged] or [models.FloorDenied] follows.
func (i Individual) Talk(ctx context.Context, call models.CallID, priority models.DemandPriority) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.Talk(call, priority) })
}

// Cease gives up the floor of a half duplex call, or the wait for it. A caller may do so before the answer.
func (i Individual) Cease(ctx context.Context, call models.CallID) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.Cease(call) })
}

// SendSpeech is [Engine.SendSpeech] for an individual call. It fails with [ErrNoCall]
// before the answer. In half duplex, the frame is dropped unless the user has the floor.
func (i Individual) SendSpeech(ctx context.Context, call models.CallID, frame []byte) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.SendSpeech(call, frame) })
}

// SetRetention is [Engine.SetRetention] for an individual call.
func (i Individual) SetRetention(ctx context.Context, call models.CallID, value models.CallPriority) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.SetRetention(call, value) })
}

// The requests of TETRAPOL's services on the individual call. Clauses are those of PAS 0001-1-2.

// DialMany starts a multiparty call (4.2.2). [models.Answered] follows when the first user answers, and
// [models.PartyJoined] or [models.PartyLeft] for each. The requests of an individual call serve it.
func (i Individual) DialMany(ctx context.Context, c models.MultipartyCall) (models.CallID, error) {
	p := partsOf(i.engine)
	return resultUnless(ctx.Err(), func() (models.CallID, error) { return p.individual.DialMany(c, &p.config.Messaging) })
}

// Include lets the caller bring a further user into an established half duplex call, which
// becomes a multiparty call. [models.PartyJoined] or [models.PartyLeft] follows.
func (i Individual) Include(ctx context.Context, call models.CallID, user models.ITSI) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.Include(call, user) })
}

// Transfer lets the called user hand an established call to another (4.2.1.2.4). [models.Cleared]
// follows here. The caller gets [models.Transferred], and then Answered or Cleared.
func (i Individual) Transfer(ctx context.Context, call models.CallID, to models.Party) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.Transfer(call, to) })
}

// CallBack is [Individual.Dial] that waits for a busy user, for ten minutes at most. Between
// [models.CallBackPending] and [models.CallingBack] the caller's terminal is free for other calls.
func (i Individual) CallBack(ctx context.Context, c models.IndividualCall) (models.CallID, error) {
	return resultUnless(ctx.Err(), func() (models.CallID, error) { return partsOf(i.engine).individual.CallBack(c) })
}

// Intrude brings a dispatcher, or a user with the right to, into an established half duplex call that is named by any
// of its ends (4.2.1.2.11). It returns the intruder's own end, at which [models.Answered] or [models.Cleared] follows.
func (i Individual) Intrude(ctx context.Context, call models.CallID, intruder models.ITSI) (models.CallID, error) {
	return resultUnless(ctx.Err(), func() (models.CallID, error) { return partsOf(i.engine).individual.Intrude(call, intruder) })
}

// ClearRemotely ends a call that is named by any of its ends (4.2.1.1.6), for a dispatcher
// or, without one, for network management. Every end gets [models.Cleared].
func (i Individual) ClearRemotely(ctx context.Context, call models.CallID, dispatcher models.Optional[models.ITSI]) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.ClearRemotely(call, dispatcher) })
}

// Listen lets the caller give the floor to a called user's terminal, which is not to tell its user
// (4.2.1.2.1). [models.FloorChanged] or [models.FloorDenied] follows. [Individual.Cease] ends it, as does any demand to talk.
func (i Individual) Listen(ctx context.Context, call models.CallID, user models.ITSI) error {
	return unless(ctx.Err(), func() error { return partsOf(i.engine).individual.Listen(call, user) })
}
