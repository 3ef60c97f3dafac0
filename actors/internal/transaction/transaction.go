package transaction

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// Behaviour is what one transaction does. Its methods run in its actor, one at a
// time, and never block. If its peer falls silent, a timer of its own must
// lead it to [Transaction.Stop].
type Behaviour interface {
	// Start runs first. If a peer began the transaction, Received follows.
	Start(t *Transaction)
	// Received brings a PDU. With last set, the leg has ended.
	Received(from *Leg, pdu anf.PDU, last bool)
	// Lost says that a leg has ended without a PDU, or could not be opened.
	Lost(leg *Leg)
	// End runs last: after Stop, a panic or the closing of the engine. It may
	// close legs with a last PDU; the others are then closed without one or,
	// after a panic, cleared as failed: a peer may read a normal release as success.
	End()
}

// Name is what logs and traces call a transaction.
type Name struct {
	Kind    string
	Subject fmt.Stringer
}

func (n Name) String() string { return n.Kind + " " + n.Subject.String() }

// Transaction is a behaviour's handle on its actor. Only the behaviour may call its methods, except Post.
type Transaction struct {
	host      *Host
	behaviour Behaviour
	by        models.MNI // who began it
	first     anf.PDU    // if it began with a connection
	legs      []*Leg     // those that have not ended
	self      *shell.Actor
	failed    bool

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

// Failed reports, in [Behaviour.End], whether the actor has panicked.
func (t *Transaction) Failed() bool { return t.failed }

// Open starts a connection whose SETUP carries the PDU. One to this SwMI stays
// within the engine. A failure, barring included, comes later as [Behaviour.Lost].
func (t *Transaction) Open(peer models.MNI, first anf.PDU) *Leg {
	h := t.host
	leg := &Leg{Peer: peer, owner: t}
	t.legs = append(t.legs, leg)
	if service, _ := h.serviceOf(first); leg.foreign() && h.config.Bars(peer, service.Feature) {
		leg.fail(0)
	} else {
		leg.Send(first)
	}
	return leg
}

// actor is a transaction as the shell sees it.
type actor Transaction

func (a *actor) Start(self *shell.Actor, _ shell.Address[func()]) {
	a.self = self
	incoming := slices.Clone(a.legs)
	a.behaviour.Start((*Transaction)(a))
	for _, leg := range incoming {
		leg.receive(a.first, false)
	}
}

func (a *actor) Receive(f func()) { f() }

func (a *actor) End(failure error) {
	a.failed = failure != nil
	a.self.Guard(a.behaviour.End)
	for len(a.legs) > 0 {
		if a.failed {
			a.legs[0].Clear(pss1.TemporaryFailure)
		} else {
			a.legs[0].Close()
		}
	}
	a.host.ended((*Transaction)(a))
}
