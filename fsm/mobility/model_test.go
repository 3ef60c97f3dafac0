package mobility

import (
	"testing"

	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 500_000)
}

func TestModelsCatchMutants(t *testing.T) {
	modeltest.CatchMutants(t, Models(), 79,
		modeltest.Mutable(homeTable), modeltest.Mutable(visitedTable), modeltest.Mutable(groupTable), modeltest.Mutable(peerTable),
		modeltest.Mutable(updateTable), modeltest.Mutable(queryTable),
	)
}
