// Package specimen holds the tables and the chart on which the tests of sdl draw. It imports only fsm and msc.
package specimen

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/msc"
)

type none = struct{}

var on = fsm.On[none, none]

func question(name string) fsm.Condition[none, none] {
	return fsm.When(name, func(*none, none) bool { return true })
}

// Caller returns a small table with every kind of row and step.
func Caller() *fsm.Table[none, none] {
	var (
		dial, hangUp, connected = fsm.Primitive("Dial_req"), fsm.Primitive("HangUp_req"), fsm.Primitive("Connect_ind")
		setup, connect, release = fsm.PDU("SETUP"), fsm.PDU("CONNECT"), fsm.PDU("RELEASE")
		t1                      = fsm.Timer("T1", 4*time.Second)

		count = fsm.NewTask("count the attempt", func(*none, none) {})
		cause = fsm.One("normal clearing", func(*none, none) none { return none{} })
		rest  = fsm.Otherwise[none, none](dial, hangUp, connect, release)
	)
	return fsm.MustDefine(fsm.Spec[none, none]{Name: "caller", Title: "The calling side", Sheets: []fsm.Sheet[none, none]{
		fsm.In("IDLE",
			on(dial).Send(setup).Start(t1).To("WAIT CONNECT").Per("figure 1"),
			rest.Unexpected("there is no call")),
		fsm.In("WAIT CONNECT",
			on(connect).Cancel(t1).Send(connected).To("ACTIVE").Per("figure 2"),
			on(release).Cancel(t1).To("IDLE").Per("figure 2").Amended("the figure stops"),
			on(t1).If(question("attempts left")).Do(count).Send(setup).Start(t1).Added("a SETUP may be lost"),
			on(t1).Stop().Added("nobody answers"),
			on(hangUp).Save().Per("5.2"),
			rest.Ignore("one call at a time")),
		fsm.In("ACTIVE",
			on(hangUp).Send(release).With(cause).Stop().Per("figure 3"),
			on(release).Stop().Per("figure 3"),
			rest.Ignore("one call at a time")),
	}})
}

// Run returns a chart of the table answering a call's first inputs, with every kind of event.
func Run(d *fsm.Description) msc.Chart {
	fired := func(state fsm.State, at time.Duration) msc.Event {
		for _, r := range d.Rows {
			if r.State == state {
				return msc.Event{At: at, Kind: msc.Transition, From: "norway", Actor: "call 1",
					Transition: fsm.Transition{Machine: d.Name, State: state, Input: r.Input, Row: r}}
			}
		}
		panic("no state " + state)
	}
	return msc.Chart{Title: "A call", Lifelines: []string{"norway", "sweden", "finland"}, Timed: true, Events: []msc.Event{
		{Kind: msc.Action, From: "norway", Label: "Kari dials"},
		fired(d.States[0], 0),
		{Kind: msc.Message, From: "norway", To: "sweden", Label: "SETUP", Detail: "priority 3"},
		{At: time.Second, Kind: msc.Message, From: "sweden", To: "norway", Label: "CONNECT"},
		fired(d.States[1], time.Second),
		{At: time.Second, Kind: msc.Indication, From: "norway", Label: "connected"},
		{At: 2 * time.Second, Kind: msc.Link, From: "norway", To: "finland", Label: "link down"},
		{At: 2 * time.Second, Kind: msc.Lost, From: "finland", To: "norway", Label: "SETUP"},
		{At: 6 * time.Second, Kind: msc.Timeout, From: "finland", Label: "T1"},
		{At: 6 * time.Second, Kind: msc.Fault, Label: "a timeslot is still in use"},
	}}
}

// Markup is text that means something else in each of the output formats.
const Markup = "</script><img src=x onerror=alert(1)> \"&amp; | *a* `b` [c](d) \\N; --> \x1b\n"

// Marked returns a table with [Markup] in every name and reason.
func Marked() *fsm.Description {
	in, out, timer := fsm.PDU("in"+Markup), fsm.Primitive("out"+Markup), fsm.Timer("timer"+Markup, time.Second)
	task := fsm.NewTask(Markup, func(*none, none) {})
	return fsm.MustDefine(fsm.Spec[none, none]{Name: "../" + Markup, Title: Markup, Sheets: []fsm.Sheet[none, none]{
		fsm.In("a"+Markup,
			on(in).If(question(Markup)).Do(task).Send(out).Start(timer).To("b"+Markup).Per(Markup).Amended(Markup),
			on(in).Ignore(Markup)),
		fsm.In("b"+Markup, on(in).Unexpected(Markup), on(timer).Stop().Added(Markup)),
	}}).Description()
}
