package api

import (
	"github.com/openisi/isi/models"
)

// PacketTaken names a packet that is on its way.
type PacketTaken struct{ Packet models.PacketID }

// OnConnection names a packet connection.
type OnConnection struct {
	Connection models.ConnectionID `form:"required"`
}

type (
	packetWritten struct {
		OnConnection
		Data []byte `form:"required"`
	}
	endpointSet struct {
		ID models.ITSI `form:"required"`
		models.PacketEndpoint
	}
)

func init() {
	routes = append(routes,
		starts("packets_send", "POST /v1/packets", "Send a packet without a connection; packet_outcome follows",
			func(e engine, c ctx, in models.Packet) (out PacketTaken, err error) {
				out.Packet, err = e.Packets().Send(c, in)
				return out, err
			}),
		starts("packets_open", "POST /v1/packet-connections", "Open a packet connection; connection_opened or connection_closed follows",
			func(e engine, c ctx, in models.PacketFlow) (out OnConnection, err error) {
				out.Connection, err = e.Packets().Open(c, in)
				return out, err
			}),
		starts("packets_write", "POST /v1/packet-connections/{connection}/packets", "Send a packet on a connection; packet_outcome follows",
			func(e engine, c ctx, in packetWritten) (out PacketTaken, err error) {
				out.Packet, err = e.Packets().Write(c, in.Connection, in.Data)
				return out, err
			}),
		request("packets_close", "POST /v1/packet-connections/{connection}/close", "Close a connection after its packets; connection_closed follows",
			func(e engine, c ctx, in OnConnection) error { return e.Packets().Close(c, in.Connection) }),
		change("packets_set_endpoint", "PUT /v1/packet-endpoints/{id}", "Say that an identity is a server's, or what its terminal can take now",
			func(e engine, c ctx, in endpointSet) error {
				return e.Packets().SetEndpoint(c, in.ID, in.PacketEndpoint)
			}),
	)
}
