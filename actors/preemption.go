package actors

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The pre-emption of a timeslot (EN 300 392-3-13, 6.6.5 and 6.6.7).

// preemptionWait is how long a session waits for a timeslot that is being cleared.
const preemptionWait = 5 * time.Second

// SetRetention sets the retention value of a call's sessions, which is otherwise
// the call's priority (6.6.7). When every timeslot to a peer is busy, a call of
// pre-emptive priority takes that of the session with the lowest value below
// its priority; one with [models.Emergency] is never taken.
//
// The value holds until the call ends, and is known in this SwMI alone: the
// other end of a session goes by its own.
func (e *Engine) SetRetention(ctx context.Context, group models.GTSI, value models.CallPriority) error {
	s, err := e.seat(ctx, Controlling, group)
	if errors.Is(err, ErrNotControlling) {
		s, err = e.seat(ctx, Participating, group)
	}
	return retain(s, err, value)
}

// SetRetention is [Engine.SetRetention] for an individual call.
func (i Individual) SetRetention(ctx context.Context, call models.CallID, value models.CallPriority) error {
	s, err := i.engine.end(ctx, call)
	return retain(s, err, value)
}

func retain(s *seat, missing error, value models.CallPriority) error {
	if value > models.Emergency {
		return fmt.Errorf("%w: a retention value is from 0 to %d", ErrInvalid, models.Emergency)
	}
	if missing == nil {
		s.retention.Store(&value)
	}
	return missing
}

// place opens a session, makes it wait for a timeslot, or reports that it can do neither.
func (ls *links) place(t *tenant) bool {
	best := ls.to(t.port.peer)
	if best == nil {
		return false
	}
	inService := slices.DeleteFunc(append([]*peerLink{best}, ls.all()...), func(l *peerLink) bool { return l.peer != best.peer || !l.Up() })
	for _, l := range inService {
		if _, vacant := l.Room(); vacant > len(l.waiting()) {
			t.moveTo(l)
			t.open()
			return true
		}
	}
	// Between TETRAPOL networks the ISI's resources are never pre-empted (PAS 0001-10-1 clause 5.2.1).
	if t.priority.IsPreEmptive() && !t.engine.sharesTETRAPOL(t.port.peer) {
		if l := makeRoom(inService, t.priority); l != nil {
			t.moveTo(l)
			t.wait()
			return true
		}
	}
	if len(best.waiting()) > 0 {
		return false // the next timeslot is promised
	}
	// The trunk has the last word: the link may come up, or a timeslot free, before it looks.
	t.moveTo(best)
	t.surplus = best.Up()
	t.open()
	return true
}

// makeRoom returns a link on which a timeslot will be free, or nil. It takes a
// victim only if none is being cleared already; of equals, the latest on its link.
func makeRoom(links []*peerLink, priority models.CallPriority) *peerLink {
	var victim *tenant
	for _, l := range links {
		if l.unbooked() > 0 {
			return l
		}
		for _, t := range l.tenants {
			if value := t.retention(); t.booked() && value < priority && (victim == nil || value <= victim.retention()) {
				victim = t
			}
		}
	}
	if victim == nil {
		return nil
	}
	l := victim.link
	victim.evict()
	return l
}

// unbooked returns the timeslots that will be free when all that are leaving have left and all that wait are in.
func (l *peerLink) unbooked() int {
	n, _ := l.Room()
	for _, t := range l.tenants {
		if t.booked() {
			n--
		}
	}
	return n
}

// waiting returns the sessions that wait for a timeslot, by priority and then by age.
func (l *peerLink) waiting() (queue []*tenant) {
	for _, t := range l.tenants {
		if t.session.Load() == nil {
			queue = append(queue, t)
		}
	}
	slices.SortStableFunc(queue, func(a, b *tenant) int { return int(b.priority) - int(a.priority) })
	return queue
}

// vacated gives a link's free timeslots to the sessions that wait.
func (ls *links) vacated(l *peerLink) {
	ls.tenancy.Lock()
	defer ls.tenancy.Unlock()
	for _, t := range l.waiting() {
		if _, vacant := l.Room(); vacant > 0 {
			t.open()
		}
	}
}

// rebook finds another place for a waiting session, if another call has taken its timeslot.
func (ls *links) rebook(l *peerLink) {
	if queue := l.waiting(); len(queue) > 0 && l.unbooked() < 0 {
		queue[len(queue)-1].placeAgain()
	}
}

// evict clears a victim's session by the book, as far as the book goes.
func (c *controllerActor) evict(p *port) {
	if !slices.Contains(c.ports, p) {
		return
	}
	if i := slices.IndexFunc(c.admissions, func(a *admission) bool { return a.session == p.id }); i >= 0 {
		c.refuse(c.admissions[i], models.CausePreEmpted)
	} else {
		data := about(p.peer)
		data.PDU = isigc.Release{Cause: models.CausePreEmpted}
		c.runner.Fire(groupcall.DropReq, data)
	}
	if slices.Contains(c.ports, p) {
		p.wire.Close(nil)
		p.Lost()
	}
}

// eviction returns the request by which a member gives up a session, and no other that it has.
func (m *memberActor) eviction(p *port) (groupcall.Message, bool) {
	cause := models.CauseNoResources
	// Beside another call, only a cause of the air interface withdraws the unanswered one alone.
	if p == m.listening || !p.invited.Load() && len(m.ports) > 1 {
		cause = models.CausePreEmpted
	}
	request := groupcall.Params{PDU: isigc.Disconnect{Cause: cause}, OfCall: p.invited.Load()}
	return message(groupcall.DisconnectReq, request), slices.Contains(m.ports, p)
}
