package draw

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/sdl/internal/specimen"
	"github.com/openisi/isi/sdl/internal/svg"
)

const pageWidth = 2*firstX + (maxColumns-1)*columnPitch

func TestTheLayoutCheckFindsEachKindOfFault(t *testing.T) {
	text := svg.Plain.Wrap("ISI-SETUP INITIATE", 200)
	symbol := box(svg.Pt(100, 10), symbolWidth, text, "")
	for want, elements := range map[string][]svg.Element{
		"leaves its symbol": {box(svg.Pt(100, 10), 50, text, "")},
		"overlaps":          {symbol, svg.Label{At: svg.Pt(50, 30), Text: text}},
		"crosses":           {symbol, line(svg.Pt(100, 0), svg.Pt(100, 50))},
		"off the page":      {svg.Label{At: svg.Pt(150, 0), Text: text}},
	} {
		assert.Contains(t, strings.Join(faults(svg.Picture{W: 200, H: 200, Group: svg.Group{Elements: elements}}), "\n"), want)
	}
}

func engineTables() []*fsm.Description {
	return append(groupcall.Standard().Descriptions(), datalink.Table.Description(), datalink.Supervisor.Description(),
		session.Table.Description(), timeslot.Table.Description())
}

func TestTablesAreLegibleAndWhole(t *testing.T) {
	for _, d := range append(engineTables(), specimen.Caller().Description(), specimen.Marked()) {
		assert.Empty(t, faults(Overview(d, false)), d.Name)
		assert.Empty(t, faults(Process(d)), d.Name)
		for _, state := range d.States {
			sheet := Sheet(d, state)
			assert.LessOrEqual(t, sheet.W, pageWidth)
			drawn := drawnRows(sheet)
			for _, r := range d.Rows {
				assert.Equal(t, r.State == state, drawn[RowKey(r)], "%s on the sheet of %s", r, state)
			}
		}
	}
}

func drawnRows(p svg.Picture) map[string]bool {
	drawn := map[string]bool{}
	walk(p.Group, func(e svg.Element) {
		if g, ok := e.(svg.Group); ok && g.Class == "row" {
			for _, key := range g.Keys {
				drawn[key] = true
			}
		}
	})
	return drawn
}

func TestRandomSheetsAreLegibleAndWhole(t *testing.T) {
	for seed := range 40 {
		d := newGenerator(seed)
		table := d.table(1, 5+d.IntN(21), 1+d.IntN(50), d.questions())
		sheet := Sheet(table, table.Initial)
		require.Empty(t, faults(sheet), "seed %d", seed)
		require.LessOrEqual(t, sheet.W, pageWidth, "seed %d", seed)
		drawn := drawnRows(sheet)
		for _, input := range table.Inputs {
			for _, r := range decisionTree(table, Cell(table, table.Initial, input)).rows() {
				require.True(t, drawn[RowKey(r)], "seed %d: %s is missing", seed, r)
			}
		}
	}
}

func TestRandomOverviewsAreLegible(t *testing.T) {
	for seed := range 60 {
		d := newGenerator(seed)
		require.Empty(t, faults(Overview(d.table(1+d.IntN(12), 25, d.IntN(20), d.questions()), false)), "seed %d", seed)
	}
}

func TestRandomChartsAreLegible(t *testing.T) {
	for seed := range 60 {
		s := NewSequence(newGenerator(seed).chart())
		heads, events := s.Parts(true)
		require.Empty(t, slices.Concat(faults(s.Picture()), faults(heads), faults(events)), "seed %d", seed)
	}
}

func TestDecisionsLeadToTheFirstRowThatMatches(t *testing.T) {
	for seed := range 100 {
		d := newGenerator(seed)
		questions := d.questions()
		table := d.table(1, 1, 1+d.IntN(10), questions)
		root := decisionTree(table, table.Rows)
		for range 50 {
			answers := map[string]string{}
			for _, q := range questions {
				answers[q[0].Question] = pick(d, q...).Answer
			}
			require.Same(t, firstMatch(table.Rows, answers), follow(root, answers), "seed %d", seed)
		}
	}
}

func firstMatch(rows []*fsm.Row, answers map[string]string) *fsm.Row {
	for _, r := range rows {
		if !slices.ContainsFunc(r.Conditions, func(o fsm.Outcome) bool { return answers[o.Question] != o.Answer }) {
			return r
		}
	}
	return nil
}

func follow(n *node, answers map[string]string) *fsm.Row {
	for _, b := range n.branches {
		if b.answer == answers[n.question] || b.answer == elseAnswer {
			return follow(b.to, answers)
		}
	}
	return n.row
}

func TestLongRowUnderSeveralBranchesIsDrawnOnce(t *testing.T) {
	in := fsm.PDU("IN")
	task := fsm.Step{Text: "task"}
	both := []fsm.Outcome{{Question: "a", Answer: fsm.Yes}, {Question: "b", Answer: fsm.Yes}}
	d := &fsm.Description{States: []fsm.State{"S"}, Rows: []*fsm.Row{
		{State: "S", Input: in, Conditions: both, Next: "T"},
		{State: "S", Input: in, Steps: []fsm.Step{task, task, task}, Next: "S"},
	}}
	assert.Equal(t, []string{"S", "IN", "a?", "b?", "T", "1", "1", "1", "task", "task", "task", "-"}, symbolWords(Sheet(d, "S")))
}

func TestInputsAnsweredAlikeShareASymbol(t *testing.T) {
	d := &fsm.Description{States: []fsm.State{"S"}}
	for _, in := range []*fsm.Signal{fsm.PDU("A"), fsm.Primitive("b"), fsm.PDU("C")} {
		d.Rows = append(d.Rows, &fsm.Row{State: "S", Input: in, Next: "T"})
	}
	assert.Equal(t, []string{"S", "A, C", "T", "b", "T"}, symbolWords(Sheet(d, "S")))
}

func symbolWords(p svg.Picture) (all []string) {
	walk(p.Group, func(e svg.Element) {
		if s, ok := e.(svg.Symbol); ok {
			all = append(all, words(s))
		}
	})
	return all
}

func TestClauseA2PrimitivesOnTheLeftAndPDUsOnTheRight(t *testing.T) {
	tips := map[string]int{} // the x of a notch or tip, from the middle of its symbol
	walk(Process(specimen.Caller().Description()).Group, func(e svg.Element) {
		if s, ok := e.(svg.Symbol); ok && len(s.Outline) == 5 && !strings.Contains(string(s.Class), "memo") {
			tips[words(s)] = s.Outline[2].X
		}
	})
	const edge = symbolWidth / 2
	assert.Equal(t, point-edge, tips["Dial_req"])
	assert.Equal(t, -edge, tips["Connect_ind"])
	assert.Equal(t, edge-point, tips["CONNECT"])
	assert.Equal(t, edge, tips["SETUP"])
}
