// Package shell is the generic actor: typed addresses, timers on the engine's
// clock, supervision, and the loop that feeds a machine and delivers its outputs.
// It is the only package that imports Proto.Actor.
package shell

import (
	"log/slog"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/asynkron/protoactor-go/actor"
	"github.com/asynkron/protoactor-go/eventstream"

	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
)

// Config is what a system of actors takes from outside.
type Config struct {
	SwMI     models.MNI
	Clock    Clock
	Schedule func(work func()) // runs a mailbox later, never within the call
	Log      *slog.Logger
	Trace    trace.Func // may be nil
}

// System is the actors of one engine.
type System struct {
	Config

	// What is alive now, and what has gone wrong so far.
	Actors, Timers         atomic.Int64
	ProtocolErrors, Panics atomic.Int64

	actors  *actor.ActorSystem
	spawner spawner
	started time.Time
}

// NewSystem returns a system with no actors. It starts no goroutine.
func NewSystem(cfg Config) *System {
	quiet := actor.WithLoggerFactory(func(*actor.ActorSystem) *slog.Logger { return slog.New(slog.DiscardHandler) })
	s := &System{Config: cfg, actors: actor.NewActorSystem(quiet), started: cfg.Clock.Now()}
	s.isolateObservers()
	// The library spreads the actors' names over 1,024 sharded maps, which grow
	// to 12 MB as calls pass. One map is enough. Nothing looks up the entries that are dropped here.
	names := s.actors.ProcessRegistry.LocalPIDs
	names.LocalPIDs = slices.Clone(names.LocalPIDs[:1])
	s.spawner.props = s.newProps(func() actor.Actor { return s.spawner.receiver }, func() *Actor { return s.spawner.handle })
	s.actors.Root.WithGuardian(strategy{})
	// A message to an actor that has just ended is normal here. The library's
	// subscribers would log each one, from a goroutine that outlives the engine.
	s.actors.EventStream = eventstream.NewEventStream()
	return s
}

// Parent is a [System] or an [Actor]: what an actor can be spawned under.
type Parent interface {
	System() *System
	spawnContext() actor.SpawnerContext
}

// System implements [Parent]. Any goroutine may spawn under a system.
func (s *System) System() *System { return s }

func (s *System) spawnContext() actor.SpawnerContext { return s.actors.Root }

// newProps returns the [actor.Props] for the actors that the producer makes. During a spawn, handle returns the new actor.
func (s *System) newProps(producer actor.Producer, handle func() *Actor) *actor.Props {
	return actor.PropsFromProducer(producer,
		actor.WithDispatcher(dispatcher{s}),
		actor.WithSupervisor(strategy{}),
		actor.WithMailbox(func() actor.Mailbox { return &handle().mailbox }),
		actor.WithOnInit(func(c actor.Context) {
			handle().pid = c.Self()
			handle().context = c
		}))
}

// spawner starts the actors that are never restarted. It starts one at a time, so they can share their
// [actor.Props]. The library keeps the Props for an actor's life, and they would double its size.
type spawner struct {
	props *actor.Props

	mu       sync.Mutex
	receiver actor.Actor
	handle   *Actor
}

func (s *spawner) spawn(parent actor.SpawnerContext, receiver actor.Actor, handle *Actor) {
	s.mu.Lock()
	defer s.mu.Unlock()
	handle.begin()
	s.receiver, s.handle = receiver, handle
	parent.Spawn(s.props)
	s.receiver, s.handle = nil, nil
}

// dispatcher hands mailboxes to the system's scheduler.
type dispatcher struct{ system *System }

func (d dispatcher) Schedule(work func()) { d.system.Schedule(work) }

// Throughput is the number of messages after which a mailbox yields its thread.
func (dispatcher) Throughput() int { return math.MaxInt }
