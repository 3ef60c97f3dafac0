// Package terminal runs the tables of fsm/registration for the terminals in this
// SwMI's cells, each transaction in an actor of its own.
//
// It imports the transaction host, the scribe and the register, and reaches other SwMIs only through [Roaming].
package terminal

import (
	"maps"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/scribe"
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

// Parcel is what a terminal is to be given: an order, or else all of its groups.
type Parcel struct {
	Subscriber          models.ITSI
	Order               models.Optional[models.Order]
	Groups, LocalGroups []models.GTSI
}

// Desk takes the requests of terminals, and keeps those of each in order. Any
// goroutine may use it, once its exported fields are set. The functions must not block.
type Desk struct {
	SwMI    models.MNI
	Host    *transaction.Host
	Scribe  *scribe.Scribe
	Roaming Roaming
	Tell    func(models.ITSI, models.Event)
	Hand    func(p Parcel, answer func(acknowledged bool))
	// Disabled is told of a user who is disabled, after each change to their records.
	Disabled func(models.ITSI)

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

// Register starts a registration.
func (d *Desk) Register(r models.Registration) error {
	return d.take(&request{table: registration.Registration, signal: registration.RegisterReq, data: registration.Data{Request: r}})
}

// Attach starts an attach.
func (d *Desk) Attach(id models.ITSI, preferred models.Optional[models.GTSI]) error {
	data := registration.Data{Request: models.Registration{Subscriber: id}, Preferred: preferred}
	return d.take(&request{table: registration.Presence, signal: registration.AttachReq, data: data})
}

// Detach starts a detach.
func (d *Desk) Detach(id models.ITSI, presence models.Presence) error {
	data := registration.Data{Request: models.Registration{Subscriber: id}, Presence: presence}
	return d.take(&request{table: registration.Presence, signal: registration.DetachReq, data: data})
}

func (d *Desk) take(r *request) error {
	r.desk, r.id = d, r.data.Request.Subscriber
	d.mu.Lock()
	defer d.mu.Unlock()
	waiting := d.requests[r.id]
	switch {
	case len(waiting) >= maxWaiting:
		return transaction.ErrBusy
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
func (d *Desk) next(id models.ITSI) {
	d.mu.Lock()
	defer d.mu.Unlock()
	delete(d.delayed, id)
	defer d.startRounds()
	for waiting := d.requests[id][1:]; len(waiting) > 0; waiting = waiting[1:] {
		if waiting[0].begin() == nil {
			d.requests[id] = waiting
			return
		}
		d.Tell(id, models.TerminalRefused{Subscriber: id, Reason: models.RefusedTemporarily})
	}
	delete(d.requests, id)
}

// delay lists a registration as one that waits for its cell. If it may not wait, it returns why.
func (d *Desk) delay(r *request) *fsm.Signal {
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
func (d *Desk) SetClass(cell models.Cell, class models.RegistrationClass) {
	d.mu.Lock()
	defer d.mu.Unlock()
	put(&d.classes, cell, class)
	for _, id := range slices.SortedFunc(maps.Keys(d.delayed), models.ITSI.Compare) {
		if r := d.delayed[id]; r.data.Request.Cell == cell {
			r.nudge(registration.Changed)
		}
	}
}

func (d *Desk) class(cell models.Cell) models.RegistrationClass {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.classes[cell]
}

// Follow acts on all that a change to subscribers' records has left owing.
func (d *Desk) Follow(ids ...models.ITSI) {
	for i, id := range ids {
		// Each call settles the work of groups too, which a large import needs only once.
		if i == 0 || d.owesSwMI(id) {
			d.Roaming.Settle(id)
		}
		d.Deliver(id)
	}
}

func (d *Desk) owesSwMI(id models.ITSI) bool {
	for p := range d.Scribe.Register.PendingFor(id) {
		if p.SwMI != 0 {
			return true
		}
	}
	return false
}

// Deliver gives a terminal the order and the groups that the register owes it, if it can be reached.
func (d *Desk) Deliver(id models.ITSI) {
	known, _ := d.look(id)
	if known.Disabled != models.Enabled {
		d.Disabled(id)
	}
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
		r = &round{desk: d, id: id}
		put(&d.rounds, id, r)
		d.backlog = append(d.backlog, r)
		d.startRounds()
	}
}

// Resume takes up the deliveries that an earlier run has left.
func (d *Desk) Resume() {
	for p := range d.Scribe.Register.AllPending() {
		if p.Work == register.DeliverOrder || p.Work == register.DeliverGroups {
			d.Deliver(p.Subscriber)
		}
	}
}

// startRounds is called with the lock held. A round that the host has no room for waits for the next call.
func (d *Desk) startRounds() {
	for len(d.backlog) > 0 && len(d.rounds)-len(d.backlog) < maxDeliveries && d.backlog[0].begin() == nil {
		d.backlog[0], d.backlog = nil, d.backlog[1:]
	}
}

func (d *Desk) roundEnded(r *round) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if r.woken { // since its last look
		again := &round{desk: d, id: r.id}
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
