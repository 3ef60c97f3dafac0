package draw

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/sdl/internal/svg"
)

const (
	margin     = 20
	minColumns = 4                           // the key needs them
	firstX     = margin + 14 + symbolWidth/2 // the middle of a sheet's first column
	bandGap    = 26
)

// Process draws every sheet of a machine, one below the other.
func Process(d *fsm.Description) svg.Picture {
	p := svg.Picture{Title: "Process " + d.Name}
	sheets := make([]sheet, len(d.States))
	for i, state := range d.States {
		sheets[i] = newSheet(d, state)
		p.W = max(p.W, sheets[i].width())
	}
	for _, s := range sheets {
		page := s.draw(p.W)
		page.At.Y = p.H
		page.Elements = slices.Insert(page.Elements, 0, svg.Element(svg.Backdrop{Class: "paper", Box: svg.Rect(0, 0, p.W, page.H)}))
		p.Add(page.Group)
		p.H += page.H
	}
	return p
}

// Sheet draws one state of a machine.
func Sheet(d *fsm.Description, state fsm.State) svg.Picture {
	s := newSheet(d, state)
	return s.draw(s.width())
}

type sheet struct {
	table   *fsm.Description
	state   fsm.State
	bands   []band
	dropped []*fsm.Row // of the inputs that the state drops whatever they carry
}

// band is blocks that stand side by side.
type band []block

func (b band) columns() (n int) {
	for _, block := range b {
		n += block.columns
	}
	return n
}

func newSheet(d *fsm.Description, state fsm.State) sheet {
	s := sheet{table: d, state: state}
	rows := slices.DeleteFunc(slices.Clone(d.Rows), func(r *fsm.Row) bool { return r.State != state })
	var cells [][]*fsm.Row
	for _, cell := range groupBy(rows, func(r *fsm.Row) *fsm.Signal { return r.Input }) {
		if Drops(cell[0]) && len(cell[0].Conditions) == 0 {
			s.dropped = append(s.dropped, cell[0])
		} else {
			cells = append(cells, cell)
		}
	}
	// The standard's inputs come first, so that the sheet opens like the published figure.
	cells = moveToEnd(cells, func(cell []*fsm.Row) bool { return sharedOrigin(cell) == added })
	connectors := 0
	for _, alike := range groupBy(cells, func(cell []*fsm.Row) string { return cell[0].Input.Kind().String() + contentKey(cell...) }) {
		s.place(transitionBlocks(d, alike, &connectors))
	}
	return s
}

// place puts a lone block into the first band with room. Blocks that connectors join go to the end, where they stay together.
func (s *sheet) place(blocks []block) {
	i := 0
	if len(blocks) > 1 {
		i = max(0, len(s.bands)-1)
	}
	for _, b := range blocks {
		for i < len(s.bands) && s.bands[i].columns()+b.columns > maxColumns {
			i++
		}
		if i == len(s.bands) {
			s.bands = append(s.bands, nil)
		}
		s.bands[i] = append(s.bands[i], b)
	}
}

func (s sheet) width() int {
	columns := minColumns
	for _, b := range s.bands {
		columns = max(columns, b.columns())
	}
	return 2*firstX + (columns-1)*columnPitch
}

func (s sheet) draw(width int) svg.Picture {
	p := svg.Picture{Title: fmt.Sprintf("Process %s, state %s", s.table.Name, s.state), W: width}
	const numberRoom = 60
	number := fmt.Sprintf("%d (%d)", slices.Index(s.table.States, s.state)+1, len(s.table.States))
	p.Add(svg.Label{At: svg.Pt(width-margin, margin), Align: svg.Right, Text: svg.Plain.Wrap(number, numberRoom)})
	heading(&p, "Process "+s.table.Name, s.table.Title, width-2*margin-numberRoom)

	if s.state == s.table.Initial {
		start := startSymbol(svg.Pt(firstX, p.H))
		p.H += start.Box.H + flow + 4
		p.Add(start, arrow(svg.Pt(firstX, p.H-flow-4), svg.Pt(firstX, p.H)))
	}
	state := stateSymbol(svg.Pt(firstX, p.H), string(s.state), "")
	p.Add(state)
	p.H += state.Box.H + flow

	// One line leaves the state, runs down the left margin and along the top of each band.
	var feed []svg.Point
	for i, b := range s.bands {
		g, height, fed := b.draw()
		head, corner := svg.Pt(firstX, p.H), svg.Pt(margin, p.H)
		switch {
		case i == 0:
			p.Add(line(svg.Pt(firstX, p.H-flow), head))
			feed = []svg.Point{head, corner}
		case fed:
			p.Add(line(append(feed, corner, head)...))
			feed = []svg.Point{corner}
		}
		g.At = svg.Pt(firstX, p.H)
		p.Add(g)
		p.H += height + bandGap
	}
	s.listDropped(&p)
	s.key(&p)
	return p
}

// heading starts a picture.
func heading(p *svg.Picture, title, subtitle string, width int) {
	// Lines of similar length are easier to read than a last line of one word.
	const step = 20
	text := svg.Heading.Wrap(title, width)
	for w := width - step; len(text) > 1 && w > width/2 && len(svg.Heading.Wrap(title, w)) == len(text); w -= step {
		text = svg.Heading.Wrap(title, w)
	}
	text = append(text, svg.Plain.Wrap(subtitle, width)...)
	p.Add(svg.Label{At: svg.Pt(margin, margin), Text: text})
	p.H = margin + text.Height() + margin
}

// draw hangs the band's blocks from a line, and reports whether any is an input.
func (b band) draw() (g svg.Group, height int, fed bool) {
	x, reach := 0, 0
	// Inputs go first, so that the line passes over no connector.
	for _, block := range moveToEnd(b, func(b block) bool { return b.continues }) {
		if !block.continues {
			g.Add(line(svg.Pt(reach, 0), svg.Pt(x, 0), svg.Pt(x, flow)))
			reach = x
			fed = true
		}
		block.At = svg.Pt(x, flow)
		g.Add(block.Group)
		x = x + block.columns*columnPitch
		height = max(height, flow+block.height)
	}
	return g, height, fed
}

// listDropped gives each reason for dropping inputs a line in a text symbol.
func (s sheet) listDropped(p *svg.Picture) {
	const verdictWidth, reasonWidth, gap = 90, 290, 12
	slices.SortStableFunc(s.dropped, func(a, b *fsm.Row) int { return int(a.Answer) - int(b.Answer) })
	for _, rows := range groupBy(s.dropped, func(r *fsm.Row) string { return contentKey(r) }) {
		r := rows[0]
		x := gap
		why := svg.Plain.Wrap(r.Reason, reasonWidth)
		origins := *r
		origins.Reason = ""
		why = append(why, caption(&origins, reasonWidth)...)
		inputs := svg.Small.WrapPhrases(list(inputNames(rows)), p.W-2*margin-verdictWidth-reasonWidth-4*gap)

		memo := memoSymbol(svg.Rect(0, 0, p.W-2*margin, max(why.Height(), inputs.Height(), 15)+2*padding))
		memo.Class += " " + origin(r)
		memo.Labels = []svg.Label{
			{At: svg.Pt(x, padding+1), Text: svg.Tag.Wrap(verdicts[r.Answer], verdictWidth)},
			{At: svg.Pt(x+verdictWidth+gap, padding), Text: why},
			{At: svg.Pt(x+verdictWidth+reasonWidth+2*gap, padding+1), Text: inputs},
		}
		p.Add(svg.Group{At: svg.Pt(margin, p.H), Class: "row", Keys: rowKeys(rows), Elements: []svg.Element{memo}})
		p.H += memo.Box.H + padding
	}
}

// key explains the conventions that the sheet uses.
func (s sheet) key(p *svg.Picture) {
	g := svg.Group{At: svg.Pt(margin, p.H+padding)}
	x := 0
	explain := func(words string) {
		text := svg.Small.Wrap(words, p.W)
		g.Add(svg.Label{At: svg.Pt(x, 0), Text: text})
		x += text.Width() + margin
	}
	explain("Primitives come from and go to the left, PDUs the right.")
	for _, mark := range []struct {
		class svg.Class
		words string
	}{{added, "added to the standard"}, {amended, "differs from the standard"}} {
		if slices.ContainsFunc(s.table.Rows, func(r *fsm.Row) bool { return r.State == s.state && origin(r) == mark.class }) {
			g.Add(svg.Symbol{Class: mark.class, Box: svg.Rect(x, 1, 26, 12)})
			x += 26 + padding
			explain(mark.words)
		}
	}
	p.Add(g)
	p.H += padding + 14 + margin
}
