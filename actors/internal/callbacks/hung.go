package callbacks

import (
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/models"
)

// A queue is hung while one of its callbacks takes too long. Its questions are then answered as if there were no application.

// How long an application may take before it counts as hung.
const (
	Patience       = 5 * time.Second
	UrgentPatience = 2 * time.Second // while an emergency waits
	// longPatience is for a function that waits on purpose. It is longer than a phone rings.
	longPatience = 90 * time.Second
)

const (
	// A queue counts ticks and does not read the clock, so a pause of the whole process makes no queue hung.
	tick = 250 * time.Millisecond
	// maxHung bounds the goroutines that an application can hold. Beyond it, no further topic gets a queue.
	maxHung = 10_000
)

// Urgency says how soon a working application answers a question.
type Urgency uint8

// The urgencies.
const (
	Prompt    Urgency = iota // its call control answers
	Urgent                   // an emergency waits for the answer
	Unhurried                // a person or a terminal answers
)

// UrgencyOf returns the urgency of a question about a group call.
func UrgencyOf(kind models.GroupKind, priority models.CallPriority) Urgency {
	if rules.IsUrgent(kind, priority) {
		return Urgent
	}
	return Prompt
}

// UrgencyOfRing returns the urgency of the question whether a user takes an individual call.
func UrgencyOfRing(c models.IndividualCall) Urgency {
	switch {
	case c.Priority == models.Emergency:
		return Urgent
	case c.Hook:
		return Unhurried
	}
	return Prompt
}

// Question is one question to the application.
type Question struct {
	Urgency Urgency
	Ask     func()
	Unasked func()      // answers as if there were no application
	Refuse  func()      // answers no
	Delayed func() bool // the application has said that its final answer comes later

	askedAt time.Duration // the queue's age; the queue's lock guards this and the next
	taken   bool          // the engine has answered it
}

func (q *Question) waitsOnPurpose() bool { return q != nil && (q.Urgency == Unhurried || q.Delayed()) }

// Hung returns the number of queues that are hung.
func (qs *Queues) Hung() int {
	qs.mu.Lock()
	defer qs.mu.Unlock()
	return qs.hung
}

// Closing says that the engine has begun to close. No function has a reason to wait from then on.
func (qs *Queues) Closing() { qs.closing.Store(true) }

// CheckReturned returns an error if a function of the application is hung.
func (qs *Queues) CheckReturned() error {
	if n := qs.Hung(); n > 0 {
		return fmt.Errorf("the engine is closed, but the application is hung: %d of its calls have not returned; the log names them", n)
	}
	return nil
}

// watch starts the queue's next tick. The lock is held.
func (qs *Queues) watch(q *queue) {
	q.stopWatch = qs.System.Clock.AfterFunc(tick, func() { qs.check(q) })
}

func (qs *Queues) check(q *queue) {
	open, hung := qs.advance(q)
	if !hung {
		return
	}
	qs.log(slog.LevelError, "the application is hung, and its questions get their default answers", "about", q.about)
	for _, question := range open {
		question.Unasked()
	}
	qs.Running.End() // the closing does not wait for this queue
}

// advance adds a tick to a queue's age. If that makes the queue hung, it returns the questions that the engine must answer.
func (qs *Queues) advance(q *queue) (open []*Question, hung bool) {
	qs.mu.Lock()
	defer qs.mu.Unlock()
	if qs.byTopic[q.about] != q {
		return nil, false
	}
	q.age += tick
	open = q.questions
	if q.current != nil && !q.current.waitsOnPurpose() {
		open = slices.Concat([]*Question{q.current}, open)
	}
	if !qs.isOverdue(q, open) {
		qs.watch(q)
		return nil, false
	}
	for _, question := range open {
		question.taken = true
	}
	q.questions = nil
	q.hung = true
	qs.hung++
	return open, true
}

func (qs *Queues) isOverdue(q *queue, open []*Question) bool {
	patience, urgentPatience := Patience, UrgentPatience
	if q.current.waitsOnPurpose() && !qs.closing.Load() {
		patience = longPatience
	}
	if qs.hung > 0 {
		urgentPatience = tick // the functions may all wait for one lock, but this topic's gets its chance to refuse
	}
	late := func(question *Question) bool {
		return question.Urgency == Urgent && q.age-question.askedAt >= urgentPatience
	}
	return q.age-q.calledAt >= patience || slices.ContainsFunc(open, late)
}
