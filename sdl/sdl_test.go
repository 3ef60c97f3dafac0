package sdl_test

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/msc"
	"github.com/openisi/isi/sdl"
	"github.com/openisi/isi/sdl/internal/specimen"
)

type format func(io.Writer, *fsm.Description) error

var formats = map[string]format{
	"sdl": sdl.Process, "states": sdl.States, "dot": sdl.DOT, "mermaid": sdl.Mermaid, "table": sdl.Table, "json": sdl.JSON,
}

func (f format) of(t *testing.T, d *fsm.Description) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, f(&b, d))
	return b.String()
}

func ExampleMermaid() {
	_ = sdl.Mermaid(os.Stdout, specimen.Caller().Description())
	// Output:
	// stateDiagram-v2
	//     state "IDLE" as s_IDLE
	//     state "WAIT CONNECT" as s_WAIT_CONNECT
	//     state "ACTIVE" as s_ACTIVE
	//     [*] --> s_IDLE
	//     s_IDLE --> s_WAIT_CONNECT: Dial_req
	//     s_WAIT_CONNECT --> s_ACTIVE: CONNECT
	//     s_WAIT_CONNECT --> s_IDLE: RELEASE
	//     s_WAIT_CONNECT --> [*]: #43;T1
	//     s_ACTIVE --> [*]: HangUp_req<br>RELEASE
}

func TestDOTDashesAddedEdges(t *testing.T) {
	dot := formats["dot"].of(t, specimen.Caller().Description())
	assert.Contains(t, dot, "\ts_WAIT_CONNECT -> stop [label=\"+T1\", style=dashed];\n")
	assert.Contains(t, dot, "\ts_ACTIVE -> stop [label=\"HangUp_req\\nRELEASE\"];\n")
}

func TestTableHasTheGridAndEveryRow(t *testing.T) {
	table := formats["table"].of(t, specimen.Caller().Description())
	for _, line := range []string{
		"| Input | IDLE | WAIT CONNECT | ACTIVE |",
		"| HangUp_req | unexpected | save | stop |",
		"| T1 |  | -<br>stop |  |",
		"| T1 | attempts left | count the attempt<br>send SETUP<br>start T1 | - |  | Added: a SETUP may be lost |",
		"| T1 | otherwise |  | stop |  | Added: nobody answers |",
	} {
		assert.Contains(t, strings.Split(table, "\n"), line)
	}
}

func TestJSONIsOneLineWithNoNull(t *testing.T) {
	d := specimen.Caller().Description()
	text := formats["json"].of(t, d)
	assert.Equal(t, 1, strings.Count(text, "\n"))
	assert.NotContains(t, text, "null")
	var machine struct{ Rows []json.RawMessage }
	require.NoError(t, json.Unmarshal([]byte(text), &machine))
	require.Len(t, machine.Rows, len(d.Rows))
	retry := slices.IndexFunc(d.Rows, func(r *fsm.Row) bool { return r.Condition() != "" })
	assert.JSONEq(t, `{"state": "WAIT CONNECT", "input": "T1", "condition": "attempts left", "outputs": ["SETUP"], "next": "-",
		"source": "", "kind": "timer", "answer": "consume", "timers": [{"action": "start", "timer": "T1"}],
		"tasks": ["count the attempt"], "added": "a SETUP may be lost"}`, string(machine.Rows[retry]))
	assert.Contains(t, string(machine.Rows[retry+1]), `"next":"stop"`)
}

func TestEqualTablesGiveEqualOutput(t *testing.T) {
	one, other := specimen.Caller().Description(), specimen.Caller().Description()
	for name, f := range formats {
		assert.Equal(t, f.of(t, one), f.of(t, other), name)
	}
}

func TestNewStepChangesFewLines(t *testing.T) {
	before, after := specimen.Caller().Description(), specimen.Caller().Description()
	after.Rows[0].Steps = append(after.Rows[0].Steps, fsm.Step{Text: "note the time"})
	old := strings.Split(formats["sdl"].of(t, before), "\n")
	changed := 0
	for line := range strings.SplitSeq(formats["sdl"].of(t, after), "\n") {
		if !slices.Contains(old, line) {
			changed++
		}
	}
	assert.Positive(t, changed)
	assert.Less(t, changed, 20, "of %d lines", len(old))
}

func TestUsersTextStaysTextInSVG(t *testing.T) {
	chart := func(w io.Writer, _ *fsm.Description) error {
		const m = specimen.Markup
		return sdl.Chart(w, msc.Chart{Title: m, Events: []msc.Event{{From: m, To: "b", Label: m, Detail: m}}})
	}
	for _, f := range []format{sdl.Process, sdl.States, chart} {
		decoder := xml.NewDecoder(strings.NewReader(f.of(t, specimen.Marked())))
		text := ""
		for {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			}
			require.NoError(t, err)
			switch token := token.(type) {
			case xml.StartElement:
				assert.Contains(t, strings.Fields("svg title style g rect polygon polyline path circle text"), token.Name.Local)
			case xml.CharData:
				text += string(token)
			}
		}
		assert.Contains(t, text, "</script><img")
		assert.Contains(t, text, `\x1b\n`)
	}
}

func TestUsersTextStaysTextInOtherFormats(t *testing.T) {
	for name, escaped := range map[string]string{
		"dot":   `</script><img src=x onerror=alert(1)> \"&amp;amp; | *a* ` + "`b`" + ` [c](d) \\N; --> \\x1b\\n`,
		"table": `\</script\>\<img src=x onerror=alert(1)\> "\&amp; \| \*a\* ` + "\\`b\\`" + ` \[c\](d) \\N; --\> \\x1b\\n`,
		"mermaid": `#60;#47;script#62;#60;img src#61;x onerror#61;alert#40;1#41;#62; ` +
			`#34;#38;amp#59; #124; #42;a#42; #96;b#96; #91;c#93;#40;d#41; #92;N#59; --#62; #92;x1b#92;n`,
	} {
		text := formats[name].of(t, specimen.Marked())
		assert.Contains(t, text, escaped, name)
		assert.NotContains(t, strings.ReplaceAll(text, escaped, ""), "<img", name)
	}
}

func TestStatesThatDifferOnlyInPunctuationStayApart(t *testing.T) {
	text := formats["mermaid"].of(t, &fsm.Description{Initial: "A B", States: []fsm.State{"A B", "A-B"}})
	assert.Contains(t, text, "state \"A B\" as s_A_B\n    state \"A-B\" as s_A_B_\n")
}

func TestChartLeavesTransitionsOut(t *testing.T) {
	var b strings.Builder
	require.NoError(t, sdl.Chart(&b, specimen.Run(specimen.Caller().Description())))
	for _, text := range []string{
		"A call", "finland", "Kari dials", "SETUP", "[priority 3]", "1000.0 ms", "link down", "a timeslot is still in use",
	} {
		assert.Contains(t, b.String(), ">"+text+"</text>")
	}
	assert.NotContains(t, b.String(), "Dial_req")
}

func TestSheetOfAnUnknownState(t *testing.T) {
	assert.EqualError(t, sdl.Sheet(io.Discard, specimen.Caller().Description(), "ASLEEP"), `caller has no state "ASLEEP"`)
}

func TestWritersErrorIsReturned(t *testing.T) {
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	for name, f := range formats {
		assert.ErrorIs(t, f(w, specimen.Caller().Description()), io.ErrClosedPipe, name)
	}
}
