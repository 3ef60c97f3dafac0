package mobility_test

import (
	"testing"

	"github.com/openisi/isi/fsm/internal/modeltest"
	"github.com/openisi/isi/fsm/mobility"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, mobility.Models(), 500_000)
}
