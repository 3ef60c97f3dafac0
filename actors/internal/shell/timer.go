package shell

import (
	"slices"
	"time"
)

// Timer runs a function within its actor, later.
type Timer struct {
	owner *Actor
	stop  func() bool
}

// After runs f as one of the actor's messages when d has passed on the engine's
// clock, unless the timer is stopped or the actor ends first.
func (a *Actor) After(d time.Duration, f func()) *Timer {
	if a.ending {
		return nil
	}
	t := &Timer{owner: a}
	a.timers = append(a.timers, t)
	a.system.Timers.Add(1)
	t.stop = a.system.Clock.AfterFunc(d, func() {
		a.post(errand(func() {
			if t.Stop() {
				f()
			}
		}))
	})
	return t
}

// Stop cancels the timer, even if its expiry is already in the mailbox, and
// reports whether it was running. A nil Timer is not.
func (t *Timer) Stop() bool {
	if t == nil {
		return false
	}
	a := t.owner
	i := slices.Index(a.timers, t)
	if i < 0 {
		return false
	}
	a.timers = slices.Delete(a.timers, i, i+1)
	a.system.Timers.Add(-1)
	t.stop()
	return true
}

func (a *Actor) stopTimers() {
	for len(a.timers) > 0 {
		a.timers[0].Stop()
	}
}
