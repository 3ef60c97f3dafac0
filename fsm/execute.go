package fsm

import (
	"context"
	"errors"
	"time"

	"github.com/qmuntal/stateless"

	"github.com/openisi/isi/models"
)

// Why a selector gives stateless no state to go to.
var (
	errNoAnswer = errors.New("no row matches")
	errStays    = errors.New("the row stays in its state")
)

// node is the state that stateless sees. It looks up a pointer faster than a name.
type node struct{ state State }

var stopped = &node{Stopped}

// position is what an instance has besides its variables.
type position struct {
	node    *node
	running timerSet
	saved   models.List[any] // each is a Message of the table's type
}

// firing is one input on its way through the table's shared stateless machine, which finds it in the context. All state is in the
// instance, so the machine serves every instance at once.
type firing struct {
	context.Context
	table  *table
	at     *position
	typed  typed
	row    *row    // the row chosen
	output *Signal // the signal of the step being taken
}

// typed is a firing's instance, input and sink, whose types the table does not know.
type typed interface {
	fired(Transition)
	input() any
	setInput(message any) *Signal
	pass()
	startTimer(*Signal, time.Duration)
	cancelTimer(*Signal)
}

// build configures the stateless machine: a dynamic transition for each state and input, whose selector picks the first row that
// matches. Guards cannot be used, because stateless runs them all and panics when two hold.
func (t *table) build() {
	t.machine = stateless.NewStateMachineWithExternalStorageAndArgs(
		func(ctx context.Context) (stateless.State, []any, error) { return ctx.(*firing).at.node, nil, nil },
		func(ctx context.Context, s stateless.State, _ ...any) error {
			ctx.(*firing).at.node = s.(*node)
			return nil
		},
		stateless.FiringImmediate)
	t.machine.OnTransitioning(func(ctx context.Context, _ stateless.Transition) { ctx.(*firing).takeSteps() })
	t.machine.Configure(stopped)

	for _, r := range t.rows {
		rows := t.rowsFor(r.State, r.Input)
		if rows[0] != r {
			continue
		}
		first := t.decide(rows)
		t.machine.Configure(t.nodes[r.State]).PermitDynamic(r.Input, func(ctx context.Context, _ ...any) (stateless.State, error) {
			f := ctx.(*firing)
			chosen := first.follow(f)
			if chosen == nil {
				return nil, errNoAnswer
			}
			f.row = chosen.row
			if chosen.next == f.at.node {
				// An internal transition, with no state to leave or enter. The library's internal transition would allocate.
				f.takeSteps()
				return nil, errStays
			}
			return chosen.next, nil
		})
	}
}

// step takes one transition, and reports whether the state changed.
func (f *firing) step(input *Signal) bool {
	t := f.table
	before := f.at.node
	t.built.Do(t.build)
	f.row = nil
	if err := t.machine.FireCtx(f, input); err != nil && f.row == nil {
		f.typed.fired(Transition{Machine: t.description.Name, State: before.state, Input: input})
	}
	if f.at.node == stopped {
		for _, timer := range t.timers {
			f.cancel(timer)
		}
	}
	return f.at.node != before
}

// retrySaved offers the saved inputs again, oldest first, and starts over whenever one of them changes the state.
func (f *firing) retrySaved() {
	for changed := true; changed && f.at.node != stopped; {
		changed = false
		waiting := f.at.saved.Slice()
		f.at.saved = models.List[any]{}
		for _, in := range waiting {
			if changed {
				f.at.saved = f.at.saved.Append(in)
			} else {
				changed = f.step(f.typed.setInput(in))
			}
		}
	}
}

func (f *firing) takeSteps() {
	r := f.row
	f.typed.fired(Transition{r.Machine, r.State, r.Input, r.Row})
	if r.Answer == Save {
		f.at.saved = f.at.saved.Append(f.typed.input())
	}
	for i := range r.steps {
		switch s := &r.steps[i]; s.Action {
		case ActionTask:
			s.run(f)
		case ActionStart:
			f.start(s.Signal)
		case ActionCancel:
			f.cancel(s.Signal)
		case ActionSend:
			f.output = s.Signal
			if s.run != nil {
				s.run(f)
			} else {
				f.typed.pass()
			}
		}
	}
}

func (f *firing) start(timer *Signal) {
	d := timer.duration
	if duration := f.table.durations[timer]; duration != nil {
		switch chosen := duration(f); {
		case chosen == Never:
			f.cancel(timer)
			return
		case chosen > 0:
			d = chosen
		}
	}
	f.at.running |= f.table.bit(timer)
	f.typed.startTimer(timer, d)
}

func (f *firing) cancel(timer *Signal) {
	if bit := f.table.bit(timer); f.at.running&bit != 0 {
		f.at.running &^= bit
		f.typed.cancelTimer(timer)
	}
}
