package sim

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	y "github.com/openisi/isi/actors/internal/yamlfile"
)

// expectations is what must happen in a scenario.
type expectations struct {
	expect, never []pattern
	exact         []sequence

	heard, protocolErrors, panics map[*swmi]count
}

// sequence is all the PDUs between two SwMIs, for a time.
type sequence struct {
	place       string
	between     pair
	from, until time.Duration
	pdus        [][]pattern // those of one item may come in any order
}

// maxUnordered bounds the search for an order.
const maxUnordered = 4

type count struct {
	place string
	n     int
}

func (s *Scenario) expectationKeys() []y.Key {
	return []y.Key{
		y.May("expect", y.Slice(&s.expect, maxItems, s.pattern)),
		y.May("never", y.Slice(&s.never, maxItems, s.pattern)),
		y.May("exact", y.Slice(&s.exact, maxItems, s.sequence)),
		y.May("heard", s.counts(&s.heard)),
		y.May("protocol_errors", s.counts(&s.protocolErrors)),
		y.May("panics", s.counts(&s.panics)),
	}
}

func (s *Scenario) sequence(q *sequence) y.Reader {
	onLink := func(p *pattern) y.Reader {
		return s.pattern(p).Then(func(v y.Value) error {
			if !q.carries(p.entry) {
				return v.Errorf("this is not a PDU between %s and %s", q.between[0].name, q.between[1].name)
			}
			return nil
		})
	}
	anyOrder := func(item *[]pattern) y.Reader {
		return y.Slice(item, maxUnordered, onLink).OrMapping(y.Convert(item, onLink, func(p pattern) []pattern { return []pattern{p} }))
	}
	return func(v y.Value) error {
		q.place = v.Place()
		q.until = forever
		return v.Fields("an exact sequence",
			y.Must("between", s.pair(&q.between)),
			y.May("from", moment(&q.from)),
			y.May("until", func(v y.Value) error { return y.Duration(&q.until, q.from, maxTime)(v) }),
			y.Must("pdus", y.Slice(&q.pdus, maxItems, anyOrder)))
	}
}

func (q sequence) carries(e entry) bool {
	a, b := q.between[0].name, q.between[1].name
	return e.kind == kindPDU && (e.from == a && e.to == b || e.from == b && e.to == a)
}

func (s *Scenario) counts(to *map[*swmi]count) y.Reader {
	*to = map[*swmi]count{}
	return y.Entries(maxSwMIs, func(v y.Value) error {
		var m *swmi
		if err := s.swmi(&m)(v.Name()); err != nil {
			return err
		}
		if _, taken := (*to)[m]; taken {
			return v.Errorf("%s is named twice", m.name)
		}
		c := count{place: v.Place()}
		err := y.Int(&c.n, 0, math.MaxInt32)(v)
		(*to)[m] = c
		return err
	})
}

// judge returns the expectations on the trace that it does not meet.
func (x *expectations) judge(trace []entry) (failures []string) {
	trace = filter(trace, func(e entry) bool { return e.kind == kindPDU || e.kind == kindEvent })
	failures = append(failures, inOrder(x.expect, trace))
	for _, p := range x.never {
		if found := filter(trace, p.matches); len(found) > 0 {
			failures = append(failures, fmt.Sprintf("%s: this should never happen: %s\n  but there came:%s", p.place, p, listing(found)))
		}
		failures = append(failures, p.misspelling(trace))
	}
	for _, q := range x.exact {
		failures = append(failures, q.judge(trace))
	}
	return present(failures...)
}

// inOrder describes the first pattern that does not follow those before it, if there is one.
func inOrder(patterns []pattern, trace []entry) string {
	rest := trace
	for n, p := range patterns {
		if i := slices.IndexFunc(rest, p.matches); i >= 0 {
			rest = rest[i+1:]
			continue
		}
		text := fmt.Sprintf("%s: expected %s", p.place, p)
		past := trace[:len(trace)-len(rest)]
		if n > 0 {
			text += "\n  after:" + listing(past[len(past)-1:])
		}
		text += "\n  instead came:" + listing(filter(rest, p.concerns))
		if early := filter(past, p.matches); len(early) > 0 {
			text += "\n  it did come earlier:" + listing(early[len(early)-1:])
		}
		return text
	}
	return ""
}

func (q sequence) judge(trace []entry) string {
	came := filter(trace, func(e entry) bool { return q.carries(e) && e.at >= q.from && e.at < q.until })
	place := q.place
	wanted := ""
	i := 0
	for _, item := range q.pdus {
		if !startsWith(came[i:], item) {
			place = item[0].place
			wanted = strings.Join(y.Names(item, pattern.String), " and ")
			break
		}
		i += len(item)
	}
	if wanted == "" && i == len(came) {
		return ""
	}
	text := fmt.Sprintf("%s: between %s and %s, expected %s", place, q.between[0].name, q.between[1].name, cmp.Or(wanted, "no more PDUs"))
	if i > 0 {
		text += "\n  after:" + listing(came[i-1:i])
	}
	return text + "\n  instead came:" + listing(came[i:])
}

// startsWith reports whether the first entries match the patterns, in some order.
func startsWith(entries []entry, patterns []pattern) bool {
	for i, p := range patterns {
		if len(entries) > 0 && p.matches(entries[0]) && startsWith(entries[1:], slices.Concat(patterns[:i], patterns[i+1:])) {
			return true
		}
	}
	return len(patterns) == 0
}

func filter(trace []entry, keep func(entry) bool) (kept []entry) {
	for _, e := range trace {
		if keep(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

// listing returns the first of the entries, each on a new line.
func listing(entries []entry) string {
	const shown = 8
	if len(entries) == 0 {
		return " nothing"
	}
	var b strings.Builder
	for _, e := range entries[:min(len(entries), shown)] {
		fmt.Fprintf(&b, "\n  %10.1f ms  %s", milliseconds(e.at), e)
	}
	if len(entries) > shown {
		fmt.Fprintf(&b, "\n  %15s and %d more", "", len(entries)-shown)
	}
	return b.String()
}

// judgeCounts compares what a SwMI counted with what the scenario says. It expects no faults by default.
func (n *node) judgeCounts() (failures []string) {
	s := n.run.scenario
	status := n.run.processes[n.swmi].faults()
	compare := func(what string, got int, want count) {
		if got != want.n {
			place := when(want.place != "", want.place+": ")
			failures = append(failures, fmt.Sprintf("%s%s at %s: expected %d, found %d", place, what, n.name, want.n, got))
		}
	}
	if want, stated := s.heard[n.swmi]; stated {
		compare("frames heard", n.heard, want)
	}
	compare("protocol errors", status.ProtocolErrors, s.protocolErrors[n.swmi])
	compare("panics", status.Panics, s.panics[n.swmi])
	if len(failures) > 0 && status.ProtocolErrors+status.Panics > 0 {
		logged := filter(n.run.trace, func(e entry) bool { return e.kind == kindFault && e.from == n.name })
		failures[len(failures)-1] += "\n  it logged:" + listing(logged)
	}
	return failures
}
