package node

import (
	"time"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/capture"
)

// tap copies a link's signalling to the capture, and never its speech. Unlike
// the engine's trace, it tells apart the links of one peer.
type tap struct {
	transport.Link
	name string
	side transport.Side
	file *capture.Rotating
}

func (t tap) Start(r transport.Receiver) { t.Link.Start(tappedReceiver{r, t}) }

// Queued implements [trunk.QueuedLink], which every kind of link in a node is.
func (t tap) Queued(slot models.Timeslot) int { return t.Link.(trunk.QueuedLink).Queued(slot) }

func (t tap) Send(slot models.Timeslot, frame []byte) {
	t.record(slot, frame, true)
	t.Link.Send(slot, frame)
}

func (t tap) record(slot models.Timeslot, frame []byte, sent bool) {
	if slot == models.SignallingTimeslot {
		t.file.Write(capture.Frame{At: time.Now(), Link: t.name, Side: t.side, Sent: sent, Octets: isimm.RedactFrame(frame)})
	}
}

type tappedReceiver struct {
	transport.Receiver
	tap tap
}

func (r tappedReceiver) Frame(slot models.Timeslot, frame []byte) {
	r.tap.record(slot, frame, false)
	r.Receiver.Frame(slot, frame)
}
