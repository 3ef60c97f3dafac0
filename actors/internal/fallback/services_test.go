package fallback_test

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

func TestTheManualHasTheServicesOfEachFallbackMode(t *testing.T) {
	page, err := os.ReadFile("../../../docs/services/cells.md")
	require.NoError(t, err)
	for _, service := range models.NormalMode.Services() {
		row := "\n| " + service.String() + " |"
		for mode := models.NetworkDisconnected; mode <= models.ControllerDisconnected; mode++ {
			row += map[bool]string{true: " yes |", false: " no |"}[mode.Keeps(service)]
		}
		require.Contains(t, string(page), row)
	}
}

func TestClause7RequestsObeyEachModesServices(t *testing.T) {
	for mode := models.NetworkDisconnected; mode <= models.ControllerDisconnected; mode++ {
		rig, e := startNetworks(t, 0)
		ctx := t.Context()
		require.NoError(t, e.Fallback().Disconnect(ctx, cutOf(mode, 0)))
		rig.Run(time.Second)
		_, abroad := e.Individual().Dial(ctx, models.IndividualCall{Caller: user, Called: models.ITSI{MNI: 2, SSI: 1}})
		_, private := e.Individual().Dial(ctx, models.IndividualCall{Caller: user, Called: neighbour})
		_, short := e.SendMessage(ctx, models.ShortMessage{From: user, To: models.Some(neighbour), Content: models.StatusContent(1)})
		local := models.UserMessage{From: models.CorrespondentAt(user.ID), Service: models.LocalMessaging}
		for service, err := range map[models.FallbackService]error{
			models.FallbackOtherNetworks: abroad, models.FallbackPrivateCall: private, models.FallbackShortData: short,
			models.FallbackRegistration:       e.Terminals().Register(ctx, models.Registration{Subscriber: neighbour}),
			models.FallbackLocalMessaging:     e.Messaging().Submit(ctx, local),
			models.FallbackGroupCommunication: e.Call(ctx, models.CallRequest{Group: openChannel, Caller: user}),
			models.FallbackEmergencyCall:      e.Emergencies().Call(ctx, models.EmergencyCall{User: user.ID}),
		} {
			if mode.Keeps(service) {
				require.NoError(t, err, "%s, %s", mode, service)
			} else {
				require.ErrorIs(t, err, actors.ErrUnavailable, "%s, %s", mode, service)
				require.ErrorContains(t, err, mode.String())
			}
		}
	}
}
