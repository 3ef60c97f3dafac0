package trunk_test

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// timeToSend returns how long some PDUs take from a to b, and the time that their frames need at 64 kbit/s.
func (p *pair) timeToSend(t *testing.T, n int) (took, onLine time.Duration) {
	caller, callee := p.call(t)
	start := p.sim.Clock().Now()
	for range n {
		caller.Send(pdu(1))
	}
	require.True(t, p.sim.RunUntil(time.Minute, func() bool { return len(callee.pdus) == n+1 }))
	p.a.frames(func(at time.Time, f lapd.Frame) {
		if !at.Before(start) {
			onLine += time.Duration(len(f.Info)+7) * time.Second / 8000
		}
	})
	return p.sim.Clock().Now().Sub(start), onLine
}

func TestRoutineMessagesFillTheLine(t *testing.T) {
	took, onLine := upPair(t).timeToSend(t, 400)
	assert.InEpsilon(t, onLine, took, 0.02)
}

// delayedWire is one end of a link that takes no time for its bits.
type delayedWire struct {
	*wire
	clock transport.Clock
	delay time.Duration
}

func (w delayedWire) Send(slot models.Timeslot, frame []byte) {
	frame = bytes.Clone(frame)
	w.clock.AfterFunc(w.delay, func() { w.wire.Send(slot, frame) })
}

func TestAFastLinkIsNotPaced(t *testing.T) {
	for _, delay := range []time.Duration{100 * time.Microsecond, time.Millisecond, 5 * time.Millisecond, 12 * time.Millisecond} {
		t.Run(fmt.Sprint(delay), func(t *testing.T) {
			near, far := &wire{}, &wire{}
			near.far, far.far = far, near
			p := &pair{world: newWorld(0)}
			p.a = newNode(p.world, transport.Network, delayedWire{near, p.sim.Clock(), delay})
			p.b = newNode(p.world, transport.User, delayedWire{far, p.sim.Clock(), delay})
			p.settle()
			const pdus, window = 600, 6
			took, _ := p.timeToSend(t, pdus)
			roundTrip := 2*delay + 2*time.Millisecond // the peer may delay its acknowledgement
			assert.Less(t, took, (pdus/window+2)*roundTrip)
		})
	}
}

func TestAResetHandsBackTheMessagesThatWait(t *testing.T) {
	p := upPair(t)
	busy, _ := p.call(t)
	waiting, callee := p.call(t)
	p.line.SetLoss(1)
	for range 20 {
		busy.Send(pdu(3))
	}
	p.pass(time.Millisecond)
	waiting.Send(pdu(4))
	require.True(t, p.sim.RunUntil(time.Minute, func() bool { return len(busy.endings) > 0 }))
	p.pass(0)
	assert.Equal(t, lost, waiting.endings)
	p.line.SetLoss(0)
	p.pass(time.Minute)
	assert.Equal(t, pdus(1), callee.pdus)
	requireIdle(t, p.a, p.b)
}

func TestAnEmergencyDemandLiftsItsSessionAtBothEnds(t *testing.T) {
	p := upPair(t)
	busyCaller, busyCallee := p.call(t)
	caller, callee := p.call(t)
	flood := func() {
		for range 300 {
			busyCaller.Send(pdu(3))
			busyCallee.Send(pdu(3))
		}
		p.pass(time.Millisecond)
	}
	demand := isigc.TxDemand{Priority: models.DemandEmergency}
	callee.hook = func() { callee.Send(pdu(5)) }
	flood()
	caller.Send(pdu(4))
	caller.Send(demand)
	p.pass(80 * time.Millisecond)
	assert.Equal(t, []anf.PDU{pdu(1), pdu(4), demand}, callee.pdus)
	assert.Equal(t, pdus(2, 5, 5), caller.pdus)

	p.pass(10 * time.Second)
	flood()
	caller.Send(pdu(6))
	p.pass(time.Second)
	assert.Len(t, callee.pdus, 3, "the lift has ended")
}

func TestSetupsThatWaitGiveWayToAnEmergencyOfSideB(t *testing.T) {
	p := upPair(t)
	for range 30 {
		p.a.open(pdu(1))
	}
	p.pass(time.Millisecond)
	emergency := isiic.Setup{Priority: models.Emergency}
	caller := p.b.open(emergency)
	p.pass(30 * time.Millisecond)
	require.Len(t, p.a.called, 1)
	p.settle()
	assert.Empty(t, caller.endings)
	assert.Len(t, p.b.called, 29)
	requireNoErrors(t, p.a, p.b)
}
