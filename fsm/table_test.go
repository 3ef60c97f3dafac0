package fsm_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
)

// The tables of these tests have a number for their variables and for their data.
type (
	rule     = fsm.Rule[int, int]
	sheet    = fsm.Sheet[int, int]
	instance = fsm.Instance[int, int]
)

var (
	on        = fsm.On[int, int]
	otherwise = fsm.Otherwise[int, int]

	a, b, c = fsm.PDU("a"), fsm.PDU("b"), fsm.Primitive("c")
	t1, t2  = fsm.Timer("T1", time.Second), fsm.Timer("T2", time.Minute)

	odd  = fsm.When("odd", func(_ *int, in int) bool { return in%2 == 1 })
	big  = fsm.When("big", func(_ *int, in int) bool { return in > 9 })
	sign = fsm.Ask("sign", func(_ *int, in int) string {
		switch {
		case in < 0:
			return "negative"
		case in > 0:
			return "positive"
		}
		return "zero"
	}, "negative", "zero", "positive")

	add = fsm.NewTask("add", func(v *int, in int) { *v += in })
	sum = fsm.One("sum", func(v *int, _ int) int { return *v })
)

func spec(sheets ...sheet) fsm.Spec[int, int] { return fsm.Spec[int, int]{Name: "m", Sheets: sheets} }

func only(rules ...rule) []sheet { return []sheet{fsm.In("S", rules...)} }

func TestDefineRefuses(t *testing.T) {
	timers := make([]*fsm.Signal, 17)
	for i := range timers {
		timers[i] = fsm.Timer(fmt.Sprint("T", i), time.Second)
	}
	coin := fsm.Ask("coin", func(*int, int) string { return "heads" }, "heads", "tails")
	const (
		notAnAnswer = "m: S, a: a condition is not an answer of its question"
		addARow     = ": no answer: add a row, a save, or an ignore with its reason"
		shadowed    = ": the row is shadowed: those before it match whenever it does"
		fallback    = "m: S, a [otherwise]: Otherwise takes no condition, and ends in Ignore or Unexpected"
	)
	for name, test := range map[string]struct {
		sheets []sheet
		want   string
	}{
		"no rows":                {nil, "m: the table has no rows"},
		"no input":               {only(on().Per("1")), "m: S: a rule has no input"},
		"nil input":              {only(on(nil).Per("1")), "m: S: a rule has no input"},
		"no source":              {only(on(a)), "m: S, a: cite the row's clause with Per, or say with Added why the standard lacks it"},
		"no reason":              {only(on(a).Ignore("")), "m: S, a: give the reason for dropping the input"},
		"zero condition":         {only(on(a).If(fsm.Condition[int, int]{}).Per("1")), notAnAnswer},
		"undeclared answer":      {only(on(a).If(sign("huge")).Per("1")), notAnAnswer},
		"Not of three answers":   {only(on(a).If(fsm.Not(sign("zero"))).Per("1")), notAnAnswer},
		"Not of an undeclared":   {only(on(a).If(fsm.Not(coin("edge"))).Per("1")), notAnAnswer},
		"Not of a zero":          {only(on(a).If(fsm.Not(fsm.Condition[int, int]{})).Per("1")), notAnAnswer},
		"nil output":             {only(on(a).Send(nil).Per("1")), "m: S, a: a step has no signal"},
		"sending a timer":        {only(on(a).Send(t1).Per("1")), "m: S, a: T1 is a timer, and cannot be sent"},
		"starting a PDU":         {only(on(a).Start(b).Per("1")), "m: S, a: b is not a timer"},
		"cancelling a primitive": {only(on(a).Cancel(c).Per("1")), "m: S, a: c is not a timer"},
		"With first":             {only(on(a).With(sum).Per("1")), "m: S, a: With must follow Send"},
		"With twice":             {only(on(a).Send(b).With(sum).With(sum).Per("1")), "m: S, a: With must follow Send"},
		"save with steps":        {only(on(a).Send(b).Save().Per("1")), `m: S, a: a row whose answer is "save" has no steps and no next state`},
		"ignore that moves":      {only(on(a).Stop().Ignore("late")), `m: S, a: a row whose answer is "ignore" has no steps and no next state`},
		"saving an expiry": {
			only(on(a).Start(t1).Per("1"), on(t1).Save().Per("1")),
			"m: S, T1: an expiry cannot be saved, as Cancel would not withdraw it: start the timer again",
		},
		"fallback that consumes":    {only(otherwise(a).Per("1")), fallback},
		"fallback with a condition": {only(otherwise(a).If(odd).Ignore("late")), fallback},
		"too many timers":           {only(on(a).Start(timers...).Per("1")), "m: 17 timers, and a table may have 16: split the machine"},
		"unknown next state":        {only(on(a).To("X").Per("1")), "m: S, a: its next state X has no rows"},
		"unreachable state": {
			[]sheet{fsm.InEach([]fsm.State{"S", "X"}, on(a).Per("1"))},
			"m: state X is unreachable: no row leads to it from S",
		},
		"contradiction": {
			only(on(a).If(odd, fsm.Not(odd)).Per("1"), on(a).Per("1")),
			"m: S, a [odd; not odd]: its conditions contradict each other",
		},
		"shadowed by one row": {only(on(a).Per("1"), on(a).If(odd).Per("1")), "m: S, a [odd]" + shadowed},
		"shadowed by two": {
			only(on(a).If(odd).Per("1"), on(a).If(fsm.Not(odd)).Per("1"), on(a).If(big).Per("1")), "m: S, a [big]" + shadowed,
		},
		"timer never started": {only(on(t1).Per("1")), "m: S, T1: the row is unreachable: the timer never runs in this state"},
		"timer cancelled": {
			[]sheet{fsm.In("S", on(a).Start(t1).Cancel(t1).To("X").Per("1")), fsm.In("X", on(a, t1).Per("1"))},
			"m: X, T1: the row is unreachable: the timer never runs in this state",
		},
		"input unanswered":  {[]sheet{fsm.In("S", on(a, b).To("X").Per("1")), fsm.In("X", on(a).Per("1"))}, "m: X, b" + addARow},
		"expiry unanswered": {only(on(a).Start(t1).Per("1")), "m: S, T1" + addARow},
		"answer left out":   {only(on(a).If(sign("zero")).Per("1"), on(a).If(sign("negative")).Per("1")), "m: S, a [positive]" + addARow},
		"corner left out":   {only(on(a).If(odd).Per("1"), on(a).If(big).Per("1")), "m: S, a [not odd; not big]" + addARow},
		"every fault is named": {
			only(on(a).To("X").Per("1"), on(b).If(odd).Per("1")),
			"m: S, a: its next state X has no rows\nm: S, b [not odd]" + addARow,
		},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := fsm.Define(spec(test.sheets...))
			require.EqualError(t, err, test.want)
			assert.PanicsWithError(t, test.want, func() { fsm.MustDefine(spec(test.sheets...)) })
		})
	}
}

func TestDescription(t *testing.T) {
	table := fsm.MustDefine(spec(
		fsm.In("S", on(a).If(odd, sign("positive")).Do(add).Send(b).With(sum).Start(t1).Send(c).To("X").Per("1").Amended("it adds")),
		fsm.In("X", on(a).Stop().Added("it must end"), on(t1).Per("2")),
		fsm.InEach([]fsm.State{"S", "X"}, otherwise(a).Ignore("late")),
	))
	d := table.Description()
	assert.Equal(t, fsm.State("S"), d.Initial)
	assert.Equal(t, []fsm.State{"S", "X"}, d.States)
	assert.Equal(t, []*fsm.Signal{a, t1}, d.Inputs)
	assert.Equal(t, "[m: S, a [odd; positive] m: X, a m: X, T1 m: S, a [otherwise]]", fmt.Sprint(d.Rows),
		"a fallback with nothing left to answer makes no row")
	assert.Equal(t, &fsm.Row{
		Machine: "m", State: "S", Input: a, Next: "X", Source: "1", Amended: "it adds",
		Conditions: []fsm.Outcome{{Question: "odd", Answer: fsm.Yes}, {Question: "sign", Answer: "positive"}},
		Steps: []fsm.Step{
			{Action: fsm.ActionTask, Text: "add"}, {Action: fsm.ActionSend, Signal: b, Text: "sum"},
			{Action: fsm.ActionStart, Signal: t1}, {Action: fsm.ActionSend, Signal: c},
		},
	}, d.Rows[0])
	assert.Equal(t, []*fsm.Signal{b, c}, d.Rows[0].Outputs())
	assert.True(t, table.Takes(a))
	assert.False(t, table.Takes(b))
}

func TestRulesBuiltFromOneStemAreIndependent(t *testing.T) {
	stem := on(a).Do(add, add, add).Per("1")
	rows := fsm.MustDefine(spec(fsm.In("S", stem.If(odd).Send(b), stem.Send(c)))).Description().Rows
	assert.Equal(t, []*fsm.Signal{b}, rows[0].Outputs())
	assert.Equal(t, []*fsm.Signal{c}, rows[1].Outputs())
}
