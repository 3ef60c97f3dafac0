package election

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/fsm/internal/observe"
)

// Loop takes each input of a member through the [Steward], the router and the roles, one turn at a time.
// The member's actor runs a turn in the role's own actor, and a model runs it in place.
type Loop struct {
	Steward *Steward          // nil in a TETRA group call; the host may replace it while the loop is idle
	Router  *groupcall.Router // the host gives it the outputs of the roles

	member  *groupcall.Member
	fire    func(Message)
	deliver func(Message)

	inputs  []groupcall.Message                 // for the roles
	outputs observe.Collector[groupcall.Params] // of the roles, until they have finished an input
	settled bool                                // the Steward has seen the roles as they now are
}

// NewLoop returns the loop of a member. The host keeps the timers of the [Steward], so the loop asks it to fire that:
// fire must call [Loop.Fire], and pass each output to [Loop.Deliver]. The outputs for the host go to deliver.
func NewLoop(member *groupcall.Member, fire, deliver func(Message)) *Loop {
	l := &Loop{member: member, fire: fire, deliver: deliver}
	l.Router = member.Router(&l.outputs)
	return l
}

// Accept takes an input. Call it only after [Loop.Next] has returned false.
func (l *Loop) Accept(in Message) {
	l.settled = false
	stewardOnly := in.Signal == ReleaseReq || in.Signal == ProbeResp || in.Signal.Kind() == fsm.KindTimer
	if in.Signal == groupcall.SessionLost && l.Steward != nil {
		l.Steward.inReach = !in.Data.CutOff
	}
	switch {
	case in.Signal == Settle: // Next gives it to the Steward
	case l.Steward != nil && (stewardOnly || Screens(plain(in))):
		l.fire(in)
	case !stewardOnly: // a group that has been redefined may have lost its Steward
		l.Router.Accept(plain(in))
	}
}

// Next returns the next turn, or false if the last input is finished. The host must run the turn before it calls Next again.
func (l *Loop) Next() (groupcall.Turn, bool) {
	for {
		if turn, ok := l.Router.Next(); ok {
			return turn, true
		}
		l.passOutputs()
		if l.Steward != nil && len(l.inputs) == 0 && !l.settled {
			l.settled = true
			l.fire(Message{Signal: Settle})
		}
		if len(l.inputs) == 0 {
			return groupcall.Turn{}, false
		}
		l.settled = false
		l.Router.Accept(l.inputs[0])
		l.inputs = slices.Delete(l.inputs, 0, 1)
	}
}

func (l *Loop) passOutputs() {
	for _, out := range l.outputs.Sent {
		l.settled = false // a role's own timer can end the call
		if l.Steward == nil || isOnSession(out.Signal) {
			l.deliver(extended(out))
		} else {
			l.fire(extended(out))
		}
		// A slow application must not delay a release, so the engine responds for it.
		if out.Signal == groupcall.ReleaseInd {
			l.inputs = slices.Insert(l.inputs, 0, groupcall.Message{Signal: groupcall.ReleaseResp})
		}
	}
	l.outputs.Sent = l.outputs.Sent[:0]
}

// Fire implements [fsm.Machine] for the [Steward]. If a timer fires it, the host must follow that with an input of [Settle].
func (l *Loop) Fire(in Message, out fsm.Sink[Params]) { l.Steward.Fire(l.member, in, out) }

// Deliver takes an output of [Loop.Fire].
func (l *Loop) Deliver(out Message) {
	if ForMember(out) {
		l.inputs = append(l.inputs, plain(out))
	} else {
		l.deliver(out)
	}
}

// Status implements [fsm.Machine].
func (l *Loop) Status() []fsm.Status {
	if l.Steward == nil {
		return l.member.Status()
	}
	return append(l.member.Status(), l.Steward.Status()...)
}

func plain(m Message) groupcall.Message {
	return groupcall.Message{Signal: m.Signal, Data: m.Data.Params}
}

func extended(m groupcall.Message) Message {
	return Message{Signal: m.Signal, Data: Params{Params: m.Data}}
}

func isOnSession(s *fsm.Signal) bool {
	return s.Kind() == fsm.KindPDU || s == groupcall.SessionLost || s == groupcall.SessionClear
}
