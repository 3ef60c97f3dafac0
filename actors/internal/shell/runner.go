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
// and logs its transitions, and delivers its outputs after each transition.
// So nothing ever sees a machine in the middle of a transition.
type Runner[D comparable] struct {
	self    *Actor
	machine fsm.Machine[D]
	host    Host[D]
	timers  *signalTimer
	outputs *[]fsm.Message[D] // nil while there are none
	pool    *pool[[]fsm.Message[D]]
	busy    bool
}

// signalTimer runs one of the machine's timers. When that stops, it is reused for another.
type signalTimer struct {
	Timer
	signal *fsm.Signal
	next   *signalTimer
}

// Run returns a runner for the machine.
func Run[D comparable](self *Actor, machine fsm.Machine[D], host Host[D]) *Runner[D] {
	return &Runner[D]{self: self, machine: machine, host: host, pool: poolOf[[]fsm.Message[D]]()}
}

// Fire gives the machine an input.
func (r *Runner[D]) Fire(signal *fsm.Signal, data D) {
	r.machine.Fire(fsm.Message[D]{Signal: signal, Data: data}, (*sink[D])(r))
	if r.busy {
		return // called from Deliver: the loop below picks the outputs up
	}
	if outputs := r.outputs; outputs != nil {
		r.busy = true
		for i := 0; i < len(*outputs); i++ { //nolint:intrange // Deliver may add outputs
			r.host.Deliver((*outputs)[i])
		}
		clear(*outputs)
		*outputs = (*outputs)[:0]
		r.outputs = nil
		r.busy = false
		r.pool.put(outputs)
	}
	r.host.Settled()
}

// sink is the runner as its machine sees it.
type sink[D comparable] Runner[D]

func (s *sink[D]) Fired(t fsm.Transition) {
	if s.self.guardsTrace {
		defer s.self.survive("callback failed")
	}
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
	if s.outputs == nil {
		s.outputs = s.pool.get()
	}
	*s.outputs = append(*s.outputs, out)
}

func (s *sink[D]) StartTimer(signal *fsm.Signal, d time.Duration) {
	s.CancelTimer(signal)
	t := s.idleTimer()
	t.signal = signal
	t.start(d)
}

func (s *sink[D]) CancelTimer(signal *fsm.Signal) {
	for t := s.timers; t != nil; t = t.next {
		if t.signal == signal {
			t.Stop()
		}
	}
}

func (s *sink[D]) idleTimer() *signalTimer {
	for t := s.timers; t != nil; t = t.next {
		if !t.running {
			return t
		}
	}
	t := &signalTimer{next: s.timers}
	t.actor = s.self
	t.run = func() {
		var none D
		(*Runner[D])(s).Fire(t.signal, none)
	}
	s.timers = t
	return t
}
