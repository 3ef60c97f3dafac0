package actors

import (
	"context"
	"runtime"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/transport"
)

// Clock tells an engine the time and runs its timers.
type Clock = transport.Clock

// Scheduler runs an engine's work. Neither Schedule nor Go runs it within the call.
type Scheduler interface {
	// Schedule runs work that never blocks.
	Schedule(work func())
	// Go runs work that may block: the application's functions.
	Go(work func())
	// Await lets work go on until done is closed or the context ends.
	Await(ctx context.Context, done <-chan struct{}) error
}

// RealClock is the time of the machine.
type RealClock struct{}

// Now implements [Clock].
func (RealClock) Now() time.Time { return time.Now() }

// AfterFunc implements [Clock].
func (RealClock) AfterFunc(d time.Duration, f func()) (stop func() bool) {
	return shell.RealClock{}.AfterFunc(d, f)
}

// forActors gives the actors their own type for the real clock, which they can read faster.
func forActors(c Clock) shell.Clock {
	if _, isReal := c.(RealClock); isReal {
		return shell.RealClock{}
	}
	return c
}

// pool is the production scheduler: a queue, and up to a worker for each
// processor. A worker that finds the queue empty ends, so an idle engine has no goroutine.
type pool struct {
	mu      sync.Mutex
	queue   fifo.Queue[func()]
	workers int
	limit   int
}

func newPool() *pool { return &pool{limit: runtime.GOMAXPROCS(0)} }

func (p *pool) Schedule(work func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.queue.Push(work)
	if p.workers < p.limit {
		p.workers++
		go p.work()
	}
}

func (p *pool) work() {
	for {
		p.mu.Lock()
		work, ok := p.queue.Pop()
		if !ok {
			p.workers--
			p.mu.Unlock()
			return
		}
		p.mu.Unlock()
		work()
	}
}

func (*pool) Go(work func()) { go work() }

func (*pool) Await(ctx context.Context, done <-chan struct{}) error {
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
