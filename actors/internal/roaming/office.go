// Package roaming runs the tables of fsm/mobility: an actor for each
// transaction, the files that they read and keep in the register, their PDUs,
// and the courier that delivers what the register owes to other SwMIs.
//
// It imports the transaction host, the scribe, the tables and codec/isimm.
package roaming

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/scribe"
	"github.com/openisi/isi/actors/internal/shell"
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

// Config is what an office needs of its engine. The functions must not block.
type Config struct {
	System *shell.System
	Host   *transaction.Host
	Scribe *scribe.Scribe

	// Knows reports whether mobility with a SwMI is provided for, and Reaches whether a link to it is in service.
	Knows, Reaches func(models.MNI) bool
	Tell           func(mobility.Subject, models.Event)
	Ask            func(q Question, answer func(consents bool))
	// Deliver sees to the terminal what a new profile has left owing to it.
	Deliver func(models.ITSI)
	// Members brings a SwMI into a group's call, or releases it from that.
	Members func(group models.GTSI, swmi models.MNI, attached bool)
}

// Office is an engine's mobility management. Any goroutine may use it.
type Office struct {
	Config
	self    models.MNI
	courier courier

	mu       sync.Mutex
	accounts map[models.MNI]account
}

// account is what a peer has had, and may still have.
type account struct {
	restorable, groupCopies int
	nextRecall              time.Time
}

// New returns an office, which answers for ANF-ISIMM on the host.
func New(config Config) *Office {
	o := &Office{Config: config, self: config.System.SwMI, accounts: map[models.MNI]account{}}
	o.courier = courier{office: o, routes: map[models.MNI]*route{}}
	config.Host.Serve(transaction.Service{Entity: rose.MobilityManagement, Feature: models.FeatureMobility, Accept: o.accept})
	return o
}

func (o *Office) accept(peer models.MNI, first anf.PDU) (fmt.Stringer, transaction.Behaviour, error) {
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

func (o *Office) newActor(peer models.MNI, s mobility.Subject, first mobility.Message) (*actor, error) {
	machine, allowed := mobility.Begin(o.self, peer, s, first.Signal)
	if !allowed {
		return nil, errors.New(first.Signal.String() + " is not for it to send, or not to this SwMI")
	}
	return &actor{office: o, machine: machine, first: first, name: name{machine.Table().Description().Name, s, peer}}, nil
}

// Request begins a transaction of the application's, whose end an event reports.
func (o *Office) Request(peer models.MNI, s mobility.Subject, in mobility.Message) error {
	in.Data.At = o.now()
	return o.begin(peer, s, in, func(a *actor) { a.owesEvent = true })
}

func (o *Office) begin(peer models.MNI, s mobility.Subject, in mobility.Message, prepare func(*actor)) error {
	a, err := o.newActor(peer, s, in)
	if err == nil {
		prepare(a)
		_, err = o.Host.Begin(a.name, a)
	}
	return err
}

// Migrate implements the registration desk's Roaming. The visitor is registered
// locally first, so that what follows may fail at any point.
func (o *Office) Migrate(id models.ITSI, done func(models.Refusal)) {
	if !o.Knows(id.MNI) {
		done(models.RefusedNotAllowed)
		return
	}
	arrive := mobility.Message{Signal: mobility.ArriveReq, Data: mobility.Params{At: o.now()}}
	// A terminal whose service is disabled is let in only to be told so (PAS 0001-1-3 clause 5.2.2.4).
	screen := func(refusal models.Refusal) {
		v, _ := o.Scribe.Register.Visitor(id)
		_, untold := o.Scribe.Register.Pending(register.Pending{Subscriber: id, Work: register.DeliverOrder})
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
func (o *Office) Settle(id models.ITSI) {
	for p := range o.Scribe.Register.PendingFor(id) {
		o.courier.send(p.SwMI, subjectOf(p), urgent, nil)
	}
	o.courier.sweepGroups()
}

// Resume takes up all that is owed to a SwMI that can now be reached.
func (o *Office) Resume(peer models.MNI) { o.courier.sweep(peer) }

// Close stops the deliveries. What is still owed stays in the register.
func (o *Office) Close() { o.courier.close() }

func (o *Office) now() models.Stamp { return models.StampOf(o.System.Clock.Now()) }

func (o *Office) withAccount(peer models.MNI, use func(*account)) {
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
