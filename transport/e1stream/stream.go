package e1stream

import (
	"context"
	"net"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/codec/g704"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/line"
)

const (
	burst       = 32 // frames to a write: 4 ms
	burstPeriod = burst * g704.FramePeriod
	// silence is the time after which a peer that sends or reads nothing is disconnected. It is also the longest delay that a late
	// sender catches up.
	silence = 2 * time.Second
)

// stream serves one connection.
type stream struct {
	line     *line.Line
	conn     net.Conn
	channels [g704.Timeslots]*line.Channel
	received atomic.Pointer[g704.Status] // from receive, for send to answer
}

func tasks(l *line.Line, conn net.Conn) []line.Task {
	s := &stream{line: l, conn: conn}
	for slot := models.FirstTimeslot; slot.Valid(); slot++ {
		s.channels[slot] = l.Channel(slot)
	}
	s.received.Store(&g704.Status{Alarms: models.LOS})
	return []line.Task{s.send, s.receive}
}

// send writes each burst when it is due, so that late wake-ups do not slow the line.
func (s *stream) send(ctx context.Context) error {
	var framer g704.Framer
	var out []byte
	ticker := time.NewTicker(burstPeriod)
	defer ticker.Stop()
	for due := time.Now(); ; due = due.Add(burstPeriod) {
		for time.Now().Before(due) {
			select {
			case <-ctx.Done():
				return ctx.Err()
			case <-ticker.C:
			}
		}
		now := time.Now()
		if now.Sub(due) > silence {
			due = now
		}
		framer.Answer(*s.received.Load())
		out = s.appendBurst(out[:0], &framer)
		if err := s.conn.SetWriteDeadline(now.Add(silence)); err != nil {
			return err
		}
		if _, err := s.conn.Write(out); err != nil {
			return err
		}
	}
}

func (s *stream) appendBurst(out []byte, framer *g704.Framer) []byte {
	var frames [burst]g704.Frame
	var octets [burst]byte
	for slot := models.FirstTimeslot; slot.Valid(); slot++ {
		s.channels[slot].Fill(octets[:])
		for i, octet := range octets {
			frames[i][slot] = octet
		}
	}
	for _, frame := range frames {
		out = framer.Append(out, frame)
	}
	return out
}

func (s *stream) receive(context.Context) error {
	var deframer g704.Deframer
	var slots [g704.Timeslots][]byte
	in := make([]byte, burst*g704.Timeslots)
	for {
		if err := s.conn.SetReadDeadline(time.Now().Add(silence)); err != nil {
			return err
		}
		n, err := s.conn.Read(in)
		if err != nil {
			return err
		}
		deframer.Decode(in[:n], func(frame *g704.Frame) {
			for slot := models.FirstTimeslot; slot.Valid(); slot++ {
				slots[slot] = append(slots[slot], frame[slot])
			}
		})
		if status := deframer.Status(); status != *s.received.Load() {
			s.report(status)
		}
		for slot := models.FirstTimeslot; slot.Valid(); slot++ {
			s.channels[slot].Receive(slots[slot])
			slots[slot] = slots[slot][:0]
		}
	}
}

func (s *stream) report(now g704.Status) {
	before := s.received.Swap(&now)
	s.line.Count(func(total *transport.Status) {
		total.CRCErrors += now.CRCErrors - before.CRCErrors
		total.FarEndErrors += now.FarEndErrors - before.FarEndErrors
	})
	s.line.SetAlarms(now.Alarms)
}
