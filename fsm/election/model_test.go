package election

import (
	"testing"

	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 100_000, Descriptions()...)
}

func TestModelsCatchMutants(t *testing.T) {
	modeltest.CatchMutants(t, Models(), 76,
		modeltest.Mutable(election), modeltest.Mutable(demands), modeltest.Mutable(clearance), modeltest.Mutable(masterTable),
	)
}
