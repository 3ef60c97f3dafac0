package session

import (
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// The choice among the links of one peer.

// linkState orders links from the worst to the best.
type linkState uint8

const (
	down linkState = iota
	inDoubt
	working
)

func (l *Link) state() linkState {
	switch {
	case l.Works():
		return working
	case l.Up():
		return inDoubt
	}
	return down
}

func (l *Link) leadsTo(peer models.MNI) bool { return l.Peer == peer && !l.Gateway.Present }

// best returns the link to use for a peer, apart from some, or nil. It is in the best state, and of those the least busy.
func (ls *Links) best(peer models.MNI, avoided ...*Link) (best *Link) {
	for _, l := range ls.All() {
		switch {
		case !l.leadsTo(peer) || slices.Contains(avoided, l):
		case best == nil, l.state() > best.state(), l.Up() && l.state() == best.state() && l.Sessions() < best.Sessions():
			best = l
		}
	}
	return best
}

// next returns a link to the peer that works, apart from some, or nil.
func (ls *Links) next(peer models.MNI, avoided ...*Link) *Link {
	if l := ls.best(peer, avoided...); l != nil && l.Works() {
		return l
	}
	return nil
}

// otherLinks implements [trunk.Config.OtherLinks].
func (ls *Links) otherLinks(l *Link) (exist, work bool) {
	other := ls.best(l.Peer, l)
	return other != nil, other != nil && other.Works()
}

func (ls *Links) tellOthers(changed *Link) {
	for _, l := range ls.All() {
		if l != changed && l.leadsTo(changed.Peer) {
			l.OtherLinksChanged()
		}
	}
}

// CanMove implements [trunk.Mover]. A set-up is tried again, and a SwMI is invited to its group
// call again. Nothing can restore an individual call that has been answered, so it waits for its link.
func (r *timeslotRequest) CanMove() bool {
	defer r.lock()()
	return r.unanswered != nil || !r.individual
}

// connect opens a connection on a link. No PDU may be acted on twice, so only an emergency status is tried on the next link.
func (ls *Links) connect(l *Link, first anf.PDU, user trunk.ConnectionUser) trunk.Connection {
	if !trunk.IsEmergencyStatus(first) {
		return l.Connect(first, user)
	}
	c := &retriedConnection{links: ls, user: user, first: first}
	c.do(func() { c.open(l) })
	return c
}

// retriedConnection is a connection that starts again on another link, if its own fails before anything follows its first PDU.
type retriedConnection struct {
	links *Links
	user  trunk.ConnectionUser

	mu    sync.Mutex
	first anf.PDU // nil once anything has followed it
	wire  trunk.Connection
	tried []*Link
}

func (c *retriedConnection) do(f func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	f()
}

func (c *retriedConnection) open(l *Link) {
	c.tried = append(c.tried, l)
	c.wire = l.Connect(c.first, c)
}

// settled ends the retries, and returns the connection.
func (c *retriedConnection) settled() trunk.Connection {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.first = nil
	return c.wire
}

func (c *retriedConnection) CanMove() bool { return true }

func (c *retriedConnection) Send(pdu anf.PDU)            { c.settled().Send(pdu) }
func (c *retriedConnection) Close(last anf.PDU)          { c.settled().Close(last) }
func (c *retriedConnection) Clear(cause pss1.CauseValue) { c.settled().Clear(cause) }

func (c *retriedConnection) Delivered(pdu anf.PDU, last bool) {
	c.settled()
	c.user.Delivered(pdu, last)
}

func (c *retriedConnection) Cleared(cause pss1.CauseValue) {
	var next *Link
	c.do(func() {
		if cause == 0 && c.first != nil {
			next = c.links.next(c.tried[0].Peer, c.tried...)
		}
		if next != nil {
			c.open(next)
		}
	})
	if next == nil {
		c.user.Cleared(cause)
	}
}
