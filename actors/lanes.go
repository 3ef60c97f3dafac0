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

// lanes carries all that goes to the application: a queue for each group, run
// apart from the actors, so that the application can stall nothing but its own lane.
type lanes struct {
	engine *Engine

	mu     sync.Mutex
	busy   map[models.GTSI]*lane
	onIdle func()
}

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
func (ls *lanes) post(group models.GTSI, c callback) bool {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	l := ls.busy[group]
	if l == nil {
		if ls.busy == nil {
			ls.busy = map[models.GTSI]*lane{}
		}
		l = &lane{}
		ls.busy[group] = l
		ls.engine.config.Dispatcher.Go(func() { ls.drain(group, l) })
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

func (ls *lanes) drain(group models.GTSI, l *lane) {
	for {
		ls.mu.Lock()
		c, ok := l.calls.pop()
		if !ok {
			delete(ls.busy, group)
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
		ls.call(group, c)
	}
}

func (ls *lanes) call(group models.GTSI, c callback) {
	defer func() {
		if r := recover(); r != nil {
			ls.engine.system.Panics.Add(1)
			ls.engine.config.Log.Error("the application panicked", "group", group, "panic", fmt.Sprint(r), "stack", string(debug.Stack()))
			if c.onPanic != nil {
				c.onPanic()
			}
		}
	}()
	c.run()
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
func (e *Engine) tell(group models.GTSI, event models.Event) {
	if handle := e.config.Application.Event; handle != nil && !e.lanes.post(group, callback{run: func() { handle(event) }}) {
		if e.dropped.Add(1) == 1 {
			e.config.Log.Error("the application is not taking its events, and they are dropped", "group", group)
		}
	}
}

// hear gives the application a borrowed frame of speech.
func (e *Engine) hear(group models.GTSI, frame []byte) {
	if handle := e.config.Application.Speech; handle != nil {
		kept := bytes.Clone(frame)
		e.lanes.post(group, callback{run: func() { handle(group, kept) }, isSpeech: true})
	}
}

// ask puts a question to the application. Without a function for it the answer is yes.
func ask[Q any](e *Engine, group models.GTSI, handle func(Q), question Q, yes, no func()) {
	if handle == nil {
		yes()
	} else if !e.lanes.post(group, callback{run: func() { handle(question) }, onPanic: no}) {
		no()
	}
}
