package trunk_test

import (
	"bytes"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// world is the simulator's clock and thread. Its mailboxes run in the order in which they got work,
// so a test can expect messages in one order. If shuffled is set, the seed chooses the order.
type world struct {
	sim       *sim.World
	shuffled  bool
	ready     fifo.Queue[func()]
	runOldest func()
}

func newWorld(seed uint64) *world {
	w := &world{sim: sim.NewWorld(seed)}
	w.runOldest = func() { // made once, so that a benchmark does not count a closure for each message
		oldest, _ := w.ready.Pop()
		oldest()
	}
	return w
}

func (w *world) schedule(work func()) {
	if w.shuffled {
		w.sim.Scheduler().Schedule(work)
		return
	}
	w.ready.Push(work)
	w.sim.Scheduler().Schedule(w.runOldest)
}

func (w *world) pass(d time.Duration) { w.sim.Run(d) }

// runOutTimers lets an hour pass, and returns at how many instants a timer expired.
func (w *world) runOutTimers() int {
	checks := 0
	w.sim.RunUntil(time.Hour, func() bool {
		checks++
		return false
	})
	return checks - 1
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
	u.pdus = append(u.pdus, pdu)
	if last {
		u.endings = append(u.endings, "last")
	}
	if u.hook != nil {
		u.hook()
	}
}

func (u *user) Lost() { u.endings = append(u.endings, "lost") }

func (u *user) Traffic(frame []byte) {
	u.traffic = append(u.traffic, bytes.Clone(frame))
	if u.hook != nil {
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
	incoming func(u *user) trunk.User // if nil, every call is accepted
	observe  func(trace.Record)
}

func newNode(w *world, side transport.Side, link transport.Link, edits ...func(*trunk.Config)) *node {
	n := &node{}
	n.system = shell.NewSystem(shell.Config{
		Clock: w.sim.Clock(), Schedule: w.schedule, Log: slog.New(slog.NewTextHandler(&n.log, nil)),
		Trace: func(r trace.Record) {
			n.records = append(n.records, r)
			if n.observe != nil {
				n.observe(r)
			}
		},
	})
	config := trunk.Config{
		Peer: models.MustParseMNI("240-1"), LocalNumber: "1001", PeerNumber: "2001", Side: side, Link: link,
		Changed: func(up bool) { n.changes = append(n.changes, up) },
		Incoming: func(s trunk.Session, first anf.PDU) trunk.User {
			u := &user{Session: s, pdus: []anf.PDU{first}}
			n.called = append(n.called, u)
			if n.incoming != nil {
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

func (n *node) traceLines() (lines []string) {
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

// newPair applies the edits to the configuration of b.
func newPair(options transport.E1Options, edits ...func(*trunk.Config)) *pair {
	p := &pair{world: newWorld(options.Seed)}
	p.line = transport.NewE1(p.sim.Clock(), options)
	p.a = newNode(p.world, transport.Network, p.line.End(transport.Network))
	p.b = newNode(p.world, transport.User, p.line.End(transport.User), edits...)
	return p
}

func upPair(t testing.TB, edits ...func(*trunk.Config)) *pair {
	t.Helper()
	p := newPair(transport.E1Options{Delay: 5 * time.Millisecond}, edits...)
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

func requireGone(t *testing.T, n *node) {
	t.Helper()
	require.Zero(t, n.Sessions()+n.BusyTimeslots())
	require.Zero(t, n.system.Actors.Load()+n.system.Timers.Load())
	require.False(t, n.Up())
}

// failOnce makes the next actor of the kind panic when it takes a transition.
func (n *node) failOnce(kind string) {
	n.observe = func(r trace.Record) {
		if _, ok := r.What.(trace.Transition); ok && strings.HasPrefix(r.Actor, kind) {
			n.observe = nil
			panic("injected")
		}
	}
}

// restart returns the list that its outcome is added to.
func (n *node) restart(slots ...models.Timeslot) *[]error {
	var outcomes []error
	n.Restart(pss1.TimeslotsOf(slots...), func(err error) { outcomes = append(outcomes, err) })
	return &outcomes
}

// need skips a test for want of a program, except in CI.
func need(t testing.TB, what string, err error) {
	t.Helper()
	if err != nil && os.Getenv("CI") == "" {
		t.Skipf("needs %s: %v", what, err)
	}
	require.NoError(t, err, "needs %s", what)
}
