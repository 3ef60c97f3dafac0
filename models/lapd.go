package models

import (
	"fmt"
	"time"
)

// LAPD is the settings of a link's data link (Q.921 clause 5.9). A zero field has its default.
type LAPD struct {
	T200   time.Duration // the wait for an answer, which must be longer than a round trip; 1 s
	T203   time.Duration // the silence after which an idle link is polled; 10 s
	N200   int           // how often a poll or a SABME is repeated; 3
	Window int           // k, the I frames that may be unacknowledged; 7

	// Unordered says that the transport can reorder or duplicate frames. Neither then resets the data link.
	// The engine knows this of a UDP link and of an emulated E.1, unless another type wraps them.
	Unordered bool
}

// Validate reports a setting that is out of range. A window over 63 would let a late frame pass for an early one.
func (l LAPD) Validate() error {
	switch {
	case l.T200 != 0 && (l.T200 < 100*time.Millisecond || l.T200 > time.Minute):
		return fmt.Errorf("T200 is %v; use 100ms to 1m", l.T200)
	case l.T203 != 0 && (l.T203 < 100*time.Millisecond || l.T203 > time.Hour):
		return fmt.Errorf("T203 is %v; use 100ms to 1h", l.T203)
	case l.N200 < 0 || l.N200 > 100:
		return fmt.Errorf("N200 is %d; use 1 to 100", l.N200)
	case l.Window < 0 || l.Window > 63:
		return fmt.Errorf("the window is %d; use 1 to 63", l.Window)
	}
	return nil
}
