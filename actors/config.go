package actors

import (
	"errors"
	"log/slog"

	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Config describes an engine. Only MNI is needed.
type Config struct {
	MNI models.MNI
	// Technology is TETRA by default.
	Technology models.Technology
	// TETRAPeers names the peers of a TETRAPOL SwMI that are TETRA networks, each with
	// its priority table. The engine is the gateway to them. Its other peers are TETRAPOL networks.
	TETRAPeers map[models.MNI]models.PriorityTable
	// Number is this SwMI's number in PSS1 messages. The default is the digits of its MNI.
	Number models.PISN
	// PrivateOperation is the object identifier of the ROSE operation that carries
	// the PDUs with no standard layout. Peers must agree on it. The default,
	// "1.3.6.1.4.1.32473.392.0", is under the number reserved for examples.
	PrivateOperation string

	Policy      models.Policy
	Application Application
	// Cells are those whose channels the engine is to allocate: see [Engine.Cells].
	Cells []models.CellPlan

	// Messaging has the lists, ports and dispatchers of [Engine.Messaging].
	Messaging models.MessagingPlan
	// Emergency says what [Engine.Emergencies] makes of an emergency call.
	Emergency models.EmergencyPlan

	Register *register.Register // an empty one by default
	Log      *slog.Logger       // none by default
	Trace    trace.Func

	// Clock and Dispatcher are real time and a pool of workers by default.
	Clock      Clock
	Dispatcher Dispatcher
}

// Application is the SwMI's own call control. Each function may be nil: a
// question is then answered with yes, and events and speech are dropped.
//
// The functions are called one at a time and in order for each group or individual
// call, and side by side for different ones. They may block and may call the engine; a slow
// one holds up only later calls for its own group. A question may be answered
// later, from any goroutine. If a function panics, that is logged and its
// question is answered with no. So is a question that finds 10,000 calls for its
// group still waiting; an event is then dropped, and counted in [Status].
type Application struct {
	// Admit asks the SwMI that controls a group whether a caller may call it.
	Admit func(*Admission)
	// Offer asks whether this SwMI takes part in a call. It is asked for the SwMI's own calls too.
	Offer func(*Offer)
	// Reserve asks a SwMI with temporary resources to reserve them for a transmission.
	Reserve func(*Reservation)
	// Poll asks how many members are present in an acknowledged call. Nil answers none.
	Poll func(*Poll)
	// Authorise asks a dispatcher of this SwMI about a call to a restricted group.
	Authorise func(*Authorisation)
	// Consent asks whether a peer may attach to a group, assign one, or hand one's control over.
	Consent func(*Consent)
	// Ring asks whether a user who is registered here takes an individual call.
	Ring func(*IncomingCall)
	// Deliver asks for an order, or its groups, to be given to a terminal. If it is nil, an order stays owed.
	Deliver func(*Delivery)
	// Distribute asks for a user message or its notification to be given to a data terminal. If it is nil, each fails.
	Distribute func(*Distribution)
	// VoicePoll asks whether anybody in a cell listens to a group, before a channel is saved there.
	VoicePoll func(*VoicePoll)
	// DataPoll asks for a terminal to be polled for data. Nil collects nothing.
	DataPoll func(*DataPoll)

	Event func(models.Event)
	// Speech brings a frame of the talker's speech or data: the octets of a traffic
	// PDU of EN 300 392-3-8, which the application may keep. Frames are dropped
	// while the application is more than three seconds behind.
	Speech func(group models.GTSI, frame []byte)
	// SpeechIn is Speech for an individual call.
	SpeechIn func(call models.CallID, frame []byte)
	// Transcode brings speech that passes between two vocoders, to be converted and given
	// to [Engine.SendTranscoded]. If it is nil, a speech call that would need it is refused.
	Transcode func(models.Transcoding)
}

// The errors of requests, for [errors.Is].
var (
	ErrClosed         = transaction.ErrClosed
	ErrBusy           = transaction.ErrBusy
	ErrInvalid        = errors.New("invalid request")
	ErrNoRoute        = errors.New("no link to the SwMI")
	ErrBarred         = errors.New("barred with the SwMI")
	ErrUnavailable    = errors.New("not available")
	ErrNoTranscoder   = errors.New("the vocoders differ, and the application has no transcoder")
	ErrForbidden      = errors.New("the user's profile forbids it")
	ErrNoCall         = errors.New("this SwMI is in no call")
	ErrNotControlling = errors.New("this SwMI controls no call to the group")
	ErrNotOwner       = errors.New("this SwMI neither controls nor owns the call")
)
