package fsm

import (
	"fmt"
	"slices"
)

// timerSet has a bit for each timer of a table.
type timerSet uint16

const maxTimers = 16

func (t *table) bit(timer *Signal) timerSet {
	if i := slices.Index(t.timers, timer); i >= 0 {
		return 1 << i
	}
	return 0
}

// check returns what is wrong with a rule taken alone, if anything is.
func (r *rule) check() string {
	for _, c := range r.conditions {
		if c.question == nil || c.answer < 0 {
			return "a condition is not an answer of its question"
		}
	}
	for _, s := range r.steps {
		switch {
		case s.Action == ActionTask:
		case s.Signal == nil:
			return "a step has no signal"
		case s.Action == ActionSend && s.Signal.kind == KindTimer:
			return fmt.Sprintf("%s is a timer, and cannot be sent", s.Signal)
		case s.Action != ActionSend && s.Signal.kind != KindTimer:
			return fmt.Sprintf("%s is not a timer", s.Signal)
		}
	}
	drops := r.row.Answer == Ignore || r.row.Answer == Unexpected
	switch {
	case r.row.Answer != Consume && (len(r.steps) > 0 || r.row.Next != ""):
		return fmt.Sprintf("a row whose answer is %q has no steps and no next state", r.row.Answer)
	case r.row.Answer == Save && slices.ContainsFunc(r.inputs, func(s *Signal) bool { return s.kind == KindTimer }):
		return "an expiry cannot be saved, as Cancel would not withdraw it: start the timer again"
	case r.row.Fallback && (!drops || len(r.conditions) > 0):
		return "Otherwise takes no condition, and ends in Ignore or Unexpected"
	case drops && r.row.Reason == "":
		return "give the reason for dropping the input"
	case !drops && r.row.Source == "" && r.row.Added == "":
		return "cite the row's clause with Per, or say with Added why the standard lacks it"
	}
	return r.mistake
}

// faults returns what is wrong with the rows taken together.
func (t *table) faults() (faults []error) {
	d := &t.description
	if len(t.timers) > maxTimers {
		return []error{fmt.Errorf("%s: %d timers, and a table may have %d: split the machine", d.Name, len(t.timers), maxTimers)}
	}
	inputs := slices.Clone(d.Inputs)
	for _, timer := range t.timers {
		inputs = appendNew(inputs, timer)
	}
	running := t.reach()
	for _, state := range d.States {
		timers, reached := running[state]
		if !reached {
			faults = append(faults, fmt.Errorf("%s: state %s is unreachable: no row leads to it from %s", d.Name, state, d.Initial))
			continue
		}
		for _, input := range inputs {
			occurs := input.kind != KindTimer || timers&t.bit(input) != 0
			faults = append(faults, t.cellFaults(state, input, occurs)...)
		}
	}
	return faults
}

// cellFaults checks the rows of one state and input.
func (t *table) cellFaults(state State, input *Signal, occurs bool) (faults []error) {
	rows := t.rowsFor(state, input)
	for i, r := range rows {
		switch {
		case r.Next != Stopped && !slices.Contains(t.description.States, r.Next):
			faults = append(faults, fmt.Errorf("%s: its next state %s has no rows", r, r.Next))
		case slices.ContainsFunc(r.conditions, func(c condition) bool { return contradicts(r.conditions, c) }):
			faults = append(faults, fmt.Errorf("%s: its conditions contradict each other", r))
		case covers(rows[:i], r.conditions):
			faults = append(faults, fmt.Errorf("%s: the row is shadowed: those before it match whenever it does", r))
		case !occurs && !r.Fallback:
			faults = append(faults, fmt.Errorf("%s: the row is unreachable: the timer never runs in this state", r))
		}
	}
	if gap, open := uncovered(rows, nil); open && occurs {
		missing := Row{Machine: t.description.Name, State: state, Input: input}
		for _, c := range gap {
			missing.Conditions = append(missing.Conditions, Outcome{c.question.name, c.question.answers[c.answer]})
		}
		faults = append(faults, fmt.Errorf("%s: no answer: add a row, a save, or an ignore with its reason", &missing))
	}
	return faults
}

// reach returns the states that rows lead to, each with the timers that may be running in it.
func (t *table) reach() map[State]timerSet {
	running := map[State]timerSet{t.description.Initial: 0}
	for changed := true; changed; {
		changed = false
		for _, r := range t.rows {
			timers, reached := running[r.State]
			if !reached {
				continue
			}
			timers &^= t.bit(r.Input)
			for _, s := range r.steps {
				switch s.Action {
				case ActionStart:
					timers |= t.bit(s.Signal)
				case ActionCancel:
					timers &^= t.bit(s.Signal)
				}
			}
			if before, reached := running[r.Next]; !reached || timers&^before != 0 {
				running[r.Next] = before | timers
				changed = true
			}
		}
	}
	return running
}

// covers reports whether some row matches whenever the given conditions hold.
func covers(rows []*row, given []condition) bool {
	_, open := uncovered(rows, given)
	return !open
}

// uncovered looks for answers, beginning with those given, that no row matches. It takes the questions to be independent of each other.
func uncovered(rows []*row, given []condition) (gap []condition, open bool) {
	for _, r := range rows {
		if slices.ContainsFunc(r.conditions, func(c condition) bool { return contradicts(given, c) }) {
			continue
		}
		i := slices.IndexFunc(r.conditions, func(c condition) bool { return !slices.Contains(given, c) })
		if i < 0 {
			return nil, false
		}
		q := r.conditions[i].question
		for answer := range q.answers {
			if gap, open := uncovered(rows, append(slices.Clip(given), condition{q, answer})); open {
				return gap, true
			}
		}
		return nil, false
	}
	return given, true
}

func contradicts(given []condition, c condition) bool {
	return slices.ContainsFunc(given, func(g condition) bool { return g.question == c.question && g.answer != c.answer })
}
