package check

import (
	"slices"
	"strings"

	"github.com/openisi/isi/fsm"
)

// TimerRule restrains timers. Without one, a running timer may expire at any
// moment, whatever its duration. All rules that name a timer apply to it.
type TimerRule struct {
	process *process      // nil for all
	signals []*fsm.Signal // empty for all
	timerLimits
}

type timerLimits struct {
	budgets   []*Budget
	whenQuiet bool
	never     bool
	atEnd     bool
}

// Timers starts a rule for the given timers in every process, or for all timers if none is given.
func (m *Model) Timers(timers ...*fsm.Signal) *TimerRule {
	r := &TimerRule{signals: timers}
	m.timers = append(m.timers, r)
	return r
}

// Timers is [Model.Timers] for one process.
func (p *Process[M, D]) Timers(timers ...*fsm.Signal) *TimerRule {
	r := p.model.Timers(timers...)
	r.process = &p.process
	return r
}

// Spend charges each expiry to a budget. Once that is spent, the timers expire only as a last resort, when no delivery or
// required input is due. So a spent budget does not look like a deadlock. A budget of zero leaves only those expiries.
func (r *TimerRule) Spend(b *Budget) *TimerRule {
	r.budgets = append(r.budgets, b)
	return r
}

// WhenQuiet lets the timers expire only when all channels are empty: they are slow, and the network is fast.
func (r *TimerRule) WhenQuiet() *TimerRule {
	r.whenQuiet = true
	return r
}

// Never keeps the timers from expiring, to show that a protocol does not depend on them. A state that only they could leave is a deadlock.
func (r *TimerRule) Never() *TimerRule {
	r.never = true
	return r
}

// MayRunAtEnd allows the timers at a clean end, as an idle link's supervision must be.
func (r *TimerRule) MayRunAtEnd() *TimerRule {
	r.atEnd = true
	return r
}

func (r *TimerRule) bounds() (bounds []string) {
	subject := "all timers"
	if len(r.signals) > 0 {
		names := make([]string, len(r.signals))
		for i, s := range r.signals {
			names[i] = s.String()
		}
		subject = strings.Join(names, ", ")
	}
	if r.process != nil {
		subject += " of " + r.process.name
	}
	for _, b := range r.budgets {
		bounds = append(bounds, subject+": expiry counts among the "+b.name+"; beyond those, only when nothing else is due")
	}
	if r.whenQuiet {
		bounds = append(bounds, subject+": expiry only when the channels are empty")
	}
	if r.never {
		bounds = append(bounds, subject+": no expiry")
	}
	return bounds
}

// timer is a timer of one process, with all that the rules say about it.
type timer struct {
	signal *fsm.Signal
	expiry id // the input
	timerLimits
}

// timerSet has a bit for each timer that a process has started.
type timerSet uint64

const maxTimers = 64

// timerBit returns a timer's bit, and takes note of the timer if it is new.
func (p *process) timerBit(signal *fsm.Signal) timerSet {
	if i := slices.IndexFunc(p.timers, func(t timer) bool { return t.signal == signal }); i >= 0 {
		return 1 << i
	}
	if len(p.timers) == maxTimers {
		panic("check: " + p.name + " has too many timers: split the process")
	}
	t := timer{signal: signal, expiry: p.machine.expiry(signal)}
	for _, r := range p.model.timers {
		if (r.process == nil || r.process == p) && (len(r.signals) == 0 || slices.Contains(r.signals, signal)) {
			t.budgets = append(t.budgets, r.budgets...)
			t.whenQuiet = t.whenQuiet || r.whenQuiet
			t.never = t.never || r.never
			t.atEnd = t.atEnd || r.atEnd
		}
	}
	p.timers = append(p.timers, t)
	return 1 << (len(p.timers) - 1)
}
