package models

import (
	"cmp"
	"strconv"
)

// The user messaging services of TETRAPOL. Clauses are those of PAS 0001-1-2.

// The limits of a user message. The standard names none.
const (
	MaxTextOctets = 1024
	MaxRecipients = 32 // once list addresses are expanded
	MaxORName     = 256
)

// UserMessage is a text from a data terminal to one or more others (6.2).
type UserMessage struct {
	Service  MessagingService
	From     Correspondent
	To       List[Correspondent] `form:"required"`
	Priority DataPriority        // its external priority (6.2.2.1.10)
	// Confirm asks for a [DeliveryConfirmation] for each recipient of an inter-personal message.
	Confirm bool
	// Reference is the originator's own number (TMSG-Id), which each notification repeats.
	Reference MessageReference
	Text      Bits
}

// MessageReference is an originator's number for a message.
type MessageReference uint16

func (r MessageReference) String() string { return "reference " + strconv.Itoa(int(r)) }

// Correspondent has either an address, or the O/R name of a subscriber of an X.400 network.
type Correspondent struct {
	ID   Optional[ITSI]
	X400 string `json:"x400,omitempty"`
}

// CorrespondentAt returns the correspondent with an address.
func CorrespondentAt(id ITSI) Correspondent { return Correspondent{ID: Some(id)} }

func (c Correspondent) String() string { return cmp.Or(c.X400, c.ID.Value.String()) }

// MessagingService is one of the three services of 6.2.1.2.
type MessagingService uint8

// The services.
const (
	InterPersonalMessaging       MessagingService = iota // delivered, or its failure is reported (6.2.2)
	ExternalApplicationMessaging                         // between a terminal and its home's external data terminal (6.2.3)
	LocalMessaging                                       // within the SwMI where the originator is (6.2.4)
)

var messagingWords = Words[MessagingService]{"inter-personal", "external application", "local"}

func (s MessagingService) String() string { return messagingWords.Name(s) }

// UnmarshalText reads the words of String.
func (s *MessagingService) UnmarshalText(text []byte) error {
	return messagingWords.Unmarshal("messaging service", text, s)
}

// Envelope is a user message on its way to one of its recipients, or a notification about it.
type Envelope struct {
	Message UserMessage // a delivery's notification has neither its text nor its list of recipients
	ID      MessageID   // MSG-Id, given by the originator's home; a message that comes twice has the same
	// Recipient is the designated recipient, whoever gets the message in their place.
	Recipient Correspondent
	// Step says in which role a terminal is offered the message, or took it.
	Step    DistributionStep
	Notice  Notice
	Failure MessageFailure
}

func (e Envelope) String() string {
	m := e.Message
	isMessage := e.Notice == NoNotice
	return sentence(e.Notice.String(), "from "+m.From.String(), when(e.Recipient != Correspondent{}, "for "+e.Recipient.String()),
		m.Reference.String(), when(isMessage, m.Service.String()), when(m.Priority != DataRoutine, m.Priority.String()),
		when(isMessage, strconv.Itoa(m.Text.Len()/8)+" octets"), when(e.Failure == NoFailure, e.Step.String()),
		when(e.Failure != NoFailure, e.Failure.String()))
}

// Notice says which notification an [Envelope] is. The fourth, the SCN, is only ever the event [Submitted].
type Notice uint8

// The notices. A data folder holds their numbers, as it does those of the other enumerations here.
const (
	NoNotice             Notice = iota // the message itself
	SubmitFailure                      // SFN
	DeliveryConfirmation               // DCN
	DeliveryFailure                    // DFN
)

var noticeWords = Words[Notice]{"message", "submit failure", "delivery confirmation", "delivery failure"}

func (n Notice) String() string { return noticeWords.Name(n) }

// DistributionStep is the role in which a terminal gets a message (6.2.2.2).
type DistributionStep uint8

// The steps, in the order in which they are tried.
const (
	StepPrimary   DistributionStep = iota
	StepForwarded                  // the host to which the recipient is forwarded
	StepAlternate
	StepBackUp
)

var stepWords = Words[DistributionStep]{"primary", "forwarded", "alternate", "back-up"}

func (s DistributionStep) String() string { return stepWords.Name(s) }

// MessageFailure is the error code of an SFN or a DFN.
type MessageFailure uint8

// The failures.
const (
	NoFailure          MessageFailure = iota
	FailureIncorrect                  // a reserved value, no text, or a wrong number of addresses
	FailureTooLong                    // more than MaxTextOctets
	FailureAddress                    // unknown, or not one that the service takes
	FailureNotAllowed                 // by a profile, or from a SwMI that does not serve the user
	FailureUnavailable                // the service does not reach that SwMI
	FailureUnreachable                // the terminal or the SwMI
	FailureNoAnswer                   // so the message may have been taken
	FailureCongestion
	FailureStorage  // it could not be put on disk
	FailureIsolated // by a fallback mode (clause 7)
	FailureExpired
	FailureOverflow // it was the oldest in a full queue
)

var messageFailureWords = Words[MessageFailure]{
	"none", "incorrect", "too long", "bad address", "not allowed", "unavailable", "unreachable", "no answer",
	"congestion", "no storage", "isolated", "expired", "queue overflow",
}

func (f MessageFailure) String() string { return messageFailureWords.Name(f) }

// DataPort is a kind of place at which messages leave the network (6.2.1.1).
type DataPort uint8

// The ports.
const (
	PortTerminal DataPort = iota // the user data terminal of a subscriber who is registered here
	PortExternal                 // the external data terminal
	PortX400                     // the X.400 MTA
	PortBackUp                   // the back-up terminal
	PortLog                      // the log function of the external data terminal
	PortGarbage                  // the garbage messaging collector
)

var dataPortWords = Words[DataPort]{"terminal", "external terminal", "x400", "back-up terminal", "log", "garbage collector"}

func (p DataPort) String() string { return dataPortWords.Name(p) }

// UnmarshalText reads the words of String.
func (p *DataPort) UnmarshalText(text []byte) error { return dataPortWords.Unmarshal("port", text, p) }

// Submitted says that the network has taken a message.
type Submitted struct {
	From      Correspondent
	Reference MessageReference
	ID        MessageID
	// Confirmed makes it a submit confirmation notification (SCN): the message is secured,
	// and will be delivered or reported. The services without that guarantee send the terminal no notification.
	Confirmed bool
}

// SubmitFailed is a submit failure notification (SFN).
type SubmitFailed struct {
	From      Correspondent
	Reference MessageReference
	Failure   MessageFailure
}

// MessagingAlarm tells the operator that the back-up terminal's queue has
// overflowed, or that a notification has expired (6.2.2.3.2 to 6.2.2.3.4).
type MessagingAlarm struct {
	Lost    Envelope // without its text
	Failure MessageFailure
}

func (Submitted) event()      {}
func (SubmitFailed) event()   {}
func (MessagingAlarm) event() {}

func (e Submitted) String() string {
	return sentence("submitted", e.From.String(), e.Reference.String(), when(e.Confirmed, "confirmed"), when(!e.Confirmed, "not secured"))
}

func (e SubmitFailed) String() string {
	return sentence("submit failed", e.From.String(), e.Reference.String(), e.Failure.String())
}

func (e MessagingAlarm) String() string {
	return sentence("messaging alarm", e.Failure.String(), e.Lost.Notice.String(),
		"from "+e.Lost.Message.From.String(), e.Lost.Message.Reference.String())
}

// StatusCallMeBack asks the dispatchers to call the user (6.3). Any status but
// this and [StatusEmergency] is operational: the network does not read it.
const StatusCallMeBack Status = 0xFEFF

// StatusMessage is a status for dispatchers (6.3).
type StatusMessage struct {
	From   ITSI
	Status Status `form:"required"`
	// To is for a dispatcher's status to another. A terminal's goes by its fleet and cell.
	To Optional[ITSI]
}

// StatusSent names the short message that takes a status to one dispatcher.
type StatusSent struct {
	Dispatcher ITSI
	Message    MessageID
}
