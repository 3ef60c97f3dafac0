package transaction

import (
	"log/slog"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm/retry"
)

// testQueue runs two attempts at once. It is its own clock, and records the attempts and the pauses.
type testQueue struct {
	*RetryQueue[string]
	shell.RealClock
	begun  []string
	pauses []time.Duration
	expire func()
}

func newTestQueue() *testQueue {
	q := &testQueue{}
	system := shell.NewSystem(shell.Config{Clock: q, Log: slog.New(slog.DiscardHandler)})
	q.RetryQueue = NewRetryQueue(system, new(sync.Mutex), 2, retry.Variables{First: time.Second, Longest: time.Minute},
		func(key string) Progress {
			q.begun = append(q.begun, key)
			return Running
		})
	return q
}

func (q *testQueue) AfterFunc(d time.Duration, f func()) (stop func() bool) {
	q.pauses = append(q.pauses, d)
	q.expire = f
	return func() bool { return true }
}

func TestAQueueBoundsItsAttemptsAndTakesUrgentJobsFirst(t *testing.T) {
	q := newTestQueue()
	for _, key := range []string{"a", "b", "c", "d", "e"} {
		q.Add(key, Backlog)
	}
	q.Add("d", UrgentIfNew)
	q.Add("e", Urgent)
	assert.Equal(t, []string{"a", "b"}, q.begun)
	for _, key := range []string{"a", "b", "e", "c", "d"} {
		q.Ended(key, Done)
	}
	assert.Equal(t, []string{"a", "b", "e", "c", "d"}, q.begun)
}

func TestNewsDuringAnAttemptCausesOneMore(t *testing.T) {
	q := newTestQueue()
	for range 3 {
		q.Add("a", Urgent)
	}
	assert.Equal(t, []string{"a"}, q.begun)
	q.Ended("a", Done)
	q.Ended("a", Done)
	assert.Equal(t, []string{"a", "a"}, q.begun)
}

func TestAFailurePausesOnlyTheBacklog(t *testing.T) {
	q := newTestQueue()
	q.Add("a", Urgent)
	q.Ended("a", Failed)
	q.Add("b", Urgent)
	assert.Equal(t, []string{"a", "b"}, q.begun)
	q.expire()
	q.Ended("a", Failed)
	q.Wake()
	assert.Equal(t, []string{"a", "b", "a", "a"}, q.begun)
	q.Ended("a", Done)
	q.Ended("b", Failed)
	assert.Equal(t, []time.Duration{time.Second, 2 * time.Second, time.Second}, q.pauses)
}

func TestAClosedQueueRetriesNothing(t *testing.T) {
	q := newTestQueue()
	q.Add("a", Urgent)
	q.Close()
	q.Ended("a", Failed)
	assert.Equal(t, []string{"a"}, q.begun)
	assert.Empty(t, q.pauses)
}
