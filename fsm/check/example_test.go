package check_test

import (
	"context"
	"fmt"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
)

type none = struct{}

var (
	on = fsm.On[none, none]

	dial, alert = fsm.Primitive("Dial"), fsm.Primitive("Alert")
	answer      = fsm.Primitive("Answer")
	setup       = fsm.PDU("SETUP")
	connect     = fsm.PDU("CONNECT")
	t1          = fsm.Timer("T1", 4*time.Second)

	caller = fsm.MustDefine(fsm.Spec[none, none]{Name: "caller", Sheets: []fsm.Sheet[none, none]{
		fsm.In("IDLE",
			on(dial).Send(setup).Start(t1).To("CALLING").Per("1"),
			on(connect).Unexpected("nothing was sent")),
		fsm.In("CALLING",
			on(connect).Stop().Per("2"),
			on(t1).Send(setup).Start(t1).Per("3"),
			on(dial).Unexpected("one call at a time")),
	}})
	callee = fsm.MustDefine(fsm.Spec[none, none]{Name: "callee", Sheets: []fsm.Sheet[none, none]{
		fsm.In("IDLE",
			on(setup).Send(alert).To("RINGING").Per("4"),
			on(answer).Unexpected("nobody calls")),
		fsm.In("RINGING",
			on(answer).Send(connect).Stop().Per("5"),
			on(setup).Ignore("a repetition")),
	}})
)

type party = fsm.Instance[none, none]

// call is a model of the two tables, over a line that loses so many messages.
func call(caller, callee *fsm.Table[none, none], losses int) *check.Model {
	m := check.New("call")
	a := check.NewProcess(m, "caller", new(caller.New(none{})))
	b := check.NewProcess(m, "callee", new(callee.New(none{})))

	lost := m.Budget("losses", losses)
	a.SendsOn(b.Channel("forward", 2).Lossy(lost))
	b.SendsOn(a.Channel("backward", 2).Lossy(lost))
	m.Timers(t1).WhenQuiet()

	a.Inputs(func(self *party, app *check.Application[none]) {
		if self.State() == "IDLE" {
			app.Must(dial, none{})
		}
	})
	b.Inputs(func(self *party, app *check.Application[none]) {
		if self.State() == "RINGING" {
			app.Must(answer, none{})
		}
	})
	m.End(func(s *check.State) bool { return a.In(s).State() == fsm.Stopped && b.In(s).State() == fsm.Stopped })
	return m
}

// In a test, the check is one line:
//
//	require.NoError(t, m.Run(t.Context(), check.Options{}).Err())
func Example() {
	fmt.Print(call(caller, callee, 0).Run(context.Background(), check.Options{}))
	// Output:
	// call: holds (8 states, 10 transitions, depth 5)
	//   bound     losses: at most 0
	//   bound     T1: expiry only when the channels are empty
	//   bound     all channels: capacity 2, lossy within the losses
}

// The callee stops once it has answered, so nobody repeats a CONNECT that is lost.
func Example_counterexample() {
	v := call(caller, callee, 1).Run(context.Background(), check.Options{}).Violations[0]
	fmt.Println(v, "after", v.Steps, "steps")
	// Output:
	// no way out: caller in CALLING, callee in stop after 4 steps
}

func ExampleMutate() {
	mutations := check.Mutations(caller.Description(), callee.Description())
	mutants, err := check.Mutate(context.Background(), mutations, func(m check.Mutation) []*check.Model {
		return []*check.Model{call(check.Apply(m, caller), check.Apply(m, callee), 0)}
	})
	if err != nil {
		fmt.Println(err)
	}
	fmt.Print(mutants)
	// Output:
	// 9 of 11 mutants caught (81.8%)
	//   redirect caller: CALLING, T1 to stop: unnoticed
	//   redirect callee: RINGING, Answer to RINGING: undecided: call: backward overflows its capacity of 2
}
