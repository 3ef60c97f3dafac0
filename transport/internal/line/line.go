// Package line is what the real link kinds share: the life cycle, layer 1, the counters and the queues of frames to send. A kind
// adds a [Driver], which moves the frames.
//
// It imports transport, models and codecs, and opens no socket itself.
package line

import (
	"cmp"
	"context"
	"io"
	"log/slog"
	"math/bits"
	"net"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// Driver is the part of a link that differs from kind to kind.
type Driver struct {
	Kind string
	// Unframed makes the B channels of a synchronous line carry plain octets.
	Unframed bool
	// Skew is the most octets by which one timeslot of a synchronous line may run ahead of another.
	Skew int
	// Run moves frames until the context ends, and leaves no goroutine behind.
	Run func(context.Context, *Line)

	// Socket and Address are what the link listens on, if anything. Closing the link closes the socket, whether or not Run was ever called.
	Socket  io.Closer
	Address net.Addr
}

// Line is a [transport.Monitored]. Its other methods are for the driver.
type Line struct {
	Log *slog.Logger

	driver  Driver
	ready   chan struct{}
	running sync.WaitGroup

	// receiving is held while the receiver is called, so that it sees one order
	// of events. It is never locked while mu is held, so the receiver may send.
	receiving sync.Mutex
	receiver  transport.Receiver

	// leaving marks the timeslots whose channel has taken a frame from the queue, and has not sent all of it.
	leaving [models.LastTimeslot + 1]atomic.Bool

	mu     sync.Mutex
	stop   context.CancelFunc
	closed bool
	status transport.Status
	queues queues
}

// New returns a line with the alarm LOS. The log may be nil.
func New(log *slog.Logger, driver Driver) *Line {
	l := &Line{
		Log:    cmp.Or(log, slog.New(slog.DiscardHandler)).With("kind", driver.Kind),
		driver: driver, ready: make(chan struct{}, 1), status: transport.Status{Alarms: models.LOS},
	}
	if driver.Address != nil {
		l.status.Listening = driver.Address.String()
	}
	return l
}

// Start runs the driver.
func (l *Line) Start(r transport.Receiver) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed || l.stop != nil {
		return
	}
	ctx, stop := context.WithCancel(context.Background())
	l.receiver, l.stop = r, stop
	l.running.Go(func() { l.driver.Run(ctx, l) })
}

// Close stops the driver and waits for it. Frames that are still queued are lost.
func (l *Line) Close() (err error) {
	l.mu.Lock()
	first := !l.closed
	stop := l.stop
	l.closed = true
	l.setAlarms(models.LOS)
	l.mu.Unlock()

	if stop != nil {
		stop()
	}
	if first && l.driver.Socket != nil {
		err = l.driver.Socket.Close()
	}
	l.running.Wait()
	return err
}

// Status returns the state and the counts.
func (l *Line) Status() transport.Status {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.status
}

// Count lets the driver add to the counts.
func (l *Line) Count(add func(*transport.Status)) {
	l.mu.Lock()
	defer l.mu.Unlock()
	add(&l.status)
}

// Refuse counts a connection or datagram that is not the peer's. Only the 1st, 2nd, 4th and so on are logged as warnings, so that
// nobody can fill the log.
func (l *Line) Refuse(from net.Addr, why error) {
	var n uint64
	l.Count(func(s *transport.Status) { s.Refused++; n = s.Refused })
	level := slog.LevelDebug
	if bits.OnesCount64(n) == 1 {
		level = slog.LevelWarn
	}
	l.Log.Log(context.Background(), level, "refused", "from", from, "error", why, "count", n)
}

// SetAlarms replaces the alarms. Layer 1 is up when there are none.
func (l *Line) SetAlarms(alarms models.Alarms) {
	l.receiving.Lock()
	defer l.receiving.Unlock()
	l.mu.Lock()
	was := l.status
	changed := !l.closed && alarms != was.Alarms
	if changed {
		l.setAlarms(alarms)
	}
	l.mu.Unlock()
	if !changed {
		return
	}
	up := alarms == 0
	if up {
		l.Log.Info("layer 1 is up")
	} else {
		l.Log.Warn("layer 1 is down", "alarms", alarms)
	}
	if up != was.Up {
		l.receiver.Layer1(up)
	}
}

func (l *Line) setAlarms(alarms models.Alarms) {
	l.status.Alarms, l.status.Up = alarms, alarms == 0
	if !l.status.Up {
		l.status.Dropped += l.queues.clear() // they would be stale when the line is back
	}
}

// Deliver hands a frame to the receiver, unless layer 1 is down.
func (l *Line) Deliver(slot models.Timeslot, frame []byte) {
	l.receiving.Lock()
	defer l.receiving.Unlock()
	l.mu.Lock()
	up := l.status.Up
	if up {
		l.status.Received++
	}
	l.mu.Unlock()
	if up {
		l.receiver.Frame(slot, frame)
	}
}
