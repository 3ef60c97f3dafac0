package svg

import (
	"cmp"
	_ "embed"
	"fmt"
	"html"
	"strings"
	"unicode"
)

//go:embed style.css
var style string

// String returns the picture as an SVG document, an element to a line. It can also stand within HTML.
func (p Picture) String() string {
	var e encoder
	e.line(`<svg xmlns="http://www.w3.org/2000/svg" class="isi" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">`, p.W, p.H)
	e.line("<title>%s</title>", escape(p.Title))
	e.line("<style>\n%s</style>", style)
	Backdrop{"paper", Box{0, 0, p.W, p.H}}.encode(&e)
	for _, element := range p.Elements {
		element.encode(&e)
	}
	e.line("</svg>")
	return e.String()
}

type encoder struct{ strings.Builder }

func (e *encoder) line(format string, args ...any) { fmt.Fprintf(e, format+"\n", args...) }

func escape(s string) string { return html.EscapeString(Printable(s)) }

// attribute returns an attribute, or nothing if its value is empty.
func attribute[S ~string](name string, value S) string {
	if trimmed := strings.TrimSpace(string(value)); trimmed != "" {
		return " " + name + `="` + escape(trimmed) + `"`
	}
	return ""
}

func points(ps ...Point) string {
	pairs := make([]string, len(ps))
	for i, p := range ps {
		pairs[i] = fmt.Sprintf("%d,%d", p.X, p.Y)
	}
	return strings.Join(pairs, " ")
}

func (g Group) encode(e *encoder) {
	tag, transform := "g", ""
	if g.Link != "" {
		tag = "a"
	}
	if g.At != (Point{}) {
		transform = "translate(" + points(g.At) + ")"
	}
	e.line("<%s%s%s%s%s>", tag, attribute("class", g.Class), attribute("href", g.Link),
		attribute("data-keys", strings.Join(g.Keys, " ")), attribute("transform", transform))
	for _, element := range g.Elements {
		element.encode(e)
	}
	e.line("</%s>", tag)
}

func (s Symbol) encode(e *encoder) {
	e.line("<g%s>", attribute("class", "symbol "+s.Class))
	b := s.Box
	if s.Outline == nil {
		e.line(`<rect x="%d" y="%d" width="%d" height="%d" rx="%d" ry="%d"/>`, b.X, b.Y, b.W, b.H, s.Radius.X, s.Radius.Y)
	} else {
		e.line(`<polygon points="%s"/>`, points(s.Outline...))
	}
	for _, l := range s.Labels {
		l.encode(e)
	}
	e.line("</g>")
}

func (l Label) encode(e *encoder) {
	for i, b := range l.Boxes() {
		s := l.Text[i]
		// textLength holds a line to its measured width if the viewer has only some other
		// typeface. A width that is merely an upper bound would stretch the line.
		place := fmt.Sprintf(`x="%d" textLength="%d" lengthAdjust="spacingAndGlyphs"`, b.X, b.W)
		if strings.ContainsFunc(s.Text, func(r rune) bool { return r > unicode.MaxASCII }) {
			place = fmt.Sprintf(`x="%d" text-anchor="%s"`, l.At.X, [...]string{"start", "middle", "end"}[l.Align])
		}
		e.line(`<text class="%s" y="%d" %s>%s</text>`, s.Font.class, b.Y+s.Font.size-1, place, escape(s.Text))
	}
}

func (l Line) encode(e *encoder) {
	e.line(`<polyline%s points="%s"/>`, attribute("class", l.Class), points(l.Points...))
	if !l.Arrow {
		return
	}
	// A polygon, not a marker: a marker needs an id, and pictures share pages.
	const length, half = 8, 4
	from, tip := l.Points[len(l.Points)-2], l.Points[len(l.Points)-1]
	dx, dy := cmp.Compare(tip.X, from.X), cmp.Compare(tip.Y, from.Y)
	x, y := tip.X-length*dx, tip.Y-length*dy
	e.line(`<polygon%s points="%s"/>`, attribute("class", "solid "+l.Class),
		points(tip, Pt(x+half*dy, y+half*dx), Pt(x-half*dy, y-half*dx)))
}

func (i Icon) encode(e *encoder) {
	x, y, r := i.Centre.X, i.Centre.Y, i.Size
	switch i.Glyph {
	case Cross:
		e.line(`<path%s d="M%s M%s"/>`, attribute("class", "icon "+i.Class),
			points(Pt(x-r, y-r), Pt(x+r, y+r)), points(Pt(x+r, y-r), Pt(x-r, y+r)))
	case Hourglass:
		w := r * 3 / 4
		e.line(`<path%s d="M%sZ"/>`, attribute("class", "icon "+i.Class),
			points(Pt(x-w, y-r), Pt(x+w, y-r), Pt(x-w, y+r), Pt(x+w, y+r)))
	case Dot:
		e.line(`<circle%s cx="%d" cy="%d" r="%d"/>`, attribute("class", "solid "+i.Class), x, y, r)
	}
}

func (b Backdrop) encode(e *encoder) {
	e.line(`<rect%s x="%d" y="%d" width="%d" height="%d"/>`, attribute("class", b.Class), b.Box.X, b.Box.Y, b.Box.W, b.Box.H)
}
