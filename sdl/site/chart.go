package site

import (
	"html/template"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/msc"
	"github.com/openisi/isi/sdl/internal/draw"
	"github.com/openisi/isi/sdl/internal/svg"
)

type chart struct {
	msc.Chart
	Name, File string
	Failures   []string
	rows       map[*fsm.Row]*row
}

// drawing is a chart in the two parts of [draw.Sequence.Parts].
type drawing struct{ Heads, Events template.HTML }

func (c *chart) Drawing(transitions bool) drawing {
	heads, events := draw.NewSequence(c.Chart).Parts(transitions)
	return drawing{inline(heads), inline(events)}
}

func (c *chart) Messages() (n int) {
	for _, e := range c.Events {
		if e.Kind == msc.Message {
			n++
		}
	}
	return n
}

// script is what stepper.js knows of a chart.
type script struct {
	Lifelines []string      `json:"lifelines"`
	Events    []scriptEvent `json:"events"`
}

type scriptEvent struct {
	At    string     `json:"at,omitempty"`
	From  string     `json:"from"`
	To    string     `json:"to,omitempty"`
	Text  string     `json:"text,omitempty"`
	Fired *scriptRow `json:"fired,omitempty"`
}

type scriptRow struct {
	Actor     string    `json:"actor"`
	Machine   string    `json:"machine"`
	State     fsm.State `json:"state"`
	Input     string    `json:"input"`
	Next      fsm.State `json:"next"`
	Answer    string    `json:"answer"`
	Condition string    `json:"condition,omitempty"`
	Steps     []string  `json:"steps,omitempty"`
	Source    string    `json:"source,omitempty"`
	Notes     []string  `json:"notes,omitempty"`
	Link      string    `json:"link,omitempty"`
}

func (c *chart) Script() script {
	s := script{Lifelines: []string{}, Events: make([]scriptEvent, len(c.Events))}
	for _, name := range c.Columns() {
		s.Lifelines = append(s.Lifelines, svg.Printable(name))
	}
	for i, e := range c.Events {
		event := scriptEvent{From: svg.Printable(e.From), To: svg.Printable(e.To)}
		if c.Timed {
			event.At = draw.Milliseconds(e.At)
		}
		if e.Kind == msc.Transition {
			event.Fired = c.fired(e)
		} else {
			event.Text = svg.Printable(e.Text())
		}
		s.Events[i] = event
	}
	return s
}

func (c *chart) fired(e msc.Event) *scriptRow {
	t := e.Transition
	f := &scriptRow{Actor: e.Actor, Machine: t.Machine, State: t.State, Input: t.Input.String(), Next: t.Next(), Answer: "no answer"}
	if r := t.Row; r != nil {
		f.Answer = r.Answer.String()
		f.Condition = r.Condition()
		f.Steps = draw.Steps(r)
		f.Source = r.Source
		f.Notes = draw.Notes(r)
	}
	if r := c.rows[t.Row]; r != nil {
		f.Condition, f.Link = r.Condition, r.Link
	}
	return f
}
