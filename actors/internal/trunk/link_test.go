package trunk_test

import (
	"runtime/debug"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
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
	previous := p.a.records[0].At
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
	w := newWorld(0)
	line := transport.NewE1(w.sim.Clock(), transport.E1Options{})
	a := newNode(w, transport.Network, line.End(transport.Network))
	newNode(w, transport.Network, line.End(transport.User))
	w.pass(10 * time.Second)
	assert.Empty(t, a.changes)
	assert.Contains(t, a.log.String(), "both ends are configured as the same side")
	assert.Contains(t, a.Status().Misconfiguration, "make one end network and the other user")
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
	assert.Zero(t, p.runOutTimers())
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

func TestAShortAlarmDoesNotLeaveTheLinkMarkedDown(t *testing.T) {
	f := newForeign(t)
	f.receiver.Layer1(false)
	f.pass(10 * time.Millisecond)
	f.receiver.Layer1(true) // the peer saw no alarm, so LAPD has nothing to report
	f.pass(0)
	assert.True(t, f.Up())
	assert.EqualValues(t, 1, f.Status().Counts.Establishments)
	f.activeCall()
}

func TestT309IsCancelledWhenTheLinkReturns(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	f.receiver.Layer1(false)
	f.pass(session.T309.Duration() - time.Second)
	f.receiver.Layer1(true)
	only(t, f.await(time.Minute), pss1.TypeStatus, pss1.NormalUnspecified)
	assert.Empty(t, u.endings)
}

func TestLayer3IsNotCalledWithinALayer2Transition(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	var heard bool
	u.hook = func() {
		heard = true
		assert.NotContains(t, string(debug.Stack()), "linkActor")
		f.Close(nil)
	}
	f.say(carrying(pss1.TypeFacility, good(3)))
	f.pass(time.Minute)
	require.True(t, heard)
	requireGone(t, f.node)
	requireNoErrors(t, f.node)
}

func TestTheStatusOfATrunk(t *testing.T) {
	p := upPair(t)
	p.call(t)
	p.b.restart(9)
	p.settle()
	p.line.SetLoss(1)
	p.a.open(pdu(1))
	p.settle()

	s := p.a.Status()
	assert.True(t, s.Up && s.Layer1)
	assert.Equal(t, []fsm.State{"IN SERVICE", "MULTIPLE FRAME ESTABLISHED"}, []fsm.State{s.Supervisor, s.DataLink})
	assert.Equal(t, []any{timeslot.Busy, timeslot.Seized, timeslot.Idle}, []any{s.Timeslots[1], s.Timeslots[2], s.Timeslots[9]})
	assert.Empty(t, s.Timeslots[models.SignallingTimeslot])
	assert.Equal(t, []trunk.SessionStatus{
		{Serial: 1, CallRef: 1, State: "ACTIVE", Timeslot: 1}, {Serial: 2, CallRef: 2, State: "CALL INITIATED", Timeslot: 2},
	}, s.Sessions)
	assert.Equal(t, trunk.Counts{FramesSent: 7, FramesReceived: 7, Establishments: 1, RestartsReceived: 1}, s.Counts)

	p.line.SetLoss(0)
	p.pass(time.Second)
	assert.EqualValues(t, 1, p.a.Status().Counts.Retransmissions)
	p.line.Cut()
	p.pass(time.Minute)
	s = p.a.Status()
	assert.Equal(t, []any{false, false, "NO SIGNAL", "TEI ASSIGNED"}, []any{s.Up, s.Layer1, string(s.Supervisor), string(s.DataLink)})
	assert.Empty(t, s.Sessions)
}
