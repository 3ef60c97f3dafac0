package transaction

import (
	"slices"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// Behaviour is what one transaction does. Its methods run in its actor, one at a
// time, and never block. It must come to [Transaction.Stop] by a timer of its
// own if its peer falls silent.
type Behaviour interface {
	// Start runs first. If a peer began the transaction, Received follows.
	Start(t *Transaction)
	// Received brings a PDU. With last set, the leg has ended.
	Received(from *Leg, pdu anf.PDU, last bool)
	// Lost says that a leg has ended without a PDU, or could not be opened.
	Lost(leg *Leg)
	// End runs last: after Stop, a panic or the closing of the engine. It may
	// close legs with a last PDU; the others are then closed without one.
	End()
}

// Transaction is a behaviour's handle on its actor. But for Post, its methods
// are for the behaviour alone.
type Transaction struct {
	host      *Host
	behaviour Behaviour
	by        models.MNI // who began it
	first     anf.PDU    // if it began with a connection
	legs      []*Leg     // those that have not ended
	self      *shell.Actor

	// Guarded by the host.
	serial  uint64
	address shell.Address[func()]
}

// Actor returns the actor, for [shell.Run], timers and the log.
func (t *Transaction) Actor() *shell.Actor { return t.self }

// Post runs f in the actor, unless that ends first. Any goroutine may call it.
func (t *Transaction) Post(f func()) {
	t.host.mu.Lock()
	defer t.host.mu.Unlock()
	t.address.Send(f)
}

// Stop ends the transaction once the present message is done.
func (t *Transaction) Stop() { t.self.Stop() }

// Open starts a connection whose SETUP carries the PDU. One to this SwMI stays
// within the engine. A failure, barring included, comes later as [Behaviour.Lost].
func (t *Transaction) Open(peer models.MNI, first anf.PDU) *Leg {
	h, leg := t.host, &Leg{Peer: peer, owner: t}
	t.legs = append(t.legs, leg)
	user := (*listener)(leg)
	if peer == h.config.System.SwMI {
		far := h.Connected(peer, inward{user}, first)
		if _, refused := far.(trunk.Refusal); !refused {
			leg.wire = inward{far}
		}
	} else if !h.config.Bars(peer, h.services[first.Protocol().Entity()].Feature) {
		leg.wire = h.config.Connect(peer, first, user)
	}
	if leg.wire == nil {
		leg.wire = inward{trunk.Refusal(0)}
		user.Cleared(0)
	}
	return leg
}

// Leg is one of a transaction's connections. Its methods are for the behaviour
// alone, and do nothing once the leg has ended.
type Leg struct {
	Peer  models.MNI
	Cause pss1.CauseValue // once it is lost: see [trunk.ConnectionUser]
	owner *Transaction
	wire  trunk.Connection
}

// Send sends a PDU, after those before it.
func (l *Leg) Send(pdu anf.PDU) {
	if l.open() {
		l.wire.Send(pdu)
	}
}

// Finish sends a last PDU, and releases the connection. Nothing more is heard from it.
func (l *Leg) Finish(last anf.PDU) { l.close(last) }

// Close releases the connection after all that was sent. Nothing more is heard from it.
func (l *Leg) Close() { l.close(nil) }

// Clear is Close with a cause, which the far end finds in [Leg.Cause].
func (l *Leg) Clear(cause pss1.CauseValue) {
	if l.open() {
		l.forget()
		l.wire.Clear(cause)
	}
}

func (l *Leg) close(last anf.PDU) {
	if l.open() {
		l.forget()
		l.wire.Close(last)
	}
}

func (l *Leg) open() bool { return slices.Contains(l.owner.legs, l) }

func (l *Leg) forget() {
	l.owner.legs = slices.DeleteFunc(l.owner.legs, func(other *Leg) bool { return other == l })
}

// listener is a leg as its connection sees it.
type listener Leg

func (l *listener) Delivered(pdu anf.PDU, last bool) {
	l.post(last, func(leg *Leg) { l.owner.behaviour.Received(leg, pdu, last) })
}

func (l *listener) Cleared(cause pss1.CauseValue) {
	l.post(true, func(leg *Leg) {
		leg.Cause = cause
		l.owner.behaviour.Lost(leg)
	})
}

func (l *listener) post(ends bool, tell func(*Leg)) {
	l.owner.Post(func() {
		if leg := (*Leg)(l); leg.open() {
			if ends {
				leg.forget()
			}
			tell(leg)
		}
	})
}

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

// actor is a transaction as the shell sees it.
type actor Transaction

func (a *actor) Start(self *shell.Actor, _ shell.Address[func()]) {
	a.self = self
	incoming := slices.Clone(a.legs)
	a.behaviour.Start((*Transaction)(a))
	for _, leg := range incoming {
		a.behaviour.Received(leg, a.first, false)
	}
}

func (a *actor) Receive(f func()) { f() }

func (a *actor) End(error) {
	a.self.Guard(a.behaviour.End)
	for len(a.legs) > 0 {
		a.legs[0].Close()
	}
	a.host.ended((*Transaction)(a))
}
