package registration

import (
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/registration"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// round is the delivery to one terminal of all that it is owed.
type round struct {
	clerk
	service *Service
	id      models.ITSI

	woken  bool // guarded by the service
	seen   subscriber
	sent   register.Pending
	parcel int // counts them, so that a late answer never stands for a later one
}

// begin and wake are called with the service's lock held.
func (r *round) begin() (err error) {
	r.handle, err = r.service.Transactions.Begin(name{"delivery", r.id}, r)
	return err
}

func (r *round) wake() {
	if r.handle != nil && !r.woken {
		r.handle.Post(func() { r.Fire(registration.Changed, registration.Data{}) })
	}
	r.woken = true
}

func (r *round) Start(t *transaction.Transaction) {
	r.Run(t, registration.Delivery.New(registration.Variables{}), r)
	r.look()
}

func (r *round) look() {
	r.service.mu.Lock()
	r.woken = false
	r.service.mu.Unlock()
	var found registration.Data
	found.Known, r.seen = r.service.look(r.id)
	r.Fire(registration.Found, found)
}

func (r *round) Deliver(out fsm.Message[registration.Data]) {
	switch out.Signal {
	case registration.Look:
		r.look()
	case registration.OrderInd:
		r.hand(r.seen.order, TerminalUpdate{Order: models.Some(out.Data.Order)})
	case registration.GroupsInd:
		r.hand(r.seen.groups, TerminalUpdate{Groups: r.seen.profile.Groups.Slice(), LocalGroups: r.seen.local.Slice()})
	case registration.Store:
		done := r.sent
		r.service.Store.Write(func(tx *register.Tx) error { return storeDelivery(tx, done) }, r.stored)
	case registration.ObeyedInd, registration.IgnoredInd:
		r.service.tell(r.id, models.OrderDelivered{Subscriber: r.id, Order: out.Data.Order, Ignored: out.Signal == registration.IgnoredInd})
		if isEnable(r.sent) {
			r.service.mobility.Settle(r.id)
		}
	}
}

func (r *round) hand(work register.Pending, p TerminalUpdate) {
	r.parcel++
	parcel := r.parcel
	r.sent, p.Subscriber = work, r.id
	r.service.app.Deliver(p, func(acknowledged bool) {
		r.Self.Post(func() {
			switch {
			case parcel != r.parcel:
			case acknowledged:
				r.Fire(registration.Acknowledged, registration.Data{})
			default:
				r.Fire(registration.Failed, registration.Data{})
			}
		})
	})
}

func (r *round) End() {
	// After a panic, a write that is still queued may leave a report owing to the home, so this goes behind it.
	if r.Self.Failed() {
		r.service.Store.Write(func(*register.Tx) error { return nil }, func(error) { r.service.mobility.Settle(r.id) })
	}
	r.service.roundEnded(r)
}
