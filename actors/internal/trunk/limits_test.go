package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

func TestRNRHoldsThePeerWhileASessionIsBehind(t *testing.T) {
	p := upPair(t)
	caller, callee := p.call(t)
	want := pdus(1)
	// The first PDU keeps the callee's actor busy while all else goes on.
	callee.hook = func() {
		callee.hook = nil
		p.pass(20 * time.Second)
		assert.EqualValues(t, 1, p.b.Status().Counts.ReceiverBusy)
		assert.Less(t, p.b.Status().Counts.FramesReceived, uint64(200), "the peer has stopped")
	}
	for i := range 400 {
		caller.Send(pdu(i % 64))
		want = append(want, pdu(i%64))
	}
	p.pass(time.Minute)
	assert.Equal(t, want, callee.pdus)
	assert.Equal(t, []bool{true}, p.a.changes)
	requireNoErrors(t, p.a, p.b)
}

func TestConnectionsCannotCrowdOutCalls(t *testing.T) {
	var called []*connectionUser
	f := newForeign(t, taking(&called))
	next := func() []pss1.Message {
		return f.say(independent(setup(status(), func(m *pss1.Message) { m.CallRef.Value = uint16(100 + len(called)) })))
	}
	for range trunk.MaxSessions {
		require.Len(t, next(), 2)
	}
	only(t, next(), pss1.TypeReleaseComplete, pss1.Congestion)
	assert.EqualValues(t, 1, f.Status().Counts.Refused)
	f.activeCall()

	f.say(pss1.Message{CallRef: pss1.CallRef{Value: 100}, Type: pss1.TypeReleaseComplete})
	assert.Len(t, next(), 2, "a place has come free")
}

func TestThisEndOpensNoMoreThanTheLimit(t *testing.T) {
	p := newPair(transport.E1Options{})
	p.line.Cut()
	for range trunk.MaxSessions {
		p.a.open(pdu(1))
	}
	extra := p.a.open(pdu(1))
	p.settle()
	assert.Equal(t, lost, extra.endings)
	assert.Equal(t, trunk.MaxSessions, p.a.Sessions())
}

func TestASessionHoldsOnlySoManyInputs(t *testing.T) {
	f := newForeign(t)
	u := f.open(pdu(1))
	only(t, f.await(0), pss1.TypeSetup, 0)
	for range 300 {
		u.Send(pdu(2))
	}
	only(t, f.await(0), pss1.TypeReleaseComplete, pss1.TemporaryFailure)
	assert.Equal(t, lost, u.endings)
	requireIdle(t, f.node)
}

func TestFramesThatComeTooFastAreDropped(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	for range 10_000 {
		f.frame(lapd.Frame{Kind: lapd.RR, NR: f.vr}, false)
	}
	assert.EqualValues(t, 10_000-256, f.Status().Counts.FramesDropped)
	f.settle()
	f.say(carrying(pss1.TypeFacility, good(3)))
	assert.Equal(t, pdus(1, 3), u.pdus)
}

// The flood has a new frame ready whenever one is read, and the world has one thread.
func TestAFloodLeavesTheThreadToOtherTrunks(t *testing.T) {
	p := upPair(t)
	f := p.addForeign(t)
	const endless = 100_000
	flooded := 0
	flood := func() { flooded++; f.frame(lapd.Frame{Kind: lapd.SABME, PF: true}, true) }
	f.observe = func(r trace.Record) {
		if frame, ok := r.What.(trace.Frame); ok && !frame.Sent && flooded < endless {
			flood()
		}
	}
	flood()
	p.a.open(pdu(1))
	p.a.observe = func(trace.Record) {
		if len(p.a.sent()) > 0 {
			f.observe = nil // the other trunk has sent its SETUP, so the flood may end
		}
	}
	p.pass(0)
	assert.Less(t, flooded, 20)
}

func TestAnEmergencyStatusHasAReserveOfConnections(t *testing.T) {
	var called []*connectionUser
	p := upPair(t, taking(&called))
	connect := func(s models.Status) {
		p.a.Connect(isisds.Unitdata{Content: models.StatusContent(s)}, &connectionUser{})
	}
	for range trunk.MaxSessions + 1 {
		connect(40000)
	}
	p.pass(3 * time.Second)
	require.Len(t, called, trunk.MaxSessions)
	for range 33 {
		connect(models.StatusEmergency)
	}
	p.pass(3 * time.Second)
	assert.Len(t, called, trunk.MaxSessions+32)
}
