package fsm_test

import (
	"fmt"
	"time"

	"github.com/openisi/isi/fsm"
)

// printer is a sink that prints what a machine does.
type printer struct{}

func (printer) Fired(t fsm.Transition)       { fmt.Println(t) }
func (printer) Send(out fsm.Message[string]) { fmt.Println("  send", out.Signal, out.Data) }
func (printer) CancelTimer(t *fsm.Signal)    { fmt.Println("  cancel", t) }

func (printer) StartTimer(t *fsm.Signal, d time.Duration) { fmt.Println("  start", t, d) }

// A caller sends SETUP twice at most, as PSS1 does.
func Example() {
	type variables struct {
		number   string
		repeated bool
	}
	var (
		dial, failed   = fsm.Primitive("Dial"), fsm.Primitive("Failed")
		setup, connect = fsm.PDU("SETUP"), fsm.PDU("CONNECT")
		t303           = fsm.Timer("T303", 4*time.Second)

		on         = fsm.On[variables, string]
		repeated   = fsm.When("repeated", func(v *variables, _ string) bool { return v.repeated })
		keepNumber = fsm.NewTask("keep the number", func(v *variables, number string) { v.number = number })
		noteRepeat = fsm.NewTask("note the repetition", func(v *variables, _ string) { v.repeated = true })
		number     = fsm.One("number", func(v *variables, _ string) string { return v.number })
	)
	table := fsm.MustDefine(fsm.Spec[variables, string]{Name: "caller", Sheets: []fsm.Sheet[variables, string]{
		fsm.In("IDLE",
			on(dial).Do(keepNumber).Send(setup).Start(t303).To("CALLING").Per("figure 1"),
			on(connect).Unexpected("nothing was sent"),
		),
		fsm.In("CALLING",
			on(connect).Stop().Per("figure 2"),
			on(t303).If(repeated).Send(failed).With(number).Stop().Per("figure 2"),
			on(t303).Do(noteRepeat).Send(setup).With(number).Start(t303).Per("figure 2"),
			on(dial).Ignore("one call at a time"),
		),
	}})

	call := table.New(variables{})
	call.Fire(fsm.Message[string]{Signal: dial, Data: "112"}, printer{})
	call.Fire(fsm.Message[string]{Signal: t303}, printer{})
	call.Fire(fsm.Message[string]{Signal: connect}, printer{})
	// Output:
	// caller: IDLE, Dial -> CALLING
	//   send SETUP 112
	//   start T303 4s
	// caller: CALLING, T303 -> CALLING
	//   send SETUP 112
	//   start T303 4s
	// caller: CALLING, CONNECT -> stop
	//   cancel T303
}
