package trunk

import (
	"cmp"
	"math/bits"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// Restarting stands for the state of a timeslot that RESTART has withdrawn, or whose actor waits to be restarted.
const Restarting fsm.State = "RESTARTING"

// Status is a snapshot of a trunk.
type Status struct {
	Up, Layer1, InDoubt  bool
	Supervisor, DataLink fsm.State
	Misconfiguration     string // until the data link is next established
	Timeslots            [models.LastTimeslot + 1]fsm.State
	Sessions             []SessionStatus // oldest first
	Counts               Counts
}

// SessionStatus is a snapshot of a session, or of a connection without a timeslot.
type SessionStatus struct {
	Serial          uint64
	CallRef         uint16 // 0 while it has none
	Incoming        bool
	CallIndependent bool
	State           fsm.State
	Timeslot        models.Timeslot // 0 while it has none
}

// Counts is what has happened on the D channel since the trunk started.
type Counts struct {
	FramesSent, FramesReceived, FramesDropped, Retransmissions uint64
	Establishments, ReceiverBusy                               uint64
	RestartsSent, RestartsReceived, RestartsFailed             uint64
	Refused                                                    uint64
}

// Status returns what each actor last published. The parts agree only while the trunk is idle.
func (t *Trunk) Status() Status {
	t.mu.Lock()
	defer t.mu.Unlock()
	s := t.status
	s.Up = t.Up()
	s.InDoubt = t.inDoubt.Load()
	for slot := range timeslot.Bearers.All() {
		s.Timeslots[slot] = cmp.Or(s.Timeslots[slot], timeslot.Idle)
		if t.withdrawn.Contains(slot) {
			s.Timeslots[slot] = Restarting
		}
	}
	for _, c := range t.calls {
		s.Sessions = append(s.Sessions, c.status)
	}
	return s
}

// Room returns how many sessions the trunk can carry, and how many more would
// find a timeslot now. A session counts from [Trunk.Open] until it is cleared.
func (t *Trunk) Room() (capacity, vacant int) {
	t.mu.Lock()
	usable := timeslot.Bearers &^ t.withdrawn
	t.mu.Unlock()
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
