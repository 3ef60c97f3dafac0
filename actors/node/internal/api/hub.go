package api

import (
	"context"
	"log/slog"
	"reflect"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/models"
)

// Limits bounds what the API's clients can make a node hold.
type Limits struct {
	Request   int64 // octets in a request's body
	Streams   int   // of observers; the application has its own place
	Backlog   int   // messages that wait for one stream
	Questions int   // that are open; emergency calls may go to twice as many
}

// DefaultLimits returns the limits of a configuration that names none.
func DefaultLimits() Limits {
	return Limits{Request: 64 << 10, Streams: 16, Backlog: 4096, Questions: 1024}
}

// HubConfig describes a hub.
type HubConfig struct {
	Limits Limits
	// RequireApplication refuses calls while no application is attached, instead of accepting them.
	RequireApplication bool
	// Transcodes says that the application converts speech between vocoders.
	Transcodes bool
	Log        *slog.Logger
	Metrics    prometheus.Registerer
}

// Hub is the engine's application in a node. It passes events and speech to the
// streams, and questions to the one stream that is attached as the application.
// It never waits for a stream.
type Hub struct {
	config        HubConfig
	metrics       hubMetrics
	holdings      holdings     // its lock is taken after the hub's
	speechDropped atomic.Int64 // frames that a slow stream missed

	mu          sync.Mutex
	streams     map[*stream]struct{}
	application *stream
	open        []*question // oldest first
	closed      bool
}

// NewHub returns a hub with no streams.
func NewHub(config HubConfig) *Hub {
	h := &Hub{config: config, streams: map[*stream]struct{}{}}
	h.metrics = newHubMetrics(h)
	h.holdings = holdings{log: config.Log, freed: h.metrics.freed, leaving: map[*owner]struct{}{}, all: map[requests.Holding]*held{}}
	return h
}

// publish sends an event to every stream.
func (h *Hub) publish(event models.Event) {
	h.metrics.count(event)
	level := slog.LevelInfo
	switch event.(type) {
	case models.Talking, models.Silence, models.DemandQueued:
		level = slog.LevelDebug // they come with every press of a key
	}
	// The engine logs what happens to links itself.
	if group, ok := GroupOf(event); ok {
		h.config.Log.Log(context.Background(), level, "call", "group", group, "type", typeOf(reflect.TypeOf(event)), "event", event.String())
	}
	if cleared, ok := event.(models.Cleared); ok {
		h.config.Log.Info("individual call", "call", uint64(cleared.Call), "event", event.String())
	}
	forApplication := line("", event)
	forObservers := forApplication
	if m, ok := event.(models.KeyMaterial); ok {
		m.Body = nil // the keys go to the application alone; observers learn only that they came
		forObservers = line("", m)
	}

	h.mu.Lock()
	defer h.mu.Unlock()
	h.holdings.follow(event)
	switch e := event.(type) {
	case models.Released:
		h.withdraw("the call is over", func(q *question) bool { return q.part == actors.Participating && q.group == e.Group })
	case models.Cleared:
		h.withdraw("the call is over", func(q *question) bool { return q.call == e.Call })
	case models.Authorising:
		h.withdraw("it is withdrawn", func(q *question) bool {
			return e.Stage == models.Withdrawn && q.part == actors.Dispatching && q.group == e.Group
		})
	}
	for s := range h.streams {
		if s == h.application {
			h.send(s, forApplication)
		} else {
			h.send(s, forObservers)
		}
	}
}

// passSpeech leaves most of a stream's backlog to events: speech that is late is of no use.
func (h *Hub) passSpeech(encode func() []byte) {
	h.metrics.heard.Inc()
	h.passFrame(func(s *stream) bool { return s.speech }, encode)
}

func (h *Hub) passFrame(wants func(*stream) bool, encode func() []byte) {
	var message []byte
	h.mu.Lock()
	defer h.mu.Unlock()
	for s := range h.streams {
		switch {
		case !wants(s):
		case len(s.queue) >= cap(s.queue)/4:
			if h.speechDropped.Add(1) == 1 {
				h.config.Log.Warn("a stream is not taking its speech, and frames are dropped", "client", s.client)
			}
		default:
			if message == nil {
				message = encode()
			}
			h.send(s, message)
		}
	}
}

// send ends a stream that is too far behind, so that its reader knows when it misses an event. The lock is held.
func (h *Hub) send(s *stream, message []byte) {
	select {
	case s.queue <- message:
	default:
		h.metrics.tooSlow.Inc()
		h.config.Log.Warn("a stream is too slow, and is closed", "client", s.client, "application", s == h.application)
		h.remove(s, "too slow")
	}
}

// subscribe adds a stream. An application that takes over, or replaces a hung one, inherits the open questions of its kinds.
func (h *Hub) subscribe(s *stream, takeOver bool) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	switch {
	case h.closed:
		return closed.Errorf(Stopping)
	case !s.isApplication && h.observers() >= h.config.Limits.Streams:
		return tooMany.Errorf("%d observers follow this node already", h.observers())
	case s.isApplication && h.application != nil && !takeOver && !h.application.hung:
		return taken.Errorf(`an application is attached already, from %s; to replace it, send "take_over": true`, h.application.client)
	}
	s.queue = make(chan []byte, h.config.Limits.Backlog)
	h.streams[s] = struct{}{}
	if s.isApplication {
		h.config.Log.Info("application attached", "client", s.client)
		before := h.application
		h.application = s
		if before != nil {
			h.remove(before, "another application took over")
			h.holdings.detach()
		}
		h.holdings.attach(s.program, takeOver)
		s.heardAt = time.Now()
		h.resendQuestions()
	}
	return nil
}

func (h *Hub) unsubscribe(s *stream) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.remove(s, "")
}

// remove ends a stream once it has sent what waits. The lock is held.
func (h *Hub) remove(s *stream, reason string) {
	if _, listed := h.streams[s]; !listed {
		return
	}
	delete(h.streams, s)
	s.reason = reason
	close(s.queue)
	h.endHang(s, "its stream has ended")
	if s == h.application {
		h.config.Log.Info("application detached", "client", s.client, "open_questions", len(h.open))
		h.application = nil
		h.holdings.detach()
		if reason != Stopping {
			h.answerForApplication(func(q *question) bool { return q.patience == callbacks.UrgentPatience })
		}
		h.refuse(func(*question) bool { return true })
	}
}

func (h *Hub) observers() int {
	if h.application != nil {
		return len(h.streams) - 1
	}
	return len(h.streams)
}

// Close ends every stream. Close the engine first, so that they carry its last events.
func (h *Hub) Close() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.closed = true
	for s := range h.streams {
		h.remove(s, Stopping)
	}
	h.holdings.close()
}

// Audience counts a hub's streams and open questions.
type Audience struct {
	Application     bool
	ApplicationHung bool
	Observers       int
	OpenQuestions   int
}

func (h *Hub) audience() Audience {
	h.mu.Lock()
	defer h.mu.Unlock()
	return Audience{
		Application: h.application != nil, ApplicationHung: h.application != nil && h.application.hung,
		Observers: h.observers(), OpenQuestions: len(h.open),
	}
}
