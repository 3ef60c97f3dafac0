package actors

import (
	"context"
	"fmt"
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The transport of supplementary services (EN 300 392-3-13, 6.6.8). It has no
// state, so it passes the tables by.

// maxSupplementary is the octets that fit in any PSS1 message after SETUP,
// whatever the length of the SwMI's number.
const maxSupplementary = 192

// SendSupplementary sends the PDUs of supplementary services on the sessions of
// a call, in its set-up or connected. [models.SupplementaryReceived] follows at the receiver.
//
// From a SwMI that takes part they go to the controlling SwMI, and to must be 0.
// From the controlling SwMI they go to the SwMI named or, with 0, to all the
// others. Nothing is sent to a SwMI that has no session in the call,
// or with which they are barred.
//
// The PDUs, with 5 bits and 11 more for each, must fit in 192 octets.
func (e *Engine) SendSupplementary(ctx context.Context, to models.MNI, s models.Supplementary) error {
	pdu := isigc.Supplementary{ToUsers: s.ToUsers, PDUs: models.ListOf(s.PDUs...)}
	switch octets, err := isigc.Encode(pdu); {
	case err != nil:
		return fmt.Errorf("%w: %w", ErrInvalid, err)
	case len(octets) > maxSupplementary:
		return fmt.Errorf("%w: the SS PDUs make %d octets, and a message takes %d; send them apart", ErrInvalid, len(octets), maxSupplementary)
	}
	p := Participating
	if controller := e.seats.of(Controlling, s.Group); controller != nil || to != 0 {
		p = Controlling
	}
	data := about(to)
	data.PDU = pdu
	return e.send(ctx, p, s.Group, message(groupcall.SignalOf(pdu), data))
}

// supplementary passes on an envelope's Supplementary, if it has one, to the
// application or to the receivers. It returns what is left for the tables, if anything is.
func (h *host) supplementary(e envelope, group models.GTSI, receivers func(models.MNI) []*port) (envelope, bool) {
	pdu, ok := e.Data.PDU.(isigc.Supplementary)
	switch {
	case !ok:
		return e, true
	case e.from == nil:
		for _, p := range receivers(e.Data.Session.Peer) {
			if h.engine.mayCarry(p.peer, pdu) == nil {
				p.wire.Send(pdu)
			}
		}
	case slices.Contains(h.ports, e.from) && h.engine.mayCarry(e.from.peer, pdu) == nil:
		h.engine.tell(group, models.SupplementaryReceived{
			Supplementary: models.Supplementary{Group: group, ToUsers: pdu.ToUsers, PDUs: pdu.PDUs.Slice()}, From: e.from.peer,
		})
	}
	return envelope{from: e.from, Message: groupcall.Message{Signal: groupcall.SessionLost}}, e.Data.Closes
}

// receivers returns one session of a SwMI or, for 0, of each but this one. When
// set-ups collide a SwMI has two, and the older is the one that stays.
func (c *controllerActor) receivers(to models.MNI) (ports []*port) {
	for _, p := range c.ports {
		wanted := p.peer == to || to == 0 && p.peer != c.engine.config.MNI
		if wanted && !p.aside && !slices.ContainsFunc(ports, func(q *port) bool { return q.peer == p.peer }) {
			ports = append(ports, p)
		}
	}
	return ports
}

// receivers returns the session of the connected call, or else the oldest.
func (m *memberActor) receivers(models.MNI) []*port {
	if m.listening != nil {
		return []*port{m.listening}
	}
	return m.ports[:min(1, len(m.ports))]
}
