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

// call is the part of a session that other goroutines use. It implements [Session] and [Connection].
type call struct {
	trunk  *Trunk
	serial uint64
	kind
	first session.Load // of an outgoing session

	// The trunk's actor writes these, before it sends the message that lets another read them.
	actor shell.Address[input]
	ref   pss1.CallRef    // as this end sends it
	slot  models.Timeslot // the last that was named or offered

	restarted bool          // only for the trunk's actor: a RESTART waits for this call's end
	status    SessionStatus // under the trunk's lock

	user      atomic.Pointer[anyUser]     // nil once it has closed the session or been told of its end; Swap gives it to one caller
	self      atomic.Pointer[shell.Actor] // for tracing traffic
	channel   atomic.Uint32               // the timeslot that was last confirmed or through-connected
	unread    atomic.Int32                // its share of the trunk's backlog
	inTransit atomic.Int32                // messages in the data link's mailbox

	mu      sync.Mutex
	inbox   shell.Address[input] // zero until the actor is ready for requests
	pending []input
	closed  bool
}

// kind is a class of sessions. [MaxSessions] applies to each class.
type kind struct{ independent, incoming bool }

// anyUser is the user of a session, a connection or a plain call. One field is set.
type anyUser struct {
	session    User
	connection ConnectionUser
	plain      CallUser
}

func (u *anyUser) received(load session.Load, last bool) {
	switch {
	case u.connection != nil:
		u.connection.Delivered(load.PDU, last)
	case u.session != nil:
		u.session.Received(load.PDU, last)
	case load.Plain.Type == pss1.TypeAlerting:
		u.plain.Alerting()
	default:
		u.plain.Answered()
	}
}

func (u *anyUser) lost(cause pss1.CauseValue) {
	switch {
	case u.connection != nil:
		u.connection.Cleared(cause)
	case u.session != nil:
		u.session.Lost()
	default:
		u.plain.Cleared(cause)
	}
}

func (u *anyUser) traffic(octets []byte) {
	if u.session != nil {
		u.session.Traffic(octets)
	} else {
		u.plain.Samples(octets)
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

func (c *call) setUser(user *anyUser) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.closed {
		c.user.Store(user)
	}
}

// bind sends the earlier requests, and all later ones, to the session's actor.
func (c *call) bind(inbox shell.Address[input]) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, in := range c.pending {
		inbox.Send(in)
	}
	c.inbox = inbox
	c.pending = nil
}

// takeRefusal returns the user's Close, if that was its first request.
func (c *call) takeRefusal() (refusal input, refused bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.pending) == 0 || c.pending[0].signal != session.CloseReq {
		return input{}, false
	}
	refusal = c.pending[0]
	c.pending = nil
	return refusal, true
}

// end runs once for every call.
func (c *call) end() {
	c.mu.Lock()
	c.closed = true
	c.pending = nil
	c.mu.Unlock()
	c.trunk.sessions.Add(-1)
	if !c.independent {
		c.trunk.bearers.Add(-1)
		defer c.trunk.vacated()
	}
	if user := c.user.Swap(nil); user != nil {
		user.lost(0)
	}
}

// abandon ends a call for which the trunk starts no session. A short-lived actor
// tells the user, so the user is called later, and a panic in it is contained.
func (c *call) abandon() { shell.Spawn[input](c.trunk.system, c, abandoned{c}) }

type abandoned struct{ *call }

func (abandoned) Start(self *shell.Actor, _ shell.Address[input]) { self.Stop() }
func (abandoned) Receive(input)                                   {}
func (s abandoned) End(error)                                     { s.end() }
