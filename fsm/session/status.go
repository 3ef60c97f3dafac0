package session

import (
	"slices"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/timeslot"
)

// report is the call state that one state of a table sends in STATUS, and the states that it accepts from the peer.
type report struct {
	state         fsm.State
	as            pss1.CallState
	peer          []pss1.CallState // what the peer may report, unless it is clearing; nil for any
	outOfSequence []*fsm.Signal    // messages that are out of sequence here
}

// reports relies on the D channel, which keeps messages in order. The peer may send STATUS before it
// has read this end's messages, but its STATUS never overtakes its own earlier messages.
func reports() []report {
	var (
		unanswered = []pss1.CallState{pss1.StateCallPresent, pss1.StateOverlapReceiving, pss1.StateIncomingCallProceeding, pss1.StateCallReceived}
		proceeding = []pss1.CallState{pss1.StateIncomingCallProceeding, pss1.StateCallReceived}
		ringing    = []pss1.CallState{pss1.StateCallReceived}
		calling    = []pss1.CallState{pss1.StateCallInitiated, pss1.StateOutgoingCallProceeding}
		alerted    = append(calling, pss1.StateCallDelivered)
		answers    = []*fsm.Signal{setupAck, callProceeding, alerting, connect}
	)
	return []report{
		{callInitiated, pss1.StateCallInitiated, unanswered, []*fsm.Signal{setupAck, connectAck}},
		{yielded, pss1.StateCallInitiated, unanswered, []*fsm.Signal{setupAck, connectAck}},
		{outgoingProceeding, pss1.StateOutgoingCallProceeding, proceeding, []*fsm.Signal{setupAck, callProceeding, connectAck}},
		{peerHeard, pss1.StateOutgoingCallProceeding, proceeding, []*fsm.Signal{setupAck, callProceeding, connectAck}},
		{callDelivered, pss1.StateCallDelivered, ringing, []*fsm.Signal{setupAck, callProceeding, alerting, connectAck}},
		{incomingProceeding, pss1.StateIncomingCallProceeding, calling, append(answers, connectAck)},
		{callReceived, pss1.StateCallReceived, alerted, append(answers, connectAck)},
		{connectRequest, pss1.StateConnectRequest, slices.Concat(alerted, []pss1.CallState{pss1.StateActive}), answers},
		{active, pss1.StateActive, []pss1.CallState{pss1.StateConnectRequest, pss1.StateActive}, answers},
		{disconnectRequest, pss1.StateDisconnectRequest, nil, nil},
		{releaseRequest, pss1.StateReleaseRequest, nil, nil},
	}
}

// sheet has the rules by which a state sends STATUS and checks the peer's. It
// clears the connection with the given procedure.
func (r report) sheet(clearWith func(rule) rule) sheet {
	rules := []rule{
		on(statusEnquiry).Send(status).With(callState(r.as, pss1.ResponseToStatusEnquiry)).Per("Q.931, 5.8.10"),
		on(Faulty).Send(status).With(fault(r.as)).Per("Q.931, 5.8.4, 5.8.6"),
	}
	if r.outOfSequence != nil {
		rules = append(rules, on(r.outOfSequence...).Send(status).With(callState(r.as, pss1.MessageIncompatibleWithState)).Per("Q.931, 5.8.4"))
	}
	if r.peer != nil {
		fits := slices.Concat(r.peer, []pss1.CallState{pss1.StateDisconnectRequest, pss1.StateDisconnectIndication, pss1.StateReleaseRequest})
		incompatible := when("reports an incompatible state", func(_ *Variables, in Data) bool { return !slices.Contains(fits, in.State) })
		rules = append(rules,
			clearWith(lost(on(status).If(incompatible)).Do(setCause(pss1.MessageIncompatibleWithState))).Per("Q.931, 5.8.11"),
			clearWith(lost(on(status).If(messageRefused)).Do(keepCause)).Per("Q.931, 5.8.11"),
		)
	}
	return fsm.In(r.state, rules...)
}

// statusProcedures also sends STATUS ENQUIRY for an active call that is in doubt, as when the peer offers
// its timeslot to another call. If the peer has forgotten the call, nothing else might end it.
func statusProcedures() (sheets []sheet) {
	const enquiry = "Q.931, 5.8.10"
	for _, r := range reports() {
		sheets = append(sheets, r.sheet(disconnectWith))
	}
	ask := func(r rule) rule {
		return r.Do(countEnquiry).Send(statusEnquiry).With(nothing).Start(T322).Per(enquiry)
	}
	return append(sheets, fsm.In(active,
		on(timeslot.Doubted).If(enquiring).Ignore("one enquiry at a time"),
		ask(on(timeslot.Doubted)),
		on(status).If(enquiring).Cancel(T322).Do(endEnquiry).Per(enquiry),
		ask(on(T322).If(fsm.Not(askedTwice))),
		disconnectWith(lost(on(T322)).Do(setCause(pss1.TemporaryFailure))).Per(enquiry),
	))
}
