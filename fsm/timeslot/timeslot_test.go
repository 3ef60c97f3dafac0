package timeslot_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// The table itself is explored by the models of package session.

func TestTheSidesHuntFromOppositeEnds(t *testing.T) {
	order := func(sideA bool) (slots []models.Timeslot) {
		for left := timeslot.Bearers; ; {
			slot, found := timeslot.Hunt(left, sideA)
			if !found {
				return slots
			}
			slots, left = append(slots, slot), left&^(1<<slot)
		}
	}
	a, b := order(true), order(false)
	assert.Len(t, a, 30)
	assert.True(t, slices.IsSorted(a))
	assert.NotContains(t, a, models.SignallingTimeslot)
	slices.Reverse(b)
	assert.Equal(t, a, b)
}
