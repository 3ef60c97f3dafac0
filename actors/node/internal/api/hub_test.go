package api

import (
	"log/slog"
	"testing"
	"testing/synctest"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/models"
)

var group = models.MustParseGTSI("240-1-9000")

func newTestHub(limits Limits) *Hub {
	return NewHub(HubConfig{Limits: limits, Log: slog.New(slog.DiscardHandler), Metrics: prometheus.NewRegistry()})
}

// rig is a hub whose streams nobody reads until the test does.
type rig struct {
	*Hub
	t       *testing.T
	answers []string
}

func newRig(t *testing.T) *rig {
	r := &rig{Hub: newTestHub(Limits{Streams: 2, Backlog: 16, Questions: 2}), t: t}
	t.Cleanup(r.Close)
	return r
}

func (r *rig) join(s stream) *stream {
	require.NoError(r.t, r.subscribe(&s, false))
	return &s
}

func (r *rig) put(q question) {
	q.group = group
	q.yes = func() { r.answers = append(r.answers, "yes") }
	q.no = func(cause models.Cause) { r.answers = append(r.answers, cause.String()) }
	r.ask(&q)
}

func (r *rig) admission(priority models.CallPriority) {
	r.put(question{asked: &actors.Admission{}, priority: priority})
}

func (r *rig) offer() { r.put(question{asked: &actors.Offer{}, part: actors.Participating}) }

func (r *rig) read(s *stream) (types []Type) {
	for range len(s.queue) {
		var m Message
		require.NoError(r.t, jsonform.Decode(<-s.queue, &m))
		types = append(types, m.Type)
	}
	return types
}

func TestObserversAreNotAsked(t *testing.T) {
	r := newRig(t)
	observer := r.join(stream{})
	r.offer()
	assert.Equal(t, []string{"yes"}, r.answers)

	application := r.join(stream{isApplication: true, questions: []Type{"offer"}})
	r.offer()
	r.admission(0)
	assert.Equal(t, []string{"yes", "yes"}, r.answers, "a kind that it did not ask for gets the default")
	assert.Equal(t, []Type{"offer"}, r.read(application))
	assert.Empty(t, r.read(observer))
}

func TestObserversCannotCrowdTheApplicationOut(t *testing.T) {
	r := newRig(t)
	r.join(stream{})
	r.join(stream{})
	require.ErrorContains(t, r.subscribe(&stream{}, false), "2 observers")
	r.join(stream{isApplication: true})
	assert.Equal(t, Audience{Application: true, Observers: 2}, r.audience())
}

func TestASlowStreamLosesSpeechAndThenItsPlace(t *testing.T) {
	r := newRig(t)
	slow, quick := r.join(stream{isApplication: true, speech: true}), r.join(stream{})
	r.offer()
	for range 100 {
		r.Application().Speech(group, []byte{1})
	}
	assert.Len(t, slow.queue, 4)
	for range 13 {
		assert.Empty(t, slow.reason)
		r.publish(models.Silence{Group: group})
		assert.Equal(t, []Type{"silence"}, r.read(quick))
	}
	assert.Equal(t, "too slow", slow.reason)
	assert.Equal(t, []string{"SwMI requested"}, r.answers)
	assert.Equal(t, Audience{Observers: 1}, r.audience())
}

func TestEmergencyCallsAreRefusedLast(t *testing.T) {
	r := newRig(t)
	application := r.join(stream{isApplication: true})
	for _, priority := range []models.CallPriority{0, 0, 0, models.Emergency, models.Emergency, models.Emergency} {
		r.admission(priority)
	}
	assert.Len(t, r.read(application), 4)
	assert.Equal(t, []string{"congestion", "congestion"}, r.answers)
}

func TestQuestionsThatNeedNoAnswerAreClosedWithoutOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t)
		application := r.join(stream{isApplication: true})
		r.offer()
		r.offer()
		assert.Equal(t, []Type{"offer", "question_closed", "offer"}, r.read(application))
		r.publish(models.Released{Group: group})
		assert.Equal(t, []Type{"question_closed", "released"}, r.read(application))

		r.admission(0)
		r.put(question{asked: &actors.Authorisation{}, part: actors.Dispatching})
		time.Sleep(questionLifetime) // on the bubble's clock
		synctest.Wait()
		assert.Equal(t, []Type{"admission", "authorisation", "question_closed"}, r.read(application))
		r.publish(models.Authorising{Group: group, Stage: models.Withdrawn})
		assert.Equal(t, []Type{"question_closed", "authorising"}, r.read(application))
		assert.Zero(t, r.audience().OpenQuestions)
		assert.Empty(t, r.answers)
	})
}
