package fallback_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

// A cut that is mended at any stage of the set-up leaves no channel, unless an emergency has it.
func TestClause75TheCellsChannelGoesWithItsMode(t *testing.T) {
	for seed := range uint64(12) {
		rig, e := startNetworks(t, seed)
		ctx, cut, emergency := t.Context(), cutOf(models.ControllerDisconnected, 0), seed >= 10
		if emergency {
			require.NoError(t, e.Emergencies().Call(ctx, models.EmergencyCall{User: user.ID}))
			rig.Run(time.Second)
		}
		require.NoError(t, e.Fallback().Disconnect(ctx, cut))
		if seed%2 == 1 {
			rig.Run(time.Duration(seed) * 5 * time.Millisecond)
		}
		require.NoError(t, e.Fallback().Reconnect(ctx, cut))
		rig.Run(10 * time.Second)
		left := e.Status()
		busy := left.Calls+left.Claims+left.Sessions+left.Timeslots+left.Transactions+left.Writes > 0
		require.Equal(t, emergency, busy, "seed %d", seed)
	}
}
