package individual

import (
	"slices"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// floor is the variables of a floor's table. Only the call master's has any use for them.
type floor struct {
	policy  *models.Policy
	talker  models.DemandPriority
	waiting models.Optional[models.DemandPriority] // of the user who does not talk
}

type (
	floorRule  = fsm.Rule[floor, Params]
	floorSheet = fsm.Sheet[floor, Params]
)

var (
	at     = fsm.On[floor, Params]
	orElse = fsm.Otherwise[floor, Params]
)

const (
	closed      fsm.State = "CLOSED" // before the answer, and throughout a duplex call
	free        fsm.State = "FREE"
	callerTalks fsm.State = "CALLER TALKS"
	calledTalks fsm.State = "CALLED TALKS"
	listening   fsm.State = "LISTENING"
	// The user has not ceased since their last demand or turn. Losing the floor
	// leads here too: a demand may have crossed the news, and its grant must count.
	keyed fsm.State = "KEYED"
)

var masterFloor = fsm.MustDefine(fsm.Spec[floor, Params]{
	Name:   "individual-floor",
	Title:  "Floor of an individual call, at the call master (PAS 0001-10-1, 6.3.1.4)",
	Sheets: masterSheets(),
	Durations: map[*fsm.Signal]func(*floor) time.Duration{
		tTalk:     func(v *floor) time.Duration { return v.policy.TalkTime },
		tInactive: func(v *floor) time.Duration { return v.policy.HangTime },
	},
})

var remoteFloor = fsm.MustDefine(fsm.Spec[floor, Params]{
	Name:   "individual-floor-remote",
	Title:  "Floor of an individual call, at the terminating SwMI (PAS 0001-10-1, 6.2.1.4)",
	Sheets: remoteSheets(),
})

var (
	grantIs = fsm.Ask("grant", func(_ *floor, in Params) string { return in.Grant.String() },
		models.Granted.String(), models.NotGranted.String(), models.Queued.String(), models.GrantedToAnother.String())
	preEmpts = fsm.When("it pre-empts the talker", func(v *floor, in Params) bool { return in.Priority.IsPreEmptive() && in.Priority > v.talker })
	queuing  = fsm.When("the policy has a queue", func(v *floor, _ Params) bool { return v.policy.QueueLimit != models.NoQueue })
	awaited  = fsm.When("the other user waits", func(v *floor, _ Params) bool { return v.waiting.Present })

	seize   = fsm.NewTask("note the priority", func(v *floor, in Params) { *v = floor{policy: v.policy, talker: in.Priority} })
	raise   = fsm.NewTask("keep the higher priority", func(v *floor, in Params) { v.talker = max(v.talker, in.Priority) })
	enqueue = fsm.NewTask("queue the demand", func(v *floor, in Params) { v.waiting = models.Some(in.Priority) })
	dequeue = fsm.NewTask("forget the demand", func(v *floor, _ Params) { v.waiting = models.Optional[models.DemandPriority]{} })
	advance = fsm.NewTask("take the queued demand", func(v *floor, _ Params) { *v = floor{policy: v.policy, talker: v.waiting.Value} })
)

func is(g models.Grant) fsm.Condition[floor, Params] { return grantIs(g.String()) }

func grant(g models.Grant) fsm.Content[floor, Params] {
	return fsm.One(g.String(), func(*floor, Params) Params { return Params{Grant: g} })
}

// user is one of the two users, as the call master hears and tells them.
type user struct {
	talks          fsm.State
	demand, cease  *fsm.Signal
	told, denied   *fsm.Signal
	toldPreEmption *fsm.Signal
}

var (
	caller = user{talks: callerTalks, demand: TalkReq, cease: CeaseReq, told: FloorInd, denied: DeniedInd, toldPreEmption: FloorInd}
	called = user{talks: calledTalks, demand: txDemand, cease: txCeased, told: txGranted, denied: txGranted, toldPreEmption: txInterrupt}
)

const permission = "6.3.1.4"

func masterSheets() []floorSheet {
	opened := func(r floorRule, first user) floorRule {
		return r.Send(FloorInd).Start(tTalk).To(first.talks).Per(permission)
	}
	return slices.Concat(
		[]floorSheet{fsm.In(closed, opened(at(openFloor).If(is(models.Granted)), caller), opened(at(openFloor), called), noFloor)},
		turns(caller, called), turns(called, caller),
		[]floorSheet{fsm.In(free, at(tInactive).Send(inactive).Per("4.2.1.1.5.3"))},
		floorLeftovers([]fsm.State{closed, free, callerTalks, calledTalks},
			orElse(CeaseReq, txCeased).Ignore("the user neither talks nor waits"),
		),
	)
}

// turns is the rows by which a user gets the floor when it is free, and holds it against the other.
func turns(u, other user) []floorSheet {
	// The user who loses the floor is told first.
	hand := func(r floorRule, to user, loser *fsm.Signal) floorRule {
		return r.Send(loser).With(grant(models.GrantedToAnother)).Send(to.told).With(grant(models.Granted)).Start(tTalk).To(to.talks)
	}
	ending := func(input *fsm.Signal, loser *fsm.Signal, clause string) []floorRule {
		return []floorRule{
			hand(at(input).If(awaited).Do(advance), other, loser).Per(clause),
			at(input).Cancel(tTalk).Do(advance).Send(txCeased).Send(FloorInd).With(grant(models.NotGranted)).Start(tInactive).To(free).Per(clause),
		}
	}
	return []floorSheet{
		fsm.In(free, hand(at(u.demand).Cancel(tInactive).Do(seize), u, other.told).Per(permission)),
		fsm.In(u.talks,
			at(u.demand).Do(raise).Send(u.told).With(grant(models.Granted)).Added("a repeated demand is answered, and does not lengthen the turn"),
			hand(at(other.demand).If(preEmpts).Do(seize), other, u.toldPreEmption).Per(permission),
			at(other.demand).If(queuing).Do(enqueue).Send(other.denied).With(grant(models.Queued)).Per(permission),
			at(other.demand).Send(other.denied).With(grant(models.NotGranted)).Per(permission),
			at(other.cease).If(awaited).Do(dequeue).Per(permission),
		),
		fsm.In(u.talks, ending(u.cease, u.told, permission)...),
		fsm.In(u.talks, ending(tTalk, u.toldPreEmption, "4.2.1.1.10")...),
	}
}

func remoteSheets() []floorSheet {
	const relayed = "6.2.1.3, 6.2.1.4"
	nobody := grant(models.NotGranted)
	return append([]floorSheet{
		fsm.In(closed,
			at(openFloor).If(is(models.Granted)).Send(FloorInd).To(calledTalks).Per(relayed),
			at(openFloor).Send(FloorInd).To(listening).Per(relayed),
			noFloor,
		),
		fsm.In(listening,
			at(TalkReq).Send(txDemand).To(keyed).Per(relayed),
			at(txGranted).If(is(models.GrantedToAnother)).Send(FloorInd).Per(relayed),
			orElse(txGranted).Ignore("it answers a demand whose withdrawal is on its way"),
		),
		fsm.In(keyed,
			at(txGranted).If(is(models.Granted)).Send(FloorInd).To(calledTalks).Per(relayed),
			at(txGranted).If(is(models.GrantedToAnother)).Send(FloorInd).Per(relayed),
			at(txGranted).Send(DeniedInd).Per(relayed),
		),
		fsm.InEach([]fsm.State{listening, keyed},
			at(txInterrupt).Send(FloorInd).With(grant(models.GrantedToAnother)).Per(relayed),
			at(txCeased).Send(FloorInd).With(nobody).Per(relayed),
		),
		fsm.In(calledTalks,
			at(txGranted).If(is(models.Granted)).Send(FloorInd).Added("a repeated demand is answered"),
			at(txGranted).If(is(models.GrantedToAnother)).Send(FloorInd).To(keyed).Per(relayed),
			at(txInterrupt).Send(FloorInd).With(grant(models.GrantedToAnother)).To(keyed).Per(relayed),
			at(txCeased).Send(FloorInd).With(nobody).To(keyed).Per("4.2.1.1.10"),
			orElse(txGranted).Ignore("it answers an earlier demand"),
		),
		fsm.InEach([]fsm.State{keyed, calledTalks},
			at(TalkReq).Send(txDemand).Per(relayed),
			at(CeaseReq).Send(txCeased).To(listening).Per(relayed),
		),
	}, floorLeftovers([]fsm.State{closed, listening, keyed, calledTalks}, orElse(CeaseReq).Ignore("the user neither talks nor waits"))...)
}

var noFloor = at(TalkReq).Send(DeniedInd).With(grant(models.NotGranted)).Added("every demand is answered")

func floorLeftovers(states []fsm.State, ignored floorRule) []floorSheet {
	return []floorSheet{fsm.InEach(states,
		at(closeFloor).Stop().Per("4.2.1.1.5.3"),
		ignored,
		orElse(txDemand, txGranted, txInterrupt, txCeased).Unexpected(misfit),
		orElse(openFloor).Unexpected(outOfStep),
	)}
}
