package session

import (
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
)

var messages = []struct {
	kind   pss1.MessageType
	signal *fsm.Signal
}{
	{pss1.TypeFacility, facility},
	{pss1.TypeSetup, setup},
	{pss1.TypeCallProceeding, callProceeding},
	{pss1.TypeConnect, connect},
	{pss1.TypeConnectAcknowledge, connectAck},
	{pss1.TypeDisconnect, disconnect},
	{pss1.TypeRelease, release},
	{pss1.TypeReleaseComplete, releaseComplete},
	{pss1.TypeAlerting, alerting},
	{pss1.TypeProgress, progress},
	{pss1.TypeStatus, status},
	{pss1.TypeStatusEnquiry, statusEnquiry},
	{pss1.TypeSetupAcknowledge, setupAck},
	{pss1.TypeNotify, notify},
	{pss1.TypeInformation, information},
}

// SignalOf returns the input that a type of message is, or false if the table has none.
func SignalOf(kind pss1.MessageType) (*fsm.Signal, bool) {
	for _, m := range messages {
		if m.kind == kind {
			return m.signal, true
		}
	}
	return nil, false
}

// TypeOf returns the type of message that an output is, or false if it is a primitive.
func TypeOf(signal *fsm.Signal) (pss1.MessageType, bool) {
	for _, m := range messages {
		if m.signal == signal {
			return m.kind, true
		}
	}
	return 0, false
}
