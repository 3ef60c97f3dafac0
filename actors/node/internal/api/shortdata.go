package api

import (
	"github.com/openisi/isi/models"
)

// MessageTaken names a message that is on its way.
type MessageTaken struct{ Message models.MessageID }

var messageRoutes = []Route{
	starts("send_message", "POST /v1/messages", "Send a status or short data to a user or a group; message_outcome follows",
		func(e engine, c ctx, in models.ShortMessage) (MessageTaken, error) {
			id, err := e.SendMessage(c, in)
			return MessageTaken{id}, err
		}),
}
