package actors

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/openisi/isi/models"
)

// DefaultSetupRate is about twice the set-ups that one signalling timeslot can carry in a second.
const DefaultSetupRate = 100

// Peer is what an operator allows another SwMI. The zero settings allow
// everything, within the default rate.
type Peer struct {
	MNI models.MNI

	// Barred refuses every new session with the peer, either way, and
	// BarredServices those that use one of the services. Calls under way go on.
	Barred         bool
	BarredServices []models.Feature

	// MaxSessions limits the sessions that are open when the peer opens another.
	// Zero leaves that to the timeslots. SetupRate limits the sessions that it
	// opens in a second. Emergency calls may exceed each limit by a quarter, and by one at least.
	MaxSessions int
	SetupRate   int
}

// SetPeer replaces the settings for a peer.
func (e *Engine) SetPeer(ctx context.Context, peer Peer) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case peer.MNI == 0 || peer.MNI == e.config.MNI:
		return fmt.Errorf("%w: a peer is a SwMI other than this one", ErrInvalid)
	case peer.MaxSessions < 0 || peer.SetupRate < 0:
		return fmt.Errorf("%w: the limits of peer %s must not be negative", ErrInvalid, peer.MNI)
	}
	peer.BarredServices = slices.Clone(peer.BarredServices)
	e.peers.with(peer.MNI, func(p *peerState) { p.Peer = peer })
	return nil
}

// Peer returns the settings for a peer.
func (e *Engine) Peer(swmi models.MNI) Peer {
	e.peers.mu.Lock()
	defer e.peers.mu.Unlock()
	peer := Peer{MNI: swmi}
	if p := e.peers.byMNI[swmi]; p != nil {
		peer = p.Peer
	}
	peer.BarredServices = slices.Clone(peer.BarredServices)
	return peer
}

type peers struct {
	mu    sync.Mutex
	byMNI map[models.MNI]*peerState
}

type peerState struct {
	Peer
	sessions, connections bucket
}

// bucket is a leaky one: the set-ups that count against the rate at the time of the last.
type bucket struct {
	level float64
	last  time.Time
}

// take counts a set-up, unless the bucket has no room for it.
func (b *bucket) take(now time.Time, rate, size int) bool {
	b.level, b.last = max(0, b.level-now.Sub(b.last).Seconds()*float64(rate)), now
	if b.level+1 > float64(size) {
		return false
	}
	b.level++
	return true
}

func (ps *peers) with(swmi models.MNI, use func(*peerState)) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	if ps.byMNI[swmi] == nil {
		if ps.byMNI == nil {
			ps.byMNI = map[models.MNI]*peerState{}
		}
		ps.byMNI[swmi] = &peerState{Peer: Peer{MNI: swmi}}
	}
	use(ps.byMNI[swmi])
}

// bars reports whether the operator has barred a peer, or any of the services with it.
func (ps *peers) bars(swmi models.MNI, features ...models.Feature) bool {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	p := ps.byMNI[swmi]
	return p != nil && (p.Barred || slices.ContainsFunc(features, func(f models.Feature) bool { return slices.Contains(p.BarredServices, f) }))
}
