package pacing

import (
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/shell"
)

// pollPeriod is how often a queue asks a link or a transcoder, neither of which says when it has finished.
const pollPeriod = 2 * time.Millisecond

// Wait returns how much longer some frames need, or 0 once they have passed.
type Wait func(now time.Time) time.Duration

// While returns the result of a [Wait] that can only be polled.
func While(busy bool) time.Duration {
	if busy {
		return pollPeriod
	}
	return 0
}

// Queue runs actions in order, each when its wait is over. Any goroutine may use it.
type Queue struct {
	Clock shell.Clock
	Held  *busy.Count // counts the actions that wait, so that the engine closes after them

	mu      sync.Mutex
	actions []action
	running bool // a goroutine is in run
	stop    func() bool
}

type action struct {
	do       func()
	wait     Wait
	deadline time.Time
}

// Do runs an action after those before it, and after a wait that may be nil. If there is nothing to wait for, it does so within the call.
func (q *Queue) Do(wait Wait, do func()) {
	q.mu.Lock()
	if wait == nil && len(q.actions) == 0 && !q.running {
		q.mu.Unlock()
		do()
		return
	}
	defer q.mu.Unlock()
	q.Held.Begin()
	now := q.Clock.Now()
	deadline := now.Add(MaxWait)
	if wait != nil {
		deadline = deadline.Add(wait(now))
	}
	q.actions = append(q.actions, action{do, wait, deadline})
	if len(q.actions) == 1 {
		q.schedule()
	}
}

// Hurry ends the wait of every action in the queue within [UrgentWait].
func (q *Queue) Hurry() {
	q.mu.Lock()
	defer q.mu.Unlock()
	if len(q.actions) == 0 {
		return
	}
	deadline := q.Clock.Now().Add(UrgentWait)
	for i := range q.actions {
		if q.actions[i].deadline.After(deadline) {
			q.actions[i].deadline = deadline
		}
	}
	q.schedule()
}

// left returns how much longer the first action waits.
func (q *Queue) left() time.Duration {
	first, now := q.actions[0], q.Clock.Now()
	if first.wait == nil {
		return 0
	}
	return max(min(first.wait(now), first.deadline.Sub(now)), 0)
}

func (q *Queue) schedule() {
	if q.stop != nil {
		q.stop()
		q.stop = nil
	}
	if len(q.actions) > 0 && !q.running {
		q.stop = q.Clock.AfterFunc(q.left(), q.run)
	}
}

// run runs the actions that are due. They run without the lock, because they take locks under which Hurry is called.
func (q *Queue) run() {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.running {
		return
	}
	q.running = true
	for len(q.actions) > 0 && q.left() == 0 {
		do := q.actions[0].do
		q.actions[0] = action{}
		q.actions = q.actions[1:]
		q.mu.Unlock()
		do()
		q.Held.End()
		q.mu.Lock()
	}
	q.running = false
	q.schedule()
}
