package call

import (
	"slices"

	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
)

// Message is what a call's actor receives: one of the types below, or one of its own service's.
type Message interface{ CallMessage() }

type (
	// Opened brings a session that a peer, or another actor of this engine, has opened. The behaviour must hold it or close it.
	Opened struct {
		Session *session.End
		PDU     anf.PDU
	}

	// Received brings a PDU, the end of its session, or both.
	Received struct {
		Session *session.End
		PDU     anf.PDU
		Last    bool
	}

	// Preempted says that another call needs a session's timeslot.
	Preempted struct{ Session *session.End }

	// Closing says that the engine is closing.
	Closing struct{}

	// readNext tells the actor to read the next message that waits for it in the registry.
	readNext struct{}
)

// CallMessage implements [Message].
func (Opened) CallMessage() {}

// CallMessage implements [Message].
func (Received) CallMessage() {}

// CallMessage implements [Message].
func (Preempted) CallMessage() {}

// CallMessage implements [Message].
func (Closing) CallMessage() {}

func (readNext) CallMessage() {}

// Behaviour is what one part in a call does. Its methods run in its actor, one at a time, and never block.
type Behaviour interface {
	Start(self *Actor)
	Receive(message Message)
	// End runs after the last message, also after a panic. The actor then closes the sessions that it still holds.
	End()
	// Abandon answers a request that the actor has ended without reading.
	Abandon(message Message)
}

// User is whoever is at this SwMI's end of an individual call: the application, or a gateway to a PABX.
// Its methods must not block.
type User interface {
	Tell(event models.Event)
	Hear(frame []byte) // the frame is only borrowed
}

// Actor is a behaviour's handle on its actor and its sessions. It is for that behaviour alone.
type Actor struct {
	*shell.Actor
	Ref      *Ref
	Sessions []*session.End // that it holds, oldest first

	registry  *Registry
	behaviour Behaviour
}

// Open opens a session and holds it. A failure comes later, as the session's end.
func (a *Actor) Open(number session.Number, peer models.MNI, first anf.PDU, priority models.CallPriority) {
	a.Hold(number, a.registry.Links.Open(a.Ref, peer, first, priority))
}

// Hold adds a session to those that the actor holds.
func (a *Actor) Hold(number session.Number, end *session.End) {
	end.Number = number
	a.Sessions = append(a.Sessions, end)
}

// Holds reports whether the actor still holds a session. A message from any other is stale.
func (a *Actor) Holds(end *session.End) bool { return slices.Contains(a.Sessions, end) }

// Forget drops a session that has ended.
func (a *Actor) Forget(end *session.End) {
	end.Route.Store(nil)
	a.Sessions = slices.DeleteFunc(a.Sessions, func(other *session.End) bool { return other == end })
}

// Close clears a session, with a last PDU unless that is nil.
func (a *Actor) Close(end *session.End, last anf.PDU) {
	a.Forget(end)
	end.Close(last)
}

// Publish adds the peers of the sessions to a status, and stores it in the [Ref].
func (a *Actor) Publish(status Status) {
	for _, end := range a.Sessions {
		status.SwMIs = append(status.SwMIs, end.Peer)
	}
	a.Ref.Status.Store(&status)
}

// StopIfUnused ends the actor, unless a new call is on its way to it.
func (a *Actor) StopIfUnused() {
	if a.registry.remove(a.Ref) {
		a.Stop()
	}
}

// Abandon answers a message that the actor will never take.
func (a *Actor) Abandon(message Message) {
	if opened, ok := message.(Opened); ok {
		opened.Session.Close(nil)
	} else {
		a.behaviour.Abandon(message)
	}
}

// process is an actor as the shell sees it.
type process struct{ actor Actor }

func (p *process) Start(self *shell.Actor, _ shell.Address[Message]) {
	a := &p.actor
	a.Actor = self
	a.behaviour.Start(a)
}

func (p *process) Receive(message Message) {
	a := &p.actor
	if _, waits := message.(readNext); waits {
		message = a.registry.read(a.Ref)
	}
	a.behaviour.Receive(message)
}

func (p *process) End(error) {
	a := &p.actor
	a.Ref.Uplink.Store(nil)
	a.Guard(a.behaviour.End)
	for len(a.Sessions) > 0 {
		a.Close(a.Sessions[0], nil)
	}
	for !a.registry.remove(a.Ref) {
		a.Abandon(a.registry.read(a.Ref))
	}
	a.registry.Living.End()
}
