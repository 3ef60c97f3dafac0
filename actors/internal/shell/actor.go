package shell

import (
	"fmt"
	"log/slog"
	"sync/atomic"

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

// typedEnvelope is a message and its envelope in one allocation. The envelope's content points to the whole.
type typedEnvelope[M any] struct {
	envelope
	message M
}

// alarmExpiry is the message from the clock's timer: the time for which it was set.
type alarmExpiry instant

// Send queues a message. Any goroutine may call it, and it never blocks.
func (a Address[M]) Send(message M) {
	if p := a.process; p != nil {
		e := p.envelopes.get()
		e.content = e
		e.message = message
		p.post(&e.envelope)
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
	text    atomic.Pointer[string] // the name, once it has been traced
	pid     *actor.PID
	context actor.Context
	mailbox mailbox
	timers  timers

	supervision *supervision // nil if a failure stops the actor
	process     interface{ endBehaviour() }
	failure     error
	ending      bool // the behaviour gets no more messages
	ended       bool // End has run
	guardsTrace bool
}

// Spawn starts an actor. If it panics, its parent's strategy stops it. Its name is only formatted for a log or a trace.
func Spawn[M any](parent Parent, name fmt.Stringer, behaviour Behaviour[M]) Address[M] {
	p := newProcess(parent.System(), name, behaviour)
	p.system.spawner.spawn(parent.spawnContext(), p, &p.Actor)
	return Address[M]{p}
}

// System implements [Parent].
func (a *Actor) System() *System { return a.system }

func (a *Actor) spawnContext() actor.SpawnerContext { return a.context }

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
	if a.guardsTrace {
		defer a.survive("callback failed")
	}
	if s := a.system; s.Trace != nil {
		s.Trace(trace.Record{At: s.Clock.Now(), SwMI: s.SwMI, Actor: a.tracedName(), What: what})
	}
}

// tracedName formats the name once. A link's goroutine may trace for an actor, so it is atomic.
func (a *Actor) tracedName() string {
	if a.text.Load() == nil {
		a.text.Store(new(a.name.String()))
	}
	return *a.text.Load()
}

// ProtocolError counts and logs something that a neighbour should not have sent.
func (a *Actor) ProtocolError(err error) {
	a.system.ProtocolErrors.Add(1)
	a.Log().Warn("protocol error", "error", err)
}

func (a *Actor) post(e *envelope) { a.system.actors.Root.Send(a.pid, e) }

// begin prepares the actor for a new behaviour.
func (a *Actor) begin() {
	a.failure = nil
	a.ending = false
	a.ended = false
	a.system.Actors.Add(1)
}

// end runs the behaviour's End once. A panic in it must not keep the parent waiting.
func (a *Actor) end() {
	if a.ended {
		return
	}
	defer a.survive("actor failed")
	a.ended = true
	a.system.Actors.Add(-1)
	a.process.endBehaviour()
}

// process joins a behaviour to Proto.Actor.
type process[M any] struct {
	Actor
	behaviour Behaviour[M]
	envelopes *pool[typedEnvelope[M]]
}

func newProcess[M any](system *System, name fmt.Stringer, behaviour Behaviour[M]) *process[M] {
	p := &process[M]{Actor{system: system, name: name}, behaviour, poolOf[typedEnvelope[M]]()}
	p.process = p
	return p
}

func (p *process[M]) endBehaviour() { p.behaviour.End(p.failure) }

func (p *process[M]) Receive(c actor.Context) {
	defer p.afterMessage()
	switch m := c.Message().(type) {
	case *typedEnvelope[M]:
		if !p.ending {
			p.behaviour.Receive(m.message)
		}
		var none M
		m.message = none
		p.envelopes.put(m)
	case alarmExpiry:
		if !p.ending {
			p.expire(instant(m))
		}
	case *actor.Started:
		p.behaviour.Start(&p.Actor, Address[M]{p})
	case *actor.Terminated:
		p.escalateIfChildless()
	case *actor.Stopping:
		p.ending = true
		p.timers.stopAll()
	case *actor.Stopped:
		p.end()
	}
}
