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

	mu      sync.Mutex
	changes []register.Change
	dones   []func(error)
	unmade  int // the changes that wait, and those being written
}

// Write queues a change and returns at once. Later, and apart from the caller,
// it runs the change, and then done, which learns whether the change was kept.
// Done must not block: an actor sends itself a message. It may be nil.
func (s *Writer) Write(change register.Change, done func(error)) {
	if done == nil {
		done = func(error) {}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.unmade >= maxBacklog {
		s.Go(func() { done(ErrBehind) })
		return
	}
	s.changes, s.dones = append(s.changes, guarded(change)), append(s.dones, done)
	if s.unmade++; s.unmade == 1 {
		s.draining.Begin()
		s.Go(s.drain)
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

func (s *Writer) drain() {
	s.mu.Lock()
	for s.unmade > 0 {
		n := min(len(s.changes), maxBatch)
		changes, dones := s.changes[:n], s.dones[:n]
		s.changes, s.dones = s.changes[n:], s.dones[n:]
		s.mu.Unlock()
		for i, err := range s.Register.UpdateEach(changes...) {
			dones[i](err)
		}
		s.mu.Lock()
		s.unmade -= n
	}
	s.changes, s.dones = nil, nil
	s.mu.Unlock()
	s.draining.End()
}

// Len returns the number of changes that are not yet made.
func (s *Writer) Len() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.unmade
}

// WhenIdle calls f once every change is made.
func (s *Writer) WhenIdle(f func()) { s.draining.WhenIdle(f) }
