package election

import (
	"slices"
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// These signals simulate the link to Session.Peer in a model.
var (
	linkDown = fsm.Primitive("link down")
	linkUp   = fsm.Primitive("link up")
)

// memberFails simulates a panic of a member's actor, which loses its sessions and timers.
var memberFails = fsm.Primitive("the member fails")

// sessionEnds simulates the end of a member's session while its link is up. The session is lost or, if it carries
// an unanswered call, the master merges that call into another session.
var sessionEnds = fsm.Primitive("the session ends")

// line is the sessions of a member or a master, and the SwMI that it cannot reach.
type line struct {
	open models.List[groupcall.Session]
	down models.MNI
}

// track follows a message's session, and reports whether it is open and can carry it.
func (l *line) track(signal *fsm.Signal, p groupcall.Params) bool {
	if p.Opens && p.Session.Peer != l.down {
		l.open = l.open.Append(p.Session)
	}
	open := l.open.Contains(p.Session)
	if p.Closes || signal.Kind() != fsm.KindPDU {
		l.open = l.open.Without(func(s groupcall.Session) bool { return s == p.Session })
	}
	return open
}

// take returns the inputs that a message causes.
func (l *line) take(in Message) (inputs []Message) {
	peer := in.Data.Session.Peer
	switch {
	case in.Signal == linkDown:
		l.down = peer
		for s := range l.open.All() {
			if s.Peer == peer {
				inputs = append(inputs, l.take(lossOf(s))...)
			}
		}
		return inputs
	case in.Signal == linkUp:
		l.down = 0
	case isOnSession(in.Signal) && !l.track(in.Signal, in.Data.Params):
		return nil
	}
	return []Message{in}
}

func lossOf(s groupcall.Session) Message {
	return Message{Signal: groupcall.SessionLost, Data: Params{Params: groupcall.Params{Session: s}}}
}

// modelSink passes on the transitions and timers of this package's tables, and any protocol error. The group call's models cover the rest.
type modelSink[D comparable] struct {
	observe.Collector[D]
	model fsm.Sink[Params]
}

func (c *modelSink[D]) Fired(t fsm.Transition) {
	if t.IsError() || slices.ContainsFunc(Descriptions(), func(d *fsm.Description) bool { return d.Name == t.Machine }) {
		c.model.Fired(t)
	}
}

func (c *modelSink[D]) StartTimer(timer *fsm.Signal, d time.Duration) {
	if isOwnTimer(timer) {
		c.model.StartTimer(timer, d)
	}
}

func (c *modelSink[D]) CancelTimer(timer *fsm.Signal) {
	if isOwnTimer(timer) {
		c.model.CancelTimer(timer)
	}
}

func isOwnTimer(s *fsm.Signal) bool { return s == tResume || s == tDefer || s == tExtend }

// outputsOf gives a machine an input, and returns its outputs.
func outputsOf[D comparable](machine fsm.Machine[D], in fsm.Message[D], model fsm.Sink[Params]) []fsm.Message[D] {
	sink := &modelSink[D]{model: model}
	machine.Fire(in, sink)
	return sink.Sent
}

// memberSite is a member with its [Steward], and a record of what its application was told.
type memberSite struct {
	member groupcall.Member
	filter Steward
	line   line

	offered  bool
	users    [2]user
	released bool // the application's last request was for the end of its call
	urgent   bool // it has made a crisis or an emergency call, and no call has been refused since
	leaked   bool // a demand that cannot beat the talker here has gone to a master elsewhere

	misprobed bool // a probe has left the SwMI on its way back to a master that is out of reach, or that it has not asked
}

type user struct {
	pressed, waits, talks bool // waits: the user has had no answer yet
	priority              models.DemandPriority
}

func newMemberSite(r Rules) *memberSite {
	return &memberSite{member: groupcall.Standard().NewMember(models.Policy{}), filter: NewSteward(r)}
}

func (s *memberSite) fail(out fsm.Sink[Params]) {
	for session := range s.line.open.All() {
		out.Send(lossOf(session))
	}
	out.CancelTimer(tResume)
	out.CancelTimer(tDefer)
	successor := newMemberSite(s.filter.Rules())
	successor.line.down = s.line.down
	*s = *successor
}

func (s *memberSite) Status() []fsm.Status { return s.filter.Status() }

// maxSteps is far more inputs than one move causes. Only faulty tables reach it.
const maxSteps = 100

func (s *memberSite) Fire(in Message, model fsm.Sink[Params]) {
	if in.Signal == memberFails {
		s.fail(model)
		return
	}
	if in.Signal == sessionEnds {
		in = lossOf(in.Data.Session)
		model.Send(in)
		if _, invited := s.member.Invitation(); !invited {
			in.Signal = setupInitiate
			in.Data.PDU, in.Data.Closes = isigc.SetupInitiate{Amalgamated: true}, true
		}
	}
	cannotWin := s.noteRequest(in)
	waiting := s.line.take(in)
	loop := s.newLoop(model, func(out Message) {
		s.noteEvent(out)
		switch {
		case out.Signal == ProbeInd:
			waiting = append(waiting, Message{Signal: ProbeResp, Data: out.Data})
		case !isOnSession(out.Signal), s.line.track(out.Signal, out.Data.Params):
			_, isDemand := out.Data.PDU.(isigc.TxDemand)
			s.leaked = s.leaked || cannotWin && isDemand && out.Data.Session.Peer != s.filter.Rules().Self
			model.Send(out)
		case out.Data.Opens:
			waiting = append(waiting, lossOf(out.Data.Session))
		}
	})
	for i := 0; i < len(waiting); i++ { //nolint:intrange // the outputs add inputs
		if i == maxSteps {
			panic("the election loops within one move")
		}
		in := waiting[i]
		in.Data.CutOff = in.Data.CutOff || in.Data.Session.Peer == s.line.down
		if in.Signal != linkUp {
			loop.Accept(in)
		}
		for turn, ok := loop.Next(); ok; turn, ok = loop.Next() {
			for _, out := range outputsOf(&s.member.Roles[turn.Role], turn.Input, model) {
				loop.Router.Send(out)
			}
		}
	}
	if in.Signal == tResume && s.filter.election.State() == resuming {
		_, isConnected := s.member.Connected()
		s.misprobed = s.line.down != 0 || isConnected && !s.member.Calling()
	}
}

func (s *memberSite) newLoop(model fsm.Sink[Params], deliver func(Message)) (loop *Loop) {
	fire := func(in Message) {
		for _, out := range outputsOf(loop, in, model) {
			loop.Deliver(out)
		}
	}
	loop = NewLoop(&s.member, fire, deliver)
	loop.Steward = &s.filter
	return loop
}

// noteRequest reports whether the input is a new demand that cannot beat the talker here.
func (s *memberSite) noteRequest(in Message) (cannotWin bool) {
	w := demandOf(in.Data)
	u, other := &s.users[w.Party.ID.SSI], s.users[1-w.Party.ID.SSI]
	switch in.Signal {
	case groupcall.TxDemandReq:
		*u = user{pressed: true, waits: true, priority: w.Priority}
		return other.talks && w.Priority <= other.priority
	case groupcall.OrigSetupReq:
		request := pdu[isigc.OriginatingSetup](in.Data.Params)
		s.released, s.urgent = false, s.urgent || groupcall.IsCrisis(request)
		return request.WantsToTransmit && !u.pressed && other.talks && w.Priority <= other.priority
	case ReleaseReq:
		s.released = true
	case groupcall.DisconnectReq:
		s.released = false
	case groupcall.TxCeasedReq:
		*u = user{}
	case groupcall.SetupResp, groupcall.RejectReq:
		s.offered, s.urgent = false, s.urgent && in.Signal == groupcall.SetupResp
	}
	return false
}

func (s *memberSite) noteEvent(out Message) {
	switch out.Signal {
	case groupcall.SetupInd:
		s.offered = true
	case groupcall.RejectInd:
		s.urgent = false
	case groupcall.TxDemandConf:
		u := &s.users[demandOf(out.Data).Party.ID.SSI]
		u.waits = false
		if pdu[isigc.TxGranted](out.Data.Params).Grant == models.NotGranted {
			*u = user{}
		}
	case groupcall.ReleaseInd, groupcall.ReleaseConf, groupcall.ConnectInd, groupcall.TxGrantedInd,
		groupcall.TxInterruptInd, groupcall.TxCeasedInd:
		talker, here := talkerOf(out.Data)
		s.offered, s.users[0].talks, s.users[1].talks = false, false, false
		if u := &s.users[talker.Party.ID.SSI]; here && u.pressed {
			u.talks, u.waits = true, false
		}
		// In a call with no coverage, the end of the call is the only answer that waiting users get.
		if _, connected := s.member.Connected(); !connected && !s.filter.Rules().Covered {
			s.users = [2]user{}
		}
	}
}

// masterSite is a master with its register, and the callers whom its application has been asked about.
type masterSite struct {
	Master
	line line

	self     models.MNI
	coverage models.List[groupcall.Attachment]
	asked    models.List[groupcall.Params]

	connected, released bool // the state of its latest whole call
}

func (s *masterSite) Fire(in Message, model fsm.Sink[Params]) {
	for waiting := s.line.take(in); len(waiting) > 0; waiting = waiting[1:] {
		signal, data := waiting[0].Signal, waiting[0].Data.Params
		call, has := s.Call()
		s.released = s.released && (!has || isLocal(call))
		switch signal {
		case linkUp, ExtendInd:
			signal, data = groupcall.JoinReq, groupcall.Params{Members: s.members(termsOf(call.Extras))}
		case groupcall.AdmitResp:
			s.asked = s.asked.Without(func(q groupcall.Params) bool { return q.Session == data.Session })
			data.Terms = termsOf(pdu[isigc.OriginatingSetup](data).Extras)
			if data.Terms.Local && data.Session.Peer != s.self {
				data.Terms.Local = false
				if s.released {
					data.PDU = isigc.Reject{Cause: models.CauseSwMIRequested}
				}
			}
			data.Members = s.members(data.Terms)
		}
		for _, out := range outputsOf(&s.Master, groupcall.Message{Signal: signal, Data: data}, model) {
			switch {
			case out.Signal == ExtendInd:
				waiting = append(waiting, extended(out))
			case out.Signal == groupcall.ConnectedInd:
				s.connected = !isLocal(call)
			case out.Signal == groupcall.EndedInd:
				s.connected, s.released = false, s.released || s.connected && Releases(pdu[isigc.Release](out.Data))
			case out.Signal == groupcall.AdmitInd:
				s.asked = s.asked.Append(groupcall.Params{PDU: out.Data.PDU, Session: out.Data.Session})
			case isOnSession(out.Signal) && s.line.track(out.Signal, out.Data):
				model.Send(extended(out))
			}
		}
	}
	s.asked = s.asked.Without(func(q groupcall.Params) bool { return !s.Admitting(q.Session) })
}

func (s *masterSite) members(terms models.GroupTerms) models.List[groupcall.Attachment] {
	return s.coverage.Without(func(a groupcall.Attachment) bool { return a.SwMI == s.line.down || terms.Local && a.SwMI != s.self })
}
