package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/timeslot"
)

const firstDelay = 500 * time.Millisecond

// outputs returns the times at which the node's tables sent a primitive.
func (n *node) outputs(signal *fsm.Signal) (times []time.Time) {
	for _, r := range n.records {
		if p, ok := r.What.(trace.Primitive); ok && p.Signal == signal {
			times = append(times, r.At)
		}
	}
	return times
}

func TestEachKindOfActorIsRestartedAfterTheTablesDelays(t *testing.T) {
	for _, kind := range []string{"data link", "timeslot", "trunk"} {
		t.Run(kind, func(t *testing.T) {
			f := newForeign(t)
			failAndAwaitRestart := func(delay time.Duration) {
				t.Helper()
				f.failOnce(kind)
				f.open(pdu(1)) // the data link and timeslot 1 each take a transition
				if kind == "trunk" {
					f.restart()
				}
				f.pass(delay - time.Millisecond)
				require.Less(t, f.system.Actors.Load(), int64(standingActors))
				f.pass(time.Millisecond)
				require.True(t, f.Up())
				requireIdle(t, f.node)
			}
			const s = time.Second
			for _, delay := range []time.Duration{firstDelay, s, 2 * s, 4 * s, 8 * s, 8 * s} {
				failAndAwaitRestart(delay)
			}
			f.pass(time.Minute)
			failAndAwaitRestart(firstDelay)

			assert.Len(t, f.outputs(datalink.Restart), 7)
			assert.EqualValues(t, 7, f.system.Panics.Load())
			assert.Contains(t, f.log.String(), "goroutine", "the stack is logged")
			f.activeCall()
		})
	}
}

func TestALostDataLinkIsResumedAndAnswersThePeerDuringTheBackOff(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	f.frame(lapd.Frame{Kind: lapd.DISC, PF: true}, true)
	f.pass(0)
	assert.False(t, f.Up())
	assert.Len(t, f.outputs(datalink.Resume), 1)

	f.vs, f.vr = 0, 0
	f.frame(lapd.Frame{Kind: lapd.SABME, PF: true}, true)
	f.pass(0)
	assert.True(t, f.Up())
	assert.Empty(t, u.endings)
	requireNoErrors(t, f.node)
}

func TestSessionsOutliveARestartOfTheDataLink(t *testing.T) {
	p := upPair(t)
	quiet, quietCallee := p.call(t)
	talker, talkerCallee := p.call(t)
	p.a.failOnce("data link")
	talker.Send(pdu(3))
	p.pass(2 * time.Second)
	quiet.Send(pdu(4))
	p.settle()

	assert.Equal(t, []bool{true, false, true}, p.a.changes)
	assert.Equal(t, pdus(1, 4), quietCallee.pdus)
	assert.Equal(t, lost, talker.endings, "its PDU was lost with the actor")
	assert.Equal(t, lost, talkerCallee.endings)
	quiet.Close(nil)
	p.settle()
	requireIdle(t, p.a, p.b)
}

func TestAFailedTimeslotTakesNoCallUntilItsRestart(t *testing.T) {
	p := upPair(t)
	p.a.failOnce("timeslot")
	first := p.a.open(pdu(1))
	p.pass(0)
	assert.Equal(t, lost, first.endings)
	assert.Equal(t, trunk.Restarting, p.a.Status().Timeslots[1])

	p.call(t)
	assert.Equal(t, timeslot.Busy, p.a.Status().Timeslots[2])
	p.call(t)
	assert.Equal(t, timeslot.Busy, p.a.Status().Timeslots[1])
}

func TestAFailedTrunkEndsItsSessionsAtOnceAndServesNewOnesAfterItsRestart(t *testing.T) {
	p := upPair(t)
	caller, callee := p.call(t)
	p.a.failOnce("trunk")
	outcome := p.a.restart()
	p.pass(0)
	assert.Equal(t, lost, caller.endings)
	assert.Equal(t, &[]error{trunk.ErrClosed}, outcome)

	waiting := p.a.open(pdu(3))
	p.pass(5 * time.Second)
	assert.Equal(t, []bool{true, false, true}, p.a.changes)
	assert.Equal(t, lost, callee.endings)
	require.Len(t, p.b.called, 2)
	waiting.Close(nil)
	p.settle()
	requireIdle(t, p.a, p.b)
}

func TestCloseDoesNotWaitForARestart(t *testing.T) {
	for _, kind := range []string{"data link", "timeslot", "trunk"} {
		t.Run(kind, func(t *testing.T) {
			p := upPair(t)
			p.a.failOnce(kind)
			p.a.open(pdu(1))
			p.a.restart(9)
			p.pass(0)
			require.EqualValues(t, 1, p.a.system.Panics.Load())
			late := p.a.open(pdu(2))
			done := false
			p.a.Close(func() { done = true })
			p.pass(firstDelay / 2)
			assert.True(t, done)
			assert.Equal(t, lost, late.endings)
			requireGone(t, p.a)
		})
	}
}

func TestATraceThatAlwaysPanicsDoesNotEndTheTrunksSupervisor(t *testing.T) {
	f := newForeign(t)
	f.observe = func(trace.Record) { panic("injected") }
	f.restart()
	f.pass(time.Minute)
	assert.Len(t, f.outputs(datalink.Restart), 10, "after 0.5, 1, 2 and 4 s, and then every 8 s")
	f.observe = nil
	f.pass(8 * time.Second)
	f.activeCall()
}

func TestAPanicEndsOneSessionOnly(t *testing.T) {
	for name, provoke := range map[string]func(*user){
		"in Received": func(u *user) { u.Send(pdu(3)) },
		"in Traffic":  func(u *user) { u.SendTraffic([]byte{1}) },
	} {
		t.Run(name, func(t *testing.T) {
			p := upPair(t)
			caller, callee := p.call(t)
			other, otherCallee := p.call(t)
			callee.hook = func() { panic("oops") }
			provoke(caller)
			other.Send(pdu(4))
			p.settle()

			assert.Equal(t, lost, caller.endings)
			assert.Equal(t, lost, callee.endings)
			assert.Equal(t, pdus(1, 4), otherCallee.pdus)
			assert.EqualValues(t, 1, p.b.system.Panics.Load())
			other.Close(nil)
			p.settle()
			requireIdle(t, p.a, p.b)
		})
	}
}
