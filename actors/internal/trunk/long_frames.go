package trunk

import (
	"time"

	"github.com/openisi/isi/codec/lapd"
)

// A demand waits for the message that is leaving its end, and its grant for the message that is leaving the other.
// Each can take 38 ms. So while both ends send long messages, they start them together, and the two waits overlap.
const (
	// gap is the time of a demand or a grant, and of an RR for it. It follows each message that takes longer.
	gap = 9 * time.Millisecond
	// supervisoryTime is the time of an RR.
	supervisoryTime = (framingBits + 8*frameHeader) * bitTime
	// round is the time from the end of a gap in which the long messages of both ends must have left.
	round = 38 * time.Millisecond
	// setupTime is how long a call's set-up keeps long routine messages back. Its four messages would each wait for one.
	setupTime = 120 * time.Millisecond
	// longestLasts is how long the peer is expected to send more messages as long as its longest.
	longestLasts = time.Second
)

// longFrames finds the rounds from the frames that both ends see, so they need no agreement.
// A peer that knows nothing of rounds loses nothing by them.
type longFrames struct {
	heard           time.Time // the end of the peer's latest frame
	peerEnd, ownEnd time.Time // of each end's latest long message
	setupEnd        time.Time

	segmented    bool // the peer's latest I frame was full, so its next may be of the same message
	longest      time.Duration
	longestUntil time.Time
}

// received counts a frame from the peer. The message is that of an I frame.
func (l *longFrames) received(message string, now time.Time) {
	l.heard = now
	if message == "" {
		if now.Sub(l.peerEnd) < 2*supervisoryTime { // a demand waits behind the RRs too
			l.peerEnd = now
		}
		return
	}
	took := timeOfMessage(message)
	if took > gap || l.segmented {
		l.peerEnd = now
	}
	l.segmented = len(message) == lapd.MaxInfo
	if took >= l.longest || now.After(l.longestUntil) {
		l.longest = took
		l.longestUntil = now.Add(longestLasts)
	}
}

// sent counts a message of this end, which has left at the given time.
func (l *longFrames) sent(message string, end time.Time) {
	if timeOfMessage(message) > gap {
		l.ownEnd = end
	}
}

// sentSupervisory counts an RR of this end, which has left at the given time.
func (l *longFrames) sentSupervisory(end time.Time) {
	if end.Sub(l.ownEnd) < 2*supervisoryTime {
		l.ownEnd = end
	}
}

// setup counts the start of a call's set-up. Routine messages keep at least half of the time.
func (l *longFrames) setup(now time.Time) {
	if now.Sub(l.setupEnd) > setupTime {
		l.setupEnd = now.Add(setupTime)
	}
}

// start returns when a message may start, at the given time or later. A frame that comes meanwhile may change that.
func (l *longFrames) start(m *outgoing, at time.Time) time.Time {
	length := timeOfMessage(m.octets)
	if length <= gap || l.longest <= gap || l.longest+gap+length <= round || at.After(l.longestUntil) {
		return at
	}
	if m.priority == routine {
		at = later(at, l.setupEnd)
	}
	// The peer's present message has begun no earlier than the round.
	begun := later(l.heard, l.peerEnd.Add(gap))
	if !l.heard.Before(l.ownEnd) {
		begun = later(begun, l.ownEnd.Add(gap))
	}
	at = later(at, later(begun, l.ownEnd.Add(gap)))
	if spent := at.Sub(begun) % round; spent > max(round-length, 2*transmitLead) {
		return at.Add(round - spent)
	}
	return at
}
