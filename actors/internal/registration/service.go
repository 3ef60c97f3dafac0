// Package registration runs the tables of fsm/registration for the terminals in this
// SwMI's cells, each transaction in an actor of its own.
//
// It imports the transaction host, the store and the register, and reaches other SwMIs only through [Mobility].
package registration

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/registration"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

const (
	maxWaiting = 8 // requests of one terminal
	// These two leave most of the host's transactions to the registrations that a saturated cell does admit.
	maxDelayed    = transaction.MaxOwn / 4
	maxDeliveries = 256
)

// TerminalUpdate is what a terminal is to be given: an order, or else all of its groups.
type TerminalUpdate struct {
	Subscriber          models.ITSI
	Order               models.Optional[models.Order]
	Groups, LocalGroups []models.GTSI
}

// Application has the application give a terminal an update, without blocking. Any goroutine may call answer.
type Application interface {
	Deliver(update TerminalUpdate, answer func(acknowledged bool))
}

// Service takes the requests of terminals, and keeps those of each in order. Any goroutine may use it.
type Service struct {
	service.Base
	mobility Mobility
	app      Application

	mu       sync.Mutex
	classes  map[models.Cell]models.RegistrationClass
	requests map[models.ITSI][]*request // the first is under way
	delayed  map[models.ITSI]*request
	rounds   map[models.ITSI]*round // under way, or in the backlog
	backlog  []*round
}

// name is what logs and traces call a transaction.
type name struct {
	table string
	id    models.ITSI
}

func (n name) String() string { return n.table + " " + n.id.String() }

// New returns the service.
func New(env *service.Env, mobility Mobility, app Application) *Service {
	return &Service{Base: service.Base{Env: env}, mobility: mobility, app: app}
}

// Changed implements [service.Service].
func (d *Service) Changed(change rules.Change) {
	if subscriber, ok := change.(rules.SubscriberChanged); ok {
		d.deliver(subscriber.ID)
	}
}

func (d *Service) tell(id models.ITSI, event models.Event) {
	d.Callbacks.Tell(id, event)
	d.Rules.Notify(rules.TerminalChanged{ID: id})
}

// RegisterTerminal starts a registration.
func (d *Service) RegisterTerminal(r models.Registration) error {
	if r.Serial > models.MaxSerial {
		return errs.Invalid("the serial number %s has more than 8 digits", r.Serial)
	}
	err := cmp.Or(errs.CheckIdentity(r.Subscriber), checkClass(r.Class), rules.CheckMode(models.FallbackRegistration, d.Rules.Mode(r.Cell)))
	if err != nil {
		return err
	}
	return d.take(&request{table: registration.Registration, signal: registration.RegisterReq, data: registration.Data{Request: r}})
}

// Attach starts an attach.
func (d *Service) Attach(id models.ITSI, preferred models.Optional[models.GTSI]) error {
	data := registration.Data{Request: models.Registration{Subscriber: id}, Preferred: preferred}
	return d.take(&request{table: registration.Presence, signal: registration.AttachReq, data: data})
}

// Detach starts a detach.
func (d *Service) Detach(id models.ITSI, presence models.Presence) error {
	if presence != models.Detached && presence != models.Inactive {
		return errs.Invalid("a terminal that detaches is %s or %s", models.Detached, models.Inactive)
	}
	data := registration.Data{Request: models.Registration{Subscriber: id}, Presence: presence}
	return d.take(&request{table: registration.Presence, signal: registration.DetachReq, data: data})
}

func (d *Service) take(r *request) error {
	r.service, r.id = d, r.data.Request.Subscriber
	d.mu.Lock()
	defer d.mu.Unlock()
	waiting := d.requests[r.id]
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
		waiting[0].nudge(registration.Superseded)
	}
	put(&d.requests, r.id, append(waiting, r))
	return nil
}

// next starts the request that follows one that has ended.
func (d *Service) next(id models.ITSI) {
	d.mu.Lock()
	defer d.mu.Unlock()
	delete(d.delayed, id)
	defer d.startRounds()
	for waiting := d.requests[id][1:]; len(waiting) > 0; waiting = waiting[1:] {
		if waiting[0].begin() == nil {
			d.requests[id] = waiting
			return
		}
		d.tell(id, models.TerminalRefused{Subscriber: id, Reason: models.RefusedTemporarily})
	}
	delete(d.requests, id)
}

// delay lists a registration as one that waits for its cell. If it may not wait, it returns why.
func (d *Service) delay(r *request) *fsm.Signal {
	d.mu.Lock()
	defer d.mu.Unlock()
	switch {
	case r.superseded:
		return registration.Superseded
	case len(d.delayed) >= maxDelayed:
		return registration.Crowded
	}
	put(&d.delayed, r.id, r)
	return registration.Changed // the class may have fallen before it was listed
}

// SetClass sets the least class that a cell admits, and has the registrations that wait for it decided again.
func (d *Service) SetClass(cell models.Cell, class models.RegistrationClass) error {
	if err := checkClass(class); err != nil {
		return err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	put(&d.classes, cell, class)
	for _, id := range slices.SortedFunc(maps.Keys(d.delayed), models.ITSI.Compare) {
		if r := d.delayed[id]; r.data.Request.Cell == cell {
			r.nudge(registration.Changed)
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

func (d *Service) class(cell models.Cell) models.RegistrationClass {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.classes[cell]
}

// follow acts on all that a change to subscribers' records has left owing.
func (d *Service) follow(ids ...models.ITSI) {
	for i, id := range ids {
		// Each call settles the work of groups too, which a large import needs only once.
		if i == 0 || d.owesSwMI(id) {
			d.mobility.Settle(id)
		}
		d.Rules.Notify(rules.SubscriberChanged{ID: id})
	}
}

func (d *Service) owesSwMI(id models.ITSI) bool {
	for p := range d.Register.PendingFor(id) {
		if p.SwMI != 0 {
			return true
		}
	}
	return false
}

// deliver gives a terminal the order and the groups that the register owes it, if it can be reached.
func (d *Service) deliver(id models.ITSI) {
	known, _ := d.look(id)
	d.mu.Lock()
	defer d.mu.Unlock()
	if r := d.delayed[id]; r != nil {
		r.nudge(registration.Changed) // an order forces the registration, and a new class may admit it
	}
	if !known.Order.Present && !known.GroupsOwed {
		return
	}
	if r := d.rounds[id]; r != nil {
		r.wake()
	} else if known.Here && known.Presence == models.Present {
		r = &round{service: d, id: id}
		put(&d.rounds, id, r)
		d.backlog = append(d.backlog, r)
		d.startRounds()
	}
}

// Resume takes up the deliveries that an earlier run has left.
func (d *Service) Resume() {
	for p := range d.Register.AllPending() {
		if p.Work == register.DeliverOrder || p.Work == register.DeliverGroups {
			d.deliver(p.Subscriber)
		}
	}
}

// startRounds is called with the lock held. A round that the host has no room for waits for the next call.
func (d *Service) startRounds() {
	for len(d.backlog) > 0 && len(d.rounds)-len(d.backlog) < maxDeliveries && d.backlog[0].begin() == nil {
		d.backlog[0], d.backlog = nil, d.backlog[1:]
	}
}

func (d *Service) roundEnded(r *round) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if r.woken { // since its last look
		again := &round{service: d, id: r.id}
		d.rounds[r.id], d.backlog = again, append(d.backlog, again)
	} else {
		delete(d.rounds, r.id)
	}
	d.startRounds()
}

func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}
