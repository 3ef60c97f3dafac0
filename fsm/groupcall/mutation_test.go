package groupcall

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/check"
)

func TestMutants(t *testing.T) {
	small := slices.DeleteFunc(scenes(), func(sc scene) bool {
		return sc.depth == check.Deep || sc.build(standard).Run(t.Context(), check.Options{MaxStates: 310_000}).Verdict() != check.Holds
	})
	mutants, err := check.Mutate(t.Context(), check.Mutations(standard.Descriptions()...), func(m check.Mutation) (models []*check.Model) {
		tables := standard.with(m)
		for _, sc := range small {
			models = append(models, sc.build(tables))
		}
		return models
	})
	require.NoError(t, err)
	t.Log(mutants)
}
