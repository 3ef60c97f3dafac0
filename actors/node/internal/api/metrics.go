package api

import (
	"reflect"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/openisi/isi/models"
)

// outcome is what became of a question.
type outcome string

const (
	answered   outcome = "answered"
	defaulted  outcome = "defaulted" // nobody was there to ask, so the answer was yes
	refused    outcome = "refused"   // the application had gone
	overLimit  outcome = "over_limit"
	unanswered outcome = "unanswered" // the application was hung, so the answer was that for an absent one
	withdrawn  outcome = "withdrawn"
)

// Every label comes from a table or an enumeration, never from a client or a peer's identities.
type hubMetrics struct {
	events, causes, questions *prometheus.CounterVec
	heard, freed, tooSlow     prometheus.Counter
}

func newHubMetrics(h *Hub) hubMetrics {
	in := promauto.With(h.config.Metrics)
	counters := func(name, help string, labels ...string) *prometheus.CounterVec {
		return in.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	gauge := func(name, help string, read func(Audience) int) {
		in.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 { return float64(read(h.audience())) })
	}
	gauge("isi_api_observers", "Streams of events, without the application's.", func(a Audience) int { return a.Observers })
	gauge("isi_api_open_questions", "Questions that wait for the application.", func(a Audience) int { return a.OpenQuestions })
	gauge("isi_api_application_attached", "1 while an application is attached.", func(a Audience) int { return oneIf(a.Application) })
	gauge("isi_api_application_hung", "1 while the application is hung.", func(a Audience) int { return oneIf(a.ApplicationHung) })
	dropped := prometheus.CounterOpts{Name: "isi_api_speech_frames_dropped_total", Help: "Frames of speech that a slow stream missed."}
	in.NewCounterFunc(dropped, func() float64 { return float64(h.speechDropped.Load()) })
	m := hubMetrics{
		events:    counters("isi_events_total", "Events of the engine.", "type"),
		causes:    counters("isi_call_ends_total", "Calls that were rejected, released, lost or ended, by cause.", "type", "cause"),
		questions: counters("isi_questions_total", "Questions of the engine, by what became of them.", "type", "outcome"),
		heard:     counters("isi_speech_frames_heard_total", "Frames of speech that reached this SwMI.").WithLabelValues(),
		freed:     counters("isi_api_holdings_freed_total", "Floors, calls and other holdings of departed applications.").WithLabelValues(),
		tooSlow:   counters("isi_api_slow_streams_total", "Streams that were closed for falling behind.").WithLabelValues(),
	}
	for _, name := range namesOf(events) {
		m.events.WithLabelValues(name) // a rate needs the zero before the first event
	}
	return m
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (m hubMetrics) outcome(q *question, o outcome) {
	m.questions.WithLabelValues(string(q.kind), string(o)).Inc()
}

func (m hubMetrics) count(event models.Event) {
	name := string(typeOf(reflect.TypeOf(event)))
	m.events.WithLabelValues(name).Inc()
	switch e := event.(type) {
	case models.Rejected:
		m.causes.WithLabelValues(name, e.Cause.String()).Inc()
	case models.Ended:
		m.causes.WithLabelValues(name, e.Cause.String()).Inc()
	case models.Released:
		if e.Lost {
			name = "lost"
		}
		m.causes.WithLabelValues(name, e.Cause.String()).Inc()
	}
}
