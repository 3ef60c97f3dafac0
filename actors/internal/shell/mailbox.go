package shell

import (
	"sync/atomic"

	"github.com/asynkron/protoactor-go/actor"
)

// mailbox is an unbounded [actor.Mailbox] that lies within its actor, and has no
// memory of its own: it chains the envelopes. The library's allocates for each
// message, and each time that it is scheduled.
type mailbox struct {
	invoker    actor.MessageInvoker
	dispatcher actor.Dispatcher
	drain      func()

	// posted is what drain has yet to collect, newest first, down to [collected]. It is nil
	// while the mailbox is idle. The sender who changes that has the queues until it has scheduled drain.
	posted atomic.Pointer[envelope]

	system, user queue
}

type envelope struct {
	next     *envelope
	content  any
	ofSystem bool
}

// collected ends the chain of a mailbox that is scheduled or being drained.
var collected = new(envelope)

type queue struct{ first, last *envelope }

func (q *queue) push(e *envelope) {
	if e.next = nil; q.first == nil {
		q.first = e
	} else {
		q.last.next = e
	}
	q.last = e
}

func (q *queue) pop() (content any) {
	e := q.first
	if q.first, e.next = e.next, nil; q.first == nil {
		q.last = nil
	}
	return e.content
}

func (m *mailbox) RegisterHandlers(invoker actor.MessageInvoker, dispatcher actor.Dispatcher) {
	m.invoker, m.dispatcher, m.drain = invoker, dispatcher, m.run
}

func (*mailbox) Start() {}

// UserMessageCount is for the library's metrics, which are off.
func (*mailbox) UserMessageCount() int { return 0 }

func (m *mailbox) PostUserMessage(message any) { m.post(message.(*envelope)) }

func (m *mailbox) PostSystemMessage(message any) {
	m.post(&envelope{content: message, ofSystem: true})
}

func (m *mailbox) post(e *envelope) {
	for {
		before := m.posted.Load()
		if before != nil {
			if e.next = before; m.posted.CompareAndSwap(before, e) {
				return
			}
		} else if m.posted.CompareAndSwap(nil, collected) {
			m.sort(e)
			m.dispatcher.Schedule(m.drain)
			return
		}
	}
}

// run hands the actor its messages, those of the system first. No panic reaches
// it, so the library never suspends a mailbox: see [Actor.contain].
func (m *mailbox) run() {
	for {
		switch {
		case m.posted.Load() != collected:
			m.collect()
		case m.system.first != nil:
			m.invoker.InvokeSystemMessage(m.system.pop())
		case m.user.first != nil:
			m.invoker.InvokeUserMessage(m.user.pop())
		case m.posted.CompareAndSwap(collected, nil):
			return
		}
	}
}

// collect moves what is posted to the queues, oldest first.
func (m *mailbox) collect() {
	var oldest *envelope
	for e := m.posted.Swap(collected); e != collected; {
		oldest, e.next, e = e, oldest, e.next
	}
	for oldest != nil {
		e := oldest
		oldest = e.next
		m.sort(e)
	}
}

func (m *mailbox) sort(e *envelope) {
	if e.ofSystem {
		m.system.push(e)
	} else {
		m.user.push(e)
	}
}
