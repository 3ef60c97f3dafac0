package actors

import (
	"slices"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/models"
)

// tenant stands between a port and its session on a link. It learns the call's
// priority from the PDUs that pass, and keeps them while the session waits for
// a timeslot. It is the port's [trunk.Session] and the session's [trunk.User].
type tenant struct {
	engine  *Engine
	port    *port
	user    trunk.User                    // the port, or the gateway before it
	session atomic.Pointer[trunk.Session] // nil while it waits

	// Guarded by links.tenancy, which the unexported methods need held.
	link     *peerLink // nil once it has ended
	priority models.CallPriority
	leavesBy time.Time // once it is evicted; if it is still there then, it counts as staying
	surplus  bool      // it was opened on a full link, and will most likely fail

	// What a session that had to wait needs until the peer answers it.
	kept     []anf.PDU
	closed   bool
	last     anf.PDU
	deadline time.Time
	retried  bool
	stop     func() bool
}

// openOnLink gives a port a session to its peer, and reports whether it could.
func (e *Engine) openOnLink(p *port, first anf.PDU, priority models.CallPriority) bool {
	t := &tenant{engine: e, port: p, priority: priority}
	edge := e.join(t)
	if edge != nil {
		t.priority = edge.table.ToTETRA(priority)
	}
	e.links.tenancy.Lock()
	defer e.links.tenancy.Unlock()
	if first = edge.outward(first); first != nil {
		t.kept = []anf.PDU{first}
		if t.observe(first); e.links.place(t) {
			return true
		}
	}
	edge.end()
	return false
}

// acceptOnLink is [Engine.incoming] for a session that a peer has opened.
func (e *Engine) acceptOnLink(l *peerLink, s trunk.Session, first anf.PDU) trunk.User {
	t := &tenant{engine: e, port: &port{peer: l.peer, aside: isAside(first)}}
	edge := e.join(t)
	t.session.Store(&s)
	// The seat may answer at once, and must find the tenant in place.
	e.links.tenancy.Lock()
	defer e.links.tenancy.Unlock()
	t.observe(first)
	if e.incoming(t.port, edge.inward(first)) == nil {
		edge.end()
		return nil
	}
	t.moveTo(l)
	e.links.rebook(l)
	return t
}

// isAside reports whether a first PDU opens a session for a supplementary service.
func isAside(first anf.PDU) bool {
	pdu, ok := first.(isigc.PDU)
	return ok && pdu.Type() == isigc.TypeSSInformation
}

func (t *tenant) lock() func() {
	t.engine.links.tenancy.Lock()
	return t.engine.links.tenancy.Unlock
}

// Send implements [trunk.Session].
func (t *tenant) Send(pdu anf.PDU) {
	defer t.lock()()
	if t.observe(pdu); t.kept != nil && !t.closed {
		t.kept = append(t.kept, pdu)
	}
	if s := t.session.Load(); s != nil {
		(*s).Send(pdu)
	}
}

// Close implements [trunk.Session].
func (t *tenant) Close(last anf.PDU) {
	defer t.lock()()
	t.close(last)
}

func (t *tenant) close(last anf.PDU) {
	if t.closed {
		return
	}
	t.closed, t.last = true, last
	if s := t.session.Load(); s != nil {
		(*s).Close(last)
		t.moveTo(nil)
	}
}

// SendTraffic implements [trunk.Session].
func (t *tenant) SendTraffic(frame []byte) {
	if s := t.session.Load(); s != nil {
		(*s).SendTraffic(frame)
	}
}

// Received implements [trunk.User].
func (t *tenant) Received(pdu anf.PDU, last bool) {
	defer t.lock()()
	t.observe(pdu)
	switch t.kept = nil; {
	case last:
		t.moveTo(nil)
	case t.surplus && t.link != nil:
		t.surplus = false
		t.engine.links.rebook(t.link)
	}
	t.user.Received(pdu, last)
}

// Lost implements [trunk.User]. The peer may refuse a timeslot that was just
// cleared, as it frees it later or wants it itself, so that gets a second try.
func (t *tenant) Lost() {
	defer t.lock()()
	if t.link != nil && t.kept != nil && !t.retried && t.leavesBy.IsZero() && t.engine.config.Clock.Now().Before(t.deadline) {
		t.retried = true
		t.session.Store(nil)
		t.placeAgain()
		return
	}
	t.lose()
}

// Traffic implements [trunk.User].
func (t *tenant) Traffic(frame []byte) { t.user.Traffic(frame) }

func (t *tenant) observe(pdu anf.PDU) {
	switch p := pdu.(type) {
	case isigc.OriginatingSetup: // a further caller does not lower the call's priority
		t.priority = max(t.priority, p.Priority)
	case isigc.SetupInitiate:
		t.priority = p.Priority
		t.port.invited.Store(true)
	case isigc.Connect:
		t.priority = p.Priority
	case isiic.Setup:
		t.priority = p.Priority
	}
}

func (t *tenant) retention() models.CallPriority {
	if s := t.port.owner; s != nil {
		if set := s.retention.Load(); set != nil {
			return *set
		}
	}
	return t.priority
}

// booked reports whether the tenant has a timeslot and stays, or is owed one.
func (t *tenant) booked() bool {
	return !t.surplus && (t.leavesBy.IsZero() || !t.engine.config.Clock.Now().Before(t.leavesBy))
}

// moveTo makes it a tenant of a link, or of none.
func (t *tenant) moveTo(l *peerLink) {
	t.stopWaiting()
	if t.link != nil {
		t.link.tenants = slices.DeleteFunc(t.link.tenants, func(other *tenant) bool { return other == t })
	}
	if t.link = l; l != nil {
		l.tenants = append(l.tenants, t)
	}
}

func (t *tenant) placeAgain() {
	if t.moveTo(nil); !t.engine.links.place(t) {
		t.lose()
	}
}

func (t *tenant) open() {
	t.stopWaiting()
	s := t.link.Open(t.kept[0], t)
	t.session.Store(&s)
	for _, pdu := range t.kept[1:] {
		s.Send(pdu)
	}
	if t.deadline.IsZero() {
		t.kept = nil
	}
	if t.closed {
		s.Close(t.last)
		t.moveTo(nil)
	}
}

func (t *tenant) wait() {
	clock := t.engine.config.Clock
	if t.deadline.IsZero() {
		t.deadline = clock.Now().Add(preemptionWait)
	}
	t.engine.system.Timers.Add(1)
	t.stop = clock.AfterFunc(t.deadline.Sub(clock.Now()), func() {
		defer t.lock()()
		if t.stop != nil {
			t.lose()
		}
	})
}

func (t *tenant) stopWaiting() {
	if t.stop != nil {
		t.stop()
		t.stop = nil
		t.engine.system.Timers.Add(-1)
	}
}

func (t *tenant) lose() {
	t.moveTo(nil)
	if t.kept = nil; !t.closed {
		t.user.Lost()
	}
}

// evict has the session cleared: by its call's tables if the peer knows of a call on it.
func (t *tenant) evict() {
	t.leavesBy = t.engine.config.Clock.Now().Add(preemptionWait)
	switch s := t.session.Load(); {
	case s == nil:
		t.lose()
	case t.port.aside:
		(*s).Close(nil)
		t.lose()
	default:
		t.port.seat.Send(envelope{evicted: t.port})
	}
}
