package emergency_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

func TestADispatcherWhoPanicsIsASilentOne(t *testing.T) {
	var outcome models.EmergencyOutcome
	plan := models.EmergencyPlan{Rules: []models.EmergencyRule{{AskDispatcher: true}}, DispatcherTime: 2 * time.Second}
	rig, swmi := startNetwork(t, plan, actors.Application{Event: func(event models.Event) {
		switch e := event.(type) {
		case models.EmergencyReported:
			panic("the dispatch position has crashed")
		case models.EmergencyOutcome:
			outcome = e
		}
	}})
	user := swmi.AddUser(1, models.Profile{}, 7).ID
	require.NoError(t, swmi.Emergencies().Call(t.Context(), models.EmergencyCall{User: user}))
	rig.Run(2 * time.Second)
	want := models.EmergencyOutcome{User: user, Reason: models.DispatchersSilent, Channel: models.Some(models.EmergencyChannel(1, 7))}
	require.Equal(t, want, outcome)
}

// The engine renews an emergency call whose channel is released before its notifications are over.
func TestARenewedEmergencyCallThatPanicsHasItsOutcome(t *testing.T) {
	rig, swmi := startNetwork(t, models.EmergencyPlan{}, actors.Application{})
	user, dispatcher := swmi.AddUser(1, models.Profile{}, 1).ID, models.ITSI{MNI: 1, SSI: dispatcherSSI}
	require.NoError(t, swmi.Emergencies().Open(t.Context(), dispatcher, 1))
	rig.Run(time.Second)
	enginetest.Take[models.Event](swmi)
	require.NoError(t, swmi.Emergencies().Call(t.Context(), models.EmergencyCall{User: user}))
	require.Equal(t, models.InEmergencyChannel, enginetest.Await[models.EmergencyOutcome](swmi).Result)

	swmi.PanicIn, swmi.PanicAfter = "emergency "+user.String(), 2 // the first two records are those of the old call
	require.NoError(t, swmi.ReleaseAs(t.Context(), models.EmergencyChannel(1, 1), dispatcher))
	rig.Run(time.Minute)
	require.Equal(t, 1, swmi.Status().Panics)
	require.Equal(t, []models.EmergencyOutcome{{User: user, Result: models.EmergencyFailed}}, enginetest.Take[models.EmergencyOutcome](swmi))
	require.Zero(t, swmi.Status().Transactions)
}
