package line

import (
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// Each timeslot has a queue of its own, so that speech takes no room from signalling, nor one call from another.
const (
	signallingDepth = 256 // twice the largest LAPD window
	speechDepth     = 64  // the engine refuses a talker's frame beyond them

	minFrame = 3 // an address and one more octet
)

// Send queues a frame.
func (l *Line) Send(slot models.Timeslot, frame []byte) {
	l.mu.Lock()
	queued := l.status.Up && slot.Valid() && fits(frame) && l.queues.slots[slot].push(frame, depth(slot))
	if !queued {
		l.status.Dropped++
	}
	l.mu.Unlock()
	if queued {
		select {
		case l.ready <- struct{}{}:
		default:
		}
	}
}

// Queued returns how many frames of a timeslot signalling could still overtake. The engine holds a cease back for them.
func (l *Line) Queued(slot models.Timeslot) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch {
	case !l.status.Up || !slot.Valid():
		return 0
	case l.leaving[slot].Load():
		return l.queues.slots[slot].n + 1
	}
	return l.queues.slots[slot].n
}

func fits(frame []byte) bool { return len(frame) >= minFrame && len(frame) <= transport.MaxFrame }

func depth(slot models.Timeslot) int {
	if slot == models.SignallingTimeslot {
		return signallingDepth
	}
	return speechDepth
}

type queues struct {
	slots [models.LastTimeslot + 1]ring
	turn  models.Timeslot
}

// next returns a timeslot with a frame, or 0: signalling first, then the others in turn.
func (q *queues) next() models.Timeslot {
	if q.slots[models.SignallingTimeslot].n > 0 {
		return models.SignallingTimeslot
	}
	for range models.LastTimeslot {
		q.turn = q.turn%models.LastTimeslot + 1
		if q.slots[q.turn].n > 0 {
			return q.turn
		}
	}
	return 0
}

func (q *queues) clear() (dropped uint64) {
	for i := range q.slots {
		dropped += uint64(q.slots[i].n)
		q.slots[i].n = 0
	}
	return dropped
}

// ring is a queue that keeps its buffers, and so stops allocating once it has gone round.
type ring struct {
	frames   [][]byte
	first, n int
}

func (r *ring) push(frame []byte, depth int) bool {
	if r.n == depth {
		return false
	}
	if r.frames == nil {
		r.frames = make([][]byte, depth)
	}
	last := &r.frames[(r.first+r.n)%depth]
	*last = append((*last)[:0], frame...)
	r.n++
	return true
}

// pop returns the oldest frame, which is good until the next push.
func (r *ring) pop() []byte {
	frame := r.frames[r.first]
	r.first, r.n = (r.first+1)%len(r.frames), r.n-1
	return frame
}
