package sdl

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/sdl/internal/draw"
	"github.com/openisi/isi/sdl/internal/svg"
)

// DOT writes the overview of [States] for Graphviz.
func DOT(w io.Writer, d *fsm.Description) error {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph %s {\n", dotString(d.Name))
	fmt.Fprintf(&b, "\tgraph [label=%s, labelloc=t, fontname=Helvetica];\n", dotString(d.Title))
	b.WriteString("\tnode [shape=box, style=rounded, fontname=Helvetica];\n\tedge [fontname=Helvetica, fontsize=10];\n")
	b.WriteString("\tstart [shape=point, width=0.15];\n")
	edges := draw.Edges(d)
	if slices.ContainsFunc(edges, func(e draw.Edge) bool { return e.To == fsm.Stopped }) {
		b.WriteString("\tstop [shape=doublecircle];\n")
	}
	ids := identifiers(d.States)
	ids[fsm.Stopped] = "stop"
	for _, s := range d.States {
		fmt.Fprintf(&b, "\t%s [label=%s];\n", ids[s], dotString(string(s)))
	}
	fmt.Fprintf(&b, "\tstart -> %s;\n", ids[d.Initial])
	for _, e := range edges {
		style := ""
		if e.Added() {
			style = ", style=dashed"
		}
		fmt.Fprintf(&b, "\t%s -> %s [label=%s%s];\n", ids[e.From], ids[e.To], dotString(e.Inputs()...), style)
	}
	b.WriteString("}\n")
	return write(w, b.String())
}

// Graphviz reads entities even in a quoted string.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotString(lines ...string) string {
	return `"` + joinEscaped(lines, `\n`, dotEscaper.Replace) + `"`
}

// Mermaid writes the overview of [States] as a Mermaid state diagram.
func Mermaid(w io.Writer, d *fsm.Description) error {
	var b strings.Builder
	b.WriteString("stateDiagram-v2\n")
	ids := identifiers(d.States)
	ids[fsm.Stopped] = "[*]"
	for _, s := range d.States {
		fmt.Fprintf(&b, "    state \"%s\" as %s\n", mermaidText(string(s)), ids[s])
	}
	fmt.Fprintf(&b, "    [*] --> %s\n", ids[d.Initial])
	for _, e := range draw.Edges(d) {
		fmt.Fprintf(&b, "    %s --> %s: %s\n", ids[e.From], ids[e.To], mermaidText(e.Inputs()...))
	}
	return write(w, b.String())
}

// mermaidText writes as entity codes all that Mermaid might read as its own syntax, as HTML or as Markdown.
func mermaidText(lines ...string) string {
	return joinEscaped(lines, "<br>", func(s string) string {
		var b strings.Builder
		runes := []rune(s)
		for i, r := range runes {
			if isWordRune(r) || r == ' ' || i > 0 && r == '-' || withinWord(runes, i) {
				b.WriteRune(r)
			} else {
				fmt.Fprintf(&b, "#%d;", r)
			}
		}
		// A line with "direction LR" anywhere in it is taken for that statement.
		return strings.ReplaceAll(b.String(), "direction ", "direction#32;")
	})
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// withinWord reports whether the rune at i is an underscore that Markdown leaves alone, like that of ISI-Setup_req.
func withinWord(runes []rune, i int) bool {
	return runes[i] == '_' && i > 0 && i+1 < len(runes) && isWordRune(runes[i-1]) && isWordRune(runes[i+1])
}

func joinEscaped(lines []string, separator string, escape func(string) string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = escape(svg.Printable(line))
	}
	return strings.Join(escaped, separator)
}

// identifiers gives each state a name that is no keyword of DOT or Mermaid. It
// is made from the state's own, so that a new state renames no other.
func identifiers(states []fsm.State) map[fsm.State]string {
	ids, taken := map[fsm.State]string{}, map[string]bool{}
	for _, s := range states {
		id := "s_" + strings.Map(func(r rune) rune {
			if r <= unicode.MaxASCII && isWordRune(r) {
				return r
			}
			return '_'
		}, string(s))
		for taken[id] {
			id += "_"
		}
		ids[s], taken[id] = id, true
	}
	return ids
}
