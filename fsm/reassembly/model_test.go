package reassembly

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/check"
)

func TestTheModelHoldsAndFiresEveryRow(t *testing.T) {
	result := Models()[0].Build().Run(t.Context(), check.Options{MaxStates: 1_000_000})
	t.Log(result.States, "states in", result.Elapsed)
	require.NoError(t, result.Err())
	var coverage check.Coverage
	coverage.Merge(result.Coverage)
	require.Empty(t, coverage.Unfired())
}
