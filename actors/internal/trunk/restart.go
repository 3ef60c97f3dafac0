package trunk

import (
	"errors"
	"slices"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/restart"
	"github.com/openisi/isi/fsm/session"
)

// ErrClosed is the outcome of a restart on a trunk that has been closed.
var ErrClosed = errors.New("the trunk is closed")

// restartRequest is a call of [Trunk.Restart] that has not been answered.
type restartRequest struct {
	scope restart.Scope
	done  func(error)
}

// Restart returns B channels to idle at both ends or, given none, the whole
// interface. Their sessions are lost. It never blocks; done is called later,
// with nil once the peer has acknowledged, a [restart.Failure] or [ErrClosed].
func (t *Trunk) Restart(slots pss1.Timeslots, done func(error)) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.closed {
		t.system.Schedule(func() { done(ErrClosed) })
		return
	}
	t.restarts = append(t.restarts, restartRequest{restart.ScopeOf(slots), done})
	t.address.Send(trunkInput{signal: restart.Request})
}

// restarter runs the restart table of one direction, within the trunk's actor.
type restarter struct {
	shell.Table[restart.Variables, restart.Data]
	trunk *trunkActor

	withdrawn pss1.Timeslots
	clearing  bool          // the table waits for Cleared
	waiting   []func(error) // for Confirm: the request under way, then one that is being refused
}

func (r *restarter) request(req restartRequest) {
	r.waiting = append(r.waiting, req.done)
	r.Fire(restart.Request, restart.Data{Scope: req.scope, LinkUp: r.trunk.Up()})
}

func (r *restarter) Deliver(out fsm.Message[restart.Data]) {
	a := r.trunk
	switch out.Signal {
	case restart.Withdraw:
		r.withdraw(out.Data.Scope)
	case restart.Restore:
		r.withdrawn = 0
		r.clearing = false
		a.publishWithdrawn()
		if a.config.Restarted != nil {
			a.self.Guard(a.config.Restarted)
		}
	case restart.Confirm:
		var err error
		if out.Data.Failure != "" {
			err = out.Data.Failure
			a.locked(func() { a.status.Counts.RestartsFailed++ })
			a.self.Log().Warn("restart failed", "error", err)
		}
		r.confirm(err)
	default:
		m, _ := restart.Message(out)
		if m.Type == pss1.TypeRestart {
			a.locked(func() { a.status.Counts.RestartsSent++ })
		}
		a.send(m, nil)
	}
}

func (r *restarter) confirm(err error) {
	last := len(r.waiting) - 1
	done := r.waiting[last]
	r.waiting = slices.Delete(r.waiting, last, last+1)
	r.trunk.self.Guard(func() { done(err) })
}

func (r *restarter) withdraw(scope restart.Scope) {
	a := r.trunk
	own := r == &a.requester
	a.self.Log().Info("restart", "of", scope, "asked by this end", own)
	r.withdrawn = scope.Slots
	r.clearing = true
	a.publishWithdrawn()
	for _, c := range a.calls {
		if !c.restarted && c.ref.Value != 0 && (scope.Whole() || scope.Slots.Contains(c.slot)) {
			c.restarted = true
			a.toSession(c, input{signal: session.Restarted, data: session.Data{Own: own}})
		}
	}
}

func (r *restarter) Settled() {
	if r.clearing && !slices.ContainsFunc(r.trunk.calls, func(c *call) bool { return c.restarted }) {
		r.clearing = false
		r.Fire(restart.Cleared, restart.Data{})
	}
}

// routeGlobal gives a message on the global call reference to its restart table.
func (a *trunkActor) routeGlobal(m *received) {
	if m.Type == pss1.TypeRestart {
		a.locked(func() { a.status.Counts.RestartsReceived++ })
	}
	in := restart.Input(&m.Message, m.fault)
	switch {
	case restart.Requester.Takes(in.Signal):
		a.requester.Fire(in.Signal, in.Data)
	case len(a.responder.Machine.Saved()) < maxWaitingRestarts:
		a.responder.Fire(in.Signal, in.Data)
	default:
		a.locked(func() { a.status.Counts.Refused++ }) // the peer's T316 repeats it
	}
}

func (a *trunkActor) publishWithdrawn() {
	a.locked(func() { a.withdrawn = a.requester.withdrawn | a.responder.withdrawn | a.failedSlots })
	a.vacated()
}
