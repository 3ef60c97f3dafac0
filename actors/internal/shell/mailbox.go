package shell

import (
	"sync/atomic"

	"github.com/asynkron/protoactor-go/actor"
)

// mailbox is an unbounded [actor.Mailbox] that allocates nothing: it is a field of its actor, and it links
// the envelopes. The library's mailbox allocates for each message, and each time that it is scheduled.
type mailbox struct {
	invoker    actor.MessageInvoker
	dispatcher actor.Dispatcher
	drain      func()

	// posted lists the envelopes that drain has not collected, newest first, and ends with [collected]. It is nil
	// while the mailbox is idle. The sender that replaces the nil owns the queues until it has scheduled drain.
	posted atomic.Pointer[envelope]

	system, user queue
	suspended    bool // the user queue waits for the parent's decision
	stopped      bool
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
	e.next = nil
	if q.first == nil {
		q.first = e
	} else {
		q.last.next = e
	}
	q.last = e
}

func (q *queue) pop() *envelope {
	e := q.first
	q.first = e.next
	e.next = nil
	if q.first == nil {
		q.last = nil
	}
	return e
}

func (m *mailbox) RegisterHandlers(invoker actor.MessageInvoker, dispatcher actor.Dispatcher) {
	m.invoker = invoker
	m.dispatcher = dispatcher
	m.drain = m.run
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
			e.next = before
			if m.posted.CompareAndSwap(before, e) {
				return
			}
		} else if m.posted.CompareAndSwap(nil, collected) {
			m.enqueue(e)
			m.dispatcher.Schedule(m.drain)
			return
		}
	}
}

// run gives the actor its messages, the system queue first. No panic reaches it: see [Actor.afterMessage].
func (m *mailbox) run() {
	for {
		switch {
		case m.posted.Load() != collected:
			m.collect()
		case m.system.first != nil:
			m.invoke(m.system.pop())
		case m.user.first != nil && !m.suspended:
			m.invoke(m.user.pop())
		case m.posted.CompareAndSwap(collected, nil):
			return
		}
	}
}

func (m *mailbox) invoke(e *envelope) {
	if !e.ofSystem {
		m.invoker.InvokeUserMessage(e.content)
		return
	}
	switch e.content.(type) {
	case *actor.SuspendMailbox:
		m.suspended = true
	case *actor.ResumeMailbox:
		m.suspended = false
	default:
		m.invoker.InvokeSystemMessage(e.content)
	}
}

// collect moves what is posted to the queues, oldest first.
func (m *mailbox) collect() {
	var oldest *envelope
	for e := m.posted.Swap(collected); e != collected; {
		older := e.next
		e.next = oldest
		oldest = e
		e = older
	}
	for oldest != nil {
		e := oldest
		oldest = e.next
		m.enqueue(e)
	}
}

func (m *mailbox) enqueue(e *envelope) {
	if !e.ofSystem {
		m.user.push(e)
		return
	}
	switch e.content.(type) {
	case *actor.Failure: // It must not overtake the child's last messages.
		m.user.push(e)
		return
	case *actor.Stop:
		m.stopped = true
	case *actor.Restart:
		if m.stopped {
			return // The library would start a stopped actor again.
		}
		m.user = queue{} // These messages were for the failed behaviour.
	}
	m.system.push(e)
}
