package trunk_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
)

func TestTrafficAllocatesNothingAndUsesNoMailbox(t *testing.T) {
	w, callee := newWorld(0), &counter{}
	s := wired(w, callee).Open(pdu(1), &counter{})
	w.settle()
	frame := make([]byte, 38)
	require.Zero(t, testing.AllocsPerRun(1000, func() { s.SendTraffic(frame) }))
	require.EqualValues(t, 1001, callee.frames.Load())
	require.Zero(t, w.ready.Len())
}

// earlyTalker talks as soon as it is answered.
type earlyTalker struct {
	counter
	session trunk.Session
}

func (e *earlyTalker) Received(anf.PDU, bool) { e.session.SendTraffic(make([]byte, 38)) }

func TestTrafficDoesNotWaitForTheTimeslotsTurn(t *testing.T) {
	w, caller, callee := newWorld(0), &earlyTalker{}, &counter{}
	caller.session = wired(w, callee).Open(pdu(1), caller)
	w.settle()
	require.EqualValues(t, 1, callee.frames.Load())
}

func TestTrafficStaysWithItsSession(t *testing.T) {
	p := upPair(t)
	caller, callee := p.call(t)
	other, otherCallee := p.call(t)
	caller.SendTraffic([]byte{1})
	caller.SendTraffic([]byte{2})
	otherCallee.SendTraffic([]byte{3})
	p.settle()
	assert.Equal(t, [][]byte{{1}, {2}}, callee.traffic)
	assert.Equal(t, [][]byte{{3}}, other.traffic)
	assert.Equal(t, []byte{0x06, 0x51, 2}, p.a.records[len(p.a.records)-2].What.(trace.Frame).Octets, "DLCI 21")

	caller.Close(nil)
	p.settle()
	_, successor := p.call(t)
	caller.SendTraffic([]byte{4})
	p.settle()
	assert.Empty(t, successor.traffic, "it has the timeslot now")
}
