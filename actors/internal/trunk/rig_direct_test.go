package trunk_test

import (
	"log/slog"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// This part of the rig costs almost nothing, for benchmarks and for tests that count allocations.

// wire is one end of a link that delivers within Send, and so costs nothing itself.
type wire struct {
	far      *wire
	receiver transport.Receiver
}

func (w *wire) Start(r transport.Receiver) {
	w.receiver = r
	if w.far.receiver != nil {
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
	c.pdus.Add(1)
	if last {
		c.Lost()
	}
}

func (c *counter) Lost() {
	c.endings.Add(1)
	if c.ended != nil {
		c.ended()
	}
}

// start starts a trunk with no log and no trace.
func start(clock shell.Clock, schedule func(func()), config trunk.Config) *trunk.Trunk {
	system := shell.NewSystem(shell.Config{Clock: clock, Schedule: schedule, Log: slog.New(slog.DiscardHandler)})
	return trunk.Start(system, config)
}

// wired returns a trunk whose peer answers every call, with callee as its user.
func wired(w *world, callee *counter) *trunk.Trunk {
	near, far := &wire{}, &wire{}
	near.far, far.far = far, near
	answer := func(s trunk.Session, first anf.PDU) trunk.User {
		s.Send(first)
		return callee
	}
	start(w.sim.Clock(), w.schedule, trunk.Config{LocalNumber: "2001", PeerNumber: "1001", Side: transport.User, Link: far, Incoming: answer})
	return start(w.sim.Clock(), w.schedule, trunk.Config{LocalNumber: "1001", PeerNumber: "2001", Side: transport.Network, Link: near})
}
