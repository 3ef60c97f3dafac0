package emergency_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

func TestClosingEndsAnEmergencyCall(t *testing.T) {
	rig, swmi := startNetwork(t, models.EmergencyPlan{Rules: []models.EmergencyRule{{AskDispatcher: true}}}, actors.Application{})
	user := swmi.AddUser(1, models.Profile{}, 1).ID
	require.NoError(t, swmi.Emergencies().Call(t.Context(), models.EmergencyCall{User: user}))
	rig.Run(time.Second)
	require.Empty(t, enginetest.Take[models.EmergencyOutcome](swmi))

	require.NoError(t, swmi.Close(t.Context()))
	require.Equal(t, []models.EmergencyOutcome{{User: user, Result: models.EmergencyFailed}}, enginetest.Take[models.EmergencyOutcome](swmi))
	require.ErrorIs(t, swmi.Emergencies().Call(t.Context(), models.EmergencyCall{User: user}), actors.ErrClosed)
}

func TestAFloodDoesNotKeepAnEmergencyOut(t *testing.T) {
	var outcomes []models.EmergencyOutcome
	rig, swmi := startNetwork(t, models.EmergencyPlan{}, actors.Application{Event: func(event models.Event) {
		if e, ok := event.(models.EmergencyOutcome); ok {
			outcomes = append(outcomes, e)
		}
	}})
	user := swmi.AddUser(1, models.Profile{}, 0)
	var err error
	for err == nil {
		_, err = swmi.SendMessage(t.Context(), models.ShortMessage{From: user, To: models.Some(user.ID), Content: models.StatusContent(1)})
	}
	require.ErrorIs(t, err, actors.ErrBusy)

	require.NoError(t, swmi.Emergencies().Call(t.Context(), models.EmergencyCall{User: user.ID}))
	rig.Run(time.Second)
	require.Equal(t, []models.EmergencyOutcome{{User: user.ID, Channel: models.Some(models.EmergencyChannel(1, 0))}}, outcomes)
}
