package line

import (
	"github.com/openisi/isi/codec/hdlc"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// Channel runs HDLC on one timeslot of a synchronous line, unless that is unframed.
// One goroutine may call Fill while another calls Receive.
type Channel struct {
	line *Line
	slot models.Timeslot

	encoder        hdlc.Encoder
	frame, backlog []byte // backlog is encoded and not yet on the line
	unsent         int    // octets up to the end of the last frame, with the driver's skew

	decoder *hdlc.Decoder

	samples, received []byte // of an unframed channel: those being gathered, and their frame
}

// Channel returns a timeslot's channel, for the life of one connection.
func (l *Line) Channel(slot models.Timeslot) *Channel {
	c := &Channel{line: l, slot: slot, decoder: hdlc.NewDecoder(transport.MaxFrame)}
	if slot == models.SignallingTimeslot {
		c.encoder.Fill = hdlc.Flags
	}
	return c
}

// Fill overwrites octets with the next ones to send: queued frames, or else idle.
func (c *Channel) Fill(octets []byte) {
	if c.unframed() {
		c.fillSamples(octets)
	} else {
		c.fillFrames(octets)
	}
	c.unsent = max(c.unsent-len(octets), 0)
	c.line.leaving[c.slot].Store(c.unsent > 0)
}

func (c *Channel) fillFrames(octets []byte) {
	for len(c.backlog) < len(octets) && c.take() {
		c.backlog = c.encoder.AppendFrame(c.backlog, c.frame)
		c.unsent = len(c.backlog) + c.line.driver.Skew
	}
	c.backlog = c.encoder.AppendIdle(c.backlog, max(len(octets)-len(c.backlog), 0))
	c.backlog = append(c.backlog[:0], c.backlog[copy(octets, c.backlog):]...)
}

func (c *Channel) take() bool {
	l := c.line
	l.mu.Lock()
	defer l.mu.Unlock()
	queue := &l.queues.slots[c.slot]
	if queue.n == 0 {
		return false
	}
	c.frame = append(c.frame[:0], queue.pop()...)
	l.leaving[c.slot].Store(true)
	l.status.Sent++
	return true
}

// Receive reads the next octets received, and delivers the frames that end in them.
func (c *Channel) Receive(octets []byte) {
	if c.unframed() {
		c.receiveSamples(octets)
		return
	}
	before := c.decoder.Counters().Errors()
	c.decoder.Decode(octets, func(frame []byte) { c.line.Deliver(c.slot, frame) })
	if n := c.decoder.Counters().Errors() - before; n > 0 {
		c.line.Count(func(s *transport.Status) { s.Errored += n })
	}
}
