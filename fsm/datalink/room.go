package datalink

import "github.com/openisi/isi/fsm"

// Nothing overtakes a message in the I queue. So a layer 3 with priorities keeps its messages
// until the data link can send them. This file tells it when that is.

// Queued returns the number of messages in the I queue, sent or not.
func (v *Variables) Queued() (n int) {
	v.Unacknowledged(func(string) { n++ })
	return n
}

// Room returns how many more messages the data link would send at once, and the size of its window.
func (v *Variables) Room(state fsm.State) (room, k int) {
	waits := state == awaitingEstablishment || state == timerRecovery || state == flushing || state == draining
	if waits || v.peerBusy || len(v.queue) >= int(v.queueOctets) {
		return 0, int(v.k)
	}
	return int(v.k) - v.Queued(), int(v.k)
}

// Discards reports whether the data link answers each DataReq with DiscardInd in the state.
func Discards(state fsm.State) bool { return state == teiAssigned || state == awaitingRelease }

// Releases reports whether an input asks the data link to send DISC.
func Releases(input *fsm.Signal) bool { return input == releaseReq }
