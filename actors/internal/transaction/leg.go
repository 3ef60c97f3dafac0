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

// Leg is one of a transaction's connections. Only the behaviour may call its
// methods, and they do nothing once the leg has ended.
//
// A PDU of package isisds may be as long as [isisds.Split] allows: the leg sends
// it in segments, and the far behaviour receives it whole. Those that
// [isisds.IsPaced] names wait for their turn, and all that follows waits behind them.
type Leg struct {
	Peer  models.MNI
	Cause pss1.CauseValue // once it is lost: see [trunk.ConnectionUser]
	owner *Transaction
	wire  trunk.Connection // nil until the first PDU goes

	outbox []anf.PDU // its first PDU waits for a turn
	pacer  *pacer    // nil until the leg has sent a paced PDU
	joiner *joiner
}

// Send sends a PDU, after those before it. If it cannot, the leg is lost.
func (l *Leg) Send(pdu anf.PDU) {
	if !l.open() {
		return
	}
	parts, err := l.split(pdu)
	switch {
	case err != nil:
		l.owner.self.ProtocolError(fmt.Errorf("cannot send a PDU: %w", err))
		l.fail(pss1.TemporaryFailure)
	case len(l.outbox)+len(parts) > maxOutbox, l.isPaced(parts[0]) && !l.askForTurns(pdu, len(parts)):
		l.fail(pss1.Congestion)
	default:
		l.outbox = append(l.outbox, parts...)
		l.sendUnpaced()
	}
}

func (l *Leg) askForTurns(pdu anf.PDU, n int) bool {
	rank := models.DataRoutine
	if bulk, ok := pdu.(isisds.Bulk); ok {
		rank = min(bulk.Rank(), models.DataFlash) // a PDU that is passed on may have the reserved value
	}
	l.pacer = l.owner.host.pacerTo(l.Peer)
	return l.pacer.offer(l, rank, n)
}

// Finish sends all waiting PDUs and a last one, without waiting for turns, and releases
// the connection. The behaviour receives nothing more from the leg.
func (l *Leg) Finish(last anf.PDU) {
	if l.open() && last != nil {
		parts, err := l.split(last)
		if err != nil {
			parts = []anf.PDU{last} // the trunk reports the error
		}
		for _, pdu := range append(l.outbox, parts[:len(parts)-1]...) {
			l.transmit(pdu)
		}
		last = parts[len(parts)-1]
	}
	l.release(func() { l.wire.Close(last) })
}

// Close releases the connection after the PDUs that were sent, and drops those that
// still wait for a turn. The behaviour receives nothing more from the leg.
func (l *Leg) Close() { l.Finish(nil) }

// Clear is Close with a cause, which the far end finds in [Leg.Cause].
func (l *Leg) Clear(cause pss1.CauseValue) { l.release(func() { l.wire.Clear(cause) }) }

func (l *Leg) release(how func()) {
	connected := l.open() && l.wire != nil
	l.forget()
	if connected {
		how()
	}
}

// fail ends the leg for both of its ends.
func (l *Leg) fail(cause pss1.CauseValue) {
	if l.wire != nil {
		l.wire.Clear(cause)
	}
	l.wire = deadWire
	l.outbox = nil
	(*legUser)(l).Cleared(cause)
}

func (l *Leg) foreign() bool { return l.Peer != l.owner.host.config.System.SwMI }

func (l *Leg) isPaced(pdu anf.PDU) bool { return l.foreign() && isisds.IsPaced(pdu) }

func (l *Leg) split(pdu anf.PDU) ([]anf.PDU, error) {
	if l.foreign() && pdu.Protocol().Entity() == rose.ShortData {
		return isisds.Split(pdu)
	}
	return []anf.PDU{pdu}, nil
}

func (l *Leg) takeTurn() {
	if len(l.outbox) > 0 { // it is empty if the leg has ended meanwhile
		l.sendNext()
		l.sendUnpaced()
	}
}

func (l *Leg) sendUnpaced() {
	for len(l.outbox) > 0 && !l.isPaced(l.outbox[0]) {
		l.sendNext()
	}
}

func (l *Leg) sendNext() {
	next := l.outbox[0]
	l.outbox = l.outbox[1:]
	l.transmit(next)
}

// transmit opens the connection with its first PDU.
func (l *Leg) transmit(pdu anf.PDU) {
	h := l.owner.host
	user := (*legUser)(l)
	switch {
	case l.wire != nil:
		l.wire.Send(pdu)
		return
	case l.foreign():
		l.wire = h.config.Connect(l.Peer, pdu, user)
	default:
		far := h.Connected(l.Peer, loopback{user}, pdu)
		if _, refused := far.(trunk.Refusal); !refused {
			l.wire = loopback{far}
		}
	}
	if l.wire == nil {
		l.fail(0)
	}
}

func (l *Leg) open() bool { return slices.Contains(l.owner.legs, l) }

func (l *Leg) forget() {
	l.outbox = nil
	if remove(&l.owner.legs, l) && l.pacer != nil {
		l.pacer.leave(l)
	}
}

// deadWire is the wire of a leg that has failed, until its behaviour has been told.
var deadWire = loopback{trunk.Refusal(0)}

// loopback is a connection that stays within the engine.
type loopback struct{ far trunk.ConnectionUser }

func (w loopback) Send(pdu anf.PDU) { w.far.Delivered(pdu, false) }

func (w loopback) Clear(cause pss1.CauseValue) { w.far.Cleared(cause) }

func (w loopback) Close(last anf.PDU) {
	if last != nil {
		w.far.Delivered(last, true)
	} else {
		w.far.Cleared(pss1.NormalClearing)
	}
}
