package individual

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	routing       fsm.State = "ROUTING"
	callInitiated fsm.State = "CALL INITIATED"
	proceeding    fsm.State = "CALL PROCEEDING"
	callDelivered fsm.State = "CALL DELIVERED"
	awaitingUser  fsm.State = "AWAITING USER" // a call back, without a session
)

var originating = fsm.MustDefine(fsm.Spec[call, Params]{
	Name:      "individual-originating",
	Title:     "Individual call, originating SwMI (PAS 0001-10-1, 6.3.1)",
	Sheets:    slices.Concat(dialling(), callingBack(), rerouting(), transferring(), awaitingAnswer(), originatingDefaults()),
	Durations: callDurations,
})

// unanswered lists the states with a session and no answer from the called user.
var unanswered = []fsm.State{callInitiated, proceeding, callDelivered}

var (
	forwarded = fsm.When("forwarded to another user", func(_ *call, in Params) bool { return in.User != models.ITSI{} })
	looping   = fsm.When("forwarded too often", func(v *call, _ Params) bool { return v.forwards >= maxForwards })
	toCaller  = fsm.When("forwarded to the caller", func(v *call, in Params) bool {
		return in.User == v.call.Caller.ID && in.Number == v.call.Caller.Number.Digits
	})
	// Only the home may redirect the call, and not to itself. So a user is found in at most two sessions.
	fromHome = fsm.When("the user's home names another SwMI", func(v *call, in Params) bool {
		return v.peer == v.call.Called.MNI && in.SwMI != v.peer && in.SwMI != 0
	})
	bothDuplex = fsm.When("both ends want duplex", func(v *call, in Params) bool { return v.call.Duplex && in.Call.Duplex })

	isCallBack = fsm.When("a call back", func(v *call, _ Params) bool { return v.isCallBack })
	busy       = fsm.When("the user is busy", func(_ *call, in Params) bool { return in.Cause == models.CauseCalledBusy })
	queued     = fsm.When("the call is queued", func(_ *call, in Params) bool { return in.Status == models.StatusQueued })

	noteCallBack = fsm.NewTask("wait for a busy user", func(v *call, _ Params) { v.isCallBack, v.wanted = true, v.call.CalledParty() })
	callWanted   = fsm.NewTask("call the user who was wanted", func(v *call, _ Params) {
		v.call.Called, v.call.Number = v.wanted.ID, v.wanted.Number.Digits
	})
	stopWaiting   = fsm.NewTask("wait no more", func(v *call, _ Params) { v.isCallBack = false })
	resetForwards = fsm.NewTask("forget the forwardings", func(v *call, _ Params) { v.forwards = 0 })
	notePeer      = fsm.NewTask("note the SwMI", func(v *call, in Params) { v.peer = in.SwMI })
	follow        = fsm.NewTask("call that user", func(v *call, in Params) {
		v.call.Called, v.call.Number, v.forwards = in.User, in.Number, v.forwards+1
	})

	atVisited = fsm.One("the visited SwMI", func(v *call, in Params) Params { return Params{Call: v.call, SwMI: in.SwMI} })
	theSetup  = fsm.One("", func(v *call, _ Params) Params {
		return Params{Call: v.call, Forwards: v.forwards, SetupTime: v.setupTime(), SwMI: v.peer}
	})
	bothTalk = fsm.One("granted", func(*call, Params) Params { return Params{Grant: models.Granted} })
)

// ifLeftOpen clears the session if the peer has left that to this end.
func ifLeftOpen(r rule, c models.Cause) rule {
	return r.Send(disconnect).With(fsm.Each("if the peer has left the session open", func(_ *call, in Params, send func(Params)) {
		if in.LeftOpen {
			send(Params{Cause: c})
		}
	}))
}

var redirected = ifLeftOpen(on(redirect), models.CauseRerouted)

func dialling() []sheet {
	return []sheet{
		fsm.In(idle,
			on(DialReq, CallBackReq).If(insecure).Do(keepCall).Send(ClearInd).With(because(models.CauseSecurityLevel)).Stop().Per("6.3.1.5"),
			on(DialReq).Do(keepCall).Start(tSetup).Send(RouteInd).With(theCall).To(routing).Per("6.3.1.3"),
			on(CallBackReq).Do(keepCall, noteCallBack).Start(tCallBack, tSetup).Send(RouteInd).With(theCall).To(routing).Per(perCallBack),
			on(IntrudeReq).Do(keepCall).Send(AnswerInd).To(active).Per("4.2.1.2.11"),
		),
		fsm.In(routing,
			on(RouteResp).Do(notePeer).Send(setup).With(theSetup).Start(tResponse).To(callInitiated).Per("6.3.1.4"),
			on(ClearReq).Send(ClearInd).Stop().Per("6.3.1.2, 6.3.1.5"),
			on(tSetup).Send(ClearInd).With(because(models.CauseAirTimerExpiry)).Stop().Per("4.2.1.2.5"),
		),
	}
}

// refuse ends a leg that has no session.
func refuse(r rule, c models.Cause) rule { return r.Send(ClearInd).With(because(c)).Stop() }

// transferring follows an ISIIC-REDIRECT that releases an established call.
func transferring() []sheet {
	const failure = "4.2.1.2.4"
	return []sheet{fsm.In(active,
		refuse(redirected.If(multiparty), models.CauseServiceUnavailable).Per("4.2.2.2.4"),
		refuse(redirected.If(forwarded, toCaller), models.CauseCalledBusy).Per(failure),
		redirected.If(forwarded).Cancel(tCall).Send(transferInd).Do(resetForwards, follow).
			Start(tSetup).Send(RouteInd).With(theCall).To(routing).Per("4.2.1.2.4, 6.3.1.5"),
		refuse(redirected, models.CauseCalledUnreachable).Per(failure),
	)}
}

const perCallBack = "PAS 0001-10-1 tables 13 and A.1"

// callingBack returns the rows of a call back. It holds neither a timeslot nor the caller's terminal while the called user is busy.
func callingBack() []sheet {
	wait := func(r rule) rule {
		return r.Cancel(tResponse, tSetup).Send(PendingInd).Start(tRetry).To(awaitingUser).Per(perCallBack)
	}
	return []sheet{
		fsm.In(routing, wait(on(BusyResp).If(isCallBack)), refuse(on(BusyResp), models.CauseConcurrentSetup).Per("PAS 0001-1-3, 7.3.4")),
		fsm.InEach(unanswered, wait(ifLeftOpen(on(disconnect).If(isCallBack, busy), models.CauseCalledBusy))),
		fsm.InEach([]fsm.State{callInitiated, proceeding},
			wait(on(callProceeding).If(isCallBack, queued).Send(disconnect).With(because(models.CauseCalledBusy))),
		),
		fsm.InEach(append([]fsm.State{routing}, unanswered...), on(tCallBack).Do(stopWaiting).Added("the attempt under way is the last")),
		fsm.In(awaitingUser,
			on(FreeReq, tRetry).Cancel(tRetry).Do(resetForwards, callWanted).Send(retryInd).Start(tSetup).Send(RouteInd).With(theCall).To(routing).
				Per(perCallBack),
			refuse(on(tCallBack), models.CauseCalledBusy).Added("a call back does not wait for ever"),
			on(ClearReq).Send(ClearInd).Stop().Per(perCallBack),
		),
	}
}

// rerouting follows ISIIC-REDIRECT, which ends its session.
func rerouting() []sheet {
	return []sheet{fsm.InEach(unanswered,
		refuse(redirected.If(forwarded, toCaller), models.CauseCalledBusy).Added("the caller is busy with this call"),
		refuse(redirected.If(forwarded, looping), models.CauseCalledUnreachable).Added("forwarding may form a loop"),
		redirected.If(forwarded).Cancel(tResponse).Do(follow).Send(forwardInd).Send(RouteInd).With(theCall).To(routing).Per("6.3.1.5"),
		redirected.If(fromHome).Cancel(tResponse).Send(RouteInd).With(atVisited).To(routing).Per("6.3.1.2, 6.3.1.3"),
		refuse(redirected, models.CauseCalledUnreachable).Per("6.3.1.5"),
	)}
}

func awaitingAnswer() []sheet {
	accept := func(r rule) rule {
		return r.Cancel(tResponse, tSetup, tCallBack).Do(agree, stopWaiting).Start(tCall).To(active).Per("6.3.1.4")
	}
	return []sheet{
		fsm.In(callInitiated,
			abandon(on(tResponse), models.CauseNoRoute).Per("6.3.1.5"),
			on(SessionLost).Send(ClearInd).With(noConnection).Stop().Per("6.3.1.5"),
		),
		fsm.InEach([]fsm.State{callInitiated, proceeding},
			on(callProceeding).Cancel(tResponse).Send(proceedingInd).To(proceeding).Per("4.2.1.2.5"),
			on(alerting).Cancel(tResponse).Send(AlertInd).To(callDelivered).Per("4.2.1.1.4.2"),
		),
		fsm.In(callDelivered, on(callProceeding).Send(proceedingInd).Per("4.2.1.2.5"), otherwise(alerting).Ignore("it says nothing new")),
		fsm.InEach(unanswered,
			abandon(on(connect).If(insecure), models.CauseSecurityLevel).Per("6.3.1.5"),
			accept(on(connect).If(bothDuplex)).Send(connectAck).With(bothTalk).Send(AnswerInd).With(theCall),
			accept(on(connect)).Send(AnswerInd).With(theCall), // the floor acknowledges it
			abandon(on(tSetup), models.CauseAirTimerExpiry).Per("4.2.1.2.5"),
			clearedHere, clearedThere,
		),
		fsm.InEach([]fsm.State{proceeding, callDelivered}, pathFails),
		fsm.In(active, clearedHere, clearedThere, pathFails, callTimeOut),
	}
}

var noConnection = fsm.One("no route, lost", func(*call, Params) Params { return Params{Cause: models.CauseNoRoute, Lost: true} })

func originatingDefaults() []sheet {
	return []sheet{fsm.InEach(append([]fsm.State{idle, routing, awaitingUser, active}, unanswered...),
		otherwise(otherPDU).Ignore(unsupported),
		otherwise(setup, callProceeding, alerting, redirect, connect, connectAck, disconnect).Unexpected(wrongState),
		otherwise(FreeReq).Ignore("the call does not wait"),
		otherwise(DialReq, CallBackReq, IntrudeReq, RouteResp, BusyResp, ClearReq, SessionLost).Unexpected(outOfSequence),
	)}
}
