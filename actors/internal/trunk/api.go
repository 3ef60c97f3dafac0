// Package trunk is the actors of one E.1: the trunk, its data link, its 30
// timeslots and its sessions. To the rest of the engine it offers sessions that
// carry ISI PDUs and traffic, and connections that carry PDUs alone, and it
// hides ROSE, PSS1, LAPD and LAPF. A trunk to a PABX offers plain calls instead.
//
// It imports the shell, the link tables, the codecs and transport, and knows
// nothing of what the PDUs mean.
package trunk

import (
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// Config describes a trunk.
type Config struct {
	Peer                    models.MNI
	LocalNumber, PeerNumber models.PISN
	Side                    transport.Side
	Numbering               models.ChannelNumbering
	LAPD                    models.LAPD
	Link                    transport.Link // the trunk starts it and closes it
	PrivateOperation        rose.Code      // rose.PrivateIsiMessage by default

	// Incoming is called from an actor when a SETUP brings an ISI PDU. It may
	// use the session at once. A [Refusal] clears the call with its cause; a nil
	// result, or a nil Incoming, with "call rejected".
	Incoming func(s Session, first anf.PDU) User
	// Connected is the same for a call-independent connection. A nil result, or a
	// nil Connected, clears it with "requested facility not implemented".
	Connected func(c Connection, first anf.PDU) ConnectionUser
	// Called makes this a trunk to a PABX, with plain calls and no ISI. It is called
	// from an actor for each SETUP, and returns the call's user. It may use the call at once.
	Called func(c Call, called, calling pss1.Number) CallUser
	// Changed, which may be nil, is called from an actor when [Trunk.Up] changes.
	Changed func(up bool)
	// Vacated, which may be nil, is called from an actor when [Trunk.Room] may have grown.
	Vacated func()
	// Restarted, which may be nil, is called from an actor when a restart from
	// either end is over, and the sessions that it ended may be opened again.
	Restarted func()
	// Stranded, which may be nil, is called from an actor when a session has ended,
	// and its user has been told, while the link is down. The user may try another link.
	Stranded func()

	// OtherLinks, which may be nil, says whether the peer has another link, and whether one of those [Trunk.Works].
	// Call [Trunk.OtherLinksChanged] when one is added or begins to work. It needs Answering too.
	OtherLinks func() (exist, work bool)
	// Answering is called from an actor when the link is no longer in doubt.
	Answering func()
}

// Session is one PSS1 connection with its timeslot. Any goroutine may call its
// methods. They never block, and are harmless after the session's end.
type Session interface {
	// Send sends a PDU, after those before it. If it cannot be delivered, the session is lost.
	Send(pdu anf.PDU)
	// Close clears the session, with a last PDU unless that is nil. It overtakes
	// only PDUs that still wait for the peer's first answer, and these are dropped.
	Close(last anf.PDU)
	// SendTraffic sends the octets of a traffic PDU, which are only borrowed. They
	// are dropped while the session has no timeslot that both ends agree on.
	SendTraffic(frame []byte)
}

// User receives from a session. Its methods must not block. Unless it has closed the
// session, it is told of exactly one ending: Received with last set, or Lost.
// After Close it gets nothing, apart from a call that is already under way.
type User interface {
	// Received is called from an actor with each of the peer's PDUs.
	Received(pdu anf.PDU, last bool)
	// Lost is called from an actor when the session ends without a PDU.
	Lost()
	// Traffic is called from the link's goroutine with the octets of a traffic
	// PDU, which are only borrowed.
	Traffic(frame []byte)
}

// Connection is a call-independent signalling connection: a session with no
// timeslot, for mobility and short data. Any goroutine may call its methods.
// They never block, and are harmless after the connection's end.
type Connection interface {
	// Send sends a PDU, after those before it. If it cannot be delivered, the connection is lost.
	Send(pdu anf.PDU)
	// Close releases the connection after all that was sent, with a last PDU unless that is nil.
	Close(last anf.PDU)
	// Clear is Close with a cause for the peer, and no PDU.
	Clear(cause pss1.CauseValue)
}

// ConnectionUser receives from a connection, under the same rules as a [User].
type ConnectionUser interface {
	// Delivered is called from an actor with each of the peer's PDUs, which are
	// all for the entity of the connection's first.
	Delivered(pdu anf.PDU, last bool)
	// Cleared is called from an actor when the connection ends without a PDU. The
	// cause is the peer's, and 0 if the peer did not end it. It is
	// [pss1.FacilityRejected] if the peer does not know the first PDU or its operation.
	Cleared(cause pss1.CauseValue)
}

// Refusal is the result by which [Config.Incoming] or [Config.Connected] refuses
// the peer with a cause. If the session was closed with a last PDU, that PDU
// is sent too. Its methods, which make it a user of either kind, are never called.
type Refusal pss1.CauseValue

// Received implements [User].
func (Refusal) Received(anf.PDU, bool) {}

// Delivered implements [ConnectionUser].
func (Refusal) Delivered(anf.PDU, bool) {}

// Cleared implements [ConnectionUser].
func (Refusal) Cleared(pss1.CauseValue) {}

// Lost implements [User].
func (Refusal) Lost() {}

// Traffic implements [User].
func (Refusal) Traffic([]byte) {}
