package sdl

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/sdl/internal/draw"
)

// Table writes a machine in Markdown: a grid of next states, by input and state, and then the rows of each state in full.
func Table(w io.Writer, d *fsm.Description) error {
	var b strings.Builder
	fmt.Fprintf(&b, "# %s\n\n", markdown(d.Name))
	if d.Title != "" {
		fmt.Fprintf(&b, "%s\n\n", markdown(d.Title))
	}
	b.WriteString("A cell lists where the input may lead: `-` is the same state, and an empty cell cannot occur.\n\n")
	heads := []string{"Input"}
	for _, s := range d.States {
		heads = append(heads, markdown(string(s)))
	}
	tableHead(&b, heads...)
	for _, input := range d.Inputs {
		cells := []string{markdown(input.String())}
		for _, s := range d.States {
			var outcomes []string
			for _, r := range draw.Cell(d, s, input) {
				if !slices.Contains(outcomes, draw.Outcome(r)) {
					outcomes = append(outcomes, draw.Outcome(r))
				}
			}
			cells = append(cells, markdown(outcomes...))
		}
		tableRow(&b, cells...)
	}
	for _, s := range d.States {
		fmt.Fprintf(&b, "\n## %s\n\n", markdown(string(s)))
		tableHead(&b, "Input", "Condition", "Steps", "Next", "Source", "Note")
		for _, input := range d.Inputs {
			for i, r := range draw.Cell(d, s, input) {
				tableRow(&b, markdown(input.String()), markdown(draw.Condition(r, i)), markdown(draw.Steps(r)...),
					markdown(draw.Outcome(r)), markdown(r.Source), markdown(draw.Notes(r)...))
			}
		}
	}
	return write(w, b.String())
}

// Cells are not padded: a longer cell would change every line of its table.
func tableRow(b *strings.Builder, cells ...string) {
	fmt.Fprintf(b, "| %s |\n", strings.Join(cells, " | "))
}

func tableHead(b *strings.Builder, heads ...string) {
	tableRow(b, heads...)
	fmt.Fprintf(b, "|%s\n", strings.Repeat("---|", len(heads)))
}

func markdown(lines ...string) string {
	return joinEscaped(lines, "<br>", func(s string) string {
		var b strings.Builder
		runes := []rune(s)
		for i, r := range runes {
			if strings.ContainsRune("\\`*_[]<>|&~#$", r) && !withinWord(runes, i) {
				b.WriteByte('\\')
			}
			b.WriteRune(r)
		}
		return b.String()
	})
}
