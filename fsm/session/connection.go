package session

import (
	"slices"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
)

// Connection is one end of a call-independent signalling connection, which has
// no timeslot. Its first input is OpenReq or SETUP, and it has its call
// reference from the start. It carries no speech, so it is answered at once and
// does not outlive its data link.
var Connection = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:   "connection",
	Title:  "Call-independent signalling connection (ISO/IEC 11582)",
	Sheets: slices.Concat(connecting(), connected(), connectionStatus(), connectionDefaults()),
})

const independent = "ISO/IEC 11582, 7.3"

// known is the states in which the peer may know of the connection, and the user has not been told of its end.
var known = []fsm.State{callInitiated, outgoingProceeding, active}

func connecting() []sheet {
	begin := func(r rule) rule {
		return r.Send(setup).With(firstPDU).Do(forgetFirst).Start(T303).To(callInitiated).Per(independent)
	}
	return []sheet{
		fsm.In(null,
			begin(on(OpenReq).If(linkUp).Do(keepFirst)),
			on(OpenReq).Do(keepFirst).Start(LinkWait).To(awaitingLink).Per("9.1.1"),
			lost(on(AbortReq)).Stop().Added("the first PDU cannot be sent"),

			on(setup).If(faulty).Send(releaseComplete).Stop().Per("9.2.6"),
			on(setup).If(carriesPDU).Send(OfferInd).To(callPresent).Per(independent),
			on(setup).Send(releaseComplete).With(cause(pss1.IncompatibleDestination)).Stop().
				Added("a connection without an ISI PDU has nobody to go to"),
		),
		fsm.In(awaitingLink,
			begin(on(datalink.LinkUp).Cancel(LinkWait)),
			lost(on(LinkWait, AbortReq, Restarted)).Stop().Added("the wait for the link is bounded"),
		),
		fsm.In(callPresent,
			on(AcceptReq).Send(callProceeding).With(nothing).Send(connect).With(nothing).To(active).Per(independent),
			on(CloseReq).Send(releaseComplete).Stop().Per(independent),
			on(facility, release, releaseComplete, status, statusEnquiry, AnswerReq, AbortReq, Restarted, datalink.LinkDown).
				Save().Added("the user answers at once"),
		),
		fsm.In(callInitiated,
			on(callProceeding).Cancel(T303).Start(T310).To(outgoingProceeding).Per(independent),
			clearAtOnce(lost(on(T303)), pss1.RecoveryOnTimerExpiry).Per(independent).Amended("SETUP is not repeated, so no PDU is acted on twice"),
		),
		fsm.In(outgoingProceeding,
			releaseWith(lost(on(T310)).Do(setCause(pss1.RecoveryOnTimerExpiry))).Per(independent),
		),
		fsm.InEach([]fsm.State{callInitiated, outgoingProceeding},
			passingPDU(on(connect).Cancel(T303, T310).Send(connectAck).With(nothing).To(active).Per(independent))...),
		fsm.InEach([]fsm.State{awaitingLink, callInitiated, outgoingProceeding},
			on(SendReq, AnswerReq, CloseReq).Save().Added("it waits for CONNECT, so that closing drops no PDU"),
		),
	}
}

func connected() []sheet {
	const stray = "DISCONNECT has no place here, but a peer that sends it wants the end"
	return []sheet{
		fsm.In(active,
			on(SendReq, AnswerReq).Send(facility).Per(independent),
			releaseWith(on(CloseReq).Do(keepClearing)).Per(independent),
		),
		fsm.InEach(known, passingPDU(on(facility).Per(independent))...),
		fsm.InEach(known,
			on(release).If(carriesPDU).Send(LastInd).Send(releaseComplete).With(faultCause).Stop().Per(independent),
			lost(on(release)).Send(releaseComplete).With(faultCause).Stop().Per(independent),
			on(releaseComplete).If(carriesPDU).Send(LastInd).Stop().Per(independent),
			lost(on(releaseComplete)).Stop().Per(independent),
			releaseWith(on(disconnect).If(carriesPDU).Send(LastInd).Do(keepCause)).Added(stray),
			releaseWith(lost(on(disconnect)).Do(keepCause)).Added(stray),

			releaseWith(lost(on(AbortReq)).Do(keepCause)).Per(independent),
			releaseWith(lost(on(datalink.DiscardInd)).Do(setCause(pss1.TemporaryFailure))).Added(gap),
			clearAtOnce(lost(on(datalink.LinkDown)), pss1.DestinationOutOfOrder).Per("9.2.9").Amended(sendsReleaseComplete),
			clearAtOnce(lost(on(Restarted).If(ownRestart)), pss1.TemporaryFailure).Per("Q.931, 5.5.1").Amended(restartIgnored),
			lost(on(Restarted)).Stop().Per("Q.931, 5.5.2"),
			lost(on(status).If(reportsNull)).Stop().Per("9.3.2"),
		),
		fsm.In(releaseRequest,
			on(release, releaseComplete).Stop().Per(independent),
			on(status).If(reportsNull).Stop().Per("9.3.2"),
			on(T308).If(fsm.Not(repeated)).Do(noteRepeat).Send(release).With(clearing).Start(T308).Per(independent),
			clearAtOnce(on(T308), pss1.RecoveryOnTimerExpiry).Per(independent).Amended(sendsReleaseComplete),
			clearAtOnce(on(datalink.LinkDown), pss1.DestinationOutOfOrder).Per("9.2.9").Amended(sendsReleaseComplete),
			clearAtOnce(on(Restarted).If(ownRestart), pss1.TemporaryFailure).Per("Q.931, 5.5.1").Amended(restartIgnored),
			on(Restarted).Stop().Per("Q.931, 5.5.2"),
			otherwise(setupAck, callProceeding, alerting, progress, connect, facility, disconnect, SendReq, AnswerReq, CloseReq, AbortReq).
				Ignore("it crossed the clearing"),
		),
	}
}

func connectionStatus() (sheets []sheet) {
	var (
		ofCalls    = []*fsm.Signal{setupAck, alerting, progress}
		proceeding = []pss1.CallState{pss1.StateCallPresent, pss1.StateIncomingCallProceeding}
		// The called end is active before its answers have arrived.
		connected = []pss1.CallState{pss1.StateCallInitiated, pss1.StateOutgoingCallProceeding, pss1.StateConnectRequest, pss1.StateActive}
	)
	for _, r := range []report{
		{callInitiated, pss1.StateCallInitiated, proceeding, ofCalls},
		{outgoingProceeding, pss1.StateOutgoingCallProceeding, proceeding, append(ofCalls, callProceeding)},
		{active, pss1.StateActive, connected, append(ofCalls, callProceeding, connect)},
		{releaseRequest, pss1.StateReleaseRequest, nil, nil},
	} {
		sheets = append(sheets, r.sheet(releaseWith))
	}
	return append(sheets, reporting(outgoingProceeding, pss1.StateOutgoingCallProceeding), reporting(active, pss1.StateActive))
}

func connectionDefaults() []sheet {
	every := append([]fsm.State{null, awaitingLink, callPresent, releaseRequest}, known...)
	return []sheet{fsm.InEach(every, append(fallbacks(), otherwise(connectAck).Ignore("it says nothing new"),
		otherwise(callMessages...).Unexpected(wrongState),
		otherwise(Restarted, OpenReq, AcceptReq, SendReq, AnswerReq, CloseReq, AbortReq).Unexpected(outOfStep),
	)...)}
}

// clearAtOnce ends a connection in one message.
func clearAtOnce(r rule, c pss1.CauseValue) rule {
	return r.Send(releaseComplete).With(cause(c)).Stop()
}
