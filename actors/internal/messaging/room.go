package messaging

import (
	"sync"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// How the plan's Capacity is shared.

// fits gives one account a quarter of what the others have left, so that no few can take it all.
func fits(own, others, capacity int) bool {
	left := capacity - others
	return own <= min(left, max(1, left/4))
}

// account is who answers for an envelope's room: an originator here, or a peer.
type account struct {
	originator models.ITSI
	peer       models.MNI
	// notices are those that the peer has sent. They have room of their own, or
	// two full SwMIs could each wait for the other to take its notifications.
	notices bool
}

func accountOf(h register.Held) account {
	if h.Peer == 0 {
		return account{originator: h.Envelope.Message.From.ID.Value}
	}
	return account{peer: h.Peer, notices: h.Envelope.Message.From.ID.Value.MNI != h.Peer}
}

// overfull reports whether the register holds more for an account than its share.
func (a *Service) overfull(r register.Records, of account) bool {
	var own, others int
	for h := range r.AllHeld() {
		switch its := accountOf(h); {
		case its == of:
			own++
		case !its.notices && !of.notices:
			others++
		}
	}
	return !fits(own, others, a.plan.Capacity)
}

// tally counts couriers that have nothing on disk, by their originators.
type tally struct {
	mu  sync.Mutex
	all int
	by  map[models.ITSI]int
}

func (t *tally) add(originator models.ITSI, n int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.by == nil {
		t.by = map[models.ITSI]int{}
	}
	t.all += n
	if t.by[originator] += n; t.by[originator] == 0 {
		delete(t.by, originator)
	}
}

func (t *tally) total() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.all
}

func (t *tally) admits(originator models.ITSI, n, capacity int) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return fits(t.by[originator]+n, t.all-t.by[originator], capacity)
}
