package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/transport"
)

func TestSessionsOutliveAShortLoss(t *testing.T) {
	for _, loss := range []time.Duration{0, 10 * time.Millisecond, 3 * time.Second, session.T309.Duration() - 100*time.Millisecond} {
		t.Run(loss.String(), func(t *testing.T) {
			p := upPair(t)
			caller, callee := p.call(t)
			p.line.Cut()
			p.pass(0)
			assert.False(t, p.a.Up())
			caller.Send(pdu(3))
			p.pass(loss)
			p.line.Mend()
			p.pass(time.Minute)

			assert.Equal(t, []bool{true, false, true}, p.a.changes)
			assert.Equal(t, pdus(1, 3), callee.pdus)
			assert.Empty(t, append(caller.endings, callee.endings...))
			requireNoErrors(t, p.a, p.b)
		})
	}
}

func TestALongLossClearsBothEndsAtT309(t *testing.T) {
	p := upPair(t)
	caller, callee := p.call(t)
	unanswered := p.a.open(pdu(3))
	p.settle()
	p.line.Cut()
	p.pass(session.T309.Duration() - time.Millisecond)
	assert.Equal(t, lost, unanswered.endings)
	assert.Empty(t, caller.endings)
	p.pass(time.Millisecond)
	assert.Equal(t, lost, caller.endings)
	assert.Equal(t, lost, callee.endings)
	requireIdle(t, p.a, p.b)

	p.line.Mend()
	p.settle()
	p.call(t)
}

func TestAPDUOnTheLineWhenItIsCut(t *testing.T) {
	cutFor := func(d time.Duration) (p *pair, caller, callee *user) {
		p = upPair(t)
		caller, callee = p.call(t)
		caller.Send(pdu(3))
		p.pass(time.Millisecond)
		p.line.Cut()
		p.pass(d)
		p.line.Mend()
		p.pass(1500 * time.Millisecond)
		return p, caller, callee
	}
	_, caller, callee := cutFor(1900 * time.Millisecond)
	assert.Equal(t, pdus(1, 3), callee.pdus, "LAPD repeats it after a short alarm")
	assert.Empty(t, caller.endings)

	p, caller, callee := cutFor(3 * time.Second)
	assert.Equal(t, lost, caller.endings, "the session does not go on without it")
	assert.Equal(t, lost, callee.endings, "STATUS finds that the peer has let go")
	requireIdle(t, p.a, p.b)
}

func TestHangingUpBeforeALossIsNoticedFreesTheTimeslot(t *testing.T) {
	p := upPair(t)
	caller, callee := p.call(t)
	p.line.SetLoss(1)
	caller.Close(pdu(3))
	p.pass(30 * time.Second)
	assert.Equal(t, lost, callee.endings)
	assert.False(t, p.a.Up())
	requireIdle(t, p.a, p.b)
}

func TestADeadLinkIsRetriedWithBackOff(t *testing.T) {
	p := newPair(transport.E1Options{Loss: 1})
	p.pass(time.Minute)
	var pauses []time.Duration
	previous := time.Unix(0, 0)
	p.a.frames(func(at time.Time, f lapd.Frame) {
		require.Equal(t, lapd.SABME, f.Kind)
		if pause := at.Sub(previous) - time.Second; pause > 0 {
			pauses = append(pauses, pause)
		}
		previous = at
	})
	const s = time.Second
	assert.Equal(t, []time.Duration{s / 2, s, 2 * s, 4 * s, 8 * s, 8 * s, 8 * s}, pauses)

	p.line.SetLoss(0)
	p.pass(10 * time.Second)
	assert.True(t, p.a.Up() && p.b.Up())
}

func TestBothEndsOnTheSameSideIsReported(t *testing.T) {
	w := &world{}
	line := transport.NewE1(w, transport.E1Options{})
	a := newNode(w, transport.Network, line.End(transport.Network))
	newNode(w, transport.Network, line.End(transport.User))
	w.pass(10 * time.Second)
	assert.Empty(t, a.changes)
	assert.Contains(t, a.log.String(), "both ends are configured as the same side")
	assert.Contains(t, a.Status().Misconfiguration, "make one end network and the other user")
}

func requireGone(t *testing.T, n *node) {
	t.Helper()
	require.Zero(t, n.Sessions()+n.BusyTimeslots())
	require.Zero(t, n.system.Actors.Load()+n.system.Timers.Load())
	require.False(t, n.Up())
}

func TestCloseLetsClearingFinishAndClearsTheRest(t *testing.T) {
	p := upPair(t)
	polite, politeCallee := p.call(t)
	rest, restCallee := p.call(t)
	polite.Close(pdu(3))
	done := 0
	p.a.Close(func() { done++; requireGone(t, p.a) })
	p.a.Close(func() { done++ })
	p.settle()
	late := p.a.open(pdu(4))
	late.Send(pdu(5))
	p.a.Close(func() { done++ })
	p.b.Close(nil)
	p.settle()

	assert.Equal(t, 3, done)
	assert.Equal(t, last, politeCallee.endings)
	for _, u := range []*user{rest, restCallee, late} {
		assert.Equal(t, lost, u.endings)
	}
	requireGone(t, p.a)
	requireGone(t, p.b)
	assert.Empty(t, p.timers)
	requireNoErrors(t, p.a, p.b)
}

func TestCloseDoesNotWaitLongForADeadPeer(t *testing.T) {
	p := upPair(t)
	caller, _ := p.call(t)
	p.line.SetLoss(1)
	done := false
	p.a.Close(func() { done = true })
	p.pass(trunk.Linger - time.Millisecond)
	assert.False(t, done)
	p.pass(time.Millisecond)
	assert.True(t, done)
	assert.Equal(t, lost, caller.endings)
	requireGone(t, p.a)
}
