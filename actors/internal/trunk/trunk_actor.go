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

// Linger is the longest that [Trunk.Close] waits for the peer.
const Linger = 2 * time.Second

// heirsPause is how long a trunk stays out of service after a panic, so that one which recurs cannot keep a core busy.
const heirsPause = time.Second

// note is a message to the trunk's actor.
type note struct {
	signal  *fsm.Signal
	call    *call
	message string // of PSS1
	slot    models.Timeslot
	tried   pss1.Timeslots
	counted bool // in the backlog
}

// The notes that are no table's signal.
var (
	opened        = fsm.Primitive("opened")
	closing       = fsm.Primitive("closing")
	sessionEnded  = fsm.Primitive("session ended")
	sessionFailed = fsm.Primitive("session failed")
	linkFailed    = fsm.Primitive("data link failed")
	slotFailed    = fsm.Primitive("timeslot failed")
)

// trunkActor is the parent of the others. It runs the link's supervisor, hands
// out call references and timeslots, and routes the peer's messages.
type trunkActor struct {
	*Trunk
	self  *shell.Actor
	inbox shell.Address[note]

	supervisor fsm.Instance[datalink.Supervision, datalink.Data]
	runner     *shell.Runner[datalink.Data]
	linkDead   bool // the data link's actor has failed, and is replaced at the next attempt

	requester, responder restarter
	reassembler          reassembler

	calls    []*call                // oldest first
	routes   map[pss1.CallRef]*call // by the call reference as this end sends it
	live     map[kind]int
	lastRef  uint16
	draining bool
	listens  bool // the link has been started, by this actor or by one that has failed
}

func (a *trunkActor) Start(self *shell.Actor, inbox shell.Address[note]) {
	a.self, a.inbox, a.routes = self, inbox, map[pss1.CallRef]*call{}
	a.supervisor = datalink.Supervisor.New(datalink.Supervision{})
	a.runner = shell.Run(self, &a.supervisor, a)
	a.live = map[kind]int{}
	a.reassembler.start(a)
	a.requester.start(a, restart.Requester)
	a.responder.start(a, restart.Responder)
	a.Settled()
	a.spawnLink()
	for slot := range timeslot.Bearers.All() {
		a.spawnTimeslot(slot)
	}
	if a.listens {
		a.inherit()
		return
	}
	a.lastRef = firstCallRef(a.system.Clock.Now())
	a.config.Link.Start(receiver{a.Trunk, self})
	a.listens = true
}

// firstCallRef goes by the clock. After a restart the peer may still have the sessions of
// this end's last run, and would take a message with one of their references for theirs.
func firstCallRef(now time.Time) uint16 {
	return uint16(now.Sub(now.Truncate(time.Hour)).Milliseconds() % pss1.MaxCallRef)
}

// inherit takes up what was sent to an actor that has failed.
func (a *trunkActor) inherit() {
	a.inbox.Send(note{signal: opened})
	a.inbox.Send(note{signal: restart.Request})
	a.self.After(heirsPause, func() {
		var signal bool
		if a.board.update(func(b *board) { signal = b.layer1 }); signal && a.supervisor.State() == datalink.Supervisor.Description().Initial {
			a.runner.Fire(datalink.Layer1Up, datalink.Data{})
		}
	})
}

func (a *trunkActor) Receive(n note) {
	if n.counted {
		defer a.read(1)
	}
	switch n.signal {
	case datalink.DataInd:
		a.route(n.message)
	case datalink.DiscardInd:
		a.routeDiscarded(n.message)
	case session.SeizeReq:
		a.seize(n)
	case session.ClaimReq:
		a.claim(n)
	case restart.Request:
		for _, o := range a.takeOrders() {
			a.requester.order(o)
		}
	case opened:
		for _, c := range a.takeOpening() {
			a.launch(c)
		}
	case sessionFailed:
		if n.call.slot != 0 {
			a.toTimeslot(n.call.slot, timeslot.Free, n.call)
		}
		a.forget(n.call)
	case sessionEnded:
		a.forget(n.call)
	case slotFailed:
		a.replaceTimeslot(n.slot)
	case linkFailed:
		a.linkDead = true
		a.runner.Fire(datalink.ReleaseInd, datalink.Data{})
	case closing:
		a.draining = true
		a.self.After(Linger, a.self.Stop)
		a.toSessions(input{signal: session.AbortReq, data: session.Data{Cause: pss1.TemporaryFailure}})
		a.shutDownIfDrained()
	case datalink.EstablishInd, datalink.ReleaseInd:
		a.reassembler.interrupt()
		fallthrough
	default:
		a.runner.Fire(n.signal, datalink.Data{})
	}
}

// Deliver passes on the supervisor's outputs.
func (a *trunkActor) Deliver(out fsm.Message[datalink.Data]) {
	switch out.Signal {
	case datalink.LinkUp, datalink.LinkAlarm, datalink.LinkDown:
		a.toSessions(input{signal: out.Signal})
		a.setUp(out.Signal == datalink.LinkUp)
		if out.Signal == datalink.LinkDown {
			a.requester.runner.Fire(out.Signal, restart.Data{})
		}
	default:
		if a.linkDead && out.Signal == datalink.EstablishReq {
			a.spawnLink()
		}
		a.link.Load().Send(linkInput{signal: out.Signal})
	}
}

func (a *trunkActor) Settled() {
	a.board.update(func(b *board) { b.supervisor = a.supervisor.State() })
	if a.supervisor.State() == fsm.Stopped {
		a.self.Stop()
	}
}

// End hands the link on to a new actor after a panic, which has cost the sessions.
func (a *trunkActor) End(failure error) {
	a.setUp(false)
	a.board.update(func(b *board) { b.supervisor, b.sessions, b.withdrawn = fsm.Stopped, nil, 0 })
	if failure != nil && a.listens {
		a.abandonRestarts()
		a.backlog.Store(0)
		if a.spawn(a.system, &trunkActor{Trunk: a.Trunk, lastRef: a.lastRef, listens: true}) {
			return
		}
	}
	done := a.finish()
	for _, c := range a.takeOpening() {
		a.self.Guard(c.end)
	}
	a.self.Guard(func() {
		if err := a.config.Link.Close(); err != nil {
			a.self.Log().Warn("closing the link", "error", err)
		}
	})
	a.abandonRestarts()
	for _, f := range done {
		a.self.Guard(f)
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
	address := shell.Spawn[linkInput](a.self, name{"data link", a.config.Peer, 0}, &linkActor{trunk: a.Trunk, parent: a.inbox})
	a.link.Store(&address)
	a.linkDead = false
	address.Send(linkInput{signal: framesWaiting}) // its predecessor may have been told last
}

func (a *trunkActor) spawnTimeslot(slot models.Timeslot) {
	address := shell.Spawn[fsm.Message[timeslot.Data]](a.self, name{"timeslot", a.config.Peer, uint64(slot)},
		&timeslotActor{trunk: a.Trunk, parent: a.inbox, slot: slot})
	a.slots[slot].Store(&address)
}

// replaceTimeslot also stops the sessions that hold the timeslot or wait for
// its answer, as its successor knows nothing of them.
func (a *trunkActor) replaceTimeslot(slot models.Timeslot) {
	for _, c := range a.calls {
		if c.slot == slot {
			c.actor.Stop()
		}
	}
	a.spawnTimeslot(slot)
}

// spawnSession starts an incoming session if there is a SETUP, and an outgoing one if not.
func (a *trunkActor) spawnSession(c *call, setup *received) {
	a.calls = append(a.calls, c)
	c.status = SessionStatus{Serial: c.serial, Incoming: c.incoming, CallIndependent: c.independent, State: c.table().Description().Initial}
	a.live[c.kind]++
	a.board.update(func(b *board) { b.sessions = append(b.sessions, &c.status) })
	c.actor = shell.Spawn[input](a.self, c, &sessionActor{call: c, parent: a.inbox, setup: setup, linkUp: a.Up()})
}

func (a *trunkActor) toSessions(in input) {
	for _, c := range a.calls {
		a.tell(c, in)
	}
}

func (a *trunkActor) forget(c *call) {
	a.unroute(c)
	i := slices.Index(a.calls, c)
	a.calls = slices.Delete(a.calls, i, i+1)
	a.board.update(func(b *board) { b.sessions = slices.Delete(b.sessions, i, i+1) })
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
		a.runner.Fire(datalink.Shutdown, datalink.Data{})
	}
}
