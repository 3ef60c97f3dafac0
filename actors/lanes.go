package actors

import (
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/openisi/isi/actors/internal/busy"
)

const (
	maxSpeechBacklog = 50 // three seconds of frames
	maxBacklog       = 10_000
)

// lanes carries all that goes to the application: a queue for each topic, run
// apart from the actors, so that the application can stall nothing but its own lane.
type lanes struct {
	engine  *Engine
	running busy.Count

	mu      sync.Mutex
	byTopic map[topic]*lane // those that have work
}

// topic is what the callbacks of a lane are about, such as a [models.GTSI] or a [models.CallID].
type topic interface{ fmt.Stringer }

// serviceTopic is the one topic of a whole service.
type serviceTopic string

func (t serviceTopic) String() string { return string(t) }

type lane struct {
	calls  fifo[callback]
	speech int // frames among the calls
}

type callback struct {
	run      func()
	onPanic  func() // may be nil
	isSpeech bool
}

// post queues a callback, and reports whether there was room for it.
func (ls *lanes) post(about topic, c callback) bool {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	l := ls.byTopic[about]
	if l == nil {
		if ls.byTopic == nil {
			ls.byTopic = map[topic]*lane{}
		}
		l = &lane{}
		ls.byTopic[about] = l
		ls.running.Begin()
		ls.engine.config.Scheduler.Go(func() { ls.drain(about, l) })
	}
	if l.calls.len() >= maxBacklog || c.isSpeech && l.speech >= maxSpeechBacklog {
		return false
	}
	if c.isSpeech {
		l.speech++
	}
	l.calls.push(c)
	return true
}

func (ls *lanes) drain(about topic, l *lane) {
	for {
		ls.mu.Lock()
		c, ok := l.calls.pop()
		if !ok {
			delete(ls.byTopic, about)
			ls.mu.Unlock()
			ls.running.End()
			return
		}
		if c.isSpeech {
			l.speech--
		}
		ls.mu.Unlock()
		ls.call(about, c)
	}
}

func (ls *lanes) call(about topic, c callback) {
	defer func() {
		if r := recover(); r != nil {
			ls.engine.system.Panics.Add(1)
			ls.engine.config.Log.Error("the application panicked", "about", about, "panic", fmt.Sprint(r), "stack", string(debug.Stack()))
			if c.onPanic != nil {
				c.onPanic()
			}
		}
	}()
	c.run()
}
