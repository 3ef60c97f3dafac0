package trunk

import (
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
)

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

// Connect starts a connection whose SETUP carries the PDU. It behaves as [Trunk.Open] does.
func (t *Trunk) Connect(first anf.PDU, user ConnectionUser) Connection {
	c := t.newCall(kind{independent: true})
	c.first.PDU = first
	t.open(c, &anyUser{connection: user})
	return c
}
