package sim

import (
	"bytes"
	"errors"
	"flag"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/msc"
)

var scenarioSeeds = flag.Uint64("scenario-seeds", 3, "the number of seeds for each built-in scenario")

func mustBuiltin(t *testing.T, name string) *Scenario {
	t.Helper()
	s, err := Builtin(name)
	require.NoError(t, err)
	return s
}

func TestBuiltinsPass(t *testing.T) {
	for _, name := range Builtins() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := mustBuiltin(t, name)
			require.NotEmpty(t, s.title)
			require.NotZero(t, len(s.expect)+len(s.exact)+len(s.heard), "it expects nothing")
			for seed := range *scenarioSeeds {
				result, err := s.Run(Options{Seed: seed})
				require.NoError(t, err)
				require.True(t, result.Passed(), "isi run %s --seed %d\n%s", name, seed, strings.Join(result.Failures, "\n"))
			}
		})
	}
}

func TestBuiltinsAreInTheOrderOfTheirNumbers(t *testing.T) {
	names := Builtins()
	require.Equal(t, slices.Index(names, "c9")+1, slices.Index(names, "c10"))
	_, err := Builtin("boarder")
	require.ErrorContains(t, err, `did you mean "border"?`)
}

func TestSameSeedSameTrace(t *testing.T) {
	for _, name := range []string{"demo", "link-lossy", "callers-emergency"} {
		s := mustBuiltin(t, name)
		trace := func(seed uint64) string {
			result, err := s.Run(Options{Seed: seed, LinkLayers: true})
			require.NoError(t, err)
			var out bytes.Buffer
			require.NoError(t, result.WriteJSON(&out))
			events, _, _ := strings.Cut(out.String(), `"kind":"result"`)
			return events
		}
		first := trace(1)
		require.Equal(t, first, trace(1), name)
		require.NotEqual(t, first, trace(2), name)
	}
}

func TestChartHasTransitionsWithTheirActors(t *testing.T) {
	machines := func(options Options) (names []string) {
		result, err := mustBuiltin(t, "border").Run(options)
		require.NoError(t, err)
		for _, e := range result.Chart().Events {
			if e.Kind == msc.Transition {
				require.NotEmpty(t, e.Actor)
				names = append(names, e.Transition.Machine)
			}
		}
		return slices.Compact(slices.Sorted(slices.Values(names)))
	}
	require.Equal(t, []string{"control", "fe1", "fe2", "fe3", "group-admission"}, machines(Options{}))
	require.Equal(t,
		[]string{"control", "datalink", "fe1", "fe2", "fe3", "group-admission", "link-probe", "session", "supervisor", "timeslot"},
		machines(Options{LinkLayers: true}))
}

func TestBorderIsTheSharedExample(t *testing.T) {
	shared, err := os.ReadFile("../../../shared/examples/border.yaml")
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the shared material is absent")
	}
	require.NoError(t, err)
	builtin, err := BuiltinSource("border")
	require.NoError(t, err)
	require.Equal(t, string(shared), string(builtin))
}

func TestEveryStepIsUsed(t *testing.T) {
	used := map[string]bool{}
	for _, name := range Builtins() {
		for _, st := range mustBuiltin(t, name).steps {
			used[st.entry.name] = true
		}
	}
	for name := range verbs {
		require.True(t, used[name], "no built-in scenario has the step %s", name)
	}
}

func TestTheExampleInTheManualPasses(t *testing.T) {
	page, err := os.ReadFile("../../docs/reference/scenarios.md")
	require.NoError(t, err)
	example := regexp.MustCompile("(?s)```yaml\n(title:.*?)```").FindSubmatch(page)
	require.NotNil(t, example)
	require.Empty(t, play(t, string(example[1])).Failures)
}
