package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/msc"
	"github.com/openisi/isi/sdl"
)

// checker is one use of "isi check".
type checker struct {
	options        check.Options
	asJSON         bool
	unfired        bool
	list           bool
	chartFile      string
	stdout, stderr io.Writer
}

func checkCommand(models []check.Entry) *cobra.Command {
	var c checker
	cmd := &cobra.Command{
		Use:   "check [MODEL...]",
		Short: "Model-check the state tables",
		Long: `Explore every order in which the inputs of the state tables can arrive.
With no name, check all the quick models.

A violation is printed with a shortest run that shows it. The exit status is 1
after a violation, and after a search that is incomplete.`,
		Example:   "  isi check\n  isi check --list\n  isi check two-phase-8 --json",
		ValidArgs: namesOf(models, modelName),
		RunE: func(cmd *cobra.Command, names []string) error {
			c.stdout, c.stderr = cmd.OutOrStdout(), cmd.ErrOrStderr()
			if c.options.MaxStates < 1 {
				return fmt.Errorf("--max-states is %d, and must be at least 1", c.options.MaxStates)
			}
			if c.list && len(names) == 0 {
				return c.printList(models)
			}
			chosen, err := chooseModels(models, names)
			if err != nil {
				return err
			}
			if c.list {
				return c.printList(chosen)
			}
			return c.run(cmd.Context(), chosen)
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&c.asJSON, "json", false, "print an object per model")
	flags.BoolVar(&c.unfired, "unfired", false, "list the rows that never fired, however many they are")
	flags.BoolVar(&c.list, "list", false, "list the models, and check none")
	flags.StringVar(&c.chartFile, "chart", "", "draw the first counterexample in `FILE.svg`")
	flags.IntVar(&c.options.MaxStates, "max-states", check.DefaultMaxStates, "give a model up as incomplete after `N` states")
	flags.BoolVar(&c.options.KeepGoing, "keep-going", false, "report every distinct violation of a model, not just the first")
	return cmd
}

func modelName(e check.Entry) string { return e.Name }

func chooseModels(models []check.Entry, names []string) (chosen []check.Entry, err error) {
	if len(names) == 0 {
		return slices.DeleteFunc(slices.Clone(models), func(e check.Entry) bool { return e.Depth != check.Quick }), nil
	}
	known := namesOf(models, modelName)
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return nil, fmt.Errorf("unknown model %q; did you mean %q? \"isi check --list\" shows them all", name, nearest(known, name))
		}
		chosen = append(chosen, models[i])
	}
	return chosen, nil
}

func (c *checker) printList(models []check.Entry) error {
	if c.asJSON {
		for _, e := range models {
			if err := c.printJSON(map[string]string{"model": e.Name, "depth": e.Depth.String(), "description": e.Description}); err != nil {
				return err
			}
		}
		return nil
	}
	w := tabwriter.NewWriter(c.stdout, 0, 0, 2, ' ', 0)
	for _, e := range models {
		fmt.Fprintf(w, "%s\t%s\t%s\n", e.Name, e.Depth, e.Description)
	}
	return w.Flush()
}

func (c *checker) run(ctx context.Context, models []check.Entry) error {
	var (
		coverage check.Coverage
		charts   []msc.Chart
		verdicts = map[check.Verdict]int{}
		complete = true
	)
	for i, e := range models {
		if i > 0 && ctx.Err() != nil {
			verdicts[check.Incomplete] += len(models) - i
			complete = false
			break
		}
		r := c.search(ctx, e)
		verdicts[r.Verdict()]++
		complete = complete && r.Complete
		coverage.Merge(r.Coverage)
		charts = append(charts, counterexamples(r)...)
		if !c.asJSON {
			fmt.Fprintln(c.stdout, r)
		} else if err := c.printJSON(newCheckReport(r, coverage)); err != nil {
			return err
		}
	}
	if !c.asJSON {
		c.printUnfired(coverage, complete)
		fmt.Fprintf(c.stdout, "Models: %d hold, %d violated, %d incomplete.\n",
			verdicts[check.Holds], verdicts[check.Violated], verdicts[check.Incomplete])
	}
	if err := c.drawFirst(charts); err != nil {
		return err
	}
	if verdicts[check.Holds] < len(models) {
		return errFailed
	}
	return nil
}

// search runs a model behind a progress line. On a terminal the line is
// rewritten in place; a log gets a new one now and then.
func (c *checker) search(ctx context.Context, e check.Entry) *check.Result {
	const erase = "\r\x1b[K"
	format, interval := "%s: %s\n", 5*time.Second
	if f, ok := c.stderr.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			format, interval = erase+"%s: %s", 100*time.Millisecond
			defer fmt.Fprint(c.stderr, erase)
		}
	}
	fmt.Fprintf(c.stderr, format, e.Name, "checking")
	options := c.options
	shown := time.Now()
	options.Progress = func(p check.Progress) {
		if time.Since(shown) >= interval {
			fmt.Fprintf(c.stderr, format, e.Name, p)
			shown = time.Now()
		}
	}
	r := e.Build().Run(ctx, options)
	r.Model = e.Name
	return r
}

func (c *checker) printUnfired(coverage check.Coverage, complete bool) {
	rows := coverage.Unfired()
	if len(rows) == 0 {
		return
	}
	where := "in any of these models"
	if !complete {
		where = "in the part that was explored"
	}
	fmt.Fprintf(c.stdout, "Rows that never fired %s: %d\n", where, len(rows))
	const few = 12 // a longer list would hide the verdict
	if len(rows) > few && !c.unfired {
		rows = nil
		fmt.Fprintln(c.stdout, "  --unfired lists them")
	}
	for _, row := range rows {
		fmt.Fprintf(c.stdout, "  %s\n", row)
	}
	fmt.Fprintln(c.stdout)
}

func counterexamples(r *check.Result) (charts []msc.Chart) {
	for _, v := range r.Violations {
		if v.Kind != check.Sometimes {
			charts = append(charts, v.Chart)
		}
	}
	for _, l := range r.Limits {
		if len(l.Chart.Events) > 0 {
			charts = append(charts, l.Chart)
		}
	}
	return charts
}

func (c *checker) drawFirst(charts []msc.Chart) error {
	if c.chartFile == "" {
		return nil
	}
	if len(charts) == 0 {
		fmt.Fprintf(c.stderr, "there is no counterexample, so %s was not written\n", c.chartFile)
		return nil
	}
	var svg bytes.Buffer
	if err := sdl.Chart(&svg, charts[0]); err != nil {
		return err
	}
	return os.WriteFile(c.chartFile, svg.Bytes(), 0o666)
}

func (c *checker) printJSON(value any) error {
	encoder := json.NewEncoder(c.stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// checkReport is a result in JSON. Its lists are never null.
type checkReport struct {
	Model       string            `json:"model"`
	Verdict     string            `json:"verdict"`
	States      int               `json:"states"`
	Transitions int               `json:"transitions"`
	Depth       int               `json:"depth"`
	ElapsedMS   int64             `json:"elapsed_ms"`
	Complete    bool              `json:"complete"`
	Bounds      []string          `json:"bounds"`
	Limits      []string          `json:"limits"`
	Properties  []string          `json:"properties"`
	Violations  []violationReport `json:"violations"`
	Unfired     []string          `json:"unfired"` // in this model and all before it
}

type violationReport struct {
	Kind   string `json:"kind"`
	What   string `json:"what"`
	Steps  int    `json:"steps"`
	Ladder string `json:"ladder"`
}

func newCheckReport(r *check.Result, soFar check.Coverage) checkReport {
	report := checkReport{
		Model: r.Model, Verdict: r.Verdict().String(),
		States: r.States, Transitions: r.Transitions, Depth: r.Depth, ElapsedMS: r.Elapsed.Milliseconds(), Complete: r.Complete,
		Bounds: append([]string{}, r.Bounds...), Properties: append([]string{}, r.Properties...),
		Limits:     namesOf(r.Limits, func(l check.Limit) string { return l.Reason }),
		Violations: []violationReport{}, Unfired: namesOf(soFar.Unfired(), (*fsm.Row).String),
	}
	for _, v := range r.Violations {
		report.Violations = append(report.Violations, violationReport{v.Kind.String(), v.What, v.Steps, v.Chart.Ladder()})
	}
	return report
}
