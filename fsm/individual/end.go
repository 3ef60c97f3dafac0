package individual

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// End is one end of a call: its two tables, which work off each input together.
// It is an [fsm.Machine], and a plain value.
type End struct {
	call  fsm.Instance[call, Params]
	floor fsm.Instance[floor, Params]
}

// Originating returns the caller's end, whose first input is [DialReq]. The
// policy must have its defaults, and must not change.
func Originating(policy *models.Policy) End {
	return End{originating.New(call{policy: policy}), masterFloor.New(floor{policy: policy})}
}

// Terminating returns the called user's end, whose first input is ISIIC-SETUP.
func Terminating(policy *models.Policy) End {
	return End{terminating.New(call{policy: policy}), remoteFloor.New(floor{policy: policy})}
}

// Descriptions returns the tables.
func Descriptions() []*fsm.Description {
	return []*fsm.Description{originating.Description(), terminating.Description(), masterFloor.Description(), remoteFloor.Description()}
}

// Fire implements [fsm.Machine].
func (e *End) Fire(in Message, out fsm.Sink[Params]) {
	if e.Over() {
		return
	}
	inner := &innerSink{Sink: out, queue: []Message{in}}
	for i := 0; i < len(inner.queue); i++ { //nolint:intrange // a table adds to the queue
		e.step(inner.queue[i], inner)
	}
}

func (e *End) step(in Message, out fsm.Sink[Params]) {
	if e.floor.Table().Takes(in.Signal) {
		e.floor.Fire(in, out)
	} else {
		e.call.Fire(in, out)
	}
}

// innerSink keeps back what one table says to the other.
type innerSink struct {
	fsm.Sink[Params]
	queue []Message
}

func (s *innerSink) Send(out Message) {
	switch out.Signal {
	case openFloor, closeFloor, inactive:
		s.queue = append(s.queue, out)
	default:
		s.Sink.Send(out)
	}
}

// Status implements [fsm.Machine].
func (e *End) Status() []fsm.Status { return append(e.call.Status(), e.floor.Status()...) }

// Over reports whether the call has ended here. The end then drops every input.
func (e *End) Over() bool {
	return e.call.State() == fsm.Stopped && (e.floor.State() == closed || e.floor.State() == fsm.Stopped)
}

// Call returns the call, with the terms of its answer once it has one.
func (e *End) Call() models.IndividualCall { return e.call.Vars.call }

// Speech reports whether this end's user is to be heard, and whether they are to hear.
// In half duplex it is never both. The terminating end hears without being told
// who talks, as speech may overtake the news; the call master lets only the talker through.
func (e *End) Speech() (sends, hears bool) {
	switch state := e.floor.State(); {
	case e.call.State() != active:
		return false, false
	case state == closed:
		return true, true
	case e.floor.Table() == masterFloor:
		return state == callerTalks, state == calledTalks
	default:
		return state == calledTalks, state != calledTalks
	}
}

// Talker returns who has the floor, as far as this end is sure of it.
func (e *End) Talker() models.Optional[models.Party] {
	switch c := e.Call(); e.floor.State() {
	case callerTalks:
		return models.Some(c.Caller)
	case calledTalks:
		return models.Some(c.CalledParty())
	}
	return models.Optional[models.Party]{}
}

// Opens reports whether a signal is the first PDU of a session.
func Opens(s *fsm.Signal) bool { return s == setup }

// Closes reports whether a signal ends its session, be it sent or received.
func Closes(s *fsm.Signal) bool { return s == disconnect || s == redirect || s == SessionLost }
