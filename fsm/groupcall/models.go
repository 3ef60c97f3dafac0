package groupcall

import (
	"slices"
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
)

// Models returns the group call's models.
func Models() (entries []check.Entry) {
	for _, sc := range specs() {
		build := func() *check.Model { return sc.build(standard) }
		entries = append(entries, check.Entry{Name: sc.name, Description: sc.about, Depth: sc.depth, Build: build})
	}
	entries = append(entries, singleModels...)
	for _, sc := range annexSpecs() {
		build := func() *check.Model { return sc.build(standard.asDrawn()) }
		entries = append(entries, check.Entry{Name: sc.name, Description: sc.about, Depth: check.Deep, Build: build})
	}
	return entries
}

// The kinds of call in the models.
func ordinary(*isigc.OriginatingSetup)      {}
func listening(r *isigc.OriginatingSetup)   { r.WantsToTransmit = false }
func emergency(r *isigc.OriginatingSetup)   { r.Priority = models.Emergency }
func data(r *isigc.OriginatingSetup)        { r.Service.Mode = models.ModeData72 }
func forwarded(r *isigc.OriginatingSetup)   { r.Group = forwardedGroup }
func external(r *isigc.OriginatingSetup)    { r.Calling.Number.Digits = "112" }
func broadcast(r *isigc.OriginatingSetup)   { r.Service.Communication = models.Broadcast }
func withPolling(r *isigc.OriginatingSetup) { r.Service.Communication = models.AcknowledgedMultipoint }

func calls(kinds ...callKind) []callKind { return kinds }

func ranks(priorities ...models.DemandPriority) []models.DemandPriority { return priorities }

const low, high, preEmptive, urgent = models.DemandLow, models.DemandHigh, models.DemandPreEmptive, models.DemandEmergency

var (
	originator   = swmiSpec{name: "O", calls: calls(ordinary)}
	participant  = swmiSpec{name: "P"}
	secondCaller = swmiSpec{name: "P", calls: calls(ordinary)}
	outsider     = swmiSpec{name: "N", outsider: true, calls: calls(ordinary)}

	// This strategy puts a call on hold most often.
	everyone = models.Policy{ConnectWhen: models.ConnectWhenAll, WaitForAllResponses: true}
)

// PolicyModels returns models of the engine's tables under a SwMI's own policy:
// the set-up with three SwMIs, two callers, and the floor.
func PolicyModels(policy models.Policy) []*check.Model {
	twoCallers := spec{name: "two-callers", policy: policy, swmis: []swmiSpec{originator, secondCaller}, calls: 2, delays: 1, refusals: 1}
	talk := spec{name: "floor", policy: policy, demands: 2, expiries: 1, swmis: []swmiSpec{
		{name: "O", calls: calls(ordinary), demands: ranks(low)}, {name: "P", demands: ranks(low, preEmptive)},
	}}
	return []*check.Model{setupSpec(policy).build(standard), twoCallers.build(standard), talk.build(standard)}
}

func specs() []spec {
	return slices.Concat(setupSpecs(), callerSpecs(), floorSpecs(), returnSpecs(), dispatcherSpecs(), deepSpecs())
}

func setupSpec(policy models.Policy) spec {
	return spec{
		name: "setup-" + policy.ConnectWhen.String(), about: "a caller and two participants; connect when: " + policy.ConnectWhen.String(),
		policy: policy, swmis: []swmiSpec{originator, {name: "P1"}, {name: "P2"}}, delays: 1, refusals: 1, expiries: 1, cuts: 1,
	}
}

func setupSpecs() (all []spec) {
	for strategy := range models.ConnectWhenOriginatorAndAnother {
		waits := strategy >= models.ConnectWhenOriginatorAndParticipant
		all = append(all, setupSpec(models.Policy{ConnectWhen: strategy, WaitForAllResponses: waits, InformDelaying: true}))
	}
	pair := []swmiSpec{originator, participant}
	return append(all, []spec{{
		name: "setup-delays", about: "SwMIs delay in turn, and the call connects with no timer's help",
		policy: everyone, swmis: pair, delays: 3, slowRelease: true, mustConnect: true,
	}, {
		name: "setup-departures", about: "SwMIs refuse, leave and make requests at the wrong time",
		policy: everyone, swmis: pair, delays: 2, refusals: 1, departures: 1, extras: 1, slowRelease: true,
	}, {
		name: "setup-timers", about: "any two timers of the set-up expire early",
		policy: everyone, swmis: pair, delays: 2, expiries: 2, slowRelease: true,
	}, {
		name: "setup-failures", about: "a session fails at one end, and the SwMI is invited again before it knows",
		policy: everyone, swmis: pair, delays: 1, failures: 1, departures: 1, orders: 1, allowed: mayAttach, slowRelease: true,
	}, {
		name: "setup-orders", about: "the controlling SwMI ends the call or drops a SwMI, and a critical user is lost",
		policy: models.Policy{ConnectWhen: models.ConnectWhenAll, RequireCriticalUsers: true, AnnounceSetupTime: true},
		swmis:  pair, critical: []models.ITSI{modelUser(mniOf(1), 0).ID}, delays: 2, refusals: 1, orders: 1, allowed: mayEnd | mayDetach,
	}, {
		name: "setup-security", about: "a SwMI cannot give the security level",
		policy: models.Policy{MinSecurity: models.SecurityClass2},
		swmis:  []swmiSpec{{name: "O", calls: calls(ordinary), insecure: true}, {name: "P", insecure: true}}, delays: 2,
	}, {
		name: "setup-service", about: "a SwMI cannot poll, and the policy requires the same service of all",
		policy: models.Policy{RequireSameService: true},
		swmis:  []swmiSpec{{name: "O", calls: calls(withPolling), unpolled: true}, {name: "P", unpolled: true}}, delays: 2,
	}, {
		name: "setup-external", about: "a caller from an external network, whose call cannot be delayed",
		swmis: []swmiSpec{{name: "O", calls: calls(external)}}, delays: 1, expiries: 1,
	}, {
		name: "reroute", about: "a forwarded group, and a loop of re-routes",
		swmis: []swmiSpec{{name: "O", calls: calls(forwarded)}}, orders: 4, expiries: 1, allowed: mayReroute,
	}}...)
}

func callerSpecs() []spec {
	pair := []swmiSpec{originator, secondCaller}
	eager := models.Policy{InformDelaying: true}
	return []spec{{
		name: "two-callers", about: "a participant gets a caller too, on its session or on a colliding one",
		policy: everyone, swmis: pair, calls: 2, delays: 2, refusals: 1,
	}, {
		name: "two-callers-connect", about: "whenever the second caller comes, both SwMIs are connected with no timer's help",
		policy: everyone, swmis: pair, calls: 2, delays: 3, slowRelease: true, mustConnect: true,
	}, {
		name: "two-callers-leave", about: "one of two callers hangs up, or its SwMI leaves",
		policy: everyone, swmis: pair, calls: 2, delays: 1, departures: 1, lateHangUp: true,
	}, {
		name: "two-callers-hang-up", about: "either SwMI hangs up at any moment, also as the call connects without it",
		policy: models.Policy{ConnectWhen: models.ConnectWhenOriginatorAndParticipant}, swmis: pair, calls: 2, delays: 2,
		departures: 1, lateHangUp: true,
	}, {
		name: "two-callers-eager", about: "two callers and a third SwMI, when the call connects as soon as it can",
		policy: eager, swmis: []swmiSpec{originator, secondCaller, {name: "Q"}}, calls: 2, delays: 2, mustConnect: true,
	}, {
		name: "two-callers-crossing", about: "the second acknowledgement of a new originator crosses holds and invitations",
		policy: models.Policy{ConnectWhen: models.ConnectWhenAll}, swmis: []swmiSpec{originator, secondCaller, {name: "Q"}},
		calls: 2, delays: 3, refusals: 1,
	}, {
		name: "two-callers-outsider", about: "a caller in a SwMI outside the call is told to wait, re-routed or merged",
		policy: models.Policy{AnnounceSetupTime: true}, swmis: []swmiSpec{originator, outsider}, calls: 2, delays: 1, orders: 1,
		allowed: mayInform | mayReroute,
	}, {
		name: "two-callers-no-room", about: "a call that can hold no more SwMIs",
		policy: models.Policy{MaxSwMIs: 1}, swmis: []swmiSpec{originator, outsider}, calls: 2, delays: 1,
	}, {
		name: "two-callers-incompatible", about: "a second caller who wants another service, or only to listen",
		policy: everyone, calls: 2, delays: 1,
		swmis: []swmiSpec{{name: "O", calls: calls(ordinary, data, listening)}, {name: "P", calls: calls(data)}},
	}, {
		name: "emergency", about: "an emergency call replaces an ordinary one at any stage",
		policy: everyone, calls: 2, delays: 1, refusals: 1, slowRelease: true,
		swmis: []swmiSpec{{name: "O", calls: calls(ordinary, emergency)}, {name: "P", calls: calls(emergency)}},
	}, {
		name: "emergency-failures", about: "the invitation to an emergency call comes before the old call's end",
		policy: everyone, calls: 2, delays: 1, failures: 1,
		swmis: []swmiSpec{originator, {name: "P", calls: calls(emergency)}},
	}}
}

func floorSpecs() []spec {
	talkers := func(first, second []models.DemandPriority, temporary bool) swmiSpec {
		return swmiSpec{name: "O", calls: calls(ordinary), demands: first, second: second, temporary: temporary}
	}
	late := swmiSpec{name: "N", outsider: true}
	return []spec{{
		name: "floor", about: "three users in three SwMIs compete for the floor",
		policy: models.Policy{QueueLimit: 1, ConnectWhen: models.ConnectWhenAll}, demands: 3, mustConnect: true,
		swmis: []swmiSpec{talkers(ranks(low), nil, false), {name: "P1", demands: ranks(preEmptive)}, {name: "P2", demands: ranks(high)}},
	}, {
		name: "floor-queue", about: "a queue of one is filled, outranked and emptied",
		policy: models.Policy{QueueLimit: 1, ConnectWhen: models.ConnectWhenAll}, demands: 2, mustConnect: true,
		swmis: []swmiSpec{talkers(ranks(low), ranks(low), false), {name: "P", demands: ranks(high, preEmptive)}},
	}, {
		name: "floor-departures", about: "the talker's SwMI leaves or is cut off while another user waits",
		policy: everyone, demands: 1, departures: 1, cuts: 1,
		swmis: []swmiSpec{originator, {name: "P", demands: ranks(low), temporary: true}},
	}, {
		name: "floor-stranger", about: "a SwMI asks for the floor for a user whom it does not serve",
		swmis: []swmiSpec{originator, {name: "P", second: ranks(preEmptive, urgent)}}, demands: 2, strangers: true,
	}, {
		name: "floor-broadcast", about: "only the caller of a broadcast may talk",
		swmis: []swmiSpec{{name: "O", calls: calls(broadcast), demands: ranks(low)}, {name: "P", demands: ranks(urgent)}}, demands: 2,
	}, {
		name: "resources", about: "a grant waits for temporary resources, which are delayed, refused or never reported",
		policy: everyone, demands: 1, delays: 2, refusals: 1, expiries: 1,
		swmis: []swmiSpec{{name: "O", calls: calls(listening), demands: ranks(low), temporary: true}, {name: "P", temporary: true}},
	}, {
		name: "resources-emergency", about: "an emergency demand, while another SwMI is slow with its resources",
		policy: everyone, demands: 1, delays: 2,
		swmis: []swmiSpec{{name: "O", calls: calls(listening), demands: ranks(urgent), temporary: true}, {name: "P", temporary: true}},
	}, {
		name: "resources-contested", about: "users compete while a grant waits for resources",
		demands: 3, swmis: []swmiSpec{talkers(ranks(low), ranks(low, preEmptive), true)},
	}, {
		name: "resources-rejoin", about: "the talker's SwMI is cut off, and comes back while the next grant waits for resources",
		policy: everyone, demands: 1, cuts: 1, orders: 1, allowed: mayAttach,
		swmis: []swmiSpec{originator, {name: "P", demands: ranks(low), temporary: true}},
	}, {
		name: "late-entry", about: "a SwMI attaches during the call, and is invited at once or at a demand to talk",
		demands: 1, delays: 1, orders: 2, allowed: mayAttach, swmis: []swmiSpec{talkers(ranks(low), ranks(low, preEmptive), false), late},
	}, {
		name: "late-entry-wait", about: "a grant or an interruption waits for a new SwMI",
		policy:  models.Policy{WaitForLateEntry: true},
		demands: 1, delays: 1, orders: 1, expiries: 1, allowed: mayAttach,
		swmis: []swmiSpec{talkers(ranks(low), ranks(low, preEmptive), false), late},
	}, {
		name: "late-entry-resources", about: "a grant waits for a new SwMI and for resources",
		policy:  models.Policy{WaitForLateEntry: true},
		demands: 1, orders: 1, refusals: 1, allowed: mayAttach, swmis: []swmiSpec{talkers(ranks(low), nil, true), late},
	}, {
		name: "maintenance", about: "polling, DTMF, ownership and the call time-out in a connected call",
		policy: models.Policy{CallerOwnsCall: true, CallTime: time.Minute, ConnectWhen: models.ConnectWhenAll},
		swmis:  []swmiSpec{{name: "O", calls: calls(withPolling)}, participant}, orders: 1, extras: 1, departures: 1,
		allowed: mayInform | mayEnd | mayDetach,
	}}
}

func dispatcherSpecs() []spec {
	atP := models.Dispatcher{User: modelUser(mniOf(1), 0).ID}
	direct := models.Dispatcher{User: atP.User, Divert: true}
	return []spec{{
		name: "dispatcher", about: "a dispatcher accepts, rejects or asks to speak to the caller, and the caller may give up",
		dispatcher: atP, swmis: []swmiSpec{originator, participant}, delays: 1, refusals: 1, departures: 1, expiries: 1,
	}, {
		name: "dispatcher-direct", about: "the caller talks to the dispatcher while the call goes through to the group",
		dispatcher: direct, policy: everyone, delays: 1, demands: 1, mustConnect: true,
		swmis: []swmiSpec{{name: "O", calls: calls(listening), demands: ranks(low), temporary: true}, participant},
	}, {
		name: "dispatcher-sundries", about: "tones and a poll cross the end of the call to the dispatcher",
		dispatcher: direct, policy: everyone, delays: 1, extras: 1, orders: 1, allowed: mayInform,
		swmis: []swmiSpec{{name: "O", calls: calls(withPolling)}, participant},
	}, {
		name: "dispatcher-callers", about: "a second caller, ordinary or emergency, while the dispatcher decides",
		dispatcher: atP, calls: 2, swmis: []swmiSpec{originator, {name: "P", calls: calls(ordinary, emergency)}},
	}, {
		name: "dispatcher-failures", about: "the session to the dispatcher fails, and the caller tries again",
		dispatcher: atP, calls: 2, failures: 1, swmis: []swmiSpec{originator, participant},
	}}
}

// annexSpecs returns the models of the tables as annex A draws them. These models do not hold.
func annexSpecs() []spec {
	pair := []swmiSpec{originator, participant}
	all := []spec{{
		name: "annex-a-setup", about: "the set-up", policy: everyone, swmis: pair, delays: 2, refusals: 1, departures: 1, slowRelease: true,
	}, {
		name: "annex-a-eager", about: "a call that connects early", policy: models.Policy{InformDelaying: true},
		swmis: pair, delays: 2, refusals: 1,
	}, {
		name: "annex-a-links", about: "departures, and a link that fails", policy: everyone, swmis: pair, delays: 1, departures: 1, cuts: 1,
	}, {
		name: "annex-a-callers", about: "two callers", policy: everyone, swmis: []swmiSpec{originator, secondCaller},
		calls: 2, delays: 2, refusals: 1,
	}, {
		name: "annex-a-floor", about: "the floor", policy: everyone, demands: 2, swmis: []swmiSpec{
			{name: "O", calls: calls(ordinary), demands: ranks(low)}, {name: "P", demands: ranks(preEmptive), temporary: true},
		},
	}}
	for i := range all {
		all[i].about, all[i].builtInOnly = "annex A as drawn, which fails: "+all[i].about, true
	}
	return all
}

func deepSpecs() []spec {
	deep := []spec{{
		name: "deep-setup", about: "a caller and two participants, with delays, a refusal, a departure, an early expiry and a cut",
		policy: everyone, swmis: []swmiSpec{originator, {name: "P1"}, {name: "P2"}}, delays: 2, refusals: 1, departures: 1, expiries: 1, cuts: 1,
	}, {
		name: "deep-callers", about: "three calls from two SwMIs, ordinary and emergency, with a refusal and a departure",
		policy: everyone, calls: 3, delays: 1, refusals: 1, departures: 1,
		swmis: []swmiSpec{{name: "O", calls: calls(ordinary, emergency)}, {name: "P", calls: calls(ordinary, emergency)}},
	}, {
		name: "deep-faults", about: "two callers, with a session failure, an early expiry and a departure",
		policy: everyone, swmis: []swmiSpec{originator, secondCaller}, calls: 2, delays: 1, departures: 1, expiries: 1, failures: 1,
	}, {
		name: "deep-floor", about: "two SwMIs with temporary resources, and a third that enters late",
		demands: 2, delays: 1, orders: 2, allowed: mayAttach, policy: everyone, swmis: []swmiSpec{
			{name: "O", calls: calls(ordinary), temporary: true}, {name: "P", demands: ranks(urgent), temporary: true}, {name: "N", outsider: true},
		},
	}}
	for i := range deep {
		deep[i].depth = check.Deep
	}
	return deep
}
