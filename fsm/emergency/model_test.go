//go:build !race

package emergency

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/check"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	var coverage check.Coverage
	for _, entry := range Models() {
		result := entry.Build().Run(t.Context(), check.Options{MaxStates: 1_000_000})
		t.Log(entry.Name, result.States, "states in", result.Elapsed)
		require.NoError(t, result.Err())
		coverage.Merge(result.Coverage)
	}
	require.Empty(t, coverage.Unfired())
}
