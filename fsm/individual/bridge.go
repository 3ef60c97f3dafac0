package individual

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// bridge is the variables of the table that joins the call master's legs into one call.
type bridge struct {
	call      models.IndividualCall // the call as dialled, and later as answered
	legs      legSet                // the legs that have not ended
	joined    legSet                // the legs whose users are in the call
	intruders legSet
	several   bool // the call has, or has had, more than two users
}

type bridgeRule = fsm.Rule[bridge, Params]

const calling fsm.State = "CALLING" // no called user is in the call

var upon = fsm.On[bridge, Params]

var bridgeTable = fsm.MustDefine(fsm.Spec[bridge, Params]{
	Name:   "individual-bridge",
	Title:  "Parties of a private call, at the call master (PAS 0001-1-2, 4.2.1 and 4.2.2)",
	Sheets: bridgeSheets(),
})

var (
	// Once a user has answered, users who still ring do not keep the call up.
	lastCalled = fsm.When("the last called party", func(v *bridge, in Params) bool {
		if called := v.joined &^ v.intruders; called != 0 {
			return called == only(in.Leg)
		}
		return v.legs&^v.intruders == only(in.Leg)
	})
	hasFloor    = fsm.When("half duplex", func(v *bridge, _ Params) bool { return !v.call.Duplex })
	duplexTerms = fsm.When("answered in duplex", func(_ *bridge, in Params) bool { return in.Call.Duplex })
	allCalled   = fsm.When("as many called parties as may be", func(v *bridge, _ Params) bool {
		return (v.legs&^v.intruders).len() >= models.MaxCalled || v.legs.len() == Legs
	})
	forbidden = fsm.When("the rules refuse it", func(_ *bridge, in Params) bool { return in.Cause != models.CauseUnknown })
	noLegLeft = fsm.When("every leg is taken", func(v *bridge, _ Params) bool { return v.legs.len() == Legs })

	listCalled = fsm.NewTask("a leg for each called party", func(v *bridge, in Params) {
		v.call, v.legs, v.several = in.Call, only(Leg(1+in.Others.Len()))-1, in.Call.Multiparty
	})
	takeTerms    = fsm.NewTask("take the answer's terms", func(v *bridge, in Params) { v.call = in.Call })
	join         = fsm.NewTask("the user is in the call", func(v *bridge, in Params) { v.joined |= only(in.Leg) })
	withdraw     = fsm.NewTask("the user is out of the call", func(v *bridge, in Params) { v.joined &^= only(in.Leg) })
	addLeg       = fsm.NewTask("add the leg", func(v *bridge, _ Params) { v.legs, v.several = v.legs|only(v.legs.vacant()), true })
	markIntruder = fsm.NewTask("note the intruder", func(v *bridge, _ Params) { v.intruders |= only(v.legs.vacant()) })
	dropLeg      = fsm.NewTask("forget the leg", func(v *bridge, in Params) {
		v.legs, v.joined, v.intruders = v.legs&^only(in.Leg), v.joined&^only(in.Leg), v.intruders&^only(in.Leg)
	})

	eachCalled = fsm.Each("to each called party", func(_ *bridge, in Params, send func(Params)) {
		send(Params{Call: in.Call})
		for i, user := range in.Others.Slice() {
			in.Call.Called = user
			send(Params{Call: in.Call, Leg: Leg(1 + i)})
		}
	})
	onNewLeg = fsm.One("on a new leg", func(v *bridge, in Params) Params {
		c := v.call
		c.Called, c.Number, c.Multiparty, c.Silent = in.User, "", true, false
		return Params{Call: c, Leg: v.legs.vacant()}
	})
	ifSeveral = fsm.Each("in a call of more than two", func(v *bridge, in Params, send func(Params)) {
		if v.several {
			send(Params{Leg: in.Leg, User: in.Call.Called, Intruder: v.intruders.has(in.Leg)})
		}
	})
	whoLeft     = fsm.One("", func(_ *bridge, in Params) Params { return Params{User: in.Call.Called, Cause: in.Cause} })
	toIntruders = fsm.Each("to each intruder", func(v *bridge, _ Params, send func(Params)) {
		clearEach(v.intruders, models.CauseRerouted, send)
	})
	toEveryLeg = fsm.Each("to every leg", func(v *bridge, in Params, send func(Params)) { clearEach(v.legs, in.Cause, send) })

	whoTransferred = fsm.One("", func(_ *bridge, in Params) Params { return Params{User: in.Call.Called, Cause: models.CauseRerouted} })
	asTransferred  = fsm.One("", func(_ *bridge, in Params) Params {
		in.Call.Called, in.Call.Number = in.User, in.Number
		return in
	})
)

func clearEach(legs legSet, cause models.Cause, send func(Params)) {
	for l := range legs.all() {
		send(Params{Leg: l, Cause: cause})
	}
}

func bridgeSheets() []fsm.Sheet[bridge, Params] {
	release := func(r bridgeRule) bridgeRule {
		return r.Send(closeFloor).Send(ClearReq).With(toEveryLeg).Send(ClearInd).Stop()
	}
	refuse := func(r bridgeRule, answer *fsm.Signal, c models.Cause) bridgeRule {
		return r.Send(answer).With(fsm.One(c.String(), func(_ *bridge, in Params) Params { return Params{User: in.User, Cause: c} }))
	}
	const (
		noMixing = "speech is opaque, so three users need a floor"
		include  = "PAS 0001-10-1 table 13"
	)
	return []fsm.Sheet[bridge, Params]{
		fsm.In(idle,
			upon(DialReq).Do(listCalled).Send(DialReq).With(eachCalled).To(calling).Per("4.2.1.1.4.2, 4.2.2.1.4.2"),
			upon(CallBackReq).Do(listCalled).Send(CallBackReq).To(calling).Per(perCallBack),
		),
		fsm.InEach([]fsm.State{calling, active},
			upon(IntrudeReq).If(forbidden).Send(RefusedInd).Added("the call may have changed since the intrusion was authorised"),
		),
		fsm.In(calling,
			upon(AnswerInd).If(duplexTerms).Do(takeTerms, join).Send(AnswerInd).To(active).Per("4.2.1.1.4.2"),
			upon(AnswerInd).Do(takeTerms, join).Send(AnswerInd).Send(JoinInd).With(ifSeveral).Send(openFloor).To(active).Per("4.2.2.1.4.2"),
			refuse(upon(IncludeReq), leftInd, models.CauseTrafficIncompatible).Added("only an established call takes further users"),
			refuse(upon(IntrudeReq), RefusedInd, models.CauseTrafficIncompatible).Added("only an established call takes further users"),
		),
		fsm.In(active,
			upon(AnswerInd).Do(join).Send(JoinInd).With(ifSeveral).Send(openFloor).Per("4.2.2.1.4.2"),

			refuse(upon(IncludeReq).If(fsm.Not(hasFloor)), leftInd, models.CauseTrafficIncompatible).Added(noMixing),
			refuse(upon(IncludeReq).If(allCalled), leftInd, models.CauseNoIdleEntity).Per("4.2.2.1.1"),
			upon(IncludeReq).Send(DialReq).With(onNewLeg).Do(addLeg).Per(include),

			refuse(upon(IntrudeReq).If(fsm.Not(hasFloor)), RefusedInd, models.CauseTrafficIncompatible).Added(noMixing),
			refuse(upon(IntrudeReq).If(noLegLeft), RefusedInd, models.CauseNoIdleEntity).Per("4.2.2.1.1"),
			upon(IntrudeReq).Send(IntrudeReq).With(onNewLeg).Do(markIntruder, addLeg).Per("4.2.1.2.11, 4.2.2.2.11"),

			// The right to intrude depends on the fleets of the users in the call, so it ends with a transfer.
			upon(transferInd).If(lastCalled).Do(withdraw).Send(transferInd).With(asTransferred).Send(closeFloor).
				Send(ClearReq).With(toIntruders).To(calling).Per("4.2.1.2.4"),
			// The transfer has crossed an inclusion. The call stays up: the caller sees one user leave, and another may join.
			upon(transferInd).Do(withdraw).Send(leftInd).With(whoTransferred).Send(leaveFloor).Send(ClearReq).With(toIntruders).Per("4.2.1.2.4"),
			release(upon(inactive)).Per("4.2.1.1.5.3, 4.2.2.1.5"),
		),
		fsm.InEach([]fsm.State{calling, active},
			release(upon(ClearReq)).Per("4.2.1.1.5.3, 4.2.2.1.5"),
			release(upon(ClearInd).If(lastCalled).Do(dropLeg)).Per("4.2.2.1.5, 4.2.2.3"),
			upon(ClearInd).Do(dropLeg).Send(leftInd).With(whoLeft).Send(leaveFloor).Per("4.2.2.2.5, 4.2.2.3"),
		),
		fsm.InEach([]fsm.State{idle, calling, active},
			fsm.Otherwise[bridge, Params](DialReq, CallBackReq, IncludeReq, IntrudeReq, ClearReq, AnswerInd, transferInd, ClearInd, inactive).
				Unexpected(outOfSequence),
		),
	}
}
