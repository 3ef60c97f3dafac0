package election

import (
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/fsm/check"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("it runs without the race detector")
	}
	var fired check.Coverage
	for _, entry := range Models() {
		result := entry.Build().Run(t.Context(), check.Options{MaxStates: 100_000})
		t.Log(entry.Name, result.States, "states in", result.Elapsed)
		assert.NoError(t, result.Err())
		fired.Merge(result.Coverage)
	}
	for _, row := range fired.Unfired(Descriptions()...) {
		t.Errorf("never fired: %s", row)
	}
}
