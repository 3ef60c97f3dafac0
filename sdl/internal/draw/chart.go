package draw

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/msc"
	"github.com/openisi/isi/sdl/internal/svg"
)

const (
	lifelinePitch = 240
	noteWidth     = 200 // of a box on a lifeline
	eventGap      = 5   // above and below an event
)

// Sequence lays out a message sequence chart in the manner of ITU-T Z.120.
type Sequence struct {
	chart msc.Chart
	names []string
	times int // the width of the column of times
}

// NewSequence measures a chart.
func NewSequence(c msc.Chart) Sequence {
	s := Sequence{chart: c, names: c.Columns()}
	if c.Timed {
		for _, e := range c.Events {
			s.times = max(s.times, clock(e.At).Width()+2*padding)
		}
	}
	return s
}

func clock(d time.Duration) svg.Text { return svg.Small.Wrap(Milliseconds(d), noteWidth) }

func (s Sequence) x(name string) int {
	return margin + s.times + noteWidth/2 + max(0, slices.Index(s.names, name))*lifelinePitch
}

func (s Sequence) width() int {
	return 2*margin + s.times + noteWidth + max(0, len(s.names)-1)*lifelinePitch
}

// Picture draws the chart with its title, and without its transitions.
func (s Sequence) Picture() svg.Picture {
	p := svg.Picture{Title: s.chart.Title, W: s.width(), H: margin}
	if s.chart.Title != "" {
		heading(&p, s.chart.Title, "", p.W-2*margin)
	}
	s.heads(&p)
	s.events(&p, false)
	s.heads(&p)
	p.H += margin
	return p
}

// Parts draws the heads of the lifelines apart from the events, so that a page
// can keep them in view. The key of an event's group is its index in the chart.
func (s Sequence) Parts(transitions bool) (heads, events svg.Picture) {
	// The text of a transition stands to the right of its lifeline, even the last.
	width := s.width() + lifelinePitch - noteWidth/2 - margin
	heads = svg.Picture{Title: "Lifelines", W: width, H: padding}
	s.heads(&heads)
	heads.H += padding
	events = svg.Picture{Title: s.chart.Title, W: width}
	s.events(&events, transitions)
	return heads, events
}

func (s Sequence) heads(p *svg.Picture) {
	g := svg.Group{At: svg.Pt(0, p.H)}
	height := 0
	var heads []svg.Symbol
	for _, name := range s.names {
		head := box(svg.Pt(s.x(name), 0), symbolWidth, svg.Strong.Wrap(name, textWidth), "state")
		heads = append(heads, head)
		height = max(height, head.Box.H)
	}
	for _, head := range heads {
		head.Labels[0].At.Y += (height - head.Box.H) / 2
		head.Box.H = height
		g.Add(head)
	}
	p.Add(g)
	p.H += height
}

func (s Sequence) events(p *svg.Picture, transitions bool) {
	var groups []svg.Element
	top := p.H
	shown := ""
	p.H += padding
	for i, e := range s.chart.Events {
		if e.Kind == msc.Transition && !transitions {
			continue
		}
		elements, height := s.event(e)
		g := svg.Group{At: svg.Pt(0, p.H+eventGap), Class: "event", Keys: []string{strconv.Itoa(i)}}
		g.Add(svg.Backdrop{Class: "band", Box: svg.Rect(1, -eventGap, p.W-2, height+2*eventGap)})
		g.Add(elements...)
		if at := Milliseconds(e.At); s.chart.Timed && at != shown {
			g.Add(svg.Label{At: svg.Pt(margin+s.times-2*padding, 0), Align: svg.Right, Text: clock(e.At)})
			shown = at
		}
		groups = append(groups, g)
		p.H += height + 2*eventGap
	}
	p.H += 2 * padding
	for _, name := range s.names {
		p.Add(svg.Line{Class: "lifeline", Points: []svg.Point{svg.Pt(s.x(name), top), svg.Pt(s.x(name), p.H)}})
	}
	p.Add(groups...)
}

// wording returns an event's label, with its detail below it in brackets.
func wording(e msc.Event, font svg.Font, width int) svg.Text {
	text := font.Wrap(e.Label, width)
	if e.Detail != "" {
		text = append(text, svg.Small.Wrap("["+e.Detail+"]", width)...)
	}
	return text
}

// event returns the elements of one event, and their height.
func (s Sequence) event(e msc.Event) ([]svg.Element, int) {
	between := e.From != "" && e.To != "" && e.From != e.To
	switch {
	case between && (e.Kind == msc.Message || e.Kind == msc.Lost || e.Kind == msc.Link):
		return s.message(e)
	case e.Kind == msc.Transition:
		return s.transition(e)
	}
	class, font := svg.Class("indication"), svg.Plain
	switch e.Kind {
	case msc.Action:
		class = "action"
	case msc.Fault, msc.Lost:
		class, font = "fault", svg.Tag
	}
	if e.From == "" {
		width := s.width() - 2*margin - s.times
		banner := box(svg.Pt(margin+s.times+width/2, 0), width, wording(e, font, width-2*point), class)
		return []svg.Element{banner}, banner.Box.H
	}
	room := 2 * point
	if e.Kind == msc.Timeout {
		room += iconRoom
	}
	text := wording(e, font, noteWidth-room)
	note := box(svg.Pt(s.x(e.From), 0), text.Width()+room, text, class)
	switch e.Kind {
	case msc.Timeout:
		return withIcon(note, svg.Hourglass), note.Box.H
	case msc.Indication:
		note.Radius = svg.Pt(point, point)
	}
	return []svg.Element{note}, note.Box.H
}

// message writes beside the sender, where no lifeline is in the way: the label above the arrow and the detail below it.
func (s Sequence) message(e msc.Event) ([]svg.Element, int) {
	const indent, room = 12, lifelinePitch - 48
	from, to := s.x(e.From), s.x(e.To)
	toward, align := int(right), svg.Left
	if to < from {
		toward, align = int(left), svg.Right
	}
	label := svg.Label{At: svg.Pt(from+toward*indent, 0), Align: align, Text: svg.Strong.Wrap(e.Label, room)}
	y := max(label.Text.Height(), 12) + 2
	e.Label = ""
	detail := svg.Label{At: svg.Pt(label.At.X, y+3), Align: align, Text: wording(e, svg.Small, room)}
	shaft := arrow(svg.Pt(from, y), svg.Pt(to, y))
	elements := []svg.Element{label, detail}
	switch e.Kind {
	case msc.Link:
		shaft.Class, shaft.Arrow = "link", false
	case msc.Lost:
		// Z.120 ends a lost message in a black hole.
		shaft.Class = "fault"
		shaft.Points[1].X = to - toward*26
		elements = append(elements, svg.Icon{Class: "fault", Glyph: svg.Dot, Centre: svg.Pt(to-toward*21, y), Size: 5})
	}
	return append(elements, shaft), y + 3 + detail.Text.Height()
}

func (s Sequence) transition(e msc.Event) ([]svg.Element, int) {
	t := e.Transition
	x := s.x(e.From)
	phrases := []string{fmt.Sprintf("%s: %s", t.Machine, t.Input)}
	font := svg.Small
	class := svg.Class("")
	switch {
	case t.IsError():
		phrases = append(phrases, "(protocol error)")
		font = svg.Tag
		class = "fault"
	case t.Row.Answer != fsm.Consume:
		phrases = append(phrases, "("+t.Row.Answer.String()+")")
	case t.Next() != t.State:
		phrases = append(phrases, "→ "+string(t.Next()))
	}
	label := svg.Label{At: svg.Pt(x+10, 0), Text: font.WrapPhrases(phrases, lifelinePitch-margin)}
	dot := svg.Icon{Class: class, Glyph: svg.Dot, Centre: svg.Pt(x, 7), Size: 3}
	return []svg.Element{dot, svg.Group{Class: class, Elements: []svg.Element{label}}}, label.Text.Height()
}
