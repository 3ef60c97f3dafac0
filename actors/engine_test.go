package actors_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// These tests run on the real clock and the production scheduler, which gives the race detector its work.
// Each service has its tests in its own package.

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var (
	police = models.MustParseGTSI("240-1-9000")
	fire   = models.MustParseGTSI("240-1-9001")
	unit   = models.Party{ID: models.MustParseITSI("242-1-1001")}
	patrol = models.Party{ID: models.MustParseITSI("244-1-7")}
)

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

// startThree starts Sweden, which is the home of two groups, and its neighbours.
func startThree(t *testing.T, apps map[models.MNI]actors.Application) (norway, sweden, finland *enginetest.SwMI) {
	rig, policy := enginetest.NewOnRealClock(t), models.Policy{ConnectWhen: models.ConnectWhenAll}
	start := func(mni models.MNI) *enginetest.SwMI {
		return rig.Start(actors.Config{MNI: mni, Policy: policy, Application: apps[mni]})
	}
	norway, sweden, finland = start(unit.ID.MNI), start(police.MNI), start(patrol.ID.MNI)
	rig.Join(sweden, norway, finland)
	attached := []models.MNI{norway.MNI(), sweden.MNI(), finland.MNI()}
	for _, group := range []models.GTSI{police, fire} {
		require.NoError(t, sweden.Register().PutGroup(register.Group{ID: group, Attached: attached}))
	}
	return norway, sweden, finland
}

func TestGroupCallOnTheRealClock(t *testing.T) {
	ctx, inNorway, inSweden := t.Context(), make(chan []byte, 1), make(chan []byte, 1)
	norway, sweden, finland := startThree(t, map[models.MNI]actors.Application{
		unit.ID.MNI: {Speech: func(_ models.GTSI, frame []byte) { inNorway <- frame }},
		police.MNI:  {Speech: func(_ models.GTSI, frame []byte) { inSweden <- frame }},
	})

	require.NoError(t, norway.Call(ctx, models.CallRequest{Group: police, Caller: unit}))
	assert.Equal(t, models.Granted, enginetest.Await[models.Connected](norway).Grant)
	for _, listener := range []*enginetest.SwMI{sweden, finland} {
		assert.Equal(t, unit, enginetest.Await[models.Connected](listener).Caller)
	}

	require.NoError(t, finland.Talk(ctx, models.Demand{Group: police, User: patrol}))
	enginetest.Await[models.DemandQueued](finland)
	require.NoError(t, norway.Cease(ctx, police, unit))
	assert.Equal(t, models.Talking{Group: police, User: patrol, Here: true}, enginetest.Await[models.Talking](finland))
	assert.Equal(t, models.Talking{Group: police, User: patrol}, enginetest.Await[models.Talking](norway))

	frame := append([]byte{0x84, 0}, make([]byte, 36)...)
	require.NoError(t, finland.SendSpeech(ctx, police, frame))
	assert.Equal(t, frame, receive(t, inNorway))
	assert.Equal(t, frame, receive(t, inSweden))

	calls := norway.Calls()
	require.Len(t, calls, 1)
	assert.Equal(t, "fe3 ACTIVE", calls[0].Machines[0].String())
	assert.Equal(t, models.Some(patrol), calls[0].Talker)
	assert.Equal(t, []models.MNI{sweden.MNI()}, calls[0].SwMIs)

	require.NoError(t, sweden.Release(ctx, police))
	for _, s := range []*enginetest.SwMI{norway, sweden, finland} {
		assert.True(t, enginetest.Await[models.Released](s).Whole)
	}
}

func TestCloseEndsTheCalls(t *testing.T) {
	norway, sweden, finland := startThree(t, nil)
	require.NoError(t, norway.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}))
	enginetest.Await[models.Connected](finland)

	require.NoError(t, sweden.Close(t.Context()))
	assert.Equal(t, models.Released{Group: police, Cause: models.CauseSwMIRequested, Whole: true}, enginetest.Await[models.Released](finland))
	require.ErrorIs(t, sweden.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}), actors.ErrClosed)
}

func TestABlockedApplicationStallsNoOtherCall(t *testing.T) {
	blocked, unblock := make(chan struct{}), make(chan struct{})
	defer close(unblock)
	norway, _, finland := startThree(t, map[models.MNI]actors.Application{patrol.ID.MNI: {
		Offer: func(o *actors.Offer) {
			if o.Group == police {
				close(blocked)
				<-unblock
			}
			o.Accept()
		},
	}})

	require.NoError(t, norway.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}))
	receive(t, blocked)
	require.NoError(t, norway.Call(t.Context(), models.CallRequest{Group: fire, Caller: unit}))
	assert.Equal(t, fire, enginetest.Await[models.Connected](finland).Group)
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	ctx, s := t.Context(), enginetest.NewOnRealClock(t).Start(actors.Config{MNI: unit.ID.MNI})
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

func TestThePrivateOperationMustBeAnOIDOfItsOwn(t *testing.T) {
	for oid, want := range map[string]error{"1.3.6.1.4.1.32473.7": nil, "1.3.x": actors.ErrInvalid, "0.4.0.392.0": actors.ErrInvalid} {
		w := sim.NewWorld(0)
		_, err := w.Add(actors.Config{MNI: models.MustParseMNI("1-1"), PrivateOperation: oid})
		require.ErrorIs(t, err, want, oid)
		require.NoError(t, w.Close())
	}
}
