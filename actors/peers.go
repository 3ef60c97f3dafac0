package actors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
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

// mayCarry returns [ErrNoTranscoder] or [ErrBarred] unless what a set-up, or the
// PDU of a supplementary service, asks for may pass between this SwMI and another.
func (e *Engine) mayCarry(swmi models.MNI, pdu anf.PDU) error {
	var speech bool
	var features []models.Feature
	switch p := pdu.(type) {
	case isigc.OriginatingSetup:
		speech, features = p.Service.IsSpeech(), p.Service.Features()
	case isigc.SetupInitiate:
		speech, features = p.Service.IsSpeech(), p.Service.Features()
	case isiic.Setup:
		speech, features = p.Service.IsSpeech(), p.Service.IndividualFeatures()
	default:
		features = []models.Feature{models.FeatureSupplementary}
	}
	switch {
	case speech && e.isGatewayTo(swmi) && !e.transcodes():
		return fmt.Errorf("%w: the call is to %s", ErrNoTranscoder, swmi)
	case e.peers.bars(swmi, features...):
		return fmt.Errorf("the call is %w %s", ErrBarred, swmi)
	}
	return nil
}

// vet says why a session that another SwMI opens is refused, if it is. A link
// vouches for its peer's identity, and the PDU must fit that.
func (e *Engine) vet(peer models.MNI, first anf.PDU) (cause models.Cause, why string) {
	other, poses := e.posesAs(peer, first)
	switch err := e.mayCarry(peer, first); {
	case poses:
		return models.CauseTrafficNotAllowed, "it speaks for " + other.String()
	case errors.Is(err, ErrNoTranscoder):
		e.tell(peer, models.Untranscoded{Peer: peer, Incoming: true})
		return models.CauseTrafficIncompatible, ErrNoTranscoder.Error()
	case e.isGatewayTo(peer) && first.Protocol().Private():
		return models.CauseServiceUnavailable, "a TETRA peer has no private PDUs"
	case e.wayTo(peer) == nil:
		return models.CauseServiceUnavailable, models.NetworkDisconnected.String()
	case err != nil:
		return models.CauseTrafficNotAllowed, "barred"
	}
	sessions := 0 // this one among them
	for _, l := range e.links.all() {
		if l.peer == peer {
			sessions += l.Bearers()
		}
	}
	limit := func(n int) int {
		if p := priorityOf(first); p == models.Emergency || e.sharesTETRAPOL(peer) && e.isEmergency(p) {
			n += max(n/4, 1)
		}
		return n
	}
	e.peers.with(peer, func(p *peerState) {
		switch rate := cmp.Or(p.SetupRate, DefaultSetupRate); {
		case p.MaxSessions > 0 && sessions > limit(p.MaxSessions):
			cause, why = models.CauseCongestion, "too many sessions"
		case !p.sessions.take(e.config.Clock.Now(), rate, limit(rate)):
			cause, why = models.CauseCongestion, "too many set-ups"
		}
	})
	return cause, why
}

// posesAs returns the SwMI that a PDU speaks for, if that is not the peer that sent it.
func (e *Engine) posesAs(peer models.MNI, pdu anf.PDU) (models.MNI, bool) {
	var claims []models.MNI
	switch p := pdu.(type) {
	case isigc.OriginatingSetup:
		claims = []models.MNI{p.Originating}
	case isigc.SetupInitiate:
		claims = []models.MNI{p.Controlling, e.rightfulMaster(peer, p)}
	case isigc.Authorisation:
		claims = []models.MNI{p.Group.MNI}
	case isiic.Setup:
		claims = []models.MNI{p.Originating}
	}
	if i := slices.IndexFunc(claims, func(claim models.MNI) bool { return claim != peer }); i >= 0 {
		return claims[i], true
	}
	return 0, false
}

func priorityOf(first anf.PDU) models.CallPriority {
	switch p := first.(type) {
	case isigc.OriginatingSetup:
		return p.Priority
	case isigc.SetupInitiate:
		return p.Priority
	case isiic.Setup:
		return p.Priority
	}
	return models.PriorityUndefined
}

// refuse clears a session that has failed [Engine.vet], before it costs an actor.
func (e *Engine) refuse(peer models.MNI, s trunk.Session, first anf.PDU, cause models.Cause, why string) {
	e.countRefusal("session refused", peer, why, slog.String("pdu", anf.Name(first)))
	if _, ok := first.(isiic.Setup); ok {
		s.Close(isiic.Disconnect{Cause: cause})
	} else if !isAside(first) {
		s.Close(isigc.Reject{Cause: cause})
	}
}

// groupOf returns the group under which an invitation counts here. A SwMI
// controls its own groups, and those that this SwMI's register links to them. Any
// other group that it names is only included in its own group's call, so it can
// never take the place of that group's.
func (e *Engine) groupOf(invitation isigc.SetupInitiate) models.GTSI {
	controlled := invitation.LinkingGroup.Or(invitation.Group)
	if invitation.Group == controlled {
		return controlled
	}
	if g, _ := e.config.Register.Group(invitation.Group); g.LinkedTo == models.Some(controlled) {
		return invitation.Group
	}
	return controlled
}

// countRefusal logs the first refusal, and then ever fewer, as a flood must not fill the log.
func (e *Engine) countRefusal(message string, peer models.MNI, why string, what slog.Attr) {
	if n := e.refused.Add(1); n&(n-1) == 0 {
		e.config.Log.Warn(message, "peer", peer, what, "reason", why, "refused", n)
	}
}
