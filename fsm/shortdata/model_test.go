package shortdata

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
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

func TestEachOutcomeSurvivesARelease(t *testing.T) {
	for o := range models.OutcomeTooLong + 1 {
		assert.Equal(t, o, OutcomeOf(CauseOf(o), true))
	}
	assert.Equal(t, models.OutcomeUnsupported, OutcomeOf(pss1.FacilityRejected, false))
	assert.Equal(t, models.OutcomeAccepted, OutcomeOf(pss1.NormalUnspecified, false))
	assert.Equal(t, models.OutcomeFailed, OutcomeOf(0, false))
}
