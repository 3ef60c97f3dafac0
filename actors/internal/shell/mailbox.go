package shell

import (
	"sync"

	"github.com/asynkron/protoactor-go/actor"
)

// mailbox is an unbounded [actor.Mailbox] that lies within its actor, and
// reuses its memory. The library's own allocates each time that it is scheduled.
type mailbox struct {
	invoker    actor.MessageInvoker
	dispatcher actor.Dispatcher
	drain      func()
	suspended  bool // for drain alone

	mu           sync.Mutex
	system, user letters
	scheduled    bool
}

// letters is a queue, with room for a few from the start.
type letters struct {
	items []any
	head  int
	first [2]any
}

func (q *letters) push(message any) {
	switch waiting := len(q.items) - q.head; {
	case q.items == nil:
		q.items = q.first[:0]
	case q.head > 0 && q.head >= waiting:
		copy(q.items, q.items[q.head:])
		clear(q.items[waiting:])
		q.items, q.head = q.items[:waiting], 0
	}
	q.items = append(q.items, message)
}

func (q *letters) pop() (message any) {
	if q.head < len(q.items) {
		message, q.items[q.head] = q.items[q.head], nil
		q.head++
	}
	return message
}

func (m *mailbox) RegisterHandlers(invoker actor.MessageInvoker, dispatcher actor.Dispatcher) {
	m.invoker, m.dispatcher, m.drain = invoker, dispatcher, m.run
}

func (*mailbox) Start() {}

func (m *mailbox) PostUserMessage(message any)   { m.post(&m.user, message) }
func (m *mailbox) PostSystemMessage(message any) { m.post(&m.system, message) }

func (m *mailbox) UserMessageCount() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	return len(m.user.items) - m.user.head
}

func (m *mailbox) post(q *letters, message any) {
	m.mu.Lock()
	q.push(message)
	idle := !m.scheduled
	m.scheduled = true
	m.mu.Unlock()
	if idle {
		m.dispatcher.Schedule(m.drain)
	}
}

// next returns the next message, those of the system first. After a nil, the mailbox is idle.
func (m *mailbox) next() (message any, ofSystem bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if message = m.system.pop(); message != nil {
		return message, true
	}
	if !m.suspended {
		message = m.user.pop()
	}
	m.scheduled = message != nil
	return message, false
}

func (m *mailbox) run() {
	var message any
	defer func() {
		if r := recover(); r != nil { // one that [Actor.contain] could not
			m.invoker.EscalateFailure(r, message)
			m.dispatcher.Schedule(m.drain)
		}
	}()
	for {
		var ofSystem bool
		message, ofSystem = m.next()
		switch message.(type) {
		case nil:
			return
		case *actor.SuspendMailbox:
			m.suspended = true
		case *actor.ResumeMailbox:
			m.suspended = false
		default:
			if ofSystem {
				m.invoker.InvokeSystemMessage(message)
			} else {
				m.invoker.InvokeUserMessage(message)
			}
		}
	}
}
