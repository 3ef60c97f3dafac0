package transaction

import (
	"sync"

	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/retry"
)

// Urgency says when a job in a [RetryQueue] may run.
type Urgency uint8

// The urgencies.
const (
	Urgent      Urgency = iota // before the backlog, and even during a pause
	Backlog                    // only while there is no pause
	UrgentIfNew                // a job that is in the backlog stays there
)

// Progress is how far an attempt has brought its job.
type Progress uint8

// The kinds of progress.
const (
	Running    Progress = iota // the attempt has begun, and [RetryQueue.Ended] follows
	Done                       // the job leaves the queue
	Failed                     // the job goes to the backlog, and the backlog pauses
	Unfinished                 // the job needs another attempt
	Awaited                    // the job needs another attempt, urgently
)

// RetryQueue runs a bounded number of attempts at once, and one at a time for each key.
// The table [retry.Table] times its pauses. Its methods need the owner's lock held.
type RetryQueue[K comparable] struct {
	limit int
	begin func(K) Progress

	jobs    map[K]*job[K]
	waiting [2]fifo.Queue[*job[K]] // by urgency; an entry counts only while its job waits with that urgency
	running int
	backOff fsm.Instance[retry.Variables, struct{}]
	runner  shell.Shared[struct{}]
}

type job[K comparable] struct {
	key     K
	urgency Urgency
	running bool
	hasNews bool // it was added again after its attempt began
}

// NewRetryQueue returns an empty queue. It calls begin, with the lock held, to start each attempt.
func NewRetryQueue[K comparable](
	system *shell.System, lock sync.Locker, limit int, pauses retry.Variables, begin func(K) Progress,
) *RetryQueue[K] {
	q := &RetryQueue[K]{limit: limit, begin: begin, jobs: map[K]*job[K]{}, backOff: retry.Table.New(pauses)}
	q.runner = shell.Shared[struct{}]{System: system, Lock: lock, Machine: &q.backOff, Deliver: func(fsm.Message[struct{}]) { q.run() }}
	return q
}

// Add asks for an attempt. If one is running for the key, another follows it.
func (q *RetryQueue[K]) Add(key K, urgency Urgency) {
	switch j := q.jobs[key]; {
	case j == nil && urgency == UrgentIfNew:
		q.push(&job[K]{key: key}, Urgent)
	case j == nil:
		q.push(&job[K]{key: key}, urgency)
	case j.running:
		j.hasNews = true
	case urgency == Urgent && j.urgency == Backlog:
		q.push(j, Urgent)
	}
	q.run()
}

// AddFailed adds a job whose first attempt has failed outside the queue.
func (q *RetryQueue[K]) AddFailed(key K) { q.settle(&job[K]{key: key}, Failed) }

// Ended takes the result of an attempt that was [Running].
func (q *RetryQueue[K]) Ended(key K, progress Progress) {
	j := q.jobs[key]
	j.running = false
	q.running--
	if j.hasNews && progress != Awaited {
		progress = Unfinished
	}
	if progress == Done {
		q.runner.Fire(retry.Succeeded, struct{}{})
	}
	q.settle(j, progress)
	q.run()
}

// Wake ends a pause at once.
func (q *RetryQueue[K]) Wake() { q.runner.Fire(retry.Wake, struct{}{}) }

// Close stops the back-off. From then on, a job that fails leaves the queue.
func (q *RetryQueue[K]) Close() { q.runner.Fire(retry.Stop, struct{}{}) }

func (q *RetryQueue[K]) push(j *job[K], urgency Urgency) {
	j.urgency = urgency
	q.jobs[j.key] = j
	q.waiting[urgency].Push(j)
}

// run starts attempts while there is room.
func (q *RetryQueue[K]) run() {
	for q.running < q.limit {
		urgency := Urgent
		if q.waiting[Urgent].Len() == 0 && q.backOff.State() != retry.Paused {
			urgency = Backlog
		}
		j, found := q.waiting[urgency].Pop()
		if !found {
			return
		}
		if q.jobs[j.key] == j && !j.running && j.urgency == urgency {
			j.hasNews = false
			q.settle(j, q.begin(j.key))
		}
	}
}

func (q *RetryQueue[K]) settle(j *job[K], progress Progress) {
	switch {
	case progress == Running:
		j.running = true
		q.running++
	case progress == Unfinished:
		q.push(j, j.urgency)
	case progress == Awaited:
		q.push(j, Urgent)
	case progress == Failed && q.backOff.State() != fsm.Stopped:
		q.push(j, Backlog)
		q.runner.Fire(retry.Failed, struct{}{})
	default:
		delete(q.jobs, j.key)
	}
}
