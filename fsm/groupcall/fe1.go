package groupcall

import (
	"slices"

	"github.com/openisi/isi/fsm"
)

var fe1 = fsm.MustDefine(fsm.Spec[party, Params]{
	Name:      "fe1",
	Title:     "FE1, the originating entity of a group call",
	Durations: partyDurations,
	Sheets:    fe1Sheets(),
})

func fe1Sheets() []partySheet {
	on := onParty
	const refusedLate = "annex A ends the session at ISI-REJECT, yet figure C.14 refuses the caller alone"

	connected := on(connect).Cancel(partyTimers...).Do(noteConnect).Send(ConnectInd).With(connection).Do(forgetCaller).Send(gcSetup).Stop()
	withdraw := on(DisconnectReq).If(airInterfaceCause).Send(disconnect).With(leaving).Do(forgetCaller)
	callerRefused := on(reject).Send(RejectInd).With(refusedCaller).Do(forgetCaller)

	return slices.Concat([]partySheet{
		fsm.In(idle,
			on(OrigSetupReq).Do(noteCaller, openSession).Send(originatingSetup).With(inNewSession).Start(tForward).To(forwardCall).Per("figure A.1"),
			on(gcChange).Start(t2).To(waitConnect).Per("figure A.1"),
			on(gcChangeDelay).If(unanswered).Start(tAnswer).To(forwardCall).
				Per("figure C.7").Added("a user can call before the SwMI has answered at all"),
			on(gcChangeDelay).Send(SetupInd).With(sameInvitation).Start(tWait).To(forwardCall).Per("figure A.1"),
		),
		stopping(forwardCall, waitConnect, delayGroupCall),

		fsm.In(forwardCall,
			passInfo.Per("figure A.1"),

			on(setupInitiate).If(endsSession, inCallAlready).Stop().Per("6.5.2.8.9").Added("annex A has no colliding set-ups"),
			on(setupInitiate).If(endsSession).Send(RejectInd).With(mergedElsewhere).Stop().Per("6.5.2.8.9").
				Added("the session that the call was merged into can be lost"),
			takeInvitation.Per("figure A.1"),

			on(reroute).If(invited).Unexpected("the call has been set up"),
			on(reroute).If(reroutedOften).Send(RejectInd).With(endlessReroutes).Stop().Added("annex A follows a loop of re-routes for ever"),
			on(reroute).Do(followReroute).Send(originatingSetup).With(inNewSession).Start(tForward).Per("figure A.1"),

			callerRefused.If(invited, fsm.Not(endsSession)).Send(gcPSwMIInvited).Stop().Per("figure C.14").Added(refusedLate),
			on(reject).Send(RejectInd).With(forTheCall).Stop().Per("figure A.1"),

			notAsked, delayedTwice,
			on(DelayReq).If(externalCaller).Ignore("a call from an external user is not delayed").
				Per("6.4.1.2").Added("annex A does not tell external callers apart"),
			askForDelay.Per("figure A.1"),
			acknowledge.Per("figure A.1"),
			refuse.Per("figure A.1"),

			on(release).If(fsm.Not(invited), endsSession).Send(ReleaseConf).With(forTheCall).Stop().
				Added("a release can overtake an invitation that still waits for the link"),
			on(SessionLost).If(fsm.Not(invited)).Send(ReleaseConf).With(transportFailure).Stop().Added(noTransport),
			heldTwice,
			beReleased.Per("6.5.2.5").Added("the controlling SwMI releases delaying SwMIs, and annex A does not listen"),
			connected.If(acknowledged).Added(crossedAck),
			hangUp.Per("6.5.2.7").Added(noLeaving),
			decline.Per("6.5.2.7").Added(noLeaving),
			on(OrigSetupReq).If(emergencyFirst).Send(reject).With(callerGone).Do(noteCaller, openSession).
				Send(originatingSetup).With(inNewSession).Start(tForward).
				Per("6.5.2.8.6").Added("an emergency call does not wait behind an ordinary one"),

			on(tAnswer).If(externalCaller).Send(reject).With(callerGone).Send(ReleaseConf).With(expired).Stop().Per("6.4.1.2").Added(noTimers),
			delayUnasked,
			neverReady,
			on(tForward).Send(reject).With(callerGone).Send(ReleaseConf).With(expired).Stop().Per("4.2.2.3.5").Added(noTimers),
		),
	}, waiting(), []partySheet{
		fsm.In(waitConnect,
			connected.Per("figure A.2"),
			passInfo.Per("figure A.2"),
			beHeld.Per("figure A.2"),
			beReleased.If(fsm.Not(setupDelayed)).Per("figure A.2"),
			on(ReleaseResp).Cancel(t2).Do(settleHold).To(delayGroupCall).Per("figure A.2"),
			withdraw.Send(gcPSwMIWait).Stop().Per("figure A.2"),
			leave.If(fsm.Not(airInterfaceCause)).Per("figure A.2"),
			callerRefused.Send(gcPSwMIWait).Stop().Per("6.5.2.8.8").Added(refusedLate),
		),

		fsm.In(delayGroupCall,
			takeInvitation.Per("figure A.3"),
			acknowledge.Per("figure A.3"),
			beReleased.Per("figure A.3"),
			withdraw.Send(gcPSwMIDelay).Stop().Per("figure A.3"),
			leave.If(fsm.Not(airInterfaceCause)).Per("figure A.3"),
			askForDelay.To(forwardCall).Per("figure A.3"),
			refuse.Per("6.5.2.6").Added("the text lets a delayed SwMI reject the next invitation"),
			connected.Added(crossedAck),
			callerRefused.Send(gcPSwMIDelay).Stop().Per("6.5.2.8.8").Added(refusedLate),
			delayUnasked.To(forwardCall),
		),

		fsm.InEach([]fsm.State{forwardCall, waitConnect, delayGroupCall},
			on(OrigSetupReq).If(fsm.Not(compatibleCaller)).Send(RejectInd).With(incompatibleCaller).Per("6.5.2.8.7").Added("annex A has one caller"),
			on(OrigSetupReq).Ignore("the caller joins the call that is being set up").Per("6.5.2.8.4").Added("annex A has one caller"),
		),
	}, clearing("figure A.3"), always(forwardCall, waitConnect, delayGroupCall), []partySheet{
		notConnected(forwardCall, waitConnect, delayGroupCall, callDisconnect, callRelease),
		defaultRows([]fsm.State{idle, forwardCall, waitConnect, delayGroupCall, callDisconnect, callRelease}, gcChange, gcChangeDelay),
	})
}
