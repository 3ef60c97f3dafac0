package explain

import (
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"
)

var headings = [...]string{LAPD: "LAPD", PSS1: "PSS1", Facility: "Facility", ROSE: "ROSE", Tetrapol: "TETRAPOL"}

func (l Layer) heading() string {
	if l < ISIGC {
		return headings[l]
	}
	return l.protocol().String()
}

// String returns the report as text: a heading for each layer, with its elements or fields below it.
func (r Report) String() string {
	var text strings.Builder
	if origin := r.Origin.String(); origin != "" {
		text.WriteString(origin + "\n")
	}
	for _, s := range r.sections {
		heading := s.Layer.heading() + "  " + s.Title
		if len(s.summary) > 0 {
			heading += " (" + strings.Join(s.summary, ", ") + ")"
		}
		for line := range strings.Lines(heading + "\n" + s.table()) {
			text.WriteString(strings.TrimRight(line, " \n") + "\n")
		}
		if s.err != nil {
			fmt.Fprintf(&text, "  broken: %v\n", s.err)
		}
	}
	return text.String()
}

func (s section) table() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, item := range s.Items {
		fmt.Fprintf(table, "  %s\t%s\n", item.Name, item.Text)
	}
	if len(s.fields) > 0 {
		fmt.Fprint(table, "  offset  bits\tfield\tvalue\tmeaning\n")
	}
	for _, f := range s.fields {
		fmt.Fprintf(table, "  %6d  %4d\t%s\t", f.Offset, f.Bits, f.Name)
		if f.Bits > 24 { // opaque data, which would stretch the column
			fmt.Fprintf(table, "\t%s\n", hexValue(f))
		} else {
			fmt.Fprintf(table, "%v\t%s\n", f.Value, f.Meaning)
		}
	}
	_ = table.Flush() // a strings.Builder does not fail
	return text.String()
}

func (o Origin) String() string {
	var parts []string
	if o.Frame > 0 {
		parts = append(parts, "frame "+strconv.Itoa(o.Frame))
	}
	if o.Line > 0 {
		parts = append(parts, "line "+strconv.Itoa(o.Line))
	}
	if o.Millis != nil {
		parts = append(parts, fmt.Sprintf("%.3f ms", *o.Millis))
	}
	if o.Link != "" {
		parts = append(parts, strconv.Quote(o.Link))
	}
	if o.Direction != "" {
		parts = append(parts, o.Direction)
	}
	if o.Snapped > 0 {
		parts = append(parts, fmt.Sprintf("last %d octets not captured", o.Snapped))
	}
	return strings.Join(parts, ", ")
}
