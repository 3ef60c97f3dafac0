// Package mobility runs the tables of fsm/mobility. It has an actor for each transaction, reads and writes
// their files in the register, codes their PDUs, and sends the register's pending updates to other SwMIs.
//
// It imports the seam, the transaction host, the tables and codec/isimm.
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
)

// The limits on one peer's use of the register.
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
	updater updater

	mu     sync.Mutex
	quotas map[models.MNI]quota
}

// quota is one peer's use of the register.
type quota struct {
	restorable, groupCopies int
	nextRecall              time.Time
}

// New returns the service, which answers for ANF-ISIMM on the transaction host.
func New(env *service.Env, app Application) *Service {
	s := &Service{Base: service.Base{Env: env}, app: app, quotas: map[models.MNI]quota{}}
	s.updater = updater{service: s, queues: map[models.MNI]*transaction.RetryQueue[mobility.Subject]{}, waiters: map[destination]waiters{}}
	env.Transactions.Serve(transaction.Service{Entity: rose.MobilityManagement, Feature: models.FeatureMobility, Accept: s.accept})
	return s
}

func (s *Service) accept(peer models.MNI, first anf.PDU) (fmt.Stringer, transaction.Behaviour, error) {
	subject, in, err := s.readRequest(peer, first)
	if err != nil {
		return nil, nil, err
	}
	a := &actor{first: in, request: first}
	name, err := s.prepare(a, peer, subject)
	return name, a, err
}

// prepare gives an actor the table for its first input, and returns the actor's name.
func (s *Service) prepare(a *actor, peer models.MNI, subject mobility.Subject) (transaction.Name, error) {
	machine, allowed := mobility.Begin(s.SwMI, peer, subject, a.first.Signal)
	if !allowed {
		return transaction.Name{}, errors.New(a.first.Signal.String() + " is not for it to send, or not to this SwMI")
	}
	a.service = s
	a.machine = machine
	name := transaction.Name{Kind: machine.Table().Description().Name, Subject: topicOf(subject)}
	if subject == (mobility.Subject{}) {
		name.Subject = peer
	}
	return name, nil
}

func (s *Service) begin(a *actor, peer models.MNI, subject mobility.Subject) error {
	name, err := s.prepare(a, peer, subject)
	if err == nil {
		_, err = s.Transactions.Begin(name, a)
	}
	return err
}

// Migrate implements registration.Mobility. It registers the visitor locally first, so that any later step may fail.
func (s *Service) Migrate(id models.ITSI, done func(models.Refusal)) {
	if s.checkPeer(id.MNI) != nil {
		done(models.RefusedNotAllowed)
		return
	}
	a := &actor{first: mobility.Message{Signal: mobility.ArriveReq, Data: mobility.Params{At: s.now()}}}
	a.arrival = func(refusal models.Refusal) {
		if refusal == models.NotRefused && s.Rules.MayVisit(id) != nil {
			refusal = models.RefusedDisabled
		}
		done(refusal)
	}
	if s.begin(a, id.MNI, mobility.Subject{Subscriber: id}) != nil {
		done(models.RefusedTemporarily)
	}
}

// SendUpdates implements registration.Mobility.
func (s *Service) SendUpdates(id models.ITSI) {
	for p := range s.Register.PendingFor(id) {
		s.updater.send(p.SwMI, subjectOf(p), transaction.Urgent)
	}
	s.updater.scanGroups()
}

// Changed implements [service.Service].
func (s *Service) Changed(change rules.Change) {
	switch c := change.(type) {
	case rules.LinkChanged:
		if c.Up {
			s.Resume(c.Peer)
		}
	case rules.MembersChanged:
		if c.Attached && c.SwMI == s.SwMI && c.Group.MNI != s.SwMI { // it may have queued an attachment
			s.updater.scanGroups()
		}
	}
}

// Resume sends the pending updates to a SwMI that can now be reached.
func (s *Service) Resume(peer models.MNI) { s.updater.scan(peer) }

// Close implements [service.Service]. The pending updates stay in the register.
func (s *Service) Close(done func()) {
	s.updater.close()
	done()
}

// topicOf gives a subscriber the topic of their terminal, so that a removal cannot overtake the registration.
func topicOf(subject mobility.Subject) callbacks.Topic {
	if subject.Subscriber != (models.ITSI{}) {
		return subject.Subscriber
	}
	return subject.Group
}

func (s *Service) now() models.Stamp { return models.StampOf(s.System.Clock.Now()) }

func (s *Service) withQuota(peer models.MNI, use func(*quota)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	q := s.quotas[peer]
	use(&q)
	s.quotas[peer] = q
}
