package groupcall

import (
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/check"
)

// The tables are pure and a search has one goroutine, so the race detector has
// nothing to find in it, and would take minutes.
func skipUnderRace(t *testing.T) {
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("it runs without the race detector")
	}
}

func TestQuickModelsHoldAndFireEveryRow(t *testing.T) {
	skipUnderRace(t)
	var fired check.Coverage
	largest := 0
	for _, entry := range Models() {
		if entry.Depth != check.Quick {
			continue
		}
		result := entry.Build().Run(t.Context(), check.Options{})
		require.NoError(t, result.Err())
		fired.Merge(result.Coverage)
		largest = max(largest, result.States)
	}
	assert.Empty(t, fired.Unfired(standard.Descriptions()...))
	assert.Greater(t, largest, 100_000)
}
