package terminal

import (
	"testing"

	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 100_000)
}

func TestModelsCatchMutants(t *testing.T) {
	modeltest.CatchMutants(t, Models(), 142,
		modeltest.Mutable(modeTable), modeltest.Mutable(emergencyTable), modeltest.Mutable(talkTable), modeltest.Mutable(registrationTable),
		modeltest.Mutable(selectionTable), modeltest.Mutable(candidatureTable), modeltest.Mutable(scanningTable), modeltest.Mutable(privateTable),
	)
}
