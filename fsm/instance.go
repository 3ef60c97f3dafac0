package fsm

import "github.com/openisi/isi/models"

// Instance is a running table. It is a plain value, and not safe for
// concurrent use. The zero Instance is stopped.
type Instance[V, D comparable] struct {
	// Vars holds the variables. Only the table's tasks change them.
	Vars V

	table   *Table[V, D]
	state   State
	running timerSet
	saved   models.List[Message[D]]
}

// New returns an instance in the table's initial state.
func (t *Table[V, D]) New(vars V) Instance[V, D] {
	return Instance[V, D]{Vars: vars, table: t, state: t.description.Initial}
}

// Table returns the table that the instance runs.
func (m *Instance[V, D]) Table() *Table[V, D] { return m.table }

// State returns the present state.
func (m *Instance[V, D]) State() State {
	if m.table == nil {
		return Stopped
	}
	return m.state
}

// Status implements [Machine].
func (m *Instance[V, D]) Status() []Status {
	if m.table == nil {
		return nil
	}
	return []Status{{m.table.description.Name, m.state}}
}

// Running reports whether the instance is waiting for the timer.
func (m *Instance[V, D]) Running(timer *Signal) bool {
	return m.table != nil && m.running&m.table.bit(timer) != 0
}

// Saved returns the inputs that wait for another state. Those of a stopped
// instance are for its successor, if it has one.
func (m *Instance[V, D]) Saved() []Message[D] { return m.saved.Slice() }

// Fire implements [Machine]. A stopped instance drops its input unreported, as
// an SDL process does. An input without an answer changes nothing, and is
// reported as a [Transition] with no row.
func (m *Instance[V, D]) Fire(in Message[D], out Sink[D]) {
	if m.State() == Stopped {
		return
	}
	if in.Signal.kind == KindTimer {
		m.running &^= m.table.bit(in.Signal)
	}
	if m.step(in, out) && m.saved.Len() > 0 {
		m.retrySaved(out)
	}
}

// step takes one transition, and reports whether the state changed.
func (m *Instance[V, D]) step(in Message[D], out Sink[D]) bool {
	before := m.state
	m.table.execute(m, in, out)
	if m.state == Stopped {
		for _, timer := range m.table.timers {
			m.cancel(timer, out)
		}
	}
	return m.state != before
}

// retrySaved offers the saved inputs again, oldest first, and starts over
// whenever one of them changes the state.
func (m *Instance[V, D]) retrySaved(out Sink[D]) {
	for again := true; again && m.state != Stopped; {
		again = false
		waiting := m.saved.Slice()
		m.saved = models.List[Message[D]]{}
		for _, in := range waiting {
			if again {
				m.saved = m.saved.Append(in)
			} else {
				again = m.step(in, out)
			}
		}
	}
}

func (m *Instance[V, D]) start(timer *Signal, out Sink[D]) {
	d := timer.duration
	if duration := m.table.durations[timer]; duration != nil {
		switch chosen := duration(&m.Vars); {
		case chosen == Never:
			m.cancel(timer, out)
			return
		case chosen > 0:
			d = chosen
		}
	}
	m.running |= m.table.bit(timer)
	out.StartTimer(timer, d)
}

func (m *Instance[V, D]) cancel(timer *Signal, out Sink[D]) {
	if bit := m.table.bit(timer); m.running&bit != 0 {
		m.running &^= bit
		out.CancelTimer(timer)
	}
}
