package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

func TestPDUsRideInTheMessagesOfTheBasicCall(t *testing.T) {
	p := upPair(t)
	caller, callee := p.call(t)
	caller.Send(pdu(3))
	caller.Close(pdu(4))
	caller.Send(pdu(5))
	p.settle()

	assert.Equal(t, []string{"SETUP", "CONNECT ACKNOWLEDGE", "FACILITY", "DISCONNECT", "RELEASE COMPLETE"}, p.a.sent())
	assert.Equal(t, []string{"CALL PROCEEDING", "CONNECT", "RELEASE"}, p.b.sent())
	assert.Equal(t, pdus(1, 3, 4), callee.pdus)
	assert.Equal(t, last, callee.endings)
	assert.Empty(t, caller.endings)

	var traced []trace.PDU
	for _, r := range p.a.records {
		if sent, ok := r.What.(trace.PDU); ok {
			traced = append(traced, sent)
		}
	}
	require.Len(t, traced, 3)
	octets, _ := anf.Encode(pdu(1))
	assert.Equal(t, trace.PDU{To: models.MustParseMNI("240-1"), PDU: pdu(1), Octets: octets, Carrier: "SETUP", Opens: true}, traced[0])
	assert.Equal(t, "DISCONNECT", traced[2].Carrier)
	requireIdle(t, p.a, p.b)
	requireNoErrors(t, p.a, p.b)
}

func TestCallerWaitsForConnectToSendButNotToClose(t *testing.T) {
	p := upPair(t)
	patient, hasty := p.a.open(pdu(1)), p.a.open(pdu(2))
	patient.Send(pdu(3))
	patient.Send(pdu(4))
	hasty.Send(pdu(5))
	hasty.Close(pdu(6))
	p.settle()
	assert.Equal(t, pdus(1), p.b.called[0].pdus)
	assert.Equal(t, pdus(2, 6), p.b.called[1].pdus)

	p.b.called[0].Send(pdu(7))
	p.settle()
	assert.Equal(t, pdus(1, 3, 4), p.b.called[0].pdus)
	requireNoErrors(t, p.a, p.b)
}

func TestRefusals(t *testing.T) {
	for name, c := range map[string]struct {
		incoming func(*user) trunk.User
		sent     []string
		ending   []string
	}{
		"no user":          {func(*user) trunk.User { return nil }, []string{"RELEASE COMPLETE"}, lost},
		"a panic":          {func(*user) trunk.User { panic("oops") }, []string{"RELEASE COMPLETE"}, lost},
		"closed at once":   {func(u *user) trunk.User { u.Close(pdu(2)); return u }, []string{"RELEASE COMPLETE"}, last},
		"closed, no user":  {func(u *user) trunk.User { u.Close(pdu(2)); return nil }, []string{"RELEASE COMPLETE"}, last},
		"answered, closed": {func(u *user) trunk.User { u.Send(pdu(2)); u.Close(nil); return u }, []string{"CALL PROCEEDING", "CONNECT", "DISCONNECT", "RELEASE COMPLETE"}, lost},
		"never any answer": {func(u *user) trunk.User { return u }, []string{"CALL PROCEEDING", "RELEASE"}, lost},
	} {
		t.Run(name, func(t *testing.T) {
			p := upPair(t)
			p.b.incoming = c.incoming
			caller := p.a.open(pdu(1))
			p.pass(session.T310.Duration() + time.Second)
			assert.Equal(t, c.sent, p.b.sent())
			assert.Equal(t, c.ending, caller.endings)
			requireIdle(t, p.a, p.b)
		})
	}
}

func TestAUserMayCallBackFromWithinACallback(t *testing.T) {
	p := upPair(t)
	caller, callee := p.call(t)
	callee.hook = func() { callee.Send(pdu(4)); callee.Close(pdu(5)); p.b.Close(nil) }
	caller.Send(pdu(3))
	p.settle()
	assert.Equal(t, pdus(2, 4, 5), caller.pdus)
	assert.Equal(t, last, caller.endings)
	requireGone(t, p.b)
	requireNoErrors(t, p.a, p.b)
}

func TestCrossingClears(t *testing.T) {
	p := upPair(t)
	caller, callee := p.call(t)
	caller.Close(pdu(3))
	callee.Close(pdu(4))
	p.settle()
	assert.Equal(t, []string{"SETUP", "CONNECT ACKNOWLEDGE", "DISCONNECT", "RELEASE"}, p.a.sent())
	assert.Empty(t, append(caller.endings, callee.endings...))
	requireIdle(t, p.a, p.b)
	requireNoErrors(t, p.a, p.b)
}

func TestGlare(t *testing.T) {
	// Each side opens 20 calls at once, so their hunts overlap by ten timeslots.
	t.Run("a full link is shared out, and the rest are told", func(t *testing.T) {
		p := upPair(t)
		var fromA, fromB []*user
		for i := range 20 {
			fromA, fromB = append(fromA, p.a.open(pdu(i))), append(fromB, p.b.open(pdu(i)))
		}
		p.pass(2 * time.Second)
		assert.Len(t, p.b.called, 20, "side A wins")
		assert.Len(t, p.a.called, 10)
		for i := range 20 {
			assert.Empty(t, fromA[i].endings)
			assert.Len(t, fromB[i].endings, i/10)
		}
		assert.Equal(t, []int{30, 30}, []int{p.a.BusyTimeslots(), p.b.BusyTimeslots()})
		requireNoErrors(t, p.a, p.b)
	})

	t.Run("the loser moves to a timeslot that has come free", func(t *testing.T) {
		p := upPair(t)
		first, _ := p.call(t)
		for range 28 {
			p.call(t)
		}
		first.Close(nil)
		p.pass(8 * time.Millisecond) // timeslot 1 is still clearing at both ends
		winner, loser := p.a.open(pdu(3)), p.b.open(pdu(4))
		p.settle()
		assert.Empty(t, append(winner.endings, loser.endings...))
		require.Len(t, p.a.called, 1)
		assert.Equal(t, pdus(4), p.a.called[0].pdus)
		assert.Equal(t, 2, count(p.b.sent(), "SETUP"), "both chose timeslot 31")
		assert.Equal(t, []int{30, 30}, []int{p.a.BusyTimeslots(), p.b.BusyTimeslots()})
		requireNoErrors(t, p.a, p.b)
	})
}

func count(types []string, kind string) (n int) {
	for _, t := range types {
		if t == kind {
			n++
		}
	}
	return n
}

func TestOpenWaitsForTheLinkButNotForEver(t *testing.T) {
	p := newPair(transport.E1Options{})
	p.line.Cut()
	early := p.a.open(pdu(1))
	p.pass(session.LinkWait.Duration() - time.Second)
	late := p.a.open(pdu(2))
	assert.Empty(t, early.endings)
	p.pass(2 * time.Second)
	assert.Equal(t, lost, early.endings)

	p.line.Mend()
	p.settle()
	assert.Empty(t, late.endings)
	require.Len(t, p.b.called, 1)
	assert.Equal(t, pdus(2), p.b.called[0].pdus)
}

func withProprietary(octets int) anf.PDU {
	return isigc.Delay{Extras: isigc.Extras{Proprietary: models.Some(models.Proprietary{Data: models.BitsOf(make([]byte, octets), 8*octets)})}}
}

func TestAPDUThatCannotGoEndsTheSession(t *testing.T) {
	for name, bad := range map[string]anf.PDU{"too long": withProprietary(250), "out of range": pdu(200)} {
		t.Run(name, func(t *testing.T) {
			p := upPair(t)
			caller, callee := p.call(t)
			caller.Send(bad)
			caller.Send(pdu(3))
			unopened := p.a.open(bad)
			closer, closed := p.call(t)
			closer.Close(bad)
			p.settle()

			assert.Equal(t, pdus(1), callee.pdus, "nothing follows a gap")
			for _, u := range []*user{caller, callee, unopened, closed} {
				assert.Equal(t, lost, u.endings)
			}
			assert.EqualValues(t, 3, p.a.system.ProtocolErrors.Load())
			assert.Contains(t, p.a.log.String(), "cannot send a PDU")
			requireIdle(t, p.a, p.b)
		})
	}
}

func TestEverySizeArrivesOrIsReported(t *testing.T) {
	p := upPair(t)
	p.b.incoming = func(u *user) trunk.User { u.Send(u.pdus[0]); u.Close(u.pdus[0]); return u }
	arrived := 0
	for size := 170; size < 240; size++ {
		caller := p.a.open(withProprietary(size))
		p.settle()
		if require.Len(t, caller.endings, 1); caller.endings[0] == "last" {
			arrived++
		}
	}
	assert.Greater(t, arrived, 10)
	assert.EqualValues(t, 70-arrived, p.a.system.ProtocolErrors.Load())
	assert.Zero(t, p.a.system.Panics.Load())
	requireNoErrors(t, p.b)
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
