// Package pacing keeps signalling behind the speech that was sent before it. Speech and signalling have different
// timeslots, so a PDU that ends a talk spurt would otherwise overtake the last frames.
//
// It imports the shell's clock, and knows no PDU. Like the queue of a link, it lies beneath the tables: it changes when
// a PDU leaves, and never which PDU leaves, or in which order.
package pacing

import (
	"sync"
	"time"
)

const (
	// MaxWait is the longest that a PDU waits for a transcoder, or for a link that is later than 64 kbit/s would be.
	MaxWait = 500 * time.Millisecond
	// UrgentWait is the longest that a pre-emption waits. It is enough for speech that is sent in real time.
	UrgentWait = 2 * minFrameTime

	// A link that reports its queue holds maxQueued frames. Any other is taken to hold maxBacklog, as the emulated E.1 does.
	maxQueued  = 64
	maxBacklog = 10 * time.Second

	minFrameTime = 8 * time.Millisecond   // leaves time for a listener's callbacks
	octetTime    = 150 * time.Microsecond // at 64 kbit/s, with the most stuffed bits
	framing      = 5                      // octets of address, FCS and flag
)

func frameTime(frame []byte) time.Duration {
	return max(time.Duration(len(frame)+framing)*octetTime, minFrameTime)
}

// Timeslot is where the frames of a [Backlog] go.
type Timeslot interface {
	// Queued returns how many frames it still has to send, if its link reports that.
	Queued() (frames int, reported bool)
}

// Backlog is the time that a timeslot still needs for the frames that it was given. Any goroutine may use it.
type Backlog struct {
	mu    sync.Mutex
	until time.Time
}

// Add counts a frame. A link that reports its queue may be far faster than 64 kbit/s, so the backlog stays short there.
func (b *Backlog) Add(now time.Time, to Timeslot, frame []byte) {
	limit := maxBacklog
	if _, reported := to.Queued(); reported {
		limit = MaxWait
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.until = now.Add(min(max(b.until.Sub(now), 0)+frameTime(frame), limit))
}

func (b *Backlog) due() time.Time {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.until
}

// HasRoom reports whether the timeslot can take a frame.
func (b *Backlog) HasRoom(now time.Time, to Timeslot, frame []byte) bool {
	if frames, reported := to.Queued(); reported {
		return frames < maxQueued
	}
	return b.due().Sub(now)+frameTime(frame) <= maxBacklog
}

// Wait returns the wait for the frames that were added so far, or nil if there are none.
// A link can be later than the arithmetic, so the wait also lasts while the link reports frames.
func (b *Backlog) Wait(now time.Time, to Timeslot) Wait {
	due := b.due()
	if frames, _ := to.Queued(); frames == 0 && !due.After(now) {
		return nil
	}
	return func(now time.Time) time.Duration {
		if due.After(now) {
			return due.Sub(now)
		}
		frames, _ := to.Queued()
		return While(frames > 0)
	}
}
