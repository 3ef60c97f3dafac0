package trunk

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
)

// Trunk is the handle on a trunk's actors. Any goroutine may use it.
//
// It has no data link yet, so it is never up and every session is lost.
type Trunk struct{ system *shell.System }

// Start starts a trunk, which brings its data link up and keeps it up.
func Start(parent shell.Parent, _ Config) *Trunk { return &Trunk{parent.System()} }

// Open starts a session whose SETUP carries the PDU. A failure is reported to the user.
func (t *Trunk) Open(_ isigc.PDU, user User) Session {
	t.system.Schedule(user.Lost)
	return lost{}
}

// Up reports whether the data link is in service.
func (t *Trunk) Up() bool { return false }

// Sessions returns the number of live sessions.
func (t *Trunk) Sessions() int { return 0 }

// BusyTimeslots returns the number of timeslots that are not idle.
func (t *Trunk) BusyTimeslots() int { return 0 }

// Close clears the sessions, stops the actors, closes the link and calls done.
func (t *Trunk) Close(done func()) { t.system.Schedule(done) }

type lost struct{}

func (lost) Send(isigc.PDU)     {}
func (lost) Close(isigc.PDU)    {}
func (lost) SendTraffic([]byte) {}
