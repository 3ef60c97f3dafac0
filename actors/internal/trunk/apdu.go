package trunk

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/models"
)

// pack returns the invoke that carries a load, if it fits in room octets.
func pack(load session.Load, private rose.Code, id rose.InvokeID, room int) (string, error) {
	octets, err := anf.Encode(load.PDU)
	if err != nil {
		return "", err
	}
	protocol, operation := load.PDU.Protocol(), rose.TetraIsiMessage
	if protocol.Private() {
		operation = private
	}
	m := rose.Message{Source: protocol.Entity(), Destination: protocol.Entity(), PDU: string(octets)}
	var buffer [lapd.MaxInfo]byte
	apdu := rose.AppendMessageUnder(buffer[:0], operation, id, m)
	if len(apdu) > room {
		return "", fmt.Errorf("a PDU for %s makes an APDU of %d octets, and its Facility element has room for %d", m.Destination, len(apdu), room)
	}
	return string(apdu), nil
}

// performer returns the PDU of an invoke, or else an error and the answer for the peer.
type performer func(invoke rose.Invoke, private rose.Code) (session.Load, rose.APDU, error)

// contents is the result of reading the Facility elements of one message.
type contents struct {
	pdus    []session.Load
	answers string                           // rejects and errors for the peer, as many as fit in one message
	clear   bool                             // the peer wants the call cleared, because one of its invokes is unknown here
	refused []models.Optional[rose.InvokeID] // this end's invokes that the peer answered with a reject or an error
}

// peerRefusal is a reject or an error from the peer.
type peerRefusal struct {
	apdu rose.APDU
	of   models.Optional[rose.InvokeID] // absent if the peer could not read that far
}

func (c peerRefusal) Error() string { return "the peer sent " + c.apdu.String() }

// unpack reads every APDU, and reports each one that is wrong, a reject or an error.
func unpack(facilities []pss1.Facility, perform performer, private rose.Code, room int, report func(error)) (c contents) {
	for _, f := range facilities {
		for rest := f.APDUs; rest != ""; {
			var pdu session.Load
			var answer rose.APDU
			var err error
			if pdu, answer, rest, err = nextAPDU(rest, perform, private); err == nil {
				c.pdus = append(c.pdus, pdu)
				continue
			}
			reject, _ := answer.(rose.Reject)
			unknown := reject.Problem == rose.UnrecognizedOperation
			if unknown && f.Interpretation == pss1.DiscardIfUnknown {
				continue
			}
			report(err)
			if refusal, ok := errors.AsType[peerRefusal](err); ok {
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
func nextAPDU(octets string, perform performer, private rose.Code) (pdu session.Load, answer rose.APDU, rest string, err error) {
	apdu, rest, err := rose.Decode(octets)
	if err != nil {
		return pdu, rejection(err), rest, err
	}
	switch a := apdu.(type) {
	case rose.Invoke:
		pdu, answer, err = perform(a, private)
		return pdu, answer, rest, err
	case rose.Reject:
		return pdu, nil, rest, peerRefusal{a, a.ID}
	case rose.ReturnError:
		return pdu, nil, rest, peerRefusal{a, models.Some(a.ID)}
	case rose.ReturnResult: // tetraIsiMessage has none
		answer = rose.Invoke{ID: a.ID}.Reject(rose.ResultUnexpected)
	}
	return pdu, answer, rest, fmt.Errorf("the peer sent %s", apdu)
}

// perform follows EN 300 392-9 clause 11.1: a reject for a bad invoke or a
// missing entity, and an error for a bad PDU.
func (a *sessionActor) perform(invoke rose.Invoke, private rose.Code) (none session.Load, answer rose.APDU, err error) {
	operation := rose.TetraIsiMessage
	if invoke.Operation == private {
		operation = private
	}
	m, err := invoke.MessageUnder(operation)
	if err != nil {
		return none, rejection(err), err
	}
	protocol, ok := catalogue.For(m.Destination, operation == private)
	if !ok || !a.serves(protocol) {
		err = fmt.Errorf("a PDU for %s, which this SwMI does not have on such a session", m.Destination)
		return none, invoke.Reject(rose.UnrecognizedOperation), err
	}
	pdu, err := protocol.Decode([]byte(m.PDU))
	if err != nil {
		return none, rose.ReturnError{ID: invoke.ID, Code: rose.InvalidInfoElement}, err
	}
	a.fixEntity(pdu)
	return session.Load{PDU: pdu}, nil, nil
}

// serves reports whether a protocol belongs on the session, so that no user gets another ANF's PDUs.
func (a *sessionActor) serves(p *anf.Protocol) bool {
	return !a.call.trunk.plain() && p.CallIndependent() == a.call.independent && (a.entity == 0 || a.entity == hostOf(p))
}

func (a *sessionActor) fixEntity(pdu anf.PDU) {
	if a.entity == 0 && pdu != nil {
		a.entity = hostOf(pdu.Protocol())
	}
}

// hostOf returns the entity whose sessions a protocol travels on.
func hostOf(p *anf.Protocol) rose.Entity {
	if p.Entity() == rose.SupplementaryServices {
		return rose.GroupCall
	}
	return p.Entity()
}

func rejection(err error) rose.APDU {
	if broken, ok := errors.AsType[*rose.DecodeError](err); ok && broken.Answer.Present {
		return broken.Answer.Value
	}
	return nil
}
