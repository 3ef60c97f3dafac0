package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// floorSheet is the part of FE2's ACTIVE state that controls the floor.
func floorSheet() fsm.Sheet[call, Params] {
	on, not := fsm.On[call, Params], fsm.Not[call, Params]
	const (
		a6, a7   = "figure A.6", "figure A.7"
		text     = "6.5.4.2"
		moveOn   = "annex A moves the floor on only for the inputs that it draws"
		oneCause = "annex A has one reason to turn a demand down"
	)

	// Parts of paths.
	include := func(r callRule) callRule {
		return r.Do(chooseAbsent).Send(setupInitiate).With(invitations).Do(awaitAnswers).Start(tResponse)
	}
	includeAndWait := func(r callRule) callRule { return include(r).Start(tResource) }
	grant := func(r callRule) callRule { return r.Send(txGranted).With(grants).Start(tFloor) }
	interrupt := func(r callRule) callRule { return r.Send(txInterrupt).With(interruptions).Start(tFloor) }
	reserve := func(r callRule) callRule { return r.Send(resource).With(resourceRequests).Start(tResource) }
	free := func(r callRule) callRule { return r.Send(txCeased).With(silence).Do(settleFloor).Start(tFloor) }
	delayGrant := func(r callRule) callRule {
		return r.Cancel(tResource).Do(beginDelay).Send(txCeased).With(delayNotices).Start(t3)
	}
	connectReady := func(r callRule) callRule { return r.Send(connect).With(connections).Do(noteConnected) }

	demand := func(v verdict) callRule { return on(txDemand).If(demandIs(v)) }
	cease := func(c cessation) callRule { return on(txCeased).If(ceaseIs(c)) }
	response := on(resourceResponse)
	due := func(s floorStep) callRule { return on(floorDue).If(floorNeeds(s)).Cancel(tResource, t3) }

	return fsm.In(active,
		on(txDemand, txCeased, resourceResponse).If(not(isInCall)).Unexpected("the SwMI is not connected"),
		on(txDemand).If(forOther, not(emergencyDemand)).Send(txGranted).With(userRefused).Added("annex A trusts a SwMI to name its own users"),

		include(reserve(demand(toGrant).If(temporaryResources, toInclude).Do(prepareDemand, askResources))).Per(a7),
		reserve(demand(toGrant).If(temporaryResources, not(toInclude)).Do(prepareDemand, askResources)).Per(a7),
		includeAndWait(demand(toGrant).If(not(temporaryResources), toInclude, waitForThem).Do(prepareDemand)).Per(a7),
		grant(include(demand(toGrant).If(not(temporaryResources), toInclude, not(waitForThem)).Do(grantDemand))).Per(a7),
		grant(demand(toGrant).If(not(temporaryResources), not(toInclude)).Do(grantDemand)).Per(a7),

		interrupt(include(demand(toInterrupt).If(toInclude, not(waitForThem)).Do(grantDemand))).Per(text).
			Added("annex A makes every pre-emptive demand wait for late entry"),
		includeAndWait(demand(toInterrupt).If(toInclude).Do(prepareDemand)).Per(a7),
		interrupt(demand(toInterrupt).If(not(toInclude)).Do(grantDemand)).Per(a7),

		demand(toQueue).If(queueFull, outranksLast).Send(txGranted).With(lastRefused).Do(dropLast, queueDemand).
			Send(txGranted).With(demandQueued).Per(text).Added("a full queue must not shut out a higher priority"),
		demand(toQueue).If(queueFull).Send(txGranted).With(demandRefused).Per(text).Added("annex A does not say when to refuse"),
		demand(toQueue).Do(queueDemand).Send(txGranted).With(demandQueued).Per(a7),

		demand(barred).Send(txGranted).With(demandRefused).Per("4.2.3.2").Added(oneCause),
		demand(fromTalker).Do(grantDemand).Send(txGranted).With(demandGranted).Added("a demand can cross the grant that answers it"),
		demand(fromPending).Do(prepareDemand).Added("a user can ask again while the grant is prepared"),
		demand(outranksPending).Send(txGranted).With(pendingQueued).Do(requeuePending, prepareDemand).
			Added("a pre-emptive demand must not queue behind a grant that is only being prepared"),

		free(cease(grantTheNext).If(temporaryResources).Do(endTalk)).Per(text).Added("annex A grants the next user without asking for resources"),
		includeAndWait(cease(grantTheNext).If(toInclude, waitForThem).Do(endTalk, prepareNext)).Per(a7),
		grant(include(cease(grantTheNext).If(toInclude, not(waitForThem)).Do(grantNext))).Per(a7),
		grant(cease(grantTheNext).If(not(toInclude)).Do(grantNext)).Per(a7),
		free(cease(nobodyQueued).Do(endTalk)).Per(a7),
		cease(queuedWithdrawn).Do(unqueue).Per(a7),
		cease(pendingWithdrawn).Cancel(tResource, t3).Do(dropPending).Added("a user can give up while the grant is prepared"),
		cease(talkerGivesWay).Do(endTalk).Added("the talker can cease while an interruption is prepared"),
		cease(notOnFloor).Ignore("it crossed an interruption, or names another SwMI's user").
			Added("annex A takes every cease to be the talker's or a queued user's"),

		response.If(not(responseAwaited)).Ignore("the grant has gone ahead, or the demand is gone").Added("a response can come late"),
		response.If(beyondFigure).Do(noteResponse).Per(text).Added("annex A has no refusal, and no way out of a delay"),
		response.If(newSwMIAwaited).Do(noteResponse).Per(a6),
		response.If(not(newSwMIAwaited), moreResponses).Do(noteResponse).Per(a6),
		grant(response.If(not(newSwMIAwaited), not(moreResponses), resourcesAvailable).Cancel(tResource, t3).Do(grantPending)).Per(a6),
		delayGrant(response.If(not(newSwMIAwaited), not(moreResponses), not(resourcesAvailable)).Do(noteResponse)).Per(a6),

		connectReady(on(connectReq).If(not(withGrant))).Per(a6),
		on(connectReq).If(withGrant, grantWaits).Per(a6),
		connectReady(grant(on(connectReq).If(withGrant, not(grantWaits), interrupts).Cancel(tResource, t3).
			Send(txInterrupt).With(stopTalking).Do(grantPending))).Per(a6),
		connectReady(grant(on(connectReq).If(withGrant, not(grantWaits), not(interrupts)).Cancel(tResource, t3).Do(grantPending))).Per(a6),

		reserve(due(stepNext).If(temporaryResources).Do(prepareNext, askResources)).Per(text).Added(moveOn),
		due(stepNext).Do(prepareNext).Per(text).Added(moveOn),
		delayGrant(on(floorDue).If(floorNeeds(stepDelay))).Per(text).Added(moveOn),
		reserve(due(stepReserveAgain).Do(askAgain)).Per("figure 5.25").Added(moveOn),
		due(stepRefuse).Send(txGranted).With(pendingRefused).Do(dropPending).Per("figure 5.26").Added(moveOn),
		grant(due(stepGrant).Do(grantPending)).Per(text).Added(moveOn),
		interrupt(due(stepInterrupt).Do(grantPending)).Per(text).Added(moveOn),
		connectReady(due(stepConnect)).Per("6.3.1.7").Added("annex A forgets a connection that it has held back"),
		free(due(stepFree)).Per(text).Added(moveOn),

		on(tResource).Do(stopWaiting).Per(text).Added(noTimers),
		on(t3).Do(endDelay).Per(text).Added(noTimers),
		free(on(tFloor).If(somebodyTalks).Do(endTalk)).Added("a key that is stuck must not hold the floor for ever"),
		on(tFloor).If(beingPrepared).Ignore("the end of the preparation starts it again").Added(noTimers),
		on(tFloor).Send(expiryInd).Per("4.2.2.3.10").Added(noTimers),
	)
}

// verdict is FE2's decision on a demand.
type verdict string

const (
	toGrant         verdict = "grant"
	toInterrupt     verdict = "interrupt"
	toQueue         verdict = "queue or refuse"
	barred          verdict = "barred"
	fromTalker      verdict = "talking already"
	fromPending     verdict = "being granted"
	outranksPending verdict = "outranks the pending grant"
)

var demandIs = fsm.Ask("demand", func(v *call, in Params) verdict {
	d := v.demandOf(in)
	switch {
	case isOf(v.talker, d):
		return fromTalker
	case v.isElsewhere(d), !v.requestAllowed() && d.party.ID != v.calling.ID:
		return barred
	case isOf(v.pending, d):
		return fromPending
	case v.pending.Present && d.preEmpts(v.pending.Value):
		return outranksPending
	case v.pending.Present:
		return toQueue
	case !v.talker.Present:
		return toGrant
	case d.preEmpts(v.talker.Value):
		return toInterrupt
	}
	return toQueue
}, toGrant, toInterrupt, toQueue, barred, fromTalker, fromPending, outranksPending)

// cessation is what an ISI-TX CEASED means.
type cessation string

const (
	grantTheNext     cessation = "grant the next"
	nobodyQueued     cessation = "nobody queued"
	queuedWithdrawn  cessation = "a queued request withdrawn"
	pendingWithdrawn cessation = "the pending request withdrawn"
	talkerGivesWay   cessation = "the talker gives way"
	notOnFloor       cessation = "neither talking nor waiting"
)

var ceaseIs = fsm.Ask("cease", func(v *call, in Params) cessation {
	switch d := v.demandOf(in); {
	case isOf(v.pending, d):
		return pendingWithdrawn
	case v.isQueued(d):
		return queuedWithdrawn
	case !isOf(v.talker, d):
		return notOnFloor
	case v.pending.Present:
		return talkerGivesWay
	case v.queue.Len() > 0:
		return grantTheNext
	}
	return nobodyQueued
}, grantTheNext, nobodyQueued, queuedWithdrawn, pendingWithdrawn, talkerGivesWay, notOnFloor)

var floorNeeds = fsm.Ask("floor", func(v *call, _ Params) floorStep { return v.floorStep() },
	stepNext, stepDelay, stepReserveAgain, stepRefuse, stepGrant, stepInterrupt, stepConnect, stepFree, stepNone)

func (v *call) floorStep() floorStep { return v.step(v.in(legReady) != 0, v.toAsk() != 0) }

// demandOf returns the demand that an ISI-TX DEMAND makes, or an ISI-TX CEASED ends.
func (v *call) demandOf(in Params) demand {
	if p, ok := in.PDU.(isigc.TxDemand); ok {
		return demand{v.subject(in), p.Party, p.Priority, p.Encrypted}
	}
	return demand{leg: v.subject(in), party: pdu[isigc.TxCeased](in).Party}
}

// afterResponse returns the floor as it will be after an ISI-RESOURCE RESPONSE.
func (v *call) afterResponse(in Params) *floor {
	f := v.floor
	f.noteResources(v.subject(in), pdu[isigc.ResourceResponse](in).Indicator)
	return &f
}

// toAsk returns the SwMIs to ask for resources before a grant. While somebody talks, every SwMI holds its resources.
func (v *call) toAsk() legSet { return v.temporary & v.in(legConnected) }

// Conditions of the floor.
var (
	temporaryResources = fsm.When("temporary resources", func(v *call, _ Params) bool { return v.toAsk() != 0 })
	toInclude          = fsm.When("SwMIs to include", func(v *call, in Params) bool { return v.lacks(in.Members) })
	waitForThem        = fsm.When("wait for them", func(v *call, _ Params) bool { return v.policy.WaitForLateEntry })
	somebodyTalks      = fsm.When("somebody talks", func(v *call, _ Params) bool { return v.talker.Present })
	interrupts         = fsm.When("interrupts", func(v *call, _ Params) bool { return v.talker.Present })
	beingPrepared      = fsm.When("a grant is being prepared", func(v *call, _ Params) bool { return v.pending.Present })

	forOther        = fsm.When("speaks for another SwMI's user", func(_ *call, in Params) bool { return in.Barred })
	emergencyDemand = fsm.When("emergency", func(v *call, in Params) bool { return v.demandOf(in).priority == models.DemandEmergency })

	queueFull = fsm.When("queue full", func(v *call, in Params) bool {
		return v.queue.Len() >= v.policy.QueueLimit && !v.isQueued(v.demandOf(in))
	})
	outranksLast = fsm.When("outranks the last", func(v *call, in Params) bool {
		return v.queue.Len() > 0 && v.demandOf(in).priority > v.lastQueued().priority
	})

	responseAwaited = fsm.When("response awaited", func(v *call, in Params) bool { return (v.asked | v.delaying).has(v.subject(in)) })
	beyondFigure    = fsm.When("refusal, or during a delay", func(v *call, in Params) bool {
		f := v.afterResponse(in)
		step := f.prepareStep()
		return f.asked|f.joining == 0 && step != stepGrant && step != stepDelay
	})
	newSwMIAwaited     = fsm.When("waiting for a new SwMI", func(v *call, _ Params) bool { return v.joining != 0 })
	moreResponses      = fsm.When("responses outstanding", func(v *call, in Params) bool { return v.afterResponse(in).asked != 0 })
	resourcesAvailable = fsm.When("resources available", func(v *call, in Params) bool {
		return v.afterResponse(in).prepareStep() == stepGrant
	})

	withGrant  = fsm.When("grant pending", func(v *call, _ Params) bool { return v.waitsForSwMIs })
	grantWaits = fsm.When("responses outstanding", func(v *call, _ Params) bool {
		return v.floorStep() != stepGrant && v.floorStep() != stepInterrupt
	})
)

// Tasks of the floor.
var (
	grantDemand  = fsm.NewTask("the user becomes the talker", func(v *call, in Params) { v.grantTo(v.demandOf(in)) })
	grantPending = fsm.NewTask("the waiting user becomes the talker", func(v *call, _ Params) { v.give(v.pending.Value) })
	grantNext    = fsm.NewTask("the first in the queue becomes the talker", func(v *call, _ Params) {
		next, _ := v.firstQueued()
		v.give(next)
	})
	endTalk     = fsm.NewTask("nobody talks", func(v *call, _ Params) { v.dropTalker() })
	settleFloor = fsm.NewTask("the floor is free", func(v *call, _ Params) { v.unsettled, v.last = false, models.Party{} })

	queueDemand    = fsm.NewTask("queue by priority", func(v *call, in Params) { v.enqueue(v.demandOf(in)) })
	unqueue        = fsm.NewTask("take it out of the queue", func(v *call, in Params) { v.queue = v.queue.Without(v.demandOf(in).sameUser) })
	dropLast       = fsm.NewTask("drop the last in the queue", func(v *call, _ Params) { v.queue = v.queue.Without(v.lastQueued().sameUser) })
	requeuePending = fsm.NewTask("queue the outranked user", func(v *call, _ Params) { v.enqueue(v.pending.Value) })

	prepareDemand = fsm.NewTask("prepare the grant", func(v *call, in Params) { v.prepare(v.demandOf(in)) })
	prepareNext   = fsm.NewTask("prepare a grant for the first in the queue", func(v *call, _ Params) {
		next, _ := v.firstQueued()
		v.prepare(next)
	})
	dropPending = fsm.NewTask("drop the demand", func(v *call, _ Params) { v.preparation = preparation{} })

	chooseAbsent = fsm.NewTask("choose the absent SwMIs", func(v *call, in Params) {
		v.opening = v.choose(in.Members)
		if v.pending.Present && v.policy.WaitForLateEntry {
			v.joining, v.waitsForSwMIs = v.opening, true
		}
	})

	askResources = fsm.NewTask("await resources", func(v *call, _ Params) { v.asked = v.toAsk() })
	noteResponse = fsm.NewTask("note the response", func(v *call, in Params) { v.floor = *v.afterResponse(in) })
	stopWaiting  = fsm.NewTask("count the silent SwMIs as lacking resources", func(v *call, _ Params) {
		v.lacking, v.asked, v.joining = v.lacking|v.asked, 0, 0
	})
	beginDelay = fsm.NewTask("begin the delay", func(v *call, _ Params) { v.delayed, v.freed = true, v.toAsk()&^v.delaying&^v.lacking })
	endDelay   = fsm.NewTask("allow no more delay", func(v *call, _ Params) { v.final = v.pending.Present })
	// A second delay would let two SwMIs delay each other for ever.
	askAgain = fsm.NewTask("await resources, with no more delay", func(v *call, _ Params) { v.asked, v.freed, v.final = v.freed, 0, true })
)

// grantTo gives the floor at once. A talker who asks again changes only their own priority.
func (v *call) grantTo(d demand) {
	if isOf(v.talker, d) {
		d.priority = max(d.priority, v.talker.Value.priority)
		v.talker.Value = d
		v.talkerLost = false
		return
	}
	v.give(d)
}
