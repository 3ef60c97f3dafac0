package site

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/msc"
)

// contents is a [Site] with its pages named and its parts linked, for the templates.
type contents struct {
	Machines  []*machine
	Omitted   []Omission
	Models    []*model
	Scenarios []*chart

	charts []*chart // scenarios and counterexamples
	files  fileNames
	rows   map[*fsm.Row]*row
}

type model struct {
	*check.Result
	About      string
	Violations []finding
	Limits     []finding
}

// finding is a violation or a limit, with the run that shows it if there is one.
type finding struct {
	What  string
	Chart *chart
}

func newContents(s Site) *contents {
	c := &contents{Omitted: s.Omitted, files: fileNames{}, rows: map[*fsm.Row]*row{}}
	for _, d := range s.Machines {
		m := newMachine(d, c.files.choose("machine", d.Name))
		c.Machines = append(c.Machines, m)
		for _, r := range m.Rows {
			c.rows[r.Row] = r
		}
	}
	for _, checked := range s.Checks {
		c.addModel(checked)
	}
	for _, scenario := range s.Scenarios {
		c.addScenario(scenario)
	}
	return c
}

func (c *contents) addChart(kind, name string, events msc.Chart) *chart {
	added := &chart{Chart: events, Name: name, File: c.files.choose(kind, name), rows: c.rows}
	c.charts = append(c.charts, added)
	return added
}

func (c *contents) addModel(checked Check) {
	m := &model{Result: checked.Result, About: checked.About}
	c.Models = append(c.Models, m)
	find := func(what string, run msc.Chart, hasRun bool) finding {
		if !hasRun {
			return finding{What: what}
		}
		return finding{what, c.addChart("counterexample", m.Model, run)}
	}
	for _, v := range m.Result.Violations {
		m.Violations = append(m.Violations, find(v.String(), v.Chart, v.Kind != check.Sometimes))
	}
	for _, l := range m.Result.Limits {
		m.Limits = append(m.Limits, find(l.Reason, l.Chart, len(l.Chart.Events) > 0))
	}
	for _, machine := range c.Machines {
		for _, r := range machine.Rows {
			if !m.Coverage.Fired(r.Row) {
				continue
			}
			r.Checked = true
			if !slices.Contains(machine.Models, m) {
				machine.Models = append(machine.Models, m)
			}
		}
	}
}

func (c *contents) addScenario(s Scenario) {
	chart := c.addChart("scenario", s.Name, s.Chart)
	chart.Failures = s.Failures
	c.Scenarios = append(c.Scenarios, chart)
	for i, e := range s.Chart.Events {
		if r := c.rows[e.Transition.Row]; r != nil && r.Example == nil {
			r.Example = &example{chart, i}
		}
	}
}
