package dissector

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
)

// writer turns descriptions into calls of the reader in runtime.lua.
type writer struct {
	strings.Builder
	depth    int
	meanings map[string]map[uint32]string
	fields   map[string]coder.Action
}

func (w *writer) line(format string, args ...any) {
	w.WriteString(strings.Repeat("  ", w.depth))
	fmt.Fprintf(w, format+"\n", args...)
}

func (w *writer) indent(body func()) {
	w.depth++
	body()
	w.depth--
}

func (w *writer) block(start, end string, body func()) {
	w.line("%s", start)
	w.indent(body)
	w.line("%s", end)
}

func (w *writer) anf(a *anf.Protocol, d coder.Description) {
	w.meanings = d.Meanings
	w.fields = map[string]coder.Action{}
	w.line("")
	w.block("register_anf {", "}", func() {
		title, filter := names(a)
		w.line("entity = %d, private = %t, title = %q, filter = %q,", a.Entity(), a.Private(), title, filter)
		if pdus := a.Names(); len(pdus) == 1 {
			w.line("pdu = %q,", pdus[0])
		}
		if d.LastMBitOptional {
			w.line("last_m_bit_optional = true,")
		}
		w.block("layout = function(r)", "end,", func() {
			w.line("local v")
			w.steps(d.Steps)
		})
		w.block("fields = {", "},", func() {
			for _, name := range slices.Sorted(maps.Keys(w.fields)) {
				w.declare(name)
			}
		})
	})
}

func (w *writer) declare(name string) {
	switch meanings := w.meanings[name]; {
	case w.fields[name] == coder.ReadOpaque || w.fields[name] == coder.ReadRemainder || w.fields[name] == coder.ReadSized:
		w.line("{ %q, opaque = true },", name)
	case len(meanings) == 0:
		w.line("{ %q },", name)
	default:
		w.block(fmt.Sprintf("{ %q, meanings = {", name), "} },", func() {
			for _, value := range slices.Sorted(maps.Keys(meanings)) {
				w.line("[%d] = %q,", value, meanings[value])
			}
		})
	}
}

func (w *writer) steps(steps []coder.Step) {
	for _, s := range steps {
		w.step(s)
		w.cases(s)
	}
}

func (w *writer) step(s coder.Step) {
	body := func() { w.steps(s.Body) }
	keep := ""
	if s.Cases != nil {
		keep = "v = "
	}
	switch s.Action {
	case coder.ReadField, coder.ReadCount:
		w.fields[s.Name] = s.Action
		w.line("%sr:field(%q, %d)", keep, s.Name, s.Bits)
	case coder.ReadOpaque:
		w.fields[s.Name] = s.Action
		if s.Bits > 0 {
			w.line("r:opaque(%q, %d)", s.Name, s.Bits)
		} else {
			w.line("r:opaque(%q, r:left())", s.Name)
		}
	case coder.ReadRemainder:
		w.fields[s.Name] = s.Action
		w.line("r:opaque(%q, r:left() - r:padding())", s.Name)
	case coder.ReadSized:
		w.fields[s.Name] = s.Action
		w.line("r:opaque(%q, v)", s.Name)
	case coder.ReadOBit:
		w.line("r:o_bit()")
	case coder.ReadPBit:
		w.line("%sr:p_bit(%q)", keep, s.Name)
	case coder.TestLength:
		w.line("v = r:left() %% %d == 0 and 1 or 0", s.Bits)
	case coder.Refuse:
		w.line("fault(%q)", s.Name+": the value is reserved or not supported")
	case coder.Repeat:
		w.block("for _ = 1, v do", "end", body)
	case coder.UntilEnd:
		w.block("while r:left() > 0 do", "end", body)
	case coder.ReadType3s:
		w.block("r:type3s {", "}", body)
	case coder.KnownType3:
		w.block(fmt.Sprintf("[%d] = function() -- %s", s.ID, s.Name), "end,", body)
	case coder.UnknownType3:
		id, data := s.Body[0], s.Body[1]
		w.fields[id.Name], w.fields[data.Name] = id.Action, data.Action
		w.line("unknown = { id = %q, data = %q },", id.Name, data.Name)
	}
}

// cases writes an if statement whose else is the case with the most values.
func (w *writer) cases(s coder.Step) {
	if s.Cases == nil {
		return
	}
	other := 0
	for i, c := range s.Cases {
		if len(c.Values) > len(s.Cases[other].Values) {
			other = i
		}
	}
	keyword := "if"
	for i, c := range s.Cases {
		if i != other {
			w.line("%s %s then%s", keyword, condition(s, c), w.comment(s, c))
			w.indent(func() { w.steps(c.Steps) })
			keyword = "elseif"
		}
	}
	if c := s.Cases[other]; len(c.Steps) > 0 {
		w.line("else%s", w.comment(s, c))
		w.indent(func() { w.steps(c.Steps) })
	}
	w.line("end")
}

func condition(s coder.Step, c coder.Case) string {
	if s.Action == coder.ReadCount && c.Values[0] > 0 {
		return "v > 0"
	}
	var tests []string
	for _, value := range c.Values {
		tests = append(tests, fmt.Sprint("v == ", value))
	}
	return strings.Join(tests, " or ")
}

func (w *writer) comment(s coder.Step, c coder.Case) string {
	if words := w.meanings[s.Name][c.Values[0]]; s.Action == coder.ReadField && len(c.Values) == 1 && words != "" {
		return " -- " + words
	}
	return ""
}
