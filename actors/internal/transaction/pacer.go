package transaction

import (
	"slices"
	"sync"

	"github.com/openisi/isi/models"
)

// Users' data shares timeslot 16 with call signalling, and LAPD sends in order. So
// data waits here, by priority, where it is in nobody's way.
const (
	// maxInFlight is the paced PDUs to one peer that have no receipt yet. Each takes up to 26 ms at 64 kbit/s.
	maxInFlight = 3
	// maxAhead is the paced PDUs that a new connection may find before it: those of 32 full packets.
	maxAhead = 320
)

// pacer gives legs their turns on the way to each peer. Any goroutine may use it.
type pacer struct {
	mu    sync.Mutex
	peers map[models.MNI]window
}

// window has an entry for each PDU.
type window struct {
	inFlight []*Leg
	waiting  []turn // the highest rank first, and then the oldest
}

type turn struct {
	leg  *Leg
	rank models.DataPriority
}

func (w *window) ahead(of models.DataPriority) int {
	if i := slices.IndexFunc(w.waiting, func(t turn) bool { return t.rank < of }); i >= 0 {
		return i
	}
	return len(w.waiting)
}

func (p *pacer) congested(peer models.MNI, rank models.DataPriority) (full bool) {
	p.change(peer, func(w *window) { full = w.ahead(rank) >= maxAhead })
	return full
}

// ask has [Leg.takeTurn] run n times, each when there is room.
func (p *pacer) ask(l *Leg, rank models.DataPriority, n int) {
	p.change(l.Peer, func(w *window) {
		w.waiting = slices.Insert(w.waiting, w.ahead(rank), slices.Repeat([]turn{{l, rank}}, n)...)
	})
}

// receipt ends one of a leg's turns.
func (p *pacer) receipt(l *Leg) {
	p.change(l.Peer, func(w *window) {
		if i := slices.Index(w.inFlight, l); i >= 0 {
			w.inFlight = slices.Delete(w.inFlight, i, i+1)
		}
	})
}

// leave ends all of a leg's turns, and its waiting.
func (p *pacer) leave(l *Leg) {
	p.change(l.Peer, func(w *window) {
		w.inFlight = slices.DeleteFunc(w.inFlight, func(other *Leg) bool { return other == l })
		w.waiting = slices.DeleteFunc(w.waiting, func(t turn) bool { return t.leg == l })
	})
}

func (p *pacer) change(peer models.MNI, f func(*window)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	w := p.peers[peer]
	for f(&w); len(w.waiting) > 0 && len(w.inFlight) < maxInFlight; w.waiting = w.waiting[1:] {
		next := w.waiting[0].leg
		w.inFlight = append(w.inFlight, next)
		next.owner.Post(next.takeTurn)
	}
	if p.peers[peer] = w; len(w.inFlight) == 0 {
		delete(p.peers, peer)
	}
}
