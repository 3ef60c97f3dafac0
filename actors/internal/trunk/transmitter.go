package trunk

import (
	"slices"
	"time"
)

const (
	bitTime = time.Second / 64000
	// frameHeader is the octets of an I frame before its message.
	frameHeader = 4
	// framingBits is the FCS, two zeros stuffed into it, and one flag.
	framingBits = 16 + 2 + 8
	// transmitLead is how long before the line is free the next message goes to it. So a late timer leaves no gap.
	transmitLead = time.Millisecond
	// estimateError is how early an acknowledgement may seem on a line of 64 kbit/s.
	estimateError = 2 * time.Millisecond
	// trialPeriod is how often a busy link is tried for more speed.
	trialPeriod = time.Second
)

// transmitter estimates when the frames that were given to the link have left it, as no link reports that.
// It assumes 64 kbit/s, except while the peer acknowledges messages that such a line could not have sent yet.
type transmitter struct {
	free      time.Time   // when the last frame has left
	unacked   []departure // of the messages in the I queue, oldest first
	fast      bool
	roundTrip time.Duration // the shortest so far, or zero
	nextTrial time.Time
}

// departure is when a message was given to the link, and when it has left by the estimate.
type departure struct{ given, left time.Time }

// sent counts a frame of any kind.
func (t *transmitter) sent(frame []byte, now time.Time) {
	t.free = later(t.free, now).Add(timeOf(len(frame)))
	if !t.fast {
		t.free = t.free.Add(stuffing(frame))
	}
}

// queued counts a message that the data link has just sent.
func (t *transmitter) queued(now time.Time) { t.unacked = append(t.unacked, departure{now, t.free}) }

// acknowledged forgets the n oldest messages, and corrects the estimate if they have left early.
func (t *transmitter) acknowledged(n int, now time.Time) {
	last := t.unacked[n-1]
	t.unacked = slices.Delete(t.unacked, 0, n)
	if took := now.Sub(last.given); t.roundTrip == 0 || took < t.roundTrip {
		t.roundTrip = took
	}
	early := last.left.Sub(now)
	if early <= 0 {
		t.fast = false
		return
	}
	t.fast = t.fast || early > estimateError
	t.free = t.free.Add(-early)
	for i := range t.unacked {
		t.unacked[i].left = t.unacked[i].left.Add(-early)
	}
}

// wait returns how long the next message should wait. It need not if the result is not positive.
func (t *transmitter) wait(now time.Time) time.Duration {
	if t.fast || len(t.unacked) == 0 {
		return 0
	}
	return t.free.Sub(now) - transmitLead
}

// tries reports whether a short message goes without its wait, to find out if the link is fast.
// An acknowledgement can only show that if the link has more frames than it sends in a round trip.
func (t *transmitter) tries(now time.Time) bool {
	if now.Before(t.nextTrial) {
		return false
	}
	if t.free.Sub(now) > t.roundTrip+2*estimateError {
		t.nextTrial = now.Add(trialPeriod)
		return false
	}
	return true
}

// timeOf returns how long a frame of some octets takes at 64 kbit/s, without its stuffed zeros.
func timeOf(octets int) time.Duration { return time.Duration(framingBits+8*octets) * bitTime }

func timeOfMessage(message string) time.Duration { return timeOf(frameHeader + len(message)) }

// stuffing returns the time of the zeros that HDLC puts after every five ones of a frame.
func stuffing(frame []byte) (d time.Duration) {
	ones := 0
	for _, octet := range frame {
		for i := range 8 {
			ones = (ones + 1) * int(octet>>i&1)
			if ones == 5 {
				d += bitTime
				ones = 0
			}
		}
	}
	return d
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
