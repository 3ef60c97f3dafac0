package shortdata

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/internal/modeltest"
	"github.com/openisi/isi/models"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 1_000_000)
}

func TestEachOutcomeSurvivesARelease(t *testing.T) {
	for o := range models.OutcomeTooLong + 1 {
		assert.Equal(t, o, OutcomeOf(CauseOf(o), true))
	}
	assert.Equal(t, models.OutcomeUnsupported, OutcomeOf(pss1.FacilityRejected, false))
	assert.Equal(t, models.OutcomeAccepted, OutcomeOf(pss1.NormalUnspecified, false))
	assert.Equal(t, models.OutcomeFailed, OutcomeOf(0, false))
}

func TestModelsCatchMutants(t *testing.T) {
	modeltest.CatchMutants(t, Models(), 8, modeltest.Mutable(Table), modeltest.Mutable(Segments))
}
