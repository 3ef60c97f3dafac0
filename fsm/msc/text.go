package msc

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Text returns the event in words, without its time and lifelines.
func (e Event) Text() string {
	switch {
	case e.Kind == Transition && e.Label == "":
		return e.Transition.String()
	case e.Detail == "":
		return e.Label
	}
	return strings.TrimSpace(e.Label + " [" + e.Detail + "]")
}

// Columns returns the lifelines to draw: those of Lifelines, then any others
// that the events name, so that no event is left out of a picture.
func (c Chart) Columns() []string {
	var names []string
	add := func(name string) {
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, name := range c.Lifelines {
		add(name)
	}
	for _, e := range c.Events {
		add(e.From)
		add(e.To)
	}
	return names
}

// printable writes as Go escapes the characters that could control a terminal. Labels may hold text from the far end of a link.
func printable(s string) string {
	var b strings.Builder
	for _, r := range strings.ToValidUTF8(s, string(utf8.RuneError)) {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}

// cells returns the number of terminal columns that s takes.
func cells(s string) (n int) {
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

// wrap breaks s into one or more lines of at most limit columns: between words where it can, and within a word where it must.
func wrap(s string, limit int) []string {
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(printable(s)) {
		switch {
		case line == "":
		case cells(line)+1+cells(word) <= limit:
			line += " "
		default:
			lines = append(lines, line)
			line = ""
		}
		for _, r := range word {
			if cells(line+string(r)) > limit {
				lines = append(lines, line)
				line = ""
			}
			line += string(r)
		}
	}
	return append(lines, line)
}
