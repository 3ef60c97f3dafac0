package registration

import (
	"errors"

	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/registration"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

type table = fsm.Table[registration.Variables, registration.Data]

// actor is what a request and a delivery share. Neither has a connection.
type actor struct {
	transaction.TableActor[registration.Variables, registration.Data]
	handle *transaction.Transaction // for other goroutines; the service's lock guards it
}

// stored gives the table the outcome of a write. Any goroutine may call it.
func (a *actor) stored(err error) {
	a.Self.Post(func() {
		var outcome registration.Data
		if errors.Is(err, register.ErrUnknownSubscriber) { // they were removed after the look-up
			outcome.Refusal = models.RefusedUnregistered
		} else if err != nil {
			a.Self.Actor().Log().Error("the register did not keep a change", "error", err)
			outcome.Refusal = models.RefusedTemporarily
		}
		a.Fire(registration.Stored, outcome)
	})
}

// request is a registration, an attach or a detach.
type request struct {
	actor
	service *Service
	id      models.ITSI
	table   *table
	signal  *fsm.Signal
	data    registration.Data

	superseded bool             // guarded by the service
	written    register.Visitor // by the store, before it reports
	answered   bool
}

// begin and notify are called with the service's lock held.
func (r *request) begin() (err error) {
	r.handle, err = r.service.Transactions.Begin(transaction.Name{Kind: r.table.Description().Name, Subject: r.id}, r)
	return err
}

func (r *request) notify(signal *fsm.Signal) {
	if r.table == registration.Registration {
		r.handle.Post(func() { r.Fire(signal, registration.Data{}) })
	}
}

func (r *request) Start(t *transaction.Transaction) {
	r.Run(t, r.table.New(registration.Variables{}), r)
	r.Fire(r.signal, r.withRecords())
}

// withRecords returns the request with what the registers now say.
func (r *request) withRecords() registration.Data {
	data := r.data
	known, found := r.service.lookUp(r.id)
	known.CellClass = r.service.class(data.Request.Cell)
	known.Member = found.profile.Groups.Contains(data.Preferred.Value) || found.local.Contains(data.Preferred.Value) ||
		found.attached.Contains(data.Preferred.Value)
	if known.Declared || known.Here {
		data.Request.Class = found.profile.Class
	}
	if r.table == registration.Presence {
		data.Request.Serial = known.Serial
	}
	data.Known = known
	return data
}

func (r *request) Deliver(out fsm.Message[registration.Data]) {
	s, data := r.service, out.Data
	switch out.Signal {
	case registration.Look:
		r.Fire(registration.Found, r.withRecords())
	case registration.Migrate:
		s.mobility.Migrate(r.id, func(refusal models.Refusal) { r.Post(registration.Migrated, registration.Data{Refusal: refusal}) })
	case registration.Store:
		now := s.System.Clock.Now()
		s.Store.Write(func(tx *register.Tx) (err error) {
			if r.table == registration.Presence {
				err = storePresence(tx, data)
			} else {
				r.written, err = storeRegistration(tx, s.SwMI, data, now)
			}
			if err == nil && (data.Entering || r.signal == registration.AttachReq) {
				v, _ := tx.Visitor(r.id)
				s.Rules.Absences.AttachAgain(tx, v.Attached)
			}
			return err
		}, r.stored)
	case registration.DelayedInd:
		s.tell(r.id, models.RegistrationDelayed{Subscriber: r.id, Cell: data.Request.Cell})
		r.Fire(s.delay(r), registration.Data{})
	case registration.RegisterConf:
		v := r.written
		r.answer(models.Registered{Subscriber: r.id, Cell: v.Cell, Kind: data.Kind, Counters: v.Counters, Local: v.Local})
		s.changed(r.id)
	case registration.PresenceConf:
		r.answer(models.PresenceChanged{Subscriber: r.id, Presence: data.Presence, Preferred: data.Preferred})
		s.changed(r.id)
	case registration.RefusedInd:
		r.answer(models.TerminalRefused{Subscriber: r.id, Reason: data.Refusal})
	}
}

func (r *request) answer(event models.Event) {
	r.answered = true
	r.service.tell(r.id, event)
}

func (r *request) End() {
	if !r.answered { // the engine is closing, or the actor has panicked
		r.answer(models.TerminalRefused{Subscriber: r.id, Reason: models.RefusedTemporarily})
	}
	if r.Self.Failed() { // the request may still have been stored
		r.service.changed(r.id)
	}
	r.service.next(r.id)
}
