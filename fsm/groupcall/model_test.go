package groupcall

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/modeltest"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	assert.Greater(t, modeltest.HoldAndFireEveryRow(t, Models(), check.DefaultMaxStates), 100_000)
}
