package fsm

import "slices"

// decision is a node of the graph that finds the first matching row. It is either a condition to test, or the row. Rows share
// their conditions, so a condition is seldom tested twice.
type decision struct {
	condition
	yes, no *decision // nil if no row is left

	row  *row
	next *node
}

func (d *decision) follow(f *firing) *decision {
	for d != nil && d.row == nil {
		if d.question.decide(f) == d.answer {
			d = d.yes
		} else {
			d = d.no
		}
	}
	return d
}

// decide returns the first decision among the rows of one state and input.
func (t *table) decide(rows []*row) *decision {
	paths := make([][]decision, len(rows)) // through each row's conditions, to the row
	for i, r := range rows {
		paths[i] = make([]decision, len(r.conditions)+1)
		paths[i][len(r.conditions)] = decision{row: r, next: t.nodes[r.Next]}
	}
	for i, r := range rows {
		for j, c := range r.conditions {
			d := &paths[i][j]
			d.condition = c
			d.yes = &paths[i][j+1]
			// If the condition fails, skip each row that has it. The conditions before it still hold, so skip those too.
			if k := slices.IndexFunc(rows[i:], func(r *row) bool { return !slices.Contains(r.conditions, c) }); k >= 0 {
				held := 0
				other := rows[i+k].conditions
				for held < len(other) && slices.Contains(r.conditions[:j], other[held]) {
					held++
				}
				d.no = &paths[i+k][held]
			}
		}
	}
	return &paths[0][0]
}
