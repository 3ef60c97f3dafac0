package datalink

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 1_000_000)
}

func TestWithoutFlushingARepeatedSABMELosesAMessageUnawares(t *testing.T) {
	rows := Table.Description().Rows
	entry := rows[slices.IndexFunc(rows, func(r *fsm.Row) bool { return r.Next == flushing })]
	result := slowBounds.model(Table.Without(entry)).Run(t.Context(), check.Options{})
	require.Len(t, result.Violations, 1)
	assert.Equal(t, accounted, result.Violations[0].What)
}

// A UA does not say which SABME it answers, so one that outlasts a whole
// round of retries passes for a new one. No table can tell.
func TestTheLimitOfWhatLAPDCanKnow(t *testing.T) {
	result := bounds{name: "stalled", n200: 1, messages: [2]uint8{2, 0}, losses: 1, expiries: 3}.model(Table).Run(t.Context(), check.Options{})
	require.Len(t, result.Violations, 1)
	assert.Equal(t, accounted, result.Violations[0].What)
}
