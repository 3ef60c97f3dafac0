package individual

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// site is an end in a model, with a record of its inputs and outputs. The record does not read the
// tables' states, so the properties can compare the two.
type site struct {
	End
	fresh End // the end for the next session; one terminating site stands for every SwMI that the call reaches

	session   bool        // it holds a timeslot
	known     bool        // the application knows of the call, and has not been told of its end
	asked     *fsm.Signal // the question that is open
	visited   models.MNI  // the SwMI that RouteInd named
	answered  bool
	duplex    bool
	talks     bool // the user was last told so, and has not ceased
	wants     bool // the user has asked to talk, and has had no final answer
	peerTalks bool // the peer was last told that its user talks, and has not ceased
	away      bool // the terminal is in another call
	waited    bool // the call has waited as a call back
	broken    string
}

func (s *site) Fire(in Message, out fsm.Sink[Params]) {
	if in.Signal == setup && s.Over() {
		*s = site{End: s.fresh, fresh: s.fresh, session: s.session, known: s.known, broken: s.broken}
	}
	if !s.session && in.Signal != setup && (in.Signal.Kind() == fsm.KindPDU || in.Signal == SessionLost) {
		return // the end has closed that session
	}
	switch in.Signal {
	case DialReq, CallBackReq:
		s.known = true
	case IntrudeReq:
		s.known, s.session = true, true
	case setup:
		s.session = true
	case disconnect, redirect, SessionLost:
		s.session = false
	case RouteResp, BusyResp, HereResp, MovedResp, AnswerReq, ForwardReq, ClearReq:
		s.asked, s.visited = nil, 0
	case TalkReq:
		s.wants = true
	case CeaseReq:
		s.talks, s.wants = false, false
	case txCeased:
		s.peerTalks = false
	}
	s.End.Fire(in, observe.Outputs(out, s.see))
	if s.Over() {
		// Clear the unused fields, so that all finished runs reach the same state.
		*s = site{fresh: s.fresh, session: s.session, known: s.known, broken: s.broken}
	}
}

func (s *site) see(out Message) {
	if out.Signal.Kind() == fsm.KindPDU {
		s.sent(out)
	} else {
		s.told(out)
	}
}

func (s *site) sent(out Message) {
	if s.session == Opens(out.Signal) {
		s.broken = "a PDU is sent without a session, or a second session is opened"
	}
	s.session = !Closes(out.Signal)
	switch g := out.Data.Grant; {
	case out.Signal == txCeased, out.Signal == txInterrupt:
		s.peerTalks = false
	case out.Signal == connectAck, out.Signal == txGranted && (g == models.Granted || g == models.GrantedToAnother):
		s.peerTalks = g == models.Granted
	}
}

func (s *site) told(out Message) {
	switch out.Signal {
	case RouteInd, LocateInd:
		s.asked, s.visited = out.Signal, out.Data.SwMI
		return
	case OfferInd:
		s.asked, s.known = out.Signal, true
	}
	if !s.known {
		s.broken = "the application hears of a call that it does not have"
	}
	switch out.Signal {
	case AnswerInd:
		s.answered, s.duplex = true, out.Data.Call.Duplex
	case FloorInd:
		s.talks = out.Data.Grant == models.Granted
		s.wants = s.wants && !s.talks
	case deniedInd:
		s.wants = s.wants && out.Data.Grant == models.Queued
	case transferInd:
		s.answered, s.duplex, s.talks, s.wants, s.peerTalks = false, false, false, false, false
	case PendingInd:
		s.waited = true
	case suspendInd:
		s.away, s.talks, s.wants = true, false, false
	case resumeInd:
		s.away = false
	case ClearInd:
		s.known = false
	}
}
