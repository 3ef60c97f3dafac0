package svg

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Font is a size and weight of the one typeface, with the class that styles it.
type Font struct {
	class string
	size  int
	bold  bool
}

// The fonts. Their sizes and weights repeat those of style.css.
var (
	Heading = Font{"h", 16, true}
	Strong  = Font{"b", 12, true}
	Plain   = Font{"p", 12, false}
	Small   = Font{"s", 11, false}
	Tag     = Font{"t", 11, true}
)

// Advances of the characters from ' ' to '~', in thousandths of the font's size. Helvetica, Arial and Liberation Sans share them.
var (
	regularAdvances = [...]int{
		278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
		556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
		1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
		667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
		333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
		556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
	}
	boldAdvances = [...]int{
		278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278,
		556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 333, 333, 584, 584, 584, 611,
		975, 722, 722, 722, 722, 667, 611, 778, 722, 278, 556, 722, 611, 833, 722, 778,
		667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 333, 278, 333, 584, 556,
		333, 556, 611, 556, 611, 556, 333, 611, 611, 278, 278, 556, 278, 889, 611, 611,
		611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584,
	}
)

// Characters beyond ASCII are taken to be as wide as a W, or as an emoji.
const (
	letterAdvance = 1000
	symbolAdvance = 1300
)

func (f Font) width(s string) int {
	advances := &regularAdvances
	sum := 0
	if f.bold {
		advances = &boldAdvances
	}
	for _, r := range s {
		switch {
		case r >= ' ' && r <= '~':
			sum += advances[r-' ']
		case unicode.IsLetter(r):
			sum += letterAdvance
		default:
			sum += symbolAdvance
		}
	}
	return (sum*f.size + 999) / 1000
}

// Span is one line of text.
type Span struct {
	Font Font
	Text string
}

// Width returns the room that the line takes.
func (s Span) Width() int { return s.Font.width(s.Text) }

// Height returns the distance to the next line.
func (s Span) Height() int { return s.Font.size + 3 }

// Text is lines, one below the other.
type Text []Span

// Width returns the width of the longest line.
func (t Text) Width() (w int) {
	for _, s := range t {
		w = max(w, s.Width())
	}
	return w
}

// Height returns the height of all lines.
func (t Text) Height() (h int) {
	for _, s := range t {
		h += s.Height()
	}
	return h
}

// Wrap breaks s into lines no wider than width. An empty s gives no line.
func (f Font) Wrap(s string, width int) Text {
	return f.WrapPhrases(strings.Fields(Printable(s)), width)
}

// WrapPhrases is Wrap for phrases, such as the names in a list, that are best kept whole.
func (f Font) WrapPhrases(phrases []string, width int) (t Text) {
	for _, phrase := range phrases {
		phrase = strings.Join(strings.Fields(Printable(phrase)), " ")
		if last := len(t) - 1; last >= 0 && f.width(t[last].Text+" "+phrase) <= width {
			t[last].Text += " " + phrase
			continue
		}
		for phrase != "" {
			n := f.fit(phrase, width)
			t = append(t, Span{f, strings.TrimSpace(phrase[:n])})
			phrase = strings.TrimSpace(phrase[n:])
		}
	}
	return t
}

// fit returns how much of s goes on one line. Like annex A, it breaks a signal's
// name before "_req" or after a hyphen rather than in the middle of a word.
func (f Font) fit(s string, width int) int {
	if f.width(s) <= width {
		return len(s)
	}
	_, n := utf8.DecodeRuneInString(s)
	for i := range s {
		if f.width(s[:i]) > width {
			break
		}
		n = max(n, i)
	}
	head := s[:min(n+1, len(s))]
	breaks := []int{strings.LastIndexByte(head, ' '), strings.LastIndexByte(head, '_'), strings.LastIndexByte(s[:n], '-') + 1, n}
	return breaks[slices.IndexFunc(breaks, func(i int) bool { return i > 0 })]
}

// Printable writes as Go escapes the characters that have no glyph. XML cannot
// carry most of them, and the rest can reorder or hide their neighbours.
func Printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}
