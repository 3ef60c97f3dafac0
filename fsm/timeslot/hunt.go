package timeslot

import (
	"math/bits"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// Bearers is the 30 timeslots that can carry a call.
const Bearers pss1.Timeslots = 0xffff_fffe &^ (1 << models.SignallingTimeslot)

// Hunt chooses among the candidates, or reports false if there are none. Side A
// takes the lowest and side B the highest, so they collide only on a link that
// is nearly full (10.3).
func Hunt(candidates pss1.Timeslots, sideA bool) (models.Timeslot, bool) {
	switch {
	case candidates == 0:
		return 0, false
	case sideA:
		return models.Timeslot(bits.TrailingZeros32(uint32(candidates))), true
	}
	return models.Timeslot(bits.Len32(uint32(candidates)) - 1), true
}
