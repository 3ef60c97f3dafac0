package api

import (
	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// The individual call's part of the API.

// InCall names an individual call.
type InCall struct {
	Call models.CallID `form:"required"`
}

// IndividualSpeech is a frame of speech or data in an individual call.
type IndividualSpeech struct {
	InCall
	Frame []byte `form:"required"`
}

func (s IndividualSpeech) String() string { return Speech{Frame: s.Frame}.String() }

type (
	demandIn struct {
		InCall
		Priority models.DemandPriority
	}
	causeIn struct {
		InCall
		Cause models.Cause `form:"required"`
	}
	retentionIn struct {
		InCall
		Value models.CallPriority `form:"required"`
	}
	answeredWith struct {
		reply
		actors.AnswerTerms
	}
	forwardedTo struct {
		reply
		To models.ITSI
	}
)

var individualRoutes = []Route{
	opensCall("individual_dial", "POST /v1/individual-calls", "Call a user; answered may follow, and cleared does", actors.Individual.Dial),
	request("individual_hang_up", "POST /v1/individual-calls/{call}/hang-up", "End the call, answered or not; cleared follows", inCall(actors.Individual.HangUp)),
	request("individual_hang_up_with", "POST /v1/individual-calls/{call}/hang-up-with", "End the call with a cause; cleared follows",
		func(e engine, c ctx, in causeIn) error { return e.Individual().HangUpWith(c, in.Call, in.Cause) }),
	request("individual_talk", "POST /v1/individual-calls/{call}/talk", "Ask for the floor; floor_changed or floor_denied follows",
		func(e engine, c ctx, in demandIn) error { return e.Individual().Talk(c, in.Call, in.Priority) }),
	request("individual_cease", "POST /v1/individual-calls/{call}/cease", "Give up the floor, or the wait for it", inCall(actors.Individual.Cease)),
	request("individual_send_speech", "POST /v1/individual-calls/{call}/speech", "Send a frame of speech or data: a traffic PDU of EN 300 392-3-8",
		func(e engine, c ctx, in IndividualSpeech) error {
			if err := checkFrame(in.Frame); err != nil {
				return err
			}
			return e.Individual().SendSpeech(c, in.Call, in.Frame)
		}),
	request("individual_set_retention", "POST /v1/individual-calls/{call}/retention", "Set how firmly the call keeps its timeslot against pre-emption",
		func(e engine, c ctx, in retentionIn) error { return e.Individual().SetRetention(c, in.Call, in.Value) }),

	answer("answer", final, "Say that the user has answered", simply((*actors.IncomingCall).Answer)),
	answer("answer-with", final, "Answer, with reservations",
		func(q *actors.IncomingCall, in answeredWith) error { return q.AnswerWith(in.AnswerTerms) }),
	answer("alert", interim, "Tell the caller that the user is being alerted", simply((*actors.IncomingCall).Alert)),
	answer("queue", interim, "Tell the caller that the call waits for resources", simply((*actors.IncomingCall).Queue)),
	answer("forward", final, "Have the call go to another user", func(q *actors.IncomingCall, in forwardedTo) error { return q.Forward(in.To) }),
	answer("reject", final, "Refuse the call", withCause((*actors.IncomingCall).Reject)),
}

func inCall(do func(actors.Individual, ctx, models.CallID) error) func(engine, ctx, InCall) error {
	return func(e engine, c ctx, in InCall) error { return do(e.Individual(), c, in.Call) }
}

func (h *Hub) ring(c *actors.IncomingCall) {
	h.ask(&question{asked: c, call: c.Call, priority: c.Priority, part: actors.Called, yes: c.Answer, no: c.Reject})
}

func (h *Hub) hearIn(call models.CallID, frame []byte) {
	h.passSpeech(func() []byte { return line("", IndividualSpeech{InCall{call}, frame}) })
}
