package actors

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// Link is an E.1, or something that stands in for one, to another SwMI.
type Link struct {
	Peer models.MNI
	// Number is the peer's number in PSS1 messages. The default is that of
	// its route in the register or, without one, the digits of its MNI.
	Number models.PISN
	// Side must differ between the two ends.
	Side      transport.Side
	Transport transport.Link
	// Numbering must be the same at both ends. The default is timeslot numbers.
	Numbering models.ChannelNumbering
}

// AddLink starts a link, which the engine keeps in service until it is closed.
// [models.LinkChanged] says when it is up; a call may be placed before that.
// A peer may have several links.
func (e *Engine) AddLink(ctx context.Context, link Link) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if link.Transport == nil || link.Peer == 0 || link.Peer == e.config.MNI {
		return fmt.Errorf("%w: a link needs a transport, and a peer other than this SwMI", ErrInvalid)
	}
	if link.Numbering > models.LogicalNumbers {
		return fmt.Errorf("%w: channel numbering: %s", ErrInvalid, link.Numbering)
	}
	known, _ := e.config.Register.Route(link.Peer)
	route := register.Route{SwMI: link.Peer, Number: cmp.Or(link.Number, known.Number, defaultNumber(link.Peer))}
	if err := e.config.Register.PutRoute(route); err != nil {
		return fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	defer e.cuts.LinkChanged() // it may never come up
	return e.links.add(link.Peer, func(l *peerLink) *trunk.Trunk {
		return trunk.Start(e.system, trunk.Config{
			Peer: link.Peer, LocalNumber: e.config.Number, PeerNumber: route.Number, Side: link.Side, Link: link.Transport,
			PrivateOperation: e.private,
			Numbering:        link.Numbering,
			Restarted:        func() { e.seats.reachable(link.Peer) },
			Stranded: func() {
				if e.reaches(link.Peer) {
					e.seats.reachable(link.Peer)
				}
			},
			Incoming: func(s trunk.Session, first anf.PDU) trunk.User {
				if cause, why := e.vet(link.Peer, first); why != "" {
					e.refuse(link.Peer, s, first, cause, why)
					return nil
				}
				return e.acceptOnLink(l, s, first)
			},
			Connected: func(c trunk.Connection, first anf.PDU) trunk.ConnectionUser {
				return e.connected(link.Peer, c, first)
			},
			Vacated: func() { e.links.vacated(l) },
			Changed: func(up bool) {
				e.tell(models.GTSI{}, models.LinkChanged{Peer: link.Peer, Up: up})
				if e.cuts.LinkChanged(); up {
					e.roaming.Resume(link.Peer)
					e.seats.reachable(link.Peer)
				}
			},
		})
	})
}

// links is the engine's trunks.
type links struct {
	mu     sync.RWMutex
	list   []*peerLink
	closed bool

	tenancy sync.Mutex // guards the links' tenants; it is taken before mu
}

type peerLink struct {
	*trunk.Trunk
	peer    models.MNI
	gateway models.Optional[models.ITSI] // if it goes to a PABX, and peer is this SwMI
	tenants []*tenant                    // oldest first
}

func (ls *links) add(peer models.MNI, start func(*peerLink) *trunk.Trunk) error {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.closed {
		return ErrClosed
	}
	l := &peerLink{peer: peer}
	l.Trunk = start(l)
	ls.list = append(ls.list, l)
	return nil
}

func (ls *links) all() []*peerLink {
	ls.mu.RLock()
	defer ls.mu.RUnlock()
	return slices.Clip(ls.list)
}

// to returns the best link to a peer: one in service, and of those the least busy.
func (ls *links) to(peer models.MNI) (best *peerLink) {
	for _, l := range ls.all() {
		if l.peer == peer && !l.gateway.Present && (best == nil || l.Up() && (!best.Up() || l.Sessions() < best.Sessions())) {
			best = l
		}
	}
	return best
}

func (ls *links) close(done func()) {
	ls.mu.Lock()
	ls.closed = true
	ls.mu.Unlock()

	var open busy.Count
	for _, l := range ls.all() {
		open.Begin()
		l.Close(open.End)
	}
	open.WhenIdle(done)
}

// reaches reports whether a session to a SwMI can be opened now.
func (e *Engine) reaches(swmi models.MNI) bool {
	if swmi == e.config.MNI {
		return true
	}
	l := e.wayTo(swmi)
	return l != nil && l.Up()
}

// wayTo returns the best link to a peer, or nil. A network that is cut off has none, either way, whatever its links do.
func (e *Engine) wayTo(peer models.MNI) *peerLink {
	if e.cuts.Severed() {
		return nil
	}
	return e.links.to(peer)
}
