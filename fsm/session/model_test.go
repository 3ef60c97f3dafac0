package session

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/internal/modeltest"
	"github.com/openisi/isi/fsm/timeslot"
)

func TestTheModelsHoldAndFireEveryRow(t *testing.T) {
	modeltest.HoldAndFireEveryRow(t, Models(), 1_000_000)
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
