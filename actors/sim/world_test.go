package sim

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestTimersFireOnTimeAndInOrderUnlessStopped(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		type firing struct {
			at    time.Duration
			timer int
		}
		w := NewWorld(rapid.Uint64().Draw(t, "seed"))
		var got, want []firing
		var stops []func() bool
		for i, ms := range rapid.SliceOf(rapid.IntRange(-2, 20)).Draw(t, "delays") {
			d := time.Duration(ms) * time.Millisecond
			stop := w.Clock().AfterFunc(d, func() { got = append(got, firing{w.Clock().Now().Sub(epoch), i}) })
			stops = append(stops, stop)
			if rapid.Bool().Draw(t, "stopped") {
				require.True(t, stop())
			} else {
				want = append(want, firing{max(d, 0), i})
			}
		}
		require.Empty(t, got, "a timer fired within AfterFunc")
		w.Run(20 * time.Millisecond)
		slices.SortStableFunc(want, func(a, b firing) int { return int(a.at - b.at) })
		require.Equal(t, want, got)
		require.Equal(t, 20*time.Millisecond, w.Elapsed())
		for _, stop := range stops {
			require.False(t, stop())
		}
	})
}

func TestTheSeedChoosesAmongRunnableWork(t *testing.T) {
	order := func(seed uint64) (ran string) {
		w := NewWorld(seed)
		w.Scheduler().Schedule(func() { ran += "actor " })
		w.Scheduler().Go(func() { ran += "application " })
		w.Clock().AfterFunc(0, func() { ran += "timer " })
		w.Run(0)
		return ran
	}
	seen := map[string]bool{}
	for seed := range uint64(100) {
		first := order(seed)
		require.Equal(t, first, order(seed))
		seen[first] = true
	}
	require.Len(t, seen, 6, "every order of three")
}

func TestAwaitRunsTheWorld(t *testing.T) {
	w, done := NewWorld(0), make(chan struct{})
	w.Clock().AfterFunc(3*time.Second, func() { close(done) })
	require.NoError(t, w.Scheduler().Await(t.Context(), done))
	require.Equal(t, 3*time.Second, w.Elapsed())

	require.ErrorContains(t, w.Scheduler().Await(t.Context(), nil), "not done after 1m0s")

	ctx, cancel := context.WithCancel(t.Context())
	before := w.Elapsed()
	w.Clock().AfterFunc(time.Second, cancel)
	require.ErrorIs(t, w.Scheduler().Await(ctx, nil), context.Canceled)
	require.Equal(t, before+time.Second, w.Elapsed())
}

func TestALivelockStopsTheWorld(t *testing.T) {
	w := NewWorld(0)
	var again func()
	again = func() { w.Scheduler().Schedule(again) }
	again()
	w.Run(time.Second)
	require.ErrorContains(t, w.Close(), "livelock")
}

func TestWorldJoinsAndClosesEngines(t *testing.T) {
	w := NewWorld(0)
	var engines []*actors.Engine
	for i := range 2 {
		e, err := w.Add(actors.Config{MNI: models.MustParseMNI(fmt.Sprint(240+i, "-1"))})
		require.NoError(t, err)
		engines = append(engines, e)
	}
	_, err := w.Add(actors.Config{MNI: engines[0].MNI()})
	require.ErrorIs(t, err, actors.ErrInvalid)
	_, err = w.Join(engines[0], engines[0], transport.E1Options{})
	require.ErrorIs(t, err, actors.ErrInvalid)

	_, err = w.Join(engines[0], engines[1], transport.E1Options{})
	require.NoError(t, err)
	require.False(t, w.LinksUp())
	require.True(t, w.RunUntil(time.Second, w.LinksUp))
	require.Positive(t, engines[0].Status().Actors)
	require.NoError(t, w.Close())
	require.Zero(t, engines[0].Status().Actors)
	require.Empty(t, w.clock.timers)
}
