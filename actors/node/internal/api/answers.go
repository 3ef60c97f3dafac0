package api

import (
	"net/http"
	"reflect"
	"strings"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// The routes by which the application answers the engine's questions.

// The inputs of the answers.
type (
	reply struct {
		ID QuestionID `form:"required"`
	}
	refusal struct {
		reply
		Cause models.Cause `form:"required"`
	}
	admittedAs struct {
		reply
		Priority models.CallPriority `form:"required"`
		Service  models.BasicService `form:"required"`
	}
	acceptedWith struct {
		reply
		actors.AcceptTerms
	}
	counted struct {
		reply
		Count int `form:"required"`
		Users []models.ITSI
	}
	answeredWith struct {
		reply
		actors.AnswerTerms
	}
	forwardedTo struct {
		reply
		To models.ITSI
	}
	polledData struct {
		reply
		Data []byte
	}
)

func (r reply) question() QuestionID { return r.ID }

var answerRoutes = []Route{
	answer("admit", final, "Let the call go ahead, or the caller join it", simply((*actors.Admission).Admit)),
	answer("admit-with", final, "Admit with another priority and service",
		func(a *actors.Admission, in admittedAs) error { return a.AdmitWith(in.Priority, in.Service) }),
	answer("queue", interim, "Tell the caller's SwMI that the call waits", simply((*actors.Admission).Queue)),
	answer("reject", final, "Refuse the caller", withCause((*actors.Admission).Reject)),

	answer("accept", final, "Say that this SwMI is ready to be connected", simply((*actors.Offer).Accept)),
	answer("accept-with", final, "Accept, with reservations",
		func(o *actors.Offer, in acceptedWith) error { return o.AcceptWith(in.AcceptTerms) }),
	answer("delay", interim, "Say that this SwMI is not ready yet", simply((*actors.Offer).Delay)),
	answer("reject", final, "Keep this SwMI out of the call", withCause((*actors.Offer).Reject)),

	answer("confirm", final, "Say that the resources are reserved", simply((*actors.Reservation).Confirm)),
	answer("delay", interim, "Ask the controlling SwMI to wait", simply((*actors.Reservation).Delay)),
	answer("reject", final, "Say that there are no resources", simply((*actors.Reservation).Reject)),

	answer("answer", final, "Give the number or percentage of members that are present",
		func(p *actors.Poll, in counted) error {
			p.Answer(in.Count, in.Users...)
			return nil
		}),

	answer("accept", final, "Let the call go on to the restricted group", simply((*actors.Authorisation).Accept)),
	answer("divert", interim, "Ask for the dispatcher to speak to the caller first", simply((*actors.Authorisation).Divert)),
	answer("reject", final, "Refuse the caller", simply((*actors.Authorisation).Reject)),

	answer("answer", final, "Say that the user has answered", simply((*actors.IncomingCall).Answer)),
	answer("answer-with", final, "Answer, with reservations",
		func(q *actors.IncomingCall, in answeredWith) error { return q.AnswerWith(in.AnswerTerms) }),
	answer("alert", interim, "Tell the caller that the user is being alerted", simply((*actors.IncomingCall).Alert)),
	answer("queue", interim, "Tell the caller that the call waits for resources", simply((*actors.IncomingCall).Queue)),
	answer("forward", final, "Have the call go to another user",
		func(q *actors.IncomingCall, in forwardedTo) error { return q.Forward(in.To) }),
	answer("reject", final, "Refuse the call", withCause((*actors.IncomingCall).Reject)),

	answer("acknowledge", final, "Say that the terminal has acknowledged it", simply((*actors.Delivery).Acknowledge)),
	answer("fail", final, "Say that the terminal has not had it", simply((*actors.Delivery).Fail)),

	answer("accept", final, "Let the peer make the change", simply((*actors.Consent).Accept)),
	answer("reject", final, "Refuse the peer", simply((*actors.Consent).Reject)),

	answer("acknowledge", final, "Say that the data terminal has it", simply((*actors.Distribution).Acknowledge)),
	answer("fail", final, "Say that the data terminal has not had it", simply((*actors.Distribution).Fail)),

	answer("heard", final, "Say that a terminal in the cell has answered", simply((*actors.VoicePoll).Heard)),
	answer("unheard", final, "Say that no terminal in the cell has answered", simply((*actors.VoicePoll).Unheard)),
	answer("answer", final, "Give what the terminal sent, if anything",
		func(q *actors.DataPoll, in polledData) error { return q.Answer(in.Data) }),
}

// finality says whether an answer closes its question.
type finality bool

const interim, final finality = false, true

// answer makes the route for one method of a kind of question.
func answer[Q any, In interface{ question() QuestionID }](method string, closes finality, summary string, do func(*Q, In) error) Route {
	kind := typeOf(reflect.TypeFor[Q]())
	route := newRoute(Operation(string(kind)+"_"+strings.ReplaceAll(method, "-", "_")), "POST /v1/"+plural(kind)+"/{id}/"+method, summary)
	route.in = reflect.TypeFor[In]()
	route.status = http.StatusAccepted
	route.interim = closes == interim
	return route.calling(func(s *Server, _ *http.Request, input any) (any, error) {
		in := input.(In)
		return nil, s.Hub.answer(in.question(), kind, closes, func(q *question) error { return do(q.asked.(*Q), in) })
	})
}

// plural names the questions of a kind in a path.
func plural(kind Type) string {
	name := strings.ReplaceAll(string(kind), "_", "-")
	if stem, cut := strings.CutSuffix(name, "y"); cut {
		return stem + "ies"
	}
	return name + "s"
}

func simply[Q any](do func(*Q)) func(*Q, reply) error {
	return func(q *Q, _ reply) error {
		do(q)
		return nil
	}
}

func withCause[Q any](do func(*Q, models.Cause)) func(*Q, refusal) error {
	return func(q *Q, in refusal) error {
		do(q, in.Cause)
		return nil
	}
}
