package mobility

import (
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/fsm/retry"
	"github.com/openisi/isi/models"
)

const maxAttempts = 16 // that are under way to one SwMI

// updater sends the register's pending updates. It sends one at a time for each subject and SwMI, so they stay in order.
// The register has all that its queues hold, so a scan can fill them again.
type updater struct {
	service *Service

	mu       sync.Mutex
	queues   map[models.MNI]*transaction.RetryQueue[mobility.Subject]
	waiters  map[destination]waiters // that wait for the next attempt
	scanning bool                    // a scan of the groups' updates is about to begin
	closed   bool
}

type destination struct {
	peer    models.MNI
	subject mobility.Subject
}

// waiters is the registrations that wait for the home's answer.
type waiters []func(models.Refusal)

func (ws waiters) answer(refusal models.Refusal) {
	for _, done := range ws {
		done(refusal)
	}
}

// attempt is one transaction that sends an update, and its result.
type attempt struct {
	waiters waiters
	failed  bool
	refusal models.Refusal
}

// send queues an attempt, if the SwMI can be reached.
func (u *updater) send(peer models.MNI, subject mobility.Subject, urgency transaction.Urgency, waiting ...func(models.Refusal)) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if !u.reaches(peer) {
		waiters(waiting).answer(models.NotRefused)
		return
	}
	if u.queues[peer] == nil {
		pauses := retry.Variables{First: time.Second, Longest: 30 * time.Second}
		begin := func(subject mobility.Subject) transaction.Progress { return u.begin(destination{peer, subject}) }
		u.queues[peer] = transaction.NewRetryQueue(u.service.System, &u.mu, maxAttempts, pauses, begin)
	}
	if len(waiting) > 0 {
		to := destination{peer, subject}
		u.waiters[to] = append(u.waiters[to], waiting...)
	}
	u.queues[peer].Add(subject, urgency)
}

func (u *updater) reaches(peer models.MNI) bool {
	return peer != 0 && !u.closed && u.service.Links.Reaches(peer)
}

func (u *updater) begin(to destination) transaction.Progress {
	waiting := u.waiters[to]
	delete(u.waiters, to)
	if !u.reaches(to.peer) {
		waiting.answer(models.NotRefused)
		return transaction.Done // the return of the link starts a scan
	}
	a := &actor{first: mobility.Message{Signal: mobility.DeliverReq}, attempt: &attempt{waiters: waiting}}
	if u.service.begin(a, to.peer, to.subject) != nil {
		waiting.answer(models.NotRefused)
		return transaction.Failed
	}
	return transaction.Running
}

// ended takes the result of an attempt, and the file as the attempt has left it.
func (u *updater) ended(to destination, a *attempt, f mobility.File) {
	u.mu.Lock()
	defer u.mu.Unlock()
	_, pending := f.Owed.Find(func(d mobility.Debt) bool { return d.To == to.peer })
	switch {
	case a.failed || a.refusal != models.NotRefused:
		a.waiters.answer(a.refusal)
	case !f.Visit.Present:
		a.waiters.answer(models.RefusedStale)
	case pending && f.Visit.Value.Local: // the home has not yet confirmed the visit
		u.waiters[to] = append(a.waiters, u.waiters[to]...)
	default:
		a.waiters.answer(models.NotRefused)
	}
	progress := transaction.Done
	switch {
	case len(u.waiters[to]) > 0:
		progress = transaction.Awaited
	case a.failed:
		progress = transaction.Failed
	case pending:
		progress = transaction.Unfinished
	}
	u.queues[to.peer].Ended(to.subject, progress)
}

// scan queues every pending update for a SwMI. It reads all of the register's pending work, so it runs outside the actors.
func (u *updater) scan(peer models.MNI) {
	u.mu.Lock()
	if queue := u.queues[peer]; queue != nil {
		queue.Wake()
	}
	u.mu.Unlock()
	for range u.service.Register.AllPending() { // start no goroutine if nothing is pending
		u.service.Store.Go(func() {
			for p := range u.service.Register.AllPending() {
				if p.SwMI == peer {
					u.send(peer, subjectOf(p), transaction.Backlog)
				}
			}
		})
		break
	}
}

// scanGroups queues the pending updates of groups. All who ask before it begins share one scan.
func (u *updater) scanGroups() {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.scanning || u.closed {
		return
	}
	u.scanning = true
	u.service.Store.Go(func() {
		u.mu.Lock()
		u.scanning = false
		u.mu.Unlock()
		for p := range u.service.Register.PendingFor(models.ITSI{}) {
			u.send(p.SwMI, subjectOf(p), transaction.UrgentIfNew)
		}
	})
}

func (u *updater) close() {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.closed = true
	for _, queue := range u.queues {
		queue.Close()
	}
}
