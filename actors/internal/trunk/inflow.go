package trunk

import (
	"sync"

	"github.com/openisi/isi/fsm"
)

// Mailboxes are unbounded, so this file counts and limits what the peer puts into them.

// The messages to the data link's actor that are not signals of a table.
var (
	framesWaiting = fsm.Primitive("frames waiting")
	caughtUp      = fsm.Primitive("caught up")
)

// frameQueue holds received frames for the data link, which takes them a batch at a time.
type frameQueue struct {
	mu       sync.Mutex
	frames   []string
	notified bool // the data link has been told, and has not yet found the queue empty
}

// put reports whether there was room, and whether the data link must be told.
func (q *frameQueue) put(frame []byte) (taken, first bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if len(q.frames) == maxWaitingFrames {
		return false, false
	}
	first = !q.notified
	q.notified = true
	q.frames = append(q.frames, string(frame))
	return true, first
}

// swap returns the waiting frames, and reuses the previous batch for the next ones.
func (q *frameQueue) swap(previous []string) (batch []string) {
	clear(previous)
	q.mu.Lock()
	defer q.mu.Unlock()
	batch = q.frames
	q.frames = previous[:0]
	return batch
}

// refilled reports whether frames have come since the swap. If not, the next frame notifies the data link.
func (q *frameQueue) refilled() bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.notified = len(q.frames) > 0
	return q.notified
}

// reset drops the frames that came while no data link was running. They are too old to answer.
func (q *frameQueue) reset() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.frames = nil
	q.notified = false
}

// receiveFrame runs on the link's goroutine. To LAPD, a frame that is dropped here was lost on the line.
func (t *Trunk) receiveFrame(frame []byte) {
	t.counts.framesReceived.Add(1)
	var taken, first bool
	if t.backlog.Load() < fullBacklog {
		taken, first = t.frames.put(frame[:min(len(frame), tooLongFrame)])
	}
	if !taken {
		t.counts.framesDropped.Add(1)
	} else if first {
		t.link.Load().Send(linkInput{signal: framesWaiting})
	}
}

// toSession sends a session an input. It counts as backlog until the session has read it or ended.
func (a *trunkActor) toSession(c *call, in input) {
	in.counted = true
	a.backlog.Add(1)
	c.unread.Add(1)
	c.actor.Send(in)
}

// read takes n inputs off the backlog.
func (t *Trunk) read(n int32) {
	if left := t.backlog.Add(-n); left <= readyBacklog && left+n > readyBacklog {
		t.link.Load().Send(linkInput{signal: caughtUp})
	}
}
