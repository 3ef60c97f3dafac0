package trunk

import (
	"slices"
	"time"
)

const (
	bitTime = time.Second / 64000
	// framingBits is the FCS, two zeros stuffed into it, and one flag.
	framingBits = 16 + 2 + 8
	// transmitLead is how long before the line is free the next message goes to it. So a late timer leaves no gap.
	transmitLead = time.Millisecond
)

// transmitter estimates when the frames that were given to the link have left it, as no link reports that.
// It assumes 64 kbit/s, until the peer acknowledges a message that such a line could not have sent yet.
type transmitter struct {
	free       time.Time   // when the last frame has left
	departures []time.Time // of the messages in the I queue, oldest first
	fast       bool
}

// sent counts a frame of any kind.
func (t *transmitter) sent(frame []byte, now time.Time) {
	if t.free.Before(now) {
		t.free = now
	}
	t.free = t.free.Add(timeOnLine(frame))
}

// queued counts a message that the data link has just sent.
func (t *transmitter) queued() { t.departures = append(t.departures, t.free) }

// acknowledged forgets the n oldest messages, and corrects the estimate if they have left early.
func (t *transmitter) acknowledged(n int, now time.Time) {
	early := t.departures[n-1].Sub(now)
	t.departures = slices.Delete(t.departures, 0, n)
	if early <= 0 {
		t.fast = false
		return
	}
	t.fast = t.fast || early > 2*transmitLead // less may be an error of the estimate
	t.free = t.free.Add(-early)
	for i, departure := range t.departures {
		t.departures[i] = departure.Add(-early)
	}
}

// wait returns how long the next message should wait. It need not if the result is not positive.
func (t *transmitter) wait(now time.Time) time.Duration {
	if t.fast || len(t.departures) == 0 {
		return 0
	}
	return t.free.Sub(now) - transmitLead
}

// timeOnLine returns how long a frame takes at 64 kbit/s. HDLC stuffs a zero after every five ones.
func timeOnLine(frame []byte) time.Duration {
	bits, ones := framingBits+8*len(frame), 0
	for _, octet := range frame {
		for i := range 8 {
			ones = (ones + 1) * int(octet>>i&1)
			if ones == 5 {
				bits++
				ones = 0
			}
		}
	}
	return time.Duration(bits) * bitTime
}
