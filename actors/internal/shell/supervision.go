package shell

import (
	"fmt"
	"runtime/debug"

	"github.com/asynkron/protoactor-go/actor"
)

// supervision is the part of an actor that only [SpawnSupervised] gives it.
type supervision struct {
	parent *Actor
	decide func(Child, error)
}

// SpawnSupervised starts an actor that its parent can restart. Each start gets a new behaviour from produce.
//
// After a panic, the actor stops its children and runs End. Then decide runs in the parent, after the messages that the
// actor has sent to it. The actor reads nothing until the parent calls a method of the [Child], which it may do later.
func SpawnSupervised[M any](parent *Actor, name fmt.Stringer, produce func() Behaviour[M], decide func(Child, error)) Address[M] {
	p := newProcess[M](parent.system, name, nil)
	p.supervision = &supervision{parent, decide}
	producer := func() actor.Actor {
		p.behaviour = produce()
		p.begin()
		return p
	}
	parent.context.Spawn(parent.system.newProps(producer, func() *Actor { return &p.Actor }))
	return Address[M]{p}
}

// SpawnSupervisor starts an actor whose only job is to supervise others. Its Start runs within the call.
// Nothing would restart this actor, so it survives a panic in the application's trace or log.
func SpawnSupervisor[M any](parent Parent, name fmt.Stringer, behaviour Behaviour[M]) Address[M] {
	p := newProcess(parent.System(), name, behaviour)
	p.guardsTrace = true
	p.mailbox.posted.Store(collected) // so that the first message does not schedule the mailbox
	p.system.spawner.spawn(parent.spawnContext(), p, &p.Actor)
	p.mailbox.run()
	return Address[M]{p}
}

// Child is a failed actor that waits for its parent's decision. It stops if the parent stops.
type Child struct {
	supervisor actor.Supervisor
	pid        *actor.PID
}

// Restart starts the actor again at the same address, with a new behaviour. It drops the messages that were sent before.
func (c Child) Restart() { c.supervisor.RestartChildren(c.pid) }

// Resume lets an actor go on after [Actor.Escalate], with its state and its messages.
func (c Child) Resume() { c.supervisor.ResumeChildren(c.pid) }

// escalation is the reason that a failed actor gives to Proto.Actor.
type escalation struct {
	supervision *supervision
	err         error
}

// strategy is the [actor.SupervisorStrategy] of every parent, and of the guardian of the top-level actors.
// The library's own strategies cannot serve, because they use the real clock.
type strategy struct{}

func (strategy) HandleFailure(_ *actor.ActorSystem, parent actor.Supervisor, pid *actor.PID, _ *actor.RestartStatistics, reason, _ any) {
	e := reason.(escalation)
	if e.supervision == nil || e.supervision.parent.ending {
		parent.StopChildren(pid)
		return
	}
	defer e.supervision.parent.afterMessage()
	e.supervision.decide(Child{parent, pid}, e.err)
}

// Escalate suspends the actor after the present message, and reports a failure to its parent's strategy.
func (a *Actor) Escalate(err error) {
	a.mailbox.invoker.EscalateFailure(escalation{a.supervision, err}, nil)
}

// afterMessage must be deferred. It recovers here and not in the mailbox,
// because a panic would interrupt the library in the middle of a stop or a restart.
func (a *Actor) afterMessage() {
	if r := recover(); r != nil {
		a.fail(fmt.Errorf("panic: %v", r))
	}
	a.countTimers()
}

func (a *Actor) fail(err error) {
	a.reportPanic("actor failed", err)
	a.failure = err
	a.ending = true
	a.timers.stopAll()
	if a.supervision == nil {
		a.Escalate(err)
		return
	}
	for _, child := range a.context.Children() {
		a.context.Stop(child)
	}
	a.escalateIfChildless()
}

// escalateIfChildless ends a failed behaviour before the parent decides, so its users do not wait for the back-off.
func (a *Actor) escalateIfChildless() {
	if a.supervision != nil && a.failure != nil && !a.ended && len(a.context.Children()) == 0 {
		a.end()
		a.Escalate(a.failure)
	}
}

// Guard runs somebody else's code, and reports whether it returned. A panic is
// counted and logged, and the actor goes on. Any goroutine may call it.
func (a *Actor) Guard(f func()) (returned bool) {
	defer a.survive("callback failed")
	f()
	return true
}

// survive must be deferred. It counts and logs a panic, and does not fail the actor.
func (a *Actor) survive(what string) {
	if r := recover(); r != nil {
		a.reportPanic(what, fmt.Errorf("panic: %v", r))
	}
}

func (a *Actor) reportPanic(what string, failure error) {
	defer func() { _ = recover() }() // the application's log may be what panics
	a.system.Panics.Add(1)
	a.Log().Error(what, "error", failure, "stack", string(debug.Stack()))
}
