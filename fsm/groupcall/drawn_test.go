package groupcall

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/modeltest"
	"github.com/openisi/isi/fsm/msc"
)

var update = flag.Bool("update", false, "rewrite the generated part of docs/assurance/annex-a.md")

// finding is one way in which annex A fails, with the shortest run that shows it.
type finding struct {
	check.Violation
	dropped fsm.Transition
}

// The page on annex A lists what the checker finds in it, and our row for each.
func TestAnnexAPageIsCurrent(t *testing.T) {
	modeltest.SkipUnderRace(t)
	drops, hangs := map[string]finding{}, map[string]finding{}
	for _, sc := range annexSpecs() {
		result := sc.build(standard.asDrawn()).Run(t.Context(), check.Options{KeepGoing: true})
		require.Empty(t, result.Limits, sc.name)
		for _, v := range result.Violations {
			// A run with a second dropped signal shows no new fault.
			dropped := droppedIn(v.Chart)
			if len(dropped) != 1 || !isAnnexSignal(dropped[0].Input) {
				continue
			}
			key, into := cell(dropped[0]), hangs
			if v.Kind == check.NoAnswer {
				into = drops
			}
			if old, seen := into[key]; !seen || v.Steps < old.Steps {
				into[key] = finding{v, dropped[0]}
			}
		}
	}
	require.NotEmpty(t, hangs)

	var b strings.Builder
	b.WriteString("| Dropped input | Shortest run | Hangs with | The rows that close it |\n|---|---|---|---|\n")
	for _, key := range slices.Sorted(maps.Keys(drops)) {
		f, hang := drops[key], "-"
		if h, found := hangs[key]; found {
			f, hang = h, strings.ReplaceAll(h.What, "with no machine", "gone")
		}
		fmt.Fprintf(&b, "| %s | %s | %s | %s |\n", key, runOf(f.Chart), hang, closingRows(t, f.dropped))
	}
	b.WriteString("\n## Paths that are changed or left out\n\n| Path | Figure | Why |\n|---|---|---|\n")
	for _, d := range standard.Descriptions() {
		for _, r := range d.Rows {
			if r.Amended != "" {
				fmt.Fprintf(&b, "| %s | %s | changed, %s |\n", r, r.Source, r.Amended)
			}
		}
	}
	for _, o := range Omitted() {
		fmt.Fprintf(&b, "| %s: %s, %s | %s | left out: %s |\n", o.Machine, o.State, o.Input, o.Source, o.Reason)
	}

	const path, marker = "../../docs/assurance/annex-a.md", "<!-- go test ./fsm/groupcall -run AnnexAPage -update writes what follows. -->\n\n"
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	head, generated, found := strings.Cut(string(page), marker)
	require.True(t, found)
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(head+marker+b.String()), 0o644))
		return
	}
	assert.Equal(t, b.String(), generated, "the page is stale: run this test with -update")
}

func cell(t fsm.Transition) string { return fmt.Sprintf("%s: %s, %s", t.Machine, t.State, t.Input) }

func droppedIn(c msc.Chart) (dropped []fsm.Transition) {
	for i, e := range c.Events {
		// A session whose last PDU is dropped is reported as lost in the same move.
		sameMove := i > 0 && slices.ContainsFunc(c.Events[max(i-2, 0):i], func(e msc.Event) bool {
			return e.Kind == msc.Transition && e.Transition.IsError()
		})
		if e.Kind == msc.Transition && e.Transition.IsError() && (e.Transition.Input != SessionLost || !sameMove) {
			dropped = append(dropped, e.Transition)
		}
	}
	return dropped
}

// isAnnexSignal excludes the signals that this engine adds: dropping one is not a fault of the annex.
func isAnnexSignal(s *fsm.Signal) bool { return s != superseded && s != floorDue }

// closingRows describes our rows for a cell in which the annex drops a signal.
func closingRows(t *testing.T, dropped fsm.Transition) string {
	if cell(dropped) == "fe3: ACTIVE, ISI-CONNECT" {
		return "fe2: ACTIVE, ISI-SETUP ACKNOWLEDGE [SwMI connected]: ignore, so that no second ISI-CONNECT is sent"
	}
	var effects []string
	for _, d := range standard.Descriptions() {
		for _, r := range d.Rows {
			if r.Machine == dropped.Machine && r.State == dropped.State && r.Input == dropped.Input &&
				r.Answer != fsm.Unexpected && (r.Added != "" || r.Fallback) {
				effects = append(effects, effectOf(r))
			}
		}
	}
	require.NotEmpty(t, effects, cell(dropped))
	return strings.Join(effects, "<br>")
}

func effectOf(r *fsm.Row) string {
	when := ""
	if len(r.Conditions) > 0 {
		when = "if " + r.Condition() + ": "
	}
	if r.Answer == fsm.Ignore {
		return when + "ignore; " + r.Reason
	}
	var outputs []string
	for _, s := range r.Outputs() {
		outputs = append(outputs, s.String())
	}
	return fmt.Sprintf("%s%s → %s", when, cmp.Or(strings.Join(outputs, ", "), "no output"), r.Next)
}

// runOf writes the PDUs and faults of a counterexample on one line.
func runOf(c msc.Chart) string {
	var words []string
	for _, e := range c.Events {
		label := strings.TrimPrefix(e.Label, "ISI-")
		if e.Label == release.String() && strings.HasPrefix(e.Detail, "delay") {
			label += " (delay)"
		}
		switch {
		case e.Kind == msc.Message && label != linkLost.String() && label != SessionLost.String():
			words = append(words, e.From+"→"+e.To+" "+label)
		case e.Kind == msc.Link:
			words = append(words, label)
		case e.Kind == msc.Timeout, e.Kind == msc.Action && (e.Label == DisconnectReq.String() || e.Label == OrigSetupReq.String()):
			words = append(words, e.From+": "+label)
		}
	}
	return strings.Join(words, ", ")
}
