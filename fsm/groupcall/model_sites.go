package groupcall

import (
	"cmp"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// memberSite is a [Member] in a model, with its sessions and a record of what its application was
// told. The properties compare that record with the tables.
type memberSite struct {
	Member
	dispatcher Dispatcher
	line       line

	secondLink bool // the resumption runs
	resumption Resumption
	kept       keptRecord

	slowRelease bool // the application responds to a release in its own time

	inCall    bool // it has placed or been offered a call, and not heard of its end
	connected bool
	talker    models.ITSI // zero in silence
	waiting   [2]bool     // the user waits for the floor
	pressed   [2]bool     // the user has asked for the floor and not ceased

	offer, resources offerState
	polled           bool
	asked            offerState // the dispatcher's request; offerDelayed after they ask to speak to the caller
	releasesDue      uint8
}

// userOf returns which of a SwMI's two users a party is.
func userOf(p models.Party) int { return int(p.ID.SSI) % 2 }

func (s *memberSite) Fire(in Message, out fsm.Sink[Params]) {
	if in.Signal.Kind() == fsm.KindPDU && in.Data.Session.Peer == 0 {
		// A PDU without a peer stands for one that a foreign SwMI sends and our tables never do.
		call, _ := s.Connected()
		in.Data.Session = call.Session
		out.Send(in)
	} else if !s.line.fail(in, out, func(lost Message) { s.handle(lost, out) }) {
		s.handle(in, out)
	}
	if s.secondLink {
		s.line.broken = cmp.Or(s.line.broken, s.checkResumption())
	}
}

func (s *memberSite) handle(in Message, out fsm.Sink[Params]) {
	before, sink := *s, &tap{Sink: out, passes: s.note}
	if !s.line.admit(in) {
		return
	}
	s.noteRequest(in)
	resumed := s.resumptionSink(out)
	if in.Signal == AuthoriseResp || in.Signal == ssInformation && in.Data.Opens || fromSession(in) && s.dispatcher.holds(in.Data.Session) {
		s.dispatcher.Fire(in, sink)
	} else if !s.secondLink || s.screen(&in, resumed) {
		s.Member.Fire(in, sink)
	}
	// A participant has no caller to withdraw, so it leaves whatever its cause.
	for _, out := range sink.outputs {
		i, o := before.holder(out.Data.Session), s.line.find(out.Data.Session)
		if out.Signal == disconnect && o != nil && before.Roles[i].Table() == s.tables.fe3 {
			o.phase = phaseLeaving
		}
	}
	for !s.slowRelease && s.releasesDue > 0 {
		s.releasesDue--
		s.Member.Fire(Message{Signal: ReleaseResp}, sink)
	}
	s.line.broken = cmp.Or(s.line.broken, firstBroken(memberRequirements, &memberMove{&before, s, in, sink.outputs}))
	if s.secondLink {
		s.resume(sink.outputs, resumed)
	}
}

func (s *memberSite) Status() []fsm.Status {
	status := s.Member.Status()
	if !s.dispatcher.Idle() {
		status = append(status, s.dispatcher.Status()...)
	}
	if s.secondLink {
		status = append(status, s.resumption.Status()...)
	}
	return status
}

func (s *memberSite) noteRequest(in Message) {
	switch in.Signal {
	case OrigSetupReq:
		s.inCall = true
	case SetupResp, RejectReq:
		s.offer = offerNone
	case DelayReq:
		if s.offer == offerOpen {
			s.offer = offerDelayed
		}
	case ReleaseResp:
		s.releasesDue--
	case AuthoriseResp:
		s.asked = offerNone
		if pdu[isigc.Authorisation](in.Data).Step == isigc.AuthorisationDiverted {
			s.asked = offerDelayed
		}
	case PollResp:
		s.polled = false
	case ResourceResp:
		s.resources = offerNone
		if pdu[isigc.ResourceResponse](in.Data).Indicator == models.ResourcesDelayed {
			s.resources = offerDelayed
		}
	case TxDemandReq:
		u := userOf(pdu[isigc.TxDemand](in.Data).Party)
		s.waiting[u], s.pressed[u] = true, true
	case TxCeasedReq:
		u := userOf(pdu[isigc.TxCeased](in.Data).Party)
		s.waiting[u], s.pressed[u] = false, false
	}
}

func (s *memberSite) note(out Message) bool {
	if isForLinks(out) {
		if out.Signal == reject && out.Data.PDU == refusalOfOffer {
			s.endCall()
		}
		return s.line.send(out)
	}
	switch p := out.Data.PDU.(type) {
	case isigc.SetupInitiate:
		s.inCall = true
		if !out.Data.Repeated {
			s.offer = offerOpen
		}
	case isigc.Connect:
		s.connected, s.offer = true, offerNone
		s.noteTalker(p.Grant, p.Calling.Value)
	case isigc.TxGranted:
		if p.Grant == models.NotGranted {
			s.waiting[userOf(p.Party)] = false
		} else if p.Grant != models.Queued {
			s.noteTalker(p.Grant, p.Party)
		}
	case isigc.TxInterrupt:
		s.noteTalker(p.Grant, p.Party)
	case isigc.TxCeased:
		s.talker = models.ITSI{}
	case isigc.Resource:
		s.resources = offerOpen
	case isigc.Authorisation:
		if out.Signal == AuthoriseInd {
			s.asked = offerOpen
		} else if out.Data.Lost {
			s.asked = offerNone
		}
	case isigc.PollUser:
		s.polled = true
	case isigc.Reject:
		if out.Data.Closes {
			s.endCall()
		}
	case isigc.Release:
		if out.Signal == ReleaseInd {
			s.releasesDue++
		}
		if p.Kind != isigc.DelaySetup {
			s.endCall()
		}
	}
	return true
}

// refusalOfOffer is the PDU with which a model's application rejects an offer. It expects no event after that.
var refusalOfOffer isigc.PDU = isigc.Reject{Cause: models.CauseCongestion}

func (s *memberSite) endCall() {
	*s = memberSite{Member: s.Member, dispatcher: s.dispatcher, asked: s.asked, line: s.line, slowRelease: s.slowRelease,
		releasesDue: s.releasesDue, secondLink: s.secondLink, resumption: s.resumption, kept: s.kept}
}

func (s *memberSite) noteTalker(grant models.Grant, who models.Party) {
	s.talker = who.ID
	if grant == models.NotGranted {
		s.talker = models.ITSI{}
	}
	if grant == models.Granted {
		s.waiting[userOf(who)], s.pressed[userOf(who)] = false, true
	}
}

func (s *memberSite) finished() bool {
	return s.Idle() && s.dispatcher.Idle() && s.line.isFree() && s.asked == offerNone && !s.inCall && s.releasesDue == 0 &&
		!s.resumption.Waits()
}

// controllerSite is a [Controller] in a model, with its sessions, its register,
// and the callers whom its application has been asked about.
type controllerSite struct {
	Controller
	line line

	members    models.List[Attachment]
	strangers  bool
	secondLink bool
	asked      models.List[question]
	connected  bool // as the application has been told
}

type question struct {
	session Session
	request isigc.OriginatingSetup
}

func (s *controllerSite) Fire(in Message, out fsm.Sink[Params]) {
	if !s.line.fail(in, out, func(lost Message) { s.handle(lost, out) }) {
		s.handle(in, out)
	}
}

func (s *controllerSite) handle(in Message, out fsm.Sink[Params]) {
	before, sink := *s, &tap{Sink: out, passes: s.note}
	if !s.line.admit(in) {
		return
	}
	isPeer := func(a Attachment) bool { return a.SwMI == in.Data.Session.Peer }
	switch in.Signal {
	case AttachReq:
		s.members = s.members.Without(isPeer).Append(Attachment{in.Data.Session.Peer, modelGroup})
	case DropReq:
		s.members = s.members.Without(isPeer)
	case JoinReq, txDemand, txCeased:
		in.Data.Members = s.members
		in.Data.Barred = s.strangers && userOf(pdu[isigc.TxDemand](in.Data).Party) == 1
	case SessionLost:
		if s.secondLink {
			in.Data.Members = s.members
		}
	case AdmitResp, AuthoriseReq:
		in.Data.Members = s.members
		s.forget(in.Data.Session)
	}
	s.Controller.Fire(in, sink)
	s.asked = s.asked.Without(func(q question) bool { return !s.Admitting(q.session) })
	s.line.broken = cmp.Or(s.line.broken, firstBroken(controllerRequirements, &controllerMove{&before, s, in, sink.outputs}))
}

func (s *controllerSite) forget(session Session) {
	s.asked = s.asked.Without(func(q question) bool { return q.session == session })
}

func (s *controllerSite) note(out Message) bool {
	switch out.Signal {
	case AdmitInd:
		s.forget(out.Data.Session)
		s.asked = s.asked.Append(question{out.Data.Session, pdu[isigc.OriginatingSetup](out.Data)})
	case ConnectedInd, EndedInd:
		s.connected = out.Signal == ConnectedInd
	}
	return !isForLinks(out) || s.line.send(out)
}

func (s *controllerSite) finished() bool { return s.Idle() && s.line.isFree() && !s.connected }

// waitsFor reports whether a user's demand is queued, or about to be granted.
func (s *controllerSite) waitsFor(swmi models.MNI, user int) bool {
	v := &s.fe2.Vars
	isUser := func(d demand) bool { return d.party.ID.MNI == swmi && userOf(d.party) == user }
	_, queued := v.queue.Find(isUser)
	return queued || v.pending.Present && isUser(v.pending.Value)
}
