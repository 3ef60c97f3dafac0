package fsm_test

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
)

// recorder is a sink that keeps a line for each thing that a machine does.
type recorder []string

func (d *recorder) note(format string, args ...any) { *d = append(*d, fmt.Sprintf(format, args...)) }

func (d *recorder) Send(out fsm.Message[int])                 { d.note("send %s %d", out.Signal, out.Data) }
func (d *recorder) StartTimer(t *fsm.Signal, _ time.Duration) { d.note("start %s", t) }
func (d *recorder) CancelTimer(t *fsm.Signal)                 { d.note("cancel %s", t) }

func (d *recorder) Fired(t fsm.Transition) {
	if t.IsError() {
		d.note("error: %s", t)
	} else {
		d.note("%s", t)
	}
}

func fire(m *instance, signal *fsm.Signal, data int) []string {
	var d recorder
	m.Fire(fsm.Message[int]{Signal: signal, Data: data}, &d)
	return d
}

func start(sheets ...sheet) *instance { return new(fsm.MustDefine(spec(sheets...)).New(0)) }

func TestTheFirstMatchingRowFires(t *testing.T) {
	m := start(fsm.In("S",
		on(a).If(odd, big).Per("1"),
		on(a).If(odd).Ignore("small"),
		on(a).If(sign("zero")).Per("1"),
		otherwise(a).Unexpected("even"),
	))
	assert.Equal(t, []string{"m: S, a [odd; big] -> S"}, fire(m, a, 11))
	assert.Equal(t, []string{"m: S, a [odd]: ignore (small)"}, fire(m, a, 1))
	assert.Equal(t, []string{"m: S, a [zero] -> S"}, fire(m, a, 0))
	assert.Equal(t, []string{"error: m: S, a [otherwise]: unexpected (even)"}, fire(m, a, 12))
	assert.Equal(t, []string{"error: m: S, b: no answer"}, fire(m, b, 0))
}

func TestAnUndeclaredAnswerIsAProtocolError(t *testing.T) {
	coin := fsm.Ask("coin", func(*int, int) string { return "edge" }, "heads", "tails")
	m := start(fsm.In("S", on(a).If(coin("heads")).Stop().Per("1"), on(a).If(coin("tails")).Stop().Per("1")))
	assert.Equal(t, []string{"error: m: S, a: no answer"}, fire(m, a, 0))
	assert.Equal(t, []fsm.Status{{Machine: "m", State: "S"}}, m.Status())
}

func TestStepsAreTakenFromLeftToRight(t *testing.T) {
	countdown := fsm.Each("countdown", func(v *int, _ int, send func(int)) {
		for i := *v; i > 0; i-- {
			send(i)
		}
	})
	m := start(fsm.In("S", on(a).Send(b).With(sum).Send(c).With(countdown).Do(add).Send(b, c).With(countdown).Per("1")))
	assert.Equal(t, []string{"m: S, a -> S", "send b 0", "send b 2", "send c 2", "send c 1"}, fire(m, a, 2))
	assert.Equal(t, 2, m.Vars)
}

func TestTimers(t *testing.T) {
	m := start(fsm.In("S", on(a).Start(t1, t2).Per("1"), on(b).Cancel(t1).Per("1"), on(c).Stop().Per("1"), on(t1, t2).Per("1")))
	assert.Equal(t, []string{"m: S, b -> S"}, fire(m, b, 0), "a timer that does not run is not cancelled")
	assert.Equal(t, []string{"m: S, a -> S", "start T1", "start T2"}, fire(m, a, 0))
	assert.Equal(t, []string{"m: S, b -> S", "cancel T1"}, fire(m, b, 0))

	fire(m, a, 0)
	fire(m, t1, 0)
	assert.Equal(t, []string{"m: S, c -> stop", "cancel T2"}, fire(m, c, 0), "stopping cancels what still runs")
	assert.Empty(t, fire(m, a, 0), "a stopped machine drops its input")
}

// durationSink is a sink that keeps the time of the last timer started.
type durationSink struct {
	recorder
	time time.Duration
}

func (s *durationSink) StartTimer(_ *fsm.Signal, d time.Duration) { s.time = d }

func TestDurationsFollowTheVariables(t *testing.T) {
	s := spec(fsm.In("S", on(a).Start(t1).Per("1"), on(t1).Per("1")))
	s.Durations = map[*fsm.Signal]func(*int) time.Duration{t1: func(v *int) time.Duration { return time.Duration(*v) * time.Hour }}
	for vars, want := range map[int]time.Duration{0: time.Second, 3: 3 * time.Hour} {
		var out durationSink
		new(fsm.MustDefine(s).New(vars)).Fire(fsm.Message[int]{Signal: a}, &out)
		assert.Equal(t, want, out.time)
	}
}

func saving() *instance {
	return start(
		fsm.In("S", on(a, b).Save().Per("1"), on(c).If(odd).Stop().Per("1"), on(c).To("X").Per("1")),
		fsm.In("X", on(a).Save().Per("1"), on(b).To("Y").Per("1"), on(c).Per("1")),
		fsm.In("Y", on(a).Send(b).Per("1"), on(b, c).Per("1")),
	)
}

func TestSavedInputsAreRetriedOldestFirst(t *testing.T) {
	m := saving()
	fire(m, a, 1)
	fire(m, b, 0)
	fire(m, a, 2)
	assert.Equal(t, []string{
		"m: S, c -> X",
		"m: X, a: save", "m: X, b -> Y",
		"m: Y, a -> Y", "send b 1", "m: Y, a -> Y", "send b 2",
	}, fire(m, c, 0))
	assert.Empty(t, m.Saved())
}

func TestAStoppedInstanceKeepsWhatItSaved(t *testing.T) {
	m := saving()
	fire(m, a, 7)
	fire(m, c, 1)
	assert.Equal(t, fsm.Stopped, m.State())
	assert.Equal(t, []fsm.Message[int]{{Signal: a, Data: 7}}, m.Saved())
}

func TestAnInstanceIsAValue(t *testing.T) {
	m := saving()
	fork := *m
	seen := map[instance]bool{fork: true}
	fire(m, a, 1)
	assert.False(t, seen[*m])
	assert.Empty(t, fork.Saved())

	fire(&fork, a, 1)
	seen[fork] = true
	assert.True(t, seen[*m], "the same inputs lead to an equal value")

	var zero instance
	assert.Equal(t, fsm.Stopped, zero.State())
	assert.Empty(t, zero.Status())
	assert.Empty(t, fire(&zero, a, 0))
}

func TestInstancesShareATableAcrossGoroutines(t *testing.T) {
	table := fsm.MustDefine(spec(fsm.In("S", on(a).Do(add).To("X").Per("1")), fsm.In("X", on(a).To("S").Per("1"))))
	var all sync.WaitGroup
	for i := range 8 {
		all.Go(func() {
			m := table.New(0)
			for range 1001 {
				fire(&m, a, i)
			}
			assert.Equal(t, 501*i, m.Vars)
			assert.Equal(t, fsm.State("X"), m.State())
		})
	}
	all.Wait()
}

func TestVariants(t *testing.T) {
	table := fsm.MustDefine(spec(
		fsm.In("S", on(a).Start(t1, t2).To("X").Per("1"), on(b).Ignore("early")),
		fsm.In("X", on(a).Per("2"), on(b).Per("2").Added("it is missing"), on(t1).Stop().Per("2"), on(t2).Stop().Added("it may hang")),
	))
	first := table.Description().Rows[0]
	fresh := func(table *fsm.Table[int, int]) *instance { return new(table.New(0)) }

	assert.Equal(t, []string{"error: m: S, a: no answer"}, fire(fresh(table.Without(first)), a, 0))
	assert.Equal(t, "m: S, a -> stop", fire(fresh(table.Redirect(first, fsm.Stopped)), a, 0)[0])
	assert.Same(t, table, table.Without(&fsm.Row{}))
	assert.Same(t, table, table.Redirect(&fsm.Row{}, "S"))

	drawn := table.AsDrawn()
	require.Equal(t, "[m: S, a m: X, a m: X, T1]", fmt.Sprint(drawn.Description().Rows))
	assert.Same(t, first, drawn.Description().Rows[0])
	assert.Equal(t, []string{"m: S, a -> X", "start T1"}, fire(fresh(drawn), a, 0))

	assert.Equal(t, []string{"m: S, a -> X", "start T1", "start T2"}, fire(fresh(table), a, 0), "the table itself is unchanged")
}
