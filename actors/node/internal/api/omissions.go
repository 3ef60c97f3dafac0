package api

import (
	"bytes"
	"encoding/json"

	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/models"
)

// checkOmissions refuses a request that would enable a subscriber, or lift their barring, only because it leaves a key out.
func (s *Server) checkOmissions(operation Operation, subscriber string, body []byte) error {
	id, err := models.ParseITSI(subscriber)
	if err != nil {
		return nil //nolint:nilerr // the route names no subscriber
	}
	home, _ := s.Engine.Register().Home(id)
	for _, key := range requests.KeysToRepeat(string(operation), home.Profile) {
		var given map[string]*json.RawMessage
		_ = json.Unmarshal(bytes.TrimPrefix(body, []byte("\ufeff")), &given) // it is a valid object, or empty
		if given[key] == nil {
			return invalid.Errorf("the key %q is needed: it is set for %s, and to leave it out would lift that", key, id)
		}
	}
	return nil
}
