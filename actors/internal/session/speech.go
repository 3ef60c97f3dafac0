package session

import (
	"bytes"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/pacing"
	"github.com/openisi/isi/transport"
)

// Route is the receivers of some traffic. Traffic passes no mailbox: an actor publishes a
// route, and the sender's goroutine follows it. So a frame waits for no signalling.
type Route struct {
	Sessions []*End
	User     func(frame []byte) // may be nil
}

// Carry gives each receiver a borrowed frame. A nil route has none.
func (r *Route) Carry(frame []byte) {
	if r == nil {
		return
	}
	for _, end := range r.Sessions {
		end.wire.SendTraffic(frame)
	}
	if r.User != nil {
		r.User(frame)
	}
}

// maxFrame is the longest traffic PDU that fits a link's frame, behind the two octets of its address.
const maxFrame = transport.MaxFrame - 2

var errAhead = fmt.Errorf("%w: the speech is %v ahead of a timeslot's 64 kbit/s", errs.ErrBusy, pacing.Window)

// Speak is Carry for a frame from the application, which it refuses unless every hop can take it. A SwMI that relays
// a frame cannot refuse it. So the talker's SwMI keeps to the rate of a timeslot, even if its own link is faster.
func (r *Route) Speak(now time.Time, frame []byte) error {
	if len(frame) == 0 || len(frame) > maxFrame {
		return errs.Invalid("a frame has 1 to %d octets", maxFrame)
	}
	for _, end := range r.Sessions {
		if !end.spoken.HasRoom(now, frame) {
			return errAhead
		}
	}
	for _, end := range r.Sessions {
		end.spoken.Add(now, frame)
	}
	r.Carry(frame)
	return nil
}

// maxEarlyFrames is the most frames that an end keeps: the latest three seconds of speech, and all of a burst.
const maxEarlyFrames = 50

// earlySpeech is the frames that have overtaken the PDU which opens their route.
type earlySpeech struct {
	expected atomic.Bool // written under mu

	mu     sync.Mutex
	frames [][]byte
}

// ExpectSpeech makes the end keep the frames that arrive from now on, until [End.DeliverEarlySpeech] finds a route.
// It is for an end whose peer sends only what is to be heard.
func (e *End) ExpectSpeech() {
	e.early.mu.Lock()
	defer e.early.mu.Unlock()
	e.early.expected.Store(true)
}

// RefuseEarlySpeech undoes [End.ExpectSpeech], and drops the frames that the end has kept.
func (e *End) RefuseEarlySpeech() { e.early.flush(nil) }

// DeliverEarlySpeech passes on the frames that the end has kept, if it has a route now.
// The owner calls it after it has told its user of the change, so the user hears no speech of an unknown call.
func (e *End) DeliverEarlySpeech() {
	if route := e.Route.Load(); route != nil {
		e.early.flush(route)
	}
}

// flush gives the frames to a route, which may be nil, and keeps no more.
func (s *earlySpeech) flush(route *Route) {
	if !s.expected.Load() {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, frame := range s.frames {
		route.Carry(frame)
	}
	s.frames = nil
	s.expected.Store(false)
}

// keep reports whether the frame is early, and keeps a copy if so.
func (s *earlySpeech) keep(frame []byte) bool {
	if !s.expected.Load() {
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.expected.Load() {
		return false
	}
	if len(s.frames) == maxEarlyFrames {
		s.frames = s.frames[1:]
	}
	s.frames = append(s.frames, bytes.Clone(frame))
	return true
}

func (s *earlySpeech) discard() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.frames = nil
}

// listens reports whether a frame that arrives now may be heard.
func (e *End) listens() bool { return e.early.expected.Load() || e.Route.Load() != nil }

// receive takes a frame that arrives.
func (e *End) receive(frame []byte) {
	if !e.early.keep(frame) {
		e.Route.Load().Carry(frame)
	}
}
