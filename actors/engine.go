package actors

import (
	"cmp"
	"context"
	"errors"
	"sync"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Engine is one SwMI's end of the Inter-System Interface. It is safe for concurrent use.
type Engine struct {
	// parts is a *parts. If that type showed in a field, in a method's signature or in a method short
	// enough to be inlined, Go would compile the services' generic types again in every importer.
	parts    any
	mni      models.MNI
	register *register.Register
	close    func() // starts the closing, once
}

//go:noinline
func partsOf(e *Engine) *parts { return e.parts.(*parts) }

// New returns an engine with no links. It refuses the register of another SwMI.
func New(config Config) (*Engine, error) {
	config.Number = cmp.Or(config.Number, session.DefaultNumber(config.MNI))
	config.Technology = cmp.Or(config.Technology, models.TETRA)
	if err := config.check(); err != nil {
		return nil, err
	}
	config.setDefaults()
	if err := register.Bind(config.Register, config.MNI); errors.Is(err, register.ErrStorage) {
		return nil, err
	} else if err != nil {
		return nil, errs.Invalid("Config.Register: %w", err)
	}
	p := newParts(config)
	if err := p.start(); err != nil {
		return nil, err
	}
	return &Engine{parts: p, mni: config.MNI, register: config.Register, close: sync.OnceFunc(p.shutDown)}, nil
}

// MNI returns the identity of the engine's SwMI.
func (e *Engine) MNI() models.MNI { return e.mni }

// Register returns the engine's database. A change that ends a user's right at once ends what they hold by it. Any other counts
// for new calls, and for those under way at their next demand to talk; [Engine.Attach] and [Engine.Detach] act at once.
func (e *Engine) Register() *register.Register { return e.register }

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
	Hung           int // calls of the application's functions that are taking too long: see [Application]

	ProtocolErrors int // inputs that a neighbour should not have sent, since the start
	Panics         int // of actors and of the application's functions, since the start
	Refused        int // sessions of peers that were barred, past a limit or posing as another, since the start
	Dropped        int // events that the application was too far behind for, since the start
	DroppedSpeech  int // frames that it was too far behind for, since the start
}

// Status returns the engine's counts.
func (e *Engine) Status() Status {
	p := partsOf(e)
	s := Status{
		Calls: p.Calls.Living.Len(), Transactions: p.Transactions.Len(), Claims: p.radio.Len(), Writes: p.Store.Len(),
		Actors: int(p.System.Actors.Load()), Timers: int(p.System.Timers.Load()),
		ProtocolErrors: int(p.System.ProtocolErrors.Load()), Panics: int(p.System.Panics.Load()),
		Refused: int(p.Links.Refused.Load()), Dropped: int(p.Callbacks.Dropped.Load()),
		DroppedSpeech: int(p.Callbacks.DroppedSpeech.Load()), Hung: p.Callbacks.Hung(),
	}
	for _, l := range p.Links.All() {
		s.Links++
		s.Sessions += l.Sessions()
		s.Timeslots += l.BusyTimeslots()
		if l.Up() {
			s.LinksUp++
		}
	}
	return s
}

// Close ends the calls that this SwMI controls, drops out of the others until it starts again, closes
// the links, and waits until the application has had its last events. It waits
// four seconds at most for peers that do not answer. It does not wait for a function
// of the application that is hung: it closes all else, and returns an error that says so.
//
// If the context ends first, Close returns its error and the closing goes on.
// Do not call it from one of the application's functions: it would wait for itself, until it counts as hung.
func (e *Engine) Close(ctx context.Context) error {
	p := partsOf(e)
	p.Callbacks.Closing()
	e.close()
	return unless(p.config.Scheduler.Await(ctx, p.closed), p.Callbacks.CheckReturned)
}

// unless makes a request, unless there is an error already.
func unless(err error, request func() error) error {
	if err != nil {
		return err
	}
	return request()
}

// resultUnless is [unless] for a request with a result.
func resultUnless[T any](err error, request func() (T, error)) (T, error) {
	if err != nil {
		var none T
		return none, err
	}
	return request()
}

// checkOpen is ctx.Err for a request whose service would not notice that the engine is closing.
func checkOpen(ctx context.Context, e *Engine) error {
	return cmp.Or(ctx.Err(), partsOf(e).Calls.CheckOpen())
}
