package individual

import (
	"slices"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The floor among the caller and the users of all legs.

const talking fsm.State = "TALKING"

var masterFloor = fsm.MustDefine(fsm.Spec[floor, Params]{
	Name:   "individual-floor",
	Title:  "Floor of a private call, at the call master (PAS 0001-10-1, 6.3.1.4)",
	Sheets: masterSheets(),
	Durations: map[*fsm.Signal]func(*floor) time.Duration{
		tTalk:     func(v *floor) time.Duration { return v.policy.TalkTime },
		tInactive: func(v *floor) time.Duration { return v.policy.HangTime },
	},
})

// turn is a demand to talk, waiting or granted.
type turn struct {
	who      Leg
	priority models.DemandPriority
	ambient  bool // the user has not asked for it, and does not know
}

func of(l Leg) func(turn) bool { return func(t turn) bool { return t.who == l } }

var (
	listensFirst = fsm.When("the caller listens first", func(_ *floor, in Params) bool { return in.Call.ListenFirst })
	absent       = fsm.When("the user is not in the call", func(v *floor, in Params) bool { return !v.present.has(in.Leg) })
	isTalker     = fsm.When("it is the talker", func(v *floor, in Params) bool { return v.talker.who == in.Leg })
	callerTalks  = fsm.When("the caller talks", func(v *floor, _ Params) bool { return v.talker.who == caller })
	ambient      = fsm.When("ambience listening", func(v *floor, _ Params) bool { return v.talker.ambient })
	preEmpts     = fsm.When("it pre-empts the talker", func(v *floor, in Params) bool {
		return v.talker.ambient || in.Priority.IsPreEmptive() && in.Priority > v.talker.priority
	})
	queuing = fsm.When("the queue has room", func(v *floor, in Params) bool { return v.queue.Without(of(in.Leg)).Len() < v.policy.QueueLimit })
	awaited = fsm.When("another user waits", func(v *floor, _ Params) bool { return v.queue.Len() > 0 })

	admit   = fsm.NewTask("admit the user", func(v *floor, in Params) { v.present |= only(in.Leg) })
	dismiss = fsm.NewTask("dismiss the user", func(v *floor, in Params) { v.present &^= only(in.Leg) })
	empty   = fsm.NewTask("forget everybody", func(v *floor, _ Params) { *v = floor{policy: v.policy} })
	vacate  = fsm.NewTask("forget the talker", func(v *floor, _ Params) { v.talker = turn{} })
	raise   = fsm.NewTask("keep the higher priority", func(v *floor, in Params) {
		v.talker = turn{who: in.Leg, priority: max(v.talker.priority, in.Priority)}
	})
	dequeue = fsm.NewTask("forget any demand", func(v *floor, in Params) { v.queue = v.queue.Without(of(in.Leg)) })
	enqueue = fsm.NewTask("queue the demand by priority", func(v *floor, in Params) {
		queue := append(v.queue.Without(of(in.Leg)).Slice(), demander(v, in))
		slices.SortStableFunc(queue, func(a, b turn) int { return int(b.priority) - int(a.priority) })
		v.queue = models.ListOf(queue...)
	})
)

// successor chooses who talks next.
type successor func(*floor, Params) turn

func demander(_ *floor, in Params) turn    { return turn{who: in.Leg, priority: in.Priority} }
func listenedTo(_ *floor, in Params) turn  { return turn{who: in.Leg, ambient: true} }
func theCaller(*floor, Params) turn        { return turn{who: caller} }
func firstInQueue(v *floor, _ Params) turn { return v.queue.Slice()[0] }

// seenBy returns a turn as the user of a leg is told of it.
func (t turn) seenBy(l Leg) Params {
	if t.who == l {
		return Params{Leg: l, Grant: models.Granted, Ambience: t.ambient}
	}
	return Params{Leg: l, Grant: models.GrantedToAnother, talker: t.who}
}

func (next successor) take() fsm.Task[floor, Params] {
	return fsm.NewTask("note the talker", func(v *floor, in Params) {
		v.talker = next(v, in)
		v.queue = v.queue.Without(of(v.talker.who))
	})
}

// handOver gives the floor to the next talker. The user who loses it is told first, and the user who gets it last.
func handOver(r floorRule, next successor, interrupts bool) floorRule {
	tell := func(whom string, among func(talker, next Leg) legSet) fsm.Content[floor, Params] {
		return fsm.Each(whom, func(v *floor, in Params, send func(Params)) {
			t := next(v, in)
			for l := range (v.present & among(v.talker.who, t.who)).all() {
				send(t.seenBy(l))
			}
		})
	}
	listeners := func(_, next Leg) legSet { return ^only(next) }
	if interrupts {
		r = r.Send(txInterrupt).With(tell("to a called user who talks", func(talker, _ Leg) legSet { return only(talker) }))
		listeners = func(talker, next Leg) legSet { return ^(only(talker) | only(next)) }
	}
	return r.Send(txGranted).With(tell("to called users who listen", listeners)).
		Send(FloorInd).With(fsm.One("who talks", func(v *floor, in Params) Params { return next(v, in).seenBy(caller) })).
		Send(txGranted).With(tell("to a called user who gets it", func(_, next Leg) legSet { return only(next) })).
		Do(next.take()).Start(tTalk).To(talking)
}

// endTurn returns the two rows that end a turn.
func endTurn(r floorRule, interrupts bool, clause string) []floorRule {
	toAll := fsm.Each("to every called user", func(v *floor, _ Params, send func(Params)) {
		for l := range v.present.all() {
			send(Params{Leg: l})
		}
	})
	return []floorRule{
		handOver(r.If(awaited), firstInQueue, interrupts).Per(clause),
		r.Cancel(tTalk).Do(vacate).Send(txCeased).With(toAll).Send(FloorInd).With(grant(models.NotGranted)).Start(tInactive).To(free).Per(clause),
	}
}

const (
	permission  = "6.3.1.4"
	perAmbience = "4.2.1.2.1, 4.2.2.2.1"
)

func masterSheets() []floorSheet {
	return slices.Concat(
		joinAndLeave(),
		[]floorSheet{fsm.InEach([]fsm.State{free, talking},
			at(txDemand, txCeased).If(absent).Unexpected(wrongState),
			at(ListenReq).If(absent).Send(deniedInd).With(grant(models.NotGranted)).Per(perAmbience),
		)},
		demands(TalkReq, FloorInd, deniedInd), demands(txDemand, txGranted, txGranted),
		[]floorSheet{
			fsm.In(free,
				handOver(at(ListenReq).Cancel(tInactive), listenedTo, false).Per(perAmbience),
				at(tInactive).Send(inactive).With(expiry).Per("4.2.1.1.5.3, 4.2.2.1.9"),
			),
			fsm.In(talking, slices.Concat(
				endTurn(at(CeaseReq, txCeased).If(isTalker), false, permission),
				endTurn(at(CeaseReq).If(ambient), true, perAmbience),
				endTurn(at(tTalk), true, "4.2.1.1.10, 4.2.2.1.9"),
			)...),
			fsm.In(talking,
				at(CeaseReq, txCeased).Do(dequeue).Per(permission),
				handOver(at(ListenReq).If(callerTalks), listenedTo, false).Per(perAmbience),
			),
			fsm.InEach([]fsm.State{closed, talking}, at(ListenReq).Send(deniedInd).With(grant(models.NotGranted)).Per(perAmbience)),
			fsm.In(closed, noFloor),
			fsm.InEach([]fsm.State{closed, free, talking},
				orElse(CeaseReq, txCeased).Ignore("the user neither talks nor waits"),
				orElse(closeFloor, leaveFloor).Ignore("nobody is on the floor"),
				orElse(txDemand, txGranted, txInterrupt).Unexpected(wrongState),
			),
		},
	)
}

// joinAndLeave returns the rows for users who join and leave. The floor ends a leg's set-up, as ISIIC-CONNECT ACKNOWLEDGE says who talks.
func joinAndLeave() []floorSheet {
	standing := fsm.One("who talks", func(v *floor, in Params) Params { return v.talker.seenBy(in.Leg) })
	open := func(r floorRule, first successor) floorRule {
		return r.Do(admit, first.take()).Send(connectAck).With(standing).
			Send(FloorInd).With(fsm.One("who talks", func(v *floor, _ Params) Params { return v.talker.seenBy(caller) })).
			Start(tTalk).To(talking).Per(permission)
	}
	const later, leaving = "4.2.2.1.4.2, 4.2.1.2.11", "4.2.2.3"
	return []floorSheet{
		fsm.In(closed, open(at(openFloor).If(listensFirst), demander), open(at(openFloor), theCaller)),
		fsm.In(free, at(openFloor).Do(admit).Send(connectAck).With(grant(models.NotGranted)).Per(later)),
		fsm.In(talking, at(openFloor).Do(admit).Send(connectAck).With(standing).Per(later)),
		fsm.In(talking, endTurn(at(leaveFloor).If(isTalker).Do(dismiss), false, leaving)...),
		fsm.InEach([]fsm.State{free, talking},
			at(leaveFloor).Do(dismiss, dequeue).Per(leaving),
			at(closeFloor).Cancel(tTalk, tInactive).Do(empty).To(closed).Per("4.2.1.1.5.3, 4.2.1.2.4"),
		),
	}
}

// demands answers the caller's demands, or those of the called users.
func demands(demand, granted, denied *fsm.Signal) []floorSheet {
	return []floorSheet{
		fsm.In(free, handOver(at(demand).Cancel(tInactive), demander, false).Per(permission)),
		fsm.In(talking,
			at(demand).If(isTalker).Do(raise).Send(granted).With(grant(models.Granted)).
				Added("a repeated demand is answered, and does not lengthen the turn"),
			handOver(at(demand).If(preEmpts), demander, true).Per(permission),
			at(demand).If(queuing).Do(enqueue).Send(denied).With(grant(models.Queued)).Per(permission),
			at(demand).Send(denied).With(grant(models.NotGranted)).Per(permission),
		),
	}
}
