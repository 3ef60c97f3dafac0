package individual

import (
	"testing"

	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 2_000_000)
}
