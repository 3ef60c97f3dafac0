//go:build linux

package trunk_test

import (
	"bufio"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// waitLimit bounds each wait. Only a failing test waits so long.
const waitLimit = 20 * time.Second

func buildWithLibpri(t testing.TB, name string) string {
	probe := exec.CommandContext(t.Context(), "gcc", "-E", "-include", "libpri.h", "-x", "c", "-o", os.DevNull, os.DevNull)
	need(t, "gcc and libpri-dev", probe.Run())
	program := filepath.Join(t.TempDir(), name)
	out, err := exec.CommandContext(t.Context(), "gcc", "-O2", "-o", program, "testdata/"+name+".c", "-lpri").CombinedOutput()
	require.NoError(t, err, "%s", out)
	return program
}

// exchange is a trunk on the real clock, whose peer is libpri in a process of its own.
type exchange struct {
	*trunk.Trunk
	t        *testing.T
	system   *shell.System
	line     *socketLine
	commands io.Writer
	events   chan string
	worked   chan struct{} // one of the trunk's actors has run
	callee   counter       // the user of every call from libpri
	offered  chan trunk.Session
}

// startLibpri returns an exchange that has no trunk yet.
func startLibpri(t *testing.T, program string, arguments ...string) *exchange {
	x := &exchange{t: t, events: make(chan string, 64), worked: make(chan struct{}, 1), offered: make(chan trunk.Session, 1)}
	ends, err := syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_SEQPACKET|syscall.SOCK_CLOEXEC, 0)
	require.NoError(t, err)
	near, far := os.NewFile(uintptr(ends[0]), "near"), os.NewFile(uintptr(ends[1]), "far")
	conn, err := net.FileConn(near)
	require.NoError(t, err)
	x.line = &socketLine{conn: conn}

	peer := exec.CommandContext(t.Context(), program, arguments...)
	peer.ExtraFiles = []*os.File{far}
	peer.Stderr = t.Output()
	x.commands, err = peer.StdinPipe()
	require.NoError(t, err)
	out, err := peer.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, peer.Start())
	require.NoError(t, near.Close())
	require.NoError(t, far.Close())
	go func() {
		defer close(x.events)
		for lines := bufio.NewScanner(out); lines.Scan(); {
			x.events <- lines.Text()
		}
	}()
	t.Cleanup(func() { _ = peer.Wait() })
	return x
}

func newExchange(t *testing.T, program string, ours, theirs transport.Side, numbering models.ChannelNumbering) *exchange {
	x := startLibpri(t, program, theirs.String(), numbering.String())
	log := slog.New(slog.NewTextHandler(t.Output(), nil))
	x.system = shell.NewSystem(shell.Config{Clock: shell.RealClock{}, Schedule: x.schedule, Log: log})
	x.Trunk = trunk.Start(x.system, trunk.Config{
		LocalNumber: "1001", PeerNumber: "2001", Side: ours, Numbering: numbering, Link: x.line,
		Incoming: func(s trunk.Session, _ anf.PDU) trunk.User { s.Send(pdu(2)); x.offered <- s; return &x.callee },
	})
	t.Cleanup(func() {
		closed := make(chan struct{})
		x.line.receiver.Layer1(false) // libpri has been killed with the test's context
		x.Close(func() { close(closed) })
		<-closed
	})
	return x
}

func (x *exchange) schedule(work func()) {
	go func() {
		work()
		select {
		case x.worked <- struct{}{}:
		default:
		}
	}()
}

func (x *exchange) tell(command string) {
	_, err := fmt.Fprintln(x.commands, command)
	require.NoError(x.t, err)
}

// expect requires libpri's next events.
func (x *exchange) expect(events ...string) {
	x.t.Helper()
	for _, want := range events {
		select {
		case got := <-x.events:
			require.Equal(x.t, want, got)
		case <-time.After(waitLimit):
			require.FailNow(x.t, "libpri does not report "+want)
		}
	}
}

func (x *exchange) until(what string, holds func(trunk.Status) bool) {
	x.t.Helper()
	for limit := time.After(waitLimit); !holds(x.Status()); {
		select {
		case <-x.worked:
		case <-limit:
			require.FailNow(x.t, "the trunk is not "+what, "%+v", x.Status())
		}
	}
}

func (x *exchange) untilActive(slot models.Timeslot) {
	x.t.Helper()
	x.until("in a call on timeslot "+slot.String(), func(s trunk.Status) bool {
		return len(s.Sessions) == 1 && s.Sessions[0].State == "ACTIVE" && s.Sessions[0].Timeslot == slot
	})
}

func (x *exchange) untilIdle() {
	x.t.Helper()
	x.until("idle", func(s trunk.Status) bool { return s.Up && len(s.Sessions) == 0 && x.BusyTimeslots() == 0 })
}

func (x *exchange) restart(slots ...models.Timeslot) {
	x.t.Helper()
	outcome := make(chan error, 1)
	x.Restart(pss1.TimeslotsOf(slots...), func(err error) { outcome <- err })
	require.NoError(x.t, <-outcome)
}

// socketLine is the D channel. It can lose I frames, and put an ISI PDU into
// libpri's SETUP, so that the trunk holds a call from a peer that knows no ISI.
type socketLine struct {
	conn     net.Conn
	receiver transport.Receiver
	reader   sync.WaitGroup

	loseSent, loseReceived, addPDU atomic.Bool // the first two are for the next I frame
}

func (l *socketLine) Start(r transport.Receiver) {
	l.receiver = r
	r.Layer1(true)
	l.reader.Go(func() {
		buffer := make([]byte, 1024)
		for {
			n, err := l.conn.Read(buffer)
			if err != nil {
				return
			}
			if !loses(&l.loseReceived, buffer[:n]) {
				r.Frame(models.SignallingTimeslot, l.edited(buffer[:n]))
			}
		}
	})
}

func (l *socketLine) edited(frame []byte) []byte {
	f, _ := lapd.Decode(frame)
	if m, _ := pss1.Decode(f.Info); m.Type != pss1.TypeSetup || !l.addPDU.Load() {
		return frame
	}
	const header = 5
	facility, _ := pss1.Encode(carrying(pss1.TypeFacility, good(1)))
	return append(frame, facility[header:]...)
}

func loses(next *atomic.Bool, frame []byte) bool {
	f, err := lapd.Decode(frame)
	return err == nil && f.Kind == lapd.I && next.Swap(false)
}

func (l *socketLine) Send(slot models.Timeslot, frame []byte) {
	if slot == models.SignallingTimeslot && !loses(&l.loseSent, frame) {
		_, _ = l.conn.Write(frame) // to LAPD, a failure is a lost frame
	}
}

func (l *socketLine) Close() error {
	defer l.reader.Wait()
	return l.conn.Close()
}
