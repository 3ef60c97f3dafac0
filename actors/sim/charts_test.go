package sim

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/stretchr/testify/require"
)

type standardChart struct {
	Figure, Scenario string
	Sequence         []string
}

// difference is a run of arrows that a scenario has otherwise than its chart.
type difference struct {
	chart, ours []string
	why         string
}

const (
	noEarlyFacility = "TS 100 392-3-10 clause 4.3 forbids a FACILITY before the peer has answered"
	nextFigure      = "figure B.2 follows in the same instant"
	answerInSession = `in a scenario "new session" marks the PDU that opens one, and this answer goes in the session that the set-up opened`
)

var differences = map[string][]difference{
	"B.1-B.5": {{
		[]string{
			"C -> P: ISI-SETUP ACKNOWLEDGE", "C -> P: ISI-SS-INFORMATION (request)", "P -> C: ISI-CONNECT", "C -> P: ISI-CONNECT ACKNOWLEDGE",
		},
		[]string{
			"C -> P: ISI-SS-INFORMATION (request)", "C -> P: ISI-SETUP INITIATE", "P -> C: ISI-SETUP ACKNOWLEDGE", "C -> P: ISI-CONNECT (diverted)",
		},
		"the figure draws an individual call to the dispatcher, where clause 6.6.2 has a group call set-up",
	}, {
		[]string{"C -> O: ISI-SS-INFORMATION (isi-through connect)"},
		[]string{"C -> O: ISI-CONNECT"},
		"ISI-THROUGH CONNECT has no layout, and a second ISI-CONNECT stands in for it",
	}},
	"B.9-B.10": {{
		[]string{"C -> O: ISI-SS-INFORMATION (diverted)"},
		[]string{"C -> O: ISI-SS-INFORMATION (diverted)", "C -> O: ISI-SETUP INITIATE"},
		nextFigure,
	}, {
		[]string{"P -> C: ISI-SS-INFORMATION (diverted)"},
		[]string{"P -> C: ISI-SS-INFORMATION (diverted)", "C -> P: ISI-SETUP INITIATE"},
		nextFigure,
	}},
	"C.5": {{
		[]string{"C -> P: ISI-INFO (call connected, optional)", "P -> C: ISI-SETUP ACKNOWLEDGE"},
		[]string{"P -> C: ISI-SETUP ACKNOWLEDGE", "C -> P: ISI-INFO (call connected)"},
		noEarlyFacility,
	}},
	"C.11": {{
		[]string{"C -> O1: ISI-INFO (call connected, optional)", "O1 -> C: ISI-SETUP ACKNOWLEDGE"},
		[]string{"O1 -> C: ISI-SETUP ACKNOWLEDGE", "C -> O1: ISI-INFO (call connected)"},
		noEarlyFacility,
	}},
	"C.17": {{
		[]string{"C -> O: ISI-SETUP INITIATE (cg, new session)"},
		[]string{"C -> O: ISI-SETUP INITIATE (cg)"},
		answerInSession,
	}},
	"C.18": {{
		[]string{"C -> O2: ISI-SETUP INITIATE (cg1, amalgamated, new session)"},
		[]string{"C -> O2: ISI-SETUP INITIATE (cg1, amalgamated)"},
		answerInSession,
	}},
}

// chartWords gives our word for one of a chart's, or none for one that a scenario need not assert.
var chartWords = map[string]string{
	"optional":             "", // a dashed arrow: the scenario has it all the same
	"optional amalgamated": "amalgamated",
	"optional cg":          "cg",
	"optional owner":       "", // the policy's choice
	"new calling party":    "", // the figure does not say who; the scenario's expect does
	"old session":          "", // there is no other to release
	"resource granted":     "reserved",
	"ss-cad indicator":     "diverted",
	"no resources":         "delay",
	"call owner requested": "owner",
}

var arrowEnds = regexp.MustCompile(`^(\w+) -> (\w+):`)

func TestScenariosAssertTheStandardsCharts(t *testing.T) {
	raw, err := os.ReadFile("testdata/charts.yaml")
	require.NoError(t, err)
	var charts []standardChart
	require.NoError(t, yaml.Unmarshal(raw, &charts))
	require.Len(t, charts, 27+11)

	for _, chart := range charts {
		t.Run(chart.Figure, func(t *testing.T) {
			s := mustBuiltin(t, chart.Scenario)
			arrows, applied := 0, 0
			for _, q := range s.exact {
				want := slices.DeleteFunc(slices.Clone(chart.Sequence), func(arrow string) bool {
					ends := arrowEnds.FindStringSubmatch(arrow)
					return !q.carries(entry{kind: kindPDU, from: ends[1], to: ends[2]})
				})
				arrows += len(want)
				for _, d := range differences[chart.Figure] {
					if i := slices.Index(want, d.chart[0]); i >= 0 {
						require.Equal(t, d.chart, want[i:i+len(d.chart)], d.why)
						want = slices.Replace(want, i, i+len(d.chart), d.ours...)
						applied++
					}
				}
				ours := slices.Concat(q.pdus...)
				// These two send at one instant in two sessions; note 4 of C.17 allows either order.
				if chart.Figure != "C.17" && chart.Figure != "B.1-B.5" {
					require.Len(t, q.pdus, len(ours), "%s: the order is left open", q.place)
				}
				require.Len(t, ours, len(want), q.place)
				for i, arrow := range want {
					require.Equal(t, inOurWords(s, arrow), ours[i].String(), ours[i].place)
				}
				// Two charts of annex B break off, and refer to others for the rest.
				if chart.Figure != "B.6-B.8" && chart.Figure != "B.9-B.10" {
					require.Equal(t, forever, q.until, "%s: nothing may follow the chart", q.place)
				}
			}
			require.Len(t, chart.Sequence, arrows, "a link of the chart has no exact sequence")
			require.Len(t, differences[chart.Figure], applied, "a difference is listed that is none")
		})
	}
}

// inOurWords takes cg and cg1 for the user numbered 1001 who calls last, and cg2 for the one numbered 1002.
func inOurWords(s *Scenario, arrow string) string {
	callers := map[string]string{}
	for _, st := range s.steps {
		switch {
		case st.entry.name != "call":
		case strings.HasSuffix(st.entry.words[0], "-1002"):
			callers["cg2"] = st.entry.words[0]
		default:
			callers["cg"], callers["cg1"] = st.entry.words[0], st.entry.words[0]
		}
	}
	head, words := splitBrackets(arrow)
	for _, glossary := range []map[string]string{chartWords, callers} {
		for i, word := range words {
			if ours, listed := glossary[word]; listed {
				words[i] = ours
			}
		}
	}
	if words = present(words...); len(words) > 0 {
		return head + " (" + strings.Join(words, ", ") + ")"
	}
	return head
}
