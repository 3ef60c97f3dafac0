package fsm

import (
	"maps"
	"slices"
)

// Variants of a table exist to be model-checked: they skip the checks of
// [Define], so that the checker can show what their faults lead to.

// Without returns the table less one of its rows. If the row is not the table's, the table itself is returned.
func (t *Table[V, D]) Without(target *Row) *Table[V, D] { return t.variant(t.core.without(target)) }

// Redirect returns the table with one row leading to another state. If the row is not the table's, the table itself is returned.
func (t *Table[V, D]) Redirect(target *Row, next State) *Table[V, D] {
	return t.variant(t.core.redirect(target, next))
}

// AsDrawn returns the table as the standard's SDL has it: only the rows that cite a source and are not marked as added, and no
// timer that those rows do not answer.
func (t *Table[V, D]) AsDrawn() *Table[V, D] { return t.variant(t.core.asDrawn()) }

func (t *Table[V, D]) variant(core *table) *Table[V, D] {
	if core == nil {
		return t
	}
	return &Table[V, D]{core}
}

func (t *table) without(target *Row) *table {
	i := slices.Index(t.description.Rows, target)
	if i < 0 {
		return nil
	}
	return t.with(slices.Delete(slices.Clone(t.rows), i, i+1))
}

func (t *table) redirect(target *Row, next State) *table {
	i := slices.Index(t.description.Rows, target)
	if i < 0 {
		return nil
	}
	rows := slices.Clone(t.rows)
	data := *target
	data.Next = next
	rows[i] = &row{&data, rows[i].conditions, rows[i].steps}
	v := t.with(rows)
	if v.nodes[next] == nil {
		v.nodes[next] = &node{next}
	}
	return v
}

func (t *table) asDrawn() *table {
	drawn := slices.DeleteFunc(slices.Clone(t.rows), func(r *row) bool { return r.Source == "" || r.Added != "" })
	unanswered := func(s step) bool {
		return s.Action == ActionStart && !slices.ContainsFunc(drawn, func(r *row) bool { return r.Input == s.Signal })
	}
	rows := make([]*row, len(drawn))
	for i, r := range drawn {
		rows[i] = &row{r.Row, r.conditions, slices.DeleteFunc(slices.Clone(r.steps), unanswered)}
	}
	return t.with(rows)
}

func (t *table) with(rows []*row) *table {
	v := &table{description: t.description, nodes: maps.Clone(t.nodes), initial: t.initial, timers: t.timers, durations: t.durations}
	v.description.Rows = nil
	v.cells = map[cell][]*row{}
	for _, r := range rows {
		v.add(r)
	}
	return v
}
