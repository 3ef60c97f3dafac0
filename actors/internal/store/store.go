// Package store writes to a register for actors, which must not wait for a disk.
// It imports only the register and package busy.
package store

import (
	"errors"
	"fmt"
	"sync"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/models/register"
)

const (
	maxBatch   = 1_000
	maxBacklog = 100_000
)

// ErrBehind is the outcome of a change that found too many others waiting.
var ErrBehind = errors.New("the register is too far behind with its writes")

// Writer makes changes in the order in which they come. Those that come while
// it is writing share the next write. It is safe for concurrent use.
type Writer struct {
	Register *register.Register
	Go       func(work func()) // runs work that may block, and never within the call

	draining busy.Count

	mu        sync.Mutex
	changes   []register.Change
	dones     []func(error)
	unwritten int // the changes that wait, and those being written
}

// Write queues a change and returns at once. Later, on another goroutine,
// it runs the change, and then calls done with the result.
// Done must not block: an actor sends itself a message.
func (w *Writer) Write(change register.Change, done func(error)) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.unwritten >= maxBacklog {
		w.Go(func() { done(ErrBehind) })
		return
	}
	w.changes = append(w.changes, guarded(change))
	w.dones = append(w.dones, done)
	w.unwritten++
	if w.unwritten == 1 {
		w.draining.Begin()
		w.Go(w.drain)
	}
}

// guarded makes a change that panics fail alone, as an actor that panics does.
func guarded(change register.Change) register.Change {
	return func(tx *register.Tx) (err error) {
		defer func() {
			if r := recover(); r != nil {
				err = fmt.Errorf("a change to the register panicked: %v", r)
			}
		}()
		return change(tx)
	}
}

func (w *Writer) drain() {
	w.mu.Lock()
	for w.unwritten > 0 {
		n := min(len(w.changes), maxBatch)
		changes, dones := w.changes[:n], w.dones[:n]
		w.changes, w.dones = w.changes[n:], w.dones[n:]
		w.mu.Unlock()
		for i, err := range w.Register.UpdateEach(changes...) {
			dones[i](err)
		}
		w.mu.Lock()
		w.unwritten -= n
	}
	w.changes, w.dones = nil, nil
	w.mu.Unlock()
	w.draining.End()
}

// Len returns the number of changes that are not yet made.
func (w *Writer) Len() int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.unwritten
}

// WhenIdle calls f once every change is made.
func (w *Writer) WhenIdle(f func()) { w.draining.WhenIdle(f) }
