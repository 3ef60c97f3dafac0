package actors_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// These tests run on the real clock and the production dispatcher. They wait for events, never for time.

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var (
	police = models.MustParseGTSI("240-1-9000")
	fire   = models.MustParseGTSI("240-1-9001")
	unit   = models.Party{ID: models.MustParseITSI("242-1-1001")}
	patrol = models.Party{ID: models.MustParseITSI("244-1-7")}
)

type swmi struct {
	*actors.Engine
	t      *testing.T
	events chan models.Event
	speech chan []byte
}

func start(t *testing.T, mni models.MNI, change ...func(*actors.Config)) *swmi {
	s := &swmi{t: t, events: make(chan models.Event, 1000), speech: make(chan []byte, 1000)}
	config := actors.Config{MNI: mni, Policy: models.Policy{ConnectWhen: models.ConnectWhenAll}, Application: actors.Application{
		Event:  func(e models.Event) { s.events <- e },
		Speech: func(_ models.GTSI, frame []byte) { s.speech <- frame },
	}}
	for _, f := range change {
		f(&config)
	}
	var err error
	s.Engine, err = actors.New(config)
	require.NoError(t, err)
	t.Cleanup(func() {
		require.NoError(t, s.Close(context.Background()))
		left := s.Status()
		assert.Zero(t, left.Calls+left.Sessions+left.Timeslots+left.Actors+left.Timers+left.ProtocolErrors, "%+v", left)
	})
	return s
}

func receive[T any](t *testing.T, from <-chan T) T {
	t.Helper()
	select {
	case v := <-from:
		return v
	case <-time.After(time.Minute):
		require.FailNow(t, "nothing came")
		panic("unreachable")
	}
}

// await returns the SwMI's next event of a kind.
func await[E models.Event](s *swmi) E {
	s.t.Helper()
	for {
		if e, ok := receive(s.t, s.events).(E); ok {
			return e
		}
	}
}

func join(a, b *swmi) {
	e1 := transport.NewE1(actors.RealClock{}, transport.E1Options{})
	require.NoError(a.t, a.AddLink(a.t.Context(), actors.Link{Peer: b.MNI(), Side: transport.Network, Transport: e1.End(transport.Network)}))
	require.NoError(a.t, b.AddLink(a.t.Context(), actors.Link{Peer: a.MNI(), Side: transport.User, Transport: e1.End(transport.User)}))
	await[models.LinkChanged](a)
	await[models.LinkChanged](b)
}

func border(t *testing.T, inFinland ...func(*actors.Config)) (norway, sweden, finland *swmi) {
	norway, sweden, finland = start(t, unit.ID.MNI), start(t, police.MNI), start(t, patrol.ID.MNI, inFinland...)
	join(sweden, norway)
	join(sweden, finland)
	for _, group := range []models.GTSI{police, fire} {
		require.NoError(t, sweden.Register().PutGroup(register.Group{ID: group, Attached: []models.MNI{norway.MNI(), sweden.MNI(), finland.MNI()}}))
	}
	return norway, sweden, finland
}

func TestGroupCallOnTheRealClock(t *testing.T) {
	ctx := t.Context()
	norway, sweden, finland := border(t)

	require.NoError(t, norway.Call(ctx, models.CallRequest{Group: police, Caller: unit}))
	assert.Equal(t, models.Granted, await[models.Connected](norway).Grant)
	for _, listener := range []*swmi{sweden, finland} {
		assert.Equal(t, unit, await[models.Connected](listener).Caller)
	}

	require.NoError(t, finland.Talk(ctx, models.Demand{Group: police, User: patrol}))
	await[models.DemandQueued](finland)
	require.NoError(t, norway.Cease(ctx, police, unit))
	assert.Equal(t, models.Talking{Group: police, User: patrol, Here: true}, await[models.Talking](finland))
	assert.Equal(t, models.Talking{Group: police, User: patrol}, await[models.Talking](norway))

	frame := append([]byte{0x84, 0}, make([]byte, 36)...)
	require.NoError(t, finland.SendSpeech(ctx, police, frame))
	assert.Equal(t, frame, receive(t, norway.speech))
	assert.Equal(t, frame, receive(t, sweden.speech))

	calls := norway.Calls()
	require.Len(t, calls, 1)
	assert.Equal(t, "fe3 ACTIVE", calls[0].Machines[0].String())
	assert.Equal(t, models.Some(patrol), calls[0].Talker)
	assert.Equal(t, []models.MNI{sweden.MNI()}, calls[0].SwMIs)

	require.NoError(t, sweden.Release(ctx, police))
	for _, s := range []*swmi{norway, sweden, finland} {
		assert.True(t, await[models.Released](s).Whole)
	}
}

func TestCloseEndsTheCalls(t *testing.T) {
	norway, sweden, finland := border(t)
	require.NoError(t, norway.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}))
	await[models.Connected](finland)

	require.NoError(t, sweden.Close(t.Context()))
	assert.Equal(t, models.Released{Group: police, Cause: models.CauseSwMIRequested, Whole: true}, await[models.Released](finland))
	require.ErrorIs(t, sweden.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}), actors.ErrClosed)
}

func TestABlockedApplicationStallsNoOtherCall(t *testing.T) {
	blocked, unblock := make(chan struct{}), make(chan struct{})
	defer close(unblock)
	norway, _, finland := border(t, func(c *actors.Config) {
		c.Application.Offer = func(o *actors.Offer) {
			if o.Group == police {
				close(blocked)
				<-unblock
			}
			o.Accept()
		}
	})

	require.NoError(t, norway.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}))
	receive(t, blocked)
	require.NoError(t, norway.Call(t.Context(), models.CallRequest{Group: fire, Caller: unit}))
	assert.Equal(t, fire, await[models.Connected](finland).Group)
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	ctx, s := t.Context(), start(t, unit.ID.MNI)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	tooLarge := models.Party{ID: models.ITSI{MNI: unit.ID.MNI, SSI: models.MaxSSI + 1}}

	require.ErrorIs(t, s.Call(ctx, models.CallRequest{Group: police, Caller: unit}), actors.ErrNoRoute)
	require.ErrorIs(t, s.Call(cancelled, models.CallRequest{Group: police, Caller: unit}), context.Canceled)
	require.ErrorIs(t, s.Talk(ctx, models.Demand{Group: police, User: unit}), actors.ErrNoCall)
	require.ErrorIs(t, s.Poll(ctx, police, false), actors.ErrNotControlling)
	require.ErrorIs(t, s.AddLink(ctx, actors.Link{Peer: police.MNI}), actors.ErrInvalid)

	err := s.Call(ctx, models.CallRequest{Group: police, Caller: tooLarge})
	require.ErrorIs(t, err, actors.ErrInvalid)
	require.ErrorContains(t, err, "calling party SSI")

	_, err = actors.New(actors.Config{MNI: unit.ID.MNI, Policy: models.Policy{T2: time.Second}})
	require.ErrorContains(t, err, "T2 is 1s, and must be from 5s to 30s")
	_, err = actors.New(actors.Config{})
	require.ErrorIs(t, err, actors.ErrInvalid)
}
