package fsm

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/qmuntal/stateless"
)

// Spec is what a table is defined from.
type Spec[V, D comparable] struct {
	Name  string // short and lower case, as in "isi diagram fe1"
	Title string

	// Sheets holds the rules. The first state named is the initial one.
	Sheets []Sheet[V, D]

	// Durations gives the timers whose time depends on the variables. A result
	// of zero means the timer's default; see also [Never].
	Durations map[*Signal]func(v *V) time.Duration
}

// Never is the duration of a timer that is switched off: starting it only stops it.
const Never time.Duration = -1

// Table is a checked set of rows. It is immutable, and all of its instances
// share it, on any goroutine.
type Table[V, D comparable] struct {
	description Description
	rows        []*row[V, D]
	timers      []*Signal // a timer's index is its bit in a timerSet
	durations   map[*Signal]func(v *V) time.Duration
	machine     *stateless.StateMachine
	firings     sync.Pool
}

// row is a Row with the functions behind its names.
type row[V, D comparable] struct {
	*Row
	conditions []Condition[V, D]
	steps      []step[V, D]
}

// Define builds a table. It fails, naming each row at fault, on a row without
// a source, a state that cannot be reached, a row that those before it shadow,
// and a state and input with no answer. Every state must answer every input of
// the table; a timer needs an answer only where it may be running.
func Define[V, D comparable](spec Spec[V, D]) (*Table[V, D], error) {
	t := &Table[V, D]{description: Description{Name: spec.Name, Title: spec.Title, Answers: map[string][]string{}}, durations: spec.Durations}
	var faults []error
	for _, sheet := range spec.Sheets {
		for _, state := range sheet.states {
			t.description.States = appendNew(t.description.States, state)
			for _, rule := range sheet.rules {
				faults = append(faults, t.addRule(state, rule)...)
			}
		}
	}
	if len(t.rows) == 0 && len(faults) == 0 {
		faults = append(faults, fmt.Errorf("%s: the table has no rows", spec.Name))
	}
	if len(faults) == 0 {
		t.description.Initial = t.description.States[0]
		faults = t.faults()
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	t.dropIdleCancels()
	return t.build(), nil
}

// dropIdleCancels removes the steps that cancel a timer which cannot be running.
// Rules can then be shared between states, and each row shows only what it does.
func (t *Table[V, D]) dropIdleCancels() {
	running := t.reach()
	for _, r := range t.rows {
		timers := running[r.State] &^ t.bit(r.Input)
		r.steps = slices.DeleteFunc(slices.Clone(r.steps), func(s step[V, D]) bool {
			if s.Action == ActionStart {
				timers |= t.bit(s.Signal)
			}
			return s.Action == ActionCancel && timers&t.bit(s.Signal) == 0
		})
		r.Steps = nil
		for _, s := range r.steps {
			r.Steps = append(r.Steps, s.Step)
		}
	}
}

// MustDefine is [Define] for a table in a package variable. It panics on a fault.
func MustDefine[V, D comparable](spec Spec[V, D]) *Table[V, D] {
	t, err := Define(spec)
	if err != nil {
		panic(err)
	}
	return t
}

func (t *Table[V, D]) addRule(state State, rule Rule[V, D]) (faults []error) {
	if len(rule.inputs) == 0 || slices.Contains(rule.inputs, nil) {
		return []error{fmt.Errorf("%s: %s: a rule has no input", t.description.Name, state)}
	}
	for _, input := range rule.inputs {
		data := rule.row
		data.Machine, data.State, data.Input = t.description.Name, state, input
		if data.Next == "" {
			data.Next = state
		}
		if mistake := rule.check(); mistake != "" {
			faults = append(faults, fmt.Errorf("%s: %s", &data, mistake))
			continue
		}
		if data.Fallback && covers(t.rowsFor(state, input), nil) {
			continue
		}
		for _, c := range rule.conditions {
			data.Conditions = append(data.Conditions, Outcome{c.question.name, c.question.answers[c.answer]})
			t.description.Answers[c.question.name] = c.question.answers
		}
		for _, s := range rule.steps {
			if s.Action == ActionStart {
				t.timers = appendNew(t.timers, s.Signal)
			}
		}
		t.description.Inputs = appendNew(t.description.Inputs, input)
		t.rows = append(t.rows, &row[V, D]{&data, rule.conditions, rule.steps})
	}
	return faults
}

func (t *Table[V, D]) rowsFor(state State, input *Signal) (rows []*row[V, D]) {
	for _, r := range t.rows {
		if r.State == state && r.Input == input {
			rows = append(rows, r)
		}
	}
	return rows
}

// Description returns the table as data.
func (t *Table[V, D]) Description() *Description { return &t.description }

// Takes reports whether the signal is an input of the table.
func (t *Table[V, D]) Takes(s *Signal) bool { return slices.Contains(t.description.Inputs, s) }

func appendNew[T comparable](items []T, item T) []T {
	if slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}
