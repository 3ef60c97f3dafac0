package trunk

import (
	"math/bits"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/timeslot"
)

// Room returns how many sessions the trunk can carry, and how many more would
// find a timeslot now. A session counts from [Trunk.Open] until it is cleared.
func (t *Trunk) Room() (capacity, vacant int) {
	t.published.mu.Lock()
	usable := timeslot.Bearers &^ t.published.withdrawn
	t.published.mu.Unlock()
	capacity = bits.OnesCount32(uint32(usable))
	idle := bits.OnesCount32(uint32(usable &^ pss1.Timeslots(t.taken.Load())))
	return capacity, min(idle, bits.OnesCount32(uint32(timeslot.Bearers))-int(t.bearers.Load()))
}

func (t *Trunk) vacated() {
	if t.config.Vacated != nil {
		t.config.Vacated()
	}
}

// Bearers returns the number of sessions that have a timeslot or want one.
func (t *Trunk) Bearers() int { return int(t.bearers.Load()) }
