// Package busy counts what is under way, for those who must wait for its end and may not block.
// It imports nothing of the engine.
package busy

import "sync"

// Count is a [sync.WaitGroup] that calls back. Any goroutine may use it.
type Count struct {
	mu     sync.Mutex
	n      int
	onIdle []func()
}

// Begin counts one more.
func (c *Count) Begin() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.n++
}

// End counts one less. It may call back, so its caller must hold no lock.
func (c *Count) End() { c.change(func() { c.n-- }) }

// WhenIdle calls f once nothing is under way, which may be within this call.
func (c *Count) WhenIdle(f func()) { c.change(func() { c.onIdle = append(c.onIdle, f) }) }

// Len returns how many are under way.
func (c *Count) Len() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.n
}

func (c *Count) change(change func()) {
	var due []func()
	c.mu.Lock()
	if change(); c.n == 0 {
		due, c.onIdle = c.onIdle, nil
	}
	c.mu.Unlock()
	for _, f := range due {
		f()
	}
}
