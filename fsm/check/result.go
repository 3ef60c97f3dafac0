package check

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/msc"
)

// Result is the outcome of a search.
type Result struct {
	Model       string
	States      int
	Transitions int
	Depth       int // the most moves that a state explored is from the start
	Elapsed     time.Duration

	// Complete says that every state within the bounds was explored and every
	// property decided. It is false after a limit, and after stopping at a violation.
	Complete   bool
	Bounds     []string    // what the model leaves out on purpose
	Limits     []Limit     // what the search had to leave out
	Properties []string    // the model's own, such as "always: one talker"
	Violations []Violation // shortest first
	Coverage   Coverage
}

// Violation is a property that fails, with a shortest run that shows it.
type Violation struct {
	Kind       Kind
	What       string         // the property's name, or where a built-in one fails
	Transition fsm.Transition // for NoAnswer
	Steps      int            // the moves in the run
	Chart      msc.Chart      // for Sometimes, which no run refutes, it has only the verdict
}

func (v Violation) String() string {
	switch v.Kind {
	case Always:
		return "not always: " + v.What
	case Sometimes:
		return "never: " + v.What
	case Eventually:
		return "not eventually: " + v.What
	case LeadsTo:
		return "not in every run: " + v.What
	}
	return v.Kind.String() + ": " + v.What
}

// Limit is a reason why a search is incomplete.
type Limit struct {
	Reason string
	Chart  msc.Chart // for an overflow, a shortest run to it; otherwise it has no events

	where *process
	trail trail
}

// Verdict sums up a result.
type Verdict uint8

// The verdicts.
const (
	Incomplete Verdict = iota // nothing failed in the part that was explored
	Violated
	Holds
)

func (v Verdict) String() string { return [...]string{"incomplete", "violated", "holds"}[v] }

// Verdict returns [Holds] only if the search was complete and found nothing.
func (r *Result) Verdict() Verdict {
	switch {
	case len(r.Violations) > 0:
		return Violated
	case r.Complete:
		return Holds
	}
	return Incomplete
}

// Err returns nil if the model holds, and otherwise the whole report.
func (r *Result) Err() error {
	if r.Verdict() == Holds {
		return nil
	}
	return errors.New(r.String())
}

// String returns the report: verdict, counts, bounds, and a ladder for each violation. It is the same in every run.
func (r *Result) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s (%s)\n", r.Model, r.Verdict(), Progress{r.States, r.Transitions, r.Depth})
	for _, bound := range r.Bounds {
		fmt.Fprintf(&b, "  bound     %s\n", bound)
	}
	if r.Verdict() == Holds {
		for _, p := range r.Properties {
			fmt.Fprintf(&b, "  holds     %s\n", p)
		}
	}
	for _, l := range r.Limits {
		fmt.Fprintf(&b, "  limit     %s\n", l.Reason)
	}
	for _, v := range r.Violations {
		fmt.Fprintf(&b, "  violated  %s\n", v)
	}
	for _, v := range r.Violations {
		if v.Kind != Sometimes {
			fmt.Fprintf(&b, "\n%s", v.Chart.Ladder())
		}
	}
	for _, l := range r.Limits {
		if len(l.Chart.Events) > 0 && len(r.Violations) == 0 {
			fmt.Fprintf(&b, "\n%s", l.Chart.Ladder())
		}
	}
	return b.String()
}

func (s *search) result() *Result {
	r := &Result{
		Model: s.model.name, States: s.progress.States, Transitions: s.progress.Transitions, Depth: s.progress.Depth,
		Complete: len(s.limits) == 0 && !s.cutShort,
		Bounds:   s.model.bounds(), Coverage: s.coverage,
	}
	for _, p := range s.model.properties {
		r.Properties = append(r.Properties, p.kind.String()+": "+p.name)
	}
	for _, l := range s.limits {
		limit := Limit{Reason: l.Reason}
		if l.where != nil {
			limit.Chart = s.draw(l.trail, l.Reason, l.where)
		}
		r.Limits = append(r.Limits, limit)
	}
	// A Sometimes goes last: it has no run, so it says least about what is wrong.
	rank := func(f finding) int {
		if f.kind == Sometimes {
			return maxNodes
		}
		return f.trail.length()
	}
	slices.SortStableFunc(s.findings, func(a, b finding) int { return cmp.Compare(rank(a), rank(b)) })
	if s.foundEnough() {
		s.findings = s.findings[:1]
	}
	for _, f := range s.findings {
		v := Violation{Kind: f.kind, What: f.what, Transition: f.transition, Steps: f.trail.length()}
		v.Chart = s.draw(f.trail, v.String(), f.where)
		r.Violations = append(r.Violations, v)
	}
	return r
}

// count writes a number of things, such as "8,832 states".
func count(n int, thing string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 {
		thing += "s"
	}
	return digits + " " + thing
}

func (p Progress) String() string {
	return fmt.Sprintf("%s, %s, depth %d", count(p.States, "state"), count(p.Transitions, "transition"), p.Depth)
}

// Coverage is the set of rows that fired in one search, or in several.
type Coverage struct {
	tables []*fsm.Description
	fired  map[*fsm.Row]bool
}

// Merge adds another search's rows and tables.
func (c *Coverage) Merge(other Coverage) {
	if c.fired == nil {
		c.fired = map[*fsm.Row]bool{}
	}
	maps.Copy(c.fired, other.fired)
	c.tables = slices.Concat(c.tables, other.tables)
}

// Fired reports whether a row fired.
func (c Coverage) Fired(row *fsm.Row) bool { return c.fired[row] }

// shouldFire reports whether a row is meant to fire in a correct system. A
// fallback need not, and a row that calls its input unexpected must not.
func shouldFire(row *fsm.Row) bool { return !row.Fallback && row.Answer != fsm.Unexpected }

// Unfired returns the rows that never fired: those of the given tables, or with none given, of the tables named by
// [Model.Covers]. It leaves out fallback rows, and those that call their input unexpected.
func (c Coverage) Unfired(tables ...*fsm.Description) (rows []*fsm.Row) {
	if len(tables) == 0 {
		tables = c.tables
	}
	listed := map[*fsm.Row]bool{}
	for _, table := range tables {
		for _, row := range table.Rows {
			if shouldFire(row) && !c.fired[row] && !listed[row] {
				rows = append(rows, row)
				listed[row] = true
			}
		}
	}
	return rows
}
