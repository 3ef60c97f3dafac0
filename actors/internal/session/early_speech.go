package session

import (
	"bytes"
	"sync"
	"sync/atomic"
	"time"
)

// The first frames of a call can come before their path is open: at a listener that the PDU
// has not reached yet, and at the controlling SwMI while a listener has not answered yet.

const (
	maxEarlyFrames = 64          // as many as a link queues
	maxAnswerTime  = time.Second // a listener that answers later joins the speech where it is by then
)

// earlySpeech keeps frames until their path is open. If there are too many, they are all stale, and it drops them.
type earlySpeech struct {
	keeping atomic.Bool // written under mu

	mu     sync.Mutex
	frames [][]byte
	count  int // of the frames that came
}

func (s *earlySpeech) start() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.keeping.Store(true)
}

// keep reports whether it has taken the frame.
func (s *earlySpeech) keep(frame []byte) bool {
	if !s.keeping.Load() {
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.keeping.Load() {
		return false
	}
	s.count++
	if s.count > maxEarlyFrames {
		s.frames = nil
	} else {
		s.frames = append(s.frames, bytes.Clone(frame))
	}
	return true
}

// flush passes the frames on, and keeps no more.
func (s *earlySpeech) flush(to func(frame []byte)) {
	if !s.keeping.Load() {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, frame := range s.frames {
		to(frame)
	}
	s.frames, s.count = nil, 0
	s.keeping.Store(false)
}

func (s *earlySpeech) discard() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.frames, s.count = nil, 0
}

func drop([]byte) {}

// ExpectSpeech makes the end keep the frames that arrive from now on, until [End.DeliverEarlySpeech] finds a route.
// It is for an end whose peer sends only what is to be heard.
func (e *End) ExpectSpeech() { e.early.start() }

// RefuseEarlySpeech undoes [End.ExpectSpeech], and drops the frames that the end has kept.
func (e *End) RefuseEarlySpeech() { e.early.flush(drop) }

// DeliverEarlySpeech passes on the frames that the end has kept, if it has a route now.
// The owner calls it after it has told its user of the change, so the user hears no speech of an unknown call.
func (e *End) DeliverEarlySpeech() {
	if route := e.Route.Load(); route != nil {
		e.early.flush(route.Carry)
	}
}

// listens reports whether a frame that arrives now may be heard.
func (e *End) listens() bool { return e.early.keeping.Load() || e.Route.Load() != nil }

// receive takes a frame that arrives.
func (e *End) receive(frame []byte) {
	if !e.early.keep(frame) {
		e.Route.Load().Carry(frame)
	}
}

// HoldSpeech makes the end keep the frames that a route gives it, until [End.ReleaseSpeech]. The peer has not answered yet.
func (e *End) HoldSpeech(now time.Time) {
	e.heldAt = now
	e.unsent.discard() // they are of an earlier call
	e.unsent.start()
}

// HoldsSpeech reports whether the end is between [End.HoldSpeech] and [End.ReleaseSpeech].
func (e *End) HoldsSpeech() bool { return e.unsent.keeping.Load() }

// ReleaseSpeech sends the frames that the end has kept, unless they are stale.
func (e *End) ReleaseSpeech(now time.Time) {
	if now.Sub(e.heldAt) > maxAnswerTime {
		e.DropHeldSpeech()
	} else {
		e.unsent.flush(e.wire.SendTraffic)
	}
}

// DropHeldSpeech undoes [End.HoldSpeech], and drops the frames that the end has kept.
func (e *End) DropHeldSpeech() { e.unsent.flush(drop) }
