package trunk

import (
	"slices"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// maxRun is how many messages of one priority go in a row while a lower priority waits.
const maxRun = 8

// outgoing is a whole message for the peer.
type outgoing struct {
	octets   string
	ref      pss1.CallRef
	slot     models.Timeslot // the latest of its session, or 0
	priority priority
}

// follows reports whether a message must stay behind an earlier one. That keeps the order of a session,
// and of the sessions that use one call reference or timeslot in turn. A restart concerns them all.
func (m *outgoing) follows(earlier *outgoing) bool {
	return m.ref == earlier.ref || m.slot != 0 && m.slot == earlier.slot || m.ref.IsGlobal() || earlier.ref.IsGlobal()
}

// sendQueue holds the messages that the data link cannot send yet, and chooses the next.
type sendQueue struct {
	waiting []outgoing // oldest first
	octets  [priorities]int
	run     [priorities]int // messages that each priority has sent since a lower one had a turn
}

// push adds a message, unless its priority has no room. So no flood takes the room of an emergency.
func (q *sendQueue) push(m outgoing) bool {
	if q.octets[m.priority] >= maxWaitingOctets {
		return false
	}
	q.waiting = append(q.waiting, m)
	q.octets[m.priority] += len(m.octets)
	return true
}

// lift raises the waiting messages of a session to a priority.
func (q *sendQueue) lift(ref pss1.CallRef, to priority) {
	for i := range q.waiting {
		if m := &q.waiting[i]; m.ref == ref && m.priority < to {
			q.octets[m.priority] -= len(m.octets)
			q.octets[to] += len(m.octets)
			m.priority = to
		}
	}
}

// turn returns the highest priority that waits and has not had its run, or else the lowest that waits.
func (q *sendQueue) turn() (turn priority) {
	for p := range priorities {
		lowest := q.octets[turn] == 0
		if q.octets[p] > 0 && (lowest || q.run[p] < maxRun) {
			turn = p
		}
	}
	return turn
}

// pop takes the oldest message of a priority that waits or, before that, a message which it must follow.
func (q *sendQueue) pop(turn priority) outgoing {
	next := slices.IndexFunc(q.waiting, func(m outgoing) bool { return m.priority == turn })
	for i := next - 1; i >= 0; i-- {
		if q.waiting[next].follows(&q.waiting[i]) {
			next = i
		}
	}
	m := q.waiting[next]
	q.waiting = slices.Delete(q.waiting, next, next+1)
	q.octets[m.priority] -= len(m.octets)

	clear(q.run[turn+1:])
	if slices.ContainsFunc(q.octets[:turn], func(octets int) bool { return octets > 0 }) {
		q.run[turn]++
	} else {
		q.run[turn] = 0
	}
	return m
}

// takeAll empties the queue, and returns its messages, oldest first.
func (q *sendQueue) takeAll() []outgoing {
	all := q.waiting
	*q = sendQueue{}
	return all
}
