package trunk

import (
	"time"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/models"
)

// priority ranks the messages that wait for the D channel.
type priority uint8

const (
	routine         priority = iota // mobility, messages and packets
	callSignalling                  // the floor and calls
	emergencyStatus                 // it is apart, so that a flood of these cannot delay an emergency call
	callClearing                    // it frees a timeslot, for which an emergency may wait
	emergency

	priorities = emergency + 1
)

// demandTime is how long an emergency demand lifts its session. The PDUs do not say which grant answers which
// demand. The lift must end, or the routine demands that follow would compete with the next emergency.
const demandTime = 4 * time.Second

// IsEmergencyStatus reports whether a PDU is the status of a user in distress.
func IsEmergencyStatus(pdu anf.PDU) bool {
	message, ok := pdu.(isisds.Unitdata)
	return ok && message.Content == models.StatusContent(models.StatusEmergency)
}

// isEmergencyCall reports whether a PDU names an emergency's call priority, of which TETRAPOL has three.
func isEmergencyCall(pdu anf.PDU) bool {
	var named models.CallPriority
	switch p := pdu.(type) {
	case isigc.OriginatingSetup:
		named = p.Priority
	case isigc.SetupInitiate:
		named = p.Priority
	case isigc.SetupAcknowledge:
		named = p.Caller.Value.Priority
	case isigc.Connect:
		named = p.Priority
	case isiic.Setup:
		named = p.Priority
	case isiic.Connect:
		named = p.Priority.Value
	}
	level, _ := named.External()
	return level == models.ExternalEmergency
}

// isPreemption reports whether a PDU clears a session for another call. An emergency may wait for that timeslot or group.
func isPreemption(pdu anf.PDU) bool {
	switch p := pdu.(type) {
	case isigc.Release:
		return p.Cause == models.CausePreEmpted
	case isigc.Reject:
		return p.Cause == models.CausePreEmpted
	case isigc.Disconnect:
		return p.Cause == models.CausePreEmpted || p.Cause == models.CauseNoResources
	case isiic.Disconnect:
		return p.Cause == models.CausePreEmpted
	}
	return false
}

func isEmergencyDemand(pdu anf.PDU) bool {
	switch p := pdu.(type) {
	case isigc.TxDemand:
		return p.Priority == models.DemandEmergency
	case isiic.TxDemand:
		return p.Priority == models.DemandEmergency
	}
	return false
}

// notePriority lifts the session by a PDU of either direction. So the answers to an emergency have its priority too.
func (a *sessionActor) notePriority(pdu anf.PDU) {
	before := a.priority()
	switch {
	case isEmergencyCall(pdu), isPreemption(pdu):
		a.lasting = emergency
	case isEmergencyDemand(pdu):
		a.liftedUntil = a.call.trunk.system.Clock.Now().Add(demandTime)
	case IsEmergencyStatus(pdu):
		a.lasting = emergencyStatus
	}
	if now := a.priority(); now > before && a.ref.Value != 0 {
		a.call.trunk.link.Load().Send(linkInput{signal: lifted, outgoing: outgoing{ref: a.ref, priority: now}})
	}
}

// priority returns the priority of the session's next message.
func (a *sessionActor) priority() priority {
	switch {
	case !a.liftedUntil.IsZero() && a.call.trunk.system.Clock.Now().Before(a.liftedUntil):
		return emergency
	case a.call.independent:
		return a.lasting
	}
	return max(a.lasting, callSignalling)
}
