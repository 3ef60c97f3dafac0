package mobility

import (
	"sync"
	"time"

	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
)

const (
	window   = 16 // errands under way to one SwMI
	minPause = time.Second
	maxPause = 30 * time.Second
)

// courier runs the errands for what the register owes. It runs one at a time
// for each subject and SwMI, so news of one subscriber never overtakes itself.
// It holds nothing that the register does not: a sweep finds it all again.
type courier struct {
	service *Service

	mu       sync.Mutex
	routes   map[models.MNI]*route
	sweeping bool // a sweep of the groups' debts is about to begin
	closed   bool
}

// route is the work for one SwMI.
type route struct {
	peer    models.MNI
	jobs    map[mobility.Subject]*job
	queues  [2][]*job // by urgency; an entry counts only if its job is queued with that urgency
	running int

	// After a failure the backlog rests, for ever longer. Urgent jobs go on.
	pause     time.Duration
	stopPause func() bool
}

type urgency uint8

const (
	urgent urgency = iota
	backlog
	unlessQueued // urgent, but a job in the backlog stays there
)

type job struct {
	subject mobility.Subject
	urgency urgency
	running bool
	again   bool                   // there has been news since its errand began
	waiters []func(models.Refusal) // registrations that wait for the home
}

// send sees to it that an errand runs, if the SwMI can be reached. The waiter may be nil.
func (c *courier) send(peer models.MNI, s mobility.Subject, u urgency, waiter func(models.Refusal)) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if peer == 0 || c.closed || !c.service.Links.Reaches(peer) {
		if waiter != nil {
			waiter(models.NotRefused)
		}
		return
	}
	r := c.routes[peer]
	if r == nil {
		r = &route{peer: peer, jobs: map[mobility.Subject]*job{}}
		c.routes[peer] = r
	}
	j, listed := r.jobs[s]
	switch {
	case !listed:
		j = &job{subject: s}
		r.jobs[s] = j
		if u == unlessQueued {
			u = urgent
		}
		r.queue(j, u)
	case j.running:
		j.again = true
	case u == urgent && j.urgency == backlog:
		r.queue(j, urgent)
	}
	if waiter != nil {
		j.waiters = append(j.waiters, waiter)
	}
	c.pump(r)
}

func (r *route) queue(j *job, u urgency) {
	j.urgency, r.queues[u] = u, append(r.queues[u], j)
}

func (r *route) next() *job {
	for u := urgent; u == urgent || u == backlog && r.stopPause == nil; u++ {
		for len(r.queues[u]) > 0 {
			j := r.queues[u][0]
			r.queues[u] = r.queues[u][1:]
			if r.jobs[j.subject] == j && !j.running && j.urgency == u {
				return j
			}
		}
	}
	return nil
}

// pump starts errands while there is room. The lock is held, here and in rest.
func (c *courier) pump(r *route) {
	for r.running < window {
		j := r.next()
		if j == nil {
			return
		}
		waiters := j.waiters
		j.waiters, j.again = nil, false
		if c.closed || !c.service.Links.Reaches(r.peer) {
			delete(r.jobs, j.subject)
			answer(waiters, models.NotRefused)
			continue
		}
		err := c.service.begin(r.peer, j.subject, mobility.Message{Signal: mobility.DeliverReq}, func(a *actor) {
			a.errand = &errand{route: r, job: j, waiters: waiters}
		})
		if err != nil {
			answer(waiters, models.NotRefused)
			c.rest(r, j)
			continue
		}
		j.running = true
		r.running++
	}
}

// rest puts a job that has failed in the backlog, and pauses that.
func (c *courier) rest(r *route, j *job) {
	if r.queue(j, backlog); r.stopPause != nil || c.closed {
		return
	}
	r.pause = min(max(2*r.pause, minPause), maxPause)
	r.stopPause = c.service.System.Clock.AfterFunc(r.pause, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		r.stopPause = nil
		c.pump(r)
	})
}

func (r *route) wake() {
	if r.stopPause != nil && r.stopPause() {
		r.stopPause = nil
	}
}

// errand is one run of a job, and how it went.
type errand struct {
	route   *route
	job     *job
	waiters []func(models.Refusal)

	failed  bool
	refusal models.Refusal
}

// ended takes an errand back, with the file as that has left it.
func (c *courier) ended(e *errand, f mobility.File) {
	c.mu.Lock()
	defer c.mu.Unlock()
	r, j := e.route, e.job
	j.running = false
	r.running--
	_, owed := f.Owed.Find(func(d mobility.Debt) bool { return d.To == r.peer })
	switch {
	case e.failed || e.refusal != models.NotRefused:
		answer(e.waiters, e.refusal)
	case owed && f.Visit.Value.Local: // the home has yet to have its say
		j.waiters = append(e.waiters, j.waiters...)
	case f.Visit.Present:
		answer(e.waiters, models.NotRefused)
	default:
		answer(e.waiters, models.RefusedStale)
	}
	switch {
	case j.again || owed && !e.failed:
		r.queue(j, j.urgency)
		if len(j.waiters) > 0 {
			r.queue(j, urgent)
		}
	case e.failed:
		c.rest(r, j)
	default:
		delete(r.jobs, j.subject)
		r.pause = 0
	}
	c.pump(r)
}

func answer(waiters []func(models.Refusal), refusal models.Refusal) {
	for _, done := range waiters {
		done(refusal)
	}
}

// sweep finds all that is owed to a SwMI. It reads the whole of the pending work, so not in an actor.
func (c *courier) sweep(peer models.MNI) {
	c.mu.Lock()
	if r := c.routes[peer]; r != nil {
		r.wake()
		c.pump(r)
	}
	c.mu.Unlock()
	for range c.service.Register.AllPending() {
		c.service.Store.Go(func() {
			for p := range c.service.Register.AllPending() {
				if p.SwMI == peer {
					c.send(peer, subjectOf(p), backlog, nil)
				}
			}
		})
		break
	}
}

// sweepGroups finds what is owed on groups. Those who ask meanwhile share one sweep.
func (c *courier) sweepGroups() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.sweeping || c.closed {
		return
	}
	c.sweeping = true
	c.service.Store.Go(func() {
		c.mu.Lock()
		c.sweeping = false
		c.mu.Unlock()
		for p := range c.service.Register.PendingFor(models.ITSI{}) {
			c.send(p.SwMI, subjectOf(p), unlessQueued, nil)
		}
	})
}

func (c *courier) close() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.closed = true
	for _, r := range c.routes {
		r.wake()
	}
}
