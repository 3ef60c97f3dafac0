package check

import "slices"

// Fault is a failure that changes several channels in one move. It may happen in any state, and never counts as progress.
type Fault struct {
	name    string
	budgets []*Budget
	when    Predicate
	empties []*channel
	queues  []hop
	closes  []*channel
}

// Fault adds a fault, such as "the link is cut", that happens within the budgets. It first empties, then queues, then closes.
func (m *Model) Fault(name string, budgets ...*Budget) *Fault {
	f := &Fault{name: name, budgets: budgets}
	m.faults = append(m.faults, f)
	return f
}

// If confines the fault to the states in which a predicate holds.
func (f *Fault) If(possible Predicate) *Fault {
	f.when = possible
	return f
}

// Empties makes the fault lose all that is on the channels.
func (f *Fault) Empties(channels ...AnyChannel) *Fault {
	for _, c := range channels {
		f.empties = append(f.empties, c.untyped())
	}
	return f
}

// Queues makes the fault put messages on channels, such as a report of the fault.
func (f *Fault) Queues(messages ...Route) *Fault {
	f.queues = append(f.queues, channelHops(messages)...)
	return f
}

// Closes makes the channels lose all that is sent on them after the fault. What they hold by then still arrives.
func (f *Fault) Closes(channels ...AnyChannel) *Fault {
	for _, c := range channels {
		f.closes = append(f.closes, c.untyped())
	}
	return f
}

func channelHops(messages []Route) (hops []hop) {
	for _, r := range messages {
		if len(r.hops) == 0 || slices.ContainsFunc(r.hops, func(h hop) bool { return h.kind != hopChannel }) {
			panic("check: a message to queue has no channel")
		}
		hops = append(hops, r.hops...)
	}
	return hops
}
