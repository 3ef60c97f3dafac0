package trunk

import "github.com/openisi/isi/fsm"

// Mailboxes are unbounded, so this file counts and limits what the peer puts into them.

// The messages to the data link's actor that are not signals of a table.
var (
	framesWaiting = fsm.Primitive("frames waiting")
	caughtUp      = fsm.Primitive("caught up")
)

// receiveFrame runs on the link's goroutine. To LAPD, a frame that is dropped here was lost on the line.
func (t *Trunk) receiveFrame(frame []byte) {
	first := false
	t.locked(func() {
		t.status.Counts.FramesReceived++
		if len(t.frames) == maxWaitingFrames || t.backlog.Load() >= fullBacklog {
			t.status.Counts.FramesDropped++
			return
		}
		t.frames = append(t.frames, string(frame[:min(len(frame), tooLongFrame)]))
		first = !t.notified
		t.notified = true
	})
	if first {
		t.link.Load().Send(linkInput{signal: framesWaiting})
	}
}

// framesLeft reports whether frames have come during a batch. If not, the next frame notifies the data link.
func (t *Trunk) framesLeft() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.notified = len(t.frames) > 0
	return t.notified
}

// dropFrames drops the frames that came while no data link was running. They are too old to answer.
func (t *Trunk) dropFrames() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.frames = nil
	t.notified = false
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
