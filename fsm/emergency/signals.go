// Package emergency is the network's side of TETRAPOL's emergency call: from the press of the
// button to a channel, a private call or a refusal. Clauses are those of PAS 0001-1-2, which gives no times.
//
// It imports the kernel, the checker and models.
package emergency

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The inputs.
var (
	ButtonReq = fsm.Primitive("Button_req")
	OpenReq   = fsm.Primitive("Open_req") // a dispatcher opens the channel without a button press
	DecideReq = fsm.Primitive("Decide_req")

	Informed = fsm.Primitive("Informed") // the answer to Inform, before any other input
	// Connected and Failed are about the channel or the call that was asked for last. It may be that neither comes.
	Connected = fsm.Primitive("Connected")
	Failed    = fsm.Primitive("Failed")
	Broken    = fsm.Primitive("Broken") // the private call has ended, and neither user asked for that

	Reach = fsm.Primitive("Reach") // a cut, or the caller's move, may have changed whom they can reach
)

// The outputs.
var (
	AcknowledgeInd = fsm.Primitive("Acknowledge_ind")
	ReportInd      = fsm.Primitive("Report_ind")
	OutcomeInd     = fsm.Primitive("Outcome_ind")
	NotifyInd      = fsm.Primitive("Notify_ind")

	Inform        = fsm.Primitive("Inform") // send the emergency status
	OpenCrisis    = fsm.Primitive("Open crisis channel")
	OpenEmergency = fsm.Primitive("Open emergency channel")
	CallUser      = fsm.Primitive("Call user")
	Abandon       = fsm.Primitive("Abandon") // gives up the crisis channel or the private call
	Renew         = fsm.Primitive("Renew")   // begin another emergency call, as if the button were pressed again
)

var (
	tDispatcher = fsm.Timer("T_dispatcher", 15*time.Second)
	tSetup      = fsm.Timer("T_setup", 5*time.Second)
	tRetry      = fsm.Timer("T_retry", 500*time.Millisecond)
	tNotify     = fsm.Timer("T_notify", time.Second)
)

// Data is what the signals carry.
type Data struct {
	Isolated     bool // with ButtonReq and Reach: the cell is cut off from its switch
	Asks, Crisis bool // with Informed: the rule asks a dispatcher; the rule has a crisis channel
	Dispatchers  bool // with Informed and Reach: a dispatcher who got the status can decide
	OnRequest    bool // with Failed: the channel was released
	Stood        bool // with Connected: the channel already existed

	Awaited bool                   // with ReportInd
	Result  models.EmergencyResult // with DecideReq and OutcomeInd
	Reason  models.EmergencyReason // with OutcomeInd
	Number  int                    // with NotifyInd
}

// Variables are those of one emergency call.
type Variables struct {
	dispatcherTime, setupTime, interval time.Duration
	notifications                       int

	reason   models.EmergencyReason
	notified int
	pressed  bool // the button began the call, not a dispatcher
	joined   bool // the caller joined an existing channel
}

// New returns an emergency call. The plan must have its defaults.
func New(p models.EmergencyPlan) fsm.Instance[Variables, Data] {
	return Table.New(Variables{dispatcherTime: p.DispatcherTime, setupTime: p.SetupTime, interval: p.Interval, notifications: p.Notifications})
}
