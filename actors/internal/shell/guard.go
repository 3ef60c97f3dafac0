package shell

import (
	"fmt"
	"runtime/debug"
)

// Guard runs somebody else's code, and reports whether it returned. A panic is
// counted and logged, and the actor lives on. Any goroutine may call it.
func (a *Actor) Guard(f func()) (returned bool) {
	defer func() {
		if r := recover(); r != nil {
			a.reportPanic("callback failed", fmt.Errorf("panic: %v", r))
		}
	}()
	f()
	return true
}

// contain turns a panic into the end of this actor alone. The library's own
// answer, a restart, would lose the state of the call and log no stack.
func (a *Actor) contain() {
	if r := recover(); r != nil {
		a.failure = fmt.Errorf("panic: %v", r)
		a.reportPanic("actor failed", a.failure)
		a.Stop()
	}
}

func (a *Actor) reportPanic(what string, failure error) {
	defer func() { _ = recover() }() // the application's log may be what panics
	a.system.Panics.Add(1)
	a.Log().Error(what, "error", failure, "stack", string(debug.Stack()))
}
