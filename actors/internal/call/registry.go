// Package call is the registry of an engine's calls, with one actor for each [Part] that this SwMI has in a call.
// The actor holds a call's sessions, and knows nothing of what their PDUs mean.
//
// It imports the shell and package session.
package call

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/models"
)

// closeWait is the time that calls get to clear themselves when the engine closes.
const closeWait = 2 * time.Second

// Registry finds the actors of calls. Any goroutine may use it.
//
// An actor leaves the registry only when it has read every message that came
// through [Registry.Open]. So a new call never goes to an actor that is about to end.
type Registry struct {
	System *shell.System
	Links  *session.Links // on which the actors open their sessions
	Living busy.Count     // the actors that have not ended

	lastID atomic.Uint64

	mu     sync.RWMutex
	refs   map[Key]*Ref
	closed bool
}

// NewKey returns the key for a new end of an individual call.
func (r *Registry) NewKey(p Part) Key { return Key{Part: p, Call: models.CallID(r.lastID.Add(1))} }

// Open sends a message that may start a call. If the key has no actor, it starts one with a new behaviour.
// If the message brings a session, the actor becomes its owner.
func (r *Registry) Open(key Key, newBehaviour func(Key) Behaviour, message Message) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return errs.ErrClosed
	}
	ref := r.refs[key]
	if ref == nil {
		ref = &Ref{Key: key}
		ref.address = shell.Spawn[Message](r.System, key, &process{Actor{Ref: ref, registry: r, behaviour: newBehaviour(key)}})
		if r.refs == nil {
			r.refs = map[Key]*Ref{}
		}
		r.refs[key] = ref
		r.Living.Begin()
	}
	if opened, ok := message.(Opened); ok {
		opened.Session.Owner = ref
	}
	ref.unread.Push(message) // remove can see this queue, and cannot see the mailbox
	ref.Send(readNext{})
	return nil
}

// CheckOpen returns [errs.ErrClosed] once the engine has begun to close.
func (r *Registry) CheckOpen() error {
	_, err := r.Find(Key{})
	return err
}

// Find returns the actor with a key, or nil. While the engine closes it finds none, and returns [errs.ErrClosed].
func (r *Registry) Find(key Key) (*Ref, error) {
	r.mu.RLock()
	defer r.mu.RUnlock()
	if r.closed {
		return nil, errs.ErrClosed
	}
	return r.refs[key], nil
}

// Get is Find for a caller that treats a closing engine as one without calls. A nil Ref drops what it is sent.
func (r *Registry) Get(key Key) *Ref {
	ref, _ := r.Find(key)
	return ref
}

// All returns the actors that have one of the parts, or every actor if no part is given.
// The order is fixed, so that a simulation repeats itself.
func (r *Registry) All(parts ...Part) (refs []*Ref) {
	r.mu.RLock()
	for _, ref := range r.refs {
		if len(parts) == 0 || slices.Contains(parts, ref.Part) {
			refs = append(refs, ref)
		}
	}
	r.mu.RUnlock()
	slices.SortFunc(refs, func(a, b *Ref) int {
		return cmp.Or(cmp.Compare(a.Part, b.Part), a.Group.Compare(b.Group), cmp.Compare(a.Call, b.Call))
	})
	return slices.Compact(refs) // an actor with an alias is listed twice
}

// Alias lets an actor be found under another group too, unless that group has its own. A forwarded call needs this.
func (r *Registry) Alias(ref *Ref, group models.GTSI) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if key := (Key{Part: ref.Part, Group: group}); r.refs[key] == nil {
		r.refs[key] = ref
		ref.aliases = append(ref.aliases, key)
	}
}

// read takes the oldest of an actor's unread messages.
func (r *Registry) read(ref *Ref) Message {
	r.mu.Lock()
	defer r.mu.Unlock()
	message, _ := ref.unread.Pop()
	return message
}

// remove takes an actor out of the registry, unless it has unread messages. It reports whether it did.
func (r *Registry) remove(ref *Ref) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if ref.unread.Len() > 0 {
		return false
	}
	for _, key := range append(ref.aliases, ref.Key) {
		if r.refs[key] == ref {
			delete(r.refs, key)
		}
	}
	return true
}

// Close refuses new calls and sends each actor [Closing]. It calls done when all have ended, and stops any that outlast closeWait.
func (r *Registry) Close(done func()) {
	cancel := r.System.Clock.AfterFunc(closeWait, func() {
		for _, ref := range r.All() {
			ref.address.Stop()
		}
	})
	r.mu.Lock()
	r.closed = true
	r.mu.Unlock()
	for _, ref := range r.All() {
		ref.Send(Closing{})
	}
	r.Living.WhenIdle(func() {
		cancel()
		done()
	})
}
