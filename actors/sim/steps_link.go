package sim

import (
	"fmt"

	y "github.com/openisi/isi/actors/internal/yamlfile"
)

// The steps that happen to links.

func init() {
	defineOnLines("cut", "Break the line, with an alarm at both ends", func(*form) func(*line) { return (*line).Cut })
	defineOnLines("mend", "Repair the line", func(*form) func(*line) { return (*line).Mend })
	defineOnLines("degrade", "Change the loss. At `100%` the line is dead, with no alarm", func(f *form) func(*line) {
		var loss float64
		f.must("loss", y.Fraction(&loss))
		return func(l *line) { l.SetLoss(loss) }
	})

	verbs["garble"] = verb{"Give the next ISI PDU that goes this way a type that does not exist", func(f *form) func(*run) error {
		f.keys = append(f.keys, y.Must("from", f.scenario.swmi(&f.between[0])), y.Must("to", f.scenario.swmi(&f.between[1])))
		f.step.entry.words = []string{"the next PDU"}
		f.needsLink(new(int))
		return func(r *run) error {
			r.toGarble[f.between]++
			return nil
		}
	}}
}

// defineOnLines adds a verb for the lines between two SwMIs: all of them, or the one that the step names.
func defineOnLines(name, summary string, declare func(*form) func(*line)) {
	verbs[name] = verb{summary, func(f *form) func(*run) error {
		var only int
		f.keys = append(f.keys, y.Must("between", f.scenario.pair(&f.between)))
		f.may("link", y.Int(&only, 1, maxLinksPerPair))
		f.needsLink(&only)
		act := declare(f)
		return func(r *run) error {
			for i, l := range r.linesOf(f.between) {
				if only == 0 || only == i+1 {
					act(l)
				}
			}
			return nil
		}
	}}
}

func (f *form) needsLink(number *int) {
	f.checks = append(f.checks, func() error {
		if n := max(*number, 1); f.scenario.linksOf(f.between) < n {
			return fmt.Errorf("there is no link %d between %s and %s", n, f.between[0].name, f.between[1].name)
		}
		return nil
	})
}
