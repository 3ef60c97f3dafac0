package groupcall

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// lastMemberGone is a [groupcall.DropReq] that gives way to an emergency, because a user in an emergency need not be a member.
var lastMemberGone = fsm.Primitive("last member gone")

// hasEmergencyAt reports whether a SwMI has called into an emergency call, or has a user who talks or waits in an emergency.
func (c *controller) hasEmergencyAt(swmi models.MNI) bool {
	for session, demand := range c.master.Demands() {
		if session.Peer == swmi && c.urgent(demand.Priority == models.DemandEmergency) {
			return true
		}
	}
	return c.urgent(false) && slices.ContainsFunc(c.callers, func(a groupcall.Attachment) bool { return a.SwMI == swmi })
}
