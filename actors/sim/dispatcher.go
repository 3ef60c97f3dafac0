package sim

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"time"
)

const (
	// maxWorkPerInstant ends a world whose actors keep each other busy while no time passes.
	maxWorkPerInstant = 2_000_000
	// maxAwait is the virtual time for which Await waits.
	maxAwait = time.Minute
)

// dispatcher runs all the work of a world on its caller's goroutine. The dice
// choose among the work that could run, as a scheduler might.
type dispatcher struct {
	clock    *clock
	dice     *rand.Rand
	runnable []func()
	broken   error // once set, nothing runs
}

func (d *dispatcher) Schedule(work func()) { d.runnable = append(d.runnable, work) }

func (d *dispatcher) Go(work func()) { d.Schedule(work) }

func (d *dispatcher) Await(ctx context.Context, done <-chan struct{}) error {
	finished := func() bool {
		select {
		case <-done:
			return true
		default:
			return false
		}
	}
	if ctx.Err() == nil {
		d.run(d.clock.now+maxAwait, func() bool { return finished() || ctx.Err() != nil })
	}
	if finished() {
		return nil
	}
	return cmp.Or(ctx.Err(), d.broken, fmt.Errorf("not done after %v of virtual time", maxAwait))
}

// run works until the clock reads end, or until done holds at a moment when
// nothing can run. It reports whether done held.
func (d *dispatcher) run(end time.Duration, done func() bool) bool {
	for d.settle(); d.broken == nil; d.settle() {
		if done() {
			return true
		}
		if !d.clock.dueBy(end) {
			d.clock.now = max(d.clock.now, end)
			break
		}
		d.clock.fireNext()
	}
	return false
}

// settle does the work of the present instant. A timer that is due competes with the rest.
func (d *dispatcher) settle() {
	for n := 0; d.broken == nil; n++ {
		choices := len(d.runnable)
		if d.clock.dueBy(d.clock.now) {
			choices++
		}
		if choices == 0 {
			return
		}
		if n == maxWorkPerInstant {
			d.broken = fmt.Errorf("livelock: %d pieces of work ran and no time passed", n)
			return
		}
		i, last := d.dice.IntN(choices), len(d.runnable)-1
		if i > last {
			d.clock.fireNext()
			continue
		}
		work := d.runnable[i]
		d.runnable[i], d.runnable[last], d.runnable = d.runnable[last], nil, d.runnable[:last]
		work()
	}
}
