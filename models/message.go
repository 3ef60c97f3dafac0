package models

import "strconv"

// ShortMessage is a status or short data, from a user to another or to a group.
// Make one with [NewMessage] or [NewGroupMessage], which cannot leave the content out: the zero [Content] is the emergency status.
type ShortMessage struct {
	From Party // its identity cannot be withheld
	// Address is the sender's own, if that is a TETRAPOL subscriber.
	Address Optional[LongAddress]

	// It has one of To and Group.
	To       Optional[ITSI]
	ToNumber string // the digits of a user behind the gateway To
	Group    Optional[GTSI]

	Content  Content       `form:"required"`
	Security SecurityLevel // at the sender's air interface
	Area     Optional[Area]
}

// NewMessage returns a message from one user to another.
func NewMessage(from, to ITSI, content Content) ShortMessage {
	return ShortMessage{From: Party{ID: from}, To: Some(to), Content: content}
}

// NewGroupMessage returns a message from a user to the members of a group.
func NewGroupMessage(from ITSI, to GTSI, content Content) ShortMessage {
	return ShortMessage{From: Party{ID: from}, Group: Some(to), Content: content}
}

// MessageID names a message that an engine has taken, and is never given out twice.
type MessageID uint64

func (id MessageID) String() string { return "message " + strconv.FormatUint(uint64(id), 10) }

// Outcome is how far a message has come. It says nothing of the air interface: a report from the terminal is another message.
type Outcome uint8

// The outcomes.
const (
	OutcomeAccepted    Outcome = iota // by each SwMI that it was for
	OutcomePartial                    // by some SwMIs of the group, and not by others
	OutcomeUnconfirmed                // a SwMI did not answer in time, and may have it
	OutcomeFailed                     // a link or a SwMI failed; it may have arrived before that
	OutcomeUnknown                    // no such subscriber or group
	OutcomeUnreachable                // the subscriber is not registered, is switched off, or forwards in a loop
	OutcomeNotAllowed                 // by a profile, or from a SwMI that the sender is not in
	OutcomeBarred                     // between two SwMIs
	OutcomeNoRoute
	OutcomeCongestion
	OutcomeTooManyHops
	OutcomeUnsupported // a SwMI lacks the service, as a TETRA network lacks packet data
	OutcomeTooLong     // a SwMI does not take segments; a shorter message would pass
)

var outcomeWords = Words[Outcome]{
	"accepted", "partly accepted", "unconfirmed", "failed", "unknown identity", "unreachable", "not allowed",
	"barred", "no route", "congestion", "too many hops", "not supported", "too long for the peer",
}

func (o Outcome) String() string { return outcomeWords.Name(o) }

// UnmarshalText reads the words of String.
func (o *Outcome) UnmarshalText(text []byte) error { return outcomeWords.Unmarshal("outcome", text, o) }

// MessageReceived brings a message for a user of this SwMI, or for its members of a group.
type MessageReceived struct {
	ShortMessage
	Hops uint8 // 0 if the sender is in this SwMI
}

// MessageOutcome says what became of a message. Each has exactly one.
type MessageOutcome struct {
	Message MessageID
	Outcome Outcome
}

func (MessageReceived) event() {}
func (MessageOutcome) event()  {}

func (e MessageReceived) String() string {
	return sentence("message", e.From.String(), given("", e.Address),
		given("to ", e.To), given("group ", e.Group),
		e.Content.String(), when(e.Hops > 0, "hop "+strconv.Itoa(int(e.Hops))))
}

func (e MessageOutcome) String() string {
	return sentence("message outcome", e.Message.String(), e.Outcome.String())
}
