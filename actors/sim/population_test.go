package sim

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var terminalSeeds = flag.Uint64("terminal-seeds", 8, "the number of seeds for the random test of terminals")

const borderPatrol = `
swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 2s}}
  spain: {mni: 214-1, technology: TETRAPOL, policy: {hang_time: 2s}}
groups:
  - {id: 208-1-41, kind: talkgroup, coverage: [france, spain]}
  - {id: 208-1-42}
subscribers:
  - {id: 208-1-1, groups: [208-1-41, 208-1-42]}
  - {id: 208-1-2, groups: [208-1-41, 208-1-42]}
  - {id: 214-1-3, groups: [208-1-41, 208-1-42]}
repeaters: {hill: {channel: 1}}
terminals:
  a: {id: 208-1-1, levels: {france/1: -70}}
  b: {id: 208-1-2, levels: {france/1: -70}}
  c: {id: 214-1-3, levels: {spain/1: -70}}
`

// Whatever their users and the link have done, terminals that return to a talkgroup all hear each other in it.
func TestTerminalsRecoverFromAnyKeysAndMoves(t *testing.T) {
	names, ids := []string{"a", "b", "c"}, []string{"208-1-1", "208-1-2", "214-1-3"}
	cells := []string{"france/1", "france/2", "spain/1", "spain/2"}
	keys := []string{
		"talk", "talk", "talk, for: 5ms", "talk, for: 1s", "release", "release", "skip",
		"off hook", "off hook", "on hook", "accept", "decline", "emergency",
		"select, group: 208-1-41", "select, group: 208-1-41", "select, group: 208-1-42", "scan, groups: [208-1-41, 208-1-42], priority: true",
		"dial, to: 208-1-1", "dial, to: 214-1-3", "power off", "power on", "power on", "network mode", "network mode",
		"direct mode, channel: 1", "dual watch, channel: 1", "repeater mode, channel: 1",
	}
	for seed := range *terminalSeeds {
		random := rand.New(rand.NewPCG(seed, 1))
		var steps strings.Builder
		ms := 0
		do := func(name, format string, args ...any) {
			fmt.Fprintf(&steps, "  - {at: %dms, terminal: %s, do: %s}\n", ms, name, fmt.Sprintf(format, args...))
		}
		for range 80 {
			ms += []int{0, 3, 12, 300, 3990, 4000}[random.IntN(6)]
			name := names[random.IntN(3)]
			switch n := random.IntN(20); {
			case n == 0:
				fmt.Fprintf(&steps, "  - {at: %dms, do: cut, between: [france, spain]}\n", ms)
				fmt.Fprintf(&steps, "  - {at: %dms, do: mend, between: [france, spain]}\n", ms+random.IntN(20_000))
			case n < 15:
				do(name, "press, key: %s", keys[random.IntN(len(keys))])
			default:
				do(name, "move, levels: {%s: %d}, near: [hill, %s]", cells[random.IntN(4)], -60-random.IntN(45), names[random.IntN(3)])
			}
		}
		var expect []string
		ms += 120_000
		for _, name := range names {
			do(name, "move, levels: {%s: -70}", cells[random.IntN(4)])
			for _, key := range []string{"power on", "release", "on hook", "network mode", "select, group: 208-1-41"} {
				do(name, "press, key: %s", key)
			}
		}
		ms += 10_000
		for i, name := range names {
			for _, listener := range []int{(i + 1) % 3, (i + 2) % 3} {
				ms += 1000
				do(name, "press, key: talk, for: 500ms")
				expect = append(expect, fmt.Sprintf("%q", fmt.Sprintf("%s: hears (%s, 208-1-41) at %dms", names[listener], ids[i], ms)))
			}
		}
		source := fmt.Sprintf("%suntil: %dms\nsteps:\n%sexpect: [%s]\n", borderPatrol, ms+15_000, &steps, strings.Join(expect, ", "))
		s, err := Parse("patrol.yaml", []byte(source))
		require.NoError(t, err)
		result, err := s.Run(Options{Seed: seed})
		require.NoError(t, err)
		require.Empty(t, result.Failures, "seed %d\n%s", seed, source)
	}
}

func TestMistakesAboutTerminalsAreNamed(t *testing.T) {
	for more, want := range map[string]string{
		"  Spain: {id: 208-1-4}":                                           "is the name of a SwMI",
		"  d: {id: 208-1-1}":                                               "another terminal is 208-1-1 too",
		"  d: {id: 208-1-4, levels: {france: -70}}":                        "as in france/1",
		"  d: {id: 208-1-4, levels: {france/1: 70}}":                       "-130",
		"steps: [{at: 0s, terminal: hill, do: move}]":                      "unknown terminal",
		"steps: [{at: 0s, terminal: a, do: press, key: selekt}]":           `did you mean "select"?`,
		"steps: [{at: 0s, terminal: a, do: press, key: dual watch}]":       `needs "channel"`,
		"steps: [{at: 0s, terminal: a, do: press, key: skip, for: 1s}]":    `"for" does not go with the key skip`,
		"steps: [{at: 0s, terminal: a, do: press, key: scan, groups: []}]": "at least one group",
		`expect: ["a: enterd"]`:                                            `did you mean "entered"?`,
	} {
		_, err := Parse("patrol.yaml", []byte(borderPatrol+more))
		require.ErrorContains(t, err, want, more)
	}
}
