package sim

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
)

const (
	// maxWorkPerInstant ends a world whose actors keep each other busy while no time passes.
	maxWorkPerInstant = 2_000_000
	// maxAwait is the virtual time for which Await waits.
	maxAwait = time.Minute
)

// scheduler runs all the work of a world one piece at a time. It chooses
// at random among the work that could run, as a real scheduler might.
type scheduler struct {
	clock    *clock
	random   *rand.Rand
	runnable []func()
	broken   error // once set, nothing runs
}

func (s *scheduler) Schedule(work func()) { s.runnable = append(s.runnable, work) }

// Go waits for the work, but runs it on another goroutine, so that [runtime.Goexit] in an application's function does not end the world.
func (s *scheduler) Go(work func()) { s.Schedule(func() { shell.Isolate(work) }) }

func (s *scheduler) Await(ctx context.Context, done <-chan struct{}) error {
	finished := func() bool {
		select {
		case <-done:
			return true
		default:
			return false
		}
	}
	if ctx.Err() == nil {
		s.run(s.clock.now+maxAwait, func() bool { return finished() || ctx.Err() != nil })
	}
	if finished() {
		return nil
	}
	return cmp.Or(ctx.Err(), s.broken, fmt.Errorf("not done after %v of virtual time", maxAwait))
}

// run works until the clock reads end, or until done holds at a moment when
// nothing can run. It reports whether done held.
func (s *scheduler) run(end time.Duration, done func() bool) bool {
	for s.settle(); s.broken == nil; s.settle() {
		if done() {
			return true
		}
		if !s.clock.dueBy(end) {
			s.clock.now = max(s.clock.now, end)
			break
		}
		s.clock.fireNext()
	}
	return false
}

// settle does the work of the present instant. A timer that is due competes with the rest.
func (s *scheduler) settle() {
	for n := 0; s.broken == nil; n++ {
		choices := len(s.runnable)
		if s.clock.dueBy(s.clock.now) {
			choices++
		}
		if choices == 0 {
			return
		}
		if n == maxWorkPerInstant {
			s.broken = fmt.Errorf("livelock: %d pieces of work ran and no time passed", n)
			return
		}
		i, last := s.random.IntN(choices), len(s.runnable)-1
		if i > last {
			s.clock.fireNext()
			continue
		}
		work := s.runnable[i]
		s.runnable[i] = s.runnable[last]
		s.runnable = slices.Delete(s.runnable, last, last+1)
		work()
	}
}
