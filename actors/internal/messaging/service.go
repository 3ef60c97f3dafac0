// Package messaging is an engine's message transfer service: a transaction for each message
// that is submitted, and one for each envelope on its way. They run the tables of
// fsm/messaging. Clauses are those of PAS 0001-1-2, whose regional network is one engine.
//
// It imports the transaction host, the store, the tables, the codec and the register.
package messaging

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Topic is that of all user messages, so that a confirmation comes before its notification.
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
	// The couriers that have nothing on disk, which the plan's Capacity bounds apart.
	loose, copies tally

	mu       sync.Mutex
	lastID   models.MessageID
	couriers []*courier // oldest first, here and below
	queues   map[models.DataPort][]*courier
}

// New returns the service, which answers for user messages on the transaction host. The plan has its defaults.
func New(env *service.Env, plan models.MessagingPlan, app Application) *Service {
	a := &Service{Base: service.Base{Env: env}, plan: plan, app: app, queues: map[models.DataPort][]*courier{}}
	a.Transactions.Serve(transaction.Service{Entity: rose.ShortData, Feature: models.FeatureMessaging, Claims: isUserMessage, Accept: a.accept})
	return a
}

// Resume takes up all that the register holds. It is for the engine's start, once the host has all its services.
func (a *Service) Resume() {
	for h := range a.records().AllHeld() {
		a.launch(h)
	}
}

// Submit takes a message from the application. One event follows, unless it returns an error.
func (a *Service) Submit(m models.UserMessage) error {
	if err := rules.CheckMode(models.FallbackLocalMessaging, a.Rules.PlaceOf(m.From.ID.Value).Mode); err != nil {
		return err
	}
	s := &submission{service: a, envelope: models.Envelope{Message: m}}
	_, err := a.Transactions.Begin(name{"submission", m.From}, s)
	return err
}

// Changed implements [service.Service].
func (a *Service) Changed(change rules.Change) {
	switch c := change.(type) {
	case rules.CellReconnected:
		a.Wake()
	case rules.ModeChanged:
		switch {
		case c.Cell.Present: // each envelope asks about its own terminal
		case c.Mode.Keeps(models.FallbackExternalMessaging):
			a.setIsolation(messaging.Connected)
		default:
			a.setIsolation(messaging.FromNetwork)
		}
	}
}

func (a *Service) tell(event models.Event) { a.Callbacks.Tell(Topic, event) }

// maySend does not ask about the fallback mode, which has a failure notification of its own.
func (a *Service) maySend(user, to models.ITSI) bool {
	return a.Rules.MaySend(user, models.ServiceShortData, to, false) == nil
}

func (a *Service) mayReceive(user, from models.ITSI) bool {
	return a.Rules.MayReceive(user, models.ServiceShortData, from, false) == nil
}

func (a *Service) shares(swmi models.MNI) bool {
	return a.Rules.MayShare(swmi, models.FeatureMessaging) == nil
}

// apart reports whether a cut keeps two terminals from exchanging messages.
func (a *Service) apart(one, other models.ITSI) bool {
	return rules.CheckPlaces(models.FallbackLocalMessaging, a.Rules.PlaceOf(one), a.Rules.PlaceOf(other)) != nil
}

// Wake has each envelope that waits tried at once.
func (a *Service) Wake() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, c := range a.couriers {
		c.post(messaging.Wake)
	}
}

// setIsolation says what is out of reach from now on (7.2.2, 7.3.2).
func (a *Service) setIsolation(i messaging.Isolation) {
	if messaging.Isolation(a.isolation.Swap(uint32(i))) > i {
		a.Wake()
	}
}

func (a *Service) isolated(terminal models.Optional[models.ITSI]) messaging.Isolation {
	if terminal.Present && !a.Rules.PlaceOf(terminal.Value).Mode.Keeps(models.FallbackPersonalMessaging) {
		return messaging.FromMainSwitch
	}
	return messaging.Isolation(a.isolation.Load())
}

func (a *Service) records() register.Records { return a.Register.Snapshot() }

// newID counts from the clock, so that no write is needed to keep identifiers apart across restarts.
func (a *Service) newID() models.MessageID {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.lastID = max(a.lastID+1, models.MessageID(max(0, a.System.Clock.Now().UnixMicro())))
	return a.lastID
}

// held starts an envelope's lifetime at this SwMI.
func (a *Service) held(e models.Envelope, peer models.MNI) register.Held {
	life := a.plan.Notices
	if e.Notice == models.NoNotice {
		life = [...]time.Duration{a.plan.Routine, a.plan.Urgent, a.plan.Flash}[e.Message.Priority]
	}
	return register.Held{Envelope: e, Peer: peer, Expires: models.StampOf(a.System.Clock.Now().Add(life))}
}

// launch starts the courier of a message or a notification.
func (a *Service) launch(h register.Held) { a.launchAfter(0, h) }

// rescuePause keeps an envelope that makes each courier panic from filling the log.
const rescuePause = 10 * time.Second

// rescue finds new couriers for the envelopes that a panic has left on disk without one.
// It looks through the store, so after any write that the failed transaction had asked for.
func (a *Service) rescue(orphans ...register.Held) {
	var left []register.Held
	a.Store.Write(func(tx *register.Tx) error {
		left = slices.DeleteFunc(slices.Clone(orphans), func(h register.Held) bool { return !tx.Holds(h) })
		return nil
	}, func(error) {
		for _, h := range left {
			a.launchAfter(rescuePause, h)
		}
	})
}

func (a *Service) launchAfter(pause time.Duration, h register.Held) {
	e := h.Envelope
	vars := messaging.Variables{Profile: messaging.ProfileOf(e.Message.Service), Confirm: e.Message.Confirm, Priority: e.Message.Priority}
	if e.Notice != models.NoNotice {
		vars.Profile = messaging.Notification
	}
	c := &courier{service: a, held: h, addressee: addressee(e), pause: pause}
	if vars.Profile.Secured() {
		vars.Transfer = c.addressee.ID.Value.MNI != a.SwMI
	} else {
		c.count = &a.loose
	}
	a.begin(c, vars)
}

// copy gives the log its copy, if there is a log and room.
func (a *Service) copy(e models.Envelope) {
	if a.plan.Log && a.copies.total() < a.plan.Capacity {
		a.begin(&courier{service: a, held: register.Held{Envelope: e}, count: &a.copies}, messaging.Variables{Profile: messaging.Copy})
	}
}

// begin tries again while the host is full, for what is on disk would otherwise wait for a restart.
func (a *Service) begin(c *courier, vars messaging.Variables) {
	c.terms = vars
	c.tally(+1)
	if _, err := a.Transactions.Begin(name{string(vars.Profile), c.held.Envelope.Message.From}, c); err != nil {
		c.tally(-1)
		if errors.Is(err, errs.ErrBusy) && vars.Profile.Secured() {
			a.System.Clock.AfterFunc(time.Second, func() { a.begin(c, vars) })
		}
	}
}

func (a *Service) enlist(c *courier) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.couriers = append(a.couriers, c)
}

func (a *Service) discharge(c *courier) {
	a.mu.Lock()
	defer a.mu.Unlock()
	same := func(other *courier) bool { return other == c }
	a.couriers = slices.DeleteFunc(a.couriers, same)
	if port, queued := c.queue.Get(); queued {
		a.queues[port] = slices.DeleteFunc(a.queues[port], same)
	}
}

// enqueue puts a courier at the end of a port's queue, and pushes the oldest out of a full one.
func (a *Service) enqueue(c *courier, port models.DataPort) {
	a.mu.Lock()
	defer a.mu.Unlock()
	queue := append(a.queues[port], c)
	if len(queue) > a.plan.Queue {
		queue[0].post(messaging.Overflow)
		queue = slices.Delete(queue, 0, 1)
	}
	a.queues[port] = queue
}

type name struct {
	what string
	from models.Correspondent
}

func (n name) String() string { return n.what + " from " + n.from.ID.Value.String() }

// addressee returns whom an envelope is for.
func addressee(e models.Envelope) models.Correspondent {
	if e.Notice != models.NoNotice {
		return e.Message.From
	}
	return e.Recipient
}

// bare returns an envelope without what a notification has no need of.
func bare(e models.Envelope) models.Envelope {
	e.Message.Text, e.Message.To = models.Bits{}, models.List[models.Correspondent]{}
	return e
}
