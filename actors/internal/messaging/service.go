// Package messaging is an engine's message transfer service: s transaction for each message
// that is submitted, and one for each envelope on its way. They run the tables of
// fsm/messaging. Clauses are those of PAS 0001-1-2, whose regional network is one engine.
//
// It imports the seam, the transaction host, the tables, the codec and the register.
package messaging

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/fsm/retry"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Topic is the one topic of all user messages, so that a confirmation comes before its notification.
const Topic callbacks.ServiceTopic = "user messages"

// Application offers an envelope at a port, without blocking. The answer may come from any goroutine, or never.
type Application interface {
	Distribute(port models.DataPort, terminal models.Optional[models.ITSI], e models.Envelope, answer func(taken bool))
}

// Service takes messages and delivers them. Any goroutine may use it.
type Service struct {
	service.Base
	plan models.MessagingPlan
	app  Application

	isolation atomic.Uint32
	// The distributions that have nothing on disk, by originator. The plan's Capacity bounds each kind separately.
	unsecured, copies busy.Tally[models.ITSI]

	mu            sync.Mutex
	lastID        models.MessageID
	distributions []*distribution // oldest first, here and below
	queues        map[models.DataPort][]*distribution
	// Envelopes on disk that have no distribution, because the host was full or their distribution has panicked.
	unstarted, orphans *transaction.RetryQueue[register.Held]
}

// The pauses before an envelope on disk gets a new distribution. Without one, it would wait for a restart.
var (
	whileHostIsFull = retry.Variables{First: time.Second, Longest: time.Second}
	afterPanic      = retry.Variables{First: 10 * time.Second, Longest: 10 * time.Second} // so that repeated panics do not fill the log
)

// New returns the service, which answers for user messages on the transaction host. The plan has its defaults.
func New(env *service.Env, plan models.MessagingPlan, app Application) *Service {
	s := &Service{Base: service.Base{Env: env}, plan: plan, app: app, queues: map[models.DataPort][]*distribution{}}
	s.unstarted = transaction.NewRetryQueue(env.System, &s.mu, 1, whileHostIsFull, s.distribute)
	s.orphans = transaction.NewRetryQueue(env.System, &s.mu, 1, afterPanic, s.distribute)
	s.Transactions.Serve(transaction.Service{
		Entity: rose.ShortData, Feature: models.FeatureMessaging, Claims: isUserMessage, Accept: s.accept,
	})
	return s
}

// Close implements [service.Service]. The envelopes on disk stay there.
func (s *Service) Close(done func()) {
	s.mu.Lock()
	s.unstarted.Close()
	s.orphans.Close()
	s.mu.Unlock()
	done()
}

// Resume distributes the envelopes in the register. Call it at the engine's start, once the host has all its services.
func (s *Service) Resume() {
	for h := range s.Register.Snapshot().AllHeld() {
		s.launch(h)
	}
}

// Submit takes a message from the application. One event follows, unless it returns an error.
func (s *Service) Submit(m models.UserMessage) error {
	if err := rules.CheckMode(models.FallbackLocalMessaging, s.Rules.PlaceOf(m.From.ID.Value).Mode); err != nil {
		return err
	}
	_, err := s.Transactions.Begin(nameOf("submission", m.From), &submission{service: s, envelope: models.Envelope{Message: m}})
	return err
}

// Changed implements [service.Service].
func (s *Service) Changed(change rules.Change) {
	switch c := change.(type) {
	case rules.CellReconnected:
		s.Wake()
	case rules.ModeChanged:
		switch {
		case c.Cell.Present: // each envelope asks about its own terminal
		case c.Mode.Keeps(models.FallbackExternalMessaging):
			s.setIsolation(messaging.Connected)
		default:
			s.setIsolation(messaging.FromNetwork)
		}
	}
}

func (s *Service) tell(event models.Event) { s.Callbacks.Tell(Topic, event) }

// maySend does not ask about the fallback mode, which has a failure notification of its own.
func (s *Service) maySend(user, to models.ITSI) bool {
	return s.Rules.MaySend(user, models.ServiceShortData, to, false) == nil
}

func (s *Service) mayReceive(user, from models.ITSI) bool {
	return s.Rules.MayReceive(user, models.ServiceShortData, from, false) == nil
}

func (s *Service) shares(swmi models.MNI) bool {
	return s.Rules.MayShare(swmi, models.FeatureMessaging) == nil
}

// Wake tries each waiting envelope at once.
func (s *Service) Wake() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, d := range s.distributions {
		d.Post(messaging.Wake, messaging.Data{})
	}
}

// setIsolation says what is out of reach from now on (7.2.2, 7.3.2).
func (s *Service) setIsolation(i messaging.Isolation) {
	if messaging.Isolation(s.isolation.Swap(uint32(i))) > i {
		s.Wake()
	}
}

func (s *Service) isolated(terminal models.Optional[models.ITSI]) messaging.Isolation {
	if terminal.Present && !s.Rules.PlaceOf(terminal.Value).Mode.Keeps(models.FallbackPersonalMessaging) {
		return messaging.FromMainSwitch
	}
	return messaging.Isolation(s.isolation.Load())
}

// newID counts from the clock, so that no write is needed to keep identifiers apart across restarts.
func (s *Service) newID() models.MessageID {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.lastID = max(s.lastID+1, models.MessageID(max(0, s.System.Clock.Now().UnixMicro())))
	return s.lastID
}

// held starts an envelope's lifetime at this SwMI.
func (s *Service) held(e models.Envelope, peer models.MNI) register.Held {
	life := s.plan.Notices
	if e.Notice == models.NoNotice {
		life = [...]time.Duration{s.plan.Routine, s.plan.Urgent, s.plan.Flash}[e.Message.Priority]
	}
	return register.Held{Envelope: e, Peer: peer, Expires: models.StampOf(s.System.Clock.Now().Add(life))}
}

// launch starts the distribution of a message or a notification.
func (s *Service) launch(h register.Held) {
	if s.distribute(h) == transaction.Failed {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.unstarted.AddFailed(h)
	}
}

// relaunch starts new distributions for the envelopes that a panic has left on disk.
// It looks for them in a write, so that it sees each write that the failed transaction had asked for.
func (s *Service) relaunch(orphans ...register.Held) {
	var onDisk []register.Held
	s.Store.Write(func(tx *register.Tx) error {
		onDisk = slices.DeleteFunc(slices.Clone(orphans), func(h register.Held) bool { return !tx.Holds(h) })
		return nil
	}, func(error) {
		s.mu.Lock()
		defer s.mu.Unlock()
		for _, h := range onDisk {
			s.orphans.AddFailed(h)
		}
	})
}

// distribute makes one attempt to start a distribution. Only an envelope on disk needs another attempt if the host is full.
func (s *Service) distribute(h register.Held) transaction.Progress {
	e := h.Envelope
	vars := messaging.Variables{Profile: messaging.ProfileOf(e.Message.Service), Confirm: e.Message.Confirm, Priority: e.Message.Priority}
	if e.Notice != models.NoNotice {
		vars.Profile = messaging.Notification
	}
	d := &distribution{service: s, vars: vars, held: h, addressee: addressee(e)}
	if vars.Profile.Secured() {
		d.vars.Transfer = d.addressee.ID.Value.MNI != s.SwMI
	} else {
		d.tally = &s.unsecured
	}
	if errors.Is(d.begin(), errs.ErrBusy) && vars.Profile.Secured() {
		return transaction.Failed
	}
	return transaction.Done
}

// copy gives the log its copy, if there is a log and room.
func (s *Service) copy(e models.Envelope) {
	if _, copies := s.copies.Get(e.Message.From.ID.Value); s.plan.Log && copies < s.plan.Capacity {
		d := &distribution{service: s, vars: messaging.Variables{Profile: messaging.Copy}, held: register.Held{Envelope: e}, tally: &s.copies}
		_ = d.begin() // a full host drops the copy
	}
}

// enqueue puts a distribution at the end of a port's queue, and pushes the oldest out of a full one.
func (s *Service) enqueue(d *distribution, port models.DataPort) {
	s.mu.Lock()
	defer s.mu.Unlock()
	queue := append(s.queues[port], d)
	if len(queue) > s.plan.Queue {
		queue[0].Post(messaging.Overflow, messaging.Data{})
		queue = slices.Delete(queue, 0, 1)
	}
	s.queues[port] = queue
}

func nameOf(kind string, from models.Correspondent) transaction.Name {
	return transaction.Name{Kind: kind + " from", Subject: from.ID.Value}
}

// addressee returns whom an envelope is for.
func addressee(e models.Envelope) models.Correspondent {
	if e.Notice != models.NoNotice {
		return e.Message.From
	}
	return e.Recipient
}

// bare returns an envelope without its text and recipients, which a notification does not need.
func bare(e models.Envelope) models.Envelope {
	e.Message.Text, e.Message.To = models.Bits{}, models.List[models.Correspondent]{}
	return e
}
