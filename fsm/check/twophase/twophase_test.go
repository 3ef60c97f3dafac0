package twophase

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/modeltest"
)

func explore(t testing.TB, managers manager) *check.Result {
	r := model(managers, check.Mutation{}).Run(t.Context(), check.Options{})
	require.NoError(t, r.Err())
	return r
}

func TestStateCounts(t *testing.T) {
	for managers, states := range map[manager]int{3: 288, 5: 8_832, 8: 1_745_408} {
		t.Run(name(managers), func(t *testing.T) {
			if managers == 8 && (testing.Short() || modeltest.UnderRace()) {
				t.Skip("it is slow, and has one goroutine")
			}
			r := explore(t, managers)
			assert.Equal(t, states, r.States)
			assert.Empty(t, r.Coverage.Unfired())
		})
	}
}

func TestMutantsAreCaught(t *testing.T) {
	mutations := check.Mutations(coordinatorTable.Description(), managerTable.Description())
	mutants, err := check.Mutate(t.Context(), mutations, func(m check.Mutation) []*check.Model { return []*check.Model{model(3, m)} })
	require.NoError(t, err)
	assert.Len(t, mutants, 20)
	// A manager that ignores ABORT must still vote, and gets ABORT again after it.
	assert.Equal(t, "19 of 20 mutants caught (95.0%)\n  redirect manager: WORKING, ABORT to WORKING: unnoticed\n", mutants.String())
}

func TestSPINCountsTheSame(t *testing.T) {
	for _, managers := range []manager{3, 5} {
		t.Run(name(managers), func(t *testing.T) {
			report := run(t, "", verifier(t, managers, "-O0"))
			assert.InDelta(t, figure(t, report, `(\d+) states, stored`), explore(t, managers).States, 0)
		})
	}
}

// BenchmarkBesidePeerTwoPhase reports SPIN's time over ours as x-peer, and our memory over SPIN's as x-peer-memory. SPIN's time
// leaves out compiling its verifier; our memory is all that the search allocates, garbage included.
func BenchmarkBesidePeerTwoPhase(b *testing.B) {
	const managers = 8
	pan := verifier(b, managers, "-O2")
	var ours, theirs time.Duration
	var memory float64
	for b.Loop() {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		r := explore(b, managers)
		runtime.ReadMemStats(&after)

		b.StopTimer()
		began := time.Now()
		report := run(b, "", pan, "-w22")
		ours, theirs = ours+r.Elapsed, theirs+time.Since(began)
		require.InDelta(b, figure(b, report, `(\d+) states, stored`), r.States, 0)
		memory = float64(after.TotalAlloc-before.TotalAlloc) / (1 << 20) / figure(b, report, `([\d.]+)\s+total actual memory usage`)
		b.StartTimer()
	}
	b.ReportMetric(theirs.Seconds()/ours.Seconds(), "x-peer")
	b.ReportMetric(memory, "x-peer-memory")
}

// verifier has SPIN write its program for the same protocol, and compiles it.
func verifier(t testing.TB, managers manager, optimisation string) (path string) {
	for _, tool := range []string{"spin", "gcc"} {
		if _, err := exec.LookPath(tool); err != nil {
			require.Empty(t, os.Getenv("CI"), "CI must have %s", tool)
			t.Skipf("%s is not installed", tool)
		}
	}
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata")))
	run(t, dir, "spin", fmt.Sprint("-DN=", managers), "-a", "two-phase.pml")
	run(t, dir, "gcc", optimisation, "-DSAFETY", "-DNOREDUCE", "-o", "pan", "pan.c")
	return filepath.Join(dir, "pan")
}

func run(t testing.TB, dir, program string, args ...string) string {
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

func figure(t testing.TB, report, pattern string) float64 {
	match := regexp.MustCompile(pattern).FindStringSubmatch(report)
	require.NotNil(t, match, report)
	value, err := strconv.ParseFloat(match[1], 64)
	require.NoError(t, err)
	return value
}
