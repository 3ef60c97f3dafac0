package node

import (
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/models"
)

// Sending implements [trunk.QueuedLink], which the tap would otherwise hide from the engine.
func (t tap) Sending(slot models.Timeslot) bool {
	link, ok := t.Link.(trunk.QueuedLink)
	return ok && link.Sending(slot)
}
