package trunk

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// pack returns the invoke that carries a PDU, if it fits in room octets.
func pack(pdu isigc.PDU, private rose.Code, id rose.InvokeID, room int) (string, error) {
	if pdu == nil {
		return "", errors.New("it is nil")
	}
	octets, err := isigc.Encode(pdu)
	if err != nil {
		return "", err
	}
	var buffer [lapd.MaxInfo]byte
	protocol, operation := isigc.ProtocolOf(pdu), rose.TetraIsiMessage
	if protocol.Private() {
		operation = private
	}
	apdu := rose.AppendMessageUnder(buffer[:0], operation, id, rose.Message{Source: protocol.Entity(), Destination: protocol.Entity(), PDU: string(octets)})
	if len(apdu) > room {
		return "", fmt.Errorf("%s makes an APDU of %d octets, and its message has room for %d", pdu.Type(), len(apdu), room)
	}
	return string(apdu), nil
}

// contents is what the Facility elements of one message come to.
type contents struct {
	pdus    []isigc.PDU
	answers string                           // rejects and errors for the peer, as many as fit in one message
	clear   bool                             // the peer wants the call cleared, as an invoke of its is unknown here
	refused []models.Optional[rose.InvokeID] // this end's invokes that drew a reject or an error
}

// complaint is a reject or an error from the peer.
type complaint struct {
	apdu rose.APDU
	of   models.Optional[rose.InvokeID] // absent if the peer could not read that far
}

func (c complaint) Error() string { return "the peer sent " + c.apdu.String() }

// unpack reads every APDU, and reports each that is wrong or is itself a complaint.
func unpack(facilities []pss1.Facility, private rose.Code, room int, report func(error)) (c contents) {
	for _, f := range facilities {
		for rest := f.APDUs; rest != ""; {
			var pdu isigc.PDU
			var answer rose.APDU
			var err error
			if pdu, answer, rest, err = nextAPDU(rest, private); err == nil {
				c.pdus = append(c.pdus, pdu)
				continue
			}
			reject, _ := answer.(rose.Reject)
			unknown := reject.Problem == rose.UnrecognizedOperation
			if unknown && f.Interpretation == pss1.DiscardIfUnknown {
				continue
			}
			report(err)
			if refusal, ok := errors.AsType[complaint](err); ok {
				c.refused = append(c.refused, refusal.of)
			}
			c.clear = c.clear || unknown && f.Interpretation == pss1.ClearCallIfUnknown
			if answer == nil {
				continue
			}
			if octets := rose.Encode(answer); len(c.answers)+len(octets) <= room {
				c.answers += string(octets)
			}
		}
	}
	return c
}

// nextAPDU returns the first APDU's PDU, or else an error and the answer, if one is due.
func nextAPDU(octets string, private rose.Code) (pdu isigc.PDU, answer rose.APDU, rest string, err error) {
	apdu, rest, err := rose.Decode(octets)
	if err != nil {
		return nil, rejection(err), rest, err
	}
	switch a := apdu.(type) {
	case rose.Invoke:
		pdu, answer, err = perform(a, private)
		return pdu, answer, rest, err
	case rose.Reject:
		return nil, nil, rest, complaint{a, a.ID}
	case rose.ReturnError:
		return nil, nil, rest, complaint{a, models.Some(a.ID)}
	case rose.ReturnResult: // tetraIsiMessage has none
		answer = rose.Invoke{ID: a.ID}.Reject(rose.ResultUnexpected)
	}
	return nil, answer, rest, fmt.Errorf("the peer sent %s", apdu)
}

// perform follows EN 300 392-9 clause 11.1: a reject for a bad invoke or a
// missing entity, and an error for a bad PDU.
func perform(invoke rose.Invoke, private rose.Code) (isigc.PDU, rose.APDU, error) {
	operation := rose.TetraIsiMessage
	if invoke.Operation == private {
		operation = private
	}
	m, err := invoke.MessageUnder(operation)
	if err != nil {
		return nil, rejection(err), err
	}
	protocol, ok := isigc.ProtocolFor(m.Destination, operation == private)
	if !ok {
		return nil, invoke.Reject(rose.UnrecognizedOperation), fmt.Errorf("a PDU for %s, which this SwMI does not have", m.Destination)
	}
	pdu, err := protocol.Decode([]byte(m.PDU))
	if err != nil {
		return nil, rose.ReturnError{ID: invoke.ID, Code: rose.InvalidInfoElement}, err
	}
	return pdu, nil, nil
}

func rejection(err error) rose.APDU {
	if broken, ok := errors.AsType[*rose.DecodeError](err); ok && broken.Answer.Present {
		return broken.Answer.Value
	}
	return nil
}
