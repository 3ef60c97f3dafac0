// Package cells runs the tables and the allocator of fsm/radio for this SwMI's
// cells. One actor has them all, so that a claim's cells are decided in its own order.
//
// It imports the shell and the register, and knows nothing of calls or links.
package cells

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm/radio"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

const (
	maxParts  = 16_384 // cells of all claims together; emergencies get a quarter more
	maxPolled = 10_000
)

// The errors of requests, beside those of package transaction.
var (
	ErrUnknownCell  = errors.New("the cell has no plan")
	ErrUnknownClaim = errors.New("no such claim is open")
)

// Service takes the requests about cells. Any goroutine may use it, once its exported fields are set. The functions must not block.
type Service struct {
	System   *shell.System
	Register *register.Register
	// Tell gives an event to the application, in order with the others that are about the same thing.
	Tell      func(about fmt.Stringer, event models.Event)
	VoicePoll func(group models.GTSI, cell models.Cell, answer func(heard bool))
	DataPoll  func(profile models.PollingProfile, cell models.Cell, answer func(data []byte))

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

// report is what can be read of a cell without waiting for the manager.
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
		return transaction.ErrClosed
	}
	if s.cells == nil {
		s.cells, s.claims, s.polled = map[models.Cell]*report{}, map[models.ClaimID]*claim{}, map[models.ITSI]int{}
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
			return fmt.Errorf("cell %s: %w", c, ErrUnknownCell)
		}
	}
	return nil
}

// Define gives a cell its plan, which must be valid.
func (s *Service) Define(plan models.CellPlan) error {
	plan = plan.WithDefaults()
	return s.request(func() (work, error) {
		if s.cells[plan.Cell] == nil && len(s.cells) >= models.MaxCells {
			return nil, fmt.Errorf("%w: it has %d cells", transaction.ErrBusy, len(s.cells))
		}
		r := cmp.Or(s.cells[plan.Cell], &report{})
		r.plan, s.cells[plan.Cell] = plan, r
		condition := r.condition
		return func(m *manager) { m.define(plan, condition) }, nil
	})
}

// SetCondition takes the radio network's report of a cell.
func (s *Service) SetCondition(id models.Cell, condition models.CellCondition) error {
	return s.request(func() (work, error) {
		if err := s.known(id); err != nil {
			return nil, err
		}
		s.cells[id].condition = condition
		plan := s.cells[id].plan
		return func(m *manager) { m.define(plan, condition) }, nil
	})
}

// Claim opens a claim, which must be valid.
func (s *Service) Claim(terms models.ChannelClaim) (id models.ClaimID, err error) {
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
			return nil, fmt.Errorf("%w: its claims name %d cells together", transaction.ErrBusy, s.parts)
		}
		s.last++
		c := &claim{ChannelClaim: terms, id: s.last}
		id, s.claims[c.id], s.parts = c.id, c, s.parts+len(terms.Cells)
		return func(m *manager) { m.open(c) }, nil
	})
	return id, err
}

// Activate starts a transmission. It is [ErrUnknownCell] if the talker's cell is not among the claim's.
func (s *Service) Activate(a models.ChannelActivation) error {
	return s.onClaim(a.Claim, func(c *claim) (work, error) {
		if cell, given := a.Cell.Get(); given && !slices.Contains(c.Cells, cell) {
			return nil, fmt.Errorf("cell %s: %w in %s", cell, ErrUnknownCell, c.id)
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
			return nil, fmt.Errorf("%s: %w", id, ErrUnknownClaim)
		}
		return check(s.claims[id])
	})
}

// SetPolling starts, changes or ends the polling of a terminal.
func (s *Service) SetPolling(p models.PollingProfile) error {
	return s.request(func() (work, error) {
		if _, listed := s.polled[p.Subscriber]; !listed && len(s.polled) >= maxPolled {
			return nil, fmt.Errorf("%w: it polls %d terminals", transaction.ErrBusy, len(s.polled))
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

// Changed says that a terminal may have a new cell, presence or preferred group.
func (s *Service) Changed(id models.ITSI) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.manager != nil {
		s.manager.address.Send(func(m *manager) { m.changed(id) })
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
	if s.closed = true; s.manager != nil {
		s.manager.address.Send(func(m *manager) { m.self.Stop() })
	}
	s.mu.Unlock()
	s.managers.WhenIdle(done)
}

// locked is how the manager reports.
func (s *Service) locked(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
}

// ended tells of all that a manager leaves, whether it was closed or has failed. The plans stay for its successor.
func (s *Service) ended() {
	s.mu.Lock()
	for _, id := range slices.Sorted(maps.Keys(s.claims)) {
		c := s.claims[id]
		for _, p := range c.parts {
			if p.placed {
				s.Tell(c.topic(), models.ChannelLost{Claimant: c.claimant(), Cell: p.cell.plan.Cell, Reason: models.LossClosed})
			}
		}
		s.Tell(c.topic(), models.ClaimEnded{Claimant: c.claimant(), Reason: models.LossClosed})
	}
	for _, id := range slices.SortedFunc(maps.Keys(s.polled), models.ITSI.Compare) {
		s.Tell(id, models.PollingChanged{Subscriber: id})
	}
	for _, r := range s.cells {
		r.pool, r.polled = radio.Pool{}, 0
	}
	clear(s.claims)
	clear(s.polled)
	s.manager, s.parts = nil, 0
	s.mu.Unlock()
	s.managers.End()
}
