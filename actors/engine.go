package actors

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"maps"
	"sync"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/cells"
	"github.com/openisi/isi/actors/internal/distress"
	"github.com/openisi/isi/actors/internal/messaging"
	"github.com/openisi/isi/actors/internal/mta"
	"github.com/openisi/isi/actors/internal/partition"
	"github.com/openisi/isi/actors/internal/roaming"
	"github.com/openisi/isi/actors/internal/scribe"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/terminal"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Engine is one SwMI's end of the Inter-System Interface. It is safe for concurrent use.
type Engine struct {
	config  Config
	private rose.Code
	system  *shell.System
	lanes   lanes
	scribe  scribe.Scribe // the one way in which actors write to the register
	seats   directory
	links   links
	pabxs   pabxs
	inForce termsInForce

	followers []func(models.Event) // the parts of the engine that act on its events

	transactions *transaction.Host
	messages     *messaging.Service
	packets      *messaging.Packets
	mta          *mta.Agent
	terminals    terminal.Desk
	cells        cells.Service
	roaming      *roaming.Office
	emergencies  distress.Desk
	cuts         partition.Map

	lines   lines
	peers   peers
	streams streams

	refused, dropped atomic.Int64

	closing sync.Once
	closed  chan struct{}
}

// New returns an engine with no links.
func New(config Config) (*Engine, error) {
	if _, err := models.NewMNI(config.MNI.MCC(), config.MNI.MNC()); err != nil || config.MNI == 0 {
		return nil, fmt.Errorf("%w: Config.MNI must name this SwMI", ErrInvalid)
	}
	if err := config.Policy.Validate(); err != nil {
		return nil, fmt.Errorf("%w: policy: %w", ErrInvalid, err)
	}
	config.Number = cmp.Or(config.Number, defaultNumber(config.MNI))
	if _, err := models.ParsePISN(string(config.Number)); err != nil {
		return nil, fmt.Errorf("%w: Config.Number: %w", ErrInvalid, err)
	}
	private, err := privateOperation(config.PrivateOperation)
	if err != nil {
		return nil, fmt.Errorf("%w: Config.PrivateOperation: %w", ErrInvalid, err)
	}
	if config.Technology = cmp.Or(config.Technology, models.TETRA); config.Technology > models.TETRAPOL {
		return nil, fmt.Errorf("%w: Config.Technology is %s", ErrInvalid, config.Technology)
	}
	config.TETRAPeers = maps.Clone(config.TETRAPeers)
	if err := checkGateway(config); err != nil {
		return nil, fmt.Errorf("%w: Config.TETRAPeers: %w", ErrInvalid, err)
	}
	if err := config.Messaging.Validate(config.MNI); err != nil {
		return nil, fmt.Errorf("%w: Config.Messaging: %w", ErrInvalid, err)
	}
	if err := config.Emergency.Validate(); err != nil {
		return nil, fmt.Errorf("%w: Config.Emergency: %w", ErrInvalid, err)
	}
	config.Messaging = config.Messaging.WithDefaults()
	config.Policy = config.Policy.WithDefaults()
	config.Log = cmp.Or(config.Log, slog.New(slog.DiscardHandler)).With("swmi", config.MNI)
	if config.Register == nil {
		config.Register = register.New()
	}
	if config.Clock == nil {
		config.Clock = RealClock{}
	}
	if config.Scheduler == nil {
		config.Scheduler = newPool()
	}

	e := &Engine{config: config, private: private, closed: make(chan struct{})}
	e.system = shell.NewSystem(shell.Config{
		SwMI: config.MNI, Clock: forActors(config.Clock), Schedule: config.Scheduler.Schedule, Log: config.Log, Trace: config.Trace,
	})
	e.lanes.engine, e.seats.engine = e, e
	e.followers = []func(models.Event){e.emergencies.Observe, e.checkGrant}
	e.cuts.System, e.cuts.Effects = e.system, restorer{e}
	e.scribe.Register, e.scribe.Go = config.Register, config.Scheduler.Go
	if err := e.openCells(); err != nil {
		return nil, err
	}
	e.transactions = e.newTransactionHost()
	e.openEmergencies()
	e.messages = e.startMessaging()
	e.packets = e.startPackets()
	e.mta = e.startMTA()
	e.roaming = e.newRoaming()
	e.openDesk()
	e.roaming.Resume(config.MNI)
	e.mta.Resume()
	return e, nil
}

func privateOperation(oid string) (rose.Code, error) {
	if oid == "" {
		return rose.PrivateIsiMessage, nil
	}
	code, err := rose.ParseOID(oid)
	if code == rose.TetraIsiMessage {
		return "", fmt.Errorf("%s is tetraIsiMessage, under which a peer would misread the PDUs", oid)
	}
	return code, err
}

func defaultNumber(m models.MNI) models.PISN { return models.PISN(fmt.Sprint(m.MCC(), "", m.MNC())) }

// MNI returns the identity of the engine's SwMI.
func (e *Engine) MNI() models.MNI { return e.config.MNI }

// Register returns the engine's database. A change to it counts for new calls,
// and for those under way at their next demand to talk; [Engine.Attach] and
// [Engine.Detach] act at once.
func (e *Engine) Register() *register.Register { return e.config.Register }

// Status is a count of what an engine holds. Its figures are read one after
// another, so they fit together only while the engine is at rest.
type Status struct {
	Links, LinksUp int
	Calls          int // the calls that it controls, plus those that it takes part in
	Transactions   int // under way outside calls: mobility, messages, packets and emergencies
	Claims         int // on the channels of cells
	Sessions       int
	Timeslots      int // in use
	Actors, Timers int
	Writes         int // to the register, not yet made

	ProtocolErrors int // inputs that a neighbour should not have sent, since the start
	Panics         int // of actors and of the application's functions, since the start
	Refused        int // sessions of peers that were barred, past a limit or posing as another, since the start
	Dropped        int // events that the application was too far behind for, since the start
}

// Status returns the engine's counts.
func (e *Engine) Status() Status {
	s := Status{
		Calls: e.seats.living.Len(), Claims: e.cells.Len(), Actors: int(e.system.Actors.Load()), Timers: int(e.system.Timers.Load()),
		ProtocolErrors: int(e.system.ProtocolErrors.Load()), Panics: int(e.system.Panics.Load()),
		Refused: int(e.refused.Load()), Dropped: int(e.dropped.Load()), Writes: e.scribe.Len(), Transactions: e.transactions.Len(),
	}
	for _, l := range e.links.all() {
		s.Links++
		s.Sessions += l.Sessions()
		s.Timeslots += l.BusyTimeslots()
		if l.Up() {
			s.LinksUp++
		}
	}
	return s
}

// closeWait is the time that calls get to end by the book when the engine closes.
const closeWait = 2 * time.Second

// Close ends the calls that this SwMI controls, leaves the others, closes the
// links, and waits until the application has had its last events. It waits
// four seconds at most for peers that do not answer.
//
// If the context ends first, Close returns its error and the closing goes on.
// Do not call it from one of the application's functions: it would wait for itself.
func (e *Engine) Close(ctx context.Context) error {
	e.closing.Do(func() {
		stop := e.config.Clock.AfterFunc(closeWait, e.seats.stopAll)
		e.seats.close(func() {
			stop()
			e.roaming.Close()
			inTurn(func() { close(e.closed) },
				e.transactions.Close, e.links.close, e.cells.Close, e.cuts.Close, e.pabxs.calls.WhenIdle, e.scribe.WhenIdle, e.lanes.running.WhenIdle)
		})
	})
	return e.config.Scheduler.Await(ctx, e.closed)
}

// inTurn starts each step when the one before it says that it is done.
func inTurn(done func(), steps ...func(done func())) {
	if len(steps) == 0 {
		done()
		return
	}
	steps[0](func() { inTurn(done, steps[1:]...) })
}
