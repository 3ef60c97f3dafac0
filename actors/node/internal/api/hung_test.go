package api

import (
	"context"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/models"
)

// wait lets the bubble's clock run.
func wait(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

func (r *rig) watched(patience time.Duration) {
	r.put(question{asked: &actors.Admission{}, priority: models.Emergency, patience: patience})
}

func (r *rig) answerLatest(closes finality) {
	require.NoError(r.t, r.answer(r.open[len(r.open)-1].id, "admission", closes, func(*question) error { return nil }))
}

func TestAHungApplicationIsAnsweredForAsAnAbsentOne(t *testing.T) {
	for required, want := range map[bool]string{false: "yes", true: "SwMI requested"} {
		synctest.Test(t, func(t *testing.T) {
			r := newRig(t)
			r.config.RequireApplication = required
			r.join(stream{isApplication: true})
			r.watched(callbacks.UrgentPatience)
			wait(callbacks.UrgentPatience)
			assert.Equal(t, []string{want}, r.answers)
			r.watched(callbacks.Patience)
			wait(hungPatience)
			assert.Equal(t, []string{want, want}, r.answers)
			assert.True(t, r.audience().ApplicationHung)

			r.join(stream{isApplication: true})
			assert.Equal(t, Audience{Application: true}, r.audience(), "another may take its place")
		})
	}
}

func TestAnApplicationThatAnswersIsNotHung(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t)
		r.join(stream{isApplication: true})
		r.watched(callbacks.UrgentPatience)
		r.answerLatest(interim)
		r.watched(patienceFor(callbacks.UrgencyOfRing(models.IndividualCall{Hook: true})))
		wait(time.Minute)
		assert.Empty(t, r.answers)

		r.watched(callbacks.UrgentPatience)
		for range 6 {
			wait(time.Second)
			r.watched(callbacks.Patience)
			r.answerLatest(final)
		}
		assert.False(t, r.audience().ApplicationHung)
		assert.Equal(t, []string{"yes"}, r.answers, "but an emergency call that it ignores goes ahead")
	})
}

// countedHolding counts how often it is freed.
type countedHolding struct{ freed atomic.Int32 }

func (*countedHolding) String() string { return "counted" }

func (h *countedHolding) Free(context.Context, *actors.Engine) error {
	h.freed.Add(1)
	return nil
}

func TestWhoInheritsAnApplicationsHoldings(t *testing.T) {
	first, other := program{"10.0.0.1", "first"}, program{"10.0.0.1", "other"}
	for name, c := range map[string]struct {
		then  func(r *rig, h requests.Holding)
		freed int32
	}{
		"nobody":          {func(*rig, requests.Holding) {}, 1},
		"a reconnection":  {func(r *rig, _ requests.Holding) { r.join(stream{isApplication: true, program: first}) }, 0},
		"another program": {func(r *rig, _ requests.Holding) { r.join(stream{isApplication: true, program: other}) }, 1},
		"a standby": {func(r *rig, _ requests.Holding) {
			require.NoError(r.t, r.subscribe(&stream{isApplication: true, program: other}, true))
		}, 0},
		"a client that uses it for a while": {func(r *rig, h requests.Holding) {
			for range 10 {
				r.holdings.use(h)
				wait(700 * time.Millisecond)
			}
			assert.Zero(r.t, h.(*countedHolding).freed.Load())
		}, 1},
	} {
		synctest.Test(t, func(t *testing.T) {
			r, h := newRig(t), &countedHolding{}
			application := r.join(stream{isApplication: true, program: first})
			r.holdings.take(h)
			r.unsubscribe(application)
			wait(reconnectTime / 2)
			c.then(r, h)
			wait(time.Minute)
			assert.Equal(t, c.freed, h.freed.Load(), name)
		})
	}
}

func TestWhoseARequestIs(t *testing.T) {
	on := func(agent string) program { return program{"10.0.0.1", agent} }
	assert.True(t, on("switch").makes(on("switch")))
	assert.True(t, on("curl/8").makes(on("Python-urllib")))
	assert.True(t, on("").makes(on("Python-urllib")))
	assert.False(t, on("switch").makes(on("Python-urllib")))
	assert.False(t, on("switch").makes(program{"10.0.0.2", "switch"}))
	assert.False(t, on("").makes(on("curl/8")))
	assert.False(t, on("curl/8").makes(on(CtlAgent)))
}
