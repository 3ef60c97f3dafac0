package check

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/fsm"
)

// Mutation is a deliberate fault in one row. The zero Mutation changes nothing.
type Mutation struct {
	Row  *fsm.Row
	Next fsm.State // where the row leads instead; empty if the row is removed
}

func (m Mutation) String() string {
	switch {
	case m.Row == nil:
		return "no mutation"
	case m.Next == "":
		return "remove " + m.Row.String()
	}
	return fmt.Sprintf("redirect %s to %s", m.Row, m.Next)
}

// Apply returns a table with a mutation, or the table itself if the row is another's.
func Apply[V, D comparable](m Mutation, table *fsm.Table[V, D]) *fsm.Table[V, D] {
	if m.Next == "" {
		return table.Without(m.Row)
	}
	return table.Redirect(m.Row, m.Next)
}

// Mutations returns the removal of each row that [Coverage.Unfired] accounts for, and a redirection of each row that consumes its
// input: one that leaves its state stays, and one that stays goes on to the table's next state, or stops in the last.
func Mutations(tables ...*fsm.Description) (mutations []Mutation) {
	for _, table := range tables {
		after := append(slices.Clone(table.States[1:]), fsm.Stopped)
		for _, row := range table.Rows {
			if !shouldFire(row) {
				continue
			}
			mutations = append(mutations, Mutation{Row: row})
			if row.Answer != fsm.Consume {
				continue
			}
			next := row.State
			if row.Next == row.State {
				next = after[slices.Index(table.States, row.State)]
			}
			mutations = append(mutations, Mutation{row, next})
		}
	}
	return mutations
}

// Fate says whether the models caught a mutant.
type Fate uint8

// The fates. A mutant that is not Caught survives.
const (
	Unreached Fate = iota // its row fires in no model
	Unnoticed             // every model in which its row fires still holds
	Undecided             // no violation was found, but a search was incomplete
	Caught
)

func (f Fate) String() string { return [...]string{"unreached", "unnoticed", "undecided", "caught"}[f] }

// Mutant is a mutation and its fate.
type Mutant struct {
	Mutation
	Fate Fate
	Why  string // the model and its violation or limit, if there is one
}

func (m Mutant) String() string {
	return strings.TrimSuffix(fmt.Sprintf("%s: %s: %s", m.Mutation, m.Fate, m.Why), ": ")
}

// Mutants is the outcome of [Mutate], in the order of the mutations.
type Mutants []Mutant

// Survivors returns the mutants that were not caught.
func (ms Mutants) Survivors() Mutants {
	return slices.DeleteFunc(slices.Clone(ms), func(m Mutant) bool { return m.Fate == Caught })
}

// Score returns the share of the mutants that were caught, from 0 to 1.
func (ms Mutants) Score() float64 {
	return float64(len(ms)-len(ms.Survivors())) / float64(max(len(ms), 1))
}

// String returns the score and a line for each survivor.
func (ms Mutants) String() string {
	survivors := ms.Survivors()
	var b strings.Builder
	fmt.Fprintf(&b, "%d of %s caught (%.1f%%)\n", len(ms)-len(survivors), count(len(ms), "mutant"), 100*ms.Score())
	for _, m := range survivors {
		fmt.Fprintf(&b, "  %s\n", m)
	}
	return b.String()
}

// A mutant may have infinitely many states. Its search is limited to a multiple of the original model's states, plus a margin.
const (
	mutantGrowth = 4
	mutantSpare  = 10_000
)

// Mutate measures how much a set of models would notice. For each mutation it runs the models in which the row fires, smallest
// first, until one finds a violation. It fails if a model does not hold without a mutation.
//
// build returns new models, the same ones in the same order each time, from
// tables passed through [Apply]. It is called on several goroutines at once.
func Mutate(ctx context.Context, mutations []Mutation, build func(Mutation) []*Model) (Mutants, error) {
	var baselines []baseline
	for i, m := range build(Mutation{}) {
		r := m.Run(ctx, Options{})
		if err := r.Err(); err != nil {
			return nil, fmt.Errorf("before any mutation: %w", err)
		}
		baselines = append(baselines, baseline{i, r})
	}
	slices.SortStableFunc(baselines, func(a, b baseline) int { return cmp.Compare(a.States, b.States) })

	mutants := make(Mutants, len(mutations))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(mutations) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				mutants[i] = tryMutant(ctx, mutations[i], build, baselines)
			}
		})
	}
	workers.Wait()
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return mutants, nil
}

// baseline is the result of a model without a mutation.
type baseline struct {
	index int
	*Result
}

func tryMutant(ctx context.Context, mutation Mutation, build func(Mutation) []*Model, baselines []baseline) Mutant {
	mutant := Mutant{Mutation: mutation}
	models := sync.OnceValue(func() []*Model { return build(mutation) })
	for _, b := range baselines {
		if !b.Coverage.Fired(mutation.Row) {
			continue
		}
		switch r := models()[b.index].Run(ctx, Options{MaxStates: mutantGrowth*b.States + mutantSpare}); r.Verdict() {
		case Violated:
			return Mutant{mutation, Caught, r.Model + ": " + r.Violations[0].String()}
		case Incomplete:
			mutant.Fate, mutant.Why = Undecided, r.Model+": "+r.Limits[0].Reason
		case Holds:
			mutant.Fate = max(mutant.Fate, Unnoticed)
		}
	}
	return mutant
}
