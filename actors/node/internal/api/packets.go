package api

import (
	"net/http"
	"reflect"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/node/internal/jsonform"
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
		packetRequest("packets_send", "POST /v1/packets", "Send a packet without a connection; packet_outcome follows",
			func(p actors.Packets, c ctx, in models.Packet) (out PacketTaken, err error) {
				out.Packet, err = p.Send(c, in)
				return out, err
			}),
		packetRequest("packets_open", "POST /v1/packet-connections", "Open a packet connection; connection_opened or connection_closed follows",
			func(p actors.Packets, c ctx, in models.PacketFlow) (out OnConnection, err error) {
				out.Connection, err = p.Open(c, in)
				return out, err
			}),
		packetRequest("packets_write", "POST /v1/packet-connections/{connection}/packets", "Send a packet on a connection; packet_outcome follows",
			func(p actors.Packets, c ctx, in packetWritten) (out PacketTaken, err error) {
				out.Packet, err = p.Write(c, in.Connection, in.Data)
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

// packetRequest makes a route that answers with the name of what it has started.
func packetRequest[In, Out any](operation Operation, pattern, summary string, do func(actors.Packets, ctx, In) (Out, error)) Route {
	route := raw(operation, pattern, summary, mediaJSON, func(s *Server, w http.ResponseWriter, r *http.Request, in In) error {
		out, err := do(s.Engine.Packets(), r.Context(), in)
		if err == nil {
			writeJSON(w, http.StatusAccepted, jsonform.Encode(out))
		}
		return err
	})
	route.status, route.out = http.StatusAccepted, reflect.TypeFor[Out]()
	return route
}
