package groupcall

import (
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/modeltest"
)

// equivalent explains the mutants that survive: each ends every move in the same state as the original table.
var equivalent = map[string]string{
	`redirect fe[13]: WAIT CONNECT, ISI-RELEASE \[set-up delayed\]`: "it goes at once where call control's response would take it",
	`redirect fe[13]: CALL RELEASE, ISI-TxDemand_req`:               "it stops a role that has only its stop left",
	`redirect fe2: IDLE, .* to IDLE`:                                "an FE2 that stops is followed by a new one in IDLE",
	`redirect fe2: GROUP CALL INITIATE, ISI-REJECT \[not other`:     "call control ends the call within the same move",
	`remove fe2: .*\[interrupt; SwMIs to include; not wait`:         "the drawn row interrupts in the same move, as nothing is awaited",
	`remove fe2: .*\[refusal, or during a delay\]`:                  "the drawn row's delay adds only a harmless ISI-TX CEASED",
	`redirect control: ADMITTING, .* to INVITING`:                   "the evaluation finds no caller, and ends the call in the same move",
	`redirect resume: SESSION LOST, ISI-Disconnect_req`:             "the role then leaves, which ends the wait in the same move",
	`redirect authorise: .* to (INTERCEPTED|DIVERTED)`:              "the caller is gone, so the table stops in the same move",
}

// Each row is removed in turn, and each is redirected.
func TestModelsCatchMutants(t *testing.T) {
	modeltest.SkipUnlessMutating(t)
	var small, large []spec
	for _, sc := range specs() {
		switch {
		case sc.depth == check.Deep:
		case sc.build(standard).Run(t.Context(), check.Options{MaxStates: 100_000}).Verdict() == check.Holds:
			small = append(small, sc)
		default:
			large = append(large, sc)
		}
	}
	mutants := mutate(t, check.Mutations(standard.Descriptions()...), small)

	var again []check.Mutation
	mutants = slices.DeleteFunc(mutants, func(m check.Mutant) bool {
		retry := m.Fate != check.Caught && explanation(m) == ""
		if retry {
			again = append(again, m.Mutation)
		}
		return retry
	})
	mutants = append(mutants, mutate(t, again, large)...)

	t.Logf("%d of %d mutants caught (%.1f%%)", len(mutants)-len(mutants.Survivors()), len(mutants), 100*mutants.Score())
	for _, m := range mutants.Survivors() {
		t.Logf("%s: %s", m.Mutation, explanation(m))
		assert.NotEmpty(t, explanation(m), "%s: add a property that catches it, or explain why none can", m)
	}
	assert.GreaterOrEqual(t, mutants.Score(), 0.9)
}

func TestTheSingleModelsCatchMutants(t *testing.T) {
	modeltest.CatchMutants(t, singleModels, 0, modeltest.Mutable(Admission), modeltest.Mutable(Barring))
}

func mutate(t *testing.T, mutations []check.Mutation, in []spec) check.Mutants {
	mutants, err := check.Mutate(t.Context(), mutations, func(m check.Mutation) (models []*check.Model) {
		tables := standard.with(m)
		for _, sc := range in {
			models = append(models, sc.build(tables))
		}
		return models
	})
	require.NoError(t, err)
	return mutants
}

func explanation(m check.Mutant) string {
	for pattern, why := range equivalent {
		if regexp.MustCompile(pattern).MatchString(m.Mutation.String()) {
			return why
		}
	}
	return ""
}
