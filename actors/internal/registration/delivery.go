package registration

import (
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/registration"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// deliver sends a terminal its pending order and groups, if the terminal can be reached.
func (s *Service) deliver(id models.ITSI) {
	known, _ := s.lookUp(id)
	s.mu.Lock()
	defer s.mu.Unlock()
	if r := s.delayed[id]; r != nil {
		r.notify(registration.Changed) // an order forces the registration, and a new class may admit it
	}
	switch d := s.running[id]; {
	case !known.Order.Present && !known.GroupsOwed:
	case d == nil && known.Here && known.Presence == models.Present:
		s.deliveries.Add(id, transaction.Backlog)
	case d != nil && !d.hasNews:
		d.hasNews = true
		d.handle.Post(func() { d.Fire(registration.Changed, registration.Data{}) })
	}
}

// Resume starts the deliveries that an earlier run has left.
func (s *Service) Resume() {
	for p := range s.Register.AllPending() {
		if p.Work == register.DeliverOrder || p.Work == register.DeliverGroups {
			s.deliver(p.Subscriber)
		}
	}
}

func (s *Service) beginDelivery(id models.ITSI) transaction.Progress {
	d := &delivery{service: s, id: id}
	handle, err := s.Transactions.Begin(transaction.Name{Kind: "delivery", Subject: id}, d)
	if err != nil {
		return transaction.Failed
	}
	d.handle = handle
	s.running[id] = d
	return transaction.Running
}

// delivery is the transaction that sends one terminal all of its pending data.
type delivery struct {
	actor
	service *Service
	id      models.ITSI

	hasNews bool // since its last look-up; guarded by the service
	seen    subscriber
	sent    register.Pending
	updates int // counts those sent, so that a late answer is not taken for the answer to a later one
}

func (d *delivery) Start(t *transaction.Transaction) {
	d.Run(t, registration.Delivery.New(registration.Variables{}), d)
	d.lookUp()
}

func (d *delivery) lookUp() {
	d.service.mu.Lock()
	d.hasNews = false
	d.service.mu.Unlock()
	var found registration.Data
	found.Known, d.seen = d.service.lookUp(d.id)
	d.Fire(registration.Found, found)
}

func (d *delivery) Deliver(out fsm.Message[registration.Data]) {
	switch out.Signal {
	case registration.Look:
		d.lookUp()
	case registration.OrderInd:
		d.send(d.seen.order, TerminalUpdate{Order: models.Some(out.Data.Order)})
	case registration.GroupsInd:
		d.send(d.seen.groups, TerminalUpdate{Groups: d.seen.profile.Groups.Slice(), LocalGroups: d.seen.local.Slice()})
	case registration.Store:
		done := d.sent
		d.service.Store.Write(func(tx *register.Tx) error { return storeDelivery(tx, done) }, d.stored)
	case registration.ObeyedInd, registration.IgnoredInd:
		d.service.tell(d.id, models.OrderDelivered{Subscriber: d.id, Order: out.Data.Order, Ignored: out.Signal == registration.IgnoredInd})
		if isEnable(d.sent) {
			d.service.mobility.SendUpdates(d.id)
		}
	}
}

func (d *delivery) send(work register.Pending, update TerminalUpdate) {
	d.updates++
	number := d.updates
	d.sent = work
	update.Subscriber = d.id
	d.service.app.Deliver(update, func(acknowledged bool) {
		d.Self.Post(func() {
			switch {
			case number != d.updates:
			case acknowledged:
				d.Fire(registration.Acknowledged, registration.Data{})
			default:
				d.Fire(registration.Failed, registration.Data{})
			}
		})
	})
}

func (d *delivery) End() {
	s := d.service
	// After a panic, a write that is still queued may leave a pending report for the home. So this empty write waits for it.
	if d.Self.Failed() {
		s.Store.Write(func(*register.Tx) error { return nil }, func(error) { s.mobility.SendUpdates(d.id) })
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.running, d.id)
	if d.hasNews {
		s.deliveries.Ended(d.id, transaction.Unfinished)
	} else {
		s.deliveries.Ended(d.id, transaction.Done)
	}
	s.deliveries.Wake() // the host may have room again
}
