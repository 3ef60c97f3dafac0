package trunk

import (
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/reassembly"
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
	failed  bool // the session ended before its table did
}

// The inputs that are not signals of a table.
var (
	opened       = fsm.Primitive("opened")
	sessionEnded = fsm.Primitive("session ended")
)

// trunkActor is the parent of the data link, the timeslots and the sessions. It supervises them,
// hands out call references and timeslots, and routes the peer's messages.
type trunkActor struct {
	*Trunk
	self  *shell.Actor
	inbox shell.Address[trunkInput]

	linkSupervisor supervisor
	inAlarm        bool
	prober         prober
	failedSlots    pss1.Timeslots // they wait for their restart

	requester, responder restarter
	reassembler          reassembler

	routes   map[pss1.CallRef]*call // by the call reference as this end sends it
	live     map[kind]int
	draining bool
}

func (a *trunkActor) Start(self *shell.Actor, inbox shell.Address[trunkInput]) {
	a.self = self
	a.inbox = inbox
	a.routes = map[pss1.CallRef]*call{}
	a.live = map[kind]int{}
	a.reassembler.trunk, a.requester.trunk, a.responder.trunk = a, a, a
	a.prober.trunk = a
	a.prober.Run(self, datalink.Probe.New(datalink.Probing{T200: a.config.LAPD.T200}), &a.prober)
	a.linkSupervisor.Run(self, datalink.Supervisor.New(datalink.Supervision{}), a)
	a.reassembler.Run(self, reassembly.Table.New(reassembly.Variables{}), &a.reassembler)
	a.requester.Run(self, restart.Requester.New(restart.Variables{}), &a.requester)
	a.responder.Run(self, restart.Responder.New(restart.Variables{}), &a.responder)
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
	case datalink.AnswerInd:
		a.prober.Fire(in.signal, datalink.Data{})
	case otherLinksChanged:
		a.probeIf(a.Up())
		a.failOver()
	case session.SeizeReq:
		a.seize(in)
	case session.ClaimReq:
		a.claim(in)
	case restart.Request:
		for _, req := range take(a.Trunk, &a.restarts) {
			a.requester.request(req)
		}
	case opened:
		for _, c := range take(a.Trunk, &a.opening) {
			a.startOutgoing(c)
		}
	case sessionEnded:
		if in.failed && in.call.slot != 0 {
			a.toTimeslot(in.call.slot, timeslot.Free, in.call)
		}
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
		a.probeIf(out.Signal == datalink.LinkUp) // first, so that no call takes a link that has not answered yet
		a.setUp(out.Signal == datalink.LinkUp)
		if out.Signal == datalink.LinkDown {
			a.requester.Fire(out.Signal, restart.Data{})
		}
		a.inAlarm = out.Signal == datalink.LinkAlarm
		a.failOver()
	case datalink.Resume:
		a.linkSupervisor.child.Resume()
	case datalink.Restart:
		a.linkSupervisor.child.Restart()
		a.dropFrames()
	default:
		a.link.Load().Send(linkInput{signal: out.Signal})
	}
}

func (a *trunkActor) Settled() {
	a.locked(func() { a.status.Supervisor = a.linkSupervisor.Machine.State() })
	a.linkSupervisor.Settled()
}

// End runs at the close, and before each restart. The sessions have ended by then.
func (a *trunkActor) End(failure error) {
	a.setUp(false)
	a.inDoubt.Store(false)
	a.locked(func() {
		a.status.Supervisor = fsm.Stopped
		a.calls = nil
		a.withdrawn = 0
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
	produce := func() shell.Behaviour[linkInput] { return &linkActor{Trunk: a.Trunk, parent: a.inbox} }
	address := shell.SpawnSupervised(a.self, name{"data link", a.config.Peer, 0}, produce, func(child shell.Child, err error) {
		a.reassembler.interrupt()
		a.linkSupervisor.childFailed(child, err)
	})
	a.link.Store(&address)
	a.dropFrames()
}

// spawnSession starts an incoming session if there is a SETUP, and an outgoing one if not.
func (a *trunkActor) spawnSession(c *call, setup *received) {
	c.status = SessionStatus{Serial: c.serial, Incoming: c.incoming, CallIndependent: c.independent, State: c.table().Description().Initial}
	a.live[c.kind]++
	a.locked(func() { a.calls = append(a.calls, c) })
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
	a.locked(func() { a.calls = slices.Delete(a.calls, i, i+1) })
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
