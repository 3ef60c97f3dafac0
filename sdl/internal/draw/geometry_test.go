package draw

import (
	"fmt"
	"math"
	"strings"

	"github.com/openisi/isi/sdl/internal/svg"
)

// area is the room that something takes in a picture.
type area struct {
	name string
	box  svg.Box
}

// layoutCheck finds what would make a picture hard to read.
type layoutCheck struct {
	solids   []area // symbols, and text that stands free
	segments []area
	faults   []string
}

func faults(p svg.Picture) []string {
	var s layoutCheck
	s.group(p.Group, svg.Point{})
	for i, a := range s.solids {
		for _, b := range s.solids[:i] {
			if overlap(a.box, b.box) {
				s.fault("%v overlaps %v", a, b)
			}
		}
		for _, segment := range s.segments {
			if overlap(a.box, segment.box) {
				s.fault("%v crosses %v", segment, a)
			}
		}
	}
	for _, t := range append(s.solids, s.segments...) {
		if b := t.box; b.X < 0 || b.Y < 0 || b.X+b.W > p.W || b.Y+b.H > p.H {
			s.fault("%v is off the page", t)
		}
	}
	return s.faults
}

func (s *layoutCheck) fault(format string, args ...any) {
	s.faults = append(s.faults, fmt.Sprintf(format, args...))
}

func overlap(a, b svg.Box) bool {
	return a.X < b.X+b.W && b.X < a.X+a.W && a.Y < b.Y+b.H && b.Y < a.Y+a.H
}

func (s *layoutCheck) group(g svg.Group, origin svg.Point) {
	origin = svg.Pt(origin.X+g.At.X, origin.Y+g.At.Y)
	placed := func(name string, b svg.Box) area { return area{name, svg.Rect(b.X+origin.X, b.Y+origin.Y, b.W, b.H)} }
	for _, element := range g.Elements {
		switch e := element.(type) {
		case svg.Group:
			s.group(e, origin)
		case svg.Label:
			for i, b := range e.Boxes() {
				s.solids = append(s.solids, placed(e.Text[i].Text, b))
			}
		case svg.Symbol:
			s.solids = append(s.solids, placed("symbol "+words(e), e.Box))
			s.contents(e)
		case svg.Line:
			if e.Class == "lifeline" { // notes stand on it
				continue
			}
			for i, to := range e.Points[1:] {
				from := e.Points[i]
				if from.X != to.X && from.Y != to.Y {
					s.fault("the line %v slants", e.Points)
				}
				x, y := min(from.X, to.X), min(from.Y, to.Y)
				s.segments = append(s.segments, placed("line", svg.Rect(x, y, max(from.X, to.X)-x, max(from.Y, to.Y)-y)))
			}
		}
	}
}

func (s *layoutCheck) contents(symbol svg.Symbol) {
	var lines []svg.Box
	for _, label := range symbol.Labels {
		for i, b := range label.Boxes() {
			if !inside(symbol, b.X, b.Y) || !inside(symbol, b.X+b.W, b.Y) || !inside(symbol, b.X, b.Y+b.H) ||
				!inside(symbol, b.X+b.W, b.Y+b.H) || !inside(symbol, b.X, b.Y+b.H/2) || !inside(symbol, b.X+b.W, b.Y+b.H/2) {
				s.fault("%q leaves its symbol", label.Text[i].Text)
			}
			for _, other := range lines {
				if overlap(b, other) {
					s.fault("%q overlaps other text", label.Text[i].Text)
				}
			}
			lines = append(lines, b)
		}
	}
}

func inside(s svg.Symbol, px, py int) bool {
	x, y := float64(px), float64(py)
	if s.Outline == nil {
		// How far the point reaches into the ellipse of the nearest corner.
		dx := float64(max(0, s.Box.X+s.Radius.X-px, px-(s.Box.X+s.Box.W-s.Radius.X)))
		dy := float64(max(0, s.Box.Y+s.Radius.Y-py, py-(s.Box.Y+s.Box.H-s.Radius.Y)))
		return math.Hypot(dx/(float64(s.Radius.X)+1e-9), dy/(float64(s.Radius.Y)+1e-9)) <= 1
	}
	in := false
	for i, a := range s.Outline {
		b := s.Outline[(i+1)%len(s.Outline)]
		if (a.Y > py) != (b.Y > py) && x < float64(a.X)+(y-float64(a.Y))*float64(b.X-a.X)/float64(b.Y-a.Y) {
			in = !in
		}
	}
	return in
}

func words(s svg.Symbol) string {
	var lines []string
	for _, label := range s.Labels {
		for _, span := range label.Text {
			lines = append(lines, span.Text)
		}
	}
	return strings.Join(lines, " ")
}

// walk visits every element of a group, however deep.
func walk(g svg.Group, visit func(svg.Element)) {
	for _, e := range g.Elements {
		visit(e)
		if inner, ok := e.(svg.Group); ok {
			walk(inner, visit)
		}
	}
}
