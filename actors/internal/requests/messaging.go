package requests

import "github.com/openisi/isi/models"

// The names of the outputs are those of their schemas in the OpenAPI description.
type (
	messageTaken struct{ Message models.MessageID }
	statusTaken  struct{ Sent []models.StatusSent } // the short message to each dispatcher
	packetTaken  struct{ Packet models.PacketID }

	onConnection struct {
		Connection models.ConnectionID `form:"required"`
	}
	packetOnConnection struct {
		onConnection
		Data []byte `form:"required"`
	}
	endpointState struct {
		ID models.ITSI
		models.PacketEndpoint
	}
)

// firstConnection is the one that a step means by default.
var firstConnection = onConnection{Connection: 1}

var messaging = []*Request{
	starts("send_message", "POST /v1/messages", "Send a status or short data to a user or a group; message_outcome follows",
		func(e engine, c ctx, in models.ShortMessage) (messageTaken, error) {
			id, err := e.SendMessage(c, in)
			return messageTaken{id}, err
		}).
		step("message").keysOfInput().means("Send one of `status`, `text`, `data` (hex) and `octets` (a length), `to` a user or to a `group`"),

	request("messaging_submit", "POST /v1/messaging/messages", "Submit a user message; submitted or submit_failed follows",
		func(e engine, c ctx, in models.UserMessage) error { return e.Messaging().Submit(c, in) }).
		step("submit").keysOfInput(),
	request("messaging_retry", "POST /v1/messaging/retry", "Try at once all that waits for a terminal, a port or a peer",
		func(e engine, c ctx, _ None) error { return e.Messaging().Retry(c) }),
	starts("messaging_send_status", "POST /v1/messaging/status", "Send a status to dispatchers; message_outcome follows for each",
		func(e engine, c ctx, in models.StatusMessage) (statusTaken, error) {
			sent, err := e.Messaging().SendStatus(c, in)
			return statusTaken{sent}, err
		}).
		step("status").must("user=from", "status").may("to"),

	starts("packets_send", "POST /v1/packets", "Send a packet without a connection; packet_outcome follows",
		func(e engine, c ctx, in models.Packet) (packetTaken, error) {
			id, err := e.Packets().Send(c, in)
			return packetTaken{id}, err
		}).
		step("packet").keysOf("packet_flow").must("octets=data").repeats(),
	starts("packets_open", "POST /v1/packet-connections", "Open a packet connection; connection_opened or connection_closed follows",
		func(e engine, c ctx, in models.PacketFlow) (onConnection, error) {
			id, err := e.Packets().Open(c, in)
			return onConnection{id}, err
		}).
		step("open connection").keysOfInput().repeats(),
	starts("packets_write", "POST /v1/packet-connections/{connection}/packets", "Send a packet on a connection; packet_outcome follows",
		func(e engine, c ctx, in packetOnConnection) (packetTaken, error) {
			id, err := e.Packets().Write(c, in.Connection, in.Data)
			return packetTaken{id}, err
		}).
		step("write packet").may("connection").must("octets=data").repeats().defaults(packetOnConnection{onConnection: firstConnection}),
	request("packets_close", "POST /v1/packet-connections/{connection}/close",
		"Close a connection after its packets; connection_closed follows",
		func(e engine, c ctx, in onConnection) error { return e.Packets().Close(c, in.Connection) }).
		step("close connection").may("connection").defaults(firstConnection),
	change("packets_set_endpoint", "PUT /v1/packet-endpoints/{id}", "Say that an identity is a server's, or what its terminal can take now",
		func(e engine, c ctx, in endpointState) error {
			return e.Packets().SetEndpoint(c, in.ID, in.PacketEndpoint)
		}).
		step("set endpoint").must("user=id").may("server", "busy", "unencrypted"),
}
