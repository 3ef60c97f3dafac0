package trunk

import (
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/restart"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// trunkInput is a message to the trunk's actor.
type trunkInput struct {
	signal  *fsm.Signal
	call    *call
	message string // of PSS1
	slot    models.Timeslot
	tried   pss1.Timeslots
	counted bool // in the backlog
}

// The inputs that are not signals of a table.
var (
	opened        = fsm.Primitive("opened")
	sessionEnded  = fsm.Primitive("session ended")
	sessionFailed = fsm.Primitive("session failed")
)

// trunkActor is the parent of the data link, the timeslots and the sessions. It supervises them,
// hands out call references and timeslots, and routes the peer's messages.
type trunkActor struct {
	*Trunk
	self  *shell.Actor
	inbox shell.Address[trunkInput]

	linkSupervisor supervisor
	failedSlots    pss1.Timeslots // they wait for their restart

	requester, responder restarter
	reassembler          reassembler

	calls    []*call                // oldest first
	routes   map[pss1.CallRef]*call // by the call reference as this end sends it
	live     map[kind]int
	draining bool
}

func (a *trunkActor) Start(self *shell.Actor, inbox shell.Address[trunkInput]) {
	a.self = self
	a.inbox = inbox
	a.routes = map[pss1.CallRef]*call{}
	a.live = map[kind]int{}
	a.linkSupervisor.start(self, datalink.Supervisor.New(datalink.Supervision{}), a)
	a.reassembler.start(a)
	a.requester.start(a, restart.Requester)
	a.responder.start(a, restart.Responder)
	a.Settled()
	a.spawnLink()
	for slot := range timeslot.Bearers.All() {
		a.spawnTimeslot(slot)
	}
	if a.linkStarted {
		a.catchUp()
		return
	}
	a.linkStarted = true
	a.lastRef = firstCallRef(a.system.Clock.Now())
	a.config.Link.Start(receiver{a.Trunk, self, inbox})
}

// firstCallRef depends on the time. After this engine restarts, the peer may still have sessions
// from the last run. A new session must not reuse one of their call references.
func firstCallRef(now time.Time) uint16 {
	return uint16(now.Sub(now.Truncate(time.Hour)).Milliseconds() % pss1.MaxCallRef)
}

// catchUp replaces the messages that a restart has dropped from the mailbox.
func (a *trunkActor) catchUp() {
	if a.Status().Layer1 {
		a.linkSupervisor.fire(datalink.Layer1Up)
	}
	a.inbox.Send(trunkInput{signal: opened})
	a.inbox.Send(trunkInput{signal: restart.Request})
}

func (a *trunkActor) Receive(in trunkInput) {
	if in.counted {
		defer a.read(1)
	}
	switch in.signal {
	case datalink.DataInd:
		a.route(in.message)
	case datalink.DiscardInd:
		a.routeDiscarded(in.message)
	case session.SeizeReq:
		a.seize(in)
	case session.ClaimReq:
		a.claim(in)
	case restart.Request:
		for _, req := range a.takeRestarts() {
			a.requester.request(req)
		}
	case opened:
		for _, c := range a.takeOpening() {
			a.startOutgoing(c)
		}
	case sessionFailed:
		if in.call.slot != 0 {
			a.toTimeslot(in.call.slot, timeslot.Free, in.call)
		}
		a.removeSession(in.call)
	case sessionEnded:
		a.removeSession(in.call)
	case datalink.Shutdown:
		a.draining = true
		a.toSessions(input{signal: session.AbortReq, data: session.Data{Cause: pss1.TemporaryFailure}})
		a.shutDownIfDrained()
	case datalink.EstablishInd:
		a.reassembler.interrupt()
		fallthrough
	default:
		a.linkSupervisor.fire(in.signal)
	}
}

// Deliver passes on the outputs of the data link's supervisor.
func (a *trunkActor) Deliver(out fsm.Message[datalink.Data]) {
	switch out.Signal {
	case datalink.LinkUp, datalink.LinkAlarm, datalink.LinkDown:
		a.toSessions(input{signal: out.Signal})
		a.setUp(out.Signal == datalink.LinkUp)
		if out.Signal == datalink.LinkDown {
			a.requester.runner.Fire(out.Signal, restart.Data{})
		}
	case datalink.Resume:
		a.linkSupervisor.child.Resume()
	case datalink.Restart:
		a.linkSupervisor.child.Restart()
		a.frames.reset()
	default:
		a.link.Load().Send(linkInput{signal: out.Signal})
	}
}

func (a *trunkActor) Settled() {
	state := a.linkSupervisor.machine.State()
	a.published.update(func(p *published) { p.supervisor = state })
	if state == fsm.Stopped {
		a.self.Stop()
	}
}

// End runs at the close, and before each restart. The sessions have ended by then.
func (a *trunkActor) End(failure error) {
	a.setUp(false)
	a.published.update(func(p *published) {
		p.supervisor = fsm.Stopped
		p.sessions = nil
		p.withdrawn = 0
	})
	a.backlog.Store(0)
	for len(a.requester.waiting) > 0 {
		a.requester.confirm(ErrClosed)
	}
	if failure == nil {
		a.parent.Send(datalink.ReleaseInd)
	}
}

func (a *trunkActor) setUp(up bool) {
	if a.up.Swap(up) == up {
		return
	}
	a.self.Log().Info("link", "up", up)
	a.self.Guard(func() { a.self.Trace(trace.Link{Peer: a.config.Peer, Up: up}) })
	if a.config.Changed != nil {
		a.self.Guard(func() { a.config.Changed(up) })
	}
}

func (a *trunkActor) spawnLink() {
	produce := func() shell.Behaviour[linkInput] { return &linkActor{trunk: a.Trunk, parent: a.inbox} }
	address := shell.SpawnSupervised(a.self, name{"data link", a.config.Peer, 0}, produce, a.linkFailed)
	a.link.Store(&address)
	a.frames.reset()
}

func (a *trunkActor) linkFailed(child shell.Child, err error) {
	a.reassembler.interrupt()
	a.linkSupervisor.childFailed(child, err)
}

// spawnSession starts an incoming session if there is a SETUP, and an outgoing one if not.
func (a *trunkActor) spawnSession(c *call, setup *received) {
	a.calls = append(a.calls, c)
	c.status = SessionStatus{Serial: c.serial, Incoming: c.incoming, CallIndependent: c.independent, State: c.table().Description().Initial}
	a.live[c.kind]++
	a.published.update(func(p *published) { p.sessions = append(p.sessions, &c.status) })
	c.actor = shell.Spawn[input](a.self, c, &sessionActor{call: c, parent: a.inbox, setup: setup, linkUp: a.Up()})
}

func (a *trunkActor) toSessions(in input) {
	for _, c := range a.calls {
		a.toSession(c, in)
	}
}

func (a *trunkActor) removeSession(c *call) {
	a.unroute(c)
	i := slices.Index(a.calls, c)
	a.calls = slices.Delete(a.calls, i, i+1)
	a.published.update(func(p *published) { p.sessions = slices.Delete(p.sessions, i, i+1) })
	a.live[c.kind]--
	a.read(c.unread.Swap(0))
	a.responder.Settled()
	a.requester.Settled()
	if !a.Up() && !a.draining && !c.independent && a.config.Stranded != nil {
		a.self.Guard(a.config.Stranded)
	}
	a.shutDownIfDrained()
}

func (a *trunkActor) shutDownIfDrained() {
	if a.draining && len(a.calls) == 0 {
		a.linkSupervisor.fire(datalink.Shutdown)
	}
}
