package fsm

import (
	"context"
	"errors"

	"github.com/qmuntal/stateless"
)

var errNoAnswer = errors.New("no row matches")

// firing is one input on its way through the table's shared stateless machine,
// which finds it in the context. All state is in the instance, so the machine
// serves every instance at once.
type firing[V, D comparable] struct {
	context.Context
	instance *Instance[V, D]
	in       Message[D]
	out      Sink[D]
	row      *row[V, D] // the row chosen
	output   *Signal    // the signal of the step being taken
	send     func(D)
}

// build configures the stateless machine: a dynamic transition for each state
// and input, whose selector picks the first row that matches. Guards would not
// do, as stateless runs them all and panics when two hold.
func (t *Table[V, D]) build() *Table[V, D] {
	// Converting a State to stateless's interface allocates, so it is done once.
	boxed := map[State]stateless.State{Stopped: Stopped}
	for _, s := range t.description.States {
		boxed[s] = s
	}
	t.firings.New = func() any {
		f := &firing[V, D]{Context: context.Background()}
		f.send = func(data D) { f.out.Send(Message[D]{f.output, data}) }
		return f
	}
	t.machine = stateless.NewStateMachineWithExternalStorage(
		func(ctx context.Context) (stateless.State, error) {
			return boxed[ctx.(*firing[V, D]).instance.state], nil
		},
		func(ctx context.Context, s stateless.State) error {
			ctx.(*firing[V, D]).instance.state = s.(State)
			return nil
		},
		stateless.FiringImmediate)
	t.machine.OnTransitioning(func(ctx context.Context, _ stateless.Transition) { ctx.(*firing[V, D]).takeSteps() })
	t.machine.Configure(Stopped)

	for _, r := range t.rows {
		t.description.Rows = append(t.description.Rows, r.Row)
		rows := t.rowsFor(r.State, r.Input)
		if rows[0] != r {
			continue
		}
		t.machine.Configure(r.State).PermitDynamic(r.Input, func(ctx context.Context, _ ...any) (stateless.State, error) {
			f := ctx.(*firing[V, D])
			if f.row = f.firstMatch(rows); f.row == nil {
				return nil, errNoAnswer
			}
			return boxed[f.row.Next], nil
		})
	}
	return t
}

func (t *Table[V, D]) execute(m *Instance[V, D], in Message[D], out Sink[D]) {
	f := t.firings.Get().(*firing[V, D])
	f.instance, f.in, f.out = m, in, out
	if err := t.machine.FireCtx(f, in.Signal); err != nil {
		out.Fired(Transition{Machine: t.description.Name, State: m.state, Input: in.Signal})
	}
	f.instance, f.in, f.out = nil, Message[D]{}, nil
	t.firings.Put(f)
}

func (f *firing[V, D]) firstMatch(rows []*row[V, D]) *row[V, D] {
next:
	for _, r := range rows {
		for _, c := range r.conditions {
			if !c.holds(&f.instance.Vars, f.in.Data) {
				continue next
			}
		}
		return r
	}
	return nil
}

func (f *firing[V, D]) takeSteps() {
	m, r := f.instance, f.row
	f.out.Fired(Transition{r.Machine, r.State, r.Input, r.Row})
	if r.Answer == Save {
		m.saved = m.saved.Append(f.in)
	}
	for i := range r.steps {
		switch s := &r.steps[i]; s.Action {
		case ActionTask:
			s.task(&m.Vars, f.in.Data)
		case ActionStart:
			m.start(s.Signal, f.out)
		case ActionCancel:
			m.cancel(s.Signal, f.out)
		case ActionSend:
			if f.output = s.Signal; s.build != nil {
				s.build(&m.Vars, f.in.Data, f.send)
			} else {
				f.send(f.in.Data)
			}
		}
	}
}
