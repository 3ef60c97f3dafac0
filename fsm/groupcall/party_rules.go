package groupcall

import (
	"slices"

	"github.com/openisi/isi/fsm"
)

// The rules that FE1 and FE3 have in common.

type (
	partyRule  = fsm.Rule[party, Params]
	partySheet = fsm.Sheet[party, Params]
)

// Why rows are added to annex A.
const (
	noTimers    = "annex A draws no timer"
	noTransport = "annex A has no transport failure"
	crossedAck  = "the second acknowledgement of figure A.8 can cross what the controlling SwMI sends"
	noLeaving   = "annex A lets a SwMI leave only once it has answered"
)

// clearing returns the rows of the two states in which a role ends.
func clearing(figure string) []partySheet {
	on := fsm.On[party, Params]
	return []partySheet{
		fsm.In(callDisconnect,
			on(release).If(setupDelayed).Ignore("the final release will follow").Added("annex A takes a crossing delay for the final release"),
			on(release).Cancel(tRelease).Do(closeSession).Send(ReleaseInd).To(callRelease).Per(figure),
			on(tRelease).Do(closeSession).Send(ReleaseInd).With(expired).To(callRelease).Added(noTimers),
			on(SessionLost).Cancel(tRelease).Do(closeSession).Send(ReleaseInd).With(transportFailure).To(callRelease).Added(noTransport),
			fsm.Otherwise[party, Params](fromController...).Ignore("it crossed ISI-DISCONNECT"),
		),
		fsm.In(callRelease,
			on(ReleaseResp).Stop().Per(figure),
			on(superseded).Stop().Per("6.5.2.8.6").Added("a new call need not wait for call control's response"),
		),
	}
}

var (
	fromController = []*fsm.Signal{
		setupInitiate, connect, info, reroute, reject, release, txGranted, txInterrupt, txCeased, resource, pollUser,
	}
	answers     = []*fsm.Signal{SetupResp, DelayReq, RejectReq, ReleaseResp, PollResp, ResourceResp}
	partyTimers = []*fsm.Signal{tForward, tAnswer, tWait, t2}
)

// always returns the rows of every state in which a role has a session.
func always(states ...fsm.State) []partySheet {
	on := fsm.On[party, Params]
	withClearing := append(slices.Clip(states), callDisconnect)
	return []partySheet{
		fsm.InEach(states,
			on(SessionLost).Cancel(partyTimers...).Do(closeSession).Send(ReleaseInd).With(transportFailure).To(callRelease).Added(noTransport),
		),
		fsm.InEach(withClearing,
			on(superseded).Send(ReleaseConf).With(replaced).Stop().
				Per("6.5.2.8.6").Added("the new call's invitation can overtake the old call's release"),
		),
	}
}

// stopping returns the row of a SwMI that shuts down. It sends no PDU, so its session is cleared as after a failure.
// The row comes before those of the figures.
func stopping(states ...fsm.State) partySheet {
	return fsm.InEach(states, stop(onParty(DisconnectReq).If(stops)))
}

func stop(r partyRule) partyRule {
	return r.Send(ReleaseConf).With(ownRequest).Stop().Added("a SwMI that sends ISI-DISCONNECT or ISI-REJECT is not invited again")
}

// notConnected refuses a demand to talk that comes before or after the connection.
func notConnected(states ...fsm.State) partySheet {
	return fsm.InEach(states,
		fsm.On[party, Params](TxDemandReq).Send(TxDemandConf).With(notGranted).Added("annex A drops the demand, and the user is not told"),
	)
}

// defaultRows answers every input that no other row of a role takes.
func defaultRows(states []fsm.State, handOvers ...*fsm.Signal) partySheet {
	otherwise := fsm.Otherwise[party, Params]
	return fsm.InEach(states,
		otherwise(answers...).Ignore("the call has moved on since the question"),
		otherwise(TxDemandReq, TxCeasedReq, InfoReq).Ignore("the call is not connected"),
		otherwise(DisconnectReq).Ignore("the call is being released"),
		otherwise(txWait, txContinue).Ignore("reserved (6.3.1.16, 6.3.1.17)"),
		otherwise(fromController...).Unexpected("out of sequence"),
		otherwise(originatingSetup, setupAcknowledge, delay, disconnect, txDemand, resourceResponse, pollResponse).
			Unexpected("only the controlling SwMI receives it"),
		otherwise(append(handOvers, OrigSetupReq, SessionLost, superseded)...).Unexpected("it is not routed to a role in this state"),
	)
}

// Parts of rules that several states share. Each use adds the clause or figure.
var (
	onParty = fsm.On[party, Params]

	takeInvitation = onParty(setupInitiate).Cancel(tForward, tWait, t2).Do(noteInvitation).Send(SetupInd).Start(tAnswer)
	acknowledge    = onParty(SetupResp).Cancel(tForward, tAnswer, tWait).Send(setupAcknowledge).With(acknowledgement).Do(noteReady).
			Start(t2).To(waitConnect)
	askForDelay  = onParty(DelayReq).Cancel(tAnswer).Send(delay).With(notReadyYet).Do(noteDelay).Start(tWait)
	delayUnasked = onParty(tAnswer).Send(delay).With(notReadyYet).Do(noteDelay).Start(tWait).Per("6.3.1.5").Added(noTimers)
	refuse       = onParty(RejectReq).Send(reject).With(asAsked).Stop()
	hangUp       = onParty(DisconnectReq).If(airInterfaceCause).Send(reject).With(callerGone).Send(ReleaseConf).With(ownRequest).Stop()
	decline      = onParty(DisconnectReq).Send(reject).With(staysOut).Send(ReleaseConf).With(ownRequest).Stop()
	leave        = onParty(DisconnectReq).Cancel(partyTimers...).Send(disconnect).With(leaving).Start(tRelease).To(callDisconnect)
	beReleased   = onParty(release).Cancel(partyTimers...).Do(closeSession).Send(ReleaseInd).To(callRelease)
	beHeld       = onParty(release).If(setupDelayed).Cancel(t2).Do(noteHold).Send(ReleaseInd).Start(tWait)
	passInfo     = onParty(info).Send(infoInd)

	heldTwice = onParty(release).If(setupDelayed).Ignore("the SwMI is not holding resources").Added(crossedAck)
	notAsked  = onParty(SetupResp, RejectReq).If(fsm.Not(answerDue)).Ignore("no invitation is open").
			Added("annex A lets call control answer an invitation that it has not had")
	delayedTwice = onParty(DelayReq).If(fsm.Not(unanswered)).Ignore("no invitation waits for its first answer").
			Added("annex A lets call control delay without an invitation, or twice")
	neverReady = onParty(tWait).Send(reject).With(noResources).Send(ReleaseConf).With(expired).Stop().Per("6.5.2.7").Added(noTimers)
)

// waiting returns the rows of WAIT CONNECT and DELAY GROUP CALL that annex A lacks for both roles.
// They come before the rows of the figures.
func waiting() []partySheet {
	on := onParty
	giveUp := func(timer *fsm.Signal) partyRule {
		return on(timer).Cancel(partyTimers...).Send(disconnect).With(timedOut).Start(tRelease).To(callDisconnect).Per("6.5.2.4").Added(noTimers)
	}
	return []partySheet{
		fsm.In(waitConnect,
			takeInvitation.If(holdIndicated).Do(settleHold).To(delayGroupCall).
				Added("the next invitation can arrive before call control has responded to the delay"),
			on(setupInitiate).Ignore("the acknowledgement on its way answers it").Added(crossedAck),
			on(ReleaseResp).If(fsm.Not(holdIndicated)).Ignore("the SwMI has acknowledged again since").Added(crossedAck),
			giveUp(t2), giveUp(tWait),
		),
		fsm.In(delayGroupCall, heldTwice, notAsked, delayedTwice, giveUp(tWait),
			passInfo.Per("6.3.1.4").Added("ISI-INFO can reach a SwMI that has been invited again"),
		),
	}
}
