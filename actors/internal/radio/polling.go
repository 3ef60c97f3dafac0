package radio

import (
	"cmp"
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/radio"
	"github.com/openisi/isi/models"
)

// polling is the data polling of a cell: a round in each period, with its turns at equal intervals (7.6.3.2).
// Its timer is no protocol timer: it is the clock that gives the terminals' tables their inputs Round and Turn.
type polling struct {
	terminals []*terminal
	due       []*terminal // in this round
	running   bool
	period    time.Duration // as last told
}

// terminal is a polled terminal.
type terminal struct {
	manager *manager
	profile models.PollingProfile
	cell    *cell // nil until it is found in one
	machine fsm.Instance[radio.Polled, radio.Poll]
	runner  *shell.Runner[radio.Poll]

	suspended bool
	polls     int // counts them, so that a late answer is not taken for the answer to a later poll
	collected models.DataCollected
}

func (m *manager) setPolling(p models.PollingProfile) {
	m.service.locked(func() { m.service.polled[p.Subscriber]-- })
	t := m.terminals[p.Subscriber]
	if t == nil {
		t = &terminal{manager: m, machine: radio.Polling.New(radio.Polled{Phase: len(m.terminals)})}
		t.runner = shell.Run[radio.Poll](m.self, &t.machine, t)
		m.terminals[p.Subscriber] = t
	}
	t.profile = p
	t.fire(radio.ProfileReq)
}

// fire gives the table an input, with what the register says of the terminal now.
// A terminal that has changed cell gets no round or turn of the cell that it has left.
func (t *terminal) fire(signal *fsm.Signal) {
	in := radio.Poll{Rate: t.profile.Rate}
	v, here := t.manager.service.Register.Visitor(t.profile.Subscriber)
	c := t.manager.cells[v.Cell]
	switch {
	case !here || c == nil:
		in.Reach = radio.Gone
	case t.moveTo(c) && signal != radio.ProfileReq:
		return
	case v.Presence != models.Present || t.manager.service.Rules.IsDisabled(v.ID) || c.condition.Mode == models.CellIsolated:
		in.Reach = radio.Unreachable
	}
	t.runner.Fire(signal, in)
}

// moveTo adds the terminal to the polling of a cell, or of none, and reports whether that is a change.
func (t *terminal) moveTo(c *cell) bool {
	old := t.cell
	if old == c {
		return false
	}
	t.cell = c
	if old != nil {
		old.polling.terminals = without(old.polling.terminals, t)
		old.report()
	}
	if c != nil {
		c.polling.terminals = append(c.polling.terminals, t)
		c.report()
		if !c.polling.running {
			c.polling.running = true
			c.self.After(c.plan.PollInterval, c.round)
		}
	}
	return true
}

func (t *terminal) Deliver(out fsm.Message[radio.Poll]) {
	s, id := t.manager.service, t.profile.Subscriber
	switch out.Signal {
	case radio.Enlist:
		t.cell.polling.due = append(t.cell.polling.due, t)
	case radio.ProfileInd:
		t.suspended = out.Data.Reach == radio.Unreachable
		s.Callbacks.Tell(id, models.PollingChanged{Subscriber: id, Rate: out.Data.Rate, Suspended: t.suspended})
	case radio.DataInd:
		s.Callbacks.Tell(id, t.collected)
	case radio.DataPollInd:
		t.polls++
		poll, cell := t.polls, t.cell.plan.Cell
		s.app.DataPoll(t.profile, cell, func(data []byte) {
			t.manager.post(func() {
				if poll == t.polls && len(data) > 0 {
					t.collected = models.DataCollected{Subscriber: id, Cell: cell, Data: data}
					t.runner.Fire(radio.Answer, radio.Poll{})
				}
			})
		})
	}
}

func (t *terminal) Settled() {
	m, id := t.manager, t.profile.Subscriber
	if t.machine.State() != fsm.Stopped || m.terminals[id] != t {
		return
	}
	t.moveTo(nil)
	delete(m.terminals, id)
	m.service.locked(func() {
		if m.service.polled[id] == 0 {
			delete(m.service.polled, id)
		}
	})
}

func (c *cell) round() {
	r := &c.polling
	weight := 0
	for _, t := range slices.Clone(r.terminals) {
		t.fire(radio.Round)
		if t.cell == c && !t.suspended {
			weight += radio.Weight(t.profile.Rate)
		}
	}
	r.running = len(r.terminals) > 0
	period := radio.Pace(c.plan, weight, c.condition.Saturated && r.running)
	if period != cmp.Or(r.period, c.plan.PollPeriod) {
		r.period = period
		c.service.Callbacks.Tell(c.plan.Cell, models.PollingPaced{Cell: c.plan.Cell, Period: period, Degraded: period > c.plan.PollPeriod})
	}
	if r.running {
		c.turn(max(period/time.Duration(max(len(r.due), 1)), c.plan.PollInterval))
	}
}

func (c *cell) turn(interval time.Duration) {
	r := &c.polling
	if len(r.due) > 0 {
		t := r.due[0]
		r.due = r.due[1:]
		if t.cell == c {
			t.fire(radio.Turn)
		}
	}
	if len(r.due) > 0 {
		c.self.After(interval, func() { c.turn(interval) })
	} else {
		c.self.After(interval, c.round)
	}
}
