package session

import (
	"fmt"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/transport"
)

// Route is the receivers of some traffic. Traffic passes no mailbox: an actor publishes a
// route, and the sender's goroutine follows it. So a frame waits for no signalling.
type Route struct {
	Sessions []*End
	User     func(frame []byte) // may be nil
}

// Carry gives each receiver a borrowed frame. A nil route has none.
func (r *Route) Carry(frame []byte) {
	if r == nil {
		return
	}
	for _, end := range r.Sessions {
		if !end.unsent.keep(frame) {
			end.wire.SendTraffic(frame)
		}
	}
	if r.User != nil {
		r.User(frame)
	}
}

// maxFrame is the longest traffic PDU that fits a link's frame, behind the two octets of its address.
const maxFrame = transport.MaxFrame - 2

var errAhead = fmt.Errorf("%w: the speech is so far ahead of a link that its queue is full", errs.ErrBusy)

// Speak is Carry for a frame from the application, which it refuses unless each link of this SwMI on its way can take it.
func (r *Route) Speak(frame []byte) error {
	if len(frame) == 0 || len(frame) > maxFrame {
		return errs.Invalid("a frame has 1 to %d octets", maxFrame)
	}
	if !r.hasRoom(frame) {
		return errAhead
	}
	r.Carry(frame)
	return nil
}

func (r *Route) hasRoom(frame []byte) bool {
	if r == nil {
		return true
	}
	for _, end := range r.Sessions {
		if p := end.paced; p != nil && !p.backlog.HasRoom(p.now(), p, frame) {
			return false
		}
		if end.Far != nil && !end.Far.Route.Load().hasRoom(frame) {
			return false
		}
	}
	return true
}
