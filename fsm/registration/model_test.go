package registration

import (
	"testing"

	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 1_000_000)
}
