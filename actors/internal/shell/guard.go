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
			a.system.Panics.Add(1)
			a.Log().Error("callback failed", "error", fmt.Errorf("panic: %v", r), "stack", string(debug.Stack()))
		}
	}()
	f()
	return true
}
