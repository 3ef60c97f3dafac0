package trunk

import (
	"errors"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// Linger is the longest that [Trunk.Close] waits for the peer.
const Linger = datalink.Linger

// errLinkLost is the failure of a data link that LAPD has released.
var errLinkLost = errors.New("the data link is released")

// supervisor runs the table "supervisor" for one child, within the child's parent.
type supervisor struct {
	shell.Table[datalink.Supervision, datalink.Data]
	child shell.Child // set by the first failure
}

func (s *supervisor) fire(signal *fsm.Signal) { s.Fire(signal, datalink.Data{}) }

// childFailed is called by the parent's supervisor strategy. The table answers with Restart or Resume, or it stops.
func (s *supervisor) childFailed(child shell.Child, err error) {
	s.child = child
	if errors.Is(err, errLinkLost) {
		s.fire(datalink.ReleaseInd)
	} else {
		s.fire(datalink.Panicked)
	}
}

// trunkSupervisor is the parent of the trunk's actor. It outlives every restart, and closes the link at the end.
type trunkSupervisor struct {
	*Trunk
	supervisor
	self *shell.Actor
}

func (s *trunkSupervisor) Start(self *shell.Actor, inbox shell.Address[*fsm.Signal]) {
	s.self = self
	s.parent = inbox
	s.Run(self, datalink.NewActorSupervisor(), s)
	produce := func() shell.Behaviour[trunkInput] { return &trunkActor{Trunk: s.Trunk} }
	s.address = shell.SpawnSupervised(self, name{"trunk", s.config.Peer, 0}, produce, s.childFailed)
}

func (s *trunkSupervisor) Receive(signal *fsm.Signal) { s.fire(signal) }

func (s *trunkSupervisor) Deliver(out fsm.Message[datalink.Data]) {
	if out.Signal == datalink.Restart {
		s.child.Restart()
	} else {
		s.address.Send(trunkInput{signal: out.Signal})
	}
}

func (s *trunkSupervisor) End(error) {
	s.locked(func() { s.closed, s.ended = true, true })
	for _, c := range take(s.Trunk, &s.opening) {
		s.self.Guard(c.end)
	}
	s.self.Guard(func() {
		if err := s.config.Link.Close(); err != nil {
			s.self.Log().Warn("closing the link", "error", err)
		}
	})
	for _, req := range take(s.Trunk, &s.restarts) {
		s.self.Guard(func() { req.done(ErrClosed) })
	}
	for _, f := range take(s.Trunk, &s.done) {
		s.self.Guard(f)
	}
}

// timeslotSupervisor keeps a failed timeslot out of service until the table restarts it.
type timeslotSupervisor struct {
	supervisor
	trunk *trunkActor
	slot  models.Timeslot
}

func (a *trunkActor) spawnTimeslot(slot models.Timeslot) {
	s := &timeslotSupervisor{trunk: a, slot: slot}
	s.Run(a.self, datalink.NewActorSupervisor(), s)
	produce := func() shell.Behaviour[fsm.Message[timeslot.Data]] { return &timeslotActor{trunk: a.Trunk, slot: slot} }
	a.slots[slot] = shell.SpawnSupervised(a.self, name{"timeslot", a.config.Peer, uint64(slot)}, produce, s.timeslotFailed)
}

// timeslotFailed stops the sessions that hold the timeslot or wait for it, because the restarted actor will not know them.
func (s *timeslotSupervisor) timeslotFailed(child shell.Child, err error) {
	a := s.trunk
	for _, c := range a.calls {
		if c.slot == s.slot {
			c.actor.Stop()
		}
	}
	a.failedSlots |= 1 << s.slot
	a.taken.And(^(uint32(1) << s.slot))
	a.publishWithdrawn()
	s.childFailed(child, err)
}

// Deliver gets only Restart.
func (s *timeslotSupervisor) Deliver(fsm.Message[datalink.Data]) {
	s.child.Restart()
	s.trunk.failedSlots &^= 1 << s.slot
	s.trunk.publishWithdrawn()
}
