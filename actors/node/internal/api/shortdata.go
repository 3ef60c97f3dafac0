package api

import (
	"net/http"
	"reflect"

	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/models"
)

// MessageTaken names a message that is on its way.
type MessageTaken struct{ Message models.MessageID }

var messageRoutes = []Route{sendMessage()}

func sendMessage() Route {
	route := raw("send_message", "POST /v1/messages", "Send a status or short data to a user or a group; message_outcome follows", mediaJSON,
		func(s *Server, w http.ResponseWriter, r *http.Request, in models.ShortMessage) error {
			id, err := s.Engine.SendMessage(r.Context(), in)
			if err == nil {
				writeJSON(w, http.StatusAccepted, jsonform.Encode(MessageTaken{id}))
			}
			return err
		})
	route.status, route.out = http.StatusAccepted, reflect.TypeFor[MessageTaken]()
	return route
}
