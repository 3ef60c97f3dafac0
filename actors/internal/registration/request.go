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

// clerk is what the two kinds of actor share. Neither has a connection.
type clerk struct {
	transaction.TableActor[registration.Variables, registration.Data]
	handle *transaction.Transaction // for others, and guarded by the service
}

// stored gives the table the outcome of a write. Any goroutine may call it.
func (c *clerk) stored(err error) {
	c.Self.Post(func() {
		var outcome registration.Data
		if errors.Is(err, register.ErrUnknownSubscriber) { // removed since the look
			outcome.Refusal = models.RefusedUnregistered
		} else if err != nil {
			c.Self.Actor().Log().Error("the register did not keep a change", "error", err)
			outcome.Refusal = models.RefusedTemporarily
		}
		c.Fire(registration.Stored, outcome)
	})
}

// request is a registration, an attach or a detach.
type request struct {
	clerk
	service *Service
	id      models.ITSI
	table   *table
	signal  *fsm.Signal
	data    registration.Data

	superseded bool             // guarded by the service
	written    register.Visitor // by the store, before it reports
	answered   bool
}

// begin and nudge are called with the service's lock held.
func (r *request) begin() (err error) {
	r.handle, err = r.service.Transactions.Begin(name{r.table.Description().Name, r.id}, r)
	return err
}

func (r *request) nudge(signal *fsm.Signal) {
	if r.table == registration.Registration {
		r.handle.Post(func() { r.Fire(signal, registration.Data{}) })
	}
}

func (r *request) Start(t *transaction.Transaction) {
	r.Run(t, r.table.New(registration.Variables{}), r)
	r.Fire(r.signal, r.informed())
}

// informed returns the request with what the registers now say.
func (r *request) informed() registration.Data {
	data := r.data
	known, s := r.service.look(r.id)
	known.CellClass = r.service.class(data.Request.Cell)
	known.Member = s.profile.Groups.Contains(data.Preferred.Value) || s.local.Contains(data.Preferred.Value) ||
		s.attached.Contains(data.Preferred.Value)
	if known.Declared || known.Here {
		data.Request.Class = s.profile.Class
	}
	if r.table == registration.Presence {
		data.Request.Serial = known.Serial
	}
	data.Known = known
	return data
}

func (r *request) Deliver(out fsm.Message[registration.Data]) {
	d, data := r.service, out.Data
	switch out.Signal {
	case registration.Look:
		r.Fire(registration.Found, r.informed())
	case registration.Migrate:
		d.mobility.Migrate(r.id, func(refusal models.Refusal) {
			r.Self.Post(func() { r.Fire(registration.Migrated, registration.Data{Refusal: refusal}) })
		})
	case registration.Store:
		now := r.Self.Actor().System().Clock.Now()
		d.Store.Write(func(tx *register.Tx) (err error) {
			if r.table == registration.Presence {
				return storePresence(tx, data)
			}
			r.written, err = storeRegistration(tx, d.SwMI, data, now)
			return err
		}, r.stored)
	case registration.DelayedInd:
		d.tell(r.id, models.RegistrationDelayed{Subscriber: r.id, Cell: data.Request.Cell})
		r.Fire(d.delay(r), registration.Data{})
	case registration.RegisterConf:
		v := r.written
		r.answer(models.Registered{Subscriber: r.id, Cell: v.Cell, Kind: data.Kind, Counters: v.Counters, Local: v.Local})
		d.follow(r.id)
	case registration.PresenceConf:
		r.answer(models.PresenceChanged{Subscriber: r.id, Presence: data.Presence, Preferred: data.Preferred})
		d.follow(r.id)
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
	if r.Self.Failed() { // it may have been stored all the same
		r.service.follow(r.id)
	}
	r.service.next(r.id)
}
