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
	roles  groupcall.Member               // as they last reported
	loop   *election.Loop                 // takes each input through TETRAPOL's tables (the Steward) if there are any, and then the roles
	runner *shell.Runner[election.Params] // of TETRAPOL's tables
	firing bool                           // true inside fireSteward, so that Settled can tell an input from a timer's expiry

	// There are two roles at most: the one in the present call, and an FE1 whose own call is not yet answered.
	children [2]shell.Address[roleTurn]
	reports  [2]int // counts each child's reports; a child ignores a turn that was chosen before its last report
	turn     groupcall.Turn
	inTurn   bool
	backlog  fifo.Queue[call.Message]

	resumption resumption

	connectedSession *session.End
	pending          pendingIndications
}

func (s *Service) newMember(key call.Key) call.Behaviour {
	m := &member{actor: actor{Service: s, group: key.Group}, roles: groupcall.Standard().NewMember(s.policy)}
	m.loop = election.NewLoop(&m.roles, m.fireSteward, m.deliver)
	return m
}

func (m *member) Start(self *call.Actor) {
	m.self = self
	m.resumption.start(m)
}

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
		if r.onTimer { // the timer came first, so the role has ignored this turn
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
		m.deliverEarlySpeech()
		steward := m.loop.Steward
		if m.roles.Idle() && (steward == nil || !steward.Expects()) {
			m.publishTerms(rules.CallTerms{})
			if !m.resumption.Waits() {
				m.pending = pendingIndications{}
			}
		}
		idle := m.roles.Idle() && (steward == nil || steward.Idle()) && !m.resumption.Waits()
		message, ok := m.resumption.requests.Pop()
		if !ok {
			message, ok = m.backlog.Pop()
		}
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
		if in, ok := m.prepare(message); ok && m.resumption.passes(&in) {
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

// prepare turns a message into an input, and reports whether it is one. A refused
// invitation and the PDU of a supplementary service are answered here, by the table [groupcall.Barring].
func (m *member) prepare(message call.Message) (groupcall.Message, bool) {
	switch message := message.(type) {
	case call.Preempted:
		return m.preemption(message.Session), m.self.Holds(message.Session)
	case call.Closing:
		data := groupcall.Params{PDU: isigc.Disconnect{Cause: leaveCause}, Stops: true}
		return groupcall.Message{Signal: groupcall.DisconnectReq, Data: data}, true
	case answer:
		return message.input, message.question == m.question // an answer about an earlier call is dropped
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
		isHangUp := pdu == isigc.Disconnect{Cause: hangUpCause}
		if isHangUp && !m.roles.Calling() {
			return in, false // once the call is connected, the other SwMIs need not know
		}
		// In a set-up, a cause of the air interface means that only the caller has gone (6.5.2.4). So a
		// SwMI that leaves with such a cause must name the connected call (OfCall), or give another cause.
		if groupcall.IsAirCause(pdu.Cause) && pdu.Cause != hangUpCause && isRequest {
			in.Data.OfCall = m.connectedSession != nil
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
	// If the member has a second session, a cause of the air interface gives up the unanswered set-up and keeps the other.
	if end == m.connectedSession || !end.Invited() && len(m.self.Sessions) > 1 {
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
	case election.ProbeInd: // the answer goes through the mailbox, where accept adds whether the master can be reached
		m.self.Ref.Send(request{election.ProbeResp, out.Data})
	case election.RivalReq, election.ResignReq:
		m.Calls.Get(controllerOf(m.self.Ref.Group)).Send(request(out))
	default:
		m.resumption.observe(out)
		m.noteAbsence(out)
		m.publish()
		if !m.transmit(out) {
			m.indicate(out)
		}
	}
}

// publish publishes the call's status, and opens and closes the paths of speech, before the application hears of the change.
func (m *member) publish() {
	if m.published {
		return
	}
	m.published = true
	present, _ := m.roles.Connected()
	status := m.status(m.loop.Status())
	status.Talker, status.Owner = present.Talker, present.Owner
	m.self.Publish(status)
	m.routeSpeech()
	if m.connectedSession == nil {
		m.self.Ref.Uplink.Store(m.resumption.uplink())
	}
}

// publishTerms publishes the call's terms, and tells the application which talkgroups are merged or unmerged as a result.
func (m *member) publishTerms(terms rules.CallTerms) {
	merged, unmerged := m.setTerms(&m.Rules.Standing, terms)
	for _, g := range unmerged {
		m.Callbacks.Tell(g, models.Unmerged{Group: g})
	}
	for _, g := range merged {
		m.Callbacks.Tell(g, models.Merged{Group: g, Into: m.self.Ref.Group})
	}
}

// End runs when the actor stops, also after a panic. It answers all that the application still waits for.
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
	m.memberEnded(m.self.Ref, m.group)
}
