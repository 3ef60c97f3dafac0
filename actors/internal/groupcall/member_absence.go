package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// noteAbsence notes from an output of the member whether the call goes on without this SwMI.
func (m *member) noteAbsence(out groupcall.Message) {
	absent := false
	switch pdu := out.Data.PDU.(type) {
	case isigc.SetupInitiate, isigc.Connect:
		m.Rules.Absences.Remove(m.group)
	case isigc.Reject:
		absent = out.Signal.Kind() == fsm.KindPDU && m.connectedSession == nil
	case isigc.Disconnect:
		absent = !pdu.Owner && pdu.Cause != hangUpCause
	case isigc.Release:
		// The controlling SwMI brings back a lost SwMI by itself, and means a detached one to stay out.
		dropped := pdu.Kind == isigc.PartialDisconnection && !out.Data.Lost
		absent = dropped && (pdu.Cause == models.CauseTimerExpiry || pdu.Cause == models.CausePreEmpted)
	}
	if absent {
		m.Rules.Absences.Add(m.Register.Snapshot(), m.group)
	}
}
