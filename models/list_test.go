package models_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/models"
)

func TestAListAgreesWithASlice(t *testing.T) {
	// The two groups share a place in recentGroups.
	item := rapid.SampledFrom([]any{nil, 1, "1", models.GTSI{SSI: 1}, models.GTSI{SSI: 4097}})
	rapid.Check(t, func(t *rapid.T) {
		items := rapid.SliceOfN(item, 1, 8).Draw(t, "items")
		wanted := item.Draw(t, "wanted")
		match := func(item any) bool { return item == wanted }
		list := models.ListOf(items...)
		require.Equal(t, items, slices.Collect(list.All()))
		require.Equal(t, len(items), list.Len())
		_, found := list.Find(match)
		require.Equal(t, slices.Contains(items, wanted), found)
		require.Equal(t, found, list.Contains(wanted))
		require.Contains(t, map[models.List[any]]bool{models.ListOf(slices.DeleteFunc(items, match)...): true}, list.Without(match))
	})
}
