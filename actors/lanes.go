package actors

import (
	"bytes"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/openisi/isi/models"
)

const (
	maxSpeechBacklog = 50 // three seconds of frames
	maxBacklog       = 10_000
)

// lanes carries all that goes to the application: a queue for each topic, run
// apart from the actors, so that the application can stall nothing but its own lane.
type lanes struct {
	engine *Engine

	mu     sync.Mutex
	busy   map[topic]*lane
	onIdle func()
}

// topic is what the callbacks of a lane are about, such as a [models.GTSI] or a [models.CallID].
type topic interface{ fmt.Stringer }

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
	l := ls.busy[about]
	if l == nil {
		if ls.busy == nil {
			ls.busy = map[topic]*lane{}
		}
		l = &lane{}
		ls.busy[about] = l
		ls.engine.config.Dispatcher.Go(func() { ls.drain(about, l) })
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
			delete(ls.busy, about)
			onIdle := ls.onIdle
			ls.onIdle = nil
			ls.mu.Unlock()
			if onIdle != nil {
				ls.whenIdle(onIdle)
			}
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

func (ls *lanes) len() int {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	return len(ls.busy)
}

// whenIdle calls f once no lane has work.
func (ls *lanes) whenIdle(f func()) {
	ls.mu.Lock()
	idle := len(ls.busy) == 0
	if !idle {
		ls.onIdle = f
	}
	ls.mu.Unlock()
	if idle {
		f()
	}
}

// tell gives the application an event.
func (e *Engine) tell(about topic, event models.Event) { e.tryTell(about, event) }

// tryTell is tell that reports whether there was room for the event.
func (e *Engine) tryTell(about topic, event models.Event) bool {
	defer e.emergencies.Observe(event)
	if e.tellGateway(about, event) {
		return true
	}
	if handle := e.config.Application.Event; handle == nil || e.lanes.post(about, callback{run: func() { handle(event) }}) {
		return true
	}
	if e.dropped.Add(1) == 1 {
		e.config.Log.Error("the application is not taking its events, and they are dropped", "about", about)
	}
	return false
}

// hear gives the application a borrowed frame of speech.
func hear[T topic](e *Engine, about T, handle func(T, []byte), frame []byte) {
	if !e.speakToGateway(about, frame) && handle != nil {
		kept := bytes.Clone(frame)
		e.lanes.post(about, callback{run: func() { handle(about, kept) }, isSpeech: true})
	}
}

// ask puts a question to the application. Without a function for it the answer is yes.
func ask[Q any](e *Engine, about topic, handle func(Q), question Q, yes, no func()) {
	if handle == nil {
		yes()
	} else if !e.lanes.post(about, callback{run: func() { handle(question) }, onPanic: no}) {
		no()
	}
}
