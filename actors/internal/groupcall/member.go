package groupcall

import (
	"fmt"
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// member is this SwMI's part in a group's call, and the parent of its FE1 and FE3. It gives them one input
// at a time and waits for the report, so that nothing is lost or overtaken while one hands over to the other.
type member struct {
	actor
	roles    groupcall.Member // as they last reported
	router   *groupcall.Router
	tetrapol *tetrapolTables // nil for a TETRA group call

	children [2]shell.Address[roleTurn]
	reports  [2]int
	turn     groupcall.Turn
	inTurn   bool
	backlog  fifo.Queue[call.Message]
	outputs  []groupcall.Message

	connected *session.End
	pending   pendingIndications
}

func (s *Service) newMember(key call.Key) call.Behaviour {
	m := &member{actor: actor{Service: s, group: key.Group}, roles: groupcall.Standard().NewMember(s.policy)}
	m.router = m.roles.Router((*routerSink)(m))
	return m
}

func (m *member) Start(self *call.Actor) { m.self = self }

func (m *member) Receive(message call.Message) {
	switch report := message.(type) {
	case roleFailed:
		m.self.Stop()
		return
	case *roleReport:
		m.takeReport(report)
	default:
		m.backlog.Push(message)
	}
	m.proceed()
}

func (m *member) takeReport(r *roleReport) {
	m.roles.Roles[r.index] = r.role
	m.reports[r.index]++
	if m.tetrapol != nil {
		m.tetrapol.settled = false // a role's own timer can end the call
	}
	if m.inTurn && m.turn.Role == r.index {
		m.inTurn = false
		if r.onTimer {
			m.router.Retry(m.turn)
		}
	}
	for _, out := range r.outputs {
		m.router.Send(out)
	}
}

// proceed works until it must wait for a role, or has nothing left to do.
func (m *member) proceed() {
	for !m.inTurn {
		if turn, ok := m.router.Next(); ok {
			m.startTurn(turn)
			return
		}
		if m.deliver() {
			continue
		}
		if m.tetrapol != nil {
			if in, ok := m.tetrapol.next(); ok {
				m.router.Accept(in)
				continue
			}
		}
		if m.roles.Idle() && (m.tetrapol == nil || !m.tetrapol.Expects()) {
			m.publishTerms(rules.CallTerms{})
			m.pending = pendingIndications{}
		}
		message, ok := m.backlog.Pop()
		if !ok {
			if m.idle() {
				m.self.StopIfUnused()
			}
			return
		}
		if m.idle() {
			m.tetrapol = m.newTETRAPOLTables()
		}
		switch in, ok := m.prepare(message); {
		case !ok:
		case m.tetrapol != nil:
			m.tetrapol.take(in)
		case !slices.Contains(tetrapolOnly, in.Signal):
			m.router.Accept(in)
		}
	}
}

func (m *member) idle() bool { return m.roles.Idle() && (m.tetrapol == nil || m.tetrapol.Idle()) }

func (m *member) startTurn(turn groupcall.Turn) {
	if turn.Fresh {
		machine := m.roles.Roles[turn.Role]
		name := roleName{machine.Table().Description().Name, m.group}
		m.children[turn.Role] = shell.Spawn[roleTurn](m.self.Actor, name, &role{member: m.self.Ref, index: turn.Role, machine: machine})
		m.reports[turn.Role] = 0
	}
	m.turn = turn
	m.inTurn = true
	m.children[turn.Role].Send(roleTurn{turn.Input, m.reports[turn.Role]})
}

// prepare turns a message into an input, and reports whether it is one.
func (m *member) prepare(message call.Message) (groupcall.Message, bool) {
	switch message := message.(type) {
	case call.Preempted:
		return m.preemption(message.Session), m.self.Holds(message.Session)
	case call.Closing:
		return groupcall.Message(withPDU(groupcall.DisconnectReq, isigc.Disconnect{Cause: leaveCause})), true
	case answer:
		return message.input, message.question == m.question
	}
	in, ok := m.input(message, m.receivers)
	_, isRequest := message.(request)
	if isRequest {
		m.pending.add(in.Data.PDU)
	}
	switch pdu := in.Data.PDU.(type) {
	case isigc.SetupInitiate:
		// Only a session's first PDU has been screened, and an invitation names the group again.
		if cause, refused := m.refuses(in.Data.Session.Peer, pdu); refused {
			if end := m.session(in.Data.Session); end != nil {
				m.self.Close(end, isigc.Reject{Cause: cause})
			}
			in = groupcall.Message{Signal: groupcall.SessionLost, Data: groupcall.Params{Session: in.Data.Session}}
		}
	case isigc.OriginatingSetup:
		if m.roles.Idle() {
			m.group = pdu.CallingGroup.Or(pdu.Group)
		}
	case isigc.Disconnect:
		// Once the call is connected, a caller's hang-up is a local matter.
		ok = pdu != isigc.Disconnect{Cause: hangUpCause} || m.roles.Calling()
		// Before that, a cause of the air interface would only withdraw the caller, so the SwMI leaves with another.
		if groupcall.IsAirCause(pdu.Cause) && pdu.Cause != hangUpCause && isRequest {
			in.Data.OfCall = m.connected != nil
			if !in.Data.OfCall {
				in.Data.PDU = isigc.Disconnect{Cause: models.CauseNoResources}
			}
		}
	case isigc.TxDemand:
		present, _ := m.roles.Connected()
		pdu.Encrypted = present.Service.Encrypted
		in.Data.PDU = pdu
	}
	return in, ok
}

// preemption returns the request by which the member gives up one session, and keeps any other.
func (m *member) preemption(end *session.End) groupcall.Message {
	cause := models.CauseNoResources
	// Beside another call, only a cause of the air interface withdraws the unanswered call alone.
	if end == m.connected || !end.Invited() && len(m.self.Sessions) > 1 {
		cause = models.CausePreEmpted
	}
	data := groupcall.Params{PDU: isigc.Disconnect{Cause: cause}, OfCall: end.Invited()}
	return groupcall.Message{Signal: groupcall.DisconnectReq, Data: data}
}

// refuses returns why an invitation is not put to the application.
func (m *member) refuses(from models.MNI, invitation isigc.SetupInitiate) (models.Cause, bool) {
	if other, poses := m.Rules.PosesAs(from, invitation); poses {
		m.self.ProtocolError(fmt.Errorf("%s invites in the name of %s", from, other))
		return models.CauseTrafficNotAllowed, true
	}
	return m.Rules.RefusesInvitation(from, invitation)
}

// deliver passes on the outputs of the last input. It reports whether that has given the roles another input.
func (m *member) deliver() (more bool) {
	m.publish()
	for _, out := range m.outputs {
		switch {
		case m.transmit(out):
		case m.tetrapol != nil:
			m.tetrapol.tell(out.Signal, election.Params{Params: out.Data})
		default:
			m.indicate(out)
		}
		more = more || out.Signal == groupcall.ReleaseInd
	}
	m.outputs = m.outputs[:0]
	if more {
		// A slow application must not delay a release, so the engine responds for it.
		m.router.Accept(groupcall.Message{Signal: groupcall.ReleaseResp})
	}
	return more
}

// publish opens and closes the paths of speech, before the application hears of the change.
func (m *member) publish() {
	present, _ := m.roles.Connected()
	status := m.status(m.roles.Status())
	status.Talker, status.Owner = present.Talker, present.Owner
	if m.tetrapol != nil {
		status.Machines = append(status.Machines, m.tetrapol.Status()...)
	}
	m.self.Publish(status)

	end := m.session(present.Session)
	if end == m.connected {
		return
	}
	if m.connected != nil {
		m.connected.Route.Store(nil)
	}
	m.connected = end
	if end == nil {
		m.self.Ref.Uplink.Store(nil)
		return
	}
	queues, group := m.Callbacks, m.group
	end.Route.Store(&session.Route{User: func(frame []byte) { queues.Speech(group, frame) }})
	m.self.Ref.Uplink.Store(&session.Route{Sessions: []*session.End{end}})
}

// publishTerms publishes the call's terms, and tells the application which talkgroups that merges and unmerges.
func (m *member) publishTerms(terms rules.CallTerms) {
	merged, unmerged := m.setTerms(&m.Rules.Standing, terms)
	for _, g := range unmerged {
		m.Callbacks.Tell(g, models.Unmerged{Group: g})
	}
	for _, g := range merged {
		m.Callbacks.Tell(g, models.Merged{Group: g, Into: m.self.Ref.Group})
	}
}

func (m *member) End() {
	for _, user := range m.pending.demands {
		m.tell(models.DemandRefused{Group: m.group, User: user})
	}
	if m.pending.call || m.roles.Calling() {
		m.tell(releasedByFailure(m.group))
	}
	for message, ok := m.backlog.Pop(); ok; message, ok = m.backlog.Pop() {
		m.self.Abandon(message)
	}
	m.publishTerms(rules.CallTerms{})
}

// routerSink collects what the router passes on. The roles' own actors have their transitions and timers.
type routerSink member

func (s *routerSink) Send(out groupcall.Message)          { s.outputs = append(s.outputs, out) }
func (*routerSink) Fired(fsm.Transition)                  {}
func (*routerSink) StartTimer(*fsm.Signal, time.Duration) {}
func (*routerSink) CancelTimer(*fsm.Signal)               {}
