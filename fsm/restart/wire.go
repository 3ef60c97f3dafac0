package restart

import (
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// Input returns the input that a message on the global call reference is. The
// fault is the decoder's, or zero. The input is for [Requester] if that table
// takes it, and else for [Responder].
func Input(m *pss1.Message, fault pss1.Cause) fsm.Message[Data] {
	in := fsm.Message[Data]{Signal: faulty, Data: Data{ref: m.CallRef.Reply(), cause: fault}}
	scope := Scope{m.Restart.Value, m.Channel.Value.Timeslots}
	if scope.Whole() {
		scope.Slots = timeslot.Bearers
	}
	switch {
	case m.Type == pss1.TypeStatus:
		in.Signal = status
	case m.Type != pss1.TypeRestart && m.Type != pss1.TypeRestartAcknowledge:
		in.Data.cause = pss1.LocalCause(pss1.InvalidCallReference)
	case fault.Value != 0:
	case m.Type == pss1.TypeRestartAcknowledge:
		in.Signal = restartAck
		in.Data.Scope = scope
	case scope.Slots&timeslot.Bearers == 0:
		in.Data.cause = pss1.LocalCause(pss1.NoSuchChannel)
	default:
		in.Signal = restart
		in.Data.Scope = scope
	}
	return in
}

// Message returns the message that an output is, or false if it is a primitive.
func Message(out fsm.Message[Data]) (pss1.Message, bool) {
	d := out.Data
	m := pss1.Message{CallRef: d.ref, Type: pss1.TypeRestart}
	switch out.Signal {
	case status:
		m.Type = pss1.TypeStatus
		m.Cause = models.Some(d.cause)
		m.CallState = models.Some(d.state)
		return m, true
	case restartAck:
		m.Type = pss1.TypeRestartAcknowledge
	case restart:
	default:
		return m, false
	}
	m.Restart = models.Some(d.Class)
	if !d.Whole() {
		m.Channel = models.Some(pss1.Channel{Timeslots: d.Slots})
	}
	return m, true
}
