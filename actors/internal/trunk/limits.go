package trunk

import (
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/rose"
)

// The limits of one trunk. Each bounds memory that the peer could otherwise make grow.
const (
	// MaxSessions applies separately to incoming calls, outgoing calls, incoming connections
	// and outgoing connections. So none of the four can use up the share of another.
	MaxSessions = 128
	// reservedConnections are further ones in each direction, for the emergency status.
	reservedConnections = 32

	maxWaitingRestarts = 32  // RESTARTs behind the one that is being carried out
	maxSaved           = 256 // inputs that one session holds for a later state
	maxWaitingFrames   = 256 // between the link and the data link

	// maxWaitingOctets of each priority wait to be sent. The D channel carries
	// them in 4 s, and a message that waits longer has outlived T303 and T308.
	maxWaitingOctets = 32000

	// tooLongFrame is enough octets of a frame to see that it breaks N201.
	tooLongFrame = 4 + lapd.MaxInfo + 1

	// The backlog is the messages and indications from the data link that the trunk and its sessions have not yet read.
	busyBacklog  = 128  // from here the data link sends RNR,
	readyBacklog = 32   // until here;
	fullBacklog  = 4096 // from here frames are dropped unread
)

// isFull reports whether a further session of a kind would be past the limit. It calls first only at the limit.
func (a *trunkActor) isFull(k kind, first func() anf.PDU) bool {
	live := a.live[k]
	return live >= MaxSessions+reservedConnections || live >= MaxSessions && !IsEmergencyStatus(first())
}

// shortData returns the first PDU of a SETUP if that is of the standard's short data, and otherwise nil.
func (m *received) shortData() anf.PDU {
	if len(m.Facilities) == 0 || !m.independent() {
		return nil
	}
	apdu, _, _ := rose.Decode(m.Facilities[0].APDUs)
	invoke, _ := apdu.(rose.Invoke)
	message, err := invoke.MessageUnder(rose.TetraIsiMessage)
	if err != nil || message.Destination != rose.ShortData {
		return nil
	}
	pdu, _ := isisds.Standard.Decode([]byte(message.PDU))
	return pdu
}
