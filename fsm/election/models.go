package election

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
)

// Models returns the models of the group services.
func Models() (entries []check.Entry) {
	for _, sc := range specs() {
		entries = append(entries, check.Entry{Name: sc.name, Description: sc.about, Build: sc.build})
	}
	return entries
}

// The kinds of call in the models.
func listener(*isigc.OriginatingSetup)    {}
func talker(r *isigc.OriginatingSetup)    { r.WantsToTransmit = true }
func flash(r *isigc.OriginatingSetup)     { r.Priority = models.ExternalFlash.With(0) }
func broadcast(r *isigc.OriginatingSetup) { r.Service.Communication = models.Broadcast }
func crisis(r *isigc.OriginatingSetup) {
	r.Priority = models.ExternalCrisis.With(models.MaxUserPriority)
}
func secondTalker(r *isigc.OriginatingSetup) { r.WantsToTransmit, r.Calling.ID.SSI = true, 1 }

// The moments at which A may call.
func returns(b *Steward) bool       { return b.election.State() == returning }
func comesBack(b *Steward) bool     { return b.election.State() == resuming || returns(b) }
func defersRelease(b *Steward) bool { return b.clearance.State() == deferred && !b.Expects() }

func specs() []spec {
	type (
		calls   = [2][]callKind
		demands = [2][]models.DemandPriority
	)
	const low, high = models.DemandLow, models.DemandHigh
	talkgroup, channel := models.GroupTerms{Kind: models.Talkgroup}, models.GroupTerms{Kind: models.OpenChannel}
	elected := models.GroupTerms{Kind: models.OpenChannel, Elected: true}
	return []spec{{
		name: "election", about: "two SwMIs establish an open channel at once, each as its master",
		terms: elected, calls: calls{{listener}, {listener}}, requests: 1,
	}, {
		name: "election-apart", about: "two SwMIs are masters of a group while their link is cut, and the higher priority wins",
		terms: models.GroupTerms{Elected: true}, calls: calls{{listener}, {flash}}, requests: 1, cuts: 1, apart: true,
	}, {
		name: "election-bystander", about: "a SwMI's master yields, and the SwMI waits, calls, leaves or is invited",
		terms: models.GroupTerms{Elected: true}, emptyA: true, bystander: true, calls: calls{{listener}, {listener, listener}},
		requests: 1, ends: 1, leaves: true,
	}, {
		name: "talkgroup", about: "demands activate a talkgroup, compete, and cross its deactivation",
		terms: talkgroup, emptyA: true, demands: demands{1: {low, low}}, requests: 2, ceases: 1, ends: 1,
	}, {
		name: "talkgroup-local", about: "a SwMI goes on locally and returns, while its users call, talk and leave",
		terms: talkgroup, emptyA: true, calls: calls{1: {listener, talker, broadcast}}, demands: demands{1: {low}}, requests: 1, cuts: 1,
		leaves: true, slow: true,
	}, {
		name: "talkgroup-emergency", about: "an emergency demand in a local call goes to the master",
		terms: talkgroup, emptyA: true, calls: calls{1: {listener}}, demands: demands{1: {models.DemandEmergency}}, requests: 1, cuts: 1,
		refusals: 1,
	}, {
		name: "open-channel-session", about: "a session is lost while the master is in reach",
		terms: channel, emptyA: true, calls: calls{1: {talker}}, losses: 1,
	}, {
		name: "talkgroup-merged", about: "the answer to a merged set-up comes without the invitation",
		terms: talkgroup, emptyA: true, calls: calls{1: {talker}}, merges: 1,
	}, {
		name: "talkgroup-leaving", about: "a SwMI leaves and calls again, with its master in reach or not",
		terms: talkgroup, emptyA: true, calls: calls{1: {listener, listener}}, requests: 2, cuts: 1, leaves: true, apart: true,
	}, {
		name: "talkgroup-resume", about: "the master's own activation meets a SwMI on its way back",
		terms: talkgroup, emptyA: true, calls: calls{{listener}, {listener}}, requests: 1, cuts: 1,
	}, {
		name: "open-channel", about: "an open channel is refused, cut off and released",
		terms: channel, emptyA: true, calls: calls{1: {talker}}, refusals: 1, ends: 1, cuts: 1, slow: true,
	}, {
		name: "open-channel-anew", about: "an open channel is released and established again while a SwMI goes on alone",
		terms: channel, emptyA: true, calls: calls{{listener}, {listener}}, requests: 1, ends: 1, cuts: 1, late: returns,
	}, {
		name: "open-channel-flapping", about: "the link to the master fails twice",
		terms: channel, emptyA: true, calls: calls{1: {listener}}, cuts: 2,
	}, {
		name: "open-channel-orphan", about: "a local call outlives its member, whose successor is invited, or calls first",
		terms: channel, emptyA: true, calls: calls{1: {listener, listener}}, requests: 1, cuts: 1, failures: 1,
	}, {
		name: "open-channel-extension", about: "a SwMI refuses an open channel, and is asked again",
		terms: channel, calls: calls{1: {listener}}, refusals: 1,
	}, {
		name: "open-channel-crisis", about: "a crisis takes the place of an open channel, before, during or after a cut",
		terms: channel, emptyA: true, calls: calls{1: {listener, crisis}}, requests: 1, cuts: 1, refusals: 1,
	}, {
		name: "open-channel-crisis-cut", about: "a crisis begins as the link fails, before the session is given up",
		terms: channel, emptyA: true, calls: calls{1: {listener}}, cuts: 1, refusals: 1, callAtCut: crisis,
	}, {
		name: "open-channel-crisis-brief", about: "the same, and the session outlives the cut while the crisis awaits its admission",
		terms: channel, emptyA: true, calls: calls{1: {listener}}, cuts: 1, refusals: 1, callAtCut: crisis, brief: true, slow: true,
	}, {
		name: "open-channel-crisis-refused", about: "a crisis is refused while its SwMI makes ready to return",
		terms: channel, emptyA: true, calls: calls{1: {listener, crisis}}, requests: 1, cuts: 1, refusals: 1, apart: true, slow: true,
	}, {
		name: "open-channel-crisis-resume", about: "the master establishes an open channel as a SwMI brings back its crisis",
		terms: channel, emptyA: true, calls: calls{{listener}, {crisis}}, requests: 1, cuts: 1, late: comesBack,
	}, {
		name: "open-channel-slow", about: "a local call still awaits its admission when the SwMI returns to its master",
		terms: channel, emptyA: true, calls: calls{{listener}, {listener}}, requests: 1, cuts: 1, late: comesBack, slow: true,
	}, {
		name: "open-channel-crisis-slow", about: "the same for a crisis",
		terms: channel, emptyA: true, calls: calls{{listener}, {crisis}}, requests: 1, cuts: 1, late: comesBack, slow: true,
	}, {
		name: "open-channel-release", about: "a SwMI releases an open channel at any time, and calls again or leaves",
		terms: channel, emptyA: true, calls: calls{1: {listener, listener}}, requests: 1, releases: 1, cuts: 1, leaves: true,
	}, {
		name: "open-channel-release-crisis", about: "a release that has waited meets a crisis",
		terms: channel, emptyA: true, calls: calls{{crisis}, {listener}}, requests: 1, releases: 1, cuts: 1, late: defersRelease,
	}, {
		name: "broadcast", about: "demands in a broadcast, of more users than a SwMI keeps",
		terms: channel, emptyA: true, limit: 1, calls: calls{1: {broadcast, secondTalker}}, demands: demands{1: {low, high}}, requests: 2,
	}, {
		name: "tetrapol-group-call", about: "demands in a group call that has no coverage",
		uncovered: true, emptyA: true, calls: calls{1: {talker, listener}}, demands: demands{1: {low, high}}, requests: 2, ceases: 1, ends: 1,
	}, {
		name: "talkgroup-floor", about: "users of one SwMI interrupt and queue behind each other",
		terms: talkgroup, emptyA: true, calls: calls{1: {listener, secondTalker}},
		demands: demands{1: {high, models.DemandPreEmptive}}, requests: 2,
	}}
}
