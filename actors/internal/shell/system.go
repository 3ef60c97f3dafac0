// Package shell is the generic actor: typed addresses, timers on the engine's
// clock, and the loop that feeds a machine and delivers its outputs. It is the
// only package that imports Proto.Actor.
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
	nursery nursery
	started time.Time
}

// NewSystem returns a system with no actors. It starts no goroutine.
func NewSystem(cfg Config) *System {
	quiet := actor.WithLoggerFactory(func(*actor.ActorSystem) *slog.Logger { return slog.New(slog.DiscardHandler) })
	s := &System{Config: cfg, actors: actor.NewActorSystem(quiet), started: cfg.Clock.Now()}
	// The library spreads the actors' names over 1,024 sharded maps, which come to
	// hold 12 MB as calls pass. One is enough. Nothing looks up what was in the others.
	names := s.actors.ProcessRegistry.LocalPIDs
	names.LocalPIDs = slices.Clone(names.LocalPIDs[:1])
	s.nursery.open(dispatcher{s})
	// A message that crosses its receiver's end is routine here. The library's
	// subscribers would log each one, from a goroutine that outlives the engine.
	s.actors.EventStream = eventstream.NewEventStream()
	return s
}

// Parent is a [System] or an [Actor]: what an actor can be spawned under.
type Parent interface {
	System() *System
	spawner() actor.SpawnerContext
}

// System implements [Parent]. Any goroutine may spawn under a system.
func (s *System) System() *System { return s }

func (s *System) spawner() actor.SpawnerContext { return s.actors.Root }

// nursery spawns a system's actors, one at a time, so that they can share their
// [actor.Props]. The library keeps those for an actor's life, and they would double its size.
type nursery struct {
	props *actor.Props

	mu       sync.Mutex
	receiver actor.Actor
	handle   *Actor
}

func (n *nursery) open(d actor.Dispatcher) {
	n.props = actor.PropsFromProducer(func() actor.Actor { return n.receiver }, // once for each, as none is restarted
		actor.WithDispatcher(d),
		actor.WithMailbox(func() actor.Mailbox { return &n.handle.mailbox }),
		actor.WithOnInit(func(c actor.Context) { n.handle.pid, n.handle.context = c.Self(), c }))
}

func (n *nursery) spawn(parent actor.SpawnerContext, receiver actor.Actor, handle *Actor) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.receiver, n.handle = receiver, handle
	parent.Spawn(n.props)
	n.receiver, n.handle = nil, nil
}

// dispatcher hands mailboxes to the system's scheduler.
type dispatcher struct{ system *System }

func (d dispatcher) Schedule(work func()) { d.system.Schedule(work) }

// Throughput is the number of messages after which a mailbox yields its thread.
func (dispatcher) Throughput() int { return math.MaxInt }
