package sim

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/transport"
)

// World is engines, the lines between them, and the time that they share.
//
// Nothing happens in it but within [World.Run], [World.RunUntil] and Close, on
// the goroutine that calls them; no other may use the world or its engines. An
// application's functions must therefore not block. One that takes its time
// answers from a timer of [World.Clock].
type World struct {
	clock     clock
	scheduler scheduler
	engines   []*actors.Engine
}

// NewWorld returns an empty world. The seed chooses the order of the work that
// could run at the same time, and the frames that lossy lines lose.
func NewWorld(seed uint64) *World {
	w := &World{}
	w.scheduler = scheduler{clock: &w.clock, random: rand.New(rand.NewPCG(seed, 0))}
	return w
}

// Clock returns the world's virtual clock.
func (w *World) Clock() actors.Clock { return &w.clock }

// Scheduler returns the world's scheduler. Its Await runs the world.
func (w *World) Scheduler() actors.Scheduler { return &w.scheduler }

// Elapsed returns the virtual time since the world was made.
func (w *World) Elapsed() time.Duration { return w.clock.now }

// Add starts an engine on the world's clock and scheduler.
func (w *World) Add(config actors.Config) (*actors.Engine, error) {
	config.Clock, config.Scheduler = w.Clock(), w.Scheduler()
	return w.add(config)
}

func (w *World) add(config actors.Config) (*actors.Engine, error) {
	if slices.ContainsFunc(w.engines, func(e *actors.Engine) bool { return e.MNI() == config.MNI }) {
		return nil, fmt.Errorf("%w: the world has a SwMI %s already", actors.ErrInvalid, config.MNI)
	}
	engine, err := actors.New(config)
	if err == nil {
		w.engines = append(w.engines, engine)
	}
	return engine, err
}

// remove takes out an engine that has been closed or killed.
func (w *World) remove(e *actors.Engine) {
	w.engines = slices.DeleteFunc(w.engines, func(other *actors.Engine) bool { return other == e })
}

// Join lays an emulated E.1 between two engines, with a as its network side. The
// link comes up as the world runs. Cut and mend it through the line that is returned.
func (w *World) Join(a, b *actors.Engine, options transport.E1Options) (*transport.E1, error) {
	line := w.newLine(options)
	add := func(e, peer *actors.Engine, side transport.Side) error {
		return e.AddLink(context.Background(), actors.Link{Peer: peer.MNI(), Side: side, Transport: line.End(side)})
	}
	if err := add(a, b, transport.Network); err != nil {
		return line, err
	}
	return line, add(b, a, transport.User)
}

func (w *World) newLine(options transport.E1Options) *transport.E1 {
	options.Seed ^= w.scheduler.random.Uint64()
	return transport.NewE1(&w.clock, options)
}

// Run lets virtual time pass. Run(0) does the work that is waiting.
func (w *World) Run(d time.Duration) { w.RunUntil(d, func() bool { return false }) }

// RunUntil runs until done holds, for at most limit, and reports whether it
// does. It asks whenever time is about to pass, so the engines are at rest.
func (w *World) RunUntil(limit time.Duration, done func() bool) bool {
	return w.scheduler.run(w.clock.now+min(limit, forever), done)
}

// LinksUp reports whether every link of every engine is in service.
func (w *World) LinksUp() bool {
	return w.every(func(s actors.Status) bool { return s.LinksUp == s.Links })
}

// Idle reports whether no engine has a call, a claim, a session or a timeslot in use.
func (w *World) Idle() bool {
	return w.every(func(s actors.Status) bool {
		return s.Calls+s.Claims+s.Sessions+s.Timeslots+s.Transactions+s.Writes == 0
	})
}

func (w *World) every(holds func(actors.Status) bool) bool {
	return !slices.ContainsFunc(w.engines, func(e *actors.Engine) bool { return !holds(e.Status()) })
}

// Close closes all the engines at once. It reports one that does not close,
// what any leaves behind, and a world that stopped in a livelock.
func (w *World) Close() error {
	for _, e := range w.engines {
		beginClosing(e)
	}
	var errs []error
	for _, e := range w.engines {
		if err := e.Close(context.Background()); err != nil {
			errs = append(errs, fmt.Errorf("SwMI %s does not close: %w", e.MNI(), err))
		}
	}
	w.Run(0)
	if w.scheduler.broken != nil {
		return w.scheduler.broken
	}
	for _, e := range w.engines {
		if s := e.Status(); s.Calls+s.Sessions+s.Timeslots+s.Actors+s.Timers != 0 {
			errs = append(errs, fmt.Errorf("SwMI %s is closed and still has %d calls, %d sessions, %d timeslots, %d actors and %d timers",
				e.MNI(), s.Calls, s.Sessions, s.Timeslots, s.Actors, s.Timers))
		}
	}
	return errors.Join(errs...)
}

// beginClosing does not wait: the closing goes on as the world runs.
func beginClosing(e *actors.Engine) {
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	_ = e.Close(ended)
}
