package datalink

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
)

type supervisor = fsm.Instance[Supervision, Data]

// linkActor is a data link with the life cycle of its actor.
type linkActor struct {
	fsm.Instance[Variables, Data]      // stopped from a panic until the restart
	undecided                     int8 // losses that the supervisor has not answered with Resume
}

func (a *linkActor) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	switch in.Signal {
	case Panicked:
		a.Instance = fsm.Instance[Variables, Data]{}
		out.CancelTimer(T200)
		out.CancelTimer(T203)
		out.CancelTimer(ackDelay)
		out.Send(in)
	case Restart:
		a.Instance = newStation(Table, 1).Instance
	case Resume:
		a.undecided--
	default:
		a.Instance.Fire(in, observe.Outputs(out, func(m fsm.Message[Data]) {
			if m.Signal == ReleaseInd {
				a.undecided++
			}
		}))
	}
}

// linkSupervision has a peer that may establish or release at any time, and that may answer a SABME, or never.
func linkSupervision() *check.Model {
	m := check.New("link-supervisor")
	m.Covers(Supervisor.Description())
	parent := check.NewProcess(m, "supervisor", new(Supervisor.New(Supervision{})))
	child := check.NewProcess(m, "data link", &linkActor{Instance: newStation(Table, 1).Instance})
	up := parent.Channel("indications", 3).BackPressure()
	down := child.Channel("requests", 12)
	parent.Route(func(_ *supervisor, out fsm.Message[Data]) check.Route {
		if Table.Takes(out.Signal) || out.Signal == Restart || out.Signal == Resume {
			return down.Carry(out)
		}
		return check.ToApplication()
	})
	child.Route(func(_ *linkActor, out fsm.Message[Data]) check.Route {
		if Supervisor.Takes(out.Signal) {
			return up.Carry(out)
		}
		return check.ToApplication()
	})
	changes, frames, panics := m.Budget("changes of layer 1", 3), m.Budget("frames from the peer", 3), m.Budget("panics", 1)
	parent.Inputs(func(self *supervisor, app *check.Application[Data]) {
		if self.State() != fsm.Stopped {
			app.May(Layer1Up, Data{}, changes)
			app.May(Layer1Down, Data{}, changes)
			app.May(Shutdown, Data{})
		}
		if self.State() == inService || self.State() == releasing {
			app.May(Silent, Data{}, changes)
		}
	})
	child.Inputs(func(self *linkActor, app *check.Application[Data]) {
		if self.State() != fsm.Stopped {
			app.May(frameSABME, Data{command: true, pf: true}, frames)
			app.May(frameDISC, Data{command: true, pf: true}, frames)
			app.May(frameUA, Data{pf: true}, frames)
			app.May(Panicked, Data{}, panics)
		}
	})
	m.Timers().Spend(m.Budget("early expiries", 2)).MayRunAtEnd()

	in := func(s *check.State) (fsm.State, fsm.State) { return parent.In(s).State(), child.In(s).State() }
	m.End(func(s *check.State) bool {
		state, _ := in(s)
		return state == fsm.Stopped || state == noSignal || state == backingOff
	})
	m.Always("a link that is held to be in service has not been released", func(s *check.State) bool {
		state, below := in(s)
		return !s.Quiet() || state != inService || below != teiAssigned
	})
	m.Always("a link that is established is not left marked down", func(s *check.State) bool {
		state, below := in(s)
		return !s.Quiet() || below != established || state != establishing && state != backingOff
	})
	m.Always("a lost link is resumed, and a link that panicked waits for its restart", func(s *check.State) bool {
		state, below := in(s)
		return !s.Quiet() || state == fsm.Stopped || child.In(s).undecided == 0 && (below == fsm.Stopped) == (state == restartingLink)
	})
	return m
}

// supervised is the supervisor of a trunk or a timeslot, and what has happened to that actor.
type supervised struct {
	supervisor
	failed, closing bool
}

func (s *supervised) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	s.failed = s.failed || in.Signal == Panicked
	s.closing = s.closing || in.Signal == Shutdown
	s.supervisor.Fire(in, observe.Outputs(out, func(m fsm.Message[Data]) { s.failed = s.failed && m.Signal != Restart }))
}

// actorSupervision has an actor that may panic any number of times, and that may never finish its shutdown.
func actorSupervision() *check.Model {
	m := check.New("actor-supervisor")
	m.Covers(Supervisor.Description())
	p := check.NewProcess(m, "supervisor", &supervised{supervisor: Supervisor.New(Supervision{})})
	p.Route(observe.Alone)
	p.Inputs(func(self *supervised, app *check.Application[Data]) {
		if self.State() == noSignal {
			app.Must(noLine, Data{})
			return
		}
		if !self.failed {
			app.May(Panicked, Data{})
		}
		if self.closing {
			app.May(ReleaseInd, Data{})
		} else {
			app.May(Shutdown, Data{})
		}
	})
	m.Timers(stable).MayRunAtEnd()
	claim := observe.Claims(p)
	m.End(claim(func(s *supervised) bool { return s.State() == fsm.Stopped || !s.failed && !s.closing }))
	m.Always("the restart delay runs only for an actor that has failed and is not closing", func(s *check.State) bool {
		return p.Runs(s, restartDelay) == (p.In(s).failed && !p.In(s).closing)
	})
	m.Sometimes("the restart delay reaches its limit", claim(func(s *supervised) bool { return s.Vars.restarts == maxDoublings }))
	return m
}
