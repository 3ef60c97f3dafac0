package shell

import (
	"fmt"
	"log/slog"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/openisi/isi/actors/trace"
)

// Behaviour is what an actor does with its messages, of type M. Its methods
// run one at a time and never block.
type Behaviour[M any] interface {
	// Start runs before the first message.
	Start(self *Actor, address Address[M])
	Receive(message M)
	// End runs last, after the actor's children have ended. The failure is nil
	// unless the actor panicked; either way, End clears up what the actor holds.
	End(failure error)
}

// Address is where an actor takes its messages. Messages from one sender
// arrive in order; those to an actor that has ended, or to the zero Address,
// are dropped.
type Address[M any] struct{ process *process[M] }

// letter is a message in its envelope, whose content is the letter itself.
type letter[M any] struct {
	envelope
	message M
}

// errand is work that an actor has set itself.
type errand func()

// Send queues a message. Any goroutine may call it, and it never blocks.
func (a Address[M]) Send(message M) {
	if p := a.process; p != nil {
		l := p.letters.get()
		l.content, l.message = l, message
		p.post(&l.envelope)
	}
}

// Stop ends the actor and its children, and drops the messages still queued.
func (a Address[M]) Stop() {
	if p := a.process; p != nil {
		p.system.actors.Root.Stop(p.pid)
	}
}

// Actor is an actor's handle on itself, for use from its own behaviour only.
type Actor struct {
	system  *System
	name    fmt.Stringer
	pid     *actor.PID
	context actor.Context
	mailbox mailbox
	timers  timers
	ending  bool
	failure error
}

// Spawn starts an actor. Its name is only made when something is logged or traced.
func Spawn[M any](parent Parent, name fmt.Stringer, behaviour Behaviour[M]) Address[M] {
	system := parent.System()
	p := &process[M]{Actor{system: system, name: name}, behaviour, sparesOf[letter[M]]()}
	system.Actors.Add(1)
	system.nursery.spawn(parent.spawner(), p, &p.Actor)
	return Address[M]{p}
}

// System implements [Parent].
func (a *Actor) System() *System { return a.system }

func (a *Actor) spawner() actor.SpawnerContext { return a.context }

// Stop ends the actor once the present message is done.
func (a *Actor) Stop() {
	if !a.ending {
		a.ending = true
		a.context.Stop(a.pid)
	}
}

// Log returns the engine's logger, with the actor's name.
func (a *Actor) Log() *slog.Logger { return a.system.Log.With("actor", a.name.String()) }

// Tracing reports whether anyone listens to [Actor.Trace].
func (a *Actor) Tracing() bool { return a.system.Trace != nil }

// Trace tells the engine's observer, if it has one.
func (a *Actor) Trace(what trace.Detail) {
	if s := a.system; s.Trace != nil {
		s.Trace(trace.Record{At: s.Clock.Now(), SwMI: s.SwMI, Actor: a.name.String(), What: what})
	}
}

// ProtocolError counts and logs something that a neighbour should not have sent.
func (a *Actor) ProtocolError(err error) {
	a.system.ProtocolErrors.Add(1)
	a.Log().Warn("protocol error", "error", err)
}

func (a *Actor) post(e *envelope) { a.system.actors.Root.Send(a.pid, e) }

// process joins a behaviour to Proto.Actor.
type process[M any] struct {
	Actor
	behaviour Behaviour[M]
	letters   *spares[letter[M]]
}

func (p *process[M]) Receive(c actor.Context) {
	defer p.contain()
	switch m := c.Message().(type) {
	case *letter[M]:
		if !p.ending {
			p.behaviour.Receive(m.message)
		}
		var none M
		m.message = none
		p.letters.put(m)
	case errand:
		if !p.ending {
			m()
		}
	case *actor.Started:
		p.behaviour.Start(&p.Actor, Address[M]{p})
	case *actor.Stopping:
		p.ending = true
		p.timers.stopAll()
	case *actor.Stopped:
		p.system.Actors.Add(-1)
		p.behaviour.End(p.failure)
	}
	p.countTimers()
}
