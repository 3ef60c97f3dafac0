package pss1

import (
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/models"
)

// CallState is the state that a STATUS message reports.
type CallState uint8

// The states of a call, then those of the global call reference.
const (
	StateNull                   CallState = 0
	StateCallInitiated          CallState = 1
	StateOverlapSending         CallState = 2
	StateOutgoingCallProceeding CallState = 3
	StateCallDelivered          CallState = 4
	StateCallPresent            CallState = 6
	StateCallReceived           CallState = 7
	StateConnectRequest         CallState = 8
	StateIncomingCallProceeding CallState = 9
	StateActive                 CallState = 10
	StateDisconnectRequest      CallState = 11
	StateDisconnectIndication   CallState = 12
	StateReleaseRequest         CallState = 19
	StateOverlapReceiving       CallState = 25
	StateRestartRequest         CallState = 61
	StateRestart                CallState = 62
)

var stateWords = models.Words[CallState]{
	StateNull: "null", StateCallInitiated: "call initiated", StateOverlapSending: "overlap sending",
	StateOutgoingCallProceeding: "outgoing call proceeding", StateCallDelivered: "call delivered",
	StateCallPresent: "call present", StateCallReceived: "call received", StateConnectRequest: "connect request",
	StateIncomingCallProceeding: "incoming call proceeding", StateActive: "active",
	StateDisconnectRequest: "disconnect request", StateDisconnectIndication: "disconnect indication",
	StateReleaseRequest: "release request", StateOverlapReceiving: "overlap receiving",
	StateRestartRequest: "restart request", StateRestart: "restart",
}

func (s CallState) String() string { return stateWords.Name(s) }

func parseCallState(s string) (CallState, error) { return firstOctet[CallState](s, 6) }

func (s CallState) appendTo(dst []byte) ([]byte, error) {
	return append(dst, byte(s)), fits("state", uint8(s), 6)
}

// RestartClass says what a RESTART message applies to.
type RestartClass uint8

// The classes of restart.
const (
	RestartChannels      RestartClass = 0
	RestartInterface     RestartClass = 6
	RestartAllInterfaces RestartClass = 7
)

var restartWords = models.Words[RestartClass]{
	RestartChannels: "indicated channels", RestartInterface: "single interface", RestartAllInterfaces: "all interfaces",
}

func (c RestartClass) String() string { return restartWords.Name(c) }

func (c RestartClass) check() error {
	if c != RestartChannels && c != RestartInterface && c != RestartAllInterfaces {
		return fmt.Errorf("class %d is reserved", uint8(c))
	}
	return nil
}

func parseRestart(s string) (RestartClass, error) {
	class, err := firstOctet[RestartClass](s, 3)
	if err != nil {
		return 0, err
	}
	return class, class.check()
}

func (c RestartClass) appendTo(dst []byte) ([]byte, error) {
	return append(dst, lastOctet|byte(c)), c.check()
}

// TransitCount is the number of transit exchanges that a call has crossed, up to 31 (ISO/IEC 15056).
type TransitCount uint8

func parseTransit(s string) (TransitCount, error) { return firstOctet[TransitCount](s, 5) }

func (t TransitCount) appendTo(dst []byte) ([]byte, error) {
	return append(dst, lastOctet|byte(t)), fits("count", uint8(t), 5)
}

func firstOctet[T ~uint8](s string, bits int) (T, error) {
	if s == "" {
		return 0, codec.ErrTruncated
	}
	return T(s[0] & (1<<bits - 1)), nil
}
