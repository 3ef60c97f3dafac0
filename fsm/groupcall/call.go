package groupcall

import (
	"cmp"
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// call is the variables of FE2.
type call struct {
	self   models.MNI
	policy models.Policy

	roster
	floor

	terms    isigc.SetupInitiate // the current terms; they name the first caller
	calling  models.Party        // the caller who was elected at the connection
	diverted bool                // the call is between the caller and a dispatcher
	standing bool                // silence and departures do not end the call, and any SwMI may end it (PAS 0001-1-2 clause 4.1.1.1.11)
	away     models.List[Whereabouts]
}

var callDurations = map[*fsm.Signal]func(*call) time.Duration{
	t3:        func(v *call) time.Duration { return v.policy.T3 },
	tResponse: func(v *call) time.Duration { return v.terms.ResponseTimeout.Duration() },
	tResource: func(v *call) time.Duration { return v.policy.ResponseTime },
	tCall:     func(v *call) time.Duration { return cmp.Or(v.terms.CallTimeout.Duration(), fsm.Never) },
	tFloor: func(v *call) time.Duration {
		switch {
		case v.talker.Present:
			return v.policy.TalkTime
		case v.standing:
			return fsm.Never
		}
		return v.policy.HangTime
	},
}

// drop removes legs from the call and from the floor.
func (v *call) drop(s legSet) {
	v.remove(s)
	v.leave(s)
}

// subject returns the leg that an input came on, or is about.
func (v *call) subject(in Params) legID { return v.of(in.Session) }

// lacks reports whether any of the members should be invited.
func (v *call) lacks(members models.List[Attachment]) bool {
	return !v.diverted && len(v.absent(members)) > 0
}

// owns reports whether a SwMI may end the call for everyone.
func (v *call) owns(l legID) bool { return v.standing || v.owner.has(l) }

// current returns the party that the call names now: the talker, or else the caller (action 270).
func (v *call) current() models.Party {
	if talker, ok := v.talker.Get(); ok {
		return talker.party
	}
	return v.calling
}

// Conditions of the set-up.
var (
	rosterFull = fsm.When("no room for another SwMI", func(v *call, in Params) bool { return in.Opens && v.room() == 0 })
	othersLeft = fsm.When("other SwMIs remain", func(v *call, in Params) bool { return v.used()&^v.subject(in).set() != 0 })
	notInvited = fsm.When("SwMI not invited", func(v *call, in Params) bool { return v.is(in.Session, legApplying) })
	isInCall   = fsm.When("SwMI connected", func(v *call, in Params) bool { return v.is(in.Session, legConnected) })

	wasDiverted = fsm.When("from the call to the dispatcher", func(v *call, in Params) bool { return v.kept.has(v.subject(in)) })

	timeoutGiven = fsm.When("set-up time-out given", func(v *call, in Params) bool {
		l := v.subject(in)
		return v.policy.AnnounceSetupTime && v.is(in.Session, legApplying) && v.twin(l) == noLeg
	})
	informDelaying = fsm.When("inform delaying SwMIs", func(v *call, _ Params) bool {
		return v.policy.InformDelaying && v.in(legInvited, legDelaying) != 0
	})
	anySilent   = fsm.When("answers outstanding", func(v *call, _ Params) bool { return v.in(legInvited) != 0 })
	anyDelaying = fsm.When("SwMIs delaying", func(v *call, _ Params) bool { return v.in(legDelaying) != 0 })

	singleSwMI  = releaseKind("single SwMI", isigc.PartialDisconnection)
	wholeCall   = releaseKind("whole call", isigc.FullDisconnection)
	callDelayed = releaseKind("set-up delayed", isigc.DelaySetup)

	forApplicant = fsm.When("for a caller who waits", func(_ *call, in Params) bool { return carries[isigc.SetupInfo](in) })
	newCallTime  = fsm.When("restarts the call time-out", func(_ *call, in Params) bool { return pdu[isigc.CallInfo](in).ResetCallTimeout })
	newOwner     = fsm.When("passes the ownership", func(_ *call, in Params) bool { return pdu[isigc.CallInfo](in).Owner.Present })
	floorTaken   = fsm.When("somebody has the floor", func(v *call, _ Params) bool { return v.unsettled })

	// Before the connection, an originating SwMI that gives an air interface cause stays as a participant. A SwMI that
	// is already a participant leaves with any cause, and waits for ISI-RELEASE (figure A.8).
	callerWithdraws = fsm.When("only its caller withdraws", func(v *call, in Params) bool {
		l := v.subject(in)
		_, called := v.callerAt(l)
		notOriginator := v.in(legApplying, legConnected) | v.kept | v.adopted
		return called && !in.Closes && IsAirCause(pdu[isigc.Disconnect](in).Cause) && !notOriginator.has(l)
	})
)

func releaseKind(name string, kind isigc.ReleaseKind) fsm.Condition[call, Params] {
	return fsm.When(name, func(_ *call, in Params) bool { return pdu[isigc.Release](in).Kind == kind })
}

// Tasks of the set-up.
var (
	noteApplicant = fsm.NewTask("note the caller", func(v *call, in Params) {
		request, l := pdu[isigc.OriginatingSetup](in), v.subject(in)
		if l == noLeg {
			l = v.add(leg{session: in.Session, group: request.CallingGroup.Or(request.Group), state: legApplying})
		}
		v.screening |= l.set()
		v.clearDeclined(in.Session.Peer)
		if _, known := v.callerAt(l); !known {
			v.callers = v.callers.Append(caller{l, callerOf(request)})
		}
	})

	// Call control passes the admitted request, which may differ from the caller's request.
	fixTerms = fsm.NewTask("fix the terms of the call", func(v *call, in Params) {
		request := pdu[isigc.OriginatingSetup](in)
		v.terms = isigc.SetupInitiate{
			Area: request.Area, Controlling: v.self, Originating: in.Session.Peer,
			CallTimeout: models.CallTimeoutOf(v.policy.CallTime), ResponseTimeout: models.ResponseTimeoutOf(v.policy.ResponseTime),
			Service: request.Service, Codec: request.Codec, Security: max(request.Security, v.policy.MinSecurity),
			Priority: request.Priority, Group: request.Group, Calling: request.Calling, CriticalUsers: in.Critical,
			DispatcherAccepted: in.authorised,
		}
		v.terms.Proprietary, _ = tetrapol.WrapTerms(in.Terms) // the register has validated them
		v.standing = in.Terms.Standing()
		if v.standing {
			v.terms.CallTimeout = models.CallTimeoutOf(0)
		}
		v.calling, v.diverted, v.away = request.Calling, in.diverted, in.Away
		v.admit(v.subject(in))
	})

	endDiversion = fsm.NewTask("keep the caller's SwMI alone", func(v *call, in Params) {
		v.remove(v.inCall() &^ v.originating)
		v.kept = v.in(legConnected)
		v.move(v.kept, legReady)
		v.floor, v.declined, v.diverted = floor{}, models.List[models.MNI]{}, false
		v.terms.DispatcherAccepted, v.terms.CriticalUsers, v.away = true, in.Critical, in.Away
	})

	mergeCaller = fsm.NewTask("merge the caller", func(v *call, in Params) {
		l := v.subject(in)
		if v.legs[l].state == legApplying {
			v.merged |= l.set()
			if twin := v.twin(l); twin != noLeg {
				v.moveCaller(l, twin)
				l = twin
			}
		}
		v.admit(l)
	})

	// A request that names neither a caller nor members is for the SwMIs on hold.
	chooseInvited = fsm.NewTask("choose whom to invite", func(v *call, in Params) {
		if in.Session == (Session{}) && in.Members.Len() == 0 {
			v.move(v.in(legHeld), legChosen)
		}
		v.move(v.subject(in).set()&v.in(legApplying), legChosen)
		v.opening = v.choose(in.Members)
	})
	forgetDeclined = fsm.NewTask("forget that it declined", func(v *call, in Params) { v.clearDeclined(in.Session.Peer) })
	awaitAnswers   = fsm.NewTask("await their answers", func(v *call, _ Params) {
		for l := range v.in(legChosen).all() {
			if v.isDuplicate(l) {
				v.drop(l.set())
				continue
			}
			v.legs[l].state = legInvited
			if v.current() != v.terms.Calling {
				v.toldOther |= l.set()
			}
		}
		v.opening, v.merged = 0, 0
	})

	noteAcknowledgement = fsm.NewTask("note the SwMI as ready", func(v *call, in Params) {
		ack, l := pdu[isigc.SetupAcknowledge](in), v.subject(in)
		v.legs[l].state, v.legs[l].security = legReady, ack.Security
		v.clearDeclined(in.Session.Peer) // it may have refused an invitation that crossed its own set-up
		v.joining &^= l.set()
		v.temporary = v.temporary.with(l, ack.Allocation == models.TemporaryResources)
		v.pollable = v.pollable.with(l, ack.Service.Communication == models.AcknowledgedMultipoint)
		if ack.Caller.Present {
			v.changeCaller(l, caller{l, ack.Caller.Value})
		}
	})
	noteDelaying = fsm.NewTask("note the SwMI as delaying", func(v *call, in Params) {
		l := v.subject(in).set()
		v.move(l, legDelaying)
		v.joining &^= l
	})

	// A SwMI that only lost its caller has not declined the call (figure C.11).
	noteRejection = fsm.NewTask("keep it out, unless it only lost its caller", func(v *call, in Params) {
		l := v.subject(in)
		if _, called := v.callerAt(l); !called || pdu[isigc.Reject](in).Cause != models.CauseCallingPartyLost {
			v.decline(l)
		}
	})
	dropSubject = fsm.NewTask("drop the SwMI", func(v *call, in Params) { v.drop(v.subject(in).set()) })

	noteLeaving   = fsm.NewTask("note the SwMI as leaving", func(v *call, in Params) { v.move(v.subject(in).set(), legLeaving) })
	dismissCaller = fsm.NewTask("keep the SwMI as a participant", func(v *call, in Params) { v.dismissCallers(v.subject(in).set()) })

	refuseCaller = fsm.NewTask("forget the caller", func(v *call, in Params) {
		switch l := v.subject(in); {
		case v.legs[l].state == legApplying:
			v.drop(l.set())
		case v.originating.has(l):
			v.screening &^= l.set()
		default:
			v.dismissCallers(l.set())
		}
	})

	noteRelease = fsm.NewTask("note the release", func(v *call, in Params) {
		r, l := pdu[isigc.Release](in), v.released(in)
		switch r.Kind {
		case isigc.DelaySetup:
			v.move(l, legHeld)
		case isigc.PartialDisconnection:
			// A SwMI does not decline the call by a time-out, a pre-emption or a caller's hang-up that crossed ISI-CONNECT.
			hungUp := r.Cause == models.CauseUserRequested && v.originating&l != 0
			// A lack of resources does not decline a standing call, whose coverage keeps being extended (PAS 0001-1-2 clause 4.1.1.1.6.6).
			lacksResources := v.standing && (r.Cause == models.CauseCongestion || r.Cause == models.CauseNoResources)
			if l != 0 && r.Cause != models.CauseTimerExpiry && r.Cause != models.CausePreEmpted && !hungUp && !lacksResources {
				v.decline(l.first())
			}
			v.drop(l)
		default:
			v.drop(l)
		}
	})
	dropSilent   = fsm.NewTask("drop them", func(v *call, _ Params) { v.drop(v.in(legInvited)) })
	dropDelaying = fsm.NewTask("drop them", func(v *call, _ Params) { v.drop(v.in(legDelaying)) })

	electCaller = fsm.NewTask("settle caller, owner and security", func(v *call, in Params) {
		for l := range v.in(legReady).all() {
			v.terms.Security = min(v.terms.Security, v.legs[l].security)
		}
		elected, ok := v.callerAt(v.subject(in))
		if !ok {
			return
		}
		v.calling = elected.Party
		v.owner = v.owner.with(elected.leg, v.policy.CallerOwnsCall)
		if elected.WantsToTransmit {
			v.give(demand{elected.leg, elected.Party, demandPriorityOf(elected.Priority), v.terms.Service.Encrypted})
		}
	})
	noteConnected = fsm.NewTask("note them as connected", func(v *call, _ Params) {
		ready := v.in(legReady)
		v.move(ready, legConnected)
		v.toldOther &^= ready
		v.kept = 0
	})

	applyNews = fsm.NewTask("apply the changes", func(v *call, in Params) {
		news := pdu[isigc.CallInfo](in)
		v.terms.Service, v.terms.CallTimeout = news.Service.Or(v.terms.Service), news.CallTimeout.Or(v.terms.CallTimeout)
	})
	passOwnership = fsm.NewTask("note the new owner", func(v *call, in Params) { v.owner = v.at(in.Session.Peer) & v.in(legConnected) })
)

func (v *call) admit(l legID) {
	v.screening &^= l.set()
	v.originating |= l.set()
}

// moveCaller gives the caller of a SwMI's second session to its first.
func (v *call) moveCaller(from, to legID) {
	c, _ := v.callerAt(from)
	if _, taken := v.callerAt(to); !taken {
		v.changeCaller(from, caller{to, c.Caller})
		v.adopted |= to.set()
	}
	v.dismissCallers(from.set())
}

// isDuplicate reports whether a leg is a second session that ends with its answer (6.5.2.8.9).
func (v *call) isDuplicate(l legID) bool { return v.merged.has(l) && v.twin(l) != noLeg }

// released returns the legs that an ISI-Release_req is for. The end of the call does not release
// callers who still wait for admission: they start the next call.
func (v *call) released(in Params) legSet {
	switch pdu[isigc.Release](in).Kind {
	case isigc.DelaySetup:
		return v.in(legReady) &^ v.screening &^ v.kept
	case isigc.PartialDisconnection:
		return v.subject(in).set()
	}
	return v.inCall()
}
