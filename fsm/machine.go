package fsm

import (
	"fmt"
	"time"
)

// Machine is what an actor runs and the model checker explores: a pointer to
// an [Instance], or to a comparable struct of instances that work as one.
type Machine[D comparable] interface {
	// Fire handles one input to its end, saved inputs included.
	Fire(in Message[D], out Sink[D])
	// Status returns the state of each instance.
	Status() []Status
}

// Status is the state of one instance.
type Status struct {
	Machine string
	State   State
}

func (s Status) String() string { return s.Machine + " " + string(s.State) }

// Sink receives all that a machine does, in order. It must not call back into the machine.
type Sink[D comparable] interface {
	// Fired reports a transition, before the transition's outputs.
	Fired(t Transition)
	Send(out Message[D])
	// StartTimer asks for the timer's signal to be fired after d, in place of any earlier request.
	StartTimer(timer *Signal, d time.Duration)
	// CancelTimer withdraws the request for a timer that is running.
	CancelTimer(timer *Signal)
}

// Transition records how a machine answered an input.
type Transition struct {
	Machine string
	State   State
	Input   *Signal
	Row     *Row // nil if the table has no answer
}

// IsError reports whether the input was a protocol error: unexpected, or without an answer.
func (t Transition) IsError() bool { return t.Row == nil || t.Row.Answer == Unexpected }

// Next returns the state after the transition.
func (t Transition) Next() State {
	if t.Row == nil {
		return t.State
	}
	return t.Row.Next
}

func (t Transition) String() string {
	switch {
	case t.Row == nil:
		return fmt.Sprintf("%s: %s, %s: no answer", t.Machine, t.State, t.Input)
	case t.Row.Answer == Consume:
		return fmt.Sprintf("%s -> %s", t.Row, t.Row.Next)
	case t.Row.Answer == Save:
		return fmt.Sprintf("%s: save", t.Row)
	}
	return fmt.Sprintf("%s: %s (%s)", t.Row, t.Row.Answer, t.Row.Reason)
}
