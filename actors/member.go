package actors

import (
	"fmt"
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// memberActor is this SwMI's part in a group's call: the parent of its FE1 and
// FE3. It gives them one input at a time and waits for the report, so that
// nothing is lost or overtaken while one hands over to the other.
type memberActor struct {
	host
	member  groupcall.Member // with the roles as last reported
	router  *groupcall.Router
	steward *steward // nil for a TETRA group call

	roles   [2]shell.Address[roleTurn]
	reports [2]int
	turn    groupcall.Turn
	inTurn  bool
	backlog fifo[envelope]
	outputs []groupcall.Message

	group     models.GTSI // by which the application knows the call
	questions *ticket     // of the present call
	listening *port
	debts     debts
}

func newMember(e *Engine, s *seat) *memberActor {
	m := &memberActor{host: host{engine: e, seat: s}, member: groupcall.Standard().NewMember(e.config.Policy), group: s.key.group}
	m.router = m.member.Router((*routerSink)(m))
	return m
}

func (m *memberActor) Start(self *shell.Actor, address shell.Address[envelope]) {
	m.self, m.address, m.questions = self, address, &ticket{address}
}

func (m *memberActor) Receive(e envelope) {
	switch {
	case e.report == nil:
		m.backlog.push(e)
	case e.report.failed:
		m.self.Stop()
		return
	default:
		m.takeReport(e.report)
	}
	m.proceed()
}

func (m *memberActor) takeReport(r *roleReport) {
	m.member.Roles[r.index] = r.role
	m.reports[r.index]++
	if m.steward != nil {
		m.steward.settled = false // a role's own timer can end the call
	}
	if m.inTurn && m.turn.Role == r.index {
		if m.inTurn = false; r.onTimer {
			m.router.Retry(m.turn)
		}
	}
	for _, out := range r.outputs {
		m.router.Send(out)
	}
}

// proceed works until it must wait for a role, or has nothing left to do.
func (m *memberActor) proceed() {
	for !m.inTurn {
		if turn, ok := m.router.Next(); ok {
			m.startTurn(turn)
			return
		}
		if m.deliver() {
			continue
		}
		if m.steward != nil {
			if in, ok := m.steward.next(); ok {
				m.router.Accept(in)
				continue
			}
		}
		if m.member.Idle() && (m.steward == nil || !m.steward.Expects()) {
			m.enforce(callTerms{})
			m.debts = debts{}
		}
		e, ok := m.backlog.pop()
		if !ok {
			if m.idle() {
				m.retire()
			}
			return
		}
		if m.idle() {
			m.appoint()
		}
		switch in, ok := m.prepare(e); {
		case !ok:
		case m.steward != nil:
			m.steward.take(in)
		default:
			m.router.Accept(in)
		}
	}
}

func (m *memberActor) idle() bool { return m.member.Idle() && (m.steward == nil || m.steward.Idle()) }

func (m *memberActor) startTurn(turn groupcall.Turn) {
	if role := m.member.Roles[turn.Role]; turn.Fresh {
		name := roleName{role.Table().Description().Name, m.group}
		m.roles[turn.Role] = shell.Spawn[roleTurn](m.self, name, &roleActor{member: m.address, index: turn.Role, role: role})
		m.reports[turn.Role] = 0
	}
	m.turn, m.inTurn = turn, true
	m.roles[turn.Role].Send(roleTurn{turn.Input, m.reports[turn.Role]})
}

// prepare turns an envelope into an input, and reports whether it is one.
func (m *memberActor) prepare(e envelope) (groupcall.Message, bool) {
	e, left := m.supplementary(e, m.group, m.receivers)
	if !left {
		return groupcall.Message{}, false
	}
	if e.evicted != nil {
		return m.eviction(e.evicted)
	}
	if e.closing {
		return message(groupcall.DisconnectReq, groupcall.Params{PDU: isigc.Disconnect{Cause: leaveCause}}), true
	}
	if e.answers != nil && e.answers != m.questions {
		return groupcall.Message{}, false
	}
	in, ok := m.input(e)
	if e.from == nil {
		m.debts.incur(in.Data.PDU)
	}
	switch pdu := in.Data.PDU.(type) {
	case isigc.SetupInitiate:
		// Only a session's first PDU has been vetted, and an invitation names the group anew.
		if cause, objects := m.objection(e.from.peer, pdu); objects && ok {
			m.forget(e.from)
			e.from.wire.Close(isigc.Reject{Cause: cause})
			in = message(groupcall.SessionLost, groupcall.Params{Session: in.Data.Session})
		}
	case isigc.OriginatingSetup:
		if m.member.Idle() {
			m.group = pdu.CallingGroup.Or(pdu.Group)
		}
	case isigc.Disconnect:
		// Once the call is connected, a caller's hang-up is a local matter.
		ok = ok && (pdu != isigc.Disconnect{Cause: hangUpCause} || m.member.Calling())
		// Until then, a cause of the air interface would withdraw a caller and no more.
		if groupcall.IsAirCause(pdu.Cause) && pdu.Cause != hangUpCause && e.from == nil {
			if in.Data.OfCall = m.listening != nil; !in.Data.OfCall {
				in.Data.PDU = isigc.Disconnect{Cause: models.CauseNoResources}
			}
		}
	case isigc.TxDemand:
		call, _ := m.member.Connected()
		pdu.Encrypted = call.Service.Encrypted
		in.Data.PDU = pdu
	}
	return in, ok && (m.steward != nil || !slices.Contains(stewardsAlone, in.Signal))
}

// objection returns why an invitation is not put to the application.
func (m *memberActor) objection(from models.MNI, pdu isigc.SetupInitiate) (models.Cause, bool) {
	e := m.engine
	if other, poses := e.posesAs(from, pdu); poses {
		m.self.ProtocolError(fmt.Errorf("%s invites in the name of %s", from, other))
		return models.CauseTrafficNotAllowed, true
	}
	g, terms := e.groupNamed(pdu.LinkingGroup.Or(pdu.Group)), e.termsFrom(from, pdu.Extras)
	if pdu.LinkingGroup.Present && !hasCoverage(g) {
		g.Kind, g.Coverage = terms.Kind, []models.MNI{from} // users who are included need no definition
	}
	return e.objection(from, g, terms)
}

// deliver passes on the outputs of the input that has just been worked off. It
// reports whether that has given the roles another.
func (m *memberActor) deliver() (more bool) {
	m.publish()
	for _, out := range m.outputs {
		switch {
		case m.transmit(out):
		case m.steward != nil:
			m.steward.tell(out.Signal, election.Params{Params: out.Data})
		default:
			m.indicate(out)
		}
		more = more || out.Signal == groupcall.ReleaseInd
	}
	m.outputs = m.outputs[:0]
	if more {
		// The application's pace must not hold up a release, so the engine responds for it.
		m.router.Accept(groupcall.Message{Signal: groupcall.ReleaseResp})
	}
	return more
}

// publish opens and closes the path of speech, before the application hears of the change.
func (m *memberActor) publish() {
	call, _ := m.member.Connected()
	machines := m.member.Status()
	if m.steward != nil {
		machines = append(machines, m.steward.Status()...)
	}
	m.show(m.group, machines, call.Talker)
	p := m.port(call.Session)
	if p != m.listening {
		if m.listening != nil {
			m.listening.route.Store(nil)
		}
		if m.listening = p; p != nil {
			e, group := m.engine, m.group
			p.route.Store(&route{application: func(frame []byte) { hear(e, group, e.config.Application.Speech, frame) }})
		}
	}
	switch published := m.seat.call.Load(); {
	case p == nil:
		m.seat.call.Store(nil)
	case published == nil || *published != connectedCall{p, call.Owner}:
		m.seat.call.Store(&connectedCall{p, call.Owner})
	}
}

func (m *memberActor) End(error) {
	m.seat.call.Store(nil)
	for _, user := range m.debts.demands {
		m.engine.tell(m.group, models.DemandRefused{Group: m.group, User: user})
	}
	if m.debts.call || m.member.Calling() {
		m.engine.tell(m.group, releasedByFailure(m.group))
	}
	for e, ok := m.backlog.pop(); ok; e, ok = m.backlog.pop() {
		m.abandon(e)
	}
	m.end()
}

// routerSink collects what the router passes on. Transitions and timers are the roles' own affair.
type routerSink memberActor

func (s *routerSink) Send(out groupcall.Message)          { s.outputs = append(s.outputs, out) }
func (*routerSink) Fired(fsm.Transition)                  {}
func (*routerSink) StartTimer(*fsm.Signal, time.Duration) {}
func (*routerSink) CancelTimer(*fsm.Signal)               {}
