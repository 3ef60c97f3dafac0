package datalink

import (
	"slices"

	"github.com/openisi/isi/fsm"
)

// disorder is for a line that reorders and duplicates frames, which Q.921 does not foresee. A late frame resets nothing.
// A peer that really is out of step gives no valid answer to a poll, and so N200 resets the link. See also [receiveI].
func disorder() []sheet {
	const (
		lateSABME = "the SABME is late or a copy, or the peer has missed the UA; the numbers fit in each case"
		late      = "the frame is late, or a copy"
	)
	again := on(frameSABME).If(settling, unused).Send(frameUA).With(answer).Start(lateFrames).Added(lateSABME)
	stale := on(frameRR, frameRNR, frameREJ).If(unordered, badNR)
	return []sheet{
		fsm.In(established, again.Do(rewind).Send(frameI).With(window).Do(advanceVS)),
		fsm.InEach([]fsm.State{timerRecovery, flushing}, again.Do(clearRC)),
		fsm.InEach([]fsm.State{established, timerRecovery}, slices.Concat(
			[]rule{on(frameUA).If(unordered).Ignore(late), on(frameSABME).If(settling).Ignore(late + "; if not, the peer repeats it")},
			sendReadiness(stale.If(polled).Added("a poll that was overtaken still needs its answer"), answer),
		)...),
		fsm.InEach([]fsm.State{established, timerRecovery, flushing},
			on(frameDM).If(settling).Ignore(late),
			on(lateFrames).Do(endSettling).Added("the frames of the establishment have all arrived"),
			stale.Ignore(late),
			on(frameI).If(unordered, badNR, fsm.Not(staleNR)).Ignore(late),
		),
		fsm.In(timerRecovery,
			on(frameRNR).If(unordered, final).Send(AnswerInd).Do(setBusy, takeNR, clearRC).Start(T200).To(established).
				Added("V(S) is not set back, as the peer may yet accept and acknowledge a frame that the RNR has overtaken"),
		),
	}
}

// drain delays the UA of a reset on an unordered line, until the frames from before the reset have arrived.
// Either end would otherwise take one of them for a new frame, and lose that without noticing.
func drain() []sheet {
	const overtakes = "the UA could overtake an old frame"
	answered := indicate(on(lateFrames).Send(frameUA).With(finalAnswer)).To(established).Added(overtakes)
	return []sheet{
		fsm.InEach([]fsm.State{established, timerRecovery, flushing},
			discard(report(on(frameSABME).If(unordered), errPeerReset)).Cancel(T200, T203).Do(setSettling).Start(lateFrames).
				To(draining).Added(overtakes),
		),
		fsm.In(draining,
			goIdle(answered.If(queueEmpty)),
			transmit(answered),
			on(DataReq).If(queueFull).Send(DiscardInd).Added(boundedQueue),
			on(DataReq).Do(enqueue).Added(overtakes),
			released(on(releaseReq, deactivated)).Added(overtakes),
			otherwise(EstablishReq, frameI, frameRR, frameRNR, frameREJ, frameSABME, frameUA, frameDM, frameDISC, frameFRMR).
				Ignore("the link is being established"),
			otherwise(rejectedFrame, wrongSide).Ignore("the link is being established"),
		),
	}
}
