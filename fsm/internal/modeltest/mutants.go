package modeltest

import (
	"flag"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
)

var mutating = flag.Bool("mutants", false, "run the mutation tests, which take up to a minute for each package")

// SkipUnlessMutating skips a mutation test that was not asked for.
func SkipUnlessMutating(t *testing.T) {
	if !*mutating {
		t.Skip("it runs with -mutants")
	}
}

// Target is a table of any types, which [CatchMutants] mutates.
type Target struct {
	description *fsm.Description
	apply       func(check.Mutation)
}

// Mutable makes a table a target. It is changed in place, so that the models, and the code that joins the tables, need no parameter for it.
func Mutable[V, D comparable](table *fsm.Table[V, D]) Target {
	original := *table
	return Target{original.Description(), func(m check.Mutation) { *table = *check.Apply(m, &original) }}
}

// CatchMutants removes and redirects each row of the targets in turn, and lists the
// mutants that the quick models let through. There may be no more than so many.
func CatchMutants(t *testing.T, entries []check.Entry, survivors int, targets ...Target) {
	t.Helper()
	SkipUnlessMutating(t)
	apply := func(m check.Mutation) {
		for _, target := range targets {
			target.apply(m)
		}
	}
	defer apply(check.Mutation{})
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // so one mutant is tried at a time

	var mutations []check.Mutation
	for _, target := range targets {
		mutations = append(mutations, check.Mutations(target.description)...)
	}
	mutants, err := check.Mutate(t.Context(), mutations, func(m check.Mutation) (models []*check.Model) {
		apply(check.Mutation{}) // a model may run its tables to come to its first state
		for _, entry := range entries {
			if entry.Depth == check.Quick {
				models = append(models, entry.Build())
			}
		}
		apply(m)
		return models
	})
	require.NoError(t, err)
	t.Log(mutants)
	assert.LessOrEqual(t, len(mutants.Survivors()), survivors, "add a property that catches the new survivor")
}
