package groupcall_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

func TestACrisisThatBeganInABriefCutGoesToTheMaster(t *testing.T) {
	n := startNetworks(t, 0)
	require.NoError(t, n.member.Call(t.Context(), models.CallRequest{Group: openChannel, Caller: user}))
	n.Run(time.Second)
	n.Lines[0].Cut()
	n.Run(time.Second)
	n.silent = n.member.MNI() // so its local call is not admitted
	crisis := models.CallRequest{Group: openChannel, Caller: dispatcher, ByOperator: true, Priority: models.ExternalCrisis.With(0)}
	require.NoError(t, n.member.Call(t.Context(), crisis))
	n.Run(100 * time.Millisecond)
	n.silent = 0
	for _, swmi := range n.all() {
		enginetest.Take[models.Event](swmi)
	}

	n.Lines[0].Mend()
	n.Run(12 * time.Second)
	for _, swmi := range n.all() {
		connected := enginetest.Take[models.Connected](swmi)
		require.Len(t, connected, 1, "the crisis connects %s anew", swmi.MNI())
		level, _ := connected[0].Priority.External()
		require.Equal(t, models.ExternalCrisis, level)
		require.True(t, takesPart(swmi, openChannel))
	}
	n.requireRest(t)
}
