package groupcall

import "github.com/openisi/isi/fsm"

type callRule = fsm.Rule[call, Params]

var fe2 = fsm.MustDefine(fsm.Spec[call, Params]{
	Name:      "fe2",
	Title:     "FE2, the controlling entity of a group call",
	Durations: callDurations,
	Sheets:    fe2Sheets(),
})

func fe2Sheets() []fsm.Sheet[call, Params] {
	on, otherwise, not := fsm.On[call, Params], fsm.Otherwise[call, Params], fsm.Not[call, Params]
	const (
		a4, a5, a6, a7 = "figure A.4", "figure A.5", "figure A.6", "figure A.7"
		whileOnHold    = "annex A does not let a call on hold take this input"
		annexB         = "annex A has no dispatcher"
		withdrawal     = "a caller can give up before call control has decided"
	)
	all := []fsm.State{idle, groupCallInitiate, delayGroupCall, active}
	live := all[1:]

	// Paths and parts of paths that several states share.
	newCaller := on(originatingSetup).Do(noteApplicant).Send(origSetupInd)
	ready := on(setupAcknowledge).Do(noteAcknowledgement).Send(setupConf)
	delaying := on(delay).Do(noteDelaying).Send(delayInd)
	rejected := on(reject).Do(noteRejection, dropSubject).Send(setupConf)
	leaves := on(disconnect).Do(noteLeaving).Send(disconnectInd)
	rejectCaller := on(RejectReq).Send(reject).With(toCaller).Do(refuseCaller)
	rerouteCaller := on(rerouteReq).Send(reroute).With(toCaller).Do(refuseCaller)
	merge := on(interactReq).Do(mergeCaller).Send(interactReq)
	releaseThem := on(releaseReq).Send(release).With(releases).Do(noteRelease).Send(ReleaseConf)
	giveUpOnDelaying := on(t1).Send(release).With(toDelaying).Do(dropDelaying).Send(setupConf).Per("6.5.2.5").Added(noTimers)
	announce := on(setupReq).If(timeoutGiven).Send(info).With(setupTime)
	invite := func(r callRule) callRule {
		return r.Do(chooseInvited).Send(setupInitiate).With(invitations).Do(awaitAnswers).Start(tResponse)
	}
	informFirst := on(connectReq).If(informDelaying).Send(info).With(callConnected)
	throughConnect := func(r callRule) callRule {
		return r.Do(electCaller).Send(connect).With(connections).Do(noteConnected).Start(t1, tFloor, tCall).To(active)
	}
	accepted := on(throughReq).Cancel(t1, t3, tResource, tFloor, tCall, tReturn).Send(txGranted).With(waitingRefused)
	turnToGroup := func(r callRule) callRule {
		return invite(r.Send(release).With(dispatcherDone).Do(endDiversion)).To(groupCallInitiate).Per("figure B.4").Added(annexB)
	}

	return []fsm.Sheet[call, Params]{
		fsm.InEach(all,
			on(originatingSetup).If(rosterFull).Send(reject).With(noRoom).Per("4.2.3.2").Added("annex A sets no limit"),
		),
		fsm.InEach(live,
			on(setupAcknowledge, delay).If(notInvited).Unexpected("there is no invitation to answer"),
			on(disconnect).If(callerWithdraws).Do(dismissCaller).Send(disconnectInd).
				Per("6.5.2.4").Added("annex A does not tell a caller who hangs up from a SwMI that leaves"),
		),

		fsm.In(idle,
			newCaller.Per(a4),
			invite(announce.Do(fixTerms)).To(groupCallInitiate).Per(a4),
			invite(on(setupReq).If(not(timeoutGiven)).Do(fixTerms)).To(groupCallInitiate).Per(a4),
			rejectCaller.Stop().Per(a4),
			rerouteCaller.Stop().Per(a4),

			on(reject).Do(dropSubject).Send(disconnectInd).Stop().Per("6.5.2.7").Added(withdrawal),
			on(SessionLost).Do(dropSubject).Send(disconnectInd).Stop().Added(noTransport),
			on(releaseReq).Send(ReleaseConf).Stop().Added("call control ends a call whose last SwMI has rejected it"),
		),

		fsm.In(groupCallInitiate,
			ready.Per(a5),
			rejected.If(othersLeft).Per(a5),
			rejected.If(not(othersLeft)).Stop().Per(a5),
			throughConnect(informFirst).Per(a5),
			throughConnect(on(connectReq).If(not(informDelaying))).Per(a5),
			releaseThem.If(singleSwMI).Per(a5),
			releaseThem.If(not(singleSwMI), callDelayed).Cancel(tResponse).Start(t1).To(delayGroupCall).Per(a5),
			releaseThem.If(not(singleSwMI), not(callDelayed)).Stop().Per(a5),
			delaying.Per(a5),
			leaves.Per(a5),
			newCaller.Per(a5),
			rejectCaller.Per(a5),
			merge.Per(a5),

			invite(on(setupReq)).Per("6.5.2.8.2").Added("annex A cannot invite a second caller during the set-up"),
		),

		fsm.In(delayGroupCall,
			ready.Per(a5),
			newCaller.Per(a5),
			invite(on(setupReq).Cancel(t1)).To(groupCallInitiate).Per(a5),
			leaves.Per(a5),
			releaseThem.If(wholeCall).Stop().Per(a5),
			releaseThem.If(not(wholeCall)).Per(a5),
			rejectCaller.Per(a5),
			merge.Per(a5),

			rejected.Per("figure C.22").Added(whileOnHold),
			delaying.Per("figure C.10").Added(whileOnHold),
			throughConnect(informFirst).Per("figure C.10").Added(whileOnHold),
			throughConnect(on(connectReq)).Per("figure C.14").Added(whileOnHold),
			giveUpOnDelaying,
		),

		returnSheet(),
		fsm.In(active,
			on(setupAcknowledge, delay).If(isInCall).Ignore("it crossed ISI-CONNECT").Added(crossedAck),
			on(pollResponse, info).If(not(isInCall)).Unexpected("the SwMI is not connected"),

			on(PollReq).Send(pollUser).With(polls).Per(a6),
			on(pollResponse).Send(PollConf).Per(a6),
			on(info).Send(infoInd).Per(a6),
			on(InfoReq).If(forApplicant).Send(info).With(toApplicant).Per("6.3.1.4").Added("annex A cannot tell a caller to wait"),
			on(InfoReq).If(newOwner).Send(info).With(ownership).Do(passOwnership).Added("annex A tells every SwMI the same news"),
			on(InfoReq).If(newCallTime).Send(info).With(news).Do(applyNews).Start(tCall).Per("6.5.4.3").Added(noTimers),
			on(InfoReq).Send(info).With(news).Do(applyNews).Per(a6),
			on(txWait, txContinue).Ignore("reserved (6.3.1.16, 6.3.1.17)").Per(a6).Amended("not indicated: the PDU is reserved and has no layout"),
			merge.Per(a6),
			rejected.Per(a6),
			ready.Per(a6),
			newCaller.Per(a6),
			delaying.Start(t1).Per(a6),
			invite(announce).Per(a6),
			invite(on(setupReq).If(not(timeoutGiven))).Per(a6),
			leaves.Per(a7),
			releaseThem.If(wholeCall).Stop().Per(a7),
			releaseThem.If(not(wholeCall)).Per(a7),

			rejectCaller.Per("figure C.16").Added("annex A cannot refuse a caller once the call is connected"),
			giveUpOnDelaying.If(anyDelaying),
			otherwise(t1).Ignore("no SwMI is delaying"),
			on(tCall).Send(expiryInd).Per("4.2.2.3.5").Added(noTimers),
		),
		floorSheet(),

		fsm.InEach([]fsm.State{groupCallInitiate, active},
			on(tResponse).If(anySilent).Send(release).With(toSilent).Do(dropSilent).Send(setupConf).Per("4.2.2.3.5").Added(noTimers),
			otherwise(tResponse).Ignore("every SwMI has answered"),
		),
		// A call that a dispatcher has accepted goes back to its set-up, now for the whole group.
		fsm.In(active, turnToGroup(accepted.If(floorTaken).Send(txCeased).With(talkEnded))),
		fsm.InEach(live, turnToGroup(accepted)),
		fsm.InEach(live[:2],
			on(txDemand).If(wasDiverted).Send(txGranted).With(demandRefused).Per("B.1.1").Added(annexB),
			on(txCeased, resourceResponse, pollResponse, info).If(wasDiverted).Ignore("that call is over").Per("B.1.1").Added(annexB),
		),

		fsm.InEach(all[:3],
			on(InfoReq).If(forApplicant).Send(info).With(toApplicant).Per("6.3.1.4").Added("annex A cannot tell a caller to wait"),
		),
		fsm.InEach(live,
			on(SessionLost).Do(dropSubject).Send(disconnectInd).Added(noTransport),
			on(AttachReq).Do(forgetDeclined).Per("6.4.2.4").Added("annex A does not say which SwMIs are to be included"),
			rerouteCaller.Per("6.6.1").Added("a group can be forwarded or linked while it has a call"),
		),
		fsm.InEach(all,
			otherwise(InfoReq, PollReq, AttachReq).Ignore("the call is not connected"),
			otherwise(txWait, txContinue).Ignore("reserved (6.3.1.16, 6.3.1.17)"),
			otherwise(setupAcknowledge, delay, disconnect, info, txDemand, txCeased, resourceResponse, pollResponse, ssInformation).
				Unexpected("out of sequence"),
			otherwise(setupInitiate, connect, reroute, release, txGranted, txInterrupt, resource, pollUser).
				Unexpected("only the controlling SwMI sends it"),
			otherwise(connectReq, interactReq, floorDue, throughReq).Unexpected("it does not arise in this state"),
		),
	}
}
