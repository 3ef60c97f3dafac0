package line

import (
	"github.com/openisi/isi/codec/lapf"
	"github.com/openisi/isi/models"
)

// An unframed B channel is a stream of A-law samples. The engine still sends and
// receives LAPF frames, as on any link; only their contents are on the line.

const (
	samplesToAFrame = 160  // 20 ms
	silentSample    = 0xd5 // G.711 A-law's zero
)

func (c *Channel) unframed() bool {
	return c.line.driver.Unframed && c.slot != models.SignallingTimeslot
}

func (c *Channel) fillSamples(octets []byte) {
	for len(c.backlog) < len(octets) && c.take() {
		if _, samples, err := lapf.Decode(c.frame); err == nil {
			c.backlog = append(c.backlog, samples...)
			c.unsent = len(c.backlog) + c.line.driver.Skew
		}
	}
	n := copy(octets, c.backlog)
	c.backlog = append(c.backlog[:0], c.backlog[n:]...)
	for i := n; i < len(octets); i++ {
		octets[i] = silentSample
	}
}

func (c *Channel) receiveSamples(octets []byte) {
	for len(octets) > 0 {
		n := min(len(octets), samplesToAFrame-len(c.samples))
		c.samples = append(c.samples, octets[:n]...)
		octets = octets[n:]
		if len(c.samples) == samplesToAFrame {
			c.received = lapf.Append(c.received[:0], lapf.DLCIOf(c.slot), c.samples)
			c.line.Deliver(c.slot, c.received)
			c.samples = c.samples[:0]
		}
	}
}
