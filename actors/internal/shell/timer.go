package shell

import (
	"cmp"
	"slices"
	"time"
)

// Timer runs a function within its actor, later.
type Timer struct {
	actor   *Actor
	due     instant
	run     func()
	running bool
}

// timers is an actor's running timers. They share one system timer, the alarm. LAPD restarts its timers
// with every frame, so the alarm only moves to an earlier time, and it may expire when no timer is due.
type timers struct {
	running []*Timer  // in the order of their starts
	first   [2]*Timer // the first array of running, which is enough for most actors
	counted int       // in [System.Timers]

	alarm     instant
	stopAlarm func() bool // nil while it is not set
}

// After runs f as one of the actor's messages when d has passed on the engine's
// clock, unless the timer is stopped or the actor ends first.
func (a *Actor) After(d time.Duration, f func()) *Timer {
	t := &Timer{actor: a, run: f}
	t.start(d)
	return t
}

// start must not be called while the timer runs.
func (t *Timer) start(d time.Duration) {
	a := t.actor
	if a.ending {
		return
	}
	if a.timers.running == nil {
		a.timers.running = a.timers.first[:0]
	}
	t.due = a.system.now().add(d)
	t.running = true
	a.timers.running = append(a.timers.running, t)
	a.setAlarm(t.due, d)
}

// Stop cancels the timer, even if its expiry is already in the mailbox, and
// reports whether it was running. A nil Timer is not.
func (t *Timer) Stop() bool {
	if t == nil || !t.running {
		return false
	}
	all := &t.actor.timers
	i := slices.Index(all.running, t)
	all.running = slices.Delete(all.running, i, i+1)
	t.running = false
	return true
}

func (a *Actor) setAlarm(due instant, in time.Duration) {
	if a.timers.stopAlarm != nil && due >= a.timers.alarm {
		return
	}
	a.timers.clearAlarm()
	a.timers.alarm = due
	a.timers.stopAlarm = a.system.Clock.AfterFunc(in, func() { a.post(&envelope{content: alarmExpiry(due)}) })
}

func (ts *timers) clearAlarm() {
	if ts.stopAlarm != nil {
		ts.stopAlarm()
		ts.stopAlarm = nil
	}
}

// expire runs the first timer that is due. Each further timer gets its own message.
func (a *Actor) expire(due instant) {
	if a.timers.stopAlarm == nil || a.timers.alarm != due {
		return // the alarm was moved while this message waited in the mailbox
	}
	a.timers.clearAlarm()
	expired := a.timers.next()
	if expired != nil && expired.due > due {
		expired = nil
	}
	expired.Stop()
	if next := a.timers.next(); next != nil {
		a.setAlarm(next.due, time.Duration(next.due-a.system.now()))
	}
	if expired != nil {
		expired.run()
	}
}

// next returns the timer that is due first and, of equals, was started first.
func (ts *timers) next() *Timer {
	if len(ts.running) == 0 {
		return nil
	}
	return slices.MinFunc(ts.running, func(t, u *Timer) int { return cmp.Compare(t.due, u.due) })
}

func (ts *timers) stopAll() {
	for _, t := range ts.running {
		t.running = false
	}
	ts.running = nil
	ts.clearAlarm()
}

// countTimers runs after each message. Most messages start as many timers as they stop, and so need no atomic write.
func (a *Actor) countTimers() {
	if more := len(a.timers.running) - a.timers.counted; more != 0 {
		a.timers.counted += more
		a.system.Timers.Add(int64(more))
	}
}
