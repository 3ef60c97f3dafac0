package rose

import (
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/ber"
	"github.com/openisi/isi/models"
)

// TetraIsiMessage is the operation that carries every ISI PDU, 0.4.0.392.0.
const TetraIsiMessage Code = "\x06\x05\x04\x00\x83\x08\x00"

// PrivateIsiMessage is the default code of the operation that carries the PDUs whose layouts are this project's own,
// 1.3.6.1.4.1.32473.392.0. Its argument is that of tetraIsiMessage. A foreign peer rejects it, and cannot misread it.
const PrivateIsiMessage Code = "\x06\x0b\x2b\x06\x01\x04\x01\x81\xfd\x59\x83\x08\x00"

// The errors of tetraIsiMessage. EN 300 392-9 clause 11.1 names them, but their codes are this project's own:
// 1.3.6.1.4.1.32473.392.1.n, which a foreign peer rejects as unrecognized and cannot take for another error.
const (
	RequestNotSupported Code = errorArc + "\x01"
	IncompleteTetraPDU  Code = errorArc + "\x02"
	InvalidInfoElement  Code = errorArc + "\x03"
	Unspecified         Code = errorArc + "\x04"

	errorArc = "\x06\x0c\x2b\x06\x01\x04\x01\x81\xfd\x59\x83\x08\x01"
)

var codeNames = map[Code]string{
	TetraIsiMessage:     "tetraIsiMessage",
	PrivateIsiMessage:   "privateIsiMessage",
	RequestNotSupported: "requestNotSupported",
	IncompleteTetraPDU:  "incompleteTetraPdu",
	InvalidInfoElement:  "invalidInfoElement",
	Unspecified:         "unspecified",
}

// Entity is the part of a SwMI that sends or receives a Message.
type Entity uint8

// The entities.
const (
	SupplementaryServices Entity = iota + 1
	MobilityManagement
	IndividualCall
	GroupCall
	ShortData
	CallUnrelatedSignalling
)

var entityWords = models.Words[Entity]{
	SupplementaryServices: "ANF-ISISS", MobilityManagement: "ANF-ISIMM", IndividualCall: "ANF-ISIIC",
	GroupCall: "ANF-ISIGC", ShortData: "ANF-ISISDS", CallUnrelatedSignalling: "call unrelated signalling",
}

func (e Entity) String() string { return entityWords.Name(e) }

// Message is the argument of tetraIsiMessage.
type Message struct {
	Source, Destination Entity
	PDU                 string
	Extension           string // one BER element, or nothing
}

const (
	tagSource      = 0x80
	tagDestination = 0x81
	tagPDU         = 0x82
)

// Invoke returns the APDU that carries the message.
func (m Message) Invoke(id InvokeID) Invoke {
	var buffer [128]byte
	return Invoke{ID: id, Operation: TetraIsiMessage, Argument: string(m.appendTo(buffer[:0]))}
}

// AppendMessage adds the octets of m.Invoke(id) to dst, without building the APDU.
func AppendMessage(dst []byte, id InvokeID, m Message) []byte {
	return AppendMessageUnder(dst, TetraIsiMessage, id, m)
}

// AppendMessageUnder is AppendMessage for any operation with the same argument.
func AppendMessageUnder(dst []byte, operation Code, id InvokeID, m Message) []byte {
	dst, mark := ber.Begin(dst, tagInvoke)
	dst = ber.AppendInt(dst, ber.Integer, int32(id))
	dst = append(dst, operation...)
	return ber.End(m.appendTo(dst), mark)
}

func (m Message) appendTo(dst []byte) []byte {
	dst, mark := ber.Begin(dst, ber.Sequence)
	dst = ber.AppendInt(dst, tagSource, int32(m.Source))
	dst = ber.AppendInt(dst, tagDestination, int32(m.Destination))
	dst = ber.Append(dst, tagPDU, m.PDU)
	return ber.End(append(dst, m.Extension...), mark)
}

// Message reads the argument of a tetraIsiMessage invoke. An error is a *DecodeError whose answer is UnrecognizedOperation or
// MistypedArgument, and whose bit counts from the start of the argument.
func (i Invoke) Message() (Message, error) { return i.MessageUnder(TetraIsiMessage) }

// MessageUnder is Message for any operation with the same argument.
func (i Invoke) MessageUnder(operation Code) (Message, error) {
	if i.Operation != operation {
		err := &codec.FieldError{Field: "argument", Err: fmt.Errorf("operation %v is not %v", i.Operation, operation)}
		return Message{}, &DecodeError{Answer: models.Some(i.Reject(UnrecognizedOperation)), Err: err}
	}
	outer := ber.NewReader(i.Argument)
	r := outer.Expect("argument", ber.Sequence).Open()
	m := Message{
		Source:      readEntity(&r, "source entity", tagSource),
		Destination: readEntity(&r, "destination entity", tagDestination),
		PDU:         r.Octets("TETRA message", tagPDU),
		Extension:   r.Optional("extension"),
	}
	outer.Close("argument", &r)
	if err := outer.Err(); err != nil {
		return Message{}, &DecodeError{Answer: models.Some(i.Reject(MistypedArgument)), Err: err}
	}
	return m, nil
}

func readEntity(r *ber.Reader, field string, tag byte) Entity {
	n := r.Int(field, tag)
	if n != int32(Entity(n)) {
		r.Fail(field, fmt.Errorf("%d is out of range", n))
	}
	return Entity(n)
}
