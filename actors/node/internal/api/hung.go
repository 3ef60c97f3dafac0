package api

import (
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/models"
)

// An application is hung if it leaves a question unanswered for too long, and answers no other in that time.
// It makes no difference whether it still reads its stream. Any answer ends that, even to a question that is closed.

// hungPatience is how long a hung application has for each question, so that one that works again can show it, and can refuse.
const hungPatience = 100 * time.Millisecond

const hungReason = "the application is hung"

// patienceFor returns the time in which a working application answers. It is zero if there is no such time.
func patienceFor(urgency callbacks.Urgency) time.Duration {
	switch urgency {
	case callbacks.Urgent:
		return callbacks.UrgentPatience
	case callbacks.Prompt:
		return callbacks.Patience
	case callbacks.Unhurried:
	}
	return 0
}

// watch waits for the first answer to a question. The lock is held, here and below, except in checkOverdue.
func (h *Hub) watch(q *question) {
	wait := q.patience
	if h.application.hung {
		wait = hungPatience
	}
	q.askedAt = time.Now()
	if wait > 0 {
		q.overdue = time.AfterFunc(wait, func() { h.checkOverdue(q) })
	}
}

func (h *Hub) checkOverdue(q *question) {
	h.mu.Lock()
	defer h.mu.Unlock()
	app := h.application
	if q.delayed || !slices.Contains(h.open, q) {
		return
	}
	isQ := func(other *question) bool { return other == q }
	silence := time.Since(app.heardAt)
	switch {
	case app.hung:
		h.answerForApplication(isQ)
	case q.patience == 0:
	case min(silence, time.Since(q.askedAt)) >= q.patience:
		app.hung = true
		h.config.Log.Error(hungReason+", and its questions get their default answers", "client", app.client, "unanswered", q.kind)
		h.answerForApplication(func(other *question) bool { return !other.delayed })
	case q.patience == callbacks.UrgentPatience && time.Since(q.askedAt) >= callbacks.Patience && !h.config.RequireApplication:
		// Only a part of the application may be hung, and an emergency call must not fail for that.
		h.config.Log.Error("the application ignores an emergency call, which gets its default answer", "client", app.client, "unanswered", q.kind)
		h.answerForApplication(isQ)
	default:
		q.overdue.Reset(q.patience - min(silence, time.Since(q.askedAt)))
	}
}

// answerForApplication closes the open questions that match, and answers them as if no application were attached.
func (h *Hub) answerForApplication(match func(*question) bool) {
	for _, q := range h.take(unanswered, match) {
		if h.config.RequireApplication {
			q.no(models.CauseSwMIRequested)
		} else {
			q.yes()
		}
		if h.application != nil {
			h.send(h.application, line(q.id, QuestionClosed{"it was not answered in time"}))
		}
	}
}

// endHang says that a stream is not hung, and logs why if it was.
func (h *Hub) endHang(s *stream, why string) {
	if s.hung {
		s.hung = false
		h.config.Log.Info("the application is no longer hung", "client", s.client, "why", why)
	}
}
