package actors

import (
	"cmp"
	"context"
	"fmt"

	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// The requests and the question of the individual call (PAS 0001-10-1, 6.2.1 and 6.3.1).

// Individual is the individual call, and TETRAPOL's services on it. A call is named by this SwMI's end of it.
type Individual struct{ engine *Engine }

// Individual returns the requests of individual calls.
func (e *Engine) Individual() Individual { return Individual{e} }

// Dial calls a user, in whichever SwMI they are. [models.Answered] follows if
// they answer, and [models.Cleared] in the end, also if there is no way to them.
// An event may come before Dial has returned the identifier that it bears.
func (i Individual) Dial(ctx context.Context, c models.IndividualCall) (models.CallID, error) {
	if err := cmp.Or(ctx.Err(), i.engine.checkDial(c)); err != nil {
		return 0, err
	}
	return i.engine.start(individual.DialReq, individual.Params{Call: c})
}

// start opens a caller's end.
func (e *Engine) start(signal *fsm.Signal, data individual.Params) (models.CallID, error) {
	key := e.seats.newCall(Calling)
	if err := e.seats.open(key, asking(signal, data)); err != nil {
		return 0, err
	}
	return key.call, nil
}

// HangUp ends an individual call, answered or not, at either end. [models.Cleared] follows.
func (i Individual) HangUp(ctx context.Context, call models.CallID) error {
	return i.HangUpWith(ctx, call, models.CauseUserRequested)
}

// HangUpWith is HangUp for a reason that is not the user's, as when the call's radio channel is pre-empted.
func (i Individual) HangUpWith(ctx context.Context, call models.CallID, cause models.Cause) error {
	if err := validate(isiic.Disconnect{Cause: cause}); err != nil {
		return err
	}
	return i.engine.requestIn(ctx, call, individual.ClearReq, individual.Params{Cause: cause})
}

// Talk asks for the floor of a half duplex call. [models.FloorChanged] or [models.FloorDenied] follows.
func (i Individual) Talk(ctx context.Context, call models.CallID, priority models.DemandPriority) error {
	if err := validate(isiic.TxDemand{Priority: priority}); err != nil {
		return err
	}
	return i.engine.requestIn(ctx, call, individual.TalkReq, individual.Params{Priority: priority})
}

// Cease gives up the floor of a half duplex call, or the wait for it.
func (i Individual) Cease(ctx context.Context, call models.CallID) error {
	return i.engine.requestIn(ctx, call, individual.CeaseReq, individual.Params{})
}

// SendSpeech is [Engine.SendSpeech] for an individual call. The frame is
// dropped before the answer and, in half duplex, unless the user has the floor.
func (i Individual) SendSpeech(ctx context.Context, call models.CallID, frame []byte) error {
	s, err := i.engine.end(ctx, call)
	if err != nil {
		return err
	}
	if open := s.call.Load(); open != nil {
		open.port.wire.SendTraffic(frame)
	}
	return nil
}

func asking(signal *fsm.Signal, data individual.Params) envelope {
	return envelope{request: individual.Message{Signal: signal, Data: data}}
}

func (e *Engine) requestIn(ctx context.Context, call models.CallID, signal *fsm.Signal, data individual.Params) error {
	s, err := e.end(ctx, call)
	if err == nil {
		s.address.Send(asking(signal, data))
	}
	return err
}

// end returns the seat of an individual call.
func (e *Engine) end(ctx context.Context, call models.CallID) (*seat, error) {
	for _, p := range []Part{Calling, Called} {
		s, err := e.seats.find(seatKey{part: p, call: call})
		if err = cmp.Or(ctx.Err(), err); err != nil || s != nil {
			return s, err
		}
	}
	return nil, fmt.Errorf("%w with the identifier %d", ErrNoCall, call)
}

// IncomingCall asks whether a user who is registered here takes an individual call.
// Whether they are busy is for the application to know, unless they have
// [models.RightCallWaiting]. Without an answer in the
// SetupTime of either SwMI, the call is cleared. [models.Cleared] ends it in every case.
type IncomingCall struct {
	Call models.CallID
	models.IndividualCall
	Forwarded bool // from another user

	reply reply[envelope]
}

// AnswerTerms qualify an answer. The zero value agrees to the call as it is.
type AnswerTerms struct {
	HalfDuplex bool // the user cannot take a duplex call
	// Security is the level that this SwMI can give, if not the caller's.
	Security models.Optional[models.SecurityLevel]
}

// Answer says that the user has answered, by hand or automatically. [models.Answered] follows.
func (c *IncomingCall) Answer() { c.answer(AnswerTerms{}) }

// AnswerWith is Answer, with reservations.
func (c *IncomingCall) AnswerWith(t AnswerTerms) error {
	err := validate(isiic.Connect{Security: t.Security.Value})
	if err == nil {
		c.answer(t)
	}
	return err
}

func (c *IncomingCall) answer(t AnswerTerms) {
	c.reply.final(asking(individual.AnswerReq, individual.Params{Call: models.IndividualCall{Duplex: !t.HalfDuplex, Security: t.Security.Or(c.Security)}}))
}

// Alert tells the caller that the user is being alerted. A final answer must follow.
func (c *IncomingCall) Alert() { c.reply.interim(asking(individual.AlertReq, individual.Params{})) }

// Queue tells the caller that the call waits for resources. A final answer must follow.
func (c *IncomingCall) Queue() { c.reply.interim(asking(individual.QueueReq, individual.Params{})) }

// Forward has the caller's SwMI call another user instead, as when this one is busy.
func (c *IncomingCall) Forward(to models.ITSI) error {
	if to.MNI == 0 {
		return fmt.Errorf("%w: name the user to forward to", ErrInvalid)
	}
	err := validate(isiic.Setup{Called: to})
	if err == nil {
		c.reply.final(asking(individual.ForwardReq, individual.Params{User: to}))
	}
	return err
}

// Reject refuses the call.
func (c *IncomingCall) Reject(cause models.Cause) {
	if validate(isiic.Disconnect{Cause: cause}) != nil {
		cause = models.CauseUnknown
	}
	c.reply.final(asking(individual.ClearReq, individual.Params{Cause: cause}))
}
