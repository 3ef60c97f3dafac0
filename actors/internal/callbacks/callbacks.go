// Package callbacks carries all that goes to the application: events, questions and speech.
// Each topic has a queue, which runs apart from the actors. So a slow application delays only that topic.
//
// It imports the shell, the rules and models.
package callbacks

import (
	"bytes"
	"context"
	"fmt"
	"log/slog"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/models"
)

const (
	maxSpeechBacklog = 50 // three seconds of frames
	maxBacklog       = 10_000
)

// Topic is what the callbacks of one queue are about, such as a [models.GTSI] or a [models.CallID].
type Topic interface{ fmt.Stringer }

// ServiceTopic is the one topic of a whole service.
type ServiceTopic string

func (t ServiceTopic) String() string { return string(t) }

// Links is the topic of links, PABX lines and fallback modes, so that their events keep their order.
const Links ServiceTopic = "links"

// Config has the application's functions, each of which may be nil.
type Config struct {
	System *shell.System
	Go     func(work func()) // runs work that may block, and never within the call

	OnEvent            func(models.Event)
	OnSpeech           func(models.GTSI, []byte)
	OnIndividualSpeech func(models.CallID, []byte)
	OnTranscode        func(models.Transcoding)
}

// Queues is an engine's queues to its application. Any goroutine may use it, and no method blocks.
type Queues struct {
	Config
	Running       busy.Count   // the queues that have work, and are not hung
	Dropped       atomic.Int64 // events that found their queue full
	DroppedSpeech atomic.Int64 // frames that did so

	observers []func(models.Event)
	streams   streams
	closing   atomic.Bool

	mu      sync.Mutex
	byTopic map[Topic]*queue
	hung    int // queues
}

type queue struct {
	about     Topic
	callbacks fifo.Queue[callback]
	frames    int         // of speech, among the callbacks
	filledAt  time.Time   // when they last reached maxSpeechBacklog
	questions []*Question // among the callbacks, less those that the engine has answered
	current   *Question   // that the running callback asks, if it asks one

	age       time.Duration // in whole ticks
	calledAt  time.Duration // the age at which the running callback began
	stopWatch func() bool
	hung      bool
}

type callback struct {
	run      func()
	question *Question // nil for an event or a frame
	isSpeech bool
}

// New returns empty queues.
func New(config Config) *Queues {
	return &Queues{Config: config, byTopic: map[Topic]*queue{}, streams: streams{open: map[models.StreamID]*Stream{}}}
}

// Observe adds a function that sees each event. Call it before the engine has a link.
func (qs *Queues) Observe(observer func(models.Event)) { qs.observers = append(qs.observers, observer) }

// Tell gives the application an event, and reports whether there was room for it.
// The observers see it last, so that their reaction never overtakes it.
func (qs *Queues) Tell(about Topic, event models.Event) bool {
	taken := qs.OnEvent == nil || qs.post(about, callback{run: func() { qs.OnEvent(event) }})
	if !taken && qs.Dropped.Add(1) == 1 {
		qs.System.Log.Error("the application is not taking its events, and they are dropped", "about", about)
	}
	for _, observe := range qs.observers {
		observe(event)
	}
	return taken
}

// Ask puts a question to the application. It is refused if the function panics or the queue is full, and not asked if the queue is hung.
func (qs *Queues) Ask(about Topic, q *Question) {
	switch qs.enqueue(about, callback{run: q.Ask, question: q}) {
	case queueFull:
		q.Refuse()
	case queueHung:
		q.Unasked()
	case queued:
	}
}

// Speech gives the application a copy of a frame of a group call.
func (qs *Queues) Speech(group models.GTSI, frame []byte) { postSpeech(qs, group, qs.OnSpeech, frame) }

// IndividualSpeech gives the application a copy of a frame of an individual call.
func (qs *Queues) IndividualSpeech(call models.CallID, frame []byte) {
	postSpeech(qs, call, qs.OnIndividualSpeech, frame)
}

func postSpeech[T Topic](qs *Queues, about T, handle func(T, []byte), frame []byte) {
	if handle != nil {
		kept := bytes.Clone(frame)
		qs.post(about, callback{run: func() { handle(about, kept) }, isSpeech: true})
	}
}

// post queues an event or a frame, and reports whether there was room for it.
func (qs *Queues) post(about Topic, c callback) bool {
	taken := qs.enqueue(about, c) == queued
	if !taken && c.isSpeech && qs.DroppedSpeech.Add(1) == 1 {
		qs.System.Log.Warn("the application is not taking its speech, and frames are dropped", "about", about)
	}
	return taken
}

// admission is what a queue does with a new callback.
type admission uint8

const (
	queued admission = iota
	queueFull
	queueHung
)

func (qs *Queues) enqueue(about Topic, c callback) admission {
	qs.mu.Lock()
	defer qs.mu.Unlock()
	q := qs.byTopic[about]
	var now time.Duration
	switch {
	case q == nil && qs.hung >= maxHung, q != nil && q.hung && c.question != nil:
		return queueHung
	case q == nil:
		q = &queue{about: about}
		qs.byTopic[about] = q
		qs.Running.Begin()
		qs.watch(q)
		qs.Go(func() { qs.drain(q) })
	case q.callbacks.Len() >= maxBacklog || c.isSpeech && qs.isBehind(q):
		return queueFull
	default:
		now = q.age + tick // a part of this tick has passed
	}
	if c.isSpeech {
		q.frames++
		if q.frames == maxSpeechBacklog {
			q.filledAt = qs.System.Clock.Now()
		}
	}
	if c.question != nil {
		c.question.askedAt = now
		q.questions = append(q.questions, c.question)
	}
	q.callbacks.Push(c)
	return queued
}

// isBehind reports whether a queue takes no more speech. It takes the rest of a burst, which no application could have kept up with.
func (qs *Queues) isBehind(q *queue) bool {
	const burstTime = 20 * time.Millisecond
	return q.frames >= maxSpeechBacklog && qs.System.Clock.Now().Sub(q.filledAt) > burstTime
}

func (qs *Queues) drain(q *queue) {
	for {
		c, ok, wasHung := qs.next(q)
		if wasHung {
			qs.log(slog.LevelInfo, "the application is no longer hung", "about", q.about)
		}
		if !ok {
			qs.Running.End()
			return
		}
		qs.run(q, c)
	}
}

// next takes the oldest callback that is still wanted. If there is none, it removes the queue.
func (qs *Queues) next(q *queue) (c callback, ok, wasHung bool) {
	qs.mu.Lock()
	defer qs.mu.Unlock()
	wasHung = q.hung
	if wasHung {
		q.hung = false
		qs.hung--
		qs.Running.Begin()
		qs.watch(q)
	}
	c, ok = q.callbacks.Pop()
	for c.question != nil && c.question.taken {
		c, ok = q.callbacks.Pop()
	}
	q.current = c.question
	q.calledAt = q.age
	switch {
	case !ok:
		q.stopWatch()
		delete(qs.byTopic, q.about)
	case c.isSpeech:
		q.frames--
	case c.question != nil:
		q.questions = q.questions[1:]
	}
	return c, ok, wasHung
}

// run treats [runtime.Goexit] as a panic. That ends this goroutine in any case, so another takes the queue over.
func (qs *Queues) run(q *queue, c callback) {
	returned := false
	defer func() {
		if returned {
			return
		}
		reason := recover()
		if reason == nil {
			reason = "runtime.Goexit"
			defer qs.Go(func() { qs.drain(q) })
		}
		qs.System.Panics.Add(1)
		qs.log(slog.LevelError, "the application panicked", "about", q.about, "panic", fmt.Sprint(reason), "stack", string(debug.Stack()))
		if c.question != nil {
			c.question.Refuse()
		}
	}()
	c.run()
	returned = true
}

// log survives a panic in the application's log, because no actor is there to recover from it.
func (qs *Queues) log(level slog.Level, message string, args ...any) {
	defer func() {
		if recover() != nil {
			qs.System.Panics.Add(1)
		}
	}()
	qs.System.Log.Log(context.Background(), level, message, args...)
}
