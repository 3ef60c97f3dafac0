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
	kind     pss1.MessageType
	ref      pss1.CallRef
	from     *call           // whose inTransit counts it, or nil
	slot     models.Timeslot // the latest of its session, or 0
	priority priority
}

// follows reports whether a message must stay behind an earlier one. That keeps the order of a session,
// and of the sessions that use one call reference or timeslot in turn. A restart concerns them all.
func (m *outgoing) follows(earlier *outgoing) bool {
	return m.ref == earlier.ref || m.slot != 0 && m.slot == earlier.slot || m.ref.IsGlobal() || earlier.ref.IsGlobal()
}

// takesTimeslot reports whether a message is a call's first.
func (m *outgoing) takesTimeslot() bool {
	return m.slot != 0 && (m.kind == pss1.TypeSetup || m.kind == pss1.TypeCallProceeding)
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
		if mustArrive(m.kind) {
			q.dropFacilities(func(old *outgoing) bool { return old.ref == m.ref })
		}
		return false
	}
	if m.takesTimeslot() {
		q.dropFacilities(func(old *outgoing) bool { return old.slot == m.slot && old.ref != m.ref })
	}
	q.waiting = append(q.waiting, m)
	q.octets[m.priority] += len(m.octets)
	return true
}

// dropFacilities drops the FACILITY messages of calls that have ended or must end. They would delay the next call on the timeslot.
func (q *sendQueue) dropFacilities(of func(m *outgoing) bool) {
	for i := len(q.waiting) - 1; i >= 0; i-- {
		if m := &q.waiting[i]; m.kind == pss1.TypeFacility && m.slot != 0 && of(m) {
			q.remove(i)
		}
	}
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

// passesHigher reports whether a higher priority waits for a turn to end.
func (q *sendQueue) passesHigher(turn priority) bool {
	return slices.ContainsFunc(q.octets[turn+1:], isPositive)
}

func isPositive(n int) bool { return n > 0 }

// next returns the place of a priority's oldest message or, before that, of a message which it must follow.
func (q *sendQueue) next(turn priority) int {
	next := slices.IndexFunc(q.waiting, func(m outgoing) bool { return m.priority == turn })
	for i := next - 1; i >= 0; i-- {
		if q.waiting[next].follows(&q.waiting[i]) {
			next = i
		}
	}
	return next
}

// pop takes the next message in a priority's turn.
func (q *sendQueue) pop(turn priority) outgoing {
	m := q.remove(q.next(turn))
	clear(q.run[turn+1:])
	if slices.ContainsFunc(q.octets[:turn], isPositive) {
		q.run[turn]++
	} else {
		q.run[turn] = 0
	}
	return m
}

// takeSetup takes a SETUP that gives way on a timeslot, unless its session has sent more.
func (q *sendQueue) takeSetup(slot models.Timeslot) (setup outgoing, found bool) {
	for i, m := range slices.Backward(q.waiting) {
		if m.slot == slot && m.givesWay() && !slices.ContainsFunc(q.waiting[i+1:], func(later outgoing) bool { return later.ref == m.ref }) {
			return q.remove(i), true
		}
	}
	return outgoing{}, false
}

func (q *sendQueue) remove(i int) outgoing {
	m := q.waiting[i]
	q.waiting = slices.Delete(q.waiting, i, i+1)
	q.octets[m.priority] -= len(m.octets)
	return m
}

// takeAll empties the queue, and returns its messages, oldest first.
func (q *sendQueue) takeAll() []outgoing {
	all := q.waiting
	*q = sendQueue{}
	return all
}
