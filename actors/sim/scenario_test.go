package sim

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// preamble is three lines, so what a test adds starts on line 4.
const preamble = `swmis: {norway: {mni: 242-1}, sweden: {mni: 240-1}, finland: {mni: 244-1}}
groups: [{id: 240-1-9000, attached: [norway, finland]}]
title: test
`

const call = "{at: 0s, swmi: norway, do: call, user: 242-1-1001}"

func play(t require.TestingT, source string) *Result {
	s, err := Parse("s.yaml", []byte(source))
	require.NoError(t, err)
	result, err := s.Run(Options{})
	require.NoError(t, err)
	return result
}

func TestBadScenariosNameFileLineAndKey(t *testing.T) {
	step := func(keys string) string { return preamble + "steps:\n  - {" + keys + "}" }
	swmi := func(keys string) string { return "swmis:\n  a: {mni: 1-1}\n  b: {" + keys + "}" }
	var many, eightfold strings.Builder
	for i := range maxSwMIs + 1 {
		fmt.Fprintf(&many, "\n  s%d: {mni: 1-%d}", i, i+1)
		fmt.Fprintf(&eightfold, "{between: [s0, s%d], count: 8},", i+1)
	}
	for _, c := range []struct{ source, want string }{
		{"title: x", `s.yaml:1: a scenario needs the key "swmis"`},
		{"swmis:", "s.yaml:1: swmis: name at least one SwMI"},
		{"swmis:" + many.String(), "s.yaml:1: swmis: there are 41, and the limit is 40"},
		{"swmis: {a->b: {mni: 1-1}}", "s.yaml:1: a->b: a SwMI's name is a letter"},
		{swmi("mni: 1-1"), "s.yaml:3: mni: 1-1 is the MNI of a too"},
		{swmi("mni: 0-0"), "s.yaml:3: mni: 0-0 is not"},
		{swmi("mni: 242"), `s.yaml:3: mni: bad MNI "242"`},
		{swmi("mni: 1-2, private_operation: 1.3.6&1"), "s.yaml:3: private_operation: "},
		{swmi("mni: 1-2, private_operation: 0.4.0.392.0"), "s.yaml:3: private_operation: "},
		{swmi("mni: 1-2") + "\nsubscribers: [{id: 1-2-9}]\npabxs: {x: {gateway: 1-2-9}}", "s.yaml:5: x: the gateway 1-2-9 is a subscriber"},
		{swmi("mni: 1-2") + "\npabxs: {x: {gateway: 1-2-9}, y: {gateway: 1-2-9}}",
			"s.yaml:4: y: the gateway 1-2-9 is a subscriber, or the gateway of another"},
		{swmi(""), `s.yaml:3: a SwMI needs the key "mni"`},
		{swmi("mni: 1-2, answers: [acept]"), `s.yaml:3: answers: unknown answer "acept"; did you mean "accept"?`},
		{swmi("mni: 1-2, answers: [delay -2s]"), "s.yaml:3: answers: -2s is outside 0s to 2h0m0s"},
		{swmi("mni: 1-2, answers: [silent 2s]"), "s.yaml:3: answers: silent takes no time"},
		{swmi("mni: 1-2, answers: [{say: accept, for: 2s}]"), `s.yaml:3: answers: "for" does not go with accept`},
		{swmi("mni: 1-2, admissions: [{cause: congestion}]"), `s.yaml:3: admissions: "cause" does not go with admit`},
		{swmi("mni: 1-2, polls: [-1]"), `s.yaml:3: polls: "-1" is not a whole number from 0 to 1000`},
		{swmi("mni: 1-2") + "\ngroups: [{id: 1-3-5}]", "s.yaml:4: id: no SwMI has the MNI 1-3"},
		{swmi("mni: 1-2") + "\ngroups: [{id: 1-1-5, attached: [c]}]", `s.yaml:4: attached: unknown SwMI "c"; use one of a, b`},
		{swmi("mni: 1-2") + "\ngroups: [{id: 1-1-5, linked_to: 1-1-6}]", "s.yaml:4: linked_to: undefined group 1-1-6"},
		{preamble + "links: [{between: [norway, norway]}]", "s.yaml:4: between: name two different SwMIs"},
		{preamble + "links: [{between: [norway, sweden], loss: 5}]", `s.yaml:4: loss: "5" is not from 0 to 1`},
		{preamble + "links: [{between: [norway, sweden], count: 8}, {between: [sweden, norway]}]", "s.yaml:4: links: more than 8 links"},
		{"swmis:" + many.String()[:strings.LastIndex(many.String(), "\n")] + "\nlinks: [" + eightfold.String() + "]",
			"links: more than 1000 links in all"},
		{preamble + "steps: [&s {at: 0s, swmi: norway, do: packet, user: 242-1-1, octets: 1, count: 5000}, *s, *s]",
			"count: the counts of the steps add up to more than 10000"},
		{preamble + `expect: &e [&l "norway -> sweden: ISI-DELAY"` + strings.Repeat(", *l", maxItems-1) +
			"]\nnever: *e\nexact: [&x {between: [norway, sweden], pdus: *e}, *x]",
			"the expectations have more than 15000 lines in all"},
		{step("at: 0s"), `s.yaml:5: steps: a step needs the key "do"`},
		{step("at: 0s, do: tlak"), `s.yaml:5: do: unknown step "tlak"; did you mean "talk"?`},
		{step("do: leave, swmi: norway"), `s.yaml:5: the step leave needs the key "at"`},
		{step("at: 5, do: leave, swmi: norway"), `s.yaml:5: at: "5" is not a time`},
		{step("at: -1s, do: leave, swmi: norway"), "s.yaml:5: at: -1s is outside"},
		{step("at: 3h, do: leave, swmi: norway"), "s.yaml:5: at: 3h is outside"},
		{step("at: 2s, do: leave, swmi: norway") + "\nuntil: 1s", "s.yaml:5: at: 2s is after the end of the run"},
		{step("at: 0s, do: leave, swmi: norge"), `s.yaml:5: swmi: unknown SwMI "norge"`},
		{step("at: 0s, do: leave, swmi: norway, group: 240-1-900"), `s.yaml:5: group: undefined group 240-1-900; did you mean "240-1-9000"?`},
		{step("at: 0s, do: leave, swmi: norway, error: no cal"), `s.yaml:5: error: unknown error "no cal"; did you mean "no call"?`},
		{step("at: 0s, do: talk, swmi: norway, usr: 1-1-1"), `s.yaml:5: unknown key "usr" in the step talk; did you mean "user"?`},
		{step("at: 0s, do: speech, swmi: norway"), `s.yaml:5: steps: speech needs either "frames" or "for"`},
		{step("at: 0s, do: speech, swmi: norway, for: 2h"), "s.yaml:5: steps: the steps have more than 100000 frames"},
		{step("at: 0s, do: answer offer, swmi: norway, say: silent"), "s.yaml:5: steps: silent is for the SwMI's answers"},
		{step("at: 0s, do: cut, between: [norway, sweden], link: 2"), "s.yaml:5: steps: there is no link 2 between norway and sweden"},
		{step("at: 0s, do: garble, from: norway, to: norway"), "s.yaml:5: steps: there is no link 1"},
		{preamble + `expect: ["ISI-CONNECT"]`, "s.yaml:4: expect: write a line as"},
		{preamble + `expect: ["norway -> sweden: ISI-CONECT"]`, `s.yaml:4: expect: unknown PDU "ISI-CONECT"; did you mean "ISI-CONNECT"?`},
		{preamble + `expect: ["norway -> norway: ISI-CONNECT"]`, "s.yaml:4: expect: a PDU goes from one SwMI to another"},
		{preamble + `never: ["norway: talkin"]`, `s.yaml:4: never: unknown event "talkin"; did you mean "talking"?`},
		{preamble + `exact: [{between: [norway, sweden], pdus: ["norway -> finland: ISI-DELAY"]}]`,
			"s.yaml:4: pdus: this is not a PDU between norway and sweden"},
		{preamble + `exact: [{between: [norway, sweden], from: 2s, until: 1s, pdus: []}]`, "s.yaml:4: until: 1s is outside 2s"},
		{preamble + "heard: {swden: 1}", `s.yaml:4: unknown SwMI "swden"; did you mean "sweden"?`},
		{preamble + "heard: {sweden: 1, 240-1: 2}", "s.yaml:4: 240-1: sweden is named twice"},
	} {
		_, err := Parse("s.yaml", []byte(c.source))
		require.ErrorContains(t, err, c.want)
	}
}

func TestFailuresSayWhatCameInstead(t *testing.T) {
	onLink := func(pdus string) string {
		return `exact: [{between: [sweden, finland], until: 1s, pdus: [` + pdus + `]}]`
	}
	const invited = `"sweden -> finland: ISI-SETUP INITIATE", "finland -> sweden: ISI-SETUP ACKNOWLEDGE"`
	for _, c := range []struct{ steps, rest, want string }{
		{"", `expect: ["finland -> sweden: ISI-DELAY"]`,
			`^s.yaml:5: expected finland -> sweden: ISI-DELAY\n  instead came:\n.* ms  finland -> sweden: ISI-SETUP ACKNOWLEDGE$`},
		{"", `expect: ["sweden -> finland: ISI-CONNECT (granted)"]`, `(?s)instead came:.*ISI-CONNECT \(not owner, granted to another`},
		{"", `expect: ["finland: connected", "finland: offer"]`, `(?s)after:.*connected.*it did come earlier:.*offer`},
		{"", `expect: ["finland: connected", "finland: connected"]`, `expected finland: connected`},
		{"", `expect: ["finland: connected (24-21-1001)"]`, `expected finland: connected`},
		{"", `expect: ["finland: connected at 1s"]`, `expected finland: connected at 1s`},
		{"", `expect: ["finland: silence at 1s"]`, `expected finland: silence at 1s`},
		{"", `never: ["finland: connected"]`, `(?s)should never happen.*connected \(granted to another`},
		{"", `never: ["finland: connected (granted to anoter)"]`, `did you mean "granted to another"`},
		{"", onLink(invited), `(?s)expected no more PDUs.*instead came:.*ISI-CONNECT`},
		{"", onLink(`"sweden -> finland: ISI-SETUP INITIATE", "sweden -> finland: ISI-CONNECT"`), `instead came:\n.*ISI-SETUP ACKNOWLEDGE`},
		{"", onLink(invited + `, "sweden -> finland: ISI-CONNECT", "sweden -> finland: ISI-INFO"`), `instead came: nothing`},
		{"", onLink(`["finland -> sweden: ISI-SETUP ACKNOWLEDGE", "sweden -> finland: ISI-SETUP INITIATE"]`),
			`expected no more PDUs\n  after:\n.*ACKNOWLEDGE`},
		{"", onLink(`["sweden -> finland: ISI-CONNECT", "sweden -> finland: ISI-SETUP INITIATE"]`), `expected .*CONNECT and .*INITIATE\n`},
		{"{at: 1s, swmi: norway, do: speech, frames: 3}", "heard: {finland: 4}", `^s.yaml:5: frames heard at finland: expected 4, found 3$`},
		{"{at: 1s, swmi: norway, do: release}", "", `^s.yaml:4: release failed: this SwMI neither controls nor owns`},
		{"{at: 1s, swmi: norway, do: release, error: no call}", "", `^s.yaml:4: release failed`},
		{"{at: 1s, swmi: sweden, do: release, error: not owner}", "", `^s.yaml:4: release was taken, and should have failed`},
		{"{at: 1s, swmi: norway, do: answer offer}", "", `norway has no open offer`},
		{"{at: 1s, do: garble, from: sweden, to: finland}", "protocol_errors: {sweden: 1}",
			`(?s)^protocol errors at finland: expected 0, found 1\n  it logged:.*PDU type`},
		{"", "panics: {norway: 1}", `panics at norway: expected 1, found 0`},
	} {
		result := play(t, preamble+"steps: ["+strings.Join(present(call, c.steps), ", ")+"]\n"+c.rest)
		require.Len(t, result.Failures, 1, c)
		require.Regexp(t, c.want, result.Failures[0])
	}
}

func TestACallThatNeverEndsFailsUnlessTheRunHasAnEnd(t *testing.T) {
	source := "swmis: {norway: {mni: 242-1, policy: {talk_time: 24h}}}\ngroups: [{id: 242-1-9}]\nsteps: [" + call + "]\n"
	require.Contains(t, strings.Join(play(t, source).Failures, ""), "still there 1h0m0s after the last step")
	require.Empty(t, play(t, source+"until: 1s").Failures)
}

func TestSpeechMustArriveWholeAndInOrder(t *testing.T) {
	r := &run{world: NewWorld(0), spoken: map[string]stamp{"a": {burst: 1, frame: 1}, "b": {burst: 1, frame: 2}, "c": {burst: 1, frame: 3}}}
	n := &node{swmi: &swmi{name: "norway"}, run: r, lastHeard: map[hearing]uint32{}}
	for _, frame := range []string{"a", "c", "c", "b", "x"} {
		n.hear(mustBuiltin(t, "demo").groups[0].ID, []byte(frame))
	}
	require.Equal(t, 2, n.heard)
	require.Equal(t, []string{
		"norway heard frame 3 after frame 3", "norway heard frame 2 after frame 3", "norway heard a frame that nobody sent: 78",
	}, r.failures)
}

func TestOtherWaysToWriteTheSame(t *testing.T) {
	require.Empty(t, play(t, `
swmis:
  Norge: {mni: 242-1, pisn: 0047, policy: &slow {hang_time: 2 min}}
  Österland: {mni: 244-1, pisn: 358, policy: *slow, answers: delay 1s}
groups: [{id: 244-1-9, attached: 242-1}]
steps:
  - {at: 1s, swmi: 242-1, do: cease, user: 242-1-1}
  - {at: 0, swmi: NORGE, do: call, user: 242-1-1}
expect:
  - norge → österland: isi-originating setup [242-1-1]
  - norge: released (Timer Expiry) at 121s
`).Failures)
}

func TestLetterCaseDoesNotMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.SampledFrom([]string{"border", "c24", "caller-external", "call-polled", "security-lowered"}).Draw(t, "name")
		source, err := BuiltinSource(name)
		require.NoError(t, err)
		period := rapid.IntRange(1, 7).Draw(t, "period")
		n := 0
		shouted := strings.Map(func(r rune) rune {
			n++
			if n%period == 0 {
				return unicode.ToUpper(r)
			}
			return unicode.ToLower(r)
		}, string(source))
		require.Empty(t, play(t, shouted).Failures)
	})
}

func TestAMistypedKeyIsFoundOnItsLine(t *testing.T) {
	keys := regexp.MustCompile(`(?m)(?:^ *|[{,] ?)(mni|attached|at|swmi|user|between|steps|policy|hang_time|pdus|answers|priority):`)
	rapid.Check(t, func(t *rapid.T) {
		source, err := BuiltinSource(rapid.SampledFrom(Builtins()).Draw(t, "name"))
		require.NoError(t, err)
		at := rapid.SampledFrom(keys.FindAllSubmatchIndex(source, -1)).Draw(t, "key")
		before, key := string(source[:at[3]]), string(source[at[2]:at[3]])
		_, err = Parse("s.yaml", []byte(before+"q"+string(source[at[3]:])))
		require.ErrorContains(t, err, fmt.Sprintf("s.yaml:%d: unknown key %q", strings.Count(before, "\n")+1, key+"q"))
		require.ErrorContains(t, err, fmt.Sprintf("did you mean %q?", key))
	})
}
