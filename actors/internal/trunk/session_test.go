package trunk_test

import (
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/pss1"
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
		"no user":         {func(*user) trunk.User { return nil }, []string{"RELEASE COMPLETE"}, lost},
		"a panic":         {func(*user) trunk.User { panic("oops") }, []string{"RELEASE COMPLETE"}, lost},
		"closed at once":  {func(u *user) trunk.User { u.Close(pdu(2)); return u }, []string{"RELEASE COMPLETE"}, last},
		"closed, no user": {func(u *user) trunk.User { u.Close(pdu(2)); return nil }, []string{"RELEASE COMPLETE"}, last},
		"answered, closed": {
			func(u *user) trunk.User { u.Send(pdu(2)); u.Close(nil); return u },
			[]string{"CALL PROCEEDING", "CONNECT", "DISCONNECT", "RELEASE COMPLETE"}, lost,
		},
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
		require.Len(t, caller.endings, 1)
		if caller.endings[0] == "last" {
			arrived++
		}
	}
	assert.Greater(t, arrived, 10)
	assert.EqualValues(t, 70-arrived, p.a.system.ProtocolErrors.Load())
	assert.Zero(t, p.a.system.Panics.Load())
	requireNoErrors(t, p.b)
}

func TestABusyChannelIsRefusedOrReplaced(t *testing.T) {
	f := newForeign(t)
	f.activeCall()
	m := setup(good(1), func(m *pss1.Message) { m.CallRef.Value++ })
	answers := f.say(m)
	require.Len(t, answers, 2)
	only(t, answers[:1], pss1.TypeReleaseComplete, pss1.ChannelNotAvailable)
	only(t, answers[1:], pss1.TypeStatusEnquiry, 0)
	m.Channel.Value.Preferred = true
	assert.Equal(t, pss1.ChannelOf(1), only(t, f.say(m), pss1.TypeCallProceeding, 0).Channel.Value)
}

func TestAFacilityFromThePeerLetsTheCallerSend(t *testing.T) {
	f := newForeign(t)
	f.open(pdu(1)).Send(pdu(2))
	ref := only(t, f.await(0), pss1.TypeSetup, 0).CallRef.Reply()
	assert.Empty(t, f.say(pss1.Message{CallRef: ref, Type: pss1.TypeCallProceeding, Channel: models.Some(pss1.ChannelOf(1))}))
	m := carrying(pss1.TypeFacility, good(3))
	m.CallRef = ref
	only(t, f.say(m), pss1.TypeFacility, 0)
}

func TestAChannelMayBeUsedInTheMessageAfterReleaseComplete(t *testing.T) {
	for seed := range uint64(50) {
		f := newWorld(seed).addForeign(t)
		f.activeCall()
		f.shuffled = true
		f.post(pss1.Message{CallRef: theirs, Type: pss1.TypeReleaseComplete})
		only(t, f.say(setup(good(1), nil)), pss1.TypeCallProceeding, 0)
	}
}

func TestProgressIsAcceptedInTheActiveState(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	assert.Empty(t, f.sayOctets(theirHeader+"\x03\x1e\x02\x81\x88"))
	assert.Empty(t, u.endings)
	requireNoErrors(t, f.node)
}

func TestConnectHasNoElementBeyondTheMinimum(t *testing.T) {
	f := newForeign(t)
	f.say(setup(good(1), nil))
	f.called[0].Send(pdu(2))
	connect := only(t, f.await(0), pss1.TypeConnect, 0)
	assert.Equal(t, pss1.Message{
		CallRef: theirs.Reply(), Type: pss1.TypeConnect, Facilities: connect.Facilities, Connected: models.Some(pss1.PrivateNumber("1001")),
	}, connect)
}

func TestALockingShiftAndEitherLengthOfBearerAreAccepted(t *testing.T) {
	for _, bearer := range []pss1.Bearer{"\x88\x90", "\x88\x90\xa1"} {
		f := newForeign(t)
		only(t, f.say(setup(good(1), func(m *pss1.Message) {
			m.Bearer.Value, m.Other = bearer, []pss1.Element{{ID: 6<<8 | 0x28, Contents: "\x81"}, {ID: 6<<8 | 0x70, Contents: "?"}}
		})), pss1.TypeCallProceeding, 0)
		requireNoErrors(t, f.node)
	}
}

func TestOnTheRealClockWithAGoroutineForEachMailbox(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	line := transport.NewE1(shell.RealClock{}, transport.E1Options{})
	echo := func(s trunk.Session, first anf.PDU) trunk.User {
		s.Send(first)
		s.Close(first)
		return &counter{}
	}
	var calls, closes sync.WaitGroup
	var trunks []*trunk.Trunk
	caller := &counter{ended: calls.Done}
	for _, side := range []transport.Side{transport.Network, transport.User} {
		config := trunk.Config{LocalNumber: "1001", PeerNumber: "2001", Side: side, Link: line.End(side), Incoming: echo}
		near := start(shell.RealClock{}, func(work func()) { go work() }, config)
		trunks = append(trunks, near)
		for i := range 12 {
			calls.Add(1)
			go func() {
				s := near.Open(pdu(i), caller)
				for range 50 {
					s.SendTraffic([]byte{1})
				}
			}()
		}
	}
	calls.Wait()
	require.EqualValues(t, 2*24, caller.pdus.Load())

	for _, near := range trunks {
		closes.Add(1)
		calls.Add(1)
		go near.Open(pdu(1), caller)
		near.Close(closes.Done)
	}
	closes.Wait()
	calls.Wait()
	require.EqualValues(t, 26, caller.endings.Load())
}

// BenchmarkSessionCycle is both ends of a basic call, with 29 others up.
func BenchmarkSessionCycle(b *testing.B) {
	w, caller, callee, first := newWorld(0), &counter{}, &counter{}, pdu(1)
	near := wired(w, callee)
	for range 29 {
		near.Open(first, &counter{})
	}
	w.settle()
	b.ReportAllocs()
	for b.Loop() {
		s := near.Open(first, caller)
		w.pass(0)
		s.Close(first)
		w.pass(0)
	}
	require.EqualValues(b, b.N, caller.pdus.Load())
	require.EqualValues(b, b.N, callee.endings.Load())
}
