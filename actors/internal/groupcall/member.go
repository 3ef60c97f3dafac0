package groupcall

import (
	"fmt"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// member is this SwMI's part in a group's call, and the parent of its FE1 and FE3. It gives them one input
// at a time and waits for the report, so that nothing is lost or overtaken while one hands over to the other.
type member struct {
	actor
	roles  groupcall.Member // as they last reported
	loop   *election.Loop
	runner *shell.Runner[election.Params] // of TETRAPOL's tables
	firing bool                           // the loop fires those tables, and not a timer

	children [2]shell.Address[roleTurn]
	reports  [2]int
	turn     groupcall.Turn
	inTurn   bool
	backlog  fifo.Queue[call.Message]

	connected *session.End
	pending   pendingIndications
}

func (s *Service) newMember(key call.Key) call.Behaviour {
	m := &member{actor: actor{Service: s, group: key.Group}, roles: groupcall.Standard().NewMember(s.policy)}
	m.loop = election.NewLoop(&m.roles, m.fireSteward, m.deliver)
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
	m.published = false
	if m.inTurn && m.turn.Role == r.index {
		m.inTurn = false
		if r.onTimer {
			m.loop.Router.Retry(m.turn)
		}
	}
	for _, out := range r.outputs {
		m.loop.Router.Send(out)
	}
}

// proceed works until it must wait for a role, or has nothing left to do.
func (m *member) proceed() {
	for !m.inTurn {
		if turn, ok := m.loop.Next(); ok {
			m.startTurn(turn)
			return
		}
		m.publish()
		steward := m.loop.Steward
		if m.roles.Idle() && (steward == nil || !steward.Expects()) {
			m.publishTerms(rules.CallTerms{})
			m.pending = pendingIndications{}
		}
		idle := m.roles.Idle() && (steward == nil || steward.Idle())
		message, ok := m.backlog.Pop()
		if !ok {
			if idle {
				m.self.StopIfUnused()
			}
			return
		}
		m.published = false
		if idle {
			m.loop.Steward = m.newSteward()
		}
		if in, ok := m.prepare(message); ok {
			m.accept(in)
		}
	}
}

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
	in, ok := m.input(message)
	_, isRequest := message.(request)
	if isRequest {
		m.pending.add(in.Data.PDU)
	}
	switch pdu := in.Data.PDU.(type) {
	case isigc.Supplementary:
		m.sendSupplementary(pdu, m.receivers())
		return in, false
	case isigc.SetupInitiate:
		// Only a session's first PDU has been screened, and an invitation names the group again.
		if cause, refused := m.refuses(in.Data.Session.Peer, pdu); refused {
			m.fireBarring(groupcall.RejectReq, groupcall.Params{PDU: isigc.Reject{Cause: cause}, Session: in.Data.Session})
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

// deliver carries out an output of the loop.
func (m *member) deliver(output election.Message) {
	out := groupcall.Message{Signal: output.Signal, Data: output.Data.Params}
	switch out.Signal {
	case election.ProbeInd:
		m.self.Ref.Send(request{election.ProbeResp, out.Data})
	case election.RivalReq, election.ResignReq:
		m.Calls.Get(controllerOf(m.self.Ref.Group)).Send(request(out))
	default:
		m.publish()
		if !m.transmit(out) {
			m.indicate(out)
		}
	}
}

// publish opens and closes the paths of speech, before the application hears of the change.
func (m *member) publish() {
	if m.published {
		return
	}
	m.published = true
	present, _ := m.roles.Connected()
	status := m.status(m.loop.Status())
	status.Talker, status.Owner = present.Talker, present.Owner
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
