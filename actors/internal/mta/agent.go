// Package mta is an engine's message transfer agent: a transaction for each message
// that is submitted, and one for each envelope on its way. They run the tables of
// fsm/messaging. Clauses are those of PAS 0001-1-2, whose regional network is one engine.
//
// It imports the transaction host, the scribe, the tables, the codec and the register.
package mta

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/scribe"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Config is what an agent needs of its engine. The functions must not block.
type Config struct {
	SwMI   models.MNI
	Plan   models.MessagingPlan // with its defaults
	Clock  shell.Clock
	Host   *transaction.Host
	Scribe *scribe.Scribe

	// MaySend and MayReceive report whether a user's profile allows a message with another.
	MaySend, MayReceive func(user, other models.ITSI) bool
	// Linked reports whether there is a link to a SwMI, and Shares whether messages may pass to it.
	Linked, Shares func(models.MNI) bool
	// CutOff reports whether a terminal has lost the main switch, and Apart whether two cannot reach each other.
	CutOff func(models.ITSI) bool
	Apart  func(a, b models.ITSI) bool

	Tell func(models.Event)
	// Hand offers an envelope at a port. The answer may come from any goroutine, or never.
	Hand func(port models.DataPort, terminal models.Optional[models.ITSI], e models.Envelope, answer func(taken bool))
}

// Agent takes messages and delivers them. Any goroutine may use it.
type Agent struct {
	Config
	isolation atomic.Uint32
	// The couriers that have nothing on disk, which the plan's Capacity bounds apart.
	loose, copies tally

	mu       sync.Mutex
	lastID   models.MessageID
	couriers []*courier // oldest first, here and below
	queues   map[models.DataPort][]*courier
}

// Start makes the host answer for user messages.
func Start(config Config) *Agent {
	a := &Agent{Config: config, queues: map[models.DataPort][]*courier{}}
	a.Host.Serve(transaction.Service{Entity: rose.ShortData, Feature: models.FeatureMessaging, Claims: isUserMessage, Accept: a.accept})
	return a
}

// Resume takes up all that the register holds. It is for the engine's start, once the host has all its services.
func (a *Agent) Resume() {
	for h := range a.records().AllHeld() {
		a.launch(h)
	}
}

// Submit takes a message from the application. One event follows, unless it returns an error.
func (a *Agent) Submit(m models.UserMessage) error {
	s := &submission{agent: a, envelope: models.Envelope{Message: m}}
	_, err := a.Host.Begin(name{"submission", m.From}, s)
	return err
}

// Wake has each envelope that waits tried at once.
func (a *Agent) Wake() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, c := range a.couriers {
		c.post(messaging.Wake)
	}
}

// SetIsolation says what is out of reach from now on (7.2.2, 7.3.2).
func (a *Agent) SetIsolation(i messaging.Isolation) {
	if messaging.Isolation(a.isolation.Swap(uint32(i))) > i {
		a.Wake()
	}
}

func (a *Agent) isolated(terminal models.Optional[models.ITSI]) messaging.Isolation {
	if terminal.Present && a.CutOff(terminal.Value) {
		return messaging.FromMainSwitch
	}
	return messaging.Isolation(a.isolation.Load())
}

func (a *Agent) records() register.Records { return a.Scribe.Register.Snapshot() }

// newID counts from the clock, so that no write is needed to keep identifiers apart across restarts.
func (a *Agent) newID() models.MessageID {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.lastID = max(a.lastID+1, models.MessageID(max(0, a.Clock.Now().UnixMicro())))
	return a.lastID
}

// held starts an envelope's lifetime at this SwMI.
func (a *Agent) held(e models.Envelope, peer models.MNI) register.Held {
	life := a.Plan.Notices
	if e.Notice == models.NoNotice {
		life = [...]time.Duration{a.Plan.Routine, a.Plan.Urgent, a.Plan.Flash}[e.Message.Priority]
	}
	return register.Held{Envelope: e, Peer: peer, Expires: models.StampOf(a.Clock.Now().Add(life))}
}

// launch starts the courier of a message or a notification.
func (a *Agent) launch(h register.Held) { a.launchAfter(0, h) }

// rescuePause keeps an envelope that makes each courier panic from filling the log.
const rescuePause = 10 * time.Second

// rescue finds new couriers for the envelopes that a panic has left on disk without one.
// It looks through the scribe, so after any write that the failed transaction had asked for.
func (a *Agent) rescue(orphans ...register.Held) {
	var left []register.Held
	a.Scribe.Write(func(tx *register.Tx) error {
		left = slices.DeleteFunc(slices.Clone(orphans), func(h register.Held) bool { return !tx.Holds(h) })
		return nil
	}, func(error) {
		for _, h := range left {
			a.launchAfter(rescuePause, h)
		}
	})
}

func (a *Agent) launchAfter(pause time.Duration, h register.Held) {
	e := h.Envelope
	vars := messaging.Variables{Profile: messaging.ProfileOf(e.Message.Service), Confirm: e.Message.Confirm, Priority: e.Message.Priority}
	if e.Notice != models.NoNotice {
		vars.Profile = messaging.Notification
	}
	c := &courier{agent: a, held: h, addressee: addressee(e), pause: pause}
	if vars.Profile.Secured() {
		vars.Transfer = c.addressee.ID.Value.MNI != a.SwMI
	} else {
		c.count = &a.loose
	}
	a.begin(c, vars)
}

// copy gives the log its copy, if there is a log and room.
func (a *Agent) copy(e models.Envelope) {
	if a.Plan.Log && a.copies.total() < a.Plan.Capacity {
		a.begin(&courier{agent: a, held: register.Held{Envelope: e}, count: &a.copies}, messaging.Variables{Profile: messaging.Copy})
	}
}

// begin tries again while the host is full, for what is on disk would otherwise wait for a restart.
func (a *Agent) begin(c *courier, vars messaging.Variables) {
	c.terms = vars
	c.tally(+1)
	if _, err := a.Host.Begin(name{string(vars.Profile), c.held.Envelope.Message.From}, c); err != nil {
		c.tally(-1)
		if errors.Is(err, transaction.ErrBusy) && vars.Profile.Secured() {
			a.Clock.AfterFunc(time.Second, func() { a.begin(c, vars) })
		}
	}
}

func (a *Agent) enlist(c *courier) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.couriers = append(a.couriers, c)
}

func (a *Agent) discharge(c *courier) {
	a.mu.Lock()
	defer a.mu.Unlock()
	same := func(other *courier) bool { return other == c }
	a.couriers = slices.DeleteFunc(a.couriers, same)
	if port, queued := c.queue.Get(); queued {
		a.queues[port] = slices.DeleteFunc(a.queues[port], same)
	}
}

// enqueue puts a courier at the end of a port's queue, and pushes the oldest out of a full one.
func (a *Agent) enqueue(c *courier, port models.DataPort) {
	a.mu.Lock()
	defer a.mu.Unlock()
	queue := append(a.queues[port], c)
	if len(queue) > a.Plan.Queue {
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
