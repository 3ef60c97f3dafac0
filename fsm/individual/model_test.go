//go:build !race

package individual

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/check"
)

func TestIndividualCallModelsHoldAndFireEveryRow(t *testing.T) {
	var coverage check.Coverage
	for _, entry := range Models() {
		if entry.Depth == check.Quick {
			result := entry.Build().Run(t.Context(), check.Options{MaxStates: 2_000_000})
			t.Log(entry.Name, result.States, "states in", result.Elapsed)
			require.NoError(t, result.Err())
			coverage.Merge(result.Coverage)
		}
	}
	for _, row := range coverage.Unfired() {
		t.Error("never fired:", row)
	}
}
