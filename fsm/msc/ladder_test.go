package msc

import (
	"fmt"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/openisi/isi/fsm"
)

func ExampleChart_Ladder() {
	fmt.Print(Chart{
		Title:     "A call is set up",
		Lifelines: []string{"norway", "sweden", "finland"},
		Timed:     true,
		Events: []Event{
			{Kind: Action, From: "norway", Label: "Kari calls", Detail: "rescue"},
			{Kind: Message, From: "norway", To: "sweden", Label: "ISI-ORIGINATING SETUP"},
			{
				At: 12500 * time.Microsecond, Kind: Message, From: "sweden", To: "norway",
				Label: "ISI-SETUP INITIATE", Detail: "priority 3, clear, from 242-1-1001",
			},
			{At: 12500 * time.Microsecond, Kind: Lost, From: "sweden", To: "finland", Label: "ISI-SETUP INITIATE"},
			{At: time.Second, Kind: Link, From: "norway", To: "finland", Label: "link down"},
			{At: 5 * time.Second, Kind: Timeout, From: "sweden", Label: "T1"},
			{At: 5 * time.Second, Kind: Indication, From: "finland", Label: "released"},
		},
	}.Ladder())
	// Output:
	// A call is set up
	//
	//            norway                              sweden                              finland
	//            │                                   │                                   │
	//    0.0 ms  ● Kari calls [rescue]               │                                   │
	//            ├── ISI-ORIGINATING SETUP ─────────>│                                   │
	//   12.5 ms  │<─ ISI-SETUP INITIATE ─────────────┤                                   │
	//            │   [priority 3, clear, from        │                                   │
	//            │   242-1-1001]                     │                                   │
	//            │                                   ├── ISI-SETUP INITIATE ───────────× │
	// 1000.0 ms  ├┄┄ link down ┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄│
	// 5000.0 ms  │                                   ◷ T1                                │
	//            │                                   │                                   ○ released
}

func TestTransitionsShowOnlyWhenAskedFor(t *testing.T) {
	c := Chart{Lifelines: []string{"a"}, Events: []Event{
		{Kind: Transition, From: "a", Transition: fsm.Transition{Machine: "fe1", State: "IDLE", Input: fsm.PDU("PING")}},
	}}
	assert.NotContains(t, c.Ladder(), "PING")
	assert.Contains(t, c.LadderWithTransitions(), "! fe1: IDLE, PING: no answer")
}

func TestLifelineThatOnlyAnEventNamesIsDrawn(t *testing.T) {
	c := Chart{Lifelines: []string{"b"}, Events: []Event{{From: "a", To: "b"}, {Kind: Fault}}}
	assert.Equal(t, []string{"b", "a"}, c.Columns())
}

func TestControlCharactersAreEscaped(t *testing.T) {
	c := Chart{Title: "\a", Events: []Event{{Kind: Action, From: "a\r", Label: "\x1b[2J\u202e"}}}
	assert.Equal(t, "\\a\n\na\\r\n│\n● \\x1b[2J\\u202e\n", c.Ladder())
}

func TestLadderFitsThePageAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		names := []string{"", "a", "b", "c", "d"}[:rapid.IntRange(1, 5).Draw(t, "lifelines")]
		text := rapid.OneOf(rapid.String(), rapid.StringMatching(`[Q語 ]{0,200}`))
		e := Event{
			At:   time.Duration(rapid.Int64Range(0, int64(15*time.Minute)).Draw(t, "at")),
			Kind: Kind(rapid.IntRange(0, int(Fault)).Draw(t, "kind")),
			From: rapid.SampledFrom(names).Draw(t, "from"), To: rapid.SampledFrom(names).Draw(t, "to"),
			Label: "Q" + text.Draw(t, "label"), Detail: text.Draw(t, "detail"),
		}
		ladder := Chart{Lifelines: names, Timed: true, Events: []Event{e}}.LadderWithTransitions()
		assert.Equal(t, strings.Count(e.Text(), "Q"), strings.Count(ladder, "Q"))
		for line := range strings.SplitSeq(ladder, "\n") {
			assert.LessOrEqual(t, cells(line), pageWidth+1, line)
			assert.False(t, strings.ContainsFunc(line, unicode.IsControl), line)
		}
	})
}
