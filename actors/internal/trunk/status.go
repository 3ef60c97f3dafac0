package trunk

import (
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// Restarting stands for the state of a timeslot that RESTART has withdrawn, or whose actor waits to be restarted.
const Restarting fsm.State = "RESTARTING"

// Status is a snapshot of a trunk.
type Status struct {
	Up, Layer1           bool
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

type counts struct {
	framesSent, framesReceived, framesDropped, retransmissions atomic.Uint64
	establishments, receiverBusy                               atomic.Uint64
	restartsSent, restartsReceived, restartsFailed             atomic.Uint64
	refused                                                    atomic.Uint64
}

// published holds the states that a trunk's actors publish, so a reader waits for no actor.
type published struct {
	mu                   sync.Mutex
	layer1               bool
	supervisor, dataLink fsm.State
	misconfiguration     string
	timeslots            [models.LastTimeslot + 1]fsm.State
	withdrawn            pss1.Timeslots
	sessions             []*SessionStatus
}

func (p *published) update(change func(*published)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	change(p)
}

// Status returns what each actor last published. The parts agree only while the trunk is idle.
func (t *Trunk) Status() Status {
	c := &t.counts
	p := &t.published
	p.mu.Lock()
	defer p.mu.Unlock()
	s := Status{
		Up: t.Up(), Layer1: p.layer1, Supervisor: p.supervisor, DataLink: p.dataLink, Misconfiguration: p.misconfiguration,
		Sessions: make([]SessionStatus, len(p.sessions)),
		Counts: Counts{
			FramesSent: c.framesSent.Load(), FramesReceived: c.framesReceived.Load(), FramesDropped: c.framesDropped.Load(),
			Retransmissions: c.retransmissions.Load(), Establishments: c.establishments.Load(), ReceiverBusy: c.receiverBusy.Load(),
			RestartsSent: c.restartsSent.Load(), RestartsReceived: c.restartsReceived.Load(), RestartsFailed: c.restartsFailed.Load(),
			Refused: c.refused.Load(),
		},
	}
	for slot := range timeslot.Bearers.All() {
		switch state := p.timeslots[slot]; {
		case p.withdrawn.Contains(slot):
			s.Timeslots[slot] = Restarting
		case state == "":
			s.Timeslots[slot] = timeslot.Idle
		default:
			s.Timeslots[slot] = state
		}
	}
	for i, session := range p.sessions {
		s.Sessions[i] = *session
	}
	return s
}
