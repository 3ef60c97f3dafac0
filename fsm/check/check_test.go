package check_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/msc"
)

func run(t *testing.T, m *check.Model) *check.Result { return m.Run(t.Context(), check.Options{}) }

func violations(r *check.Result) (all []string) {
	for _, v := range r.Violations {
		all = append(all, fmt.Sprintf("%d: %s", v.Steps, v))
	}
	return all
}

func row(t *testing.T, table *fsm.Table[none, none], name string) *fsm.Row {
	rows := table.Description().Rows
	i := slices.IndexFunc(rows, func(r *fsm.Row) bool { return r.String() == name })
	require.NotEqual(t, -1, i, name)
	return rows[i]
}

// eventLines returns a chart's events, one to a line, without its transitions.
func eventLines(c msc.Chart) (lines []string) {
	verbs := map[msc.Kind]string{
		msc.Message: "->", msc.Lost: "-x", msc.Action: "does", msc.Indication: "hears", msc.Timeout: "times out", msc.Link: "~", msc.Fault: "!",
	}
	for _, e := range c.Events {
		if e.Kind != msc.Transition {
			lines = append(lines, fmt.Sprintf("%s %s %s: %s (%s)", e.From, verbs[e.Kind], e.To, e.Label, e.Detail))
		}
	}
	return lines
}

func TestInputWithoutAnAnswer(t *testing.T) {
	r := run(t, call(caller, callee.Without(row(t, callee, "callee: RINGING, SETUP")), 0))
	require.Equal(t, []string{"4: no answer: callee: RINGING, SETUP"}, violations(r))
	assert.Equal(t, check.Violated, r.Verdict())
	assert.False(t, r.Complete)
	require.ErrorContains(t, r.Err(), "◷ T1")

	v := r.Violations[0]
	assert.Equal(t, fsm.Transition{Machine: "callee", State: "RINGING", Input: setup}, v.Transition)
	assert.Equal(t, []string{"caller", "callee"}, v.Chart.Lifelines)
	assert.Equal(t, []string{
		"caller does : Dial ()",
		"caller -> callee: SETUP ()",
		"callee hears : Alert ()",
		"caller times out : T1 ()",
		"caller -> callee: SETUP ()",
		"callee ! : no answer: callee: RINGING, SETUP ()",
	}, eventLines(v.Chart))
	assert.Equal(t, row(t, caller, "caller: IDLE, Dial"), v.Chart.Events[1].Transition.Row)
	assert.Equal(t, "caller", v.Chart.Events[1].Actor)
}

func TestUnexpectedInput(t *testing.T) {
	m, p := alone(caller)
	p.Inputs(func(_ *party, app *check.Application[none]) { app.Must(connect, none{}) })
	m.End(func(*check.State) bool { return true })
	assert.Equal(t, []string{"1: no answer: caller: IDLE, CONNECT is unexpected: nothing was sent"}, violations(run(t, m)))
}

// alone returns a model of one table, whose outputs go to its application.
func alone(table *fsm.Table[none, none]) (*check.Model, *check.Process[party, none]) {
	m := check.New("alone")
	p := check.NewProcess(m, "p", new(table.New(none{})))
	return m, p.Route(func(*party, fsm.Message[none]) check.Route { return check.ToApplication() })
}

// dialling returns a model of a caller that dials, and is never answered.
func dialling() (*check.Model, *check.Process[party, none]) {
	m, p := alone(caller)
	return m, p.Inputs(func(self *party, app *check.Application[none]) {
		if self.State() == "IDLE" {
			app.Must(dial, none{})
		}
	})
}

func in(p *check.Process[party, none], state fsm.State) check.Predicate {
	return func(s *check.State) bool { return p.In(s).State() == state }
}

func TestDeadlock(t *testing.T) {
	t.Run("a timer that changes nothing is no progress", func(t *testing.T) {
		m, _ := dialling()
		assert.Equal(t, []string{"1: deadlock: p in CALLING"}, violations(run(t, m)))
	})
	t.Run("an optional input is no progress", func(t *testing.T) {
		m, p := alone(caller)
		p.Inputs(func(_ *party, app *check.Application[none]) { app.May(dial, none{}) })
		assert.Equal(t, []string{"0: deadlock: p in IDLE"}, violations(run(t, m)))
	})
	t.Run("nor is a required one without budget", func(t *testing.T) {
		m, p := alone(caller)
		calls := m.Budget("calls", 0)
		p.Inputs(func(_ *party, app *check.Application[none]) { app.Must(dial, none{}, calls) })
		assert.Equal(t, []string{"0: deadlock: p in IDLE"}, violations(run(t, m)))
	})
	t.Run("nor a timer that never expires", func(t *testing.T) {
		m := call(caller, callee, 1)
		m.Timers(t1).Never()
		r := run(t, m)
		assert.Equal(t, []string{"2: deadlock: caller in CALLING, callee in IDLE"}, violations(r))
		assert.Contains(t, eventLines(r.Violations[0].Chart), "caller -x callee: SETUP ()")
		assert.Contains(t, r.Bounds, "T1: no expiry")
	})
}

func TestTimerLeftBehind(t *testing.T) {
	m, p := dialling()
	m.End(in(p, "CALLING"))
	m.Always("T1 runs while calling", func(s *check.State) bool { return p.Runs(s, t1) == in(p, "CALLING")(s) })
	assert.Equal(t, []string{"1: left behind: T1 still runs at the end, with p in CALLING"}, violations(run(t, m)))

	check.NewProcess(m, "other", new(caller.New(none{}))).Timers(t1).MayRunAtEnd()
	assert.Equal(t, check.Violated, run(t, m).Verdict(), "a rule for one process leaves the others alone")

	p.Timers(t1).MayRunAtEnd()
	assert.NoError(t, run(t, m).Err())
}

func TestEveryOutputNeedsARoute(t *testing.T) {
	for want, route := range map[string]check.Route{
		"1: misrouted: p sends SETUP: the model has no route for it": check.All(check.ToApplication(), check.Route{}),
		"1: misrouted: p sends SETUP: the line is barred":            check.Forbidden("the line is barred"),
		"": check.Discard("no line"),
	} {
		m, p := dialling()
		m.End(in(p, "CALLING"))
		m.Timers().MayRunAtEnd()
		p.Route(func(*party, fsm.Message[none]) check.Route { return route })
		r := run(t, m)
		if want == "" {
			require.NoError(t, r.Err())
		} else {
			assert.Equal(t, []string{want}, violations(r))
		}
	}
}

func TestPanicIsAViolation(t *testing.T) {
	count := fsm.NewTask("count", func(v *int, _ none) { *v += []int{1, 1}[*v] })
	table := fsm.MustDefine(fsm.Spec[int, none]{Name: "counter", Sheets: []fsm.Sheet[int, none]{
		fsm.In("COUNTING", fsm.On[int, none](dial).Do(count).Per("1")),
	}})
	m := check.New("panic")
	p := check.NewProcess(m, "p", new(table.New(0)))
	p.Inputs(func(_ *fsm.Instance[int, none], app *check.Application[none]) { app.Must(dial, none{}) })
	r := m.Run(t.Context(), check.Options{KeepGoing: true})
	require.Equal(t, []string{"3: panic: p in COUNTING, on Dial: runtime error: index out of range [2] with length 2"}, violations(r))
	assert.Len(t, eventLines(r.Violations[0].Chart), 4)
}

// gauge is a machine with data of its own: it keeps the sum of its inputs.
type gauge struct{ sum int }

func (g *gauge) Fire(in fsm.Message[int], _ fsm.Sink[int]) { g.sum += in.Data }
func (*gauge) Status() []fsm.Status                        { return nil }

// metered is a caller whose every SETUP adds 5 to a gauge, and which repeats it so many times.
func metered(repetitions, capacity int) (*check.Model, *check.Process[gauge, int], *check.Channel[int]) {
	m, p := dialling()
	g := check.NewProcess(m, "gauge", &gauge{}).Detail(func(in fsm.Message[int]) string { return fmt.Sprint(in.Data, " units") })
	line := g.Channel("line", capacity)
	budget := m.Budget("repetitions", repetitions)
	m.Timers().Never().MayRunAtEnd()
	p.Route(func(_ *party, out fsm.Message[none]) check.Route { return line.Send(out.Signal, 5) })
	p.Inputs(func(self *party, app *check.Application[none]) {
		if self.State() == "CALLING" {
			app.Must(t1, none{}, budget)
		}
	})
	m.End(func(s *check.State) bool { return budget.Left(s) == 0 })
	return m, g, line
}

func TestPropertiesSeeValuesAndChannels(t *testing.T) {
	m, g, line := metered(2, 3)
	m.Always("at most 15", func(s *check.State) bool { return g.In(s).sum+5*line.Len(s) <= 15 })
	m.Sometimes("full", func(s *check.State) bool {
		return slices.Equal(line.In(s), slices.Repeat([]fsm.Message[int]{{Signal: setup, Data: 5}}, 3))
	})
	m.Eventually("all is counted", func(s *check.State) bool { return s.Quiet() && g.In(s).sum == 15 })
	r := run(t, m)
	require.NoError(t, r.Err())
	assert.Contains(t, r.String(), "holds     eventually: all is counted")

	m.Sometimes("20", func(s *check.State) bool { return g.In(s).sum == 20 })
	assert.Equal(t, []string{"0: never: 20"}, violations(run(t, m)))

	m.Always("nothing follows a message that was counted", func(s *check.State) bool { return g.In(s).sum == 0 || s.Quiet() })
	assert.Equal(t, []string{
		"p does : Dial ()",
		"p -> gauge: SETUP (5 units)",
		"p does : T1 ()",
		"p -x gauge: SETUP (5 units; still on its way)",
		" ! : not always: nothing follows a message that was counted ()",
	}, eventLines(run(t, m).Violations[0].Chart))
}

func TestOverflowIsIncompleteAndBackPressureIsABound(t *testing.T) {
	m, _, line := metered(2, 2)
	m.Sometimes("unknown", func(*check.State) bool { return false })
	r := run(t, m)
	assert.Equal(t, check.Incomplete, r.Verdict(), "a part of the states cannot refute Sometimes")
	require.Len(t, r.Limits, 1)
	assert.Contains(t, eventLines(r.Limits[0].Chart), "gauge ! : line overflows its capacity of 2 ()")
	require.ErrorContains(t, r.Err(), "limit     line overflows")

	line.BackPressure()
	r = run(t, m)
	assert.True(t, r.Complete)
	assert.Contains(t, r.Bounds, "line: capacity 2, senders wait for room")
}

func TestFault(t *testing.T) {
	m, g, line := metered(1, 2)
	m.Initially(line.Send(alert, 1))
	m.Fault("the line is cut", m.Budget("cuts", 1)).If(func(s *check.State) bool { return line.Len(s) == 2 }).
		Empties(line).Queues(line.Send(alert, 100)).Closes(line)
	line.BackPressure()
	m.Always("a cut line carries only the news", func(s *check.State) bool { return g.In(s).sum <= 106 })
	require.NoError(t, run(t, m).Err())

	m.Always("no cut", func(s *check.State) bool { return g.In(s).sum < 100 })
	assert.Equal(t, []string{
		"p does : Dial ()",
		"gauge does : the line is cut ()",
		"gauge hears : Alert (1 units; lost)",
		"p -x gauge: SETUP (5 units)",
		"gauge hears : Alert (100 units)",
		" ! : not always: no cut ()",
	}, eventLines(run(t, m).Violations[0].Chart))
}

func TestAFaultIsNoWayOut(t *testing.T) {
	m, p := dialling()
	news := p.Channel("news", 1)
	line := check.NewProcess(m, "sink", &gauge{}).Channel("line", 1)
	p.Route(func(*party, fsm.Message[none]) check.Route { return line.Send(setup, 0) })
	m.Timers().WhenQuiet()
	m.Fault("a stray CONNECT", m.Budget("faults", 1)).If(in(p, "CALLING")).Empties(line).Queues(news.Send(connect, none{}))
	m.End(in(p, fsm.Stopped))
	r := run(t, m)
	assert.Equal(t, []string{"1: no way out: p in CALLING, sink with no machine"}, violations(r))

	m.Always("calling", func(s *check.State) bool { return news.Len(s) == 0 })
	assert.Contains(t, eventLines(run(t, m).Violations[0].Chart), "p ~ sink: a stray CONNECT ()")
}

// repeating is a caller and a callee over a forward channel that may lose every message.
func repeating() (m *check.Model, a, b *check.Process[party, none]) {
	m, a = dialling()
	b = check.NewProcess(m, "callee", new(callee.New(none{})))
	a.SendsOn(b.Channel("forward", 1).Lossy())
	b.SendsOn(a.Channel("backward", 1))
	m.Timers().Spend(m.Budget("early expiries", 0))
	return m, a, b
}

func TestFairness(t *testing.T) {
	m, a, b := repeating()
	m.Eventually("it rings", in(b, "RINGING"))
	m.LeadsTo("a call rings", in(a, "CALLING"), in(b, "RINGING"))
	require.NoError(t, run(t, m).Err(), "a spent timer still repeats SETUP, and not every copy is lost")

	m, a, b = repeating()
	b.Inputs(func(self *party, app *check.Application[none]) {
		if self.State() == "RINGING" {
			app.May(answer, none{})
		}
	})
	m.End(in(a, fsm.Stopped))
	m.LeadsTo("ringing ends", in(b, "RINGING"), in(a, fsm.Stopped))
	assert.Equal(t, []string{
		"p does : Dial ()",
		"p -> callee: SETUP ()",
		"callee hears : Alert ()",
		" ! : what follows repeats for ever ()",
		"p times out : T1 ()",
		"p -> callee: SETUP ()",
		" ! : not in every run: ringing ends ()",
	}, eventLines(run(t, m).Violations[0].Chart), "nothing makes the callee answer")
}

func TestARunMayStopAtAnEnd(t *testing.T) {
	m := call(caller, callee, 0)
	m.Eventually("the impossible", func(*check.State) bool { return false })
	assert.Contains(t, eventLines(run(t, m).Violations[0].Chart), " ! : not eventually: the impossible (the run may stop here)")
}

func TestKeepGoingCollectsEachDistinctViolation(t *testing.T) {
	deaf := callee.Without(row(t, callee, "callee: RINGING, SETUP"))
	r := call(caller.Without(row(t, caller, "caller: CALLING, T1")), deaf, 1).Run(t.Context(), check.Options{KeepGoing: true})
	assert.True(t, r.Complete)
	assert.Equal(t, []string{
		"3: no answer: caller: CALLING, T1",
		"3: deadlock: caller in CALLING, callee in IDLE",
		"5: deadlock: caller in CALLING, callee in stop",
	}, violations(r))
}

// endless returns a model of so many gauges, which grow without end.
func endless(gauges int) *check.Model {
	m := check.New("endless")
	for i := range gauges {
		check.NewProcess(m, fmt.Sprint(i), &gauge{}).Inputs(func(_ *gauge, app *check.Application[int]) { app.Must(dial, 1) })
	}
	m.End(func(*check.State) bool { return false })
	m.Eventually("unknown", func(*check.State) bool { return false })
	return m
}

func TestLimitsNeverHoldAndInventNoViolation(t *testing.T) {
	r := endless(2).Run(t.Context(), check.Options{MaxStates: 1000})
	assert.Equal(t, check.Incomplete, r.Verdict())
	assert.Equal(t, 1000, r.States)
	require.ErrorContains(t, r.Err(), "the limit of 1,000 states was reached")

	require.NoError(t, call(caller, callee, 0).Run(t.Context(), check.Options{MaxStates: 8}).Err())
	assert.Equal(t, check.Incomplete, call(caller, callee, 0).Run(t.Context(), check.Options{MaxStates: 7}).Verdict())

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last check.Progress
	r = endless(2).Run(ctx, check.Options{Progress: func(p check.Progress) { last = p; cancel() }})
	assert.Equal(t, check.Incomplete, r.Verdict())
	require.ErrorContains(t, r.Err(), "interrupted")
	assert.Greater(t, r.States, last.States)
	assert.Positive(t, last.Depth)
}

func TestStatesWiderThanAWord(t *testing.T) {
	const gauges = 150
	m := check.New("wide")
	turns := m.Budget("turns", 2)
	for i := range gauges {
		check.NewProcess(m, fmt.Sprint(i), &gauge{}).Inputs(func(_ *gauge, app *check.Application[int]) { app.May(dial, 1, turns) })
	}
	m.End(func(*check.State) bool { return true })
	r := run(t, m)
	require.NoError(t, r.Err())
	assert.Equal(t, (gauges+2)*(gauges+1)/2, r.States, "the ways to share out at most two turns")
}

func TestCoverageMergesAcrossModels(t *testing.T) {
	patient := call(caller, callee, 0)
	patient.Covers(caller.Description(), callee.Description())
	patient.Timers().Never()
	var all check.Coverage
	all.Merge(run(t, patient).Coverage)
	assert.Equal(t, []*fsm.Row{row(t, caller, "caller: CALLING, T1"), row(t, callee, "callee: RINGING, SETUP")}, all.Unfired())

	m, _ := dialling()
	m.Covers(caller.Description())
	all.Merge(run(t, m).Coverage)
	assert.Equal(t, []*fsm.Row{row(t, callee, "callee: RINGING, SETUP")}, all.Unfired())
	assert.Empty(t, all.Unfired(caller.Description()))
}

func TestMutate(t *testing.T) {
	mutations := check.Mutations(caller.Description())
	build := func(losses int) func(check.Mutation) []*check.Model {
		return func(mutation check.Mutation) []*check.Model {
			m := call(check.Apply(mutation, caller), callee, losses)
			m.Timers().Never()
			return []*check.Model{m}
		}
	}
	mutants, err := check.Mutate(t.Context(), mutations, build(0))
	require.NoError(t, err)
	assert.Equal(t, "remove caller: IDLE, Dial: caught: call: deadlock: caller in IDLE, callee in IDLE", mutants[0].String())
	unreached := check.Mutants{{Mutation: mutations[4], Fate: check.Unreached}, {Mutation: mutations[5], Fate: check.Unreached}}
	assert.Equal(t, unreached, mutants.Survivors())

	_, err = check.Mutate(t.Context(), mutations, build(1))
	require.ErrorContains(t, err, "before any mutation: call: violated")
}
