package trunk

import (
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/models"
)

// Envelope is an encoded PDU with the entities that it passes between.
type Envelope = session.Envelope

// Connection is a call-independent signalling connection: a session with no
// timeslot, for any entity. Any goroutine may call its methods. They never
// block, and are harmless after the connection's end.
type Connection interface {
	// Send sends a PDU, after those before it. If it cannot be delivered, the connection is lost.
	Send(e Envelope)
	// Close releases the connection after all that was sent, with a last PDU if there is one.
	Close(last models.Optional[Envelope])
}

// ConnectionUser hears a connection, under the same rules as a [User].
type ConnectionUser interface {
	// Delivered is called from an actor with each of the peer's PDUs.
	Delivered(e Envelope, last bool)
	// Lost is called from an actor when the connection ends without a PDU.
	Lost()
}

// Connect starts a connection whose SETUP carries the PDU. It behaves as [Trunk.Open] does.
func (t *Trunk) Connect(first Envelope, user ConnectionUser) Connection {
	c := t.newCall(kind{independent: true})
	c.first = session.Load{Envelope: models.Some(first)}
	t.open(c, &owner{connection: user})
	return connection{c}
}

type connection struct{ call *call }

func (c connection) Send(e Envelope) {
	c.call.request(session.SendReq, session.Load{Envelope: models.Some(e)})
}

func (c connection) Close(last models.Optional[Envelope]) {
	c.call.request(session.CloseReq, session.Load{Envelope: last})
}

// performAny takes an invoke for any entity: whether this SwMI has it is for the user to say.
func performAny(invoke rose.Invoke, private rose.Code) (session.Load, rose.APDU, error) {
	e, err := envelopeOf(invoke, private)
	if err != nil {
		return session.Load{}, rejection(err), err
	}
	return session.Load{Envelope: models.Some(e)}, nil, nil
}
