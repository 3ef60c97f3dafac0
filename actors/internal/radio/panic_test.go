package radio_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
)

func TestAFailureOfTheCellsEndsTheirClaimsAndKeepsTheirPlans(t *testing.T) {
	fail := false
	rig, e := startCells(t, actors.Config{
		Cells: []models.CellPlan{{Cell: 1, Channels: 1}},
		Trace: func(trace.Record) {
			if fail {
				panic("injected")
			}
		},
	})
	for _, fail = range []bool{false, true, false} {
		_, err := e.Cells().Claim(t.Context(), models.ChannelClaim{Cells: []models.Cell{1}})
		require.NoError(t, err)
		rig.Run(0)
	}
	assert.ElementsMatch(t, []string{
		"channel granted (claim 1, cell 1, channel 1)", "channel lost (claim 1, cell 1, closed)", "claim ended (claim 1, closed)",
		"claim ended (claim 2, closed)", "channel granted (claim 3, cell 1, channel 1)",
	}, enginetest.Texts[models.Event](e))
}
