package shell

import (
	"math"
	"time"
)

// Clock tells the time and runs timers.
type Clock interface {
	Now() time.Time
	AfterFunc(d time.Duration, f func()) (stop func() bool)
}

// RealClock is the time of the machine.
type RealClock struct{}

// Now implements [Clock].
func (RealClock) Now() time.Time { return time.Now() }

// AfterFunc implements [Clock].
func (RealClock) AfterFunc(d time.Duration, f func()) (stop func() bool) {
	timer := time.AfterFunc(d, f)
	wakeAfter(d)
	return timer.Stop
}

// instant is a time, counted from the start of a system.
type instant time.Duration

// add saturates, because an application may give the longest duration to mean "never".
func (i instant) add(d time.Duration) instant {
	return i + min(instant(d), math.MaxInt64-max(i, 0))
}

func (s *System) now() instant {
	if _, isReal := s.Clock.(RealClock); isReal {
		return instant(time.Since(s.started)) // half the cost of Now, which reads the wall clock too
	}
	return instant(s.Clock.Now().Sub(s.started))
}
