package shell

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/fsm"
)

// Host is the part of an actor that knows where a machine's outputs go.
type Host[D comparable] interface {
	// Deliver passes on one output. It may fire the runner again.
	Deliver(out fsm.Message[D])
	// Settled runs when an input, or a timer's expiry, has been handled and
	// all that followed is delivered. It is the place to see if the machine is done.
	Settled()
}

// Runner runs a machine within an actor: it keeps the machine's timers, traces
// and logs its transitions, and delivers its outputs once a transition is over,
// so that nothing ever sees a machine half way through one.
type Runner[D comparable] struct {
	self    *Actor
	machine fsm.Machine[D]
	host    Host[D]
	timers  []runningTimer
	outputs []fsm.Message[D]
	busy    bool
}

type runningTimer struct {
	signal *fsm.Signal
	timer  *Timer
}

// Run returns a runner for the machine.
func Run[D comparable](self *Actor, machine fsm.Machine[D], host Host[D]) *Runner[D] {
	return &Runner[D]{self: self, machine: machine, host: host}
}

// Fire gives the machine an input.
func (r *Runner[D]) Fire(signal *fsm.Signal, data D) {
	r.machine.Fire(fsm.Message[D]{Signal: signal, Data: data}, (*sink[D])(r))
	if r.busy {
		return // called from Deliver: the loop below picks the outputs up
	}
	r.busy = true
	for i := 0; i < len(r.outputs); i++ { //nolint:intrange // Deliver may add outputs
		r.host.Deliver(r.outputs[i])
	}
	clear(r.outputs)
	r.outputs, r.busy = r.outputs[:0], false
	r.host.Settled()
}

// sink is the runner as its machine sees it.
type sink[D comparable] Runner[D]

func (s *sink[D]) Fired(t fsm.Transition) {
	if s.self.Tracing() {
		s.self.Trace(trace.Transition{Transition: t})
	}
	if t.IsError() {
		s.self.ProtocolError(errors.New(t.String()))
	} else if s.self.system.Log.Enabled(context.Background(), slog.LevelDebug) {
		s.self.Log().Debug("transition", "machine", t.Machine, "state", t.State, "input", t.Input.String(), "next", t.Next())
	}
}

func (s *sink[D]) Send(out fsm.Message[D]) {
	if s.self.Tracing() && out.Signal.Kind() == fsm.KindPrimitive {
		s.self.Trace(trace.Primitive{Signal: out.Signal})
	}
	s.outputs = append(s.outputs, out)
}

func (s *sink[D]) StartTimer(signal *fsm.Signal, d time.Duration) {
	if t := s.timer(signal); t != nil {
		t.start(d)
		return
	}
	s.timers = append(s.timers, runningTimer{signal, s.self.After(d, func() {
		var none D
		(*Runner[D])(s).Fire(signal, none)
	})})
}

func (s *sink[D]) CancelTimer(signal *fsm.Signal) { s.timer(signal).Stop() }

// timer returns the signal's timer, or nil if it has never run.
func (s *sink[D]) timer(signal *fsm.Signal) *Timer {
	for _, t := range s.timers {
		if t.signal == signal {
			return t.timer
		}
	}
	return nil
}
