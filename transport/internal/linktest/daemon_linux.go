package linktest

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/e1d"
)

// Daemon speaks osmo-e1d's protocol, for one interface whose lines 0 and 1 are wired to each other.
// It shares no code with the client.
type Daemon struct {
	Socket string

	t       testing.TB
	running sync.WaitGroup
	stop    context.CancelFunc

	mu      sync.Mutex
	clients []*net.UnixConn
	slots   [2][32]timeslot
	refused models.Timeslot
	frozen  bool
}

// NewDaemon returns a daemon that is not yet running.
func NewDaemon(t testing.TB) *Daemon {
	dir, err := os.MkdirTemp("", "e1d") // t.TempDir may be too long for a socket's name
	require.NoError(t, err)
	d := &Daemon{Socket: filepath.Join(dir, "ctl"), t: t, stop: func() {}}
	t.Cleanup(func() {
		d.Stop()
		assert.NoError(t, os.RemoveAll(dir))
	})
	return d
}

// E1D returns the two ends of an osmo-e1d link.
func E1D(t testing.TB) (a, b transport.Monitored) {
	d := NewDaemon(t)
	d.Start()
	return d.Link(0), d.Link(1)
}

// Link returns a link on one of the lines.
func (d *Daemon) Link(line e1d.Line) transport.Monitored {
	return New(d.t, e1d.New, e1d.Config{Socket: d.Socket, Line: line})
}

// Start runs the daemon.
func (d *Daemon) Start() {
	listener, err := net.ListenUnix("unixpacket", &net.UnixAddr{Name: d.Socket})
	require.NoError(d.t, err)
	var ctx context.Context
	ctx, d.stop = context.WithCancel(context.Background())
	d.serveUntil(ctx, listener, func() {
		for client, err := listener.AcceptUnix(); err == nil; client, err = listener.AcceptUnix() {
			d.locked(func() { d.clients = append(d.clients, client) })
			d.serveUntil(ctx, client, func() { d.serve(client) })
		}
	})
	d.running.Go(func() { d.clock(ctx) })
}

// serveUntil serves a socket, and closes it when the context ends.
func (d *Daemon) serveUntil(ctx context.Context, socket io.Closer, serve func()) {
	context.AfterFunc(ctx, func() { _ = socket.Close() })
	d.running.Go(serve)
}

// Stop closes every socket, as the end of the process would.
func (d *Daemon) Stop() {
	d.stop()
	d.running.Wait()
	d.clients = nil
	for i := range 2 * 32 {
		d.slots[i/32][i%32].close()
	}
}

// Refuse makes the opening of a timeslot fail, or of none if it is 0.
func (d *Daemon) Refuse(slot models.Timeslot) { d.locked(func() { d.refused = slot }) }

// Freeze stops or restarts the lines' clock.
func (d *Daemon) Freeze(frozen bool) { d.locked(func() { d.frozen = frozen }) }

// Drop loses the next ticks, of 10 ms each, that a line receives. The line goes on sending. It returns when the gap is over.
func (d *Daemon) Drop(line e1d.Line, ticks int) {
	d.locked(func() {
		for i := range d.slots[line] {
			d.slots[line][i].toDrop = ticks
		}
	})
	require.Eventually(d.t, func() (over bool) {
		d.locked(func() { over = d.slots[line][models.SignallingTimeslot].toDrop == 0 })
		return over
	}, Timeout, time.Millisecond)
}

// Lead returns the octets that the client has written to a timeslot, and that the line has not sent yet.
func (d *Daemon) Lead(line e1d.Line, slot models.Timeslot) (octets int) {
	d.locked(func() {
		var err error
		octets, err = unix.IoctlGetInt(d.slots[line][slot].fd, unix.SIOCINQ)
		assert.NoError(d.t, err)
	})
	return octets
}

// Event tells every client of something on a line.
func (d *Daemon) Event(kind byte, line e1d.Line) {
	d.locked(func() {
		for _, client := range d.clients {
			_, _ = client.Write(message(kind, 0, byte(line), 0xff))
		}
	})
}

func (d *Daemon) locked(f func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	f()
}

func message(rest ...byte) []byte {
	m := binary.NativeEndian.AppendUint16(nil, 0x01e1)
	return append(binary.NativeEndian.AppendUint16(m, uint16(4+len(rest))), rest...)
}

func (d *Daemon) serve(client *net.UnixConn) {
	for in := make([]byte, 64); ; {
		n, err := client.Read(in)
		if err != nil || !assert.Equal(d.t, message(in[4:n]...), in[:n]) {
			return
		}
		_, _ = client.Write(message(0x7f, 0, in[6], 0, 0x1f)) // the Sa bits, unasked, before every reply
		d.locked(func() { d.answer(client, in[4:8], in[8:n]) })
	}
}

func (d *Daemon) answer(client *net.UnixConn, header, payload []byte) {
	command, line, slot := header[0], header[2], header[3]
	reply := func(rights []byte, payload ...byte) {
		_, _, _ = client.WriteMsgUnix(message(slices.Concat([]byte{command | 0x80}, header[1:], payload)...), rights, nil)
	}
	switch {
	case header[1] != 0 || line > 1:
		reply(nil)
	case command == 3 && slot == 0xff && bytes.Equal(payload, []byte{0x20}):
		reply(nil, line, 0x20, 0)
	case command != 4 || len(payload) != 4 || payload[0] != 0x10 || payload[1] != 0 || slot < 1 || slot > 31:
		assert.Fail(d.t, "a request that the client has no reason to make", "%x %x", header, payload)
	case models.Timeslot(slot) == d.refused || d.slots[line][slot].fd != 0:
		reply(nil)
	default:
		pair, err := syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_STREAM|syscall.SOCK_CLOEXEC, 0)
		if assert.NoError(d.t, err) && assert.NoError(d.t, syscall.SetNonblock(pair[0], true)) {
			d.slots[line][slot].fd = pair[0]
			reply(syscall.UnixRights(pair[1]), slot, 0x10, 0, 0, 0, 0xa5)
			_ = syscall.Close(pair[1])
		}
	}
}

func (d *Daemon) clock(ctx context.Context) {
	for ticks := time.Tick(10 * time.Millisecond); ctx.Err() == nil; <-ticks {
		d.locked(func() {
			for i := 0; i < 2*32 && !d.frozen; i++ {
				carry(&d.slots[i/32][i%32], &d.slots[1-i/32][i%32])
			}
		})
	}
}

// timeslot is the daemon's end of an open timeslot. The zero value is closed.
type timeslot struct {
	fd      int
	started bool // the client has written
	toDrop  int  // ticks of reception
}

// carry moves 10 ms of a timeslot. Where the real daemon would abort a frame on
// an underrun this one waits, so that a busy machine does not fail a test.
func carry(from, to *timeslot) {
	octets := bytes.Repeat([]byte{0xff}, 80)
	if from.fd != 0 {
		switch n, err := syscall.Read(from.fd, octets); {
		case n > 0:
			octets = octets[:n]
			from.started = true
		case !errors.Is(err, syscall.EAGAIN):
			from.close()
		case from.started && to.started:
			return
		}
	}
	if to.toDrop > 0 {
		to.toDrop--
	} else if to.fd != 0 {
		_ = syscall.Sendto(to.fd, octets, syscall.MSG_NOSIGNAL, nil)
	}
}

func (s *timeslot) close() {
	if s.fd != 0 {
		_ = syscall.Close(s.fd)
	}
	*s = timeslot{}
}
