// Package draw lays out the three kinds of picture: SDL sheets, the overview of
// a machine's states, and message sequence charts. It imports fsm, msc and svg.
package draw

import (
	"slices"
	"strings"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/sdl/internal/svg"
)

// The symbols of ITU-T Z.100. Each hangs from the middle of its top edge, has a fixed width, and grows downwards to hold its text.
const (
	symbolWidth = 164
	padding     = 6  // between text and an outline
	point       = 12 // the depth of a notch, tip, slant or bulge
	textWidth   = symbolWidth - 2*padding - point
	iconRoom    = 16
)

// side is where a signal comes from or goes to, as a factor of x.
type side int

const (
	left  side = -1
	right side = 1
)

// sideOf follows clause A.2: primitives on the left, PDUs on the right.
func sideOf(s *fsm.Signal) side {
	if s.Kind() == fsm.KindPDU {
		return right
	}
	return left
}

// box returns a rectangle around text.
func box(top svg.Point, width int, text svg.Text, class svg.Class) svg.Symbol {
	h := (max(text.Height(), 15) + 2*padding + 1) / 2 * 2
	return svg.Symbol{
		Class:  class,
		Box:    svg.Rect(top.X-width/2, top.Y, width, h),
		Labels: []svg.Label{{At: svg.Pt(top.X, top.Y+(h-text.Height()+1)/2), Align: svg.Centre, Text: text}},
	}
}

func stateSymbol(top svg.Point, name string, class svg.Class) svg.Symbol {
	s := box(top, symbolWidth, svg.Strong.Wrap(name, symbolWidth-2*point-padding), "state "+class)
	s.Radius = svg.Pt(point, s.Box.H/2)
	return s
}

func startSymbol(top svg.Point) svg.Symbol {
	return svg.Symbol{Box: svg.Rect(top.X-36, top.Y, 72, 24), Radius: svg.Pt(12, 12)}
}

func connectorSymbol(top svg.Point, name string) svg.Symbol {
	text := svg.Strong.Wrap(name, textWidth)
	s := box(top, max(28, text.Width()+18), text, "")
	s.Radius = svg.Pt(s.Box.H/2, s.Box.H/2)
	return s
}

// inputSymbol has a notch on the side from which its signal comes.
func inputSymbol(top svg.Point, text svg.Text, from side, class svg.Class) svg.Symbol {
	return flag(top, text, from, 0, point, class)
}

// outputSymbol points to the side to which its signal goes.
func outputSymbol(top svg.Point, text svg.Text, to side, class svg.Class) svg.Symbol {
	return flag(top, text, to, point, 0, class)
}

// flag returns a box with the corners and the middle of one side moved inwards.
func flag(top svg.Point, text svg.Text, toward side, corners, middle int, class svg.Class) svg.Symbol {
	s := box(top, symbolWidth, text, class)
	x := func(inset int) int { return top.X + int(toward)*(symbolWidth/2-inset) }
	bottom := top.Y + s.Box.H
	s.Outline = []svg.Point{
		svg.Pt(x(symbolWidth), top.Y), svg.Pt(x(corners), top.Y), svg.Pt(x(middle), top.Y+s.Box.H/2),
		svg.Pt(x(corners), bottom), svg.Pt(x(symbolWidth), bottom),
	}
	s.Labels[0].At.X -= int(toward) * point / 2
	if toward == right {
		s.Class += " pdu"
	}
	return s
}

func saveSymbol(top svg.Point, text svg.Text, class svg.Class) svg.Symbol {
	s := box(top, symbolWidth, text, class)
	const slant = point - 2
	b := s.Box
	s.Outline = []svg.Point{svg.Pt(b.X+slant, b.Y), svg.Pt(b.X+b.W, b.Y), svg.Pt(b.X+b.W-slant, b.Y+b.H), svg.Pt(b.X, b.Y+b.H)}
	return s
}

// decisionSymbol tries several ways to wrap its question, and takes the one that gives the lowest diamond.
func decisionSymbol(top svg.Point, question string, class svg.Class) svg.Symbol {
	const width = symbolWidth + 12
	var best svg.Text
	height := 0
	const widest = width * 4 / 5
	narrowest := width / 2
	for word := range strings.FieldsSeq(question) {
		narrowest = max(narrowest, svg.Plain.Wrap(word, widest).Width())
	}
	for room := narrowest; room <= widest; room += 4 {
		text := svg.Plain.Wrap(question, room)
		if h := diamondHeight(text, width); best == nil || h <= height {
			best, height = text, h
		}
	}
	middle := top.Y + height/2
	return svg.Symbol{
		Class:   class,
		Box:     svg.Rect(top.X-width/2, top.Y, width, height),
		Outline: []svg.Point{top, svg.Pt(top.X+width/2, middle), svg.Pt(top.X, top.Y+height), svg.Pt(top.X-width/2, middle)},
		Labels:  []svg.Label{{At: svg.Pt(top.X, middle-best.Height()/2), Align: svg.Centre, Text: best}},
	}
}

// diamondHeight returns the least height of a diamond that holds every line's corners.
func diamondHeight(text svg.Text, width int) int {
	half, y := 22, -text.Height()/2
	for _, line := range text {
		reach := max(-y, y+line.Height()) + 1
		half = max(half, reach*width/(width-line.Width()-4)+1)
		y += line.Height()
	}
	return 2 * half
}

// memoSymbol is Z.100's text symbol: a sheet with a folded corner.
func memoSymbol(b svg.Box) svg.Symbol {
	return svg.Symbol{Class: "memo", Box: b, Outline: []svg.Point{
		svg.Pt(b.X, b.Y), svg.Pt(b.X+b.W-point, b.Y), svg.Pt(b.X+b.W, b.Y+point), svg.Pt(b.X+b.W, b.Y+b.H), svg.Pt(b.X, b.Y+b.H),
	}}
}

// withIcon puts an icon before the text of a symbol, which must have left it room.
func withIcon(s svg.Symbol, glyph svg.Glyph) []svg.Element {
	label := &s.Labels[0]
	label.At.X += iconRoom / 2
	icon := svg.Icon{Glyph: glyph, Centre: svg.Pt(label.At.X-label.Text.Width()/2-iconRoom/2-2, s.Box.Y+s.Box.H/2), Size: 6}
	if glyph == svg.Cross {
		icon.Size = 4
	}
	return []svg.Element{s, icon}
}

func line(points ...svg.Point) svg.Line { return svg.Line{Points: points} }

func arrow(points ...svg.Point) svg.Line { return svg.Line{Points: points, Arrow: true} }

// list returns names with a comma after each but the last.
func list(names []string) []string {
	names = slices.Clone(names)
	for i := range len(names) - 1 {
		names[i] += ","
	}
	return names
}
