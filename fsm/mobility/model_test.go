//go:build !race

package mobility_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/mobility"
)

func TestTheQuickModelsHoldAndFireEveryRow(t *testing.T) {
	var coverage check.Coverage
	for _, entry := range mobility.Models() {
		if entry.Depth == check.Quick {
			result := entry.Build().Run(t.Context(), check.Options{MaxStates: 500_000})
			require.NoError(t, result.Err())
			coverage.Merge(result.Coverage)
		}
	}
	assert.Empty(t, coverage.Unfired())
}
