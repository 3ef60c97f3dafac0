package groupcall

import (
	"cmp"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// decisions is the variables of call control.
type decisions struct {
	// Call control reads FE2's variables, as with SDL's VIEW. The pointer is set only during a transition.
	*call
	members models.List[Attachment]
}

// admissionKind is the application's answer about a caller.
type admissionKind string

const (
	callerAdmitted admissionKind = "admitted"
	callerRefused  admissionKind = "refused"
	callerRerouted admissionKind = "re-routed"
	callerLeft     admissionKind = "caller gone"
)

var admissionIs = fsm.Ask("admission", func(v *decisions, in Params) admissionKind {
	switch {
	case !v.screening.has(v.subject(in)):
		return callerLeft
	case carries[isigc.OriginatingSetup](in):
		return callerAdmitted
	case carries[isigc.Reroute](in):
		return callerRerouted
	}
	return callerRefused
}, callerAdmitted, callerRefused, callerRerouted, callerLeft)

// setupVerdict is the outcome of an evaluation of the set-up.
type setupVerdict string

const (
	readyToConnect    setupVerdict = "strategy met"
	readyIfHeldReturn setupVerdict = "met with those on hold"
	notReady          setupVerdict = "not met"
	noCaller          setupVerdict = "no caller left"
	criticalUserLost  setupVerdict = "critical user lost"
	answersAwaited    setupVerdict = "answers awaited"
)

var setupIs = fsm.Ask("set-up", func(v *decisions, _ Params) setupVerdict {
	// A SwMI whose caller is not yet admitted has not given its whole answer.
	awaited := v.in(legInvited) | v.screening&v.inCall()
	ready, held := v.in(legReady)&^awaited, v.in(legHeld)
	switch {
	case v.originating|v.screening&v.inCall() == 0:
		return noCaller // a caller who waits outside the call starts a new call
	case v.policy.RequireCriticalUsers && len(v.missingUsers()) > 0:
		return criticalUserLost
	case v.policy.WaitForAllResponses && awaited != 0 && v.terms.Priority != models.Emergency:
		return answersAwaited
	case held != 0 && v.suffice(ready|held):
		return readyIfHeldReturn
	case v.suffice(ready):
		return readyToConnect
	case awaited != 0:
		return answersAwaited
	}
	return notReady
}, readyToConnect, readyIfHeldReturn, notReady, noCaller, criticalUserLost, answersAwaited)

// suffice reports whether the legs meet the connect strategy and reach the critical users. An
// emergency call needs only its caller; the other SwMIs join later.
func (v *decisions) suffice(s legSet) bool {
	if v.terms.Priority == models.Emergency && v.inCall()&v.originating != 0 {
		return s&v.originating != 0 // a caller who is connected after the others does not get the floor
	}
	for user := range v.terms.CriticalUsers.All() {
		if v.at(v.serving(user))&v.inCall()&^s != 0 {
			return false
		}
	}
	originator, participants := s&v.originating != 0, v.inCall()&^v.originating
	strategy := v.policy.ConnectWhen
	if v.diverted {
		strategy = models.ConnectWhenAll
	}
	switch strategy {
	case models.ConnectWhenAny:
		return s != 0
	case models.ConnectWhenOriginatorAndParticipant:
		return originator && (s&participants != 0 || participants == 0)
	case models.ConnectWhenAll:
		return originator && participants&^s == 0
	case models.ConnectWhenOriginatorAndAnother:
		return originator && (s.count() > 1 || s == v.inCall())
	}
	return originator
}

// serving returns the SwMI that serves a critical user.
func (v *call) serving(user models.ITSI) models.MNI {
	if w, away := v.away.Find(func(w Whereabouts) bool { return w.User == user }); away {
		return w.SwMI
	}
	return user.MNI
}

// missingUsers returns the critical users whose SwMI is not in the call.
func (v *decisions) missingUsers() (missing []models.ITSI) {
	for user := range v.terms.CriticalUsers.All() {
		if v.at(v.serving(user)) == 0 {
			missing = append(missing, user)
		}
	}
	return missing
}

// Conditions.
var (
	callersWait  = fsm.When("callers wait for admission", func(v *decisions, _ Params) bool { return v.screening != 0 })
	onOwnSession = fsm.When("on a session of its own", func(v *decisions, in Params) bool { return v.is(in.Session, legApplying) })
	swmiReady    = fsm.When("SwMI ready", func(v *decisions, in Params) bool { return v.is(in.Session, legReady) })
	swmiLeaves   = fsm.When("SwMI leaves", func(v *decisions, in Params) bool { return v.is(in.Session, legLeaving) })
	swmiInCall   = fsm.When("SwMI in the call", func(v *decisions, in Params) bool { return v.at(in.Session.Peer)&v.inCall() != 0 })
	tooFew       = fsm.When("too few SwMIs left", func(v *decisions, _ Params) bool {
		return !v.standing && v.inCall().count() < v.policy.MinSwMIs
	})
	rejection = fsm.When("rejected", func(_ *decisions, in Params) bool { return carries[isigc.Reject](in) })
	callEnded = fsm.When("whole call", func(_ *decisions, in Params) bool { return pdu[isigc.Release](in).Kind == isigc.FullDisconnection })

	ownerEnds = fsm.When("the call owner asks", func(v *decisions, in Params) bool {
		return pdu[isigc.Disconnect](in).Owner && v.owns(v.subject(in))
	})
	// A SwMI that joins a connected call cannot lower its security level any more.
	insecure = fsm.When("security level too low", func(v *decisions, in Params) bool {
		ack, isAck := in.PDU.(isigc.SetupAcknowledge)
		return isAck && (ack.Security < v.policy.MinSecurity || ack.Security < v.terms.Security && v.in(legConnected) != 0)
	})
	otherService = fsm.When("another service, where the same is required", func(v *decisions, in Params) bool {
		ack, isAck := in.PDU.(isigc.SetupAcknowledge)
		return isAck && v.policy.RequireSameService && ack.Service.Communication != v.terms.Service.Communication
	})
	pollsGroup = fsm.When("an acknowledged call to the group", func(v *decisions, _ Params) bool {
		return v.terms.Service.Communication == models.AcknowledgedMultipoint && !v.diverted
	})
	replacesCall = fsm.When("emergency outranks the call", func(v *decisions, in Params) bool {
		return v.is(in.Session, legApplying) && Replaces(pdu[isigc.OriginatingSetup](in), v.terms.Priority)
	})
	// An ordinary caller always joins an emergency call (4.2.2.3.8).
	fitsCall = fsm.When("compatible", func(v *decisions, in Params) bool {
		request := pdu[isigc.OriginatingSetup](in)
		return compatible(request.Service, v.terms.Service) || emergencyOver(v.terms.Priority, request.Priority)
	})
	anyAbsent = fsm.When("a member is absent", func(v *decisions, in Params) bool { return v.lacks(in.Members) })
)

// Tasks.
var (
	noteMembers  = fsm.NewTask("note the members", func(v *decisions, in Params) { v.members = in.Members })
	forgetMember = fsm.NewTask("forget the member", func(v *decisions, in Params) {
		v.members = v.members.Without(func(m Attachment) bool { return m.SwMI == in.Session.Peer })
	})
)

// What call control asks of FE2.
var (
	theCaller   = fsm.One("the caller's SwMI", func(_ *decisions, in Params) Params { return Params{Session: in.Session} })
	thoseOnHold = fsm.One("those on hold", func(*decisions, Params) Params { return Params{} })
	itsSwMI     = fsm.One("its SwMI, if it has members", func(v *decisions, in Params) Params {
		return Params{Members: v.members.Without(func(m Attachment) bool { return m.SwMI != in.Session.Peer })}
	})
	eachDeclined = fsm.Each("each SwMI that left or refused", func(v *decisions, _ Params, send func(Params)) {
		for swmi := range v.declined.All() {
			send(Params{Session: Session{Peer: swmi}})
		}
	})
	asIncompatible = fsm.One("incompatible", func(_ *decisions, in Params) Params {
		return Params{Session: in.Session, PDU: isigc.Reject{Cause: models.CauseTrafficIncompatible}}
	})

	electedCaller = fsm.One("with the elected caller", func(v *decisions, _ Params) (elected Params) {
		for c := range v.callers.All() {
			if (v.in(legReady) & v.originating).has(c.leg) && (v.policy.ElectLatestCaller || elected.Session == Session{}) {
				elected.Session = v.legs[c.leg].session
			}
		}
		return elected
	})
	missingUsers = fsm.Each("for each critical user missing", func(v *decisions, _ Params, send func(Params)) {
		for _, user := range v.missingUsers() {
			send(Params{PDU: isigc.CallInfo{GroupInfo: models.Some(isigc.GroupInfo{Kind: isigc.CriticalUserMissing, User: user})}})
		}
	})
	firstPoll   = fsm.One("", func(*decisions, Params) Params { return Params{PDU: isigc.PollUser{Kind: isigc.PollNumber}} })
	asConnected = fsm.One("", func(v *decisions, _ Params) Params { return Params{PDU: isigc.Connect{Diverted: v.diverted}} })
	relayed     = fsm.One("to the other SwMIs", func(_ *decisions, in Params) Params {
		from := pdu[isigc.ParticipantInfo](in)
		return Params{Session: in.Session, PDU: isigc.CallInfo{DTMF: from.DTMF, Extras: from.Extras}}
	})

	onHold = fsm.One("delay", func(*decisions, Params) Params { return Params{PDU: isigc.Release{Kind: isigc.DelaySetup}} })

	asItAsks = fsm.One("that SwMI", func(_ *decisions, in Params) Params {
		return releaseOne(in.Session, pdu[isigc.Disconnect](in).Cause)
	})
	asInsecure     = itsSwMIFor(models.CauseCalledLacksEncryption)
	asOtherService = itsSwMIFor(models.CauseTrafficIncompatible)
	withoutMembers = fsm.One("that SwMI", func(v *decisions, in Params) Params {
		l := (v.at(in.Session.Peer) & v.inCall()).first()
		return releaseOne(v.legs[l].session, cmp.Or(pdu[isigc.Release](in).Cause, models.CauseNoParticipants))
	})

	asOwnerAsks       = fsm.One("whole call", func(_ *decisions, in Params) Params { return releaseAll(pdu[isigc.Disconnect](in).Cause) })
	asApplicationAsks = fsm.One("whole call", func(_ *decisions, in Params) Params { return releaseAll(pdu[isigc.Release](in).Cause) })
	forEmergency      = because(models.CausePreEmpted)
	forLackOfCaller   = because(models.CauseSwMIRequested)
	forLackOfSwMIs    = because(models.CauseNoParticipants)
	forCriticalUser   = because(models.CauseCriticalUserMissing)
	onExpiry          = because(models.CauseTimerExpiry)
)

func because(cause models.Cause) fsm.Content[decisions, Params] {
	return fsm.One("whole call, "+cause.String(), func(*decisions, Params) Params { return releaseAll(cause) })
}

func itsSwMIFor(cause models.Cause) fsm.Content[decisions, Params] {
	return fsm.One("that SwMI, "+cause.String(), func(_ *decisions, in Params) Params { return releaseOne(in.Session, cause) })
}

func releaseAll(cause models.Cause) Params {
	return Params{PDU: isigc.Release{Kind: isigc.FullDisconnection, Cause: cause}}
}

func releaseOne(s Session, cause models.Cause) Params {
	return Params{Session: s, PDU: isigc.Release{Kind: isigc.PartialDisconnection, Cause: cause}}
}
