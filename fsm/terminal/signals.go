package terminal

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Data is what the signals carry. Each names the fields that it uses.
type Data struct {
	Air Air
	Voice
	Cell         models.Optional[models.Cell]
	Kind         Kind
	Groups       models.List[models.GTSI]
	Priority     bool
	Repeated     bool
	Urgent       bool // for an emergency
	Within       time.Duration
	Hook         bool
	Disabling    models.Disabling
	Refusal      models.Refusal
	Counters     models.Counters
	Registration models.Registration
}

// Message is a signal with its data.
type Message = fsm.Message[Data]

// MaxScanned is the number of groups that a terminal can scan.
const MaxScanned = 8

// The user's keys.
var (
	PowerOn      = fsm.Primitive("power on")
	powerOff     = fsm.Primitive("power off")
	networkKey   = fsm.Primitive("network mode")
	DirectKey    = fsm.Primitive("direct mode")   // Channel
	WatchKey     = fsm.Primitive("dual watch")    // Channel
	RepeaterKey  = fsm.Primitive("repeater mode") // Channel
	Select       = fsm.Primitive("select")        // Group, Kind, Urgent
	Scan         = fsm.Primitive("scan")          // Groups, of which the first may have Priority
	skipKey      = fsm.Primitive("skip")
	Press        = fsm.Primitive("talk")
	Release      = fsm.Primitive("release")
	Dial         = fsm.Primitive("dial") // User
	offHook      = fsm.Primitive("off hook")
	onHook       = fsm.Primitive("on hook")
	emergencyKey = fsm.Primitive("emergency")
	accept       = fsm.Primitive("accept")
	decline      = fsm.Primitive("decline")

	// Keys lists them.
	Keys = []*fsm.Signal{
		PowerOn, powerOff, networkKey, DirectKey, WatchKey, RepeaterKey, Select, Scan, skipKey, Press, Release,
		Dial, offHook, onHook, emergencyKey, accept, decline,
	}
)

// What the user is shown, with any of Network, Cell, Group, Channel, User and Refusal.
var (
	showCamped       = fsm.Primitive("camped")
	showNoService    = fsm.Primitive("no service")
	showRegistered   = fsm.Primitive("registered")
	showUnregistered = fsm.Primitive("not registered")
	showFallback     = fsm.Primitive("fallback")
	showEntered      = fsm.Primitive("entered")
	showUnavailable  = fsm.Primitive("unavailable")
	showSuspended    = fsm.Primitive("suspended")
	showLeft         = fsm.Primitive("left")
	showRefused      = fsm.Primitive("refused")
	showTalking      = fsm.Primitive("talking")
	showCutOff       = fsm.Primitive("cut off")
	showRinging      = fsm.Primitive("ringing")
	showInCall       = fsm.Primitive("in call")
	showCallEnded    = fsm.Primitive("call ended")
	showNetwork      = fsm.Primitive("in network mode")
	showDirect       = fsm.Primitive("in direct mode")
	showWatching     = fsm.Primitive("watching")
	showRepeater     = fsm.Primitive("in repeater mode")
	showAcknowledged = fsm.Primitive("emergency acknowledged")
	showUnanswered   = fsm.Primitive("emergency failed")
	showSettled      = fsm.Primitive("emergency answered")
	showRejected     = fsm.Primitive("emergency rejected")
	showDistress     = fsm.Primitive("direct emergency")
	showAlert        = fsm.Primitive("alert")

	// Displays lists them.
	Displays = []*fsm.Signal{
		showCamped, showNoService, showRegistered, showUnregistered, showFallback, showEntered, showUnavailable, showSuspended, showLeft,
		showRefused, showTalking, showCutOff, showRinging, showInCall, showCallEnded, showNetwork, showDirect, showWatching, showRepeater,
		showAcknowledged, showSettled, showRejected, showUnanswered, showDistress, showAlert,
	}
)

// What a terminal asks of the Network that the signal names. CeaseReq and HangUpReq also go out when the
// link is lost: they then stand for the radio network's own supervision of the channel.
var (
	RegisterReq  = fsm.PDU("register request") // Registration
	AttachReq    = fsm.PDU("attach")           // Groups: the preferred one, if any
	DetachReq    = fsm.PDU("detach")
	DemandReq    = fsm.PDU("demand to talk") // Path, Urgent
	CeaseReq     = fsm.PDU("cease")          // Path
	DialReq      = fsm.PDU("call request")   // User
	AlertReq     = fsm.PDU("alerting")
	AnswerReq    = fsm.PDU("answer")
	BusyReq      = fsm.PDU("busy")
	HangUpReq    = fsm.PDU("hang up")
	EmergencyReq = fsm.PDU("emergency call") // Cell
)

// What it receives.
var (
	Sensed       = fsm.Primitive("sensed")          // Air
	GroupsGiven  = fsm.PDU("groups")                // Groups
	OrderGiven   = fsm.PDU("order")                 // Disabling
	Accepted     = fsm.PDU("registration accepted") // Network, Cell, Counters
	Refused      = fsm.PDU("terminal refused")      // Network, Refusal
	Granted      = fsm.PDU("floor granted")         // Path
	Denied       = fsm.PDU("floor denied")          // Path
	Withdrawn    = fsm.PDU("floor withdrawn")       // Path
	Ring         = fsm.PDU("incoming call")         // User, Hook, Urgent
	Answered     = fsm.PDU("answered")
	Cleared      = fsm.PDU("cleared")
	Acknowledged = fsm.PDU("emergency acknowledgement")  // Within
	Directed     = fsm.PDU("emergency channel assigned") // Group, Kind
	Settled      = fsm.PDU("emergency settled")          // a private call has answered the emergency
	Rejected     = fsm.PDU("emergency rejection")
	Failed       = fsm.PDU("emergency set-up failed")
	Notified     = fsm.PDU("emergency notification") // Group, Kind, User, Repeated

	changed = fsm.Primitive("changed")
)

var (
	tBetter  = fsm.Timer("T_R04", 4*time.Second)
	tLost    = fsm.Timer("out of coverage", 10*time.Second)
	tPending = fsm.Timer("pending registration", 70*time.Second) // longer than a saturated cell delays one
	tQuiet   = fsm.Timer("direct mode inactivity", 5*time.Second)
	tAnswer  = fsm.Timer("emergency answer", 10*time.Second)
	tOutcome = fsm.Timer("emergency set-up", 30*time.Second)
	tSignal  = fsm.Timer("emergency signalling", 3*time.Second)
	tOver    = fsm.Timer("emergency over", 5*time.Second)
	tAlert   = fsm.Timer("emergency alert", 30*time.Second)

	// Retry is the only timer that may expire repeatedly with no other input.
	Retry = fsm.Timer("delayed registration", 30*time.Second)
)
