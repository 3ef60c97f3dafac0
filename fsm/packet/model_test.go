package packet

import (
	"testing"

	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 1_000_000)
}

func TestModelsCatchMutants(t *testing.T) {
	modeltest.CatchMutants(t, Models(), 4, modeltest.Mutable(Table))
}

func TestTheFlowControlModelsCatchMutants(t *testing.T) {
	modeltest.CatchMutants(t, Models(), 0, modeltest.Mutable(Pacing), modeltest.Mutable(Delivery))
}
