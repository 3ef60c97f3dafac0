package pss1

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/models"
)

const discriminator = 0x08

// ErrHeader marks a message whose protocol discriminator, call reference or type cannot be read. The receiver ignores it.
var ErrHeader = errors.New("unreadable PSS1 header")

// Error is a fault in a message that can be answered.
type Error struct {
	// Value is UnknownMessageType, MandatoryElementMissing or InvalidElementContents.
	Value   CauseValue
	Message MessageType
	Element ElementID // not set for UnknownMessageType
	Err     error     // a *codec.FieldError
}

func (e *Error) Error() string { return e.Message.String() + ": " + e.Err.Error() }

func (e *Error) Unwrap() error { return e.Err }

// Cause returns the cause to answer with. Its diagnostic names the element or the message type.
func (e *Error) Cause() Cause {
	cause := LocalCause(e.Value)
	switch codeset := byte(e.Element.Codeset()); {
	case e.Value == UnknownMessageType:
		cause.Diagnostic = string([]byte{byte(e.Message)})
	case codeset == 0:
		cause.Diagnostic = string([]byte{byte(e.Element)})
	default:
		cause.Diagnostic = string([]byte{shift | codeset, byte(e.Element)})
	}
	return cause
}

// Decode reads a message. An error is one of two kinds:
//
//   - it wraps ErrHeader, and there is no message;
//   - it is an *Error, and the message holds all that could be read: the type
//     is unknown, a mandatory element is missing or invalid, or an unknown one
//     requires comprehension.
//
// An invalid optional element is no error: it is listed in Message.Invalid. Elements that are mandatory in some states only, such
// as the cause in RELEASE, are left to the caller.
func Decode[O codec.Octets](octets O) (Message, error) {
	var m Message
	err := m.decode(string(octets))
	return m, err
}

func (m *Message) decode(s string) error {
	at, err := m.decodeHeader(s)
	if err != nil {
		return err
	}
	var unknown error
	if m.Type.hasBody() {
		m.Body = s[at:]
	} else {
		unknown = m.decodeElements(s, at)
	}
	if !m.Type.known() {
		err := &codec.FieldError{Field: "message type", Bit: 8 * (at - 1), Err: errors.New("unknown")}
		return &Error{Value: UnknownMessageType, Message: m.Type, Err: err}
	}
	id, lacking := m.lacks()
	if !lacking {
		return unknown
	}
	for _, invalid := range m.Invalid {
		if invalid.Element == id {
			return invalid
		}
	}
	return m.fault(MandatoryElementMissing, id, len(s), errors.New("this mandatory element is missing"))
}

func (m *Message) decodeHeader(s string) (length int, err error) {
	switch {
	case s == "":
		return 0, headerFault("protocol discriminator", 0, codec.ErrTruncated)
	case s[0] != discriminator:
		return 0, headerFault("protocol discriminator", 0, fmt.Errorf("%#02x is not 0x08", s[0]))
	case len(s) == 1:
		return 0, headerFault("call reference length", 1, codec.ErrTruncated)
	case s[1] > 2:
		return 0, headerFault("call reference length", 1, fmt.Errorf("%d is more than 2", s[1]))
	}
	typeAt := 2 + int(s[1])
	switch {
	case len(s) < typeAt:
		return 0, headerFault("call reference", 2, codec.ErrTruncated)
	case len(s) == typeAt:
		return 0, headerFault("message type", typeAt, codec.ErrTruncated)
	case s[1] == 0:
		m.CallRef = CallRef{Form: Dummy}
	case s[1] == 1:
		m.CallRef = CallRef{Value: uint16(s[2] & 0x7f), FromDestination: s[2]&0x80 != 0, Form: OneOctet}
	default:
		m.CallRef = CallRef{Value: uint16(s[2]&0x7f)<<8 | uint16(s[3]), FromDestination: s[2]&0x80 != 0}
	}
	m.Type = MessageType(s[typeAt])
	return typeAt + 1, nil
}

// decodeElements reads from the offset at to the end. It returns the fault of the first unknown element that requires comprehension.
func (m *Message) decodeElements(s string, at int) (unknown error) {
	var locked, codeset byte
	for at < len(s) {
		start, octet := at, s[at]
		at++
		if isShift(octet) {
			codeset = octet & shiftCodeset
			if octet&shiftNonLocking == 0 {
				locked = codeset
			}
			continue
		}
		e := Element{ID: ElementID(codeset)<<8 | ElementID(octet), NonLocking: codeset != locked}
		codeset = locked
		if !e.ID.singleOctet() {
			if at == len(s) || int(s[at]) >= len(s)-at {
				m.Invalid = append(m.Invalid, m.fault(InvalidElementContents, e.ID, start, codec.ErrTruncated))
				break
			}
			e.Contents = s[at+1:][:s[at]]
			at += 1 + len(e.Contents)
		}
		taken, err := m.take(e)
		if err != nil {
			m.Invalid = append(m.Invalid, m.fault(InvalidElementContents, e.ID, start, err))
		} else if !taken {
			m.Other = append(m.Other, e)
			if unknown == nil && e.ID.comprehensionRequired() && elementNames[e.ID] == "" {
				unknown = m.fault(MandatoryElementMissing, e.ID, start, errors.New("unknown, and its comprehension is required"))
			}
		}
	}
	return unknown
}

// take stores the element in its field, if it has one that is still free.
func (m *Message) take(e Element) (taken bool, err error) {
	switch e.ID {
	case ElementSendingComplete:
		m.SendingComplete = true
		return true, nil
	case ElementBearer:
		return take(&m.Bearer, e, parseBearer)
	case ElementCause:
		return take(&m.Cause, e, parseCause)
	case ElementCallState:
		return take(&m.CallState, e, parseCallState)
	case ElementChannel:
		return take(&m.Channel, e, parseChannel)
	case ElementFacility:
		f, err := parseFacility(e.Contents)
		if err == nil {
			m.Facilities = append(m.Facilities, f)
		}
		return true, err
	case ElementConnected:
		return take(&m.Connected, e, parseNumber)
	case ElementCalling:
		return take(&m.Calling, e, parseNumber)
	case ElementCalled:
		return take(&m.Called, e, parseNumber)
	case ElementRestart:
		return take(&m.Restart, e, parseRestart)
	case ElementTransit:
		return take(&m.Transit, e, parseTransit)
	}
	return false, nil
}

func take[T any](field *models.Optional[T], e Element, parse func(string) (T, error)) (bool, error) {
	if field.Present {
		return false, nil
	}
	value, err := parse(e.Contents)
	if err == nil {
		*field = models.Some(value)
	}
	return true, err
}

// lacks returns the first mandatory element that the message does not have.
func (m *Message) lacks() (ElementID, bool) {
	restart := m.Type == TypeRestart || m.Type == TypeRestartAcknowledge
	switch {
	case m.Type == TypeSetup && !m.Bearer.Present:
		return ElementBearer, true
	case m.Type == TypeSetup && !m.Channel.Present:
		return ElementChannel, true
	case m.Type == TypeSetup && !m.Called.Present:
		return ElementCalled, true
	case (m.Type == TypeDisconnect || m.Type == TypeStatus) && !m.Cause.Present:
		return ElementCause, true
	case m.Type == TypeStatus && !m.CallState.Present:
		return ElementCallState, true
	case m.Type == TypeFacility && len(m.Facilities) == 0:
		return ElementFacility, true
	case restart && !m.Restart.Present:
		return ElementRestart, true
	case restart && m.Restart.Value == RestartChannels && !m.Channel.Present:
		return ElementChannel, true
	}
	return 0, false
}

func (m *Message) fault(value CauseValue, id ElementID, octet int, err error) *Error {
	located := &codec.FieldError{Field: id.String(), Bit: 8 * octet, Err: err}
	// A field inside the element has counted its bits from the contents.
	if inner := (*codec.FieldError)(nil); errors.As(err, &inner) {
		located = &codec.FieldError{Field: id.String() + ", " + inner.Field, Bit: 8*(octet+2) + inner.Bit, Err: inner.Err}
	}
	return &Error{Value: value, Message: m.Type, Element: id, Err: located}
}

func headerFault(field string, octet int, err error) error {
	return fmt.Errorf("%w: %w", ErrHeader, &codec.FieldError{Field: field, Bit: 8 * octet, Err: err})
}
