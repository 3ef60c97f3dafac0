package session

import (
	"slices"
	"time"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/timeslot"
)

// The call states of the standard.
const (
	null               fsm.State = "NULL"
	callInitiated      fsm.State = "CALL INITIATED"
	outgoingProceeding fsm.State = "OUTGOING CALL PROCEEDING"
	callDelivered      fsm.State = "CALL DELIVERED"
	callPresent        fsm.State = "CALL PRESENT"
	incomingProceeding fsm.State = "INCOMING CALL PROCEEDING"
	callReceived       fsm.State = "CALL RECEIVED"
	connectRequest     fsm.State = "CONNECT REQUEST"
	active             fsm.State = "ACTIVE"
	disconnectRequest  fsm.State = "DISCONNECT REQUEST"
	releaseRequest     fsm.State = "RELEASE REQUEST"
)

// The states in which a session waits for a neighbour, or for something that
// the standard keeps in a flag.
const (
	awaitingLink fsm.State = "AWAITING LINK"
	seizing      fsm.State = "SEIZING"
	claiming     fsm.State = "CLAIMING"
	yielded      fsm.State = "YIELDED"        // CALL INITIATED, on a timeslot that side A has won
	peerHeard    fsm.State = "FACILITY HEARD" // OUTGOING CALL PROCEEDING, and free to send FACILITY
	linkLost     fsm.State = "LINK LOST"      // ACTIVE, with T309 running
)

type (
	rule  = fsm.Rule[Variables, Data]
	sheet = fsm.Sheet[Variables, Data]
)

var (
	on        = fsm.On[Variables, Data]
	otherwise = fsm.Otherwise[Variables, Data]
)

// Table is one end of a connection. Its first input is OpenReq or a message
// with a call reference that no session has.
var Table = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "session",
	Title: "ISI session on a PSS1 basic call (ISO/IEC 11572, 11582)",
	Sheets: slices.Concat(
		idle(), outgoing(), incoming(), transfer(), clearingDown(), linkFailure(), restarts(), statusProcedures(), defaults()),

	Durations: map[*fsm.Signal]func(*Variables) time.Duration{T301: (*Variables).alertingTime},
})

const (
	mapping  = "EN 300 392-3-3, 6.3.1"
	earliest = "TS 100 392-3-10, 4.3"
	carriage = "ISO/IEC 11582, 7.1"
)

// answered is the states from the first answer to SETUP until clearing.
var answered = []fsm.State{outgoingProceeding, peerHeard, callDelivered, incomingProceeding, callReceived, connectRequest, active}

func idle() []sheet {
	return []sheet{fsm.In(null,
		on(OpenReq).If(linkUp).Do(keepFirst).Send(SeizeReq).With(untried).To(seizing).Per("10.1.1"),
		on(OpenReq).Do(keepFirst).Start(LinkWait).To(awaitingLink).Per("9.1.1"),
		lost(on(AbortReq)).Stop().Added("the first PDU cannot be sent"),

		on(setup).If(faulty).Send(releaseComplete).Stop().Per("9.2.6"),
		on(setup).If(carriesPDU).Do(keepFirst).Send(ClaimReq).With(namedSlot).To(claiming).Per("10.1.2"),
		on(setup).Send(releaseComplete).With(cause(pss1.IncompatibleDestination)).Stop().Added("a call without an ISI PDU has nobody to go to"),

		on(setupAck, callProceeding, alerting, progress, connect, connectAck, facility, notify, information, disconnect, release, Faulty).
			Send(releaseComplete).With(cause(pss1.InvalidCallReference)).Stop().Per("9.2.3.2"),
		on(releaseComplete).Stop().Per("9.2.3.2"),
		on(status).If(reportsNull).Stop().Per("9.3.2"),
		on(status).Send(releaseComplete).With(cause(pss1.MessageIncompatibleWithState)).Stop().Per("9.3.2"),
		on(statusEnquiry).Send(status).With(callState(pss1.StateNull, pss1.ResponseToStatusEnquiry)).Stop().Per("9.3.1"),
	)}
}

func outgoing() []sheet {
	const (
		another = "the standard leaves a second attempt to call control"
		noAck   = "the peer has accepted a timeslot that side A has won here"
	)
	accepted := func(r rule) rule { return r.Cancel(T303).Do(forgetFirst).Send(timeslot.Confirm).With(ownSlot) }
	connected := func(r rule) rule { return r.Cancel(T301, T310).Send(connectAck).With(nothing).To(active).Per("10.1.6") }
	return []sheet{
		fsm.In(awaitingLink,
			on(datalink.LinkUp).Cancel(LinkWait).Send(SeizeReq).With(untried).To(seizing).Per("9.1.1"),
			lost(on(LinkWait, AbortReq)).Stop().Added("the wait for the link is bounded"),
			on(CloseReq).Stop().Added("the peer has heard nothing, so there is nothing to clear"),
		),
		fsm.In(seizing,
			on(timeslot.Granted).Do(takeSlot).Send(setup).With(firstPDU).Start(T303).To(callInitiated).Per("10.1.1"),
			on(timeslot.Refused).Do(ruleOut).Send(SeizeReq).With(untried).Added("an incoming call took the timeslot first"),
			lost(on(NoTimeslot)).Stop().Per("10.1.1"),
			on(CloseReq, AbortReq, datalink.LinkDown).Save().Added(timeslotComing),
		),
		fsm.In(callInitiated,
			releaseWith(lost(on(callProceeding, alerting, connect).If(otherChannel)).Do(setCause(pss1.ChannelUnacceptable))).Per("10.1.2"),
			accepted(on(callProceeding)).Start(T310).To(outgoingProceeding).Per("10.1.4"),
			on(timeslot.Preempted).If(fsm.Not(otherChannel)).To(yielded).Per("10.3"),
			on(T303).If(fsm.Not(repeated)).Do(noteRepeat).Send(setup).With(firstPDU).Start(T303).Per("10.1.1"),
			giveUp(lost(on(T303)), pss1.RecoveryOnTimerExpiry).Per("10.1.1"),
			on(datalink.DiscardInd).Ignore("T303 repeats the SETUP"),
		),
		fsm.In(callInitiated, passingPDU(accepted(on(alerting)).Start(T301).To(callDelivered).Per("10.1.5"))...),
		fsm.In(callInitiated, passingPDU(connected(accepted(on(connect))))...),
		fsm.In(yielded,
			retry(on(callProceeding, alerting, connect).Send(releaseComplete).With(cause(pss1.ChannelUnacceptable))).Added(noAck),
			retry(on(T303).Send(releaseComplete).With(cause(pss1.RecoveryOnTimerExpiry))).Added(another),
		),
		fsm.InEach([]fsm.State{callInitiated, yielded},
			retry(on(releaseComplete).If(channelRefused)).Added(another),
			retry(on(status).If(reportsActive).Send(releaseComplete).With(cause(pss1.MessageIncompatibleWithState))).
				Per("9.3.2").Amended("the call is tried again: the peer has one from before this end restarted"),
		),

		fsm.In(outgoingProceeding, passingPDU(on(facility, progress).To(peerHeard).Per(earliest))...),
		fsm.InEach([]fsm.State{outgoingProceeding, peerHeard},
			passingPDU(on(alerting).Cancel(T310).Start(T301).To(callDelivered).Per("10.1.5"))...),
		fsm.InEach([]fsm.State{outgoingProceeding, peerHeard, callDelivered}, passingPDU(connected(on(connect)))...),
		fsm.InEach([]fsm.State{outgoingProceeding, peerHeard},
			disconnectWith(lost(on(T310)).Do(setCause(pss1.RecoveryOnTimerExpiry))).Per("10.1.4"),
		),
		fsm.In(callDelivered,
			disconnectWith(lost(on(T301)).Do(setCause(pss1.NoAnswer))).Per("10.1.5"),
		),
		fsm.InEach([]fsm.State{awaitingLink, seizing, callInitiated, yielded, outgoingProceeding},
			on(SendReq, AnswerReq).Save().Per(earliest),
		),
	}
}

func incoming() []sheet {
	return []sheet{
		fsm.In(claiming,
			on(timeslot.Granted).Do(takeSlot).Send(OfferInd).With(firstPDU).Do(forgetFirst).To(callPresent).Per("10.1.2"),
			on(timeslot.Refused).If(preferred).Do(ruleOut).Send(ClaimReq).With(untried).Per("10.1.2"),
			on(timeslot.Refused).Send(releaseComplete).With(cause(pss1.ChannelNotAvailable)).Stop().Per("10.1.2"),
			on(NoTimeslot).Send(releaseComplete).With(cause(pss1.NoChannelAvailable)).Stop().Per("10.1.2"),
		),
		fsm.In(callPresent,
			on(AcceptReq).Send(callProceeding).With(ownSlot).To(incomingProceeding).Per("10.1.4"),
			end(on(CloseReq).Send(releaseComplete)).Per("EN 300 392-3-3, 6.2.1.3.1"),
		),
		fsm.InEach([]fsm.State{claiming, callPresent},
			on(facility, disconnect, release, releaseComplete, status, statusEnquiry, AnswerReq, AbortReq, datalink.LinkDown).
				Save().Added("the timeslot and the user answer at once"),
		),
		fsm.In(incomingProceeding,
			on(AlertReq).Send(alerting).To(callReceived).Per("10.1.5"),
		),
		fsm.InEach([]fsm.State{incomingProceeding, callReceived},
			on(SendReq).Send(connect).Start(T313).To(connectRequest).Per(mapping),
			on(AnswerReq).Send(facility).Per(earliest),
		),
		fsm.In(connectRequest,
			on(connectAck).Cancel(T313).To(active).Per("10.1.6"),
			disconnectWith(lost(on(T313)).Do(setCause(pss1.RecoveryOnTimerExpiry))).Per("10.1.6"),
		),
	}
}

func transfer() []sheet {
	return []sheet{
		fsm.InEach([]fsm.State{peerHeard, callDelivered, connectRequest, active},
			on(SendReq).Send(facility).Per(mapping),
			on(AnswerReq).Send(facility).Per(carriage),
		),
		fsm.InEach([]fsm.State{peerHeard, callDelivered, incomingProceeding, callReceived, connectRequest, active},
			passingPDU(on(facility, progress).Per(carriage))...),
	}
}

func clearingDown() []sheet {
	calls := append([]fsm.State{callInitiated, yielded}, answered...)
	return []sheet{
		fsm.InEach(calls,
			disconnectWith(on(CloseReq).Do(keepClearing)).Per("10.2.3"),
			disconnectWith(lost(on(AbortReq)).Do(keepCause)).Per("10.2.3"),

			releaseWith(on(disconnect).If(carriesPDU).Send(LastInd).Do(keepCause)).Per("10.2.3"),
			releaseWith(lost(on(disconnect)).Do(keepClearing)).Per("10.2.3"),
			end(on(release).If(carriesPDU).Send(LastInd).Send(releaseComplete).With(faultCause)).Per("9.2.4"),
			end(lost(on(release)).Send(releaseComplete).With(faultCause)).Per("9.2.4"),
			end(on(releaseComplete).If(carriesPDU).Send(LastInd)).Per("9.2.4"),
			end(lost(on(releaseComplete))).Per("9.2.4"),
			end(lost(on(status).If(reportsNull))).Per("9.3.2"),
		),
		fsm.InEach([]fsm.State{outgoingProceeding, peerHeard, callDelivered, active},
			disconnectWith(lost(on(timeslot.Preempted).If(fsm.Not(otherChannel))).Do(setCause(pss1.ChannelNotAvailable))).
				Added("the peer has used the timeslot for two calls"),
		),
		fsm.In(disconnectRequest,
			end(on(release).Send(releaseComplete).With(nothing)).Per("10.2.3"),
			releaseWith(on(disconnect).Do(keepCause)).Per("10.2.4"),
			releaseWith(on(T305)).Per("10.2.3"),
			releaseWith(on(datalink.DiscardInd)).Added("the DISCONNECT may be lost, and T305 would only delay this"),
		),
		fsm.In(releaseRequest,
			end(on(release)).Per("10.2.4"),
			on(T308).If(fsm.Not(repeated)).Do(noteRepeat).Send(release).With(clearing).Start(T308).Per("10.2.3"),
			giveUp(on(T308), pss1.RecoveryOnTimerExpiry).Per("10.2.3").
				Amended(sendsReleaseComplete+"; and the timeslot is freed, not held for maintenance"),
		),
		fsm.InEach([]fsm.State{disconnectRequest, releaseRequest},
			end(on(releaseComplete)).Per("10.2.3"),
			end(on(status).If(reportsNull)).Per("9.3.2"),
			giveUp(on(datalink.LinkDown), pss1.DestinationOutOfOrder).Per("9.2.9").Amended(sendsReleaseComplete),
			otherwise(setupAck, callProceeding, alerting, progress, connect, connectAck, facility, disconnect,
				AlertReq, SendReq, AnswerReq, CloseReq, AbortReq).Ignore("it crossed the clearing"),
		),
	}
}

// linkFailure keeps an active call through a short failure, and makes sure
// afterwards that both ends still have it, with no PDU missing.
func linkFailure() []sheet {
	return []sheet{
		fsm.InEach([]fsm.State{
			callInitiated, yielded, outgoingProceeding, peerHeard, callDelivered, incomingProceeding, callReceived, connectRequest,
		},
			giveUp(lost(on(datalink.LinkDown)), pss1.DestinationOutOfOrder).Per("9.2.9").Amended(sendsReleaseComplete),
		),
		fsm.InEach(answered,
			disconnectWith(lost(on(datalink.DiscardInd)).Do(setCause(pss1.TemporaryFailure))).Added(gap),
		),
		reporting(outgoingProceeding, pss1.StateOutgoingCallProceeding),
		reporting(peerHeard, pss1.StateOutgoingCallProceeding),
		reporting(callDelivered, pss1.StateCallDelivered),
		reporting(incomingProceeding, pss1.StateIncomingCallProceeding),
		reporting(callReceived, pss1.StateCallReceived),
		reporting(connectRequest, pss1.StateConnectRequest),
		reporting(active, pss1.StateActive),

		fsm.In(active,
			on(datalink.LinkDown, datalink.LinkAlarm).Cancel(T322).Do(endEnquiry).Start(T309).To(linkLost).Per("9.2.9"),
		),
		fsm.In(linkLost,
			on(datalink.LinkUp).Cancel(T309).Send(status).With(callState(pss1.StateActive, pss1.NormalUnspecified)).To(active).Per("9.2.9"),
			giveUp(lost(on(T309)), pss1.DestinationOutOfOrder).Per("9.2.9").Amended(sendsReleaseComplete),
			giveUp(lost(on(datalink.DiscardInd)), pss1.TemporaryFailure).Added(gap),
			giveUp(lost(on(AbortReq)), pss1.TemporaryFailure).Added("the engine cannot wait for the link"),
			on(SendReq, AnswerReq, CloseReq, timeslot.Preempted).Save().Added("it must wait for the link"),
			on(progress, facility, disconnect, release, releaseComplete, status, statusEnquiry).
				Save().Added("it was on its way up when layer 1 failed"),
		),
	}
}

func restarts() []sheet {
	released := func(r rule) []rule {
		return []rule{giveUp(r.If(ownRestart), pss1.TemporaryFailure).Per("Q.931, 5.5.1").Amended(restartIgnored), end(r).Per("Q.931, 5.5.2")}
	}
	return []sheet{
		fsm.InEach(append([]fsm.State{callInitiated, yielded, linkLost}, answered...), released(lost(on(Restarted)))...),
		fsm.InEach([]fsm.State{disconnectRequest, releaseRequest}, released(on(Restarted))...),
		fsm.InEach([]fsm.State{seizing, claiming, callPresent}, on(Restarted).Save().Added(timeslotComing)),
	}
}

// defaults answers the inputs that no clause covers.
func defaults() []sheet {
	every := slices.Concat([]fsm.State{null, awaitingLink, seizing, claiming, callInitiated, yielded, callPresent},
		answered, []fsm.State{linkLost, disconnectRequest, releaseRequest})
	return []sheet{
		fsm.InEach([]fsm.State{callInitiated, yielded},
			otherwise(progress, facility).Ignore("the answer to SETUP is missing, so the peer clears or T303 expires"),
		),
		fsm.InEach([]fsm.State{active, linkLost},
			otherwise(connectAck).Ignore("it may cross either way, and says nothing new"),
		),
		fsm.InEach(every, append(fallbacks(),
			otherwise(timeslot.Preempted).Ignore("the timeslot is being given up, or has been"),
			otherwise(timeslot.Doubted).Ignore("a timer or the user's answer bounds this state"),
			otherwise(callMessages...).Unexpected(wrongState),
			otherwise(Restarted, OpenReq, AcceptReq, AlertReq, SendReq, AnswerReq, CloseReq, AbortReq,
				timeslot.Granted, timeslot.Refused, NoTimeslot).Unexpected(outOfStep),
		)...),
	}
}

var callMessages = []*fsm.Signal{
	setupAck, callProceeding, alerting, progress, connect, connectAck, facility, disconnect, release, releaseComplete, statusEnquiry, Faulty,
}

// fallbacks is what both tables ignore in any state.
func fallbacks() []rule {
	return []rule{
		otherwise(setup).Ignore("the call reference is in use (9.2.3.2)"),
		otherwise(status).Ignore("the peer has the call too"),
		otherwise(notify, information).Ignore("the ISI has no use for notifications or further digits"),
		otherwise(datalink.LinkUp, datalink.LinkAlarm, datalink.LinkDown, datalink.DiscardInd).
			Ignore("a timer or a neighbour's answer bounds this state"),
	}
}

const (
	wrongState           = "the message does not fit the state (9.2.4)"
	outOfStep            = "a neighbour is out of step"
	gap                  = "a message may be lost, and the ISI has no way to recover a PDU"
	restartIgnored       = "RELEASE COMPLETE is sent: a peer that ignores the RESTART must not keep the call"
	timeslotComing       = "a timeslot is on its way, and must be freed"
	sendsReleaseComplete = "RELEASE COMPLETE is sent: if the link is back, the peer may have no other way to learn of the end"
)

// The rest of this file is sequences of steps that many rows share.

// passingPDU splits a rule in two: with a PDU for the user, and without.
func passingPDU(r rule) []rule { return []rule{r.If(carriesPDU).Send(ReceivedInd), r} }

func lost(r rule) rule { return r.Send(LostInd).With(nothing) }

func disconnectWith(r rule) rule {
	return r.Cancel(T301, T303, T310, T313, T322).Send(disconnect).With(clearing).Start(T305).To(disconnectRequest)
}

func releaseWith(r rule) rule {
	return r.Cancel(T301, T303, T305, T310, T313, T322).Send(release).With(clearing).Start(T308).To(releaseRequest)
}

func end(r rule) rule { return r.Send(timeslot.Free).With(ownSlot).Stop() }

func giveUp(r rule, c pss1.CauseValue) rule { return end(r.Send(releaseComplete).With(cause(c))) }

// retry gives up the timeslot and the call reference, and starts over with others.
func retry(r rule) rule {
	return r.Cancel(T303).Send(timeslot.Free).With(ownSlot).Do(ruleOutOwn).Send(SeizeReq).With(untried).To(seizing)
}

// reporting tells the peer of a connection after a reset of the data link.
func reporting(state fsm.State, s pss1.CallState) sheet {
	return fsm.In(state, on(datalink.LinkUp).Send(status).With(callState(s, pss1.NormalUnspecified)).
		Per("9.2.8").Amended("STATUS is sent, so that a peer that has lost the call clears it here too"))
}
