package individual_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

// holdingScheduler can keep new work back, so that a later request overtakes it.
type holdingScheduler struct {
	actors.Scheduler
	holding bool
	held    []func()
}

func (s *holdingScheduler) Schedule(work func()) {
	if s.holding {
		s.held = append(s.held, work)
	} else {
		s.Scheduler.Schedule(work)
	}
}

func TestAnIntrusionThatATransferOvertakesIsJudgedAgain(t *testing.T) {
	rig := enginetest.New(t, 0)
	scheduler := &holdingScheduler{Scheduler: rig.Scheduler}
	var rung models.CallID
	swmi := rig.Start(actors.Config{MNI: 1, Scheduler: scheduler, Application: actors.Application{Ring: func(c *actors.IncomingCall) {
		rung = c.Call
		c.Answer()
	}}})
	caller, outsider := swmi.AddUser(1, models.Profile{}, 0), swmi.AddUser(3, models.Profile{}, 0)
	called := swmi.AddUser(2, models.Profile{Fleet: 1, Rights: models.RightsOf(models.RightTransfer)}, 0)
	dispatcher := swmi.AddUser(4, models.Profile{Fleet: 1, Dispatcher: true}, 0)
	call, err := swmi.Individual().Dial(t.Context(), models.IndividualCall{Caller: caller, Called: called.ID})
	require.NoError(t, err)
	rig.Run(time.Second)

	scheduler.holding = true
	intruder, err := swmi.Individual().Intrude(t.Context(), call, dispatcher.ID)
	require.NoError(t, err)
	scheduler.holding = false
	require.NoError(t, swmi.Individual().Transfer(t.Context(), rung, outsider))
	rig.Run(time.Second)
	for _, work := range scheduler.held {
		scheduler.Schedule(work)
	}
	rig.Run(time.Second)

	cleared := map[models.CallID]models.Cause{}
	for _, e := range enginetest.Take[models.Cleared](swmi) {
		cleared[e.Call] = e.Cause
	}
	require.Equal(t, models.CauseTrafficNotAllowed, cleared[intruder])
	require.NotContains(t, cleared, call)
}

func TestATransferThatCrossesAnInclusionLeavesTheCallAnswered(t *testing.T) {
	for seed := range uint64(8) {
		rig, officer := enginetest.New(t, seed), models.Profile{Dispatcher: true, Rights: ^models.Rights(0)}
		a, b := rig.Start(actors.Config{MNI: 1, Technology: models.TETRAPOL}), rig.Start(actors.Config{MNI: 2, Technology: models.TETRAPOL})
		rig.Join(a, b)
		caller, called := a.AddUser(1, officer, 0), b.AddUser(1, officer, 0)
		call, err := a.Individual().Dial(t.Context(), models.IndividualCall{Caller: caller, Called: called.ID})
		require.NoError(t, err)
		rig.Run(time.Second)
		enginetest.Take[models.Event](a)

		require.NoError(t, b.Individual().Transfer(t.Context(), enginetest.Await[models.Answered](b).Call, b.AddUser(2, officer, 0)))
		require.NoError(t, a.Individual().Include(t.Context(), call, a.AddUser(2, officer, 0).ID))
		rig.Run(time.Second)
		answered, joined, left := true, 0, 0
		for _, event := range enginetest.Take[models.Event](a) {
			switch e := event.(type) {
			case models.Transferred:
				answered = answered && e.Call != call
			case models.Cleared:
				require.NotEqual(t, call, e.Call, "seed %d", seed)
			case models.Answered:
				answered = answered || e.Call == call
			case models.PartyJoined:
				joined++
			case models.PartyLeft:
				left++
			}
		}
		require.True(t, answered, "seed %d", seed)
		require.Equal(t, 2, joined, "seed %d", seed)
		require.Equal(t, 1, left, "seed %d", seed)
	}
}
