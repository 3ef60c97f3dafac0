package session

import (
	"fmt"
	"time"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/pacing"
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

var errAhead = fmt.Errorf("%w: the speech is %v ahead of a timeslot's 64 kbit/s", errs.ErrBusy, pacing.Window)

// Speak is Carry for a frame from the application, which it refuses unless every hop can take it. A SwMI that relays
// a frame cannot refuse it. So the talker's SwMI keeps to the rate of a timeslot, even if its own link is faster.
func (r *Route) Speak(now time.Time, frame []byte) error {
	if len(frame) == 0 || len(frame) > maxFrame {
		return errs.Invalid("a frame has 1 to %d octets", maxFrame)
	}
	for _, end := range r.Sessions {
		if !end.spoken.HasRoom(now, frame) {
			return errAhead
		}
	}
	for _, end := range r.Sessions {
		end.spoken.Add(now, frame)
	}
	r.Carry(frame)
	return nil
}
