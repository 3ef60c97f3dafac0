package draw

import (
	"slices"
	"strconv"
	"strings"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/sdl/internal/svg"
)

const (
	columnPitch = symbolWidth + 24
	maxColumns  = 6  // of a sheet: its text can still be read at the width of a page
	flow        = 14 // the length of the line between two symbols
)

// block is a part of a sheet that is placed as a whole: an input with its
// tree, or what follows a connector. Its origin is the top of its first column.
type block struct {
	svg.Group
	columns, height int
	continues       bool // it starts at a connector, not at the state
}

// transition lays out the tree of one input, or of several that are answered alike.
type transition struct {
	cells      [][]*fsm.Row // the rows of each input; those of the first are drawn
	connectors *int         // how many the sheet has so far
	names      map[*node]string
	waiting    []*node // behind a connector, and not yet drawn
}

func transitionBlocks(d *fsm.Description, cells [][]*fsm.Row, connectors *int) []block {
	t := &transition{cells: cells, connectors: connectors, names: map[*node]string{}}
	blocks := []block{t.input(decisionTree(d, cells[0]))}
	for len(t.waiting) > 0 {
		next := t.waiting[0]
		t.waiting = t.waiting[1:]
		blocks = append(blocks, t.continuation(next))
	}
	return blocks
}

// group returns a group that stands for the rows, and for the matching rows of the other inputs.
func (t *transition) group(rows ...*fsm.Row) svg.Group {
	var g svg.Group
	for _, r := range rows {
		for _, cell := range t.cells {
			g.Keys = append(g.Keys, RowKey(cell[slices.Index(t.cells[0], r)]))
		}
	}
	return g
}

func (t *transition) input(root *node) block {
	signal := t.cells[0][0].Input
	names := list(inputNames(slices.Concat(t.cells...)))
	b := block{columns: 1}
	head := t.group(root.rows()...)
	if root.row != nil && root.row.Answer == fsm.Save {
		b.height = t.end(&head, root.row, svg.Pt(0, 0))
		head.Class = "row"
		b.Add(head)
		return b
	}
	var s svg.Symbol
	class := sharedOrigin(root.rows())
	if signal.Kind() == fsm.KindTimer {
		s = inputSymbol(svg.Pt(0, 0), svg.Plain.WrapPhrases(names, textWidth-iconRoom), left, class)
		head.Add(withIcon(s, svg.Hourglass)...)
	} else {
		s = inputSymbol(svg.Pt(0, 0), svg.Plain.WrapPhrases(names, textWidth), sideOf(signal), class)
		head.Add(s)
	}
	b.Add(head, line(svg.Pt(0, s.Box.H), svg.Pt(0, s.Box.H+flow)))
	b.columns = t.node(&b, root, svg.Pt(0, s.Box.H+flow), maxColumns)
	return b
}

func (t *transition) continuation(n *node) block {
	b := block{continues: true}
	head := t.group(n.rows()...)
	s := connectorSymbol(svg.Pt(0, 0), t.names[n])
	head.Add(s)
	b.Add(head, line(svg.Pt(0, s.Box.H), svg.Pt(0, s.Box.H+flow)))
	b.columns = t.node(&b, n, svg.Pt(0, s.Box.H+flow), maxColumns)
	return b
}

// node draws n within the given number of columns, and returns how many it took.
func (t *transition) node(b *block, n *node, top svg.Point, room int) int {
	if n.branches != nil {
		return t.decision(b, n, top, room)
	}
	var g svg.Group
	var height int
	if n.row == nil {
		gap := box(svg.Pt(0, 0), symbolWidth, svg.Tag.Wrap("no answer", textWidth), "fault")
		g.Add(gap)
		height = gap.Box.H
	} else {
		g = t.group(n.row)
		g.Class = "row"
		height = t.end(&g, n.row, svg.Pt(0, steps(&g, n.row)))
	}
	g.At = top
	b.height = max(b.height, top.Y+height)
	b.Add(g)
	return 1
}

// decision sends its first answer down and the others to the right.
func (t *transition) decision(b *block, n *node, top svg.Point, room int) (used int) {
	branches := n.branches
	if len(branches) > room {
		// The answers that find no column are asked for again behind a connector.
		rest := &node{question: n.question, branches: branches[room-1:]}
		var answers []string
		for _, br := range rest.branches {
			answers = append(answers, br.answer)
		}
		branches = append(slices.Clip(branches[:room-1]), branch{strings.Join(answers, ", "), rest})
	}
	s := decisionSymbol(top, strings.TrimSuffix(n.question, "?")+"?", sharedOrigin(n.rows()))
	g := t.group(n.rows()...)
	g.Add(s)
	b.Add(g)

	middle, bottom := top.Y+s.Box.H/2, top.Y+s.Box.H
	from := svg.Pt(s.Box.X+s.Box.W, middle)
	for i, br := range branches {
		x := top.X + used*columnPitch
		answer := svg.Label{At: svg.Pt(x, bottom+padding+2), Align: svg.Centre, Text: svg.Tag.Wrap(br.answer, symbolWidth)}
		if i == 0 {
			b.Add(line(svg.Pt(x, bottom), answer.At))
		} else {
			b.Add(line(from, svg.Pt(x, middle), answer.At))
			from = svg.Pt(x, middle)
		}
		below := answer.At.Y + answer.Text.Height() + 1
		next := svg.Pt(x, below+point)
		b.Add(answer, line(svg.Pt(x, below), next))
		free := room - used - (len(branches) - 1 - i) // each later answer needs a column
		if br.to.shared() || !startsWithin(br.to, free) {
			t.connector(b, br.to, next)
			used++
		} else {
			used += t.node(b, br.to, next, free)
		}
	}
	return used
}

// startsWithin reports whether a tree should begin in the columns that are free.
// One that would be cut here, and stay whole in a band of its own, should not.
func startsWithin(n *node, free int) bool {
	wanted := n.columns()
	return wanted <= free || wanted > maxColumns && free >= min(len(n.branches), maxColumns)
}

// connector ends a branch with the number under which n is drawn elsewhere.
func (t *transition) connector(b *block, n *node, top svg.Point) {
	if t.names[n] == "" {
		*t.connectors++
		t.names[n] = strconv.Itoa(*t.connectors)
		t.waiting = append(t.waiting, n)
	}
	s := connectorSymbol(top, t.names[n])
	g := t.group(n.rows()...)
	g.Add(s, arrow(svg.Pt(top.X, top.Y-1), top))
	b.Add(g)
	b.height = max(b.height, top.Y+s.Box.H)
}

// steps draws a row's tasks, outputs and timers, and returns their height.
func steps(g *svg.Group, r *fsm.Row) (y int) {
	class := origin(r)
	for i := 0; i < len(r.Steps); i++ {
		var s svg.Symbol
		top := svg.Pt(0, y)
		switch step := r.Steps[i]; step.Action {
		case fsm.ActionTask:
			s = box(top, symbolWidth, svg.Plain.Wrap(step.Text, symbolWidth-2*padding), class)
			g.Add(s)
		case fsm.ActionSend:
			text := append(svg.Plain.Wrap(step.Signal.String(), textWidth), svg.Small.Wrap(step.Text, textWidth)...)
			s = outputSymbol(top, text, sideOf(step.Signal), class)
			g.Add(s)
		case fsm.ActionStart:
			phrases := []string{"start " + step.Signal.String()}
			if d := step.Signal.Duration(); d > 0 {
				phrases = append(phrases, "("+duration(d)+")")
			}
			s = box(top, symbolWidth, svg.Plain.WrapPhrases(phrases, textWidth-padding), class)
			g.Add(withIcon(s, svg.Hourglass)...)
		case fsm.ActionCancel:
			timers := []string{"cancel " + step.Signal.String()}
			for ; i+1 < len(r.Steps) && r.Steps[i+1].Action == fsm.ActionCancel; i++ {
				timers = append(timers, r.Steps[i+1].Signal.String())
			}
			s = box(top, symbolWidth, svg.Plain.WrapPhrases(list(timers), textWidth-padding), class)
			g.Add(withIcon(s, svg.Cross)...)
		}
		y += s.Box.H + flow
		g.Add(line(svg.Pt(0, y-flow), svg.Pt(0, y)))
	}
	return y
}

// end draws a row's last symbol and its caption, and returns their bottom.
func (t *transition) end(g *svg.Group, r *fsm.Row, top svg.Point) int {
	class := origin(r)
	y := top.Y
	switch {
	case r.Answer == fsm.Save:
		s := saveSymbol(top, svg.Plain.WrapPhrases(list(inputNames(slices.Concat(t.cells...))), textWidth), class)
		g.Add(s)
		y += s.Box.H
	case r.Next == fsm.Stopped:
		const size = 11
		centre := svg.Pt(0, y+size)
		g.Add(line(top, centre), svg.Icon{Class: "stop", Glyph: svg.Cross, Centre: centre, Size: size})
		y += 2 * size
	default:
		s := stateSymbol(top, Next(r), class)
		g.Add(s, arrow(svg.Pt(0, y-1), top))
		y += s.Box.H
	}
	text := caption(r, symbolWidth+padding)
	g.Add(svg.Group{Class: class, Elements: []svg.Element{svg.Label{At: svg.Pt(0, y+padding), Align: svg.Centre, Text: text}}})
	return y + padding + text.Height()
}
