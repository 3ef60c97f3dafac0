package session

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/timeslot"
)

func TestQuickModelsHoldAndFireEveryRow(t *testing.T) {
	var coverage check.Coverage
	for _, entry := range Models() {
		if entry.Depth != check.Quick {
			continue
		}
		t.Run(entry.Name, func(t *testing.T) {
			result := entry.Build().Run(t.Context(), check.Options{MaxStates: 1_000_000})
			t.Log(result.States, "states in", result.Elapsed)
			require.NoError(t, result.Err())
			coverage.Merge(result.Coverage)
		})
	}
	if t.Failed() {
		return
	}
	for _, row := range coverage.Unfired() {
		assert.Fail(t, "no model fires "+row.String())
	}
}

func TestTheModelsNoticeAMisledRow(t *testing.T) {
	for _, c := range []struct {
		bounds bounds
		state  fsm.State
		input  *fsm.Signal
		next   fsm.State
	}{
		{clearingBounds, disconnectRequest, disconnect, fsm.Stopped}, // keeps its timeslot
		{clearingBounds, active, disconnect, active},                 // tells its user twice
		{faultBounds, linkLost, datalink.LinkUp, linkLost},           // hangs
		{glareBounds, callInitiated, timeslot.Preempted, active},     // shares a timeslot
	} {
		rows := Table.Description().Rows
		row := rows[slices.IndexFunc(rows, func(r *fsm.Row) bool { return r.State == c.state && r.Input == c.input })]
		result := c.bounds.model(Table.Redirect(row, c.next)).Run(t.Context(), check.Options{})
		assert.Equal(t, check.Violated, result.Verdict(), row.String())
	}
}
