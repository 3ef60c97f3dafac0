package line

import (
	"github.com/openisi/isi/codec/lapf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// On a packet link the frames of all timeslots travel together, and a frame's address tells its timeslot.

// Ready gets a value when Next may have frames again.
func (l *Line) Ready() <-chan struct{} { return l.ready }

// Next adds the most urgent frame to dst, or reports that none is queued.
func (l *Line) Next(dst []byte) ([]byte, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for slot := l.queues.next(); slot.Valid(); slot = l.queues.next() {
		if frame := l.queues.slots[slot].pop(); timeslotOf(frame) == slot {
			l.status.Sent++
			return append(dst, frame...), true
		}
		l.status.Dropped++ // it would come out on another timeslot
	}
	return dst, false
}

// DeliverPacket delivers a frame on the timeslot that its address implies.
func (l *Line) DeliverPacket(frame []byte) {
	if !fits(frame) {
		l.Count(func(s *transport.Status) { s.Errored++ })
		return
	}
	l.Deliver(timeslotOf(frame), frame)
}

// timeslotOf relies on LAPD's SAPI 0 never reading as the DLCI of a B channel.
func timeslotOf(frame []byte) models.Timeslot {
	if dlci, _, err := lapf.Decode(frame); err == nil {
		if slot, ok := dlci.Timeslot(); ok {
			return slot
		}
	}
	return models.SignallingTimeslot
}
