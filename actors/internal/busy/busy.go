// Package busy counts the work that is under way, for code that limits it, or waits for its end without blocking.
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
	change()
	if c.n == 0 {
		due, c.onIdle = c.onIdle, nil
	}
	c.mu.Unlock()
	for _, f := range due {
		f()
	}
}

// Tally is a count for each key. Any goroutine may use it.
type Tally[K comparable] struct {
	mu    sync.Mutex
	total int
	byKey map[K]int
}

// Add changes a key's count, and returns the new count and the total of all keys.
func (t *Tally[K]) Add(key K, change int) (count, total int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.byKey == nil {
		t.byKey = map[K]int{}
	}
	t.total += change
	t.byKey[key] += change
	if t.byKey[key] == 0 {
		delete(t.byKey, key)
	}
	return t.byKey[key], t.total
}

// Get returns a key's count and the total of all keys.
func (t *Tally[K]) Get(key K) (count, total int) { return t.Add(key, 0) }
