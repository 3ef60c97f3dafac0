package session

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// The choice of a link, and of a session to pre-empt (EN 300 392-3-13, 6.6.5 and 6.6.7).
// The caller holds Links.requestsMu, except for [Links.vacated] and [Links.dropWaiting].

// place answers [timeslot.Place]. The link is nil if the request is refused.
func (ls *Links) place(r *timeslotRequest) (*Link, *fsm.Signal) {
	peer := r.end.Peer
	best := ls.best(peer, r.avoided...)
	if best == nil {
		return nil, timeslot.Refused
	}
	inService := slices.DeleteFunc(append([]*Link{best}, ls.All()...), func(l *Link) bool {
		return l.Peer != peer || !l.Up() || l.state() < best.state() || slices.Contains(r.avoided, l)
	})
	for _, l := range inService {
		if _, vacant := l.Room(); vacant > len(l.waiting()) {
			return l, timeslot.Granted
		}
	}
	// Between TETRAPOL networks the ISI's resources are never pre-empted (PAS 0001-10-1 clause 5.2.1).
	if r.priority.IsPreEmptive() && !ls.Rules.SharesTETRAPOL(peer) {
		if l := makeRoom(inService, r.priority); l != nil {
			return l, timeslot.Promised
		}
	}
	switch {
	case len(best.waiting()) > 0: // the next timeslot is promised
		return nil, timeslot.Refused
	case best.Up():
		return best, timeslot.Overbooked
	}
	return best, timeslot.Granted // the trunk waits for its link to come up
}

// makeRoom returns a link on which a timeslot will be free, or nil. It pre-empts a session only if
// none is being cleared already. It takes the lowest retention value and, among equals, the latest session.
func makeRoom(links []*Link, priority models.CallPriority) *Link {
	var victim *timeslotRequest
	for _, l := range links {
		if l.unbooked() > 0 {
			return l
		}
		for _, r := range l.requests {
			if r.booked() && r.retention() < priority && (victim == nil || r.retention() <= victim.retention()) {
				victim = r
			}
		}
	}
	if victim == nil {
		return nil
	}
	victim.fire(timeslot.Preempted)
	return victim.link
}

func (r *timeslotRequest) retention() models.CallPriority {
	return r.end.Owner.Retention().Or(r.priority)
}

// booked reports whether a request has a timeslot and keeps it, or is promised one.
func (r *timeslotRequest) booked() bool {
	return r.machine.State() == timeslot.Holding || r.machine.State() == timeslot.Waiting
}

// unbooked returns the number of timeslots that will be free once the pre-empted sessions have ended and the waiting ones are open.
func (l *Link) unbooked() int {
	n, _ := l.Room()
	for _, r := range l.requests {
		if r.booked() {
			n--
		}
	}
	return n
}

// waiting returns the requests that wait for a timeslot, by priority and then by age.
func (l *Link) waiting() (queue []*timeslotRequest) {
	for _, r := range l.requests {
		if r.machine.State() == timeslot.Waiting {
			queue = append(queue, r)
		}
	}
	slices.SortStableFunc(queue, func(a, b *timeslotRequest) int { return cmp.Compare(b.priority, a.priority) })
	return queue
}

// rebook displaces the last waiting request, if the link has promised more timeslots than it has.
func (l *Link) rebook() {
	if queue := l.waiting(); len(queue) > 0 && l.unbooked() < 0 {
		queue[len(queue)-1].fire(timeslot.Displaced)
	}
}

// vacated gives a link's free timeslots to the requests that wait.
func (ls *Links) vacated(l *Link) {
	ls.requestsMu.Lock()
	defer ls.requestsMu.Unlock()
	for _, r := range l.waiting() {
		if _, vacant := l.Room(); vacant > 0 {
			r.fire(timeslot.Granted)
		}
	}
}

// dropWaiting ends the requests that wait for a link which has closed.
func (ls *Links) dropWaiting(l *Link) {
	ls.requestsMu.Lock()
	defer ls.requestsMu.Unlock()
	for _, r := range l.waiting() {
		r.fire(timeslot.Preempted)
	}
}
