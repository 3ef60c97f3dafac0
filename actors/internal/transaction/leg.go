package transaction

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// maxOutbox bounds what waits on one leg: the segments of four of the longest PDUs.
const maxOutbox = 4 * isisds.MaxPrivate / isisds.MaxPart

// Leg is one of a transaction's connections. Its methods are for the behaviour
// alone, and do nothing once the leg has ended.
//
// A PDU of package isisds may be as long as [isisds.Split] allows: the leg sends
// it in segments, and the far behaviour receives it whole. Those that
// [isisds.IsPaced] names wait for their turn, and all that follows waits behind them.
type Leg struct {
	Peer  models.MNI
	Cause pss1.CauseValue // once it is lost: see [trunk.ConnectionUser]
	owner *Transaction
	wire  trunk.Connection // nil until the first PDU goes

	outbox           []anf.PDU
	paced            bool // the pacer knows of it
	turns, unreceipt int  // given and not yet used; used and not yet over
	joiner           *joiner
}

// Send sends a PDU, after those before it. If it cannot, the leg is lost.
func (l *Leg) Send(pdu anf.PDU) {
	if !l.open() {
		return
	}
	parts, err := l.split(pdu)
	pacer, rank := &l.owner.host.pacer, models.DataRoutine
	if bulk, ok := pdu.(isisds.Bulk); ok {
		rank = bulk.Rank()
	}
	switch paced := err == nil && l.waitsForTurn(parts[0]); {
	case err != nil:
		l.owner.self.ProtocolError(fmt.Errorf("cannot send a PDU: %w", err))
		l.fail(pss1.TemporaryFailure)
		return
	case len(l.outbox)+len(parts) > maxOutbox, paced && l.wire == nil && pacer.congested(l.Peer, rank):
		l.fail(pss1.Congestion)
		return
	case paced:
		l.paced = true
		pacer.ask(l, rank, len(parts))
	}
	l.outbox = append(l.outbox, parts...)
	l.pump()
}

// Finish sends all that waits and a last PDU, out of turn, and releases the
// connection. Nothing more is heard from it.
func (l *Leg) Finish(last anf.PDU) {
	if l.open() && last != nil {
		parts, err := l.split(last)
		if err != nil {
			parts = []anf.PDU{last} // which the trunk reports
		}
		for _, pdu := range append(l.outbox, parts[:len(parts)-1]...) {
			l.transmit(pdu)
		}
		last = parts[len(parts)-1]
	}
	l.release(func() { l.wire.Close(last) })
}

// Close releases the connection after all that was sent, but for what still
// waits for its turn. Nothing more is heard from it.
func (l *Leg) Close() { l.Finish(nil) }

// Clear is Close with a cause, which the far end finds in [Leg.Cause].
func (l *Leg) Clear(cause pss1.CauseValue) { l.release(func() { l.wire.Clear(cause) }) }

func (l *Leg) release(how func()) {
	if l.open() {
		if l.forget(); l.wire != nil {
			how()
		}
	}
}

// fail ends the leg for both of its ends.
func (l *Leg) fail(cause pss1.CauseValue) {
	if l.wire != nil {
		l.wire.Clear(cause)
	}
	l.wire, l.outbox = nowhere, nil
	(*listener)(l).Cleared(cause)
}

func (l *Leg) foreign() bool { return l.Peer != l.owner.host.config.System.SwMI }

func (l *Leg) waitsForTurn(pdu anf.PDU) bool { return l.foreign() && isisds.IsPaced(pdu) }

func (l *Leg) split(pdu anf.PDU) ([]anf.PDU, error) {
	if l.foreign() && pdu.Protocol().Entity() == rose.ShortData {
		return isisds.Split(pdu)
	}
	return []anf.PDU{pdu}, nil
}

func (l *Leg) takeTurn() {
	l.turns++
	l.pump()
}

func (l *Leg) pump() {
	for len(l.outbox) > 0 {
		next := l.outbox[0]
		if l.waitsForTurn(next) {
			if l.turns == 0 {
				return
			}
			l.turns--
			l.unreceipt++
		}
		l.outbox = l.outbox[1:]
		l.transmit(next)
	}
}

// transmit opens the connection with its first PDU.
func (l *Leg) transmit(pdu anf.PDU) {
	h, user := l.owner.host, (*listener)(l)
	switch {
	case l.wire != nil:
		l.wire.Send(pdu)
		return
	case l.foreign():
		l.wire = h.config.Connect(l.Peer, pdu, user)
	default:
		far := h.Connected(l.Peer, inward{user}, pdu)
		if _, refused := far.(trunk.Refusal); !refused {
			l.wire = inward{far}
		}
	}
	if l.wire == nil {
		l.fail(0)
	}
}

func (l *Leg) open() bool { return slices.Contains(l.owner.legs, l) }

func (l *Leg) forget() {
	l.owner.legs = slices.DeleteFunc(l.owner.legs, func(other *Leg) bool { return other == l })
	if l.outbox = nil; l.paced {
		l.owner.host.pacer.leave(l)
	}
}

// nowhere is the wire of a leg that has failed, until its behaviour has been told.
var nowhere = inward{trunk.Refusal(0)}

// inward is a connection that stays within the engine.
type inward struct{ far trunk.ConnectionUser }

func (w inward) Send(pdu anf.PDU) { w.far.Delivered(pdu, false) }

func (w inward) Clear(cause pss1.CauseValue) { w.far.Cleared(cause) }

func (w inward) Close(last anf.PDU) {
	if last != nil {
		w.far.Delivered(last, true)
	} else {
		w.far.Cleared(pss1.NormalClearing)
	}
}
