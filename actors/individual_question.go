package actors

import (
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// IncomingCall asks whether a user who is registered here takes an individual call.
// Whether they are busy is for the application to know, unless they have
// [models.RightCallWaiting]. Without an answer in the
// SetupTime of either SwMI, the call is cleared. [models.Cleared] ends it in every case.
type IncomingCall struct {
	Call models.CallID
	models.IndividualCall
	Forwarded bool // from another user

	reply
	to func(*fsm.Signal, individual.Params)
}

func (a asker) Ring(id models.CallID, c models.IndividualCall, forwarded bool, answer func(*fsm.Signal, individual.Params)) {
	q := &IncomingCall{Call: id, IndividualCall: c, Forwarded: forwarded, to: answer}
	ask(a, id, a.app.Ring, q, q.Answer, func() { q.Reject(models.CauseRejectedByTerminating) })
}

func (c *IncomingCall) give(kind answerKind, signal *fsm.Signal, data individual.Params) {
	if c.takes(kind) {
		c.to(signal, data)
	}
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
	err := errs.CheckPDU(isiic.Connect{Security: t.Security.Value})
	if err == nil {
		c.answer(t)
	}
	return err
}

func (c *IncomingCall) answer(t AnswerTerms) {
	agreed := models.IndividualCall{Duplex: !t.HalfDuplex, Security: t.Security.Or(c.Security)}
	c.give(final, individual.AnswerReq, individual.Params{Call: agreed})
}

// Alert tells the caller that the user is being alerted. A final answer must follow.
func (c *IncomingCall) Alert() { c.give(interim, individual.AlertReq, individual.Params{}) }

// Queue tells the caller that the call waits for resources. A final answer must follow.
func (c *IncomingCall) Queue() { c.give(interim, individual.QueueReq, individual.Params{}) }

// Forward has the caller's SwMI call another user instead, as when this one is busy.
func (c *IncomingCall) Forward(to models.ITSI) error {
	if to.MNI == 0 {
		return errs.Invalid("name the user to forward to")
	}
	err := errs.CheckPDU(isiic.Setup{Called: to})
	if err == nil {
		c.give(final, individual.ForwardReq, individual.Params{User: to})
	}
	return err
}

// Reject refuses the call.
func (c *IncomingCall) Reject(cause models.Cause) {
	if errs.CheckPDU(isiic.Disconnect{Cause: cause}) != nil {
		cause = models.CauseUnknown
	}
	c.give(final, individual.ClearReq, individual.Params{Cause: cause})
}
