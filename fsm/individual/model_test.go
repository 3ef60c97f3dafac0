package individual

import (
	"testing"

	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 2_000_000)
}

func TestModelsCatchMutants(t *testing.T) {
	modeltest.CatchMutants(t, Models(), 68,
		modeltest.Mutable(originating), modeltest.Mutable(terminating), modeltest.Mutable(bridgeTable),
		modeltest.Mutable(masterFloor), modeltest.Mutable(remoteFloor), modeltest.Mutable(terminalTable), modeltest.Mutable(claimTable),
	)
}
