// Package callbacks carries all that goes to the application: events, questions and speech.
// Each topic has a queue, which runs apart from the actors. So a slow application delays only that topic.
//
// It imports the shell and models.
package callbacks

import (
	"bytes"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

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
	Running busy.Count   // the queues that have work
	Dropped atomic.Int64 // events that found their queue full

	observers []func(models.Event)
	streams   streams

	mu      sync.Mutex
	byTopic map[Topic]*queue
}

type queue struct {
	callbacks fifo.Queue[callback]
	frames    int // of speech, among the callbacks
}

type callback struct {
	run      func()
	onPanic  func() // may be nil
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

// Ask runs a function that asks the application. If it panics, or the queue is full, refuse runs.
func (qs *Queues) Ask(about Topic, ask, refuse func()) {
	if !qs.post(about, callback{run: ask, onPanic: refuse}) {
		refuse()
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

// post queues a callback, and reports whether there was room for it.
func (qs *Queues) post(about Topic, c callback) bool {
	qs.mu.Lock()
	defer qs.mu.Unlock()
	q := qs.byTopic[about]
	if q == nil {
		q = &queue{}
		qs.byTopic[about] = q
		qs.Running.Begin()
		qs.Go(func() { qs.drain(about, q) })
	}
	if q.callbacks.Len() >= maxBacklog || c.isSpeech && q.frames >= maxSpeechBacklog {
		return false
	}
	if c.isSpeech {
		q.frames++
	}
	q.callbacks.Push(c)
	return true
}

func (qs *Queues) drain(about Topic, q *queue) {
	for c, ok := qs.next(about, q); ok; c, ok = qs.next(about, q) {
		qs.run(about, c)
	}
	qs.Running.End()
}

// next takes the oldest callback. If there is none, it removes the queue.
func (qs *Queues) next(about Topic, q *queue) (callback, bool) {
	qs.mu.Lock()
	defer qs.mu.Unlock()
	c, ok := q.callbacks.Pop()
	if !ok {
		delete(qs.byTopic, about)
	} else if c.isSpeech {
		q.frames--
	}
	return c, ok
}

func (qs *Queues) run(about Topic, c callback) {
	defer func() {
		if r := recover(); r != nil {
			qs.System.Panics.Add(1)
			qs.System.Log.Error("the application panicked", "about", about, "panic", fmt.Sprint(r), "stack", string(debug.Stack()))
			if c.onPanic != nil {
				c.onPanic()
			}
		}
	}()
	c.run()
}
