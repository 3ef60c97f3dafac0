package models

import (
	"errors"
	"fmt"
	"strconv"
)

// The packet data of TETRAPOL (PAS 0001-1-2 clause 6.4).

// MaxPacket is the octets of the longest packet.
const MaxPacket = 1472

// SubmissionMode is how a terminal gives a packet to its network (clauses 6.4.1.1.3.2 and 6.4.2.1.3.2).
type SubmissionMode uint8

// The submission modes.
const (
	SubmissionNone        SubmissionMode = iota // the sender is a server
	SubmissionConnected                         // on the control channel
	SubmissionDatagram                          // up to 9 octets
	SubmissionPolled                            // up to 9 octets
	SubmissionDataChannel                       // connected, for a connection only
)

var submissionWords = Words[SubmissionMode]{"none", "connected", "datagram", "polled", "data channel"}

func (m SubmissionMode) String() string { return submissionWords.Name(m) }

// UnmarshalText reads the words of String.
func (m *SubmissionMode) UnmarshalText(text []byte) error {
	return submissionWords.Unmarshal("submission mode", text, m)
}

// DeliveryMode is how a network gives a packet to a terminal or group (clauses 6.4.1.1.3.3 and 6.4.2.1.3.2.1).
type DeliveryMode uint8

// The delivery modes.
const (
	DeliveryNone         DeliveryMode = iota // the recipient is a server
	DeliveryConnected                        // on the control channel, and not to a group
	DeliveryAnnounced                        // waits for a busy terminal, as a connected one does
	DeliveryUnannounced                      // lost on a busy terminal
	DeliveryMultiChannel                     // up to 5 octets, which reach a busy terminal
	DeliveryDataChannel                      // connected, for a connection only
)

var deliveryModeWords = Words[DeliveryMode]{"none", "connected", "announced", "unannounced", "multi-channel", "data channel"}

func (m DeliveryMode) String() string { return deliveryModeWords.Name(m) }

// UnmarshalText reads the words of String.
func (m *DeliveryMode) UnmarshalText(text []byte) error {
	return deliveryModeWords.Unmarshal("delivery mode", text, m)
}

// PacketFlow says between whom packets go, and how.
type PacketFlow struct {
	From ITSI
	// It has one of To and Group.
	To    Optional[ITSI]
	Group Optional[GTSI]
	// The engine carries the ports of UDP or TCP without reading them.
	FromPort, ToPort uint16

	Submission SubmissionMode
	Delivery   DeliveryMode
	Priority   DataPriority
	// MustEncrypt makes encryption over the air mandatory, and not facultative (clause 6.4.1.1.7).
	MustEncrypt bool
}

func (f PacketFlow) validate() error {
	switch {
	case f.To.Present == f.Group.Present:
		return errors.New("packets are for either a terminal or server, or a group")
	case f.From.MNI == 0 || f.To.Or(ITSI(f.Group.Value)).MNI == 0:
		return errors.New("the sender and the recipient each need an MNI")
	case f.Submission > SubmissionDataChannel || f.Delivery > DeliveryDataChannel || f.Priority > DataFlash:
		return errors.New("a mode or the priority is not defined")
	case f.Submission == SubmissionNone && f.Delivery == DeliveryNone:
		return errors.New("one end is a terminal or a group, so give a submission mode, a delivery mode or both")
	}
	return nil
}

// ValidateConnection returns why there can be no connection for the flow (clause 6.4.2).
func (f PacketFlow) ValidateConnection() error {
	switch err := f.validate(); {
	case err != nil:
		return err
	case f.Group.Present:
		return errors.New("a group cannot have a connection")
	case f.Submission == SubmissionDatagram || f.Submission == SubmissionPolled || f.Delivery.isDatagram():
		return errors.New("the modes of a connection are connected and data channel")
	}
	return nil
}

func (m DeliveryMode) isDatagram() bool { return m >= DeliveryAnnounced && m <= DeliveryMultiChannel }

// ValidateSize returns why the flow's modes cannot carry a packet of so many octets.
func (f PacketFlow) ValidateSize(octets int) error {
	most, what := MaxPacket, "a packet"
	switch {
	case f.Delivery == DeliveryMultiChannel:
		most, what = 5, "multi-channel delivery"
	case f.Submission == SubmissionDatagram || f.Submission == SubmissionPolled:
		most, what = 9, f.Submission.String()+" submission"
	}
	if octets < 1 || octets > most {
		return fmt.Errorf("%s takes 1 to %d octets, and not %d", what, most, octets)
	}
	return nil
}

func (f PacketFlow) details() []string {
	return []string{
		f.From.String(), given("to ", f.To), given("group ", f.Group), when(f.Delivery != DeliveryNone, f.Delivery.String()),
		when(f.Priority != DataRoutine, f.Priority.String()), when(f.MustEncrypt, "encrypted"),
	}
}

// Packet is data that the engine carries without reading.
type Packet struct {
	PacketFlow
	Data []byte
}

// Validate returns why the packet cannot go without a connection (clause 6.4.1).
func (p Packet) Validate() error {
	switch err := p.validate(); {
	case err != nil:
		return err
	case p.Submission == SubmissionDataChannel || p.Delivery == DeliveryDataChannel:
		return errors.New("the data channel is for connections")
	case p.Group.Present && !p.Delivery.isDatagram():
		return errors.New("delivery to a group is announced, unannounced or multi-channel")
	}
	return p.ValidateSize(len(p.Data))
}

// PacketEndpoint is what the product says of one of its terminals or servers. The zero value is a terminal that is free.
type PacketEndpoint struct {
	Server      bool // a data application server, with an identity of this SwMI
	Busy        bool // on a traffic channel, or busy on the control channel
	Unencrypted bool // it cannot take encrypted data
}

// PacketID names a packet that an engine has taken, and is never given out twice.
type PacketID uint64

func (id PacketID) String() string { return "packet " + strconv.FormatUint(uint64(id), 10) }

// ConnectionID names one end of a packet connection, and is never given out twice.
type ConnectionID uint64

func (id ConnectionID) String() string { return "connection " + strconv.FormatUint(uint64(id), 10) }

// PacketReceived brings a packet for a terminal or server of this SwMI, or for its members of a group.
type PacketReceived struct {
	Packet
	Connection Optional[ConnectionID]
}

// PacketOutcome says what became of a packet. Each has exactly one.
type PacketOutcome struct {
	Packet  PacketID
	Outcome Outcome
}

// ConnectionOpened says that packets can go both ways. The flow is as its opener gave it.
type ConnectionOpened struct {
	Connection ConnectionID
	PacketFlow
	Incoming bool
}

// ConnectionClosed is the last event of each connection that was asked for or opened.
type ConnectionClosed struct {
	Connection ConnectionID
	Failure    Optional[Outcome] // why it was refused or lost
}

func (PacketReceived) event()   {}
func (PacketOutcome) event()    {}
func (ConnectionOpened) event() {}
func (ConnectionClosed) event() {}

func (e PacketReceived) String() string {
	return sentence("packet", append(e.details(), given("", e.Connection), strconv.Itoa(len(e.Data))+" octets")...)
}

func (e PacketOutcome) String() string {
	return sentence("packet outcome", e.Packet.String(), e.Outcome.String())
}

func (e ConnectionOpened) String() string {
	return sentence("connection opened", append(e.details(), e.Connection.String(), when(e.Incoming, "incoming"))...)
}

func (e ConnectionClosed) String() string {
	return sentence("connection closed", e.Connection.String(), given("", e.Failure), when(!e.Failure.Present, "normal"))
}
