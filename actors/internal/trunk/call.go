package trunk

import (
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/models"
)

// call is a session as everyone but its own actor sees it. It implements [Session] and [Connection].
type call struct {
	trunk  *Trunk
	serial uint64
	kind
	first session.Load // of an outgoing session

	// The trunk's actor writes these, before it sends the message that lets another read them.
	actor shell.Address[input]
	ref   pss1.CallRef    // as this end sends it
	slot  models.Timeslot // the last that was named or offered

	restarted bool          // for the trunk's actor alone: a restart waits for its end
	status    SessionStatus // on the trunk's board, and under its lock

	user      atomic.Pointer[owner]       // nil once it has closed the session or been told of its end
	self      atomic.Pointer[shell.Actor] // for tracing traffic
	channel   atomic.Uint32               // the timeslot that was last confirmed or through-connected
	unread    atomic.Int32                // its share of the trunk's backlog
	inTransit atomic.Int32                // messages in the data link's mailbox

	mu      sync.Mutex
	inbox   shell.Address[input] // zero until the actor is ready for requests
	pending []input
	closed  bool
}

// kind is what [MaxSessions] counts apart.
type kind struct{ independent, incoming bool }

// owner is the user of a session, a connection or a plain call.
type owner struct {
	session    User
	connection ConnectionUser
	plain      CallUser
}

func (o *owner) received(load session.Load, last bool) {
	switch {
	case o.connection != nil:
		o.connection.Delivered(load.PDU, last)
	case o.session != nil:
		o.session.Received(load.PDU, last)
	case load.Plain.Type == pss1.TypeAlerting:
		o.plain.Alerting()
	default:
		o.plain.Answered()
	}
}

func (o *owner) lost(cause pss1.CauseValue) {
	switch {
	case o.connection != nil:
		o.connection.Cleared(cause)
	case o.session != nil:
		o.session.Lost()
	default:
		o.plain.Cleared(cause)
	}
}

func (o *owner) traffic(octets []byte) {
	if o.session != nil {
		o.session.Traffic(octets)
	} else {
		o.plain.Samples(octets)
	}
}

func (t *Trunk) newCall(k kind) *call {
	t.sessions.Add(1)
	if !k.independent {
		t.bearers.Add(1)
	}
	return &call{trunk: t, kind: k, serial: t.serial.Add(1)}
}

func (c *call) String() string { return name{"session", c.trunk.config.Peer, c.serial}.String() }

func (c *call) table() *fsm.Table[session.Variables, session.Data] {
	if c.independent {
		return session.Connection
	}
	return session.Table
}

func (c *call) Send(pdu anf.PDU) { c.request(session.SendReq, session.Load{PDU: pdu}, 0) }

func (c *call) Close(last anf.PDU) { c.request(session.CloseReq, session.Load{PDU: last}, 0) }

func (c *call) Clear(cause pss1.CauseValue) { c.request(session.CloseReq, session.Load{}, cause) }

func (c *call) request(signal *fsm.Signal, load session.Load, cause pss1.CauseValue) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.closed {
		return
	}
	if signal == session.CloseReq {
		c.closed = true
		c.user.Store(nil)
	}
	in := input{signal: signal, data: session.Data{Load: load, Cause: cause}}
	if c.inbox == (shell.Address[input]{}) {
		c.pending = append(c.pending, in)
	} else {
		c.inbox.Send(in)
	}
}

func (c *call) setUser(user *owner) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.closed {
		c.user.Store(user)
	}
}

// bind sends the requests made so far, and those to come, to the session's actor.
func (c *call) bind(inbox shell.Address[input]) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, in := range c.pending {
		inbox.Send(in)
	}
	c.inbox, c.pending = inbox, nil
}

// takeRefusal returns the user's Close, if that was its first request.
func (c *call) takeRefusal() (refusal input, refused bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.pending) == 0 || c.pending[0].signal != session.CloseReq {
		return input{}, false
	}
	refusal, c.pending = c.pending[0], nil
	return refusal, true
}

// takeUser returns the user if it is still owed an ending. Only one caller gets it.
func (c *call) takeUser() (*owner, bool) {
	user := c.user.Swap(nil)
	return user, user != nil
}

// end runs once for every call, however it went.
func (c *call) end() {
	c.mu.Lock()
	c.closed, c.pending = true, nil
	c.mu.Unlock()
	c.trunk.sessions.Add(-1)
	if !c.independent {
		c.trunk.bearers.Add(-1)
		defer c.trunk.vacated()
	}
	if user, owed := c.takeUser(); owed {
		user.lost(0)
	}
}

// abandon ends a call that will never have an actor of its trunk's. It gets
// one of its own, so that the user is told as ever: later, and shielded from a panic.
func (c *call) abandon() { shell.Spawn[input](c.trunk.system, c, abandoned{c}) }

type abandoned struct{ *call }

func (abandoned) Start(self *shell.Actor, _ shell.Address[input]) { self.Stop() }
func (abandoned) Receive(input)                                   {}
func (s abandoned) End(error)                                     { s.end() }
