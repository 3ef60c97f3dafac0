package actors

import (
	"context"
	"slices"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/models"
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
	// LAPD suits the data link to a long or unusual line.
	LAPD models.LAPD
}

// AddLink starts a link, which the engine keeps in service until it is closed.
// [models.LinkChanged] says when it is up; a call may be placed before that.
// A peer may have several links, which stand in for each other. Each link needs a transport of its own.
func (e *Engine) AddLink(ctx context.Context, link Link) error {
	config := trunk.Config{
		Peer: link.Peer, PeerNumber: link.Number, Side: link.Side, Link: link.Transport, Numbering: link.Numbering, LAPD: link.LAPD,
	}
	return unless(ctx.Err(), func() error { return partsOf(e).Links.AddPeer(config) })
}

// RestartLink returns timeslots to idle at both ends of every link to a peer or,
// given none, the whole of those links. Their sessions are lost. It waits for the
// peer's acknowledgement, for 10 s at most; with or without it, the timeslots
// are then back in service. If the context ends first, the restart goes on.
// A link that is down cannot be restarted. That is an error only if the peer has no other.
func (e *Engine) RestartLink(ctx context.Context, peer models.MNI, timeslots ...models.Timeslot) error {
	p := partsOf(e)
	wait := func(done <-chan struct{}) error { return p.config.Scheduler.Await(ctx, done) }
	return unless(ctx.Err(), func() error { return p.Links.Restart(peer, timeslots, wait) })
}

// DefaultSetupRate is about twice the set-ups that one signalling timeslot can carry in a second.
const DefaultSetupRate = session.DefaultSetupRate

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
	return unless(ctx.Err(), func() error { return partsOf(e).Rules.SetPeer(rules.Peer(peer)) })
}

// Peer returns the settings for a peer.
func (e *Engine) Peer(swmi models.MNI) Peer {
	peer := Peer(partsOf(e).Rules.Peer(swmi))
	peer.BarredServices = slices.Clone(peer.BarredServices)
	return peer
}
