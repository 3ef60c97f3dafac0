package draw

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/sdl/internal/svg"
)

// Edge is all the rows that lead from one state to one other.
type Edge struct {
	From, To fsm.State
	Rows     []*fsm.Row
}

// Edges returns a machine's changes of state, in the order of its rows.
func Edges(d *fsm.Description) (edges []Edge) {
	moving := slices.DeleteFunc(slices.Clone(d.Rows), func(r *fsm.Row) bool { return r.Next == r.State })
	for _, rows := range groupBy(moving, func(r *fsm.Row) [2]fsm.State { return [2]fsm.State{r.State, r.Next} }) {
		edges = append(edges, Edge{rows[0].State, rows[0].Next, rows})
	}
	return edges
}

// Added reports whether the standard has none of the edge's rows.
func (e Edge) Added() bool { return sharedOrigin(e.Rows) == added }

// Inputs names the edge's inputs. Those that only added rows take have a plus sign.
func (e Edge) Inputs() (names []string) {
	for _, rows := range groupBy(e.Rows, func(r *fsm.Row) *fsm.Signal { return r.Input }) {
		name := rows[0].Input.String()
		if sharedOrigin(rows) == added {
			name = "+" + name
		}
		names = append(names, name)
	}
	return names
}

// In the overview, the states stand in a column. An edge to the next state runs straight down. Any other leaves sideways under
// its label, as a stub, and joins the vertical line (the track) that leads to its target: on the right for a later state, on the
// left for an earlier one. No label can meet another line.
const (
	stateWidth = 190
	labelWidth = 270
	trackPitch = 16
	trackStart = stateWidth/2 + labelWidth + 3*margin/2 // from the middle of the column
)

// track leads to one side of one state.
type track struct {
	side   side
	target fsm.State
	entry  int    // the y at which it enters the target
	stubs  []stub // from the top down
	lane   int    // 0 is nearest to the states
}

type stub struct {
	y     int
	class svg.Class
}

func (t *track) span() (top, bottom int) {
	return min(t.entry, t.stubs[0].y), max(t.entry, t.stubs[len(t.stubs)-1].y)
}

type overview struct {
	table  *fsm.Description
	edges  []Edge
	linked bool
	tracks []*track
	body   svg.Group // its x is 0 in the middle of the column
	y      int
	reach  map[side]int
}

// Overview draws a machine's states and the inputs that change them. If linked, each state is a link to the fragment named by [StateKey].
func Overview(d *fsm.Description, linked bool) svg.Picture {
	o := &overview{table: d, edges: Edges(d), linked: linked, reach: map[side]int{left: stateWidth / 2, right: trackStart}}
	for _, e := range o.edges {
		if side, beside := o.route(e); beside && e.To != fsm.Stopped && o.track(side, e.To) == nil {
			o.tracks = append(o.tracks, &track{side: side, target: e.To})
		}
	}
	start := startSymbol(svg.Pt(0, 0))
	o.y = start.Box.H + bandGap
	o.body.Add(start, arrow(svg.Pt(0, start.Box.H), svg.Pt(0, o.y)))
	for _, state := range d.States {
		o.state(state)
	}
	o.assignLanes()

	p := svg.Picture{Title: "States of " + d.Name, W: o.reach[left] + o.reach[right] + 2*margin}
	heading(&p, p.Title, d.Title, p.W-2*margin)
	o.body.At = svg.Pt(margin+o.reach[left], p.H)
	words := "Lines join only at dots. A cross stops the machine."
	if slices.ContainsFunc(o.edges, func(e Edge) bool { return slices.ContainsFunc(e.Rows, func(r *fsm.Row) bool { return r.Added != "" }) }) {
		words += " Dashed lines, and inputs with a plus sign, are added to the standard."
	}
	key := svg.Label{At: svg.Pt(margin, p.H+o.y), Text: svg.Small.Wrap(words, p.W-2*margin)}
	p.Add(o.body, key)
	p.H += o.y + key.Text.Height() + margin
	return p
}

// route returns the side on which an edge leaves, unless it runs straight down.
func (o *overview) route(e Edge) (s side, beside bool) {
	from, to := slices.Index(o.table.States, e.From), slices.Index(o.table.States, e.To)
	if to < from {
		return left, true
	}
	return right, to > from+1
}

func (o *overview) track(s side, target fsm.State) *track {
	if i := slices.IndexFunc(o.tracks, func(t *track) bool { return t.side == s && t.target == target }); i >= 0 {
		return o.tracks[i]
	}
	return nil
}

func edgeLabel(e Edge, width int) svg.Text { return svg.Plain.WrapPhrases(list(e.Inputs()), width) }

func (o *overview) state(state fsm.State) {
	const inset = 14 // keeps lines clear of the rounded corners
	top := o.y
	used := map[side]int{left: top, right: top}
	if t := o.track(right, state); t != nil {
		t.entry = top + inset
		used[right] = top + inset + padding
	}
	var down *Edge
	edges := slices.DeleteFunc(slices.Clone(o.edges), func(e Edge) bool { return e.From != state })
	slices.SortStableFunc(edges, func(a, b Edge) int { return o.rank(b.To) - o.rank(a.To) })
	for _, e := range edges {
		if side, beside := o.route(e); beside {
			used[side] = o.stub(e, side, used[side]) + padding
		} else {
			down = &e
		}
	}
	if t := o.track(left, state); t != nil {
		t.entry = used[left] + inset
		used[left] = t.entry + padding
	}

	s := box(svg.Pt(0, top), stateWidth, svg.Strong.Wrap(string(state), stateWidth-2*point), "state")
	height := max(s.Box.H+2*padding, max(used[left], used[right])+inset-padding-top)
	s.Labels[0].At.Y += (height - s.Box.H) / 2
	s.Box.H = height
	s.Radius = svg.Pt(point, point)
	g := svg.Group{Elements: []svg.Element{s}}
	if o.linked {
		g.Link = "#" + StateKey(state)
	}
	o.body.Add(g)

	bottom := top + height
	o.y = bottom + bandGap
	if down != nil {
		text := edgeLabel(*down, trackStart-2*margin)
		o.y += text.Height()
		o.body.Add(svg.Label{At: svg.Pt(10, bottom+10), Text: text},
			svg.Line{Class: sharedOrigin(down.Rows), Points: []svg.Point{svg.Pt(0, bottom), svg.Pt(0, o.y)}, Arrow: true})
	}
}

// rank orders the edges of a state: the farthest track first, and its stop last.
func (o *overview) rank(s fsm.State) int { return slices.Index(o.table.States, s) }

// stub draws the label of an edge below y, and returns the y of the edge itself.
func (o *overview) stub(e Edge, s side, y int) int {
	x := int(s) * stateWidth / 2
	class := sharedOrigin(e.Rows)
	label := svg.Label{At: svg.Pt(x+int(s)*10, y+2), Text: edgeLabel(e, labelWidth)}
	if s == left {
		label.Align = svg.Right
	}
	y += label.Text.Height() + 5
	o.body.Add(label)
	o.reach[s] = max(o.reach[s], trackStart)
	if t := o.track(s, e.To); t != nil {
		t.stubs = append(t.stubs, stub{y, class})
		return y
	}
	const size = 6
	end := svg.Pt(x+int(s)*(label.Text.Width()+10+2*size), y)
	o.body.Add(svg.Line{Class: class, Points: []svg.Point{svg.Pt(x, y), end}})
	o.body.Add(svg.Icon{Class: "stop", Glyph: svg.Cross, Centre: end, Size: size})
	return y
}

// assignLanes gives the shortest tracks the innermost lanes, which avoids most crossings.
func (o *overview) assignLanes() {
	length := func(t *track) int { top, bottom := t.span(); return bottom - top }
	slices.SortStableFunc(o.tracks, func(a, b *track) int { return length(a) - length(b) })
	for i, t := range o.tracks {
		top, bottom := t.span()
		for slices.ContainsFunc(o.tracks[:i], func(u *track) bool {
			from, to := u.span()
			return u.side == t.side && u.lane == t.lane && from <= bottom && top <= to
		}) {
			t.lane++
		}
		o.reach[t.side] = max(o.reach[t.side], trackStart+t.lane*trackPitch)
		o.drawTrack(t)
	}
}

// drawTrack starts at the farthest stub. The track is dashed until it meets a stub whose edge is in the standard.
func (o *overview) drawTrack(t *track) {
	stateEdge, x := int(t.side)*stateWidth/2, int(t.side)*(trackStart+t.lane*trackPitch)
	stubs := slices.Clone(t.stubs)
	if t.side == left {
		slices.Reverse(stubs)
	}
	class := added
	for i, s := range stubs {
		joint := svg.Pt(x, s.y)
		o.body.Add(svg.Line{Class: s.class, Points: []svg.Point{svg.Pt(stateEdge, s.y), joint}})
		if s.class != added {
			class = ""
		}
		if i > 0 {
			o.body.Add(svg.Icon{Class: class, Glyph: svg.Dot, Centre: joint, Size: 3})
		}
		if i+1 < len(stubs) {
			o.body.Add(svg.Line{Class: class, Points: []svg.Point{joint, svg.Pt(x, stubs[i+1].y)}})
		} else {
			o.body.Add(svg.Line{Class: class, Points: []svg.Point{joint, svg.Pt(x, t.entry), svg.Pt(stateEdge, t.entry)}, Arrow: true})
		}
	}
}
