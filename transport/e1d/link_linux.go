package e1d

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"sync"
	"time"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/line"
)

// A timeslot carries 8 octets a millisecond.
const (
	readSize = 80  // what the daemon collects before it passes it on
	lead     = 320 // what is kept written ahead of the line: an underrun aborts a frame
	backlog  = 8000
	skew     = 2 * readSize // each timeslot is read on its own, at this end and at the peer

	leadTime = lead * time.Millisecond / 8
	silence  = time.Second // on the D channel, after which the signal counts as lost
)

func newLink(config Config) (transport.Monitored, error) {
	run := func(ctx context.Context, l *line.Line) {
		l.Retry(ctx, func() error { return attach(ctx, l, config) })
	}
	return line.New(config.Log, line.Driver{Kind: "osmo-e1d", Unframed: config.Unframed, Skew: skew, Run: run}), nil
}

// attachment is the use of a line for as long as the daemon runs.
type attachment struct {
	line    *line.Line
	control control
	slots   []net.Conn
	charge  int // see [transmitter]

	mu       sync.Mutex
	reported models.Alarms // by the daemon
	flowing  bool          // octets arrive
}

func attach(ctx context.Context, l *line.Line, config Config) error {
	conn, err := new(net.Dialer).DialContext(ctx, "unixpacket", config.Socket)
	if err != nil {
		return err
	}
	a := &attachment{line: l, charge: measureCharge()}
	a.control = control{UnixConn: conn.(*net.UnixConn), config: config, alarm: a.alarm}
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() })
	defer stop()

	tasks, err := a.open()
	if err != nil {
		l.SetAlarms(models.LOS)
		_ = a.Close()
		return err
	}
	l.Serve(ctx, a, config.Socket, tasks...)
	return nil
}

func (a *attachment) open() ([]line.Task, error) {
	if err := a.control.channelize(); err != nil {
		return nil, err
	}
	tasks := []line.Task{func(context.Context) error { return a.control.watch() }}
	for slot := models.FirstTimeslot; slot.Valid(); slot++ {
		conn, err := a.control.open(slot)
		if err != nil {
			return nil, err
		}
		a.slots = append(a.slots, conn)
		tasks = append(tasks, func(context.Context) error { return fmt.Errorf("timeslot %v: %w", slot, a.pump(slot, conn)) })
	}
	return tasks, nil
}

// Close gives the timeslots back.
func (a *attachment) Close() error {
	err := a.control.Close()
	for _, conn := range a.slots {
		err = errors.Join(err, conn.Close())
	}
	return err
}

// pump keeps the lead written. It writes what the daemon has taken, so the line's own clock sets the pace.
func (a *attachment) pump(slot models.Timeslot, conn net.Conn) error {
	channel := a.line.Channel(slot)
	out := transmitter{conn: conn, charge: a.charge, drained: true}
	octets := make([]byte, backlog)
	heard := time.Now()
	for {
		n, err := read(conn, octets)
		if err != nil {
			return err
		}
		gap := time.Since(heard)
		if n > 0 {
			heard = time.Now()
		}
		// Silence on the D channel is the only sign of a dead line from a daemon that sends no events.
		if slot == models.SignallingTimeslot && (n > 0 || gap >= silence) {
			a.update(func() { a.flowing = n > 0 })
		}
		channel.Receive(octets[:n])
		out.received(n, gap)
		if n == len(octets) {
			continue
		}
		due := octets[:out.due(n)]
		channel.Fill(due)
		if err := out.write(due); err != nil {
			return err
		}
	}
}

// read returns no octets after half of the lead, because the daemon goes on sending in a gap of reception.
func read(conn net.Conn, octets []byte) (int, error) {
	if err := conn.SetReadDeadline(time.Now().Add(leadTime / 2)); err != nil {
		return 0, err
	}
	n, err := conn.Read(octets)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return n, nil
	}
	return n, err
}

func (a *attachment) alarm(alarm models.Alarms, raised bool) {
	a.update(func() { a.reported = a.reported.With(alarm, raised) })
}

func (a *attachment) update(change func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
	change()
	alarms := a.reported
	if !a.flowing {
		alarms |= models.LOS
	}
	a.line.SetAlarms(alarms)
}
