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

// QueuedLink is a link that can tell whether it still has frames of a timeslot to send. Any goroutine may call it, and it never blocks.
type QueuedLink interface {
	Sending(slot models.Timeslot) bool
}

// Sender is what a session on a trunk, or a plain call, knows of the frames that it has sent.
type Sender interface {
	// Sending reports whether the link is a [QueuedLink], and still has some of them.
	Sending() bool
}

func (c *call) Sending() bool {
	slot := models.Timeslot(c.channel.Load())
	link, ok := c.trunk.config.Link.(QueuedLink)
	return ok && c.trunk.holders[slot].Load() == c && link.Sending(slot)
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
