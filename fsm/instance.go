package fsm

import (
	"context"
	"time"
)

// Instance is a running table. It is a plain value, and not safe for concurrent use. The zero Instance is stopped.
type Instance[V, D comparable] struct {
	// Vars holds the variables. Only the table's tasks change them.
	Vars V

	table *Table[V, D]
	at    position
}

// New returns an instance in the table's initial state.
func (t *Table[V, D]) New(vars V) Instance[V, D] {
	return Instance[V, D]{Vars: vars, table: t, at: position{node: t.core.initial}}
}

// Table returns the table that the instance runs.
func (m *Instance[V, D]) Table() *Table[V, D] { return m.table }

// State returns the present state.
func (m *Instance[V, D]) State() State {
	if m.table == nil {
		return Stopped
	}
	return m.at.node.state
}

// Status implements [Machine].
func (m *Instance[V, D]) Status() []Status {
	if m.table == nil {
		return nil
	}
	return []Status{{m.table.core.description.Name, m.at.node.state}}
}

// Running reports whether the instance is waiting for the timer.
func (m *Instance[V, D]) Running(timer *Signal) bool {
	return m.table != nil && m.at.running&m.table.core.bit(timer) != 0
}

// Saved returns the inputs that wait for another state. Those of a stopped instance are for its successor, if it has one.
func (m *Instance[V, D]) Saved() (saved []Message[D]) {
	for _, in := range m.at.saved.Slice() {
		saved = append(saved, in.(Message[D]))
	}
	return saved
}

// Fire implements [Machine]. A stopped instance drops its input unreported, as an SDL process does. An input without an answer
// changes nothing, and is reported as a [Transition] with no row.
func (m *Instance[V, D]) Fire(in Message[D], out Sink[D]) {
	if m.table == nil || m.at.node == stopped {
		return
	}
	t := m.table.core
	if in.Signal.kind == KindTimer {
		m.at.running &^= t.bit(in.Signal)
	}
	f, pooled := t.firings.Get().(*typedFiring[V, D])
	if !pooled {
		f = newFiring[V, D](t)
	}
	f.firing.at, f.instance, f.in, f.out = &m.at, m, in, out
	if f.firing.step(in.Signal) && m.at.saved.Len() > 0 {
		f.firing.retrySaved()
	}
	f.firing.at, f.instance, f.in, f.out = nil, nil, Message[D]{}, nil
	t.firings.Put(f)
}

// typedFiring is a [firing] with the types of its table.
type typedFiring[V, D comparable] struct {
	firing   firing
	instance *Instance[V, D]
	in       Message[D]
	out      Sink[D]
	send     func(D)
}

func newFiring[V, D comparable](t *table) *typedFiring[V, D] {
	f := &typedFiring[V, D]{}
	f.firing = firing{Context: context.Background(), table: t, typed: f}
	f.send = func(data D) { f.out.Send(Message[D]{f.firing.output, data}) }
	return f
}

func (f *typedFiring[V, D]) fired(t Transition)                        { f.out.Fired(t) }
func (f *typedFiring[V, D]) input() any                                { return f.in }
func (f *typedFiring[V, D]) pass()                                     { f.send(f.in.Data) }
func (f *typedFiring[V, D]) startTimer(timer *Signal, d time.Duration) { f.out.StartTimer(timer, d) }
func (f *typedFiring[V, D]) cancelTimer(timer *Signal)                 { f.out.CancelTimer(timer) }

func (f *typedFiring[V, D]) setInput(in any) *Signal {
	f.in = in.(Message[D])
	return f.in.Signal
}
