package trunk_test

import (
	"log/slog"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// wire is one end of a link that delivers within Send, and so costs nothing itself.
type wire struct {
	far      *wire
	receiver transport.Receiver
}

func (w *wire) Start(r transport.Receiver) {
	if w.receiver = r; w.far.receiver != nil {
		r.Layer1(true)
		w.far.receiver.Layer1(true)
	}
}

func (w *wire) Send(slot models.Timeslot, frame []byte) { w.far.receiver.Frame(slot, frame) }
func (*wire) Close() error                              { return nil }

// counter is a user that only counts.
type counter struct {
	pdus, endings, frames atomic.Int64
	ended                 func()
}

func (c *counter) Traffic([]byte) { c.frames.Add(1) }

func (c *counter) Received(_ anf.PDU, last bool) {
	if c.pdus.Add(1); last {
		c.Lost()
	}
}

func (c *counter) Lost() {
	if c.endings.Add(1); c.ended != nil {
		c.ended()
	}
}

func start(clock shell.Clock, schedule func(func()), side transport.Side, link transport.Link, incoming func(trunk.Session, anf.PDU) trunk.User) *trunk.Trunk {
	system := shell.NewSystem(shell.Config{Clock: clock, Schedule: schedule, Log: slog.New(slog.DiscardHandler)})
	return trunk.Start(system, trunk.Config{LocalNumber: "1001", PeerNumber: "2001", Side: side, Link: link, Incoming: incoming})
}

// wired returns a trunk whose peer answers every call, with callee as its user.
func wired(w *world, callee *counter) *trunk.Trunk {
	near, far := &wire{}, &wire{}
	near.far, far.far = far, near
	start(w, w.schedule, transport.User, far, func(s trunk.Session, first anf.PDU) trunk.User { s.Send(first); return callee })
	return start(w, w.schedule, transport.Network, near, nil)
}

func TestTrafficAllocatesNothingAndUsesNoMailbox(t *testing.T) {
	w, callee := &world{}, &counter{}
	s := wired(w, callee).Open(pdu(1), &counter{})
	w.settle()
	frame := make([]byte, 38)
	require.Zero(t, testing.AllocsPerRun(1000, func() { s.SendTraffic(frame) }))
	require.EqualValues(t, 1001, callee.frames.Load())
	require.Empty(t, w.ready)
}

// eager talks as soon as it is answered.
type eager struct {
	counter
	session trunk.Session
}

func (e *eager) Received(anf.PDU, bool) { e.session.SendTraffic(make([]byte, 38)) }

func TestTrafficDoesNotWaitForTheTimeslotsTurn(t *testing.T) {
	w, caller, callee := &world{}, &eager{}, &counter{}
	caller.session = wired(w, callee).Open(pdu(1), caller)
	w.settle()
	require.EqualValues(t, 1, callee.frames.Load())
}

// BenchmarkSessionCycle is both ends of a basic call, with 29 others up.
func BenchmarkSessionCycle(b *testing.B) {
	w, caller, callee, first := &world{}, &counter{}, &counter{}, pdu(1)
	near := wired(w, callee)
	for range 29 {
		near.Open(first, &counter{})
	}
	w.settle()
	b.ReportAllocs()
	for b.Loop() {
		s := near.Open(first, caller)
		w.pass(0)
		s.Close(first)
		w.pass(0)
	}
	require.EqualValues(b, b.N, caller.pdus.Load())
	require.EqualValues(b, b.N, callee.endings.Load())
}

func TestOnTheRealClockWithAGoroutineForEachMailbox(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	line := transport.NewE1(shell.RealClock{}, transport.E1Options{})
	echo := func(s trunk.Session, first anf.PDU) trunk.User {
		s.Send(first)
		s.Close(first)
		return &counter{}
	}
	var calls, closes sync.WaitGroup
	var trunks []*trunk.Trunk
	caller := &counter{ended: calls.Done}
	for _, side := range []transport.Side{transport.Network, transport.User} {
		near := start(shell.RealClock{}, func(work func()) { go work() }, side, line.End(side), echo)
		trunks = append(trunks, near)
		for i := range 12 {
			calls.Add(1)
			go func() {
				s := near.Open(pdu(i), caller)
				for range 50 {
					s.SendTraffic([]byte{1})
				}
			}()
		}
	}
	calls.Wait()
	require.EqualValues(t, 2*24, caller.pdus.Load())

	for _, near := range trunks {
		closes.Add(1)
		calls.Add(1)
		go near.Open(pdu(1), caller)
		near.Close(closes.Done)
	}
	closes.Wait()
	calls.Wait()
	require.EqualValues(t, 26, caller.endings.Load())
}
