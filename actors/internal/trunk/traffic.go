package trunk

import (
	"sync"

	"github.com/openisi/isi/codec/lapf"
	"github.com/openisi/isi/models"
)

// Traffic uses no mailbox and no lock. It runs on the caller's goroutine, and reads what the timeslots publish.
// A frame passes only if the call holds the timeslot, and that timeslot is also the call's confirmed channel.

var frameBuffers = sync.Pool{New: func() any { return new([]byte) }}

func (c *call) SendTraffic(pdu []byte) {
	t := c.trunk
	slot := models.Timeslot(c.channel.Load())
	if t.holders[slot].Load() != c {
		return
	}
	frame := frameBuffers.Get().(*[]byte)
	*frame = lapf.Append((*frame)[:0], lapf.DLCIOf(slot), pdu)
	t.traceFrame(c.self.Load(), slot, true, *frame)
	t.config.Link.Send(slot, *frame)
	frameBuffers.Put(frame)
}

// QueuedLink is a link that reports its queues, each of which holds 64 frames or more.
type QueuedLink interface {
	// Queued returns how many frames of a timeslot it still has to send. Any goroutine may call it, and it never blocks.
	Queued(slot models.Timeslot) int
}

// Queued returns how many of the call's frames the link still has to send, if it is a [QueuedLink].
func (c *call) Queued() (frames int, reported bool) {
	slot := models.Timeslot(c.channel.Load())
	link, reported := c.trunk.config.Link.(QueuedLink)
	if !reported || c.trunk.holders[slot].Load() != c {
		return 0, reported
	}
	return link.Queued(slot), true
}

func (r receiver) traffic(slot models.Timeslot, frame []byte) {
	c := r.trunk.holders[slot].Load()
	if c == nil || models.Timeslot(c.channel.Load()) != slot {
		return
	}
	user := c.user.Load()
	dlci, pdu, err := lapf.Decode(frame)
	if user == nil || err != nil || dlci != lapf.DLCIOf(slot) {
		return
	}
	returned := r.actor.Guard(func() {
		r.trunk.traceFrame(c.self.Load(), slot, false, frame)
		user.traffic(pdu)
	})
	if !returned {
		c.actor.Stop()
	}
}
