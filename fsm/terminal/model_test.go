//go:build !race

package terminal

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/fsm/check"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	var coverage check.Coverage
	for _, entry := range Models() {
		result := entry.Build().Run(t.Context(), check.Options{MaxStates: 100_000})
		t.Log(entry.Name, result.States, "states in", result.Elapsed)
		assert.NoError(t, result.Err())
		coverage.Merge(result.Coverage)
	}
	for _, row := range coverage.Unfired() {
		t.Error("no model fires", row)
	}
}
