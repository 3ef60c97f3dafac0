// Package mobility runs the tables of fsm/mobility: an actor for each
// transaction, the files that they read and keep in the register, their PDUs,
// and the courier that delivers what the register owes to other SwMIs.
//
// It imports the transaction host, the store, the tables and codec/isimm.
package mobility

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// What one peer may have of the register.
const (
	maxRestored    = 100_000 // visitor records, for each recovery that this SwMI asks for
	maxGroupCopies = 10_000  // in one run of the engine
	recallInterval = 10 * time.Second
)

// Question is a peer's request that needs the application's consent.
type Question struct {
	mobility.Subject
	Procedure models.Procedure
	Peer      models.MNI
	LinkedTo  models.Optional[models.GTSI]
	Withdraws bool
}

// Application puts a peer's request to the application, without blocking. Any goroutine may call answer.
type Application interface {
	Consent(about callbacks.Topic, q Question, answer func(consents bool))
}

// Service is an engine's mobility management. Any goroutine may use it.
type Service struct {
	service.Base
	app     Application
	courier courier

	mu       sync.Mutex
	accounts map[models.MNI]account
}

// account is what a peer has had, and may still have.
type account struct {
	restorable, groupCopies int
	nextRecall              time.Time
}

// New returns the service, which answers for ANF-ISIMM on the transaction host.
func New(env *service.Env, app Application) *Service {
	o := &Service{Base: service.Base{Env: env}, app: app, accounts: map[models.MNI]account{}}
	o.courier = courier{service: o, routes: map[models.MNI]*route{}}
	env.Transactions.Serve(transaction.Service{Entity: rose.MobilityManagement, Feature: models.FeatureMobility, Accept: o.accept})
	return o
}

func (o *Service) accept(peer models.MNI, first anf.PDU) (fmt.Stringer, transaction.Behaviour, error) {
	subject, in, err := o.readRequest(peer, first)
	if err != nil {
		return nil, nil, err
	}
	a, err := o.newActor(peer, subject, in)
	if err != nil {
		return nil, nil, err
	}
	a.request = first
	return a.name, a, nil
}

func (o *Service) newActor(peer models.MNI, s mobility.Subject, first mobility.Message) (*actor, error) {
	machine, allowed := mobility.Begin(o.SwMI, peer, s, first.Signal)
	if !allowed {
		return nil, errors.New(first.Signal.String() + " is not for it to send, or not to this SwMI")
	}
	return &actor{service: o, machine: machine, first: first, name: name{machine.Table().Description().Name, s, peer}}, nil
}

func (o *Service) begin(peer models.MNI, s mobility.Subject, in mobility.Message, prepare func(*actor)) error {
	a, err := o.newActor(peer, s, in)
	if err == nil {
		prepare(a)
		_, err = o.Transactions.Begin(a.name, a)
	}
	return err
}

// Migrate implements the registration desk's Roaming. The visitor is registered
// locally first, so that what follows may fail at any point.
func (o *Service) Migrate(id models.ITSI, done func(models.Refusal)) {
	if o.checkPeer(id.MNI) != nil {
		done(models.RefusedNotAllowed)
		return
	}
	arrive := mobility.Message{Signal: mobility.ArriveReq, Data: mobility.Params{At: o.now()}}
	// A terminal whose service is disabled is let in only to be told so (PAS 0001-1-3 clause 5.2.2.4).
	screen := func(refusal models.Refusal) {
		v, _ := o.Register.Visitor(id)
		_, untold := o.Register.Pending(register.Pending{Subscriber: id, Work: register.DeliverOrder})
		if refusal == models.NotRefused && v.Profile.Disabled >= models.ServiceDisabled && !untold {
			refusal = models.RefusedDisabled
		}
		done(refusal)
	}
	if o.begin(id.MNI, mobility.Subject{Subscriber: id}, arrive, func(a *actor) { a.arrival = screen }) != nil {
		done(models.RefusedTemporarily)
	}
}

// Settle implements the registration desk's Roaming.
func (o *Service) Settle(id models.ITSI) {
	for p := range o.Register.PendingFor(id) {
		o.courier.send(p.SwMI, subjectOf(p), urgent, nil)
	}
	o.courier.sweepGroups()
}

// Changed implements [service.Service].
func (o *Service) Changed(change rules.Change) {
	if link, ok := change.(rules.LinkChanged); ok && link.Up {
		o.Resume(link.Peer)
	}
}

// Resume takes up all that is owed to a SwMI that can now be reached.
func (o *Service) Resume(peer models.MNI) { o.courier.sweep(peer) }

// Close implements [service.Service]. What is still owed stays in the register.
func (o *Service) Close(done func()) {
	o.courier.close()
	done()
}

// topicOf gives a subscriber the topic of their terminal, so that a removal cannot overtake the registration.
func topicOf(s mobility.Subject) callbacks.Topic {
	if s.Subscriber != (models.ITSI{}) {
		return s.Subscriber
	}
	return s.Group
}

func (o *Service) now() models.Stamp { return models.StampOf(o.System.Clock.Now()) }

func (o *Service) withAccount(peer models.MNI, use func(*account)) {
	o.mu.Lock()
	defer o.mu.Unlock()
	a := o.accounts[peer]
	use(&a)
	o.accounts[peer] = a
}

// name is what logs and traces call a transaction.
type name struct {
	table   string
	subject mobility.Subject
	peer    models.MNI
}

func (n name) String() string {
	switch {
	case n.subject.Subscriber != models.ITSI{}:
		return n.table + " " + n.subject.Subscriber.String()
	case n.subject.Group != models.GTSI{}:
		return n.table + " " + n.subject.Group.String()
	}
	return n.table + " " + n.peer.String()
}
