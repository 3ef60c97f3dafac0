// Package enginetest is the rig on which tests run whole engines, through their public API. Only tests import it.
package enginetest

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// Rig is the engines of one test. At the test's end it closes them, and requires that they leave nothing behind.
type Rig struct {
	Clock          actors.Clock
	Scheduler      actors.Scheduler
	Run            func(time.Duration) // lets virtual time pass; nil on the real clock
	Lines          []*transport.E1     // that Join has laid
	Delay          time.Duration       // of the lines that Join lays
	LAPD           models.LAPD         // of the links that Join and Plug add
	Unobserved     bool                // new SwMIs record and trace nothing, so that a benchmark measures only the engines
	ProtocolErrors bool                // the test expects some

	t     testing.TB
	world *sim.World
}

// New returns a rig on a virtual clock. The seed chooses the order of work that could run at the same time.
func New(t testing.TB, seed uint64) *Rig {
	world := sim.NewWorld(seed)
	t.Cleanup(func() { assert.NoError(t, world.Close()) })
	return &Rig{Clock: world.Clock(), Scheduler: world.Scheduler(), Run: world.Run, t: t, world: world}
}

// NewOnRealClock returns a rig with the production clock and scheduler.
func NewOnRealClock(t testing.TB) *Rig { return &Rig{Clock: actors.RealClock{}, t: t} }

// Until waits for a condition, and fails the test after a minute.
func (r *Rig) Until(done func() bool) {
	if r.world == nil {
		require.Eventually(r.t, done, time.Minute, time.Millisecond)
	} else {
		require.True(r.t, r.world.RunUntil(time.Minute, done), "the condition does not hold after a minute")
	}
}

// SwMI is an engine, and the events that its application has had. Forging and panics need the virtual clock.
type SwMI struct {
	*actors.Engine
	Forge      func(anf.PDU) anf.PDU // changes each PDU as it leaves, and must keep its length; set it before Join
	PanicIn    string                // the next actor whose name starts so panics, once
	PanicAfter int                   // the number of that actor's trace records that pass first

	rig             *Rig
	events          chan models.Event
	genuine, forged []byte // the latest PDU
}

// Start starts an engine. It records the events, unless the configuration has an Event function of its own.
func (r *Rig) Start(config actors.Config) *SwMI {
	s := &SwMI{rig: r, events: make(chan models.Event, 10_000)}
	if !r.Unobserved && config.Application.Event == nil {
		config.Application.Event = func(e models.Event) { s.events <- e }
	}
	if !r.Unobserved && config.Trace == nil {
		config.Trace = s.trace
	}
	config.Clock, config.Scheduler = r.Clock, cmp.Or(config.Scheduler, r.Scheduler)
	var err error
	s.Engine, err = actors.New(config)
	require.NoError(r.t, err)
	r.t.Cleanup(func() {
		require.NoError(r.t, s.Close(context.Background()))
		left := s.Status()
		assert.Zero(r.t, left.Calls+left.Sessions+left.Timeslots+left.Actors+left.Timers, "%s: %+v", s.MNI(), left)
		assert.True(r.t, r.ProtocolErrors || left.ProtocolErrors == 0, "%s: %+v", s.MNI(), left)
	})
	return s
}

// trace runs within the actors, so a panic here is a panic in an actor.
func (s *SwMI) trace(record trace.Record) {
	if sent, ok := record.What.(trace.PDU); ok && s.Forge != nil {
		if forged, err := anf.Encode(s.Forge(sent.PDU)); assert.NoError(s.rig.t, err) {
			s.genuine, s.forged = sent.Octets, forged
		}
	}
	if s.PanicIn != "" && strings.HasPrefix(record.Actor, s.PanicIn) {
		s.PanicAfter--
		if s.PanicAfter < 0 {
			s.PanicIn = ""
			panic("injected")
		}
	}
}

// forgingEnd is an end of a line that puts a SwMI's forged PDU in place of the genuine one.
type forgingEnd struct {
	transport.Link
	swmi *SwMI
}

func (e forgingEnd) Send(slot models.Timeslot, frame []byte) {
	e.Link.Send(slot, bytes.Replace(frame, e.swmi.genuine, e.swmi.forged, 1))
}

// Plug gives a SwMI one end of a line to a peer.
func (s *SwMI) Plug(line *transport.E1, side transport.Side, peer models.MNI) {
	link := actors.Link{Peer: peer, Side: side, Transport: line.End(side), LAPD: s.rig.LAPD}
	if s.Forge != nil {
		link.Transport = forgingEnd{link.Transport, s}
	}
	require.NoError(s.rig.t, s.AddLink(s.rig.t.Context(), link))
}

// Join lays a line from one SwMI, as the network side, to each of the others. It waits until each link is up.
func (r *Rig) Join(a *SwMI, others ...*SwMI) {
	for _, b := range others {
		line, before := transport.NewE1(r.Clock, transport.E1Options{Delay: r.Delay}), a.Status().LinksUp+b.Status().LinksUp
		r.Lines = append(r.Lines, line)
		a.Plug(line, transport.Network, b.MNI())
		b.Plug(line, transport.User, a.MNI())
		r.Until(func() bool { return a.Status().LinksUp+b.Status().LinksUp == before+2 })
	}
}

// AddUser provisions a subscriber who is registered at home, in a cell.
func (s *SwMI) AddUser(ssi models.SSI, profile models.Profile, cell models.Cell) models.Party {
	id := models.ITSI{MNI: s.MNI(), SSI: ssi}
	require.NoError(s.rig.t, s.Register().Update(func(tx *register.Tx) error {
		home := register.Home{ID: id, Profile: profile, Serving: models.Some(id.MNI)}
		return errors.Join(tx.PutHome(home), tx.PutVisitor(register.Visitor{ID: id, Profile: profile, Cell: cell}))
	}))
	return models.Party{ID: id}
}

// Take empties a SwMI's record of events, and returns those of one type.
func Take[E models.Event](s *SwMI) (taken []E) {
	for len(s.events) > 0 {
		if e, ok := (<-s.events).(E); ok {
			taken = append(taken, e)
		}
	}
	return taken
}

// Texts is [Take] with the events as text.
func Texts[E models.Event](s *SwMI) (texts []string) {
	for _, e := range Take[E](s) {
		texts = append(texts, e.String())
	}
	return texts
}

// Await waits for the next event of one type. It removes that event and all earlier ones from the record.
func Await[E models.Event](s *SwMI) (event E) {
	for found := false; !found; {
		s.rig.Until(func() bool { return len(s.events) > 0 })
		event, found = (<-s.events).(E)
	}
	return event
}

// Peer is a foreign SwMI: a bare trunk, on which a test sends what no engine would.
// It is the user of its own sessions and connections, and accepts the engine's without an answer.
type Peer struct {
	*trunk.Trunk
	trunk.Refusal // for the methods of a user that do nothing

	Session trunk.Session     // the latest that the engine has opened
	PDUs    []anf.PDU         // that the engine has sent
	Causes  []pss1.CauseValue // with which the engine has cleared connections
}

// ForeignPeer links a foreign SwMI to an engine. It needs the virtual clock.
func (r *Rig) ForeignPeer(of *SwMI, mni models.MNI) *Peer {
	p, line := &Peer{}, transport.NewE1(r.Clock, transport.E1Options{})
	of.Plug(line, transport.User, mni)
	system := shell.NewSystem(shell.Config{Clock: r.Clock, Schedule: r.Scheduler.Schedule, Log: slog.New(slog.DiscardHandler)})
	p.Trunk = trunk.Start(system, trunk.Config{
		LocalNumber: "12", PeerNumber: "11", Side: transport.Network, Link: line.End(transport.Network),
		Incoming: func(s trunk.Session, first anf.PDU) trunk.User {
			p.Session = s
			p.Received(first, false)
			return p
		},
		Connected: func(_ trunk.Connection, first anf.PDU) trunk.ConnectionUser {
			p.Received(first, false)
			return p
		},
	})
	r.t.Cleanup(func() { p.Close(nil) })
	r.Run(time.Second)
	return p
}

// Received implements [trunk.User].
func (p *Peer) Received(pdu anf.PDU, _ bool) { p.PDUs = append(p.PDUs, pdu) }

// Delivered implements [trunk.ConnectionUser].
func (p *Peer) Delivered(pdu anf.PDU, last bool) { p.Received(pdu, last) }

// Cleared implements [trunk.ConnectionUser].
func (p *Peer) Cleared(cause pss1.CauseValue) { p.Causes = append(p.Causes, cause) }
