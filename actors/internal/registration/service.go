// Package registration runs the tables of fsm/registration for the terminals in this
// SwMI's cells, each transaction in an actor of its own.
//
// It imports the seam, the transaction host and the register, and reaches other SwMIs only through [Mobility].
package registration

import (
	"cmp"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/registration"
	"github.com/openisi/isi/fsm/retry"
	"github.com/openisi/isi/models"
)

const (
	maxWaiting = 8 // requests of one terminal
	// These two limits leave most of the host's transactions for the registrations that a saturated cell admits.
	maxDelayed    = transaction.MaxOwn / 4
	maxDeliveries = 256
)

// TerminalUpdate is what the application sends to a terminal: an order, or else all of its groups.
type TerminalUpdate struct {
	Subscriber          models.ITSI
	Order               models.Optional[models.Order]
	Groups, LocalGroups []models.GTSI
}

// Application asks the application to send a terminal an update. It does not block. Any goroutine may call answer.
type Application interface {
	Deliver(update TerminalUpdate, answer func(acknowledged bool))
}

// Mobility is what registration needs of mobility across the ISI. Its methods must not block, and any goroutine may call them.
//
// Whoever leaves register.DeliverOrder or register.DeliverGroups in the register notifies the rules. This service then delivers them.
type Mobility interface {
	// Migrate tells the home of a subscriber of another network that they are here, and calls done once.
	// Unless the home refuses, the register then has their visitor record, with its Profile and Stamp.
	// The record is marked Local if the home was out of reach. This service adds the cell, presence and groups.
	Migrate(id models.ITSI, done func(models.Refusal))
	// SendUpdates sends the pending updates to SwMIs, this one included: those of the
	// subscriber, and those that concern only a group (register.ReportAttachment).
	SendUpdates(id models.ITSI)
}

// Service takes the requests of terminals, and keeps those of each in order. Any goroutine may use it.
type Service struct {
	service.Base
	mobility Mobility
	app      Application

	mu         sync.Mutex
	classes    map[models.Cell]models.RegistrationClass
	requests   map[models.ITSI][]*request // the first is under way
	delayed    map[models.ITSI]*request
	running    map[models.ITSI]*delivery
	deliveries *transaction.RetryQueue[models.ITSI]
}

// New returns the service.
func New(env *service.Env, mobility Mobility, app Application) *Service {
	s := &Service{
		Base: service.Base{Env: env}, mobility: mobility, app: app,
		classes: map[models.Cell]models.RegistrationClass{}, requests: map[models.ITSI][]*request{},
		delayed: map[models.ITSI]*request{}, running: map[models.ITSI]*delivery{},
	}
	whileHostIsFull := retry.Variables{First: time.Second, Longest: time.Second}
	s.deliveries = transaction.NewRetryQueue(env.System, &s.mu, maxDeliveries, whileHostIsFull, s.beginDelivery)
	return s
}

// Close implements [service.Service]. The pending deliveries stay in the register.
func (s *Service) Close(done func()) {
	s.mu.Lock()
	s.deliveries.Close()
	s.mu.Unlock()
	done()
}

// Changed implements [service.Service].
func (s *Service) Changed(change rules.Change) {
	if subscriber, ok := change.(rules.SubscriberChanged); ok {
		s.deliver(subscriber.ID)
	}
}

func (s *Service) tell(id models.ITSI, event models.Event) {
	s.Callbacks.Tell(id, event)
	s.Rules.Notify(rules.TerminalChanged{ID: id})
}

// RegisterTerminal starts a registration.
func (s *Service) RegisterTerminal(r models.Registration) error {
	if r.Serial > models.MaxSerial {
		return errs.Invalid("the serial number %s has more than 8 digits", r.Serial)
	}
	err := cmp.Or(errs.CheckIdentity(r.Subscriber), checkClass(r.Class), rules.CheckMode(models.FallbackRegistration, s.Rules.Mode(r.Cell)))
	if err != nil {
		return err
	}
	return s.take(&request{table: registration.Registration, signal: registration.RegisterReq, data: registration.Data{Request: r}})
}

// Attach starts an attach.
func (s *Service) Attach(id models.ITSI, preferred models.Optional[models.GTSI]) error {
	data := registration.Data{Request: models.Registration{Subscriber: id}, Preferred: preferred}
	return s.take(&request{table: registration.Presence, signal: registration.AttachReq, data: data})
}

// Detach starts a detach.
func (s *Service) Detach(id models.ITSI, presence models.Presence) error {
	if presence != models.Detached && presence != models.Inactive {
		return errs.Invalid("a terminal that detaches is %s or %s", models.Detached, models.Inactive)
	}
	data := registration.Data{Request: models.Registration{Subscriber: id}, Presence: presence}
	return s.take(&request{table: registration.Presence, signal: registration.DetachReq, data: data})
}

func (s *Service) take(r *request) error {
	r.service = s
	r.id = r.data.Request.Subscriber
	s.mu.Lock()
	defer s.mu.Unlock()
	waiting := s.requests[r.id]
	switch {
	case len(waiting) >= maxWaiting:
		return errs.ErrBusy
	case len(waiting) == 0:
		if err := r.begin(); err != nil {
			return err
		}
	case r.signal != registration.AttachReq:
		for _, earlier := range waiting {
			earlier.superseded = true
		}
		waiting[0].notify(registration.Superseded)
	}
	s.requests[r.id] = append(waiting, r)
	return nil
}

// next starts the request that follows one that has ended.
func (s *Service) next(id models.ITSI) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.delayed, id)
	defer s.deliveries.Wake() // the host may have room again
	for waiting := s.requests[id][1:]; len(waiting) > 0; waiting = waiting[1:] {
		if waiting[0].begin() == nil {
			s.requests[id] = waiting
			return
		}
		s.tell(id, models.TerminalRefused{Subscriber: id, Reason: models.RefusedTemporarily})
	}
	delete(s.requests, id)
}

// delay lists a registration as one that waits for its cell. If it may not wait, it returns why.
func (s *Service) delay(r *request) *fsm.Signal {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case r.superseded:
		return registration.Superseded
	case len(s.delayed) >= maxDelayed:
		return registration.Crowded
	}
	s.delayed[r.id] = r
	return registration.Changed // the class may have fallen before it was listed
}

// SetClass sets the least class that a cell admits, and decides again on the registrations that wait for the cell.
func (s *Service) SetClass(cell models.Cell, class models.RegistrationClass) error {
	if err := checkClass(class); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.classes[cell] = class
	for _, id := range slices.SortedFunc(maps.Keys(s.delayed), models.ITSI.Compare) {
		if r := s.delayed[id]; r.data.Request.Cell == cell {
			r.notify(registration.Changed)
		}
	}
	return nil
}

func checkClass(class models.RegistrationClass) error {
	if class > models.MaxRegistrationClass {
		return errs.Invalid("class %s is outside 0 to %s", class, models.MaxRegistrationClass)
	}
	return nil
}

func (s *Service) class(cell models.Cell) models.RegistrationClass {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.classes[cell]
}

// changed starts the pending work that a change to subscribers' records has left.
func (s *Service) changed(ids ...models.ITSI) {
	for i, id := range ids {
		// Each call also scans the groups' updates, and a large import needs that only once.
		if i == 0 || s.hasUpdates(id) {
			s.mobility.SendUpdates(id)
		}
		s.Rules.Notify(rules.SubscriberChanged{ID: id})
	}
}

func (s *Service) hasUpdates(id models.ITSI) bool {
	for p := range s.Register.PendingFor(id) {
		if p.SwMI != 0 {
			return true
		}
	}
	return false
}
