// Package svg is a picture as plain geometry, which tests can measure, and its encoding. It measures text without a font file, so
// that layout needs nothing installed. It imports nothing of this module.
package svg

// Point is a position in pixels. Y grows downwards.
type Point struct{ X, Y int }

// Pt returns the point (x, y).
func Pt(x, y int) Point { return Point{x, y} }

// Box is a rectangle, by its top left corner and its size.
type Box struct{ X, Y, W, H int }

// Rect returns a box.
func Rect(x, y, w, h int) Box { return Box{x, y, w, h} }

// Class is a list of classes of style.css.
type Class string

// Picture is a whole drawing, on a background of its own.
type Picture struct {
	Title string
	W, H  int
	Group
}

// Element is one of [Group], [Symbol], [Label], [Line], [Icon] and [Backdrop].
type Element interface{ encode(e *encoder) }

// Group is elements with an origin of their own. Moving a group changes one line of the output.
type Group struct {
	At       Point
	Class    Class
	Keys     []string // what the group stands for, by which scripts find it
	Link     string
	Elements []Element
}

// Add puts elements on top of those that the group has.
func (g *Group) Add(elements ...Element) { g.Elements = append(g.Elements, elements...) }

// Symbol is a closed shape with text in it: its Outline if it has one, or else its Box with corners of the given Radius.
type Symbol struct {
	Class   Class
	Box     Box
	Radius  Point
	Outline []Point
	Labels  []Label
}

// Align says which part of a label's lines stands at its position.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Label is text whose first line hangs from At.
type Label struct {
	At    Point
	Align Align
	Text  Text
}

// Boxes returns the room that each line takes.
func (l Label) Boxes() []Box {
	boxes := make([]Box, len(l.Text))
	y := l.At.Y
	for i, s := range l.Text {
		boxes[i] = Box{l.At.X - s.Width()*int(l.Align)/2, y, s.Width(), s.Height()}
		y += s.Height()
	}
	return boxes
}

// Line joins points by horizontal and vertical segments.
type Line struct {
	Class  Class
	Points []Point
	Arrow  bool // it ends in an arrowhead
}

// Glyph is the shape of an icon.
type Glyph uint8

// The glyphs.
const (
	Cross Glyph = iota
	Hourglass
	Dot
)

// Icon is a small mark that reaches Size pixels from its centre.
type Icon struct {
	Class  Class
	Glyph  Glyph
	Centre Point
	Size   int
}

// Backdrop is a rectangle over which other elements may lie.
type Backdrop struct {
	Class Class
	Box   Box
}
