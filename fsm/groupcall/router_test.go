package groupcall

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// A member's actor asks for a turn after each of its messages, and many of those are no input.
func TestARouterWithNoInputIsNotTakenForALoop(t *testing.T) {
	member := standard.NewMember(models.Policy{})
	router := member.Router(&observe.Collector[Params]{})
	for range 2 * maxSteps {
		_, ok := router.Next()
		require.False(t, ok)
	}
}
