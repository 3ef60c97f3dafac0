package session_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/fsm/msc"
)

// Each case starts from a link that a has filled with calls that b controls, at priority 5.
func TestPreemption(t *testing.T) {
	const (
		full = `
groups:
  - {id: 1-2-100, attached: [a, b]}
  - {id: 1-2-911, attached: [a, b]}
  - {id: 1-2-912, attached: [a, b]}
  - {id: 1-1-911, attached: [a, b]}
until: 20s
steps:
  - {at: 0s, swmi: a, do: calls, user: 1-1-1, group: 1-2-100, count: 30, priority: 5}
`
		emergency = "  - {at: 5s, swmi: a, do: call, user: 1-1-9, group: 1-2-911, priority: emergency}\n"
		slow      = "links: [{between: [a, b], delay: 20ms}]\n"
	)
	for name, c := range map[string]struct {
		b, rest string
		victims int
	}{
		"two at once take two": {"", emergency + `
  - {at: 5s, swmi: a, do: call, user: 1-1-8, group: 1-2-912, priority: emergency}
expect: ["a: connected (1-1-9)", "a: connected (1-1-8)"]
` + slow, 2},
		"both ends at once": {"", emergency + `
  - {at: 5s, swmi: b, do: call, user: 1-2-8, group: 1-1-911, priority: emergency}
  - {at: 7s, swmi: a, do: supplementary, group: 1-2-911, pdus: aa}
  - {at: 8s, swmi: b, do: supplementary, group: 1-1-911, pdus: bb}
expect: ["b: supplementary (aa)", "a: supplementary (bb)"]
` + slow, 2},
		"an ordinary call does not get in first": {"", emergency + `
  - {at: 5010ms, swmi: a, do: call, user: 1-1-8, group: 1-2-912}
expect: ["a: released (lost)", "a: connected (1-1-9)"]
never: ["b: admission (1-1-8)"]
` + slow, 1},
		"PDUs are kept in order": {"", emergency + `
  - {at: 5s, swmi: a, do: supplementary, group: 1-2-911, pdus: aa}
  - {at: 5s, swmi: a, do: supplementary, group: 1-2-911, pdus: bb}
expect: ["b: admission (1-1-9)", "b: supplementary (aa)", "b: supplementary (bb)"]
` + slow, 1},
		"a close is kept": {"", `
  - {at: 5s, swmi: b, do: call, user: 1-2-9, group: 1-2-911, priority: emergency}
  - {at: 5s, swmi: b, do: release, group: 1-2-911}
expect: ["b -> a: ISI-RELEASE (pre-empted)"]
never: ["a: connected (1-2-9)"]
` + slow, 1},
		"a timeslot that is being cleared spares a victim": {"", `
  - {at: 5s, swmi: b, do: release, group: 1-2-105}
  - {at: 5s, swmi: b, do: call, user: 1-2-9, group: 1-2-911, priority: emergency}
expect: ["a: connected (1-2-9)"]
` + slow, 0},
		"so does another link": {"", emergency + `
links: [{between: [a, b], count: 2}]
expect: ["a: connected (1-1-9)"]
`, 0},
		"an emergency in the victim's own group": {"", `
  - {at: 5s, swmi: a, do: call, user: 1-1-9, group: 1-2-129, priority: emergency}
expect: ["a: connected (1-1-9, emergency)"]
`, 1},
		"a caller who waits for admission is refused": {"admissions: [silent]", `
  - {at: 4s, swmi: b, do: retain, group: 1-2-100, value: 0}
  - {at: 5s, swmi: b, do: call, user: 1-2-9, group: 1-2-911, priority: emergency}
expect: ["b -> a: ISI-REJECT (pre-empted)", "a: connected (1-2-9)"]
`, 1},
		"a caller in set-up withdraws": {"admissions: [silent]", `
  - {at: 4s, swmi: a, do: retain, group: 1-2-100, value: 0}
` + emergency + `expect: ["a -> b: ISI-REJECT", "a: connected (1-1-9)"]
`, 0},
		"a SwMI that waits for the connection leaves for lack of resources": {"policy: {connect_when: all}, answers: [silent]", `
  - {at: 4s, swmi: a, do: retain, group: 1-2-100, value: 0}
` + emergency + `expect: ["a -> b: ISI-DISCONNECT (no resources)", "a: connected (1-1-9)"]
`, 0},
		"the wait is bounded": {"", `
  - {at: 5s, do: degrade, between: [a, b], loss: 100%}
` + emergency + `  - {at: 10100ms, swmi: a, do: withdraw, group: 1-2-911, error: no call}
never: ["b: admission (1-1-9)"]
`, 0},
		"the engine closes meanwhile": {"", emergency + `
  - {at: 5s, swmi: a, do: close}
never: ["a: connected (1-1-9)"]
` + slow, 1},
	} {
		t.Run(name, func(t *testing.T) {
			s, err := sim.Parse("s.yaml", []byte("swmis:\n  a: {mni: 1-1}\n  b: {mni: 1-2, "+c.b+"}"+full+c.rest))
			require.NoError(t, err)
			for seed := range uint64(3) {
				result, err := s.Run(sim.Options{Seed: seed})
				require.NoError(t, err)
				require.True(t, result.Passed(), "seed %d\n%s", seed, strings.Join(result.Failures, "\n"))
				victims := slices.DeleteFunc(result.Chart().Events, func(e msc.Event) bool {
					return e.From != "a" || e.Label != "released" || e.Detail != "pre-empted"
				})
				require.Len(t, victims, c.victims, "seed %d", seed)
			}
		})
	}
}
