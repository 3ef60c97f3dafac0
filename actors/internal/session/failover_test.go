package session_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

func startWithTwoLinks(t *testing.T, seed uint64) *twoSwMIs {
	n := startTwo(t, seed, models.LAPD{}, transport.E1Options{Delay: 5 * time.Millisecond}, transport.E1Options{Delay: 20 * time.Millisecond})
	n.Run(time.Duration(seed) * 37 * time.Millisecond) // so that a failure comes anywhere between two polls
	return n
}

// forEachFailure runs a test with each way in which one of two links can fail.
func forEachFailure(t *testing.T, test func(t *testing.T, n *twoSwMIs, fail func(line int))) {
	for name, fail := range map[string]func(n *twoSwMIs, line int){
		"silently":  func(n *twoSwMIs, line int) { n.Lines[line].SetLoss(1) },
		"in alarm":  func(n *twoSwMIs, line int) { n.Lines[line].Cut() },
		"towards 1": func(n *twoSwMIs, line int) { n.ends[line][transport.User].failed = true },
		"towards 2": func(n *twoSwMIs, line int) { n.ends[line][transport.Network].failed = true },
	} {
		for seed := range uint64(7) {
			t.Run(fmt.Sprint(name, " ", seed), func(t *testing.T) {
				n := startWithTwoLinks(t, seed)
				test(t, n, func(line int) { fail(n, line) })
			})
		}
	}
}

func TestEveryEmergencyConnectsWhenOneOfTwoLinksFails(t *testing.T) {
	forEachFailure(t, func(t *testing.T, n *twoSwMIs, fail func(int)) {
		fail(0)
		for range 12 {
			n.callGroup(models.Emergency)
			n.dial(models.Emergency)
			n.sendStatus(models.StatusEmergency)
			n.Run(300 * time.Millisecond)
		}
		n.Run(time.Second)
		var groups, answered, delivered int
		for _, event := range enginetest.Take[models.Event](n.a) {
			switch e := event.(type) {
			case models.Connected:
				groups++
			case models.Answered:
				answered++
			case models.MessageOutcome:
				assert.Equal(t, models.OutcomeAccepted, e.Outcome)
				delivered++
			case models.Released, models.Cleared:
				assert.Fail(t, "a call fails", e.String())
			}
		}
		assert.Equal(t, []int{12, 12, 12}, []int{groups, answered, delivered})
	})
}

func TestTheRunningCallIsHeardAgainWithin3s(t *testing.T) {
	forEachFailure(t, func(t *testing.T, n *twoSwMIs, fail func(int)) {
		group := n.callGroup(0)
		n.Run(time.Second)
		require.Equal(t, "BUSY", n.a.Links()[0].Timeslots[0].State)
		fail(0)
		n.Run(2900 * time.Millisecond)
		for second := range 20 {
			require.NoError(t, n.a.SendSpeech(t.Context(), group, []byte{1}))
			n.Run(100 * time.Millisecond)
			require.Equal(t, second+1, n.heard[2])
			n.Run(900 * time.Millisecond)
		}
	})
}

func TestASetupThatOneLinkRefusesIsTriedOnTheNext(t *testing.T) {
	n := startWithTwoLinks(t, 1)
	n.b.PanicIn = "session" // the peer clears the first SETUP
	n.callGroup(0)
	n.Run(300 * time.Millisecond)
	assert.Len(t, enginetest.Take[models.Connected](n.a), 1)
	assert.Equal(t, []int{0, 1}, []int{len(n.a.Links()[0].Sessions), len(n.a.Links()[1].Sessions)})
}

func TestNoLinkIsGivenUpWhileAllAreSilent(t *testing.T) {
	for seed := range uint64(7) {
		n := startWithTwoLinks(t, seed)
		n.callGroup(0)
		n.dial(0)
		n.Run(time.Second)
		enginetest.Take[models.Event](n.a)
		for _, loss := range []float64{1, 0} {
			n.Lines[0].SetLoss(loss)
			n.Lines[1].SetLoss(loss)
			n.Run(3 * time.Second)
			assert.Equal(t, loss == 1, n.a.Links()[0].InDoubt)
		}
		assert.Empty(t, enginetest.Take[models.Event](n.a))
	}
}

func TestAnIndividualCallWaitsForItsLink(t *testing.T) {
	n := startWithTwoLinks(t, 1)
	n.dial(0)
	n.Run(time.Second)
	for _, loss := range []float64{1, 0} {
		n.Lines[0].SetLoss(loss)
		n.Run(3 * time.Second)
	}
	n.Run(10 * time.Second)
	assert.Empty(t, enginetest.Take[models.Cleared](n.a))
	assert.Equal(t, 1, n.a.Status().Sessions)
}

func TestRestartLinkLeavesOutALinkThatIsDown(t *testing.T) {
	n := startWithTwoLinks(t, 1)
	n.Lines[0].SetLoss(1)
	require.NoError(t, n.a.RestartLink(t.Context(), 2), "before the failure is known")
	require.NoError(t, n.a.RestartLink(t.Context(), 2), "and after")
	assert.EqualValues(t, 2, n.b.Links()[1].Counters.RestartsReceived)

	n.Lines[1].Cut()
	n.Run(time.Second)
	require.ErrorIs(t, n.a.RestartLink(t.Context(), 2), actors.ErrRestartFailed)
}

func TestClosingEndsACallThatWaitsForARestartedLink(t *testing.T) {
	for seed := range uint64(30) {
		n := startTwo(t, seed, models.LAPD{}, transport.E1Options{Delay: 30 * time.Millisecond})
		n.callGroup(0)
		n.Run(time.Second)
		soon, cancel := context.WithCancel(t.Context())
		n.Clock.AfterFunc(time.Millisecond, cancel)
		n.dial(models.Emergency) // it may find the timeslots withdrawn, and pre-empt the call that the restart is clearing
		require.ErrorIs(t, n.a.RestartLink(soon, 2), context.Canceled)
		n.ends[0][transport.User].failed = true
		require.NoError(t, n.a.Close(t.Context()))
		assert.Zero(t, n.a.Status().Timers)
	}
}
