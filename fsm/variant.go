package fsm

import "slices"

// Variants of a table exist to be model-checked: they skip the checks of
// [Define], so that the checker can show what their faults lead to.

// Without returns the table less one of its rows. If the row is not the
// table's, the table itself is returned.
func (t *Table[V, D]) Without(target *Row) *Table[V, D] {
	return t.edit(target, func(*row[V, D]) *row[V, D] { return nil })
}

// Redirect returns the table with one row leading to another state. If the
// row is not the table's, the table itself is returned.
func (t *Table[V, D]) Redirect(target *Row, next State) *Table[V, D] {
	return t.edit(target, func(r *row[V, D]) *row[V, D] {
		data := *r.Row
		data.Next = next
		return &row[V, D]{&data, r.conditions, r.steps}
	})
}

func (t *Table[V, D]) edit(target *Row, change func(*row[V, D]) *row[V, D]) *Table[V, D] {
	i := slices.Index(t.description.Rows, target)
	if i < 0 {
		return t
	}
	rows := slices.Clone(t.rows)
	rows[i] = change(rows[i])
	return t.with(slices.DeleteFunc(rows, func(r *row[V, D]) bool { return r == nil }))
}

// AsDrawn returns the table as the standard's SDL has it: only the rows that
// cite a source and are not marked as added, and no timer that those rows do
// not answer.
func (t *Table[V, D]) AsDrawn() *Table[V, D] {
	drawn := slices.DeleteFunc(slices.Clone(t.rows), func(r *row[V, D]) bool { return r.Source == "" || r.Added != "" })
	unanswered := func(s step[V, D]) bool {
		return s.Action == ActionStart && !slices.ContainsFunc(drawn, func(r *row[V, D]) bool { return r.Input == s.Signal })
	}
	rows := make([]*row[V, D], len(drawn))
	for i, r := range drawn {
		rows[i] = &row[V, D]{r.Row, r.conditions, slices.DeleteFunc(slices.Clone(r.steps), unanswered)}
	}
	return t.with(rows)
}

func (t *Table[V, D]) with(rows []*row[V, D]) *Table[V, D] {
	v := &Table[V, D]{description: t.description, rows: rows, timers: t.timers, durations: t.durations}
	v.description.Rows = nil
	return v.build()
}
