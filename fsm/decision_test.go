package fsm

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestDecisionsLeadToTheFirstRowThatMatches(t *testing.T) {
	const questions, answers = 4, 3
	rapid.Check(t, func(t *rapid.T) {
		var given [questions]int
		var conditions []condition
		for i := range questions {
			q := &question{decide: func(*firing) int { return given[i] }}
			for answer := range answers {
				conditions = append(conditions, condition{q, answer})
			}
		}
		var rows []*row
		for _, needed := range rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(conditions), 0, 3), 1, 12).Draw(t, "rows") {
			rows = append(rows, &row{Row: &Row{}, conditions: needed})
		}
		first := new(table).decide(rows)
		for n := range answers * answers * answers * answers {
			for i := range given {
				given[i], n = n%answers, n/answers
			}
			want := slices.IndexFunc(rows, func(r *row) bool {
				return !slices.ContainsFunc(r.conditions, func(c condition) bool { return c.question.decide(nil) != c.answer })
			})
			got := -1
			if d := first.follow(nil); d != nil {
				got = slices.Index(rows, d.row)
			}
			if got != want {
				t.Fatalf("the answers %v lead to row %d, not %d", given, got, want)
			}
		}
	})
}
