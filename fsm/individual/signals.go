package individual

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Params is the data of every signal. Each uses the fields that its comment names.
type Params struct {
	Leg Leg // at the call master, the leg that the signal comes from or goes to

	Others    models.List[models.ITSI] // the called users other than Call.Called
	Call      models.IndividualCall
	Forwards  uint8         // how often the call has been forwarded
	SetupTime time.Duration // the time that the call master allows; zero if it does not say

	SwMI   models.MNI
	User   models.ITSI
	Number string // the user's number, if User is a gateway

	Status   models.CallStatus
	Cause    models.Cause
	Lost     bool
	LeftOpen bool         // with a received PDU: the peer has not cleared the session with it
	Grant    models.Grant // as seen by the user who receives it
	Priority models.DemandPriority
	Ambience bool // the grant is for ambience listening
	Intruder bool

	talker Leg // with "granted to another"; the end then puts the talker's identity in User
}

// Message is a signal of the individual call, with its data.
type Message = fsm.Message[Params]

// The requests of the application.
var (
	DialReq    = fsm.Primitive("Dial_req")    // Call, Others
	QueueReq   = fsm.Primitive("Queue_req")   // the call waits for resources
	AlertReq   = fsm.Primitive("Alert_req")   // the called user is being alerted
	AnswerReq  = fsm.Primitive("Answer_req")  // Call.Duplex and Call.Security
	ForwardReq = fsm.Primitive("Forward_req") // User; it also answers LocateInd
	ClearReq   = fsm.Primitive("Clear_req")   // Cause, Leg or All; it also answers RouteInd and LocateInd
	TalkReq    = fsm.Primitive("Talk_req")    // Priority
	CeaseReq   = fsm.Primitive("Cease_req")

	CallBackReq = fsm.Primitive("CallBack_req") // Call
	TransferReq = fsm.Primitive("Transfer_req") // User, Number
	IncludeReq  = fsm.Primitive("Include_req")  // User
	IntrudeReq  = fsm.Primitive("Intrude_req")  // Call at the intruder's end; User at the call master, with a Cause if it is refused
	ListenReq   = fsm.Primitive("Listen_req")   // Leg
)

// What the application is told.
var (
	OfferInd      = fsm.Primitive("Offer_ind")      // Call, Forwards
	proceedingInd = fsm.Primitive("Proceeding_ind") // Status
	AlertInd      = fsm.Primitive("Alert_ind")
	forwardInd    = fsm.Primitive("Forward_ind") // User
	AnswerInd     = fsm.Primitive("Answer_ind")  // Call, as agreed
	FloorInd      = fsm.Primitive("Floor_ind")   // Grant; "not granted" says that the floor is free
	deniedInd     = fsm.Primitive("Denied_ind")  // Grant: queued or not granted
	ClearInd      = fsm.Primitive("Clear_ind")   // Cause, Lost

	JoinInd     = fsm.Primitive("Join_ind")     // Leg, User, Intruder
	leftInd     = fsm.Primitive("Left_ind")     // User, Cause
	transferInd = fsm.Primitive("Transfer_ind") // Call, with its new called user; from a leg, Call as it was, and User and Number
	PendingInd  = fsm.Primitive("Pending_ind")  // the call back waits
	retryInd    = fsm.Primitive("Retry_ind")
	suspendInd  = fsm.Primitive("Suspend_ind")
	resumeInd   = fsm.Primitive("Resume_ind")
)

// The questions to the register, and their answers.
var (
	RouteInd  = fsm.Primitive("Route_ind")  // Call, and the SwMI that the called user's home has named, if it has
	RouteResp = fsm.Primitive("Route_resp") // SwMI, to which the next ISIIC-SETUP goes
	LocateInd = fsm.Primitive("Locate_ind") // Call
	HereResp  = fsm.Primitive("Here_resp")
	MovedResp = fsm.Primitive("Moved_resp") // SwMI, which the user visits
)

// The signals of a terminal's [Line].
var (
	BusyResp   = fsm.Primitive("Busy_resp") // answers RouteInd or LocateInd: the call must wait for this end's terminal
	FreeReq    = fsm.Primitive("Free_req")  // a terminal that the call may wait for has come free
	SuspendReq = fsm.Primitive("Suspend_req")
	ResumeReq  = fsm.Primitive("Resume_req")
	IdleInd    = fsm.Primitive("Idle_ind") // to the call backs: the terminal's last call has ended
)

// Between an intruder's end and the call master, which are in one SwMI.
var (
	IntrudeInd = fsm.Primitive("Intrude_ind") // Call
	RefusedInd = fsm.Primitive("Refused_ind") // Cause
)

// SessionLost says that the session has ended without a PDU.
var SessionLost = fsm.Primitive("Session lost")

// Between the tables of one end.
var (
	openFloor  = fsm.Primitive("Open floor") // Leg and Call at the call master, and otherwise Grant
	closeFloor = fsm.Primitive("Close floor")
	leaveFloor = fsm.Primitive("Leave floor") // Leg
	over       = fsm.Primitive("Call over")
	inactive   = fsm.Primitive("Inactive")
)

var (
	setup          = fsm.PDU("ISIIC-SETUP")           // Call, Forwards, SetupTime
	callProceeding = fsm.PDU("ISIIC-CALL PROCEEDING") // Status
	alerting       = fsm.PDU("ISIIC-ALERTING")
	redirect       = fsm.PDU("ISIIC-REDIRECT") // User if the call is forwarded, and otherwise SwMI
	connect        = fsm.PDU("ISIIC-CONNECT")  // Call.Hook, Call.Duplex, Call.Security
	connectAck     = fsm.PDU("ISIIC-CONNECT ACKNOWLEDGE")
	disconnect     = fsm.PDU("ISIIC-DISCONNECT") // Cause
	txDemand       = fsm.PDU("ISIIC-TX DEMAND")  // Priority
	txGranted      = fsm.PDU("ISIIC-TX GRANTED") // Grant
	txInterrupt    = fsm.PDU("ISIIC-TX INTERRUPT")
	txCeased       = fsm.PDU("ISIIC-TX CEASED")
	otherPDU       = fsm.PDU("any other PDU")
)

// The available standards give these timers neither names nor values.
var (
	// T response is longer than a session's waits for its link and for a pre-empted timeslot.
	tResponse = fsm.Timer("T response", 15*time.Second)
	tSetup    = fsm.Timer("T set-up", time.Minute)
	tConnect  = fsm.Timer("T connect", 5*time.Second)
	tCall     = fsm.Timer("T call", 30*time.Minute)
	tTalk     = fsm.Timer("T talk", 2*time.Minute)
	tInactive = fsm.Timer("T inactivity", 30*time.Second)

	tSuspended = fsm.Timer("T suspended", time.Minute)
	tRetry     = fsm.Timer("T retry", 15*time.Second)
	tCallBack  = fsm.Timer("T call back", 10*time.Minute)
)
