package datalink

import (
	"slices"

	"github.com/openisi/isi/fsm"
)

// States 4 to 8 of annex B. With a fixed TEI, states 1 to 3 do not arise.
const (
	teiAssigned           fsm.State = "TEI ASSIGNED"
	awaitingEstablishment fsm.State = "AWAITING ESTABLISHMENT"
	awaitingRelease       fsm.State = "AWAITING RELEASE"
	established           fsm.State = "MULTIPLE FRAME ESTABLISHED"
	timerRecovery         fsm.State = "TIMER RECOVERY"
)

// The states that Q.921 lacks: see [flush] and [drain].
const (
	flushing fsm.State = "FLUSHING"
	draining fsm.State = "DRAINING"
)

type (
	rule  = fsm.Rule[Variables, Data]
	sheet = fsm.Sheet[Variables, Data]
)

var (
	on        = fsm.On[Variables, Data]
	otherwise = fsm.Otherwise[Variables, Data]
)

// Table is one end of the data link.
var Table = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:   "datalink",
	Title:  "LAPD data link (Q.921)",
	Sheets: slices.Concat(establishmentAndRelease(), disorder(), drain(), exceptions(), flowControl(), transfer(), recovery(), flush()),

	Durations: durations,
})

func establishmentAndRelease() []sheet {
	notEstablished := []fsm.State{teiAssigned, awaitingEstablishment, awaitingRelease}
	crossed := indicate(on(frameSABME).If(unordered).Send(frameUA).With(answer).Do(clearRC)).To(established).
		Added("this end's SABME was most likely lost before the peer started, and a repeat would reset the link")
	return []sheet{
		fsm.In(teiAssigned,
			establish(on(EstablishReq)).Per("5.5.1.2"),
			indicate(on(frameSABME).Send(frameUA).With(answer)).Start(T203).To(established).Per("5.5.1.2"),
			on(frameDISC).Send(frameDM).With(answer).Per("5.5.4"),
			establish(on(frameDM).If(fsm.Not(final))).Per("5.5.4"),
			report(on(frameUA), errUnsolicitedUA).Per("5.5.4"),
			on(releaseReq).Send(ReleaseInd).Per("annex B"),
			on(deactivated).Ignore("there is nothing to release"),
		),
		fsm.In(awaitingEstablishment,
			indicate(on(frameUA).If(final, retried).Do(clearRC)).Send(frameRR).With(poll).Start(T200).To(flushing).Added(staleSABME),
			goIdle(indicate(on(frameUA).If(final, queueEmpty))).To(established).Per("5.5.1.2"),
			transmit(indicate(on(frameUA).If(final))).To(established).Per("5.5.1.2"),
			released(on(frameDM).If(final)).Per("5.5.1.2"),
			goIdle(crossed.If(queueEmpty)),
			transmit(crossed),
			on(frameSABME).Send(frameUA).With(answer).Per("5.5.5.1"),
			on(frameDISC).Send(frameDM).With(answer).Per("5.5.5.2"),
			released(report(on(T200).If(exhausted), errNoSABMEAnswer)).Per("5.5.1.3"),
			on(T200).Do(countRC).Send(frameSABME).With(poll).Start(T200).Per("5.5.1.3"),
			on(DataReq).If(queueFull).Send(DiscardInd).Added(boundedQueue),
			on(DataReq).Do(enqueue).Per("annex B"),
			on(EstablishReq).Ignore("establishment is under way"),
			released(on(releaseReq)).Per("annex B").Amended("the request is not saved: a dead peer would delay it by N200 times T200"),
			released(on(deactivated)).Per("annex B"),
		),
		fsm.In(awaitingRelease,
			released(on(frameUA, frameDM).If(final)).Per("5.5.3.2"),
			on(frameDISC).Send(frameUA).With(answer).Per("5.5.5.1"),
			on(frameSABME).Send(frameDM).With(answer).Per("5.5.5.2"),
			released(report(on(T200).If(exhausted), errNoDISCAnswer)).Per("5.5.3.3"),
			on(T200).Do(countRC).Send(frameDISC).With(poll).Start(T200).Per("5.5.3.3"),
			on(EstablishReq).Save().Per("annex B"),
			on(releaseReq).Ignore("release is under way"),
			released(on(deactivated)).Per("annex B"),
		),
		fsm.InEach([]fsm.State{awaitingEstablishment, awaitingRelease},
			report(on(frameUA), errUnsolicitedUA).Per("5.8.7"),
		),
		fsm.InEach([]fsm.State{teiAssigned, awaitingRelease},
			on(DataReq).Send(DiscardInd).Added("layer 3 must learn that the message is not sent"),
		),
		fsm.InEach(notEstablished,
			report(on(wrongSide), ErrSameSide).Added(sameSide),
			otherwise(frameI, frameRR, frameRNR, frameREJ, frameDM, frameFRMR, rejectedFrame).Ignore("the link is not established (5.5.4)"),
		),
		fsm.InEach(append(notEstablished, flushing, draining), on(pollReq).Ignore("a timer bounds this state")),
	}
}

// exceptions has the rules that all established states share.
func exceptions() []sheet {
	return []sheet{
		fsm.In(established,
			report(on(frameDM).If(final), errUnsolicitedDM).Per("5.8.7"),
		),
		fsm.InEach([]fsm.State{established, timerRecovery},
			goIdle(resetByPeer()).To(established).Per("5.7.2").Amended(alwaysTold),
			report(on(frameUA), errUnsolicitedUA).Per("5.8.7"),
			on(ackDelay).If(ackPending, fsm.Not(ownBusy)).Do(clearPending).Send(frameRR).With(fromVR).Per("5.6.2.2"),
			on(ackDelay).Do(clearPending).Per("5.6.2.2"),
		),
		fsm.InEach([]fsm.State{established, timerRecovery}, sendReadiness(on(pollReq).Added("the probe asks more often than T203"), poll)...),
		fsm.InEach([]fsm.State{established, timerRecovery, flushing},
			released(on(frameDISC).Send(frameUA).With(answer)).Per("5.5.3.2"),
			reestablish(on(frameDM), errUnsolicitedDM).Per("5.7.1"),
			reestablish(on(frameFRMR), errFRMR).Per("5.8.6"),
			reestablish(on(rejectedFrame), errRejected).Per("5.8.5"),
			reestablish(on(frameI, frameRR, frameRNR, frameREJ).If(badNR, fsm.Not(unordered)), errBadNR).Per("5.8.2"),
			report(on(wrongSide), ErrSameSide).Added(sameSide),

			on(DataReq).If(queueFull).Send(DiscardInd).Added(boundedQueue),
			on(EstablishReq).Send(EstablishInd).Per("5.7.1").Amended("no reset: the request has only crossed the peer's SABME"),
			discard(on(releaseReq)).Send(frameDISC).With(poll).Cancel(T203).Start(T200).To(awaitingRelease).Per("5.5.3.2"),
			released(on(deactivated)).Per("annex B"),
		),
	}
}

// flowControl makes the peer wait while layer 3 is behind. Outside information
// transfer no I frame is accepted, so the condition is only noted.
func flowControl() []sheet {
	const noted = "layer 3 may still be behind when the link is next established"
	return []sheet{
		fsm.InEach([]fsm.State{established, timerRecovery},
			on(ReceiverBusy).Do(setOwnBusy).Send(frameRNR).With(fromVR).Per("5.6.6"),
			on(ReceiverReady).If(rejecting).Do(clearOwnBusy).Send(frameREJ).With(fromVR).Per("5.6.6"),
			on(ReceiverReady).Do(clearOwnBusy).Send(frameRR).With(fromVR).Per("5.6.6"),
		),
		fsm.InEach([]fsm.State{teiAssigned, awaitingEstablishment, awaitingRelease, flushing, draining},
			on(ReceiverBusy).Do(setOwnBusy).Added(noted),
			on(ReceiverReady).Do(clearOwnBusy).Added(noted),
		),
	}
}

// transfer is information transfer. T200 runs while a frame is unacknowledged
// or the peer is busy, and T203 at all other times.
func transfer() []sheet {
	rules := []rule{
		on(DataReq).If(peerBusy).Do(enqueue).Per("5.6.5"),
		on(DataReq).If(windowFull).Do(enqueue).Per("5.6.1"),
		transmit(on(DataReq).If(queueEmpty).Do(enqueue)).Per("5.6.1"),
		on(DataReq).Do(enqueue).Send(frameI).With(window).Do(advanceVS).Per("5.6.1"),
	}
	rules = slices.Concat(rules,
		enquire(on(T200).Do(clearRC, countRC).Cancel(T203).To(timerRecovery).Per("5.6.7")),
		enquire(on(T203).Do(clearRC).To(timerRecovery).Per("5.10.3.3")),
	)
	for _, i := range receiveI() {
		rules = append(rules,
			i.If(peerBusy).Do(takeNR),
			goIdle(i.If(drained).Do(takeNR)),
			i.If(nothingNew),
			transmit(i.Do(takeNR)),
		)
	}
	for _, rr := range answerOrS(frameRR) {
		rules = append(rules,
			goIdle(rr.If(drained).Do(clearBusy, takeNR)).Per("5.6.3.2"),
			rr.If(nothingNew, fsm.Not(peerBusy)).Per("5.6.3.2"),
			transmit(rr.Do(clearBusy, takeNR)).Per("5.6.3.2"),
		)
	}
	for _, rej := range answerOrS(frameREJ) {
		rules = append(rules,
			goIdle(rej.If(drained).Do(clearBusy, takeNR)).Per("5.6.4"),
			transmit(rej.Do(clearBusy, takeNR, rewind)).Per("5.6.4"),
		)
	}
	for _, rnr := range answerOrS(frameRNR) {
		rules = append(rules, rnr.Do(setBusy, takeNR).Cancel(T203).Start(T200).Per("5.6.5"))
	}
	return []sheet{fsm.In(established, rules...)}
}

// recovery waits for the answer to a poll, and sends no I frame meanwhile.
func recovery() []sheet {
	rules := []rule{
		goIdle(on(frameRR, frameREJ).If(final, drained).Send(AnswerInd).Do(clearBusy, takeNR, clearRC)).To(established).Per("5.6.7"),
		transmit(on(frameRR, frameREJ).If(final).Send(AnswerInd).Do(clearBusy, takeNR, clearRC, rewind)).To(established).Per("5.6.7"),
		on(frameRNR).If(final).Send(AnswerInd).Do(setBusy, takeNR, clearRC, rewind).Start(T200).To(established).Per("5.6.5"),
		reestablish(on(T200).If(exhausted), errNoPollAnswer).Per("5.6.7"),
		on(DataReq).Do(enqueue).Per("5.6.1"),
	}
	rules = append(rules, enquire(on(T200).Do(countRC).Per("5.6.7"))...)
	for _, i := range receiveI() {
		rules = append(rules, i.Do(takeNR))
	}
	for _, s := range receiveS(frameRR, frameREJ) {
		rules = append(rules, s.Do(clearBusy, takeNR).Per("5.6.7"))
	}
	for _, rnr := range receiveS(frameRNR) {
		rules = append(rules, rnr.Do(setBusy, takeNR).Per("5.6.5"))
	}
	return []sheet{fsm.In(timerRecovery, rules...)}
}

// flush follows a repeated SABME. The second SABME may still reset the peer. The peer would then take an RR
// for an old frame as the RR for a new frame, and lose the new frame without noticing. So this end neither
// sends nor acknowledges an I frame until the peer has answered a poll, which follows every SABME.
// Then REJ asks for the I frames that came meanwhile.
func flush() []sheet {
	answered := func(frames ...*fsm.Signal) rule {
		return on(frames...).If(final).Do(clearRC).Send(frameREJ).With(fromVR).To(established).Added(staleSABME)
	}
	return []sheet{fsm.In(flushing,
		goIdle(answered(frameRR, frameREJ).If(queueEmpty)),
		transmit(answered(frameRR, frameREJ)),
		answered(frameRNR).Do(setBusy).Start(T200),
		on(frameI, frameRR, frameRNR, frameREJ).If(polled).Send(frameRR).With(answer).Added(staleSABME),
		on(frameI, frameRR, frameRNR, frameREJ).Ignore("the peer may be reset again"),
		resetByPeer().Send(frameRR).With(poll).Start(T200).Added(staleSABME),
		on(frameUA).Ignore("it answers a copy of the SABME"),
		reestablish(on(T200).If(exhausted), errNoPollAnswer).Added(staleSABME),
		on(T200).Do(countRC).Send(frameRR).With(poll).Start(T200).Added(staleSABME),
		on(DataReq).Do(enqueue).Added(staleSABME),
	)}
}

const (
	staleSABME   = "a copy of the SABME may still reset the peer"
	alwaysTold   = "layer 3 is told of every reset, since the peer may have restarted"
	boundedQueue = "Q.921 sets the I queue no limit"
	sameSide     = "Q.921 discards the frame, and the operator would never learn why the link stays down"
)

// The rest of this file is the procedures of annex B: sequences of steps that many rows share.

// receiveI returns the ways to take an I frame's N(S). Its N(R) is left to the caller.
func receiveI() []rule {
	const overtaken = "a frame that has overtaken another is kept, and a copy draws no REJ"
	accept := on(frameI).If(inSequence).Send(DataInd).With(messages).Do(acceptNext)
	keep := on(frameI).If(unordered, early).Do(keepEarly).Added(overtaken)
	return []rule{
		on(frameI).If(ownBusy, polled).Do(setReject).Send(frameRNR).With(answer).Per("5.6.6"),
		on(frameI).If(ownBusy).Do(setReject).Per("5.6.6"),
		accept.If(fsm.Not(polled), fsm.Not(ackPending)).Do(setPending).Start(ackDelay).Per("5.6.2.2"),
		accept.Do(clearPending).Send(frameRR).With(answer).Per("5.6.2"),
		keep.If(fsm.Not(rejecting)).Do(setReject).Send(frameREJ).With(answer),
		keep.If(fsm.Not(polled)),
		on(frameI).If(fsm.Not(unordered), fsm.Not(rejecting)).Do(setReject).Send(frameREJ).With(answer).Per("5.8.1"),
		on(frameI).If(polled).Send(frameRR).With(answer).Per("5.8.1"),
		on(frameI).Per("5.8.1"),
	}
}

// receiveS returns the ways to take a supervisory frame's P bit.
func receiveS(frames ...*fsm.Signal) []rule {
	return append(sendReadiness(on(frames...).If(polled), answer), on(frames...))
}

// answerOrS is [receiveS] outside timer recovery, where an F bit answers a poll of the probe.
func answerOrS(frame *fsm.Signal) []rule {
	return append([]rule{on(frame).If(final).Send(AnswerInd)}, receiveS(frame)...)
}

func transmit(r rule) rule { return r.Send(frameI).With(window).Do(advanceVS).Cancel(T203).Start(T200) }

func goIdle(r rule) rule { return r.Cancel(T200).Start(T203) }

// sendReadiness splits a rule in two: with RNR, and with RR.
func sendReadiness(r rule, as fsm.Content[Variables, Data]) []rule {
	return []rule{r.If(ownBusy).Send(frameRNR).With(as), r.Send(frameRR).With(as)}
}

func enquire(r rule) []rule { return sendReadiness(r.Start(T200), poll) }

func discard(r rule) rule {
	return r.Send(DiscardInd).With(wholeQueue).Do(reset).Cancel(ackDelay, lateFrames)
}

func establish(r rule) rule {
	return r.Send(frameSABME).With(poll).Cancel(T203).Start(T200).To(awaitingEstablishment)
}

func indicate(r rule) rule {
	return r.Send(EstablishInd).With(nothing).Do(setSettling).Start(lateFrames)
}

func resetByPeer() rule {
	return indicate(discard(report(on(frameSABME).Send(frameUA).With(answer), errPeerReset)))
}

func reestablish(r rule, f Fault) rule { return establish(discard(report(r, f))) }

func released(r rule) rule {
	return discard(r).Send(ReleaseInd).With(nothing).Cancel(T200, T203).To(teiAssigned)
}

func report(r rule, f Fault) rule {
	return r.Send(ErrorInd).With(one(string(f), func(*Variables, Data) Data { return Data{Fault: f} }))
}
