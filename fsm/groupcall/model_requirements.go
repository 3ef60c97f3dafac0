package groupcall

import (
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// requirement is a rule for each move of a site: a sentence of the standard, or a promise of the embedding API. It
// does not read the rows. It uses only the input, the outputs, and the states before and after.
type requirement[S any] struct {
	text string
	kept func(m *move[S]) bool
}

// move is one input to a site, with its outputs and the states before and after.
type move[S any] struct {
	before, after *S
	in            Message
	out           []Message
}

func (m *move[S]) sent(signal *fsm.Signal) bool {
	return m.any(func(out Message) bool { return out.Signal == signal })
}

func (m *move[S]) any(match func(Message) bool) bool { return slices.ContainsFunc(m.out, match) }

func (m *move[S]) sentOn(s Session, signal *fsm.Signal) bool {
	return m.any(func(out Message) bool { return out.Signal == signal && out.Data.Session == s })
}

// firstBroken returns the text of the first requirement that a move breaks, or "".
func firstBroken[S any](requirements []requirement[S], m *move[S]) string {
	for _, d := range requirements {
		if !d.kept(m) {
			return d.text
		}
	}
	return ""
}

func implies(premise, conclusion bool) bool { return !premise || conclusion }

type memberMove = move[memberSite]

// roles reports whether a predicate holds for every role, given the line's record of the role's session.
func (s *memberSite) roles(holds func(r *Role, seen lineSession) bool) bool {
	return s.find(func(r *Role) bool {
		var seen lineSession
		if o := s.line.find(r.Vars.session); o != nil {
			seen = *o
		}
		return !holds(r, seen)
	}) == noRole
}

var memberRequirements = []requirement[memberSite]{
	{"each state of FE1 and FE3 means what clause 6.4 says", func(m *memberMove) bool {
		return m.after.roles(func(r *Role, seen lineSession) bool {
			switch r.State() {
			case callRelease:
				return m.after.releasesDue > 0
			case waitConnect:
				return seen.phase == phaseAcknowledged || seen.phase == phaseHeld && m.after.releasesDue > 0
			case delayGroupCall:
				return seen.phase == phaseHeld || seen.phase == phaseInvited
			case delayEntry:
				return seen.phase == phaseDelaying
			case forwardCall:
				return seen.phase == phaseCalling || seen.phase == phaseInvited || seen.phase == phaseDelaying
			case active:
				return seen.phase == phaseConnected
			case callDisconnect:
				return seen.phase == phaseLeaving
			}
			return seen.phase == phaseInvited
		})
	}},
	{"an invitation is answered in time, and T2 guards an acknowledgement (6.3.1.5, 6.5.2.4)", func(m *memberMove) bool {
		return m.after.roles(func(r *Role, seen lineSession) bool {
			// In DELAY GROUP CALL, a role that got an open invitation by a hand-over relies on the controlling SwMI's timer.
			timed := r.Running(tAnswer) || r.State() == delayGroupCall && r.Running(tWait)
			return implies(seen.phase == phaseInvited, timed) && implies(seen.phase == phaseAcknowledged, r.Running(t2))
		})
	}},
	{"a SwMI answers only an open invitation (6.3.1.5, 6.3.1.6)", func(m *memberMove) bool {
		answered := m.sent(setupAcknowledge) && !m.sent(originatingSetup) || m.sent(delay) || m.in.Signal == RejectReq && m.sent(reject)
		return implies(answered, m.before.offer != offerNone) && implies(m.sent(delay), m.before.line.has(phaseInvited))
	}},
	{"ISI-DISCONNECT is sent only after an acknowledgement (6.3.1.18)", func(m *memberMove) bool {
		return !m.any(func(out Message) bool {
			return out.Signal == disconnect && !m.before.line.find(out.Data.Session).everAcknowledged
		})
	}},
	{"a refusal says whether only the caller has hung up (figure C.11)", func(m *memberMove) bool {
		return m.in.Signal != DisconnectReq || !m.any(func(out Message) bool {
			lost := pdu[isigc.Reject](out.Data).Cause == models.CauseCallingPartyLost
			return out.Signal == reject && lost != IsAirCause(pdu[isigc.Disconnect](m.in.Data).Cause)
		})
	}},
	{"a call from an external user is not delayed (6.4.1.2)", func(m *memberMove) bool {
		return implies(m.sent(delay), m.before.roles(func(r *Role, _ lineSession) bool { return r.Vars.request.Calling.Number.Digits == "" }))
	}},
	{"a new caller is passed on, joined or refused as clause 6.5.2.8 says", func(m *memberMove) bool {
		request, r := pdu[isigc.OriginatingSetup](m.in.Data), m.before.present()
		switch {
		case m.in.Signal != OrigSetupReq:
			return true
		case r == nil, Replaces(request, r.Vars.priority()):
			return m.any(func(out Message) bool { return out.Signal == originatingSetup && out.Data.Opens })
		case !compatible(request.Service, r.Vars.service()):
			return m.sent(RejectInd) && !m.sent(originatingSetup) && !m.sent(txDemand)
		}
		return implies(r.State() == active && request.WantsToTransmit, m.sent(txDemand))
	}},
	{"a refusal that leaves the session open leaves the SwMI in the call (figure C.14)", func(m *memberMove) bool {
		return implies(m.in.Signal == reject && !m.in.Data.Closes, m.after.line.find(m.in.Data.Session) != nil)
	}},
	{"an invitation is offered, unless it ends its session or has been answered", func(m *memberMove) bool {
		if m.in.Signal != setupInitiate {
			return true
		}
		if m.in.Data.Closes {
			_, inCall := m.before.Invitation()
			return !m.sent(SetupInd) && m.sent(RejectInd) != inCall
		}
		seen := m.before.line.find(m.in.Data.Session)
		return m.sent(SetupInd) || seen != nil && (seen.phase == phaseAcknowledged || seen.phase == phaseLeaving)
	}},
	{"a dispatcher is asked for as long as the request stands (B.1.1)", func(m *memberMove) bool {
		return m.after.dispatcher.Idle() == (m.after.asked == offerNone)
	}},
	{"a SwMI that shuts down frees the floor, and neither leaves nor refuses", func(m *memberMove) bool {
		talks := m.before.roles(func(r *Role, _ lineSession) bool { return r.State() == active && r.Vars.talksHere })
		ended := m.after.find(func(r *Role) bool { return !isClearing(r) }) == noRole
		return implies(m.in.Data.Stops, ended && !m.sent(disconnect) && !m.sent(reject) && m.sent(txCeased) == talks)
	}},
	{"a connected SwMI that is invited to the same call again takes its session as lost", func(m *memberMove) bool {
		present, _ := m.before.Invitation()
		_, connected := m.before.Connected()
		again := m.in.Signal == setupInitiate && m.in.Data.Opens && identityOf(pdu[isigc.SetupInitiate](m.in.Data)) == identityOf(present)
		return implies(connected && again, m.any(func(out Message) bool { return out.Data.Lost }))
	}},
	{"a call is re-routed at most five times", func(m *memberMove) bool {
		return m.after.roles(func(r *Role, _ lineSession) bool { return r.Vars.reroutes <= maxReroutes })
	}},
	{"the application hears of a call's end once", func(m *memberMove) bool {
		ends := 0
		for _, out := range m.out {
			if out.Signal == ReleaseConf || out.Signal == RejectInd && out.Data.Closes ||
				out.Signal == ReleaseInd && pdu[isigc.Release](out.Data).Kind != isigc.DelaySetup {
				ends++
			}
		}
		return ends <= len(m.before.line.sessions())
	}},
}

type controllerMove = move[controllerSite]

func (s *controllerSite) vars() *call { return &s.fe2.Vars }

func (f *floor) has(d demand) bool { return slices.ContainsFunc(f.demands(), d.sameUser) }

// answersCaller reports whether the move is the application's answer about a caller who still waits.
func answersCaller[T isigc.PDU](m *controllerMove) bool {
	return m.in.Signal == AdmitResp && carries[T](m.in.Data) && m.before.Admitting(m.in.Data.Session)
}

// isBarredDemand reports whether the rules forbid a demand. They forbid no emergency.
func isBarredDemand(in Message) bool {
	return in.Data.Barred && pdu[isigc.TxDemand](in.Data).Priority != models.DemandEmergency
}

var controllerRequirements = []requirement[controllerSite]{
	{"FE2 and its call control agree on the phase of the call, and it is as clause 6.4.2 says", func(m *controllerMove) bool {
		v, control := m.after.vars(), m.after.control.State()
		awaited := v.in(legInvited)|v.screening&v.inCall() != 0
		switch m.after.fe2.State() {
		case idle:
			return v.inCall() == 0 && (control == admitting) == (v.screening != 0) && (control == admitting || control == fsm.Stopped)
		case groupCallInitiate:
			return control == inviting && awaited
		case delayGroupCall:
			return control == holding && v.in(legInvited) == 0 && (awaited || v.in(legReady)&^v.kept == 0)
		}
		return control == connected && implies(v.in(legReady) != 0, v.waitsForSwMIs)
	}},
	{"a set-up has a caller and its critical users, and a call has SwMIs (4.2.2.3.10)", func(m *controllerMove) bool {
		v := m.after.vars()
		switch m.after.fe2.State() {
		case idle:
			return true
		case active:
			return v.inCall() != 0
		}
		_, lost := v.terms.CriticalUsers.Find(func(user models.ITSI) bool { return v.at(v.serving(user)) == 0 })
		return v.originating|v.screening&v.inCall() != 0 && implies(lost, !v.policy.RequireCriticalUsers)
	}},
	{"every wait of the controlling SwMI has a timer", func(m *controllerMove) bool {
		v, fe2 := m.after.vars(), &m.after.fe2
		return implies(v.in(legInvited) != 0, fe2.Running(tResponse)) &&
			implies(v.in(legDelaying) != 0 && fe2.State() != groupCallInitiate, fe2.Running(t1)) &&
			implies(v.pending.Present, fe2.Running(tResource) || fe2.Running(t3)) &&
			implies(fe2.State() == active, fe2.Running(tFloor) || v.pending.Present) &&
			implies(fe2.State() == active && v.terms.CallTimeout != 0, fe2.Running(tCall))
	}},
	{"a lost SwMI that is in reach keeps its place, and its talker the floor, for a short time", keepsFloor},
	{"a cease takes its user off the floor, and only a demand or a new connection puts a user on it", func(m *controllerMove) bool {
		before, after := m.before.vars(), m.after.vars()
		if m.in.Signal == txCeased && after.has(before.demandOf(m.in.Data)) {
			return false
		}
		return m.sent(ConnectedInd) || !slices.ContainsFunc(after.demands(), func(d demand) bool {
			asked := m.in.Signal == txDemand && before.demandOf(m.in.Data).sameUser(d)
			return !asked && !before.has(d)
		})
	}},
	{"an emergency brings every member back into the call", func(m *controllerMove) bool {
		v := m.after.vars()
		demands := pdu[isigc.TxDemand](m.in.Data).Priority == models.DemandEmergency && !m.before.vars().talkerLost
		calls := answersCaller[isigc.OriginatingSetup](m) && pdu[isigc.OriginatingSetup](m.in.Data).Priority == models.Emergency
		return implies((demands || calls) && v.inCall() != 0, v.declined.Len() == 0 && !v.lacks(m.after.members))
	}},
	{"a SwMI hears why its session ends", func(m *controllerMove) bool {
		return !m.any(func(out Message) bool {
			return out.Signal == SessionClear && m.before.vars().of(out.Data.Session) != noLeg
		})
	}},
	{"the application's answer on a caller is carried out (6.5.2.2, 6.5.2.7, 6.5.2.8)", func(m *controllerMove) bool {
		session, request, v := m.in.Data.Session, pdu[isigc.OriginatingSetup](m.in.Data), m.before.vars()
		switch {
		case answersCaller[isigc.Reject](m):
			return m.sentOn(session, reject)
		case answersCaller[isigc.Reroute](m):
			return m.sentOn(session, reroute)
		case !answersCaller[isigc.OriginatingSetup](m):
			return true
		case v.inCall() == 0, Replaces(request, v.terms.Priority) && v.is(session, legApplying):
			return m.sentOn(session, setupInitiate) && m.after.vars().terms.Priority == request.Priority
		}
		return !m.after.Admitting(session) && m.sentOn(session, reject) == (request.Service.Mode != v.terms.Service.Mode)
	}},
	{"a SwMI that leaves is released, and the owner ends the call (6.5.5)", func(m *controllerMove) bool {
		v := m.before.vars()
		owner := m.in.Signal == disconnect && pdu[isigc.Disconnect](m.in.Data).Owner && v.owner.has(v.subject(m.in.Data))
		return m.after.vars().in(legLeaving) == 0 && implies(owner, m.sent(EndedInd))
	}},
	{"a SwMI that has only lost its caller is invited back (figure C.11)", func(m *controllerMove) bool {
		swmi, before, after := m.in.Data.Session.Peer, m.before.vars(), m.after.vars()
		_, called := before.callerAt(before.subject(m.in.Data))
		_, member := m.before.control.Vars.members.Find(func(a Attachment) bool { return a.SwMI == swmi })
		lostCaller := called && m.in.Signal == reject && pdu[isigc.Reject](m.in.Data).Cause == models.CauseCallingPartyLost
		return implies(lostCaller && member && after.inCall() != 0 && !after.diverted && !before.declined.Contains(swmi), after.at(swmi) != 0)
	}},
	{"a caller's hang-up during the set-up does not release its SwMI (6.5.2.4)", func(m *controllerMove) bool {
		v, session := m.before.vars(), m.in.Data.Session
		originators := (v.originating | v.screening) & v.inCall() &^ v.in(legConnected) &^ v.kept &^ v.adopted
		hungUp := m.in.Signal == disconnect && IsAirCause(pdu[isigc.Disconnect](m.in.Data).Cause) && originators.has(v.of(session))
		return !hungUp || m.sent(EndedInd) || m.after.line.find(session) != nil
	}},
	{"news for one SwMI goes to no other", func(m *controllerMove) bool {
		return m.in.Signal != InfoReq || !m.any(func(out Message) bool {
			personal := carries[isigc.SetupInfo](out.Data) || pdu[isigc.CallInfo](out.Data).Owner.Or(false)
			return personal && out.Data.Session.Peer != m.in.Data.Session.Peer
		})
	}},
	{"a SwMI without the required service is not kept, and an acknowledged call begins with a poll", func(m *controllerMove) bool {
		v := m.after.vars()
		acknowledged := v.terms.Service.Communication == models.AcknowledgedMultipoint
		return implies(acknowledged && v.policy.RequireSameService, v.in(legReady, legHeld, legConnected)&^v.pollable == 0) &&
			implies(acknowledged && m.sent(ConnectedInd) && !v.diverted && v.in(legConnected)&v.pollable != 0, m.sent(pollUser))
	}},
	{"the application's orders take effect", func(m *controllerMove) bool {
		v := m.after.vars()
		switch m.in.Signal {
		case DropReq:
			return v.at(m.in.Data.Session.Peer)&v.inCall() == 0
		case JoinReq:
			return v.inCall() == 0 || !v.lacks(m.after.members)
		case EndReq:
			return v.inCall() == 0
		case InfoReq:
			waits := carries[isigc.SetupInfo](m.in.Data) && v.is(m.in.Data.Session, legApplying)
			return implies(waits, m.any(func(out Message) bool { return out.Data.PDU == m.in.Data.PDU }))
		}
		return true
	}},
	{"the policy's limits hold, and no SwMI below its security level is kept (6.5.2.9)", func(m *controllerMove) bool {
		v := m.after.vars()
		weak := v.where(func(l *leg) bool { return l.security < v.policy.MinSecurity })
		// An outranked demand goes back into the queue even if that is full.
		queueLimit := max(v.policy.QueueLimit, 0) + rank(v.policy.WaitForLateEntry || v.temporary != 0)
		return v.used().count() <= v.policy.MaxSwMIs && v.queue.Len() <= queueLimit && weak&v.in(legReady, legHeld, legConnected) == 0
	}},
	{"a SwMI that does not answer in time is released (4.2.2.3.5, 6.5.2.5)", func(m *controllerMove) bool {
		before, overdue := m.before.vars(), legSet(0)
		switch m.in.Signal {
		case tResponse:
			overdue = before.in(legInvited)
		case t1:
			overdue = before.in(legDelaying)
		}
		for l := range overdue.all() {
			if !m.sentOn(before.legs[l].session, release) {
				return false
			}
		}
		return true
	}},
	{"delaying SwMIs are told of the connection if the policy says so (6.5.2.5)", func(m *controllerMove) bool {
		v := m.after.vars()
		return implies(m.sent(ConnectedInd) && v.policy.InformDelaying && v.in(legDelaying) != 0, m.sent(info))
	}},
	{"an emergency waits for no SwMI but its own", func(m *controllerMove) bool {
		v := m.after.vars()
		own := v.pending.Value.leg.set()
		demandWaits := v.pending.Present && v.pending.Value.priority == models.DemandEmergency
		callWaits := m.after.fe2.State() != active && v.terms.Priority == models.Emergency
		return implies(demandWaits, (v.asked|v.delaying|v.freed)&own != 0) && implies(callWaits, v.in(legReady)&v.originating&^v.screening == 0)
	}},
	{"a call to a restricted group goes as its dispatcher says (6.6.2)", func(m *controllerMove) bool {
		v, a := m.after.vars(), &m.after.authorise
		asked := m.in.Signal == AuthoriseReq && m.before.authorise.State() == fsm.Stopped
		return v.diverted == (a.State() == diverted) &&
			implies(a.State() != fsm.Stopped, m.after.line.find(a.Vars.session) != nil) &&
			implies(a.State() == intercepted, a.Running(tDispatcher) && m.after.Admitting(a.Vars.admission.Session)) &&
			implies(asked, (a.State() == fsm.Stopped) == (m.before.vars().inCall() != 0)) &&
			implies(asked && a.State() != fsm.Stopped, v.diverted == m.in.Data.Dispatcher.Divert)
	}},
	{"a SwMI that speaks for another's user is refused, and the floor stays as it is", func(m *controllerMove) bool {
		return !isBarredDemand(m.in) || m.after.vars().floor == m.before.vars().floor &&
			len(m.out) == 1 && pdu[isigc.TxGranted](m.out[0].Data).Grant == models.NotGranted
	}},
	{"the floor goes by priority, and a grant out of silence waits for resources (6.5.4.2)", func(m *controllerMove) bool {
		before, after := m.before.vars(), m.after.vars()
		if m.in.Signal == txDemand && !isBarredDemand(m.in) && before.is(m.in.Data.Session, legConnected) && before.requestAllowed() {
			d := before.demandOf(m.in.Data)
			served := isOf(after.talker, d) || isOf(after.pending, d) || after.isQueued(d)
			_, outranked := after.queue.Find(func(other demand) bool { return other.priority < d.priority })
			interrupts := before.talker.Present && !before.pending.Present && d.preEmpts(before.talker.Value) && !before.policy.WaitForLateEntry
			if !served && outranked || interrupts && !isOf(after.talker, d) {
				return false
			}
		}
		granted := m.before.fe2.State() == active && after.talker.Present && !isOf(before.talker, after.talker.Value)
		prepared := before.pending.Present || m.sent(resource) && after.talker.Value.priority == models.DemandEmergency ||
			m.in.Signal == txDemand && before.talker.Present
		return implies(granted && before.toAsk()&after.toAsk() != 0, prepared) &&
			implies(m.in.Signal == tFloor && before.pending.Present, !m.sent(EndedInd))
	}},
}
