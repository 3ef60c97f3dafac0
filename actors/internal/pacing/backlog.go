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
	// Window is the most speech that a talker may send ahead of the line: 50 frames of TETRA speech.
	Window = 400 * time.Millisecond
	// MaxWait is the longest that a PDU waits for speech. It leaves a margin over [Window] for a line that is late.
	MaxWait = 500 * time.Millisecond
	// UrgentWait is the longest that a pre-emption waits. It is enough for speech that is sent in real time.
	UrgentWait = 2 * minFrameTime

	// minFrameTime limits a burst of short frames to 50, which every queue on their way can take.
	minFrameTime = 8 * time.Millisecond
	octetTime    = 150 * time.Microsecond // at 64 kbit/s, with the most stuffed bits
	framing      = 5                      // octets of address, FCS and flag
)

func frameTime(frame []byte) time.Duration {
	return max(time.Duration(len(frame)+framing)*octetTime, minFrameTime)
}

// Backlog is the time that a timeslot still needs for the frames that it was given. Any goroutine may use it.
type Backlog struct {
	mu    sync.Mutex
	until time.Time
}

// Add counts a frame.
func (b *Backlog) Add(now time.Time, frame []byte) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.until = now.Add(min(b.left(now)+frameTime(frame), MaxWait))
}

// Left returns the time until the last frame has left.
func (b *Backlog) Left(now time.Time) time.Duration {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.left(now)
}

func (b *Backlog) left(now time.Time) time.Duration { return max(b.until.Sub(now), 0) }

// HasRoom reports whether a frame would leave within the [Window].
func (b *Backlog) HasRoom(now time.Time, frame []byte) bool {
	return b.Left(now)+frameTime(frame) <= Window
}
