package trunk_test

import (
	"bytes"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// world is a virtual clock and a dispatcher on one thread.
type world struct {
	now    time.Time
	timers []*timer // by time, then by age
	ready  []func()
	dice   *rand.Rand // picks the next mailbox; without it they run in turn
}

type timer struct {
	at time.Time
	f  func()
}

func (w *world) Now() time.Time { return w.now }

func (w *world) AfterFunc(d time.Duration, f func()) func() bool {
	t, i := &timer{w.now.Add(d), f}, len(w.timers)
	for i > 0 && w.timers[i-1].at.After(t.at) {
		i--
	}
	w.timers = slices.Insert(w.timers, i, t)
	return func() bool {
		i := slices.Index(w.timers, t)
		if i >= 0 {
			w.timers = slices.Delete(w.timers, i, i+1)
		}
		return i >= 0
	}
}

func (w *world) schedule(work func()) { w.ready = append(w.ready, work) }

func (w *world) pass(d time.Duration) {
	for end := w.now.Add(d); ; {
		switch {
		case len(w.ready) > 0:
			i := 0
			if w.dice != nil {
				i = w.dice.IntN(len(w.ready))
			}
			work := w.ready[i]
			w.ready = slices.Delete(w.ready, i, i+1)
			work()
		case len(w.timers) > 0 && !w.timers[0].at.After(end):
			t := w.timers[0]
			w.timers, w.now = slices.Delete(w.timers, 0, 1), t.at
			t.f()
		default:
			w.now = end
			return
		}
	}
}

// settle lets an exchange run to its end, and no timer expire.
func (w *world) settle() { w.pass(400 * time.Millisecond) }

// user records what it is told.
type user struct {
	trunk.Session
	pdus    []anf.PDU
	endings []string
	traffic [][]byte
	hook    func() // runs in Received and Traffic
}

func (u *user) Received(pdu anf.PDU, last bool) {
	if u.pdus = append(u.pdus, pdu); last {
		u.endings = append(u.endings, "last")
	}
	if u.hook != nil {
		u.hook()
	}
}

func (u *user) Lost() { u.endings = append(u.endings, "lost") }

func (u *user) Traffic(frame []byte) {
	if u.traffic = append(u.traffic, bytes.Clone(frame)); u.hook != nil {
		u.hook()
	}
}

var (
	lost = []string{"lost"}
	last = []string{"last"}
)

// pdu returns PDUs that can be told apart.
func pdu(n int) anf.PDU {
	return isigc.Delay{Extras: isigc.Extras{Notification: models.Some(models.Notification(n))}}
}

func pdus(numbers ...int) (list []anf.PDU) {
	for _, n := range numbers {
		list = append(list, pdu(n))
	}
	return list
}

// node is a trunk with its own system, and all that it did.
type node struct {
	*trunk.Trunk
	system   *shell.System
	log      bytes.Buffer
	records  []trace.Record
	changes  []bool
	called   []*user
	incoming func(u *user) trunk.User // replaces acceptance
	observe  func(trace.Record)
}

func newNode(w *world, side transport.Side, link transport.Link, edits ...func(*trunk.Config)) *node {
	n := &node{}
	n.system = shell.NewSystem(shell.Config{
		Clock: w, Schedule: w.schedule, Log: slog.New(slog.NewTextHandler(&n.log, nil)),
		Trace: func(r trace.Record) {
			if n.records = append(n.records, r); n.observe != nil {
				n.observe(r)
			}
		},
	})
	config := trunk.Config{
		Peer: models.MustParseMNI("240-1"), LocalNumber: "1001", PeerNumber: "2001", Side: side, Link: link,
		Changed: func(up bool) { n.changes = append(n.changes, up) },
		Incoming: func(s trunk.Session, first anf.PDU) trunk.User {
			u := &user{Session: s, pdus: []anf.PDU{first}}
			if n.called = append(n.called, u); n.incoming != nil {
				return n.incoming(u)
			}
			return u
		},
	}
	for _, edit := range edits {
		edit(&config)
	}
	n.Trunk = trunk.Start(n.system, config)
	return n
}

func (n *node) open(first anf.PDU) *user {
	u := &user{}
	u.Session = n.Open(first, u)
	return u
}

// frames calls f with each LAPD frame that the node sent.
func (n *node) frames(f func(at time.Time, frame lapd.Frame)) {
	for _, r := range n.records {
		if sent, ok := r.What.(trace.Frame); ok && sent.Sent && sent.Timeslot == models.SignallingTimeslot {
			frame, _ := lapd.Decode(sent.Octets)
			f(r.At, frame)
		}
	}
}

// sent returns the types of the messages that the node sent.
func (n *node) sent() (types []string) {
	n.frames(func(_ time.Time, f lapd.Frame) {
		if m, err := pss1.Decode(f.Info); err == nil {
			types = append(types, m.Type.String())
		}
	})
	return types
}

func (n *node) story() (lines []string) {
	for _, r := range n.records {
		lines = append(lines, fmt.Sprint(r.At.UnixNano(), r.Actor, r.What))
	}
	return lines
}

const standingActors = 33 // the trunk, its supervisor, its data link and 30 timeslots

func requireIdle(t testing.TB, nodes ...*node) {
	t.Helper()
	for _, n := range nodes {
		require.Zero(t, n.Sessions(), "sessions")
		require.Zero(t, n.BusyTimeslots(), "timeslots")
		require.EqualValues(t, standingActors, n.system.Actors.Load(), "actors")
	}
}

func requireNoErrors(t testing.TB, nodes ...*node) {
	t.Helper()
	for _, n := range nodes {
		require.Zero(t, n.system.ProtocolErrors.Load()+n.system.Panics.Load(), n.log.String())
	}
}

// pair is two trunks on an emulated E.1.
type pair struct {
	*world
	line *transport.E1
	a, b *node
}

func newPair(options transport.E1Options) *pair {
	p := &pair{world: &world{now: time.Unix(0, 0)}}
	p.line = transport.NewE1(p, options)
	p.a = newNode(p.world, transport.Network, p.line.End(transport.Network))
	p.b = newNode(p.world, transport.User, p.line.End(transport.User))
	return p
}

func upPair(t testing.TB) *pair {
	t.Helper()
	p := newPair(transport.E1Options{Delay: 5 * time.Millisecond})
	p.settle()
	require.True(t, p.a.Up() && p.b.Up())
	return p
}

// call makes an active session from a to b, with PDU 1 out and PDU 2 back.
func (p *pair) call(t testing.TB) (caller, callee *user) {
	t.Helper()
	caller = p.a.open(pdu(1))
	p.settle()
	require.NotEmpty(t, p.b.called)
	callee = p.b.called[len(p.b.called)-1]
	callee.Send(pdu(2))
	p.settle()
	require.Equal(t, pdus(2), caller.pdus)
	return caller, callee
}
