package trunk

import (
	"errors"
	"fmt"
	"math"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/session"
)

// pack returns the next invoke, which carries a PDU, if it fits in room octets.
func (a *sessionActor) pack(pdu anf.PDU, room int) (string, error) {
	a.invoke = a.invoke%math.MaxInt16 + 1
	octets, err := anf.Encode(pdu)
	if err != nil {
		return "", err
	}
	protocol, operation := pdu.Protocol(), rose.TetraIsiMessage
	if protocol.Private() {
		operation = a.call.trunk.config.PrivateOperation
	}
	m := rose.Message{Source: protocol.Entity(), Destination: protocol.Entity(), PDU: string(octets)}
	var buffer [lapd.MaxInfo]byte
	apdu := rose.AppendMessageUnder(buffer[:0], operation, a.invoke, m)
	if len(apdu) > room {
		return "", fmt.Errorf("a PDU for %s makes an APDU of %d octets, and its Facility element has room for %d", m.Destination, len(apdu), room)
	}
	return string(apdu), nil
}

// contents is the result of reading the Facility elements of one message.
type contents struct {
	pdus         []session.Load
	answers      string // rejects and errors for the peer, as many as fit in one message
	clear        bool   // the peer wants the call cleared, because one of its invokes is unknown here
	firstRefused bool   // a reject or an error is, or may be, for the first invoke of this end
}

// unpack reads every APDU, and reports each one that is wrong, a reject or an error.
func (a *sessionActor) unpack(facilities []pss1.Facility) (c contents) {
	for _, f := range facilities {
		for rest := f.APDUs; rest != ""; {
			var answer rose.APDU
			var err error
			if answer, rest, err = a.nextAPDU(rest, &c); err == nil {
				continue
			}
			reject, _ := answer.(rose.Reject)
			unknown := reject.Problem == rose.UnrecognizedOperation
			if unknown && f.Interpretation == pss1.DiscardIfUnknown {
				continue
			}
			a.self.ProtocolError(err)
			c.clear = c.clear || unknown && f.Interpretation == pss1.ClearCallIfUnknown
			if answer == nil {
				continue
			}
			if octets := rose.Encode(answer); len(c.answers)+len(octets) <= a.call.trunk.format.room {
				c.answers += string(octets)
			}
		}
	}
	return c
}

// nextAPDU adds the first APDU to the contents. Unless that is a PDU, it returns an error, and the answer if one is due.
func (a *sessionActor) nextAPDU(octets string, c *contents) (answer rose.APDU, rest string, err error) {
	apdu, rest, err := rose.Decode(octets)
	if err != nil {
		return rejection(err), rest, err
	}
	switch apdu := apdu.(type) {
	case rose.Invoke:
		answer, err = a.perform(apdu, c)
		return answer, rest, err
	case rose.Reject:
		c.firstRefused = c.firstRefused || apdu.ID.Or(1) == 1 // it has no number if the peer could not read that far
	case rose.ReturnError:
		c.firstRefused = c.firstRefused || apdu.ID == 1
	case rose.ReturnResult: // tetraIsiMessage has none
		answer = rose.Invoke{ID: apdu.ID}.Reject(rose.ResultUnexpected)
	}
	return answer, rest, fmt.Errorf("the peer sent %s", apdu)
}

// perform follows EN 300 392-9 clause 11.1: a reject for a bad invoke or a
// missing entity, and an error for a bad PDU.
func (a *sessionActor) perform(invoke rose.Invoke, c *contents) (answer rose.APDU, err error) {
	private := a.call.trunk.config.PrivateOperation
	operation := rose.TetraIsiMessage
	if invoke.Operation == private {
		operation = private
	}
	m, err := invoke.MessageUnder(operation)
	if err != nil {
		return rejection(err), err
	}
	protocol, ok := catalogue.For(m.Destination, operation == private)
	if !ok || !a.serves(protocol) {
		err = fmt.Errorf("a PDU for %s, which this SwMI does not have on such a session", m.Destination)
		return invoke.Reject(rose.UnrecognizedOperation), err
	}
	pdu, err := protocol.Decode([]byte(m.PDU))
	if err != nil {
		return rose.ReturnError{ID: invoke.ID, Code: rose.InvalidInfoElement}, err
	}
	a.fixEntity(pdu)
	c.pdus = append(c.pdus, session.Load{PDU: pdu})
	return nil, nil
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
