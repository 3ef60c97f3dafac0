// Package messaging is the tables of TETRAPOL's user messaging. Submission takes a
// message in, and Distribution takes it, or a notification or a copy, to one recipient. The
// three services are profiles of both. Clauses are those of PAS 0001-1-2.
//
// The tables never see a message. They see only the facts that their host gives them.
//
// It imports fsm and models, and knows no actor, register or clock.
package messaging

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The PDUs.
var (
	// UserMessage takes an envelope to another SwMI. Its result, or the end of its connection, is an Answer.
	UserMessage = fsm.PDU("ISISDS-USER MESSAGE")
	// Result answers a peer's UserMessage, and releases its connection. It goes only if [Variables.FromPeer] is set.
	Result = fsm.PDU("ISISDS-USER MESSAGE RESULT")
)

// The inputs.
var (
	Begin   = fsm.Primitive("begin")
	Checked = fsm.Primitive("checked")
	Located = fsm.Primitive("located")
	Stored  = fsm.Primitive("stored")
	// Answer answers the latest UserMessage or DistributeInd. The host drops answers to earlier ones.
	Answer = fsm.Primitive("answer")
	// Unreached is a signal that Distribution sends to itself when a step has failed.
	Unreached = fsm.Primitive("unreached")
	Overflow  = fsm.Primitive("oldest in a full queue")
	Wake      = fsm.Primitive("try now")

	tPort    = fsm.Timer("port's answer", 20*time.Second)
	tPeer    = fsm.Timer("peer's answer", 40*time.Second)
	tAttempt = fsm.Timer("next attempt", 5*time.Second)
	tRetry   = fsm.Timer("next round", 30*time.Second)
)

// The outputs.
var (
	CheckReq  = fsm.Primitive("check request")
	LocateReq = fsm.Primitive("locate request")
	// SecureReq puts an envelope for each recipient on disk, in one write.
	SecureReq = fsm.Primitive("secure request")
	// SettleReq erases the envelope. If there is a notice, the same write stores the notice.
	SettleReq = fsm.Primitive("settle request")
	// LaunchInd starts a Distribution for each envelope that is new.
	LaunchInd = fsm.Primitive("launch indication")
	// OutcomeInd gives the outcome for the application or the peer that brought the message.
	OutcomeInd    = fsm.Primitive("outcome indication")
	DistributeInd = fsm.Primitive("distribute indication")
	QueueInd      = fsm.Primitive("queue indication")
	CopyInd       = fsm.Primitive("copy to the log")
	GarbageInd    = fsm.Primitive("rejection report")
	AlarmInd      = fsm.Primitive("alarm")
)

// Data is what the signals carry.
type Data struct {
	Failure   models.MessageFailure
	Isolation Isolation // with Checked and Located

	// With Checked.
	Visitor  bool // the originator is at home in another SwMI
	External bool // the external data terminal or the X.400 MTA takes part
	List     bool // it names a list address

	// With Located.
	Place   Place
	Port    models.DataPort // set if Place is Here
	Expired bool

	Step   models.DistributionStep
	Notice models.Notice
}

// Isolation is what is out of reach in a fallback mode.
type Isolation uint8

// The degrees of isolation.
const (
	Connected      Isolation = iota
	FromNetwork              // the rest of the network (7.2)
	FromMainSwitch           // the main switch too (7.3)
)

// Place is where the terminal of a step is.
type Place string

// The places.
const (
	Here      Place = "here"
	Elsewhere Place = "in another SwMI"
	Forwarded Place = "forwarded"
	Nowhere   Place = "out of reach"
)

// Profile is the kind of thing that a table handles.
type Profile string

// The profiles. Submission has the first three.
const (
	InterPersonal       Profile = "inter-personal"
	ExternalApplication Profile = "external application"
	Local               Profile = "local"
	Notification        Profile = "DCN or DFN"
	Copy                Profile = "copy to the log"
	Relayed             Profile = "another SwMI's distribution"
)

// ProfileOf returns the profile of a service. A reserved service gets InterPersonal, and Submission then refuses it.
func ProfileOf(s models.MessagingService) Profile {
	switch s {
	case models.ExternalApplicationMessaging:
		return ExternalApplication
	case models.LocalMessaging:
		return Local
	}
	return InterPersonal
}

// Forwards reports whether a recipient's forwarding applies to the profile (6.2.2.2.1, 6.2.3.2.1, 6.2.4.2.1).
func (p Profile) Forwards() bool { return p == InterPersonal || p == Local }

// Secured reports whether the profile's envelopes are on disk.
func (p Profile) Secured() bool { return p == InterPersonal || p == Notification }

// Variables is one message at Submission, or one envelope at Distribution.
type Variables struct {
	Profile Profile
	// Transfer says that the message passes between two MTAs: to this MTA in Submission, and from it in Distribution.
	Transfer bool
	FromPeer bool // another SwMI has brought the message, and waits for the Result
	Confirm  bool
	Priority models.DataPriority

	step     models.DistributionStep
	attempts uint8
	failure  models.MessageFailure // the first failure, or the one that ended the distribution
	notice   models.Notice
	port     models.Optional[models.DataPort] // the port of the latest attempt
	waited   bool
	backedUp bool
}

type (
	message = fsm.Message[Data]
	rule    = fsm.Rule[Variables, Data]
	sheet   = fsm.Sheet[Variables, Data]
)

var (
	on        = fsm.On[Variables, Data]
	otherwise = fsm.Otherwise[Variables, Data]
	when      = fsm.When[Variables, Data]
	task      = fsm.NewTask[Variables, Data]
	not       = fsm.Not[Variables, Data]
)

var (
	profile = fsm.Ask("its profile", func(v *Variables, _ Data) Profile { return v.Profile },
		InterPersonal, ExternalApplication, Local, Notification, Copy, Relayed)
	transfer      = when("a transfer between MTAs", func(v *Variables, _ Data) bool { return v.Transfer })
	failed        = when("it has failed", func(_ *Variables, in Data) bool { return in.Failure != models.NoFailure })
	isolated      = when("the rest of the network is out of reach", func(_ *Variables, in Data) bool { return in.Isolation != Connected })
	mainSwitchOut = when("the main switch is out of reach", func(_ *Variables, in Data) bool { return in.Isolation == FromMainSwitch })
)

const idle fsm.State = "IDLE"

// outcome is how a row ends a message.
type outcome struct {
	text    string
	failure models.MessageFailure
}

var taken, itsFailure = outcome{text: "taken"}, outcome{text: "its failure"}

func because(f models.MessageFailure) outcome { return outcome{f.String(), f} }

func (o outcome) data(_ *Variables, in Data) Data {
	if o == itsFailure {
		return Data{Failure: in.Failure}
	}
	return Data{Failure: o.failure}
}

func (o outcome) content() fsm.Content[Variables, Data] { return fsm.One(o.text, o.data) }

// report gives the outcome to the peer that waits for it, and to the host.
func report(r rule, o outcome) rule {
	toPeer := fsm.Each(o.text+", if a peer has brought it", func(v *Variables, in Data, send func(Data)) {
		if v.FromPeer {
			send(o.data(v, in))
		}
	})
	return r.Send(Result).With(toPeer).Send(OutcomeInd).With(o.content())
}
