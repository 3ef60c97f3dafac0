package callbacks

import (
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/pacing"
)

// transcoderDelay is the time after which a silent transcoder counts as finished. It may return
// any number of frames, and may do so after its callback, so the counts alone do not show the end.
const transcoderDelay = 200 * time.Millisecond

// progress counts the frames of a stream.
type progress struct {
	mu       sync.Mutex
	given    int // to the queue
	read     int // their callback has returned
	returned int // converted
	changed  time.Time
}

// note adds one to a count of the stream's progress.
func (s *Stream) note(count *int) {
	now := s.queues.System.Clock.Now()
	s.progress.mu.Lock()
	defer s.progress.mu.Unlock()
	*count++
	s.progress.changed = now
}

// Wait returns the wait for the frames that the transcoder has been given so far, or nil if it has finished. The stream may be nil.
func (s *Stream) Wait() pacing.Wait {
	if s == nil {
		return nil
	}
	p, began := &s.progress, s.queues.System.Clock.Now()
	p.mu.Lock()
	frames := p.given
	p.mu.Unlock()
	wait := func(now time.Time) time.Duration {
		p.mu.Lock()
		defer p.mu.Unlock()
		switch {
		case p.read < frames:
			return pacing.While(true)
		case p.given > frames: // the next talk spurt has begun, so the transcoder will not fall silent
			return pacing.While(p.returned < frames && now.Sub(began) < transcoderDelay)
		}
		return pacing.While(p.returned != frames && now.Sub(p.changed) < transcoderDelay)
	}
	if wait(began) == 0 {
		return nil
	}
	return wait
}
