package emergency_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestACellsEmergencyChannelCannotBeRedefined(t *testing.T) {
	_, swmi := startNetwork(t, models.EmergencyPlan{}, actors.Application{})
	require.ErrorIs(t, swmi.DefineGroup(t.Context(), register.Group{ID: models.EmergencyChannel(1, 7)}), actors.ErrInvalid)
}

func TestABadEmergencyPlanIsRefused(t *testing.T) {
	for want, plan := range map[string]models.EmergencyPlan{
		"negative":          {SetupTime: -1},
		"1 to 20 times":     {Notifications: 21},
		"two rules":         {Rules: []models.EmergencyRule{{Cells: []models.Cell{1, 2}}, {}, {Cells: []models.Cell{2}}}},
		"no crisis channel": {Rules: []models.EmergencyRule{{Crisis: models.Some(models.EmergencyChannel(1, 7))}}},
	} {
		_, err := actors.New(actors.Config{MNI: 1, Emergency: plan})
		require.ErrorIs(t, err, actors.ErrInvalid)
		require.ErrorContains(t, err, want)
	}
}
