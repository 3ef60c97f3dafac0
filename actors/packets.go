package actors

import (
	"context"
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/messaging"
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
	if err := p.mayStart(ctx, packet.PacketFlow, packet.Validate()); err != nil {
		return 0, err
	}
	return p.engine.packets.Send(packet)
}

// Open asks for a connection to a terminal or server. [models.ConnectionOpened]
// follows at both ends if it can be made, and [models.ConnectionClosed] in any case.
func (p Packets) Open(ctx context.Context, flow models.PacketFlow) (models.ConnectionID, error) {
	if err := p.mayStart(ctx, flow, flow.ValidateConnection()); err != nil {
		return 0, err
	}
	return p.engine.packets.Open(flow)
}

// Write sends a packet from either end of a connection, after those before it, and
// need not wait for the opening. One [models.PacketOutcome] follows. It returns
// [ErrBusy] while 16 packets have none, and [ErrNoCall] if the connection is not open.
func (p Packets) Write(ctx context.Context, connection models.ConnectionID, data []byte) (models.PacketID, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	if err := (models.PacketFlow{}).ValidateSize(len(data)); err != nil {
		return 0, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	id, err := p.engine.packets.Write(connection, data, func(sender, recipient models.ITSI) error {
		return p.engine.mayOriginate(sender, models.ServiceShortData, recipient, true) // barring was judged at the opening
	})
	return id, connectionError(connection, err)
}

// Close ends a connection once what was written to it has been acknowledged.
func (p Packets) Close(ctx context.Context, connection models.ConnectionID) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return connectionError(connection, p.engine.packets.Close(connection))
}

func connectionError(connection models.ConnectionID, err error) error {
	if errors.Is(err, messaging.ErrNoConnection) {
		return fmt.Errorf("%w: %s: %w", ErrNoCall, connection, err)
	}
	return err
}

// SetEndpoint says that an identity is a server's, or what its terminal can take
// now. It holds until the next call for that identity, and is not kept over a restart.
func (p Packets) SetEndpoint(ctx context.Context, id models.ITSI, state models.PacketEndpoint) error {
	switch own := p.engine.config.MNI; {
	case ctx.Err() != nil:
		return ctx.Err()
	case id.MNI == 0:
		return fmt.Errorf("%w: an endpoint needs an MNI", ErrInvalid)
	case state.Server && id.MNI != own:
		return fmt.Errorf("%w: a server here has an identity of %s, and not %s", ErrInvalid, own, id)
	}
	return p.engine.packets.SetEndpoint(id, state)
}

func (p Packets) mayStart(ctx context.Context, flow models.PacketFlow, invalid error) error {
	switch isServer := p.engine.packets.Endpoint(flow.From).Server; {
	case ctx.Err() != nil:
		return ctx.Err()
	case invalid != nil:
		return fmt.Errorf("%w: %w", ErrInvalid, invalid)
	case isServer && flow.Submission != models.SubmissionNone:
		return fmt.Errorf("%w: %s is a server, and has no submission mode", ErrInvalid, flow.From)
	case !isServer && flow.Submission == models.SubmissionNone:
		return fmt.Errorf("%w: %s is no server, and needs a submission mode", ErrInvalid, flow.From)
	}
	return p.engine.mayOriginate(flow.From, models.ServiceShortData, flow.To.Or(models.ITSI(flow.Group.Value)), false)
}

// packetLane keeps a flood of packets apart from short data.
const packetLane serviceTopic = "packet data"

func (e *Engine) startPackets() *messaging.Packets {
	return messaging.StartPackets(e.messagingConfig(models.FeaturePacketData, packetLane))
}
