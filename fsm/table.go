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

	// Durations gives the timers whose time depends on the variables. A result of zero means the timer's default; see also [Never].
	Durations map[*Signal]func(v *V) time.Duration
}

// Never is the duration of a timer that is switched off: starting it only stops it.
const Never time.Duration = -1

// Table is a checked set of rows. It is immutable, and all of its instances share it, on any goroutine.
type Table[V, D comparable] struct{ core *table }

// table is a [Table] without its types. Go compiles a generic type's code again in each package that uses it, so all code that
// needs no type parameter is here.
type table struct {
	description Description
	rows        []*row
	cells       map[cell][]*row
	nodes       map[State]*node
	initial     *node
	timers      []*Signal // a timer's index is its bit in a timerSet
	durations   map[*Signal]func(*firing) time.Duration

	built   sync.Once // at the first input, so that a program pays only for the tables that it runs
	machine *stateless.StateMachine
	firings sync.Pool
}

type cell struct {
	state State
	input *Signal
}

// row is a Row with the functions behind its names.
type row struct {
	*Row
	conditions []condition
	steps      []step
}

// Define builds a table. It fails, naming each row at fault, on a row without a source, a state that cannot be reached, a row
// that those before it shadow, and a state and input with no answer. Every state must answer every input of the table; a timer
// needs an answer only where it may be running.
func Define[V, D comparable](spec Spec[V, D]) (*Table[V, D], error) {
	t := &table{description: Description{Name: spec.Name, Title: spec.Title}, durations: map[*Signal]func(*firing) time.Duration{}}
	for timer, duration := range spec.Durations {
		t.durations[timer] = func(f *firing) time.Duration { return duration(&f.typed.(*typedFiring[V, D]).instance.Vars) }
	}
	sheets := make([]sheet, len(spec.Sheets))
	for i, s := range spec.Sheets {
		sheets[i] = sheet(s)
	}
	if err := t.define(sheets); err != nil {
		return nil, err
	}
	return &Table[V, D]{t}, nil
}

// MustDefine is [Define] for a table in a package variable. It panics on a fault.
func MustDefine[V, D comparable](spec Spec[V, D]) *Table[V, D] {
	t, err := Define(spec)
	if err != nil {
		panic(err)
	}
	return t
}

// Description returns the table as data.
func (t *Table[V, D]) Description() *Description { return &t.core.description }

// Takes reports whether the signal is an input of the table.
func (t *Table[V, D]) Takes(s *Signal) bool { return t.core.takes(s) }

func (t *table) takes(s *Signal) bool { return slices.Contains(t.description.Inputs, s) }

func (t *table) define(sheets []sheet) error {
	d := &t.description
	d.Answers = map[string][]string{}
	t.cells = map[cell][]*row{}
	t.nodes = map[State]*node{Stopped: stopped}
	var faults []error
	for _, sheet := range sheets {
		for _, state := range sheet.states {
			if t.nodes[state] == nil {
				d.States = append(d.States, state)
				t.nodes[state] = &node{state}
			}
			for _, rule := range sheet.rules {
				faults = append(faults, t.addRule(state, rule)...)
			}
		}
	}
	if len(t.rows) == 0 && len(faults) == 0 {
		faults = append(faults, fmt.Errorf("%s: the table has no rows", d.Name))
	}
	if len(faults) == 0 {
		d.Initial = d.States[0]
		t.initial = t.nodes[d.States[0]]
		faults = t.faults()
	}
	if len(faults) == 0 {
		t.dropIdleCancels()
	}
	return errors.Join(faults...)
}

// dropIdleCancels removes the steps that cancel a timer which cannot be running.
// Rules can then be shared between states, and each row shows only what it does.
func (t *table) dropIdleCancels() {
	running := t.reach()
	for _, r := range t.rows {
		timers := running[r.State] &^ t.bit(r.Input)
		r.steps = slices.DeleteFunc(slices.Clone(r.steps), func(s step) bool {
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

func (t *table) addRule(state State, rule *rule) (faults []error) {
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
		t.add(&row{&data, rule.conditions, rule.steps})
	}
	return faults
}

func (t *table) add(r *row) {
	at := cell{r.State, r.Input}
	t.rows = append(t.rows, r)
	t.cells[at] = append(t.cells[at], r)
	t.description.Rows = append(t.description.Rows, r.Row)
}

func (t *table) rowsFor(state State, input *Signal) []*row { return t.cells[cell{state, input}] }

func appendNew[T comparable](items []T, item T) []T {
	if slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}
