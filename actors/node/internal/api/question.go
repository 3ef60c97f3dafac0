package api

import (
	"crypto/rand"
	"reflect"
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/models"
)

// questionLifetime is longer than every timer that waits for an answer. By then the engine
// has acted on the missing answer, so the hub drops the question and does not answer it.
// A dispatcher's question does not expire: they may talk to the caller first, and an event withdraws it.
const questionLifetime = 90 * time.Second

// question is one that the application has been asked.
type question struct {
	asked      any // a pointer to one of the types in questions
	group      models.GTSI
	call       models.CallID // in place of the group
	subscriber models.ITSI   // likewise
	priority   models.CallPriority
	// Only the controlling SwMI has several questions of one kind about a group: one for each caller.
	part     actors.Part
	yes      func()
	no       func(models.Cause)
	patience time.Duration // after which the application is hung; zero if it may take any time

	id      QuestionID
	kind    Type
	expiry  *time.Timer
	askedAt time.Time
	overdue *time.Timer // nil unless it is watched
	delayed bool        // it has had an interim answer
}

// The engine's answers never block, so they are given with the lock held.

func (h *Hub) ask(q *question) {
	q.kind = typeOf(reflect.TypeOf(q.asked).Elem())
	limit := h.config.Limits.Questions
	if q.priority == models.Emergency {
		limit *= 2
	} else if q.subscriber != (models.ITSI{}) {
		limit -= limit / 2 // deliveries can wait, and must leave room for calls
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.withdraw("it is asked anew", func(old *question) bool {
		return q.part != actors.Controlling && old.kind == q.kind && old.group == q.group && old.call == q.call && old.subscriber == q.subscriber
	})
	switch {
	case h.application == nil && h.config.RequireApplication:
		h.metrics.outcome(q, refused)
		q.no(models.CauseSwMIRequested)
	case h.application == nil || !h.application.answers(q.kind):
		h.metrics.outcome(q, defaulted)
		q.yes()
	case len(h.open) >= limit:
		h.metrics.outcome(q, overLimit)
		q.no(models.CauseCongestion)
	default:
		q.id = QuestionID(rand.Text())
		q.expiry = time.AfterFunc(questionLifetime, func() {
			h.mu.Lock()
			defer h.mu.Unlock()
			h.withdraw("it has expired", func(other *question) bool { return other == q && q.part != actors.Dispatching })
		})
		h.open = append(h.open, q)
		h.watch(q)
		h.send(h.application, line(q.id, q.asked))
	}
}

// answer gives an answer to an open question. If the engine refuses the answer, the question stays open.
func (h *Hub) answer(id QuestionID, kind Type, closes finality, give func(*question) error) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.application != nil {
		h.application.heardAt = time.Now()
		h.endHang(h.application, "it answers")
	}
	match := func(q *question) bool { return q.id == id && q.kind == kind }
	i := slices.IndexFunc(h.open, match)
	if i < 0 {
		return noQuestion.Errorf("no %s with the id %.40q is open: it has been answered, or is closed", kind, id)
	}
	q := h.open[i]
	if err := give(q); err != nil {
		return err
	}
	if q.call != 0 {
		h.holdings.take(requests.Call(q.call))
	}
	if closes == final {
		h.take(answered, match)
	} else {
		q.delayed = true
	}
	return nil
}

// take closes the questions that match, and returns them. The lock is held, here and below.
func (h *Hub) take(why outcome, match func(*question) bool) (gone []*question) {
	h.open = slices.DeleteFunc(h.open, func(q *question) bool {
		if !match(q) {
			return false
		}
		q.expiry.Stop()
		if q.overdue != nil {
			q.overdue.Stop()
		}
		h.metrics.outcome(q, why)
		gone = append(gone, q)
		return true
	})
	return gone
}

func (h *Hub) withdraw(reason string, match func(*question) bool) {
	for _, q := range h.take(withdrawn, match) {
		if h.application != nil {
			h.send(h.application, line(q.id, QuestionClosed{reason}))
		}
	}
}

// refuse answers no, as the engine does for a function that panics: the application may have meant to refuse.
func (h *Hub) refuse(match func(*question) bool) {
	for _, q := range h.take(refused, match) {
		q.no(models.CauseSwMIRequested)
	}
}

// resendQuestions gives a new application the open questions, and refuses those of kinds that it does not answer.
func (h *Hub) resendQuestions() {
	h.refuse(func(q *question) bool { return !h.application.answers(q.kind) })
	for _, q := range slices.Clone(h.open) {
		if h.application != nil {
			h.send(h.application, line(q.id, q.asked))
		}
	}
}
