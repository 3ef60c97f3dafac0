// Package radio runs the tables and the allocator of fsm/radio for this SwMI's
// cells. One actor has them all, so that a claim's cells are decided in its own order.
//
// It imports the seam, the shell and the register, and knows nothing of calls or links.
package radio

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/fsm/radio"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

const (
	maxParts  = 16_384 // cells of all claims together; emergencies get a quarter more
	maxPolled = 10_000
)

// Application puts the questions about cells to the application, without blocking. Any goroutine may call answer.
type Application interface {
	VoicePoll(group models.GTSI, cell models.Cell, answer func(heard bool))
	DataPoll(profile models.PollingProfile, cell models.Cell, answer func(data []byte))
}

// Service takes the requests about cells. Any goroutine may use it.
type Service struct {
	service.Base
	app Application

	grants   atomic.Uint64
	managers busy.Count

	mu      sync.Mutex
	manager *manager // nil until it is needed, and after it has ended
	cells   map[models.Cell]*report
	claims  map[models.ClaimID]*claim
	polled  map[models.ITSI]int // the profiles that the manager has yet to take, for each terminal that is or may be polled
	parts   int
	last    models.ClaimID
	closed  bool
}

// report is the copy of a cell's state that can be read without waiting for the manager.
type report struct {
	plan      models.CellPlan
	condition models.CellCondition
	pool      radio.Pool
	polled    int
}

// work is a message to the manager.
type work func(*manager)

// request runs a check with the lock held, and posts the work that it returns.
func (s *Service) request(check func() (work, error)) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return errs.ErrClosed
	}
	w, err := check()
	if err != nil {
		return err
	}
	if s.manager == nil {
		s.managers.Begin()
		s.manager = newManager(s)
	}
	s.manager.address.Send(w)
	return nil
}

func (s *Service) known(cells ...models.Cell) error {
	for _, c := range cells {
		if s.cells[c] == nil {
			return fmt.Errorf("cell %s: %w", c, errs.ErrUnknownCell)
		}
	}
	return nil
}

// New returns the service. It starts no actor until a cell has a plan.
func New(env *service.Env, app Application) *Service {
	return &Service{
		Base: service.Base{Env: env}, app: app,
		cells: map[models.Cell]*report{}, claims: map[models.ClaimID]*claim{}, polled: map[models.ITSI]int{},
	}
}

// Define gives a cell its plan.
func (s *Service) Define(plan models.CellPlan) error {
	if err := plan.Validate(); err != nil {
		return errs.Invalid("cell %s: %w", plan.Cell, err)
	}
	plan = plan.WithDefaults()
	err := s.request(func() (work, error) {
		if s.cells[plan.Cell] == nil && len(s.cells) >= models.MaxCells {
			return nil, fmt.Errorf("%w: it has %d cells", errs.ErrBusy, len(s.cells))
		}
		r := cmp.Or(s.cells[plan.Cell], &report{})
		r.plan = plan
		s.cells[plan.Cell] = r
		condition := r.condition
		return func(m *manager) { m.define(plan, condition) }, nil
	})
	if err == nil && s.modeOf(plan.Cell) != models.CellConnected {
		s.followMode(models.Some(plan.Cell))
	}
	return err
}

// modeOf returns what a cell's fallback mode means for its channels.
func (s *Service) modeOf(cell models.Cell) models.CellMode {
	switch mode := s.Rules.Mode(cell); {
	case !mode.Keeps(models.FallbackDataPolling):
		return models.CellIsolated
	case !mode.Keeps(models.FallbackChannelSaving):
		return models.CellDegraded
	}
	return models.CellConnected
}

// followMode gives one cell or, without one, each cell the condition of its fallback mode.
func (s *Service) followMode(only models.Optional[models.Cell]) {
	for _, status := range s.Status() {
		if cell := status.Plan.Cell; only.Or(cell) == cell {
			_ = s.SetCondition(cell, models.CellCondition{Saturated: status.Saturated}) // it fails only while the engine closes
		}
	}
}

// SetCondition takes the radio network's report of a cell.
func (s *Service) SetCondition(id models.Cell, condition models.CellCondition) error {
	if condition.Mode > models.CellIsolated {
		return errs.Invalid("the cell's mode is %s", condition.Mode)
	}
	condition.Mode = max(condition.Mode, s.modeOf(id))
	return s.request(func() (work, error) {
		if err := s.known(id); err != nil {
			return nil, err
		}
		s.cells[id].condition = condition
		plan := s.cells[id].plan
		return func(m *manager) { m.define(plan, condition) }, nil
	})
}

// Claim opens a claim.
func (s *Service) Claim(terms models.ChannelClaim) (id models.ClaimID, err error) {
	if err := terms.Validate(); err != nil {
		return 0, errs.AsInvalid(err)
	}
	terms.Cells, terms.Minimal = slices.Clone(terms.Cells), slices.Clone(terms.Minimal)
	limit := maxParts
	if level, _ := terms.Priority.External(); level == models.ExternalEmergency {
		limit += limit / 4
	}
	err = s.request(func() (work, error) {
		if err := s.known(terms.Cells...); err != nil {
			return nil, err
		}
		if s.parts+len(terms.Cells) > limit {
			return nil, fmt.Errorf("%w: its claims name %d cells together", errs.ErrBusy, s.parts)
		}
		s.last++
		c := &claim{ChannelClaim: terms, id: s.last}
		if terminal, named := terms.Terminal.Get(); named && terms.Call == 0 && !terms.Group.Present {
			c.holding = s.Rules.Hold(nil, s.Rules.Here(terminal))
		}
		id = c.id
		s.claims[id] = c
		s.parts += len(terms.Cells)
		return func(m *manager) { m.open(c) }, nil
	})
	return id, err
}

// Activate starts a transmission. It is [errs.ErrUnknownCell] if the talker's cell is not among the claim's.
func (s *Service) Activate(a models.ChannelActivation) error {
	if a.Priority > models.Emergency {
		return errs.Invalid("the priority is %s", a.Priority)
	}
	return s.onClaim(a.Claim, func(c *claim) (work, error) {
		if cell, given := a.Cell.Get(); given && !slices.Contains(c.Cells, cell) {
			return nil, fmt.Errorf("cell %s: %w in %s", cell, errs.ErrUnknownCell, c.id)
		}
		return func(*manager) { c.activate(a) }, nil
	})
}

// Deactivate ends a transmission.
func (s *Service) Deactivate(id models.ClaimID) error {
	return s.onClaim(id, func(c *claim) (work, error) { return func(*manager) { c.deactivate() }, nil })
}

// Release ends a claim.
func (s *Service) Release(id models.ClaimID) error {
	return s.onClaim(id, func(c *claim) (work, error) { return func(*manager) { c.release() }, nil })
}

func (s *Service) onClaim(id models.ClaimID, check func(*claim) (work, error)) error {
	return s.request(func() (work, error) {
		if s.claims[id] == nil {
			return nil, fmt.Errorf("%s: %w", id, errs.ErrUnknownClaim)
		}
		return check(s.claims[id])
	})
}

// SetPolling starts, changes or ends the polling of a terminal.
func (s *Service) SetPolling(p models.PollingProfile) error {
	if p.Rate > models.PollingFast || p.Octets < 0 || p.Octets > models.MaxPolledOctets {
		return errs.Invalid("polling is off, slow, medium or fast, for up to %d octets", models.MaxPolledOctets)
	}
	p.Octets = cmp.Or(p.Octets, models.MaxPolledOctets)
	return s.request(func() (work, error) {
		if _, listed := s.polled[p.Subscriber]; !listed && len(s.polled) >= maxPolled {
			return nil, fmt.Errorf("%w: it polls %d terminals", errs.ErrBusy, len(s.polled))
		}
		if p.Rate != models.PollingOff {
			v, here := s.Register.Visitor(p.Subscriber)
			if !here {
				return nil, fmt.Errorf("%w %s: it is not registered here", register.ErrUnknownSubscriber, p.Subscriber)
			}
			if err := s.known(v.Cell); err != nil {
				return nil, err
			}
		}
		s.polled[p.Subscriber]++
		return func(m *manager) { m.setPolling(p) }, nil
	})
}

// Changed implements [service.Service].
func (s *Service) Changed(change rules.Change) {
	switch c := change.(type) {
	case rules.ModeChanged:
		s.followMode(c.Cell)
	case rules.TerminalChanged:
		s.locked(func() {
			if s.manager != nil {
				s.manager.address.Send(func(m *manager) { m.changed(c.ID) })
			}
		})
	}
}

// Status returns the cells, in order.
func (s *Service) Status() (all []models.CellStatus) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, id := range slices.Sorted(maps.Keys(s.cells)) {
		r := s.cells[id]
		status := models.CellStatus{Plan: r.plan.WithDefaults(), CellCondition: r.condition, Polled: r.polled}
		status.Voice, status.Data, status.Queued = r.pool.Load()
		all = append(all, status)
	}
	return all
}

// Len returns the number of open claims.
func (s *Service) Len() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.claims)
}

// Close ends all claims and polling, and then calls done.
func (s *Service) Close(done func()) {
	s.mu.Lock()
	s.closed = true
	if s.manager != nil {
		s.manager.address.Send(func(m *manager) { m.self.Stop() })
	}
	s.mu.Unlock()
	s.managers.WhenIdle(done)
}

// locked runs a change with the lock held.
func (s *Service) locked(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
}

// ended reports the end of all claims and polling, after the manager was closed or has failed. The plans stay for the next manager.
func (s *Service) ended() {
	s.mu.Lock()
	for _, id := range slices.Sorted(maps.Keys(s.claims)) {
		c := s.claims[id]
		c.holding.Release()
		for _, p := range c.parts {
			if p.placed {
				s.Callbacks.Tell(c.topic(), models.ChannelLost{Claimant: c.claimant(), Cell: p.cell.plan.Cell, Reason: models.LossClosed})
			}
		}
		s.Callbacks.Tell(c.topic(), models.ClaimEnded{Claimant: c.claimant(), Reason: models.LossClosed})
	}
	for _, id := range slices.SortedFunc(maps.Keys(s.polled), models.ITSI.Compare) {
		s.Callbacks.Tell(id, models.PollingChanged{Subscriber: id})
	}
	for _, r := range s.cells {
		r.pool, r.polled = radio.Pool{}, 0
	}
	clear(s.claims)
	clear(s.polled)
	s.manager = nil
	s.parts = 0
	s.mu.Unlock()
	s.managers.End()
}
