package actors

import (
	"context"

	"github.com/openisi/isi/models"
)

// Packets is TETRAPOL's packet data (PAS 0001-1-2 clause 6.4), within this SwMI and with other TETRAPOL networks.
type Packets struct{ engine *Engine }

// Packets returns the requests of packet data.
func (e *Engine) Packets() Packets { return Packets{e} }

// Send sends a packet without a connection, to a terminal, a server or a group.
// [models.PacketReceived] follows there, and one [models.PacketOutcome] here.
// A packet is never forwarded, stored or sent again. The data is only borrowed.
func (p Packets) Send(ctx context.Context, packet models.Packet) (models.PacketID, error) {
	return resultUnless(ctx.Err(), func() (models.PacketID, error) { return partsOf(p.engine).packets.Send(packet) })
}

// Open asks for a connection to a terminal or server. [models.ConnectionOpened]
// follows at both ends if it can be made, and [models.ConnectionClosed] in any case.
func (p Packets) Open(ctx context.Context, flow models.PacketFlow) (models.ConnectionID, error) {
	return resultUnless(ctx.Err(), func() (models.ConnectionID, error) { return partsOf(p.engine).packets.Open(flow) })
}

// Write sends a packet from either end of a connection, after those before it, and
// need not wait for the opening. One [models.PacketOutcome] follows. It returns
// [ErrBusy] while 16 packets have none, and [ErrNoCall] if the connection is not open.
func (p Packets) Write(ctx context.Context, connection models.ConnectionID, data []byte) (models.PacketID, error) {
	return resultUnless(ctx.Err(), func() (models.PacketID, error) { return partsOf(p.engine).packets.Write(connection, data) })
}

// Close ends a connection once what was written to it has been acknowledged.
func (p Packets) Close(ctx context.Context, connection models.ConnectionID) error {
	return unless(ctx.Err(), func() error { return partsOf(p.engine).packets.Close(connection) })
}

// SetEndpoint says that an identity is a server's, or what its terminal can take
// now. It holds until the next call for that identity, and is not kept over a restart.
func (p Packets) SetEndpoint(ctx context.Context, id models.ITSI, state models.PacketEndpoint) error {
	return unless(ctx.Err(), func() error { return partsOf(p.engine).packets.SetEndpoint(id, state) })
}
