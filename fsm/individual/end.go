package individual

import (
	"cmp"
	"iter"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// End is one end of a call: its tables, which finish each input together before they take the next.
// It is an [fsm.Machine], and a plain value.
type End struct {
	legs     [Legs]fsm.Instance[call, Params]
	bridge   fsm.Instance[bridge, Params] // only at the call master
	floor    fsm.Instance[floor, Params]
	terminal fsm.Instance[floor, Params]
}

// Originating returns the caller's end, whose first input is [DialReq] or
// [CallBackReq]. The policy must have its defaults, and must not change.
func Originating(policy *models.Policy) End {
	e := newEnd(policy, originating, masterFloor)
	e.bridge = bridgeTable.New(bridge{})
	return e
}

// Terminating returns the end of a called user or of an intruder. Its first input is ISIIC-SETUP or [IntrudeReq].
func Terminating(policy *models.Policy) End { return newEnd(policy, terminating, remoteFloor) }

func newEnd(policy *models.Policy, c *fsm.Table[call, Params], f *fsm.Table[floor, Params]) End {
	e := End{floor: f.New(floor{policy: policy}), terminal: terminalTable.New(floor{policy: policy})}
	e.legs[0] = c.New(call{policy: policy})
	return e
}

// Descriptions returns the tables.
func Descriptions() []*fsm.Description {
	return []*fsm.Description{
		originating.Description(), terminating.Description(), bridgeTable.Description(),
		masterFloor.Description(), remoteFloor.Description(), terminalTable.Description(), claimTable.Description(),
	}
}

// part names a table of an end, or the outside.
type part uint8

const (
	outside part = iota
	aLeg
	theBridge
	theFloor
	theTerminal
)

func (e *End) isMaster() bool { return e.bridge.Table() != nil }

// receiver returns the part that takes a signal from another part.
func (e *End) receiver(from part, m Message) part {
	s := m.Signal
	switch from {
	case aLeg:
		if s == openFloor || s == closeFloor {
			return theFloor
		} else if e.isMaster() && (s == AnswerInd || s == transferInd || s == ClearInd) {
			return theBridge
		}
		return outside
	case theBridge:
		if e.floor.Table().Takes(s) {
			return theFloor
		} else if originating.Takes(s) {
			return aLeg
		}
		return outside
	case theFloor:
		if s == inactive {
			return theBridge
		}
		return outside
	case theTerminal:
		if s != CeaseReq && s != ClearReq {
			return outside
		}
	}
	switch {
	case s == SuspendReq, s == ResumeReq, s == tSuspended, s == TalkReq && e.terminal.State() == suspended:
		return theTerminal
	case e.floor.Table().Takes(s):
		return theFloor
	case e.isMaster() && bridgeTable.Takes(s) && (s != ClearReq || m.Data.Leg == All):
		return theBridge
	}
	return aLeg
}

// Fire implements [fsm.Machine].
func (e *End) Fire(in Message, out fsm.Sink[Params]) {
	if e.Over() {
		return
	}
	if t, ofLeg := timerOwner[in.Signal]; ofLeg {
		in = Message{Signal: t.timer, Data: Params{Leg: t.leg}}
	} else if in.Signal.Kind() == fsm.KindPDU && !e.Has(in.Data.Leg) {
		return
	}
	w := &wiring{Sink: out, end: e, queue: []partInput{{e.receiver(outside, in), in}}}
	for i := 0; i < len(w.queue); i++ { //nolint:intrange // a table adds to the queue
		w.deliver(w.queue[i])
	}
	if e.Over() && e.terminal.State() == suspended {
		w.deliver(partInput{theTerminal, Message{Signal: over}})
	}
}

// partInput is an input for a part.
type partInput struct {
	to part
	Message
}

// wiring is the sink of an end's tables. It queues the signals from one table to another.
type wiring struct {
	fsm.Sink[Params]
	end   *End
	queue []partInput
	from  part
	leg   Leg
}

func (w *wiring) deliver(l partInput) {
	e := w.end
	w.from, w.leg = l.to, 0
	switch l.to {
	case theBridge:
		e.bridge.Fire(l.Message, w)
	case theTerminal:
		e.terminal.Fire(l.Message, w)
	case theFloor:
		if e.isMaster() && (l.Signal == TalkReq || l.Signal == CeaseReq) {
			l.Data.Leg = caller
		}
		e.floor.Fire(l.Message, w)
	default:
		if e.isMaster() {
			w.leg = l.Data.Leg
		}
		if e.isMaster() && (l.Signal == DialReq || l.Signal == IntrudeReq) {
			e.legs[w.leg] = originating.New(call{policy: e.floor.Vars.policy})
		}
		e.legs[w.leg].Fire(l.Message, w)
	}
}

func (w *wiring) Send(m Message) {
	e, to := w.end, w.end.receiver(w.from, m)
	switch {
	case w.from == aLeg:
		m.Data.Leg = w.leg
		if to == theBridge {
			m.Data.Call = e.legs[w.leg].Vars.call
		} else if b := &e.bridge.Vars; (m.Signal == RouteInd || m.Signal == setup) && b.legs&^b.intruders&^only(w.leg) != 0 {
			m.Data.Call.Multiparty = true // the first leg does not know of the users who were included later
		}
	case w.from == theFloor && e.isMaster():
		if talker := e.party(m.Data.talker); e.bridge.Vars.several && m.Data.Grant == models.GrantedToAnother && !talker.Restricted {
			m.Data.User = talker.ID
		}
		m.Data.talker = 0
	}
	if to == outside {
		w.Sink.Send(m)
	} else {
		w.queue = append(w.queue, partInput{to, m})
	}
}

func (w *wiring) StartTimer(timer *fsm.Signal, d time.Duration) {
	w.Sink.StartTimer(cmp.Or(ownTimer[legTimer{timer, w.leg}], timer), d)
}

func (w *wiring) CancelTimer(timer *fsm.Signal) {
	w.Sink.CancelTimer(cmp.Or(ownTimer[legTimer{timer, w.leg}], timer))
}

// Status implements [fsm.Machine]. It leaves out the tables that play no part in the call.
func (e *End) Status() []fsm.Status {
	status := e.legs[0].Status()
	for l := Leg(1); l < Legs; l++ {
		if e.Has(l) {
			status = append(status, e.legs[l].Status()...)
		}
	}
	status = append(status, e.floor.Status()...)
	if e.bridge.Vars.several {
		status = append(status, e.bridge.Status()...)
	}
	if e.terminal.State() == suspended {
		status = append(status, e.terminal.Status()...)
	}
	return status
}

// Over reports whether the call has ended here. The end then drops every input.
func (e *End) Over() bool { return !e.Has(0) && e.bridge.State() == fsm.Stopped }

// Has reports whether a leg has not ended.
func (e *End) Has(l Leg) bool { return l < Legs && e.legs[l].State() != fsm.Stopped }

// InSession reports whether a leg needs its session.
func (e *End) InSession(l Leg) bool { return e.Has(l) && e.legs[l].State() != awaitingUser }

// Active reports whether a leg's user is in the call.
func (e *End) Active(l Leg) bool { return e.legs[l].State() == active }

// Call returns the call, with the terms of its answer once it has one.
func (e *End) Call() models.IndividualCall { return e.legs[0].Vars.call }

// Called yields the user on each leg that has not ended.
func (e *End) Called() iter.Seq2[Leg, models.ITSI] {
	return func(yield func(Leg, models.ITSI) bool) {
		for l := range Leg(Legs) {
			if e.Has(l) && !yield(l, e.legs[l].Vars.call.Called) {
				return
			}
		}
	}
}

// ListensIn reports whether the call master has given the floor for ambience listening.
func (e *End) ListensIn() bool { return e.floor.State() == talking && e.floor.Vars.talker.ambient }

// Intrudes reports whether a leg's user is an intruder.
func (e *End) Intrudes(l Leg) bool { return e.bridge.Vars.intruders.has(l) }

// Speech reports whether this end's user is to be heard, and whether they are to hear.
// In half duplex never both are true. The terminating end hears before it is told who talks, because
// speech may overtake the PDU. The call master passes only the talker's speech.
func (e *End) Speech() (sends, hears bool) {
	switch state := e.floor.State(); {
	case e.terminal.State() != attended, !e.Active(0) && e.bridge.State() != active:
		return false, false
	case state == closed:
		return true, true
	case e.isMaster():
		return e.Talks(caller), state == talking && !e.Talks(caller)
	default:
		return state == calledTalks, state != calledTalks
	}
}

// Talks reports whether the call master has given the floor to a leg, whose speech then goes to the others.
func (e *End) Talks(l Leg) bool { return e.floor.State() == talking && e.floor.Vars.talker.who == l }

// Talker returns who has the floor, if this end knows.
func (e *End) Talker() models.Optional[models.Party] {
	switch e.floor.State() {
	case talking:
		return models.Some(e.party(e.floor.Vars.talker.who))
	case calledTalks:
		return models.Some(e.party(0))
	}
	return models.Optional[models.Party]{}
}

func (e *End) party(l Leg) models.Party {
	if l == caller {
		return e.Call().Caller
	}
	return e.legs[l].Vars.call.CalledParty()
}

// Opens reports whether a signal is the first PDU of a session.
func Opens(s *fsm.Signal) bool { return s == setup }

// Closes reports whether a sent or received signal ends its session.
func Closes(s *fsm.Signal) bool { return s == disconnect || s == redirect || s == SessionLost }
