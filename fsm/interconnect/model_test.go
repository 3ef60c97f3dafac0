//go:build !race

package interconnect

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 500_000)
}

func TestTheVoiceModelNoticesAMisledRow(t *testing.T) {
	for _, c := range []struct {
		state fsm.State
		input *fsm.Signal
		next  fsm.State
	}{
		{silent, Voice, silent},          // the grant is given back
		{silent, ClearInd, silent},       // the gateway outlives its calls
		{answering, answerInd, outgoing}, // nobody gets the floor for the telephone
	} {
		rows := Table.Description().Rows
		row := rows[slices.IndexFunc(rows, func(r *fsm.Row) bool { return r.State == c.state && r.Input == c.input })]
		result := voiceBounds.model(Table.Redirect(row, c.next)).Run(t.Context(), check.Options{})
		assert.Equal(t, check.Violated, result.Verdict(), row.String())
	}
}

func TestModelsCatchMutants(t *testing.T) {
	modeltest.CatchMutants(t, Models(), 23, modeltest.Mutable(Table))
}
