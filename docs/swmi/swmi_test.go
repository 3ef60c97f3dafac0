package main

import (
	"context"
	"errors"
	"log"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/sdl"
	"github.com/openisi/isi/transport"
)

// border is the two switches after the story, on a virtual clock and an emulated E.1.
type border struct {
	*sim.World
	sweden, norway *swmi
	norwayData     string
	air            strings.Builder
}

func newBorder(t *testing.T) *border {
	b := &border{World: sim.NewWorld(1), norwayData: t.TempDir()}
	out := log.New(&b.air, "", 0)
	var err error
	b.sweden, err = newSwMI(rescue.MNI, t.TempDir(), newRadio("sweden", out), b.Add)
	require.NoError(t, err)
	b.norway, err = newSwMI(ola.MNI, b.norwayData, newRadio("norway", out), b.Add)
	require.NoError(t, err)
	t.Cleanup(func() { // the world reports what an engine leaves behind
		assert.NoError(t, errors.Join(b.Close(), b.sweden.Register().Close(), b.norway.Register().Close()))
	})

	_, err = b.Join(b.sweden.Engine, b.norway.Engine, transport.E1Options{Delay: 5 * time.Millisecond})
	require.NoError(t, err)
	require.True(t, b.RunUntil(time.Minute, b.LinksUp))
	require.NoError(t, story(t.Context(), b.sweden, b.norway, b.await), b.air.String())
	return b
}

func (b *border) await(_ context.Context, done <-chan struct{}) error {
	if !b.RunUntil(time.Minute, func() bool {
		select {
		case <-done:
			return true
		default:
			return false
		}
	}) {
		return context.DeadlineExceeded
	}
	return nil
}

func TestTheHomeRemembersAMigrationOverARestart(t *testing.T) {
	b := newBorder(t)
	require.NoError(t, b.norway.Close(t.Context()))

	records, err := register.Open(b.norwayData)
	require.NoError(t, err)
	home, _ := records.Home(kari)
	assert.Equal(t, models.Some(b.sweden.MNI()), home.Serving)
	require.NoError(t, records.Close())
}

func TestASilentCallEndsAfterTheHangTime(t *testing.T) {
	b := newBorder(t)
	require.NoError(t, b.norway.Call(t.Context(), models.CallRequest{Group: rescue, Caller: models.Party{ID: ola}, ListenFirst: true}))

	b.Run(policy.HangTime - time.Second)
	assert.False(t, b.Idle())
	b.Run(2 * time.Second)
	assert.True(t, b.Idle())
}

func TestABusyUserTakesNoSecondCall(t *testing.T) {
	b := newBorder(t)
	sven := models.MustParseITSI("240-1-2001")
	_, err := b.norway.dial(t.Context(), ola, kari)
	require.NoError(t, err)
	b.Run(time.Second)
	_, err = b.sweden.dial(t.Context(), sven, kari)
	require.NoError(t, err)
	b.Run(time.Second)

	assert.Contains(t, b.air.String(), "sweden: the call of 240-1-2001 is over: called party busy")
}

func TestTheTablesHoldUnderOurPolicy(t *testing.T) {
	for _, model := range groupcall.PolicyModels(policy) {
		require.NoError(t, model.Run(t.Context(), check.Options{}).Err())
	}
}

func TestATableIsDrawnForOurManual(t *testing.T) {
	var svg strings.Builder
	require.NoError(t, sdl.Process(&svg, groupcall.Standard().Descriptions()[0]))
	assert.Contains(t, svg.String(), "WAIT CONNECT")
}
