// Package transport moves frames between two SwMIs. It defines [Link], which
// an embedder may implement, and an emulated E.1 for tests and simulations.
//
// It knows frames only as octets: it imports models, and no protocol or actor.
package transport

import "github.com/openisi/isi/models"

// Link is one end of an E.1, or of something that stands in for one. It carries frames without flags or FCS: LAPD on timeslot 16,
// LAPF on the others. It may lose frames, but does not corrupt them. One that can repeat or reorder
// those of a timeslot must say so: with a method "Unordered() bool", or in the [models.LAPD] that the engine gets with it.
type Link interface {
	// Start names the receiver, once. Layer 1 counts as down until the receiver is told otherwise.
	Start(r Receiver)
	// Send queues a frame, or drops it if it cannot. Any goroutine may call it,
	// at any time, and it never blocks. The frame is only borrowed for the call.
	Send(slot models.Timeslot, frame []byte)
	// Close ends the link. Once it returns, the receiver is not called again.
	Close() error
}

// Receiver gets the frames and alarms of a link. Its methods do not block, and do not close the link.
type Receiver interface {
	// Frame delivers a frame, which is only borrowed for the call.
	Frame(slot models.Timeslot, frame []byte)
	// Layer1 says that the line has come up or gone down.
	Layer1(up bool)
}

// Side is the role of one end of a link. The two ends must differ.
type Side uint8

// The sides.
const (
	Network Side = iota // LAPD's network side and PSS1's side A, which wins a contested timeslot
	User                // LAPD's user side and PSS1's side B
)

var sides = models.Words[Side]{"network", "user"}

func (s Side) String() string { return sides.Name(s) }

// MarshalText writes "network" or "user".
func (s Side) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads "network" or "user".
func (s *Side) UnmarshalText(text []byte) error { return sides.Unmarshal("side", text, s) }
