// Package interconnect is the table of a PABX gateway, and its models. Clauses
// are those of PAS 0001-1-2.
//
// An interconnect call is two calls: an ordinary individual call with the gateway as one user, and a plain
// QSIG call. The table joins them. So the individual call's tables still handle locating, forwarding,
// transfer and the floor, and the session's tables handle timers and timeslots.
//
// The package imports fsm, the individual call's signals, models and the codecs' types.
package interconnect

import (
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// Params is the data of every signal. Each uses the fields that its comment names.
type Params struct {
	Call  models.IndividualCall
	Cause models.Cause
	Floor models.Floor

	Called, Calling pss1.Number
	Reason          pss1.CauseValue
}

// Message is a signal of the gateway, with its data.
type Message = fsm.Message[Params]

// The plain call, in either direction.
var (
	Setup    = fsm.PDU("SETUP") // Called, Calling
	Alerting = fsm.PDU("ALERTING")
	Connect  = fsm.PDU("CONNECT")
	// Disconnect stands for whichever message begins the clearing. Its Reason is 0 if the link has failed.
	Disconnect = fsm.PDU("DISCONNECT")
)

// The speech of the PABX's side.
var (
	ThroughConnect = fsm.Primitive("Through-connect") // speech may pass, by the transcoder
	Voice          = fsm.Primitive("Voice")           // the application hears the PABX's user
	Silence        = fsm.Primitive("Silence")
)

// What the gateway hears and asks as the user of an individual call.
var (
	OfferInd  = individual.OfferInd // Call
	alertInd  = individual.AlertInd
	answerInd = individual.AnswerInd
	floorInd  = individual.FloorInd // Floor
	ClearInd  = individual.ClearInd // Cause

	DialReq   = individual.DialReq // Call
	alertReq  = individual.AlertReq
	answerReq = individual.AnswerReq // Call
	clearReq  = individual.ClearReq  // Cause
	talkReq   = individual.TalkReq
	ceaseReq  = individual.CeaseReq
)

// InputOf returns the input for an event of the gateway's individual call, if there is one.
func InputOf(event models.Event) (Message, bool) {
	switch e := event.(type) {
	case models.Alerting:
		return Message{Signal: alertInd}, true
	case models.Answered:
		return Message{Signal: answerInd}, true
	case models.FloorChanged:
		return Message{Signal: floorInd, Data: Params{Floor: e.Floor}}, true
	case models.Cleared:
		return Message{Signal: ClearInd, Data: Params{Cause: e.Cause}}, true
	}
	return Message{}, false
}

// RequestOf returns an output as the individual call takes it. The gateway
// demands the floor at the lowest priority, so that a radio user can pre-empt it.
func RequestOf(out Message) individual.Message {
	return individual.Message{Signal: out.Signal, Data: individual.Params{Call: out.Data.Call, Cause: out.Data.Cause}}
}
