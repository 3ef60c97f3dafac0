// Package pss1 encodes and decodes the messages of PSS1 (QSIG): the basic call
// of ISO/IEC 11572 and the Facility element of ISO/IEC 11582.
//
// It imports models and codec, and does no I/O.
package pss1

import (
	"fmt"

	"github.com/openisi/isi/models"
)

// Message is a PSS1 message. The elements that the ISI uses have a field each; the others are kept in Other.
type Message struct {
	CallRef CallRef
	Type    MessageType

	SendingComplete bool
	Bearer          models.Optional[Bearer]
	Cause           models.Optional[Cause]
	CallState       models.Optional[CallState]
	Channel         models.Optional[Channel]
	Facilities      []Facility
	Connected       models.Optional[Number]
	Calling         models.Optional[Number]
	Called          models.Optional[Number]
	Restart         models.Optional[RestartClass]
	Transit         models.Optional[TransitCount]

	// Other holds unknown elements, and repeats of those above, in order.
	Other []Element
	// Invalid lists the elements that Decode dropped for their contents.
	Invalid []*Error
	// Body is all that follows the type of a SEGMENT or an escape message, which is not a run of elements.
	Body string
}

// CallRef names a connection on one link.
type CallRef struct {
	Value uint16 // 15 bits; 0 is the global call reference
	// FromDestination is the call reference flag: the sender of the message is not the side that chose the value.
	FromDestination bool
	Form            CallRefForm
}

// MaxCallRef is the largest value of a call reference.
const MaxCallRef = 1<<15 - 1

// CallRefForm is the length of a call reference.
type CallRefForm uint8

// The forms of call reference. PSS1 itself uses two octets or the dummy.
const (
	TwoOctets CallRefForm = iota
	OneOctet
	Dummy
)

// Reply returns the call reference of messages in the other direction.
func (r CallRef) Reply() CallRef {
	r.FromDestination = !r.FromDestination && r.Form != Dummy
	return r
}

// IsGlobal reports whether r stands for all calls, as in RESTART.
func (r CallRef) IsGlobal() bool { return r.Value == 0 && r.Form != Dummy }

func (r CallRef) String() string {
	switch {
	case r.Form == Dummy:
		return "dummy"
	case r.IsGlobal():
		return "global"
	case r.FromDestination:
		return fmt.Sprintf("%d, from the called side", r.Value)
	}
	return fmt.Sprintf("%d, from the calling side", r.Value)
}

// MessageType says what a message is.
type MessageType uint8

// The message types.
const (
	TypeAlerting           MessageType = 0x01
	TypeCallProceeding     MessageType = 0x02
	TypeProgress           MessageType = 0x03
	TypeSetup              MessageType = 0x05
	TypeConnect            MessageType = 0x07
	TypeSetupAcknowledge   MessageType = 0x0d
	TypeConnectAcknowledge MessageType = 0x0f
	TypeDisconnect         MessageType = 0x45
	TypeRestart            MessageType = 0x46
	TypeRelease            MessageType = 0x4d
	TypeRestartAcknowledge MessageType = 0x4e
	TypeReleaseComplete    MessageType = 0x5a
	TypeSegment            MessageType = 0x60
	TypeFacility           MessageType = 0x62
	TypeNotify             MessageType = 0x6e
	TypeStatusEnquiry      MessageType = 0x75
	TypeInformation        MessageType = 0x7b
	TypeStatus             MessageType = 0x7d

	typeEscape MessageType = 0x00
)

var typeNames = [256]string{
	TypeAlerting: "ALERTING", TypeCallProceeding: "CALL PROCEEDING", TypeProgress: "PROGRESS", TypeSetup: "SETUP",
	TypeConnect: "CONNECT", TypeSetupAcknowledge: "SETUP ACKNOWLEDGE", TypeConnectAcknowledge: "CONNECT ACKNOWLEDGE",
	TypeDisconnect: "DISCONNECT", TypeRestart: "RESTART", TypeRelease: "RELEASE",
	TypeRestartAcknowledge: "RESTART ACKNOWLEDGE", TypeReleaseComplete: "RELEASE COMPLETE", TypeSegment: "SEGMENT",
	TypeFacility: "FACILITY", TypeNotify: "NOTIFY", TypeStatusEnquiry: "STATUS ENQUIRY",
	TypeInformation: "INFORMATION", TypeStatus: "STATUS",
}

func (t MessageType) String() string {
	if !t.known() {
		return fmt.Sprintf("message type %#02x", uint8(t))
	}
	return typeNames[t]
}

func (t MessageType) known() bool { return typeNames[t] != "" }

func (t MessageType) hasBody() bool { return t == TypeSegment || t == typeEscape }
