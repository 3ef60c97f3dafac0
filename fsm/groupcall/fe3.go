package groupcall

import (
	"slices"

	"github.com/openisi/isi/fsm"
)

var fe3 = fsm.MustDefine(fsm.Spec[party, Params]{
	Name:      "fe3",
	Title:     "FE3, the participating entity of a group call",
	Durations: partyDurations,
	Sheets:    fe3Sheets(),
})

func fe3Sheets() []partySheet {
	on := onParty
	const beforeAnswer = "annex A does not listen between the invitation and its answer"
	const beforeAck = "before any acknowledgement the text has ISI-REJECT, where figure A.9 has ISI-DISCONNECT"
	const keptFloor = "the controlling SwMI keeps the floor for a user whom the acknowledgement names"

	connectAfter := func(r partyRule) partyRule {
		return r.Cancel(partyTimers...).Do(noteConnect).Send(ConnectInd).With(connection).To(active)
	}
	connected := connectAfter(on(connect))
	becomeOriginator := on(OrigSetupReq).Do(noteCaller).Send(originatingSetup).With(inThisSession)
	callAndAcknowledge := becomeOriginator.Send(setupAcknowledge).With(acknowledgement).Do(noteReady).Send(gcChange).Stop()
	incompatible := on(OrigSetupReq).If(fsm.Not(compatibleCaller)).Send(RejectInd).With(incompatibleCaller).
		Per("6.5.2.8.7").Added("annex A takes every caller to be compatible")

	return slices.Concat([]partySheet{
		stopping(idle, waitConnect, delayGroupCall, delayEntry),
		fsm.In(idle,
			takeInvitation.Per("figure A.8"),
			on(gcSetup).To(active).Per("figure A.8").Amended("no ISI-Connect_ind: FE1 has just sent it, and call control would hear it twice"),
			acknowledge.Per("figure A.8"),
			askForDelay.To(delayEntry).Per("figure A.8"),
			refuse.Per("figure A.8"),
			on(gcPSwMIDelay).Start(tWait).To(delayGroupCall).Per("figure A.8"),
			on(gcPSwMIWait).Start(t2).To(waitConnect).Per("figure A.8"),

			on(gcPSwMIInvited).If(unanswered).Start(tAnswer).Per("figure C.14").Added("a SwMI whose caller is refused stays invited"),
			on(gcPSwMIInvited).Start(tWait).To(delayEntry).Per("figure C.14").Added("a SwMI whose caller is refused goes on delaying"),
			beReleased.Per("figure C.20").Added(beforeAnswer),
			passInfo.Per("figure C.5").Added(beforeAnswer),
			incompatible,
			becomeOriginator.Send(gcChangeDelay).Stop().Per("figure C.7").Added(beforeAnswer),
			hangUp.Per("6.3.1.18").Added(noLeaving),
			decline.Per("6.3.1.18").Added(noLeaving),
			delayUnasked.To(delayEntry),
		),
	}, waiting(), []partySheet{
		fsm.In(waitConnect,
			on(TxCeasedReq).If(ofResumed).Do(noteCeased).Added(keptFloor),
			connectAfter(on(connect).If(ceasedAlready).Send(txCeased).With(talkersCease)).Added(keptFloor),
			connected.Per("figure A.8"),
			beHeld.Per("figure A.8"),
			beReleased.If(fsm.Not(setupDelayed)).Per("figure A.8"),
			on(ReleaseResp).Cancel(t2).Do(settleHold).To(delayGroupCall).Per("figure A.8"),
			leave.Per("figure A.8"),
			incompatible,
			callAndAcknowledge.Per("figure A.8"),
			passInfo.Per("6.3.1.4").Added("ISI-INFO can cross the acknowledgement"),
		),

		fsm.In(delayGroupCall,
			takeInvitation.Per("figure A.9"),
			acknowledge.Per("figure A.9"),
			refuse.Per("figure A.9"),
			leave.Per("figure A.9"),
			beReleased.Per("figure A.9"),
			incompatible,
			callAndAcknowledge.Per("figure A.9"),
			askForDelay.To(delayEntry).Per("figure A.9"),
			connected.Added(crossedAck),
			delayUnasked.To(delayEntry),
		),

		fsm.In(delayEntry,
			acknowledge.Per("figure A.9"),
			hangUp.If(fsm.Not(acknowledged)).Per("6.3.1.18").Added(beforeAck),
			decline.If(fsm.Not(acknowledged)).Per("6.3.1.18").Added(beforeAck),
			leave.Per("figure A.9"),
			heldTwice,
			beReleased.Per("figure A.9"),
			passInfo.Per("figure A.9"),
			incompatible,
			becomeOriginator.Send(gcChangeDelay).Stop().Per("figure A.9"),
			refuse.Per("6.5.2.7").Added("a SwMI that finds no resources after all must be able to say so"),
			takeInvitation.To(delayGroupCall).Added(crossedAck),
			connected.If(acknowledged).Added(crossedAck),
			neverReady,
		),

		fsm.In(active,
			stop(on(DisconnectReq).If(stops, talkerIsHere).Send(txCeased).With(talkersCease)),
			stop(on(DisconnectReq).If(stops)),
			on(superseded).If(invitedAgain).Send(ReleaseConf).With(transportFailure).Stop().
				Added("the controlling SwMI can notice the loss of a session first"),

			on(TxDemandReq).Send(txDemand).With(asAsked).Per("figure A.10"),
			on(TxCeasedReq).Send(txCeased).With(asAsked).Per("figure A.10"),
			on(txGranted).If(refusedOrQueued).Send(TxDemandConf).Per("figure A.10"),
			on(txGranted).If(fsm.Not(refusedOrQueued)).Do(noteTalker).Send(TxGrantedInd).Per("figure A.10"),
			on(txInterrupt).Do(noteTalker).Send(TxInterruptInd).Per("figure A.10"),
			on(txCeased).Do(noteTalker).Send(TxCeasedInd).Per("figure A.10"),
			on(info).Do(noteChanges).Send(infoInd).Per("figure A.10"),
			on(InfoReq).Send(info).With(asAsked).Per("figure A.10"),
			on(pollUser).Send(pollInd).Per("figure A.10"),
			on(PollResp).Send(pollResponse).With(asAsked).Per("figure A.10"),
			on(resource).Send(resourceInd).Per("figure A.10"),
			on(ResourceResp).Send(resourceResponse).With(asAsked).Per("figure A.10"),
			beReleased.Per("figure A.10"),
			leave.Per("figure A.10"),

			connected.If(withDispatcher).Per("6.6.2").Added("ISI-THROUGH CONNECT has no layout, and a second ISI-CONNECT stands in for it"),
			incompatible,
			on(OrigSetupReq).If(wantsToTalk).Send(txDemand).With(callersDemand).Per("6.5.2.8.3").Added("annex A has no caller in a connected SwMI"),
			on(OrigSetupReq).Ignore("the caller joins locally").Per("6.5.2.8.3").Added("annex A has no caller in a connected SwMI"),
		),

		fsm.InEach([]fsm.State{idle, waitConnect, delayGroupCall, delayEntry, active},
			fsm.Otherwise[party, Params](reject).Ignore("it refuses a caller who has withdrawn, or has been connected"),
		),
		fsm.InEach([]fsm.State{waitConnect, delayEntry, active},
			fsm.Otherwise[party, Params](tAnswer).Unexpected("a hand-over comes only to an FE3 that has just started"),
		),
	}, clearing("figure A.9"), always(idle, waitConnect, delayGroupCall, delayEntry, active), []partySheet{
		notConnected(idle, waitConnect, delayGroupCall, delayEntry, callDisconnect, callRelease),
		defaultRows([]fsm.State{idle, waitConnect, delayGroupCall, delayEntry, active, callDisconnect, callRelease},
			gcSetup, gcPSwMIWait, gcPSwMIDelay, gcPSwMIInvited),
	})
}
