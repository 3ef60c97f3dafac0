package radio

import (
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm/radio"
	"github.com/openisi/isi/models"
)

// manager is the actor. Only this actor uses the cells, the parts of claims and the polled terminals.
type manager struct {
	service *Service
	self    *shell.Actor
	address shell.Address[work]

	cells     map[models.Cell]*cell
	terminals map[models.ITSI]*terminal
}

// cell is a cell's channels, its paging channel and its data polling.
type cell struct {
	*manager
	plan      models.CellPlan
	condition models.CellCondition
	pool      radio.Pool
	parts     []*part // oldest first

	pager radio.Pager
	epoch time.Time // of its blocks
	block *shell.Timer

	polling polling
}

type name string

func (n name) String() string { return string(n) }

// newManager is called with the service's lock held.
func newManager(s *Service) *manager {
	m := &manager{service: s, cells: map[models.Cell]*cell{}, terminals: map[models.ITSI]*terminal{}}
	for id, r := range s.cells {
		m.cells[id] = m.newCell(r.plan, r.condition)
	}
	m.address = shell.Spawn[work](s.System, name("cells"), m)
	return m
}

func (m *manager) newCell(plan models.CellPlan, condition models.CellCondition) *cell {
	c := &cell{manager: m, plan: plan, condition: condition, epoch: m.service.System.Clock.Now()}
	c.pool.Plan(plan)
	return c
}

func (m *manager) Start(self *shell.Actor, _ shell.Address[work]) { m.self = self }

func (m *manager) Receive(w work) { w(m) }

func (m *manager) End(error) { m.service.ended() }

func (m *manager) define(plan models.CellPlan, condition models.CellCondition) {
	c := m.cells[plan.Cell]
	if c == nil {
		m.cells[plan.Cell] = m.newCell(plan, condition)
		return
	}
	c.plan, c.condition = plan, condition
	c.apply(c.pool.Plan(plan))
	if plan.Umbrella || condition.Mode != models.CellConnected {
		for _, p := range slices.Clone(c.parts) {
			p.runner.Fire(radio.Doubt, radio.Data{})
		}
	}
}

// changed follows a terminal to its cell, where an activation may now need a channel (7.4.2).
func (m *manager) changed(id models.ITSI) {
	v, here := m.service.Register.Visitor(id)
	c := m.cells[v.Cell]
	if !here || c == nil {
		return
	}
	if t := m.terminals[id]; t != nil {
		t.moveTo(c)
	}
	for _, p := range slices.Clone(c.parts) {
		if v.Presence == models.Present && v.Preferred == p.claim.Group {
			p.runner.Fire(radio.Heard, radio.Data{})
		}
	}
}

// apply carries out the pool's decisions. None of them makes a table call the pool again.
func (c *cell) apply(decisions []radio.Decision) {
	c.report()
	for _, d := range decisions {
		c.part(d.Claim).runner.Fire(d.Signal, d.Data)
	}
}

func (c *cell) part(id models.ClaimID) *part {
	return c.parts[slices.IndexFunc(c.parts, func(p *part) bool { return p.claim.id == id })]
}

func (c *cell) report() {
	c.service.locked(func() {
		r := c.service.cells[c.plan.Cell]
		r.pool, r.polled = c.pool, len(c.polling.terminals)
	})
}

// schedule waits for the time of the next block, if there is anything to put in it.
// This is no protocol timer: it is the paging channel's frame clock, and awaits no answer.
func (c *cell) schedule() {
	if c.block == nil && c.pager.Due() {
		since := max(c.service.System.Clock.Now().Sub(c.epoch), 0)
		c.block = c.self.After(radio.BlockPeriod-since%radio.BlockPeriod, c.wake)
	}
}

func (c *cell) wake() {
	c.block = nil
	if !c.pager.Due() {
		return
	}
	block, woken := c.pager.Block()
	block.Cell = c.plan.Cell
	c.service.Callbacks.Tell(block.Cell, block)
	for _, id := range woken {
		c.part(id).runner.Fire(radio.Woken, radio.Data{})
	}
	c.schedule()
}
