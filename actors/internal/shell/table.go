package shell

import (
	"slices"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/fsm"
)

// Table is one table on a [Runner]. A behaviour embeds it, and delivers the table's outputs.
type Table[V, D comparable] struct {
	Machine fsm.Instance[V, D]
	self    *Actor
	runner  *Runner[D]
}

// Run starts the table in an actor.
func (t *Table[V, D]) Run(self *Actor, machine fsm.Instance[V, D], host Host[D]) {
	t.Machine = machine
	t.self = self
	t.runner = Run(self, &t.Machine, host)
}

// Fire gives the table an input, from within the actor.
func (t *Table[V, D]) Fire(signal *fsm.Signal, data D) { t.runner.Fire(signal, data) }

// Settled implements [Host]. It ends the actor when the table has stopped.
func (t *Table[V, D]) Settled() {
	if t.Machine.State() == fsm.Stopped {
		t.self.Stop()
	}
}

// Shared runs a machine under a lock, in the goroutine of its caller. It is for a resource that several
// actors compete for, where each needs its answer at once. Any other machine belongs on a [Runner].
//
// Its transitions are not traced, because the application's trace function must not run under a lock.
type Shared[D comparable] struct {
	System  *System
	Lock    sync.Locker // the caller of Fire holds it, and an expiring timer takes it
	Machine interface {
		Fire(in fsm.Message[D], out fsm.Sink[D])
	}
	// Deliver passes on one output, after the transition. It may call Fire.
	Deliver func(out fsm.Message[D])

	outputs    fifo.Queue[fsm.Message[D]]
	delivering bool
	timers     []*sharedTimer
}

type sharedTimer struct {
	signal *fsm.Signal
	stop   func() bool
}

// Fire gives the machine an input, and delivers its outputs.
func (s *Shared[D]) Fire(signal *fsm.Signal, data D) {
	s.Machine.Fire(fsm.Message[D]{Signal: signal, Data: data}, (*sharedSink[D])(s))
	if s.delivering {
		return // called from Deliver: the loop below takes the new outputs
	}
	s.delivering = true
	defer func() { s.delivering = false }()
	for out, ok := s.outputs.Pop(); ok; out, ok = s.outputs.Pop() {
		s.Deliver(out)
	}
}

// sharedSink is the [fsm.Sink] of a shared machine.
type sharedSink[D comparable] Shared[D]

func (s *sharedSink[D]) Fired(t fsm.Transition) {
	if t.IsError() {
		s.System.ProtocolErrors.Add(1)
		s.System.Log.Warn("protocol error", "error", t.String())
	}
}

func (s *sharedSink[D]) Send(out fsm.Message[D]) { s.outputs.Push(out) }

func (s *sharedSink[D]) StartTimer(signal *fsm.Signal, d time.Duration) {
	s.CancelTimer(signal)
	t := &sharedTimer{signal: signal}
	s.timers = append(s.timers, t)
	s.System.Timers.Add(1)
	t.stop = s.System.Clock.AfterFunc(d, func() {
		s.Lock.Lock()
		defer s.Lock.Unlock()
		if slices.Contains(s.timers, t) { // it may have been cancelled while this waited for the lock
			var none D
			s.CancelTimer(signal)
			(*Shared[D])(s).Fire(signal, none)
		}
	})
}

func (s *sharedSink[D]) CancelTimer(signal *fsm.Signal) {
	if i := slices.IndexFunc(s.timers, func(t *sharedTimer) bool { return t.signal == signal }); i >= 0 {
		s.timers[i].stop()
		s.timers = slices.Delete(s.timers, i, i+1)
		s.System.Timers.Add(-1)
	}
}
