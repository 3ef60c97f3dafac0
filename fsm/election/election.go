package election

import (
	"slices"
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The states of an election.
const (
	idle       fsm.State = "IDLE"
	calling    fsm.State = "CALLING"
	following  fsm.State = "FOLLOWING" // a master, which may be this SwMI
	masterless fsm.State = "MASTERLESS"
	local      fsm.State = "LOCAL"
	resuming   fsm.State = "RESUMING" // local, with the master in reach again
	returning  fsm.State = "RETURNING"
	leaving    fsm.State = "LEAVING"
)

// election keeps a SwMI in the group's call of the highest rank. A local call has the lowest rank, so any master's invitation ends it.
var election = fsm.MustDefine(fsm.Spec[electionVars, Params]{
	Name:      "election",
	Title:     "The master that a SwMI follows in a TETRAPOL group communication",
	Durations: map[*fsm.Signal]func(*electionVars) time.Duration{tResume: (*electionVars).resumeTime},
	Sheets:    electionSheets(),
})

func electionSheets() []fsm.Sheet[electionVars, Params] {
	type rule = fsm.Rule[electionVars, Params]
	on, otherwise, not := fsm.On[electionVars, Params], fsm.Otherwise[electionVars, Params], fsm.Not[electionVars, Params]
	const oneCall = "the text has no rule for two SwMIs that elect themselves at once"
	const urgent = "a crisis or an emergency must survive a change of master"
	var (
		free   = []fsm.State{idle, masterless, leaving}
		whole  = []fsm.State{calling, following}
		alone  = []fsm.State{local, resuming}
		apart  = []fsm.State{local, resuming, returning}
		inCall = slices.Concat(whole, apart)
		all    = slices.Concat(free, inCall)
	)
	originate, invited := on(groupcall.OrigSetupReq), on(setupInitiate)
	goLocal := func(r rule) rule {
		return r.Send(groupcall.OrigSetupReq).With(toSelf).Do(resetProbes).Start(tResume).To(local)
	}
	finish := func(r rule) rule { return r.Cancel(tResume).Do(forgetCall).To(idle) }
	follow := on(groupcall.SetupInd).Cancel(tResume).Do(noteMaster).To(following)
	rejoin := follow.If(not(toLocal)).Per("6.2.3.6")
	withdrawAndRejoin := rejoin.If(unadmitted).Send(groupcall.DisconnectReq).With(callersGone)
	turnDown := invited.If(outranked).Send(reject).With(turnedDown).Send(release).With(sessionOver).Per("5.2.4").Added(oneCall)
	probe := on(tResume).Send(ProbeInd).With(ofMaster)
	probeNow := func(r rule) rule {
		return r.Send(ProbeInd).With(ofMaster).To(local).Added("an emergency or a crisis must not wait")
	}
	wait := func(r rule) rule { return r.Do(countProbe).Start(tResume).To(resuming) }
	// The local call goes on beside this set-up, because a master that is still starting refuses it.
	offer := wait(on(ProbeResp).If(mayWait, settledAlone).Do(noteOffer).Send(groupcall.OrigSetupReq).With(besideLocalCall)).
		Added("a master that was restarted has no call, and invites nobody")

	return []fsm.Sheet[electionVars, Params]{
		fsm.InEach([]fsm.State{idle, leaving}, goLocal(originate.If(cutOff, mayGoOnAlone).Do(noteCall, noteCrisis)).Per("6.2.2.6")),
		fsm.InEach(free,
			originate.Cancel(tResume).Do(noteCall, noteCrisis).Send(groupcall.OrigSetupReq).With(toMaster).To(calling).Per("5.2.4"),
		),
		fsm.InEach(inCall,
			originate.If(wantsOwnCall).Send(groupcall.RejectInd).With(busy).Per("PAS 0001-1-2 clause 4.1.3"),
			on(groupcall.DisconnectReq).If(swmiLeaves).Cancel(tResume).To(leaving).Per("6.2.3.5"),
		),
		fsm.In(following, goLocal(originate.If(raisesCall, cutOff, mayGoOnAlone).Do(noteCrisis)).
			Per("6.2.3.6").Added("it cannot wait until the session is lost")),
		fsm.InEach(whole, originate.Do(noteCrisis).Send(groupcall.OrigSetupReq).With(toMaster).Per("6.2.2.4")),
		fsm.InEach(apart, originate.Do(noteCrisis).Send(groupcall.OrigSetupReq).With(toLocalCall).Per("6.2.2.6")),
		fsm.In(local, on(groupcall.RejectInd).If(crisisRefused, inWholeCall).Cancel(tResume).Do(forgetCrisis).To(following).Per("6.2.3.5")),
		fsm.InEach([]fsm.State{following, local, resuming}, on(groupcall.RejectInd).If(crisisRefused).Do(forgetCrisis).Per("6.2.3.5")),

		fsm.In(following,
			turnDown.If(fromSelf).Send(RivalReq).With(presentCall),
			turnDown.Send(RivalReq).With(itsCall),
		),
		fsm.InEach(all, invited.Send(RivalReq).With(ifAnothers).Send(setupInitiate).Per("6.2.3.4")),
		fsm.In(returning,
			on(groupcall.SetupInd).If(toLocal).Send(ResignReq).Added("a local call can be admitted after it was to end"),
		),
		fsm.InEach([]fsm.State{idle, calling},
			on(groupcall.SetupInd).If(toLocal).Do(adoptCall).Start(tResume).To(local).Added("a local call can outlive a member that fails"),
		),
		fsm.InEach(slices.Concat(free, whole), follow.Per("5.2.4")),
		fsm.InEach(apart,
			withdrawAndRejoin.If(masterLacksCrisis).Send(groupcall.OrigSetupReq).With(againToMaster).Added(urgent),
			withdrawAndRejoin,
			rejoin.If(masterLacksCrisis).Send(groupcall.OrigSetupReq).With(againToMaster).Added(urgent),
			rejoin,
		),

		fsm.In(following, on(groupcall.ConnectInd).Do(noteConnection).Per("6.2.3.4")),

		fsm.In(following, on(memberIdle).If(sessionLost, not(cutOff), mayGoOnAlone).Do(noteLoss).Start(tResume).To(masterless).
			Added("a master in reach invites again at once, and a local call meanwhile would have a second talker")),
		fsm.In(calling, on(memberIdle).If(mergedEarly).Do(await).Start(tResume).To(masterless).
			Added("the answer to a set-up that is merged can overtake the invitation")),
		fsm.In(masterless, goLocal(on(tResume).If(afterLoss).Do(forgetLoss)).Per("6.2.3.6")),
		fsm.InEach(whole, goLocal(on(memberIdle).If(masterLost, mayGoOnAlone)).Per("6.2.3.6")),
		fsm.In(following, on(memberIdle).If(masterYielded).Do(await).Start(tResume).To(masterless).Per("5.2.4").Added(oneCall)),
		fsm.In(masterless, finish(on(tResume, groupcall.DisconnectReq)).Per("6.2.5.5")),

		fsm.InEach(alone, probe.Per("6.2.2.6")),
		fsm.In(local, on(groupcall.ConnectInd).Send(ProbeInd).With(ofMaster).Per("6.2.2.6")),
		fsm.In(resuming, probeNow(on(groupcall.ConnectInd).If(hasCrisis).Do(resetProbes))),
		fsm.InEach(alone, probeNow(on(emergencyDemand).Do(resetProbes))),
		fsm.InEach(alone, on(ProbeResp).If(cutOff).Do(resetProbes).Start(tResume).To(local).Per("6.2.2.6")),
		fsm.In(local,
			on(ProbeResp).If(inWholeCall, unadmitted).Cancel(tResume).Send(groupcall.DisconnectReq).With(callersGone).
				Send(groupcall.OrigSetupReq).With(againToMaster).To(following).Added("the session has outlived the cut, so no invitation comes"),
		),
		fsm.InEach(alone, offer),
		fsm.In(local, wait(on(ProbeResp)).Per("6.2.2.6")),
		fsm.In(resuming, wait(on(ProbeResp).If(mayWait)).Per("6.2.2.6")),
		// The master has neither invited nor taken the call. Its next answer is final.
		fsm.In(resuming, on(ProbeResp).Cancel(tResume).Send(ResignReq).To(returning).Per("6.2.2.6")),
		fsm.In(returning,
			on(memberIdle).If(masterHadIt).Send(groupcall.OrigSetupReq).With(unlessReleased).To(calling).Per("6.2.3.6"),
			on(memberIdle).Send(groupcall.OrigSetupReq).With(againToMaster).To(calling).Per("6.2.2.6"),
		),

		fsm.InEach(whole, finish(on(memberIdle)).Per("6.2.2.4")),
		fsm.InEach([]fsm.State{local, resuming, leaving}, finish(on(memberIdle).Send(ResignReq)).Per("6.2.2.6")),

		fsm.InEach(all,
			otherwise(groupcall.SetupInd, groupcall.ConnectInd, groupcall.RejectInd, groupcall.DisconnectReq, memberIdle).
				Ignore("it changes no master"),
			otherwise(ProbeResp, emergencyDemand).Ignore("the call is not local"),
		),
	}
}

// electionVars is the variables of the table election.
type electionVars struct {
	view

	master  models.MNI             // the master of the whole call
	request isigc.OriginatingSetup // the request that would set the call up again
	invited bool                   // the master has invited this SwMI
	joined  bool                   // the call does not depend on this SwMI's request: another SwMI began it, or it was connected
	lost    bool                   // the session is lost, and the master is still in reach
	awaits  bool                   // the SwMI has no call, and expects the invitation to another
	offered bool                   // the local call has been offered to the master, which has not answered
	probes  uint8                  // how many probes in a row have found the master in reach

	crisis models.Optional[isigc.OriginatingSetup] // this SwMI's crisis or emergency, until a master connects it
}

func (v *electionVars) resumeTime() time.Duration {
	switch {
	case v.awaits:
		return resumeTime
	case v.lost, v.probes > 0:
		return returnTime
	}
	return probeTime
}

// wanted returns the request for the call that the SwMI should have.
func (v *electionVars) wanted() isigc.OriginatingSetup { return v.crisis.Or(v.request) }

// hasCrisisAbove reports whether the SwMI has a request that would replace a call.
func (v *electionVars) hasCrisisAbove(call models.CallPriority) bool {
	return v.crisis.Present && groupcall.Replaces(v.crisis.Value, call)
}

// masterHadIt reports whether the master may have released the call. Only the master knows whether it has, or was restarted.
func (v *electionVars) masterHadIt() bool {
	return v.joined && !v.crisis.Present && termsOf(v.request.Extras).Standing()
}

// requestFor returns the request that would set a call up again.
func (v *electionVars) requestFor(call isigc.SetupInitiate) isigc.OriginatingSetup {
	return isigc.OriginatingSetup{
		Area: call.Area, Originating: v.Self, Service: call.Service, Codec: call.Codec, Security: call.Security,
		Priority: call.Priority, Group: call.Group, Attached: true, Calling: call.Calling, Extras: call.Extras,
	}
}

// Conditions.
var (
	outranked = fsm.When("the present call outranks it", func(v *electionVars, in Params) bool {
		present, inCall := v.member.Invitation()
		offered := pdu[isigc.SetupInitiate](in.Params)
		return inCall && present.Controlling != offered.Controlling && outranks(present, offered)
	})
	toLocal = fsm.When("the local call", func(v *electionVars, in Params) bool {
		return in.Session.Peer == v.Self && isLocal(pdu[isigc.SetupInitiate](in.Params))
	})
	fromSelf = fsm.When("this SwMI is its master", func(v *electionVars, in Params) bool { return in.Session.Peer == v.Self })
	// If such a call were admitted late, it would run beside the master's call, or after it.
	unadmitted = fsm.When("a local call awaits admission", func(v *electionVars, in Params) bool {
		return v.member.Calling() && !v.offered && !in.Session.Ours
	})
	settledAlone = fsm.When("connected locally, and no set-up waits", func(v *electionVars, _ Params) bool {
		call, isConnected := v.member.Connected()
		return isConnected && call.Session.Peer == v.Self && v.master != v.Self && !v.member.Calling()
	})
	mayWait     = fsm.When("master in reach only briefly", func(v *electionVars, _ Params) bool { return v.probes < maxProbes })
	hasCrisis   = fsm.When("a crisis or an emergency here", func(v *electionVars, _ Params) bool { return v.crisis.Present })
	inWholeCall = fsm.When("still in the master's call", func(v *electionVars, _ Params) bool {
		call, inCall := v.member.Invitation()
		return inCall && !isLocal(call)
	})
	swmiLeaves = fsm.When("the SwMI leaves", func(_ *electionVars, in Params) bool { return isLeaving(in) })
	cutOff     = fsm.When("master out of reach", func(_ *electionVars, in Params) bool { return in.CutOff })

	raisesCall = fsm.When("a crisis or an emergency above the call", func(v *electionVars, in Params) bool {
		return groupcall.Replaces(pdu[isigc.OriginatingSetup](in.Params), v.wanted().Priority)
	})
	masterLacksCrisis = fsm.When("a crisis here is above its call", func(v *electionVars, in Params) bool {
		return v.hasCrisisAbove(pdu[isigc.SetupInitiate](in.Params).Priority)
	})
	// A crisis that replaces a call need not be compatible with it. So a refusal as incompatible is for another caller.
	crisisRefused = fsm.When("the crisis is refused", func(v *electionVars, in Params) bool {
		return v.crisis.Present && causeOf(in) != models.CauseTrafficIncompatible
	})

	// A group call and a broadcast wait for the originating side (6.2.5.5).
	mayGoOnAlone = fsm.When("talkgroup or open channel", func(v *electionVars, in Params) bool {
		request, calls := in.PDU.(isigc.OriginatingSetup)
		if !calls {
			request = v.request
		}
		return v.Kind != models.CalledGroup && request.Service.Communication != models.Broadcast
	})
	wantsOwnCall = fsm.When("a broadcast or a merger", func(_ *electionVars, in Params) bool {
		return NeedsOwnCall(pdu[isigc.OriginatingSetup](in.Params))
	})
	masterLost = fsm.When("master lost, closing or silent", func(v *electionVars, in Params) bool {
		return v.master != v.Self && (in.Lost || in.PDU == Abdication || !v.invited && causeOf(in) == models.CauseTimerExpiry)
	})
	sessionLost = fsm.When("session to the master lost", func(v *electionVars, in Params) bool { return in.Lost && v.master != v.Self })
	afterLoss   = fsm.When("the session was lost", func(v *electionVars, _ Params) bool { return v.lost })
	mergedEarly = fsm.When("merged into a call not yet offered", func(_ *electionVars, in Params) bool {
		return pdu[isigc.Reject](in.Params).Cause == models.CauseConcurrentSetup
	})
	masterYielded = fsm.When("master has yielded", func(v *electionVars, in Params) bool {
		return v.Elected && causeOf(in) == models.CauseConcurrentSetup
	})
	masterHadIt = fsm.When("a standing call that the master had", func(v *electionVars, _ Params) bool { return v.masterHadIt() })
)

// Abdication is the ISI-RELEASE that a master sends for a standing call or a talkgroup when it shuts down. The other
// SwMIs keep the call locally until the master returns.
var Abdication = isigc.Release{Kind: isigc.FullDisconnection, Cause: models.CauseNoResources}

// Releases reports whether the end of a connected call is its release, after which no SwMI may resume it.
func Releases(end isigc.Release) bool { return end.Cause != models.CausePreEmpted }

func isLeaving(in Params) bool {
	return pdu[isigc.Disconnect](in.Params).Cause == models.CauseNoParticipants
}

// NeedsOwnCall reports whether a request to a group with a coverage is a broadcast or a merger. Such a
// request cannot join the call under way.
func NeedsOwnCall(request isigc.OriginatingSetup) bool {
	return request.Service.Communication == models.Broadcast || termsOf(request.Extras).Merged.Len() > 0
}

// Tasks.
var (
	noteCall = fsm.NewTask("note the call and its master", func(v *electionVars, in Params) {
		*v = electionVars{view: v.view, master: in.Session.Peer, request: pdu[isigc.OriginatingSetup](in.Params)}
	})
	noteMaster = fsm.NewTask("note the master and its terms", func(v *electionVars, in Params) {
		call := pdu[isigc.SetupInitiate](in.Params)
		v.master, v.request, v.invited, v.joined = call.Controlling, v.requestFor(call), true, call.Originating != v.Self
		v.lost = false
		v.awaits = false
		v.offered = false
		v.probes = 0
	})
	resetProbes = fsm.NewTask("probe afresh", func(v *electionVars, _ Params) { v.probes = 0 })
	await       = fsm.NewTask("await another call", func(v *electionVars, _ Params) { v.awaits = true })
	countProbe  = fsm.NewTask("count the probe", func(v *electionVars, _ Params) { v.probes++ })
	noteOffer   = fsm.NewTask("note the offer", func(v *electionVars, _ Params) { v.offered = true })
	noteLoss    = fsm.NewTask("note the loss", func(v *electionVars, _ Params) { v.lost = true })
	forgetLoss  = fsm.NewTask("wait no longer", func(v *electionVars, _ Params) { v.lost = false })
	// It is unknown whether the master has had the call, so the SwMI will set it up there as a new call.
	adoptCall = fsm.NewTask("note the local call and the group's master", func(v *electionVars, in Params) {
		request := marked(v.requestFor(pdu[isigc.SetupInitiate](in.Params)), false)
		*v = electionVars{view: v.view, master: v.Master, request: request, crisis: v.crisis}
		if !v.crisis.Present && groupcall.Replaces(request, 0) {
			v.crisis = models.Some(request)
		}
	})
	noteCrisis = fsm.NewTask("note a crisis or an emergency", func(v *electionVars, in Params) {
		request := pdu[isigc.OriginatingSetup](in.Params)
		if present := v.wanted(); groupcall.Replaces(request, present.Priority) || request == present && groupcall.Replaces(request, 0) {
			v.crisis = models.Some(request)
			v.offered = false // this request replaces the offer
		}
	})
	forgetCrisis   = fsm.NewTask("forget the crisis", func(v *electionVars, _ Params) { v.crisis = models.Optional[isigc.OriginatingSetup]{} })
	noteConnection = fsm.NewTask("note the connection", func(v *electionVars, _ Params) {
		v.joined = true
		if !v.hasCrisisAbove(v.request.Priority) {
			v.crisis = models.Optional[isigc.OriginatingSetup]{}
		}
	})
	forgetCall = fsm.NewTask("forget the call", func(v *electionVars, _ Params) { *v = electionVars{view: v.view} })
)

// Outputs.
var (
	toMaster      = fsm.One("to the master", func(v *electionVars, in Params) Params { return callTo(v.master, in.PDU) })
	againToMaster = fsm.One("to the master", func(v *electionVars, _ Params) Params { return callTo(v.master, v.wanted()) })
	toSelf        = fsm.One("a local call", func(v *electionVars, _ Params) Params { return callTo(v.Self, localised(v.wanted())) })
	toLocalCall   = fsm.One("to the local call", func(v *electionVars, in Params) Params {
		request := pdu[isigc.OriginatingSetup](in.Params)
		request.Extras = v.request.Extras
		return callTo(v.Self, localised(request))
	})
	unlessReleased = fsm.One("to the master, as a local call to resume", func(v *electionVars, _ Params) Params {
		return callTo(v.master, localised(v.request))
	})
	besideLocalCall = fsm.One("to the master, in a session of its own", func(v *electionVars, _ Params) Params {
		out := callTo(v.master, v.wanted())
		if v.masterHadIt() {
			out.PDU = localised(v.request)
		}
		out.Opens = true
		return out
	})
	ofMaster = fsm.One("of the master", func(v *electionVars, _ Params) Params { return callTo(v.master, nil) })

	turnedDown = fsm.One("concurrent set-up", func(_ *electionVars, in Params) Params {
		return Params{Params: groupcall.Params{PDU: isigc.Reject{Cause: models.CauseConcurrentSetup}, Session: in.Session, Closes: true}}
	})
	// The member is told too, because the session may belong to its own unanswered call.
	sessionOver = fsm.One("to the member", func(_ *electionVars, in Params) Params {
		return Params{Params: groupcall.Params{PDU: isigc.Release{Cause: models.CauseConcurrentSetup}, Session: in.Session, Closes: true}}
	})
	itsCall     = fsm.One("the invitation", func(_ *electionVars, in Params) Params { return carrying(in.PDU) })
	presentCall = fsm.One("the present call", func(v *electionVars, _ Params) Params {
		present, _ := v.member.Invitation()
		return carrying(present)
	})
	ifAnothers = fsm.Each("if it is another SwMI's call", func(v *electionVars, in Params, send func(Params)) {
		merged := v.offered && in.Closes // the invitation is still to come, and the local call must last until then
		if in.Session.Peer != v.Self && !merged {
			send(carrying(in.PDU))
		}
	})
	callersGone = fsm.One("the local call", func(*electionVars, Params) Params {
		return carrying(isigc.Disconnect{Cause: models.CauseConcurrentSetup})
	})
	busy = fsm.One("busy", func(*electionVars, Params) Params { return carrying(isigc.Reject{Cause: models.CauseCalledBusy}) })
)

func callTo(swmi models.MNI, request isigc.PDU) Params {
	return Params{Params: groupcall.Params{PDU: request, Session: groupcall.Session{Peer: swmi}}}
}

func localised(request isigc.OriginatingSetup) isigc.OriginatingSetup { return marked(request, true) }

func marked(request isigc.OriginatingSetup, asLocal bool) isigc.OriginatingSetup {
	terms := termsOf(request.Extras)
	terms.Local = asLocal
	request.Proprietary, _ = tetrapol.WrapTerms(terms) // cannot fail: the terms were read from an element
	return request
}
