package shell

import (
	"slices"
	"time"
)

// Timer runs a function within its actor, later.
type Timer struct {
	owner *Actor
	due   time.Time
	run   func()
}

// alarm is the one timer of the clock's that an actor has. LAPD restarts its timers
// with every frame, so the alarm is moved only to an earlier time, and may ring for nothing.
type alarm struct {
	due  time.Time
	stop func() bool // nil while it is not set
}

// After runs f as one of the actor's messages when d has passed on the engine's
// clock, unless the timer is stopped or the actor ends first.
func (a *Actor) After(d time.Duration, f func()) *Timer {
	t := &Timer{owner: a, run: f}
	t.start(d)
	return t
}

func (t *Timer) start(d time.Duration) {
	a := t.owner
	if t.Stop(); a.ending {
		return
	}
	t.due, a.timers = a.system.Clock.Now().Add(d), append(a.timers, t)
	a.system.Timers.Add(1)
	a.setAlarm(t.due, d)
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
	return true
}

func (a *Actor) setAlarm(due time.Time, in time.Duration) {
	if a.alarm.stop != nil {
		if !due.Before(a.alarm.due) {
			return
		}
		a.alarm.stop()
	}
	a.alarm = alarm{due, a.system.Clock.AfterFunc(in, func() { a.post(errand(func() { a.ring(due) })) })}
}

// ring runs the first timer that is due. Any other gets a message of its own.
func (a *Actor) ring(due time.Time) {
	if a.alarm.stop == nil || !a.alarm.due.Equal(due) {
		return // the alarm was moved while this waited in the mailbox
	}
	a.alarm.stop()
	a.alarm = alarm{}
	expired := a.nextTimer()
	if expired != nil && expired.due.After(due) {
		expired = nil
	}
	expired.Stop()
	if next := a.nextTimer(); next != nil {
		a.setAlarm(next.due, next.due.Sub(a.system.Clock.Now()))
	}
	if expired != nil {
		expired.run()
	}
}

// nextTimer returns the timer that is due first and, of equals, was started first.
func (a *Actor) nextTimer() *Timer {
	if len(a.timers) == 0 {
		return nil
	}
	return slices.MinFunc(a.timers, func(t, u *Timer) int { return t.due.Compare(u.due) })
}

func (a *Actor) stopTimers() {
	a.system.Timers.Add(-int64(len(a.timers)))
	if a.timers = nil; a.alarm.stop != nil {
		a.alarm.stop()
	}
}
