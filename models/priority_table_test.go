package models

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestExternalPrioritiesFillTheCallPriorities(t *testing.T) {
	next := CallPriority(1)
	for level := range ExternalEmergency + 1 {
		for user := range MaxUserPriority + 1 {
			require.Equal(t, next, level.With(user), "the user priority never outranks the level")
			gotLevel, gotUser := next.External()
			assert.Equal(t, level, gotLevel)
			assert.Equal(t, user, gotUser)
			next++
		}
	}
	assert.Equal(t, Emergency, next-1)
}

func TestPriorityTableIsTakenOnlyIfMonotonic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.SliceOfN(rapid.Map(rapid.Uint8Max(16), func(n uint8) CallPriority { return CallPriority(n) }), 5, 5).Draw(t, "values")
		if rapid.Bool().Draw(t, "sorted") {
			slices.Sort(v)
		}
		table := PriorityTable{v[0], v[1], v[2], v[3], v[4]}
		rises := slices.IsSorted(v) && len(slices.Compact(slices.Clone(v))) == len(v) && v[4] <= Emergency
		if !rises && table != (PriorityTable{}) {
			require.Error(t, table.Validate())
			return
		}
		require.NoError(t, table.Validate())
		require.Equal(t, Emergency, table.FromTETRA(Emergency))
		for p := range Emergency {
			require.LessOrEqual(t, table.ToTETRA(p), table.ToTETRA(p+1))
			require.LessOrEqual(t, table.FromTETRA(p), table.FromTETRA(p+1))
			sent, _ := (p + 1).External()
			back, _ := table.FromTETRA(table.ToTETRA(p + 1)).External()
			require.Equal(t, sent, back, "a level that comes back is the same")
		}
	})
}

func TestACallPriorityIsReadAsATETRAPOLLevel(t *testing.T) {
	for text, want := range map[string]CallPriority{"routine": 1, "Flash 1": 5, "crisis 2": 12, "emergency 0": 13, "emergency": Emergency} {
		var p CallPriority
		require.NoError(t, p.UnmarshalText([]byte(text)))
		assert.Equal(t, want, p, text)
	}
	assert.Error(t, new(CallPriority).UnmarshalText([]byte("flash 3")))
}
