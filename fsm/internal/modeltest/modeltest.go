// Package modeltest is the one test that every protocol's models get.
//
// It imports check and testify, and is for tests alone.
package modeltest

import (
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
)

// UnderRace reports whether the race detector is on. The tables are pure and a
// search has one goroutine, so the detector would find nothing in a search, and would take minutes.
func UnderRace() bool {
	info, _ := debug.ReadBuildInfo()
	return slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// SkipUnderRace skips a test that is a search.
func SkipUnderRace(t *testing.T) {
	if UnderRace() {
		t.Skip("it runs without the race detector")
	}
}

// HoldAndFireEveryRow requires each quick model to hold within so many states, and all together to fire every row of the tables
// or, with none given, of those that they cover. It returns the states of the largest.
func HoldAndFireEveryRow(t *testing.T, entries []check.Entry, maxStates int, tables ...*fsm.Description) (largest int) {
	t.Helper()
	SkipUnderRace(t)
	var coverage check.Coverage
	for _, entry := range entries {
		if entry.Depth == check.Quick {
			result := entry.Build().Run(t.Context(), check.Options{MaxStates: maxStates})
			t.Log(entry.Name, result.States, "states in", result.Elapsed)
			require.NoError(t, result.Err())
			coverage.Merge(result.Coverage)
			largest = max(largest, result.States)
		}
	}
	for _, row := range coverage.Unfired(tables...) {
		t.Error("no model fires", row)
	}
	return largest
}
