package site

import (
	"html/template"
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/sdl/internal/draw"
	"github.com/openisi/isi/sdl/internal/svg"
)

type machine struct {
	*fsm.Description
	File   string
	Rows   []*row   // by state and input, and then in the order in which they are tried
	Models []*model // those that fire any of its rows
}

type row struct {
	*fsm.Row
	Link      string // to its place in its sheet
	Condition string
	Checked   bool     // a model fires it
	Example   *example // where a scenario first fires it
}

type example struct {
	Chart *chart
	Event int
}

func newMachine(d *fsm.Description, file string) *machine {
	m := &machine{Description: d, File: file}
	for _, state := range d.States {
		for _, input := range d.Inputs {
			for i, r := range draw.Cell(d, state, input) {
				m.Rows = append(m.Rows, &row{Row: r, Link: file + "#" + draw.RowKey(r), Condition: draw.Condition(r, i)})
			}
		}
	}
	return m
}

// inline trusts a picture, whose encoder escapes all text.
func inline(p svg.Picture) template.HTML { return template.HTML(p.String()) }

func (m *machine) Overview() template.HTML { return inline(draw.Overview(m.Description, true)) }

func (m *machine) Sheet(s fsm.State) template.HTML { return inline(draw.Sheet(m.Description, s)) }

func (m *machine) where(keep func(*row) bool) []*row {
	return slices.DeleteFunc(slices.Clone(m.Rows), func(r *row) bool { return !keep(r) })
}

// Outcomes returns the rows of a state and input, less those that would look like an earlier one in the grid.
func (m *machine) Outcomes(s fsm.State, input *fsm.Signal) []*row {
	type look struct {
		outcome        string
		added, amended bool
	}
	seen := map[look]bool{}
	return m.where(func(r *row) bool {
		l := look{draw.Outcome(r.Row), r.Added != "", r.Amended != ""}
		if r.State != s || r.Input != input || seen[l] {
			return false
		}
		seen[l] = true
		return true
	})
}

// Written leaves out the fallback rows, which need not be reachable.
func (m *machine) Written() []*row { return m.where(func(r *row) bool { return !r.Fallback }) }

func (m *machine) WrittenIn(s fsm.State) []*row {
	return m.where(func(r *row) bool { return !r.Fallback && r.State == s })
}

func (m *machine) Fired() []*row {
	return m.where(func(r *row) bool { return !r.Fallback && r.Checked })
}

func (m *machine) Unfired() []*row {
	return m.where(func(r *row) bool { return !r.Fallback && !r.Checked })
}

func (m *machine) Added() []*row { return m.where(func(r *row) bool { return r.Added != "" }) }

func (m *machine) Amended() []*row { return m.where(func(r *row) bool { return r.Amended != "" }) }

// deviation is the rows that differ from the standard for one reason.
type deviation struct {
	Kind, Reason string
	Rows         []*row
}

func (m *machine) Deviations() (all []*deviation) {
	note := func(kind, reason string, r *row) {
		i := slices.IndexFunc(all, func(d *deviation) bool { return d.Kind == kind && d.Reason == reason })
		if i < 0 {
			i = len(all)
			all = append(all, &deviation{Kind: kind, Reason: reason})
		}
		all[i].Rows = append(all[i].Rows, r)
	}
	for _, r := range m.Amended() {
		note("amended", r.Amended, r)
	}
	for _, r := range m.Added() {
		note("added", r.Added, r)
	}
	return all
}
