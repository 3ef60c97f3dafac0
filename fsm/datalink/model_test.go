package datalink

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
)

func TestQuickModelsHoldAndFireEveryRow(t *testing.T) {
	var coverage check.Coverage
	for _, entry := range Models() {
		if entry.Depth != check.Quick {
			continue
		}
		t.Run(entry.Name, func(t *testing.T) {
			result := entry.Build().Run(t.Context(), check.Options{MaxStates: 1_000_000})
			t.Log(result.States, "states in", result.Elapsed)
			require.NoError(t, result.Err())
			coverage.Merge(result.Coverage)
		})
	}
	if t.Failed() {
		return
	}
	for _, row := range coverage.Unfired() {
		assert.Fail(t, "no model fires "+row.String())
	}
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
