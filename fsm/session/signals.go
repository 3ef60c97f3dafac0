// Package session is the tables of one PSS1 connection that carries ISI PDUs:
// the basic call of ISO/IEC 11572, the call-independent connection of ISO/IEC
// 11582, and the choice of the message that carries each PDU.
// A plain call, to or from a PABX, runs on the same table with no PDU.
// Clauses are those of ISO/IEC 11572 unless they say otherwise.
//
// It imports fsm, the tables of its neighbours and the codecs' types, and knows
// no actor, socket or clock.
package session

import (
	"time"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The messages. SignalOf and TypeOf translate them from and to the wire.
var (
	setup           = fsm.PDU("SETUP")
	setupAck        = fsm.PDU("SETUP ACKNOWLEDGE")
	callProceeding  = fsm.PDU("CALL PROCEEDING")
	alerting        = fsm.PDU("ALERTING")
	progress        = fsm.PDU("PROGRESS")
	connect         = fsm.PDU("CONNECT")
	connectAck      = fsm.PDU("CONNECT ACKNOWLEDGE")
	facility        = fsm.PDU("FACILITY")
	disconnect      = fsm.PDU("DISCONNECT")
	release         = fsm.PDU("RELEASE")
	releaseComplete = fsm.PDU("RELEASE COMPLETE")
	status          = fsm.PDU("STATUS")
	statusEnquiry   = fsm.PDU("STATUS ENQUIRY")
	notify          = fsm.PDU("NOTIFY")
	information     = fsm.PDU("INFORMATION")

	// Faulty is a message of an unknown type, or with a mandatory element missing or
	// invalid. SETUP and the clearing messages are acted on even so, and come as themselves.
	Faulty = fsm.PDU("faulty message")
)

// What the session's user asks.
var (
	OpenReq   = fsm.Primitive("open request")
	AcceptReq = fsm.Primitive("accept request") // answers OfferInd, unless CloseReq does
	AlertReq  = fsm.Primitive("alert request")  // in a plain call, which SendReq then answers
	SendReq   = fsm.Primitive("send request")
	CloseReq  = fsm.Primitive("close request")
	AnswerReq = fsm.Primitive("ROSE answer request") // a reject or an error for the peer
	AbortReq  = fsm.Primitive("abort request")       // from the engine, so the user must be told
)

// What the user is told. LastInd and LostInd are its endings.
var (
	OfferInd    = fsm.Primitive("offer indication")
	ReceivedInd = fsm.Primitive("PDU indication")
	LastInd     = fsm.Primitive("last PDU indication")
	LostInd     = fsm.Primitive("lost indication")
)

// How a session gets a timeslot. The trunk chooses one and passes the
// request on, as timeslot.Seize or timeslot.Claim, and the timeslot answers.
var (
	SeizeReq   = fsm.Primitive("seize request") // also asks for a new call reference
	ClaimReq   = fsm.Primitive("claim request") // for Data.Slot, or for any if that is 0
	NoTimeslot = fsm.Primitive("no timeslot")
)

// Restarted ends a session at once, as its timeslot or the whole interface is being restarted.
var Restarted = fsm.Primitive("restarted")

// The timers. T301, T309 and T310 are far shorter than telephony's, as somebody may be
// waiting to speak.
var (
	T301 = fsm.Timer("T301", 30*time.Second)
	T303 = fsm.Timer("T303", 4*time.Second)
	T305 = fsm.Timer("T305", 4*time.Second)
	T308 = fsm.Timer("T308", 4*time.Second)
	T309 = fsm.Timer("T309", 6*time.Second)
	T310 = fsm.Timer("T310", 30*time.Second)
	T313 = fsm.Timer("T313", 4*time.Second)
	T322 = fsm.Timer("T322", 4*time.Second)

	// LinkWait is how long a new session waits for its link to come up.
	LinkWait = fsm.Timer("link wait", 5*time.Second)
)

// plainT301 is telephony's T301, as a telephone may ring for long.
const plainT301 = 3 * time.Minute

// Load is what a message brings the user: the contents of a Facility element, or else the message itself.
type Load struct {
	PDU  anf.PDU // nil if there is none, or the APDU is a reject or an error
	APDU string  // the octets to send, made once so that a repeat is the same; in a received message, those of the answer

	Plain *Plain // in a plain call, in place of the PDU; it does not change
}

// Plain is what the user of a plain call sends or receives in SETUP, ALERTING or CONNECT.
type Plain struct {
	Type            pss1.MessageType
	Called, Calling pss1.Number // of SETUP; no digits, no number
}

// Data is what the signals carry.
type Data struct {
	Load
	Tried     pss1.Timeslots  // SeizeReq, ClaimReq: not to be chosen again
	Slot      models.Timeslot // the channel that a message names, or the timeslot that sends the signal
	Preferred bool            // SETUP: another channel will do
	Cause     pss1.CauseValue // in a received SETUP, what is wrong with it
	Fault     pss1.Cause      // what the decoder found wrong; sent, it replaces Cause
	State     pss1.CallState  // STATUS
	Own       bool            // Restarted: by this end
	LinkUp    bool            // OpenReq
}
