// Package speech encodes and decodes the ISI traffic PDU (EN 300 392-3-8 clause 5): a header and up to two half-slots of coded
// speech or U-plane signalling, whose bits are opaque.
//
// It imports models and codec, does no I/O, and allocates only for an error.
package speech

import "github.com/openisi/isi/models"

// PDU is a traffic PDU (table 5.1).
type PDU struct {
	Rate          Rate
	Frame         FrameNumber
	Additional    models.Optional[AdditionalInfo] // reserved: read, and never sent
	CallReference models.Optional[CallReference]
	Type          TrafficType
	First, Second Half
}

// Half is what one half-slot carries.
type Half struct {
	Kind Kind
	// Bits holds 137 bits of speech or 124 of MAC-U-SIGNAL, from the top of the first octet. Bits past those are sent and read as 0.
	Bits [18]byte
}

// Kind says what a half-slot carries.
type Kind uint8

// The kinds of half-slot.
const (
	Absent Kind = iota // not available, as when it is stolen for the C-plane
	Traffic
	UPlane
)

func (k Kind) String() string { return models.Words[Kind]{"absent", "traffic", "U-plane"}.Name(k) }

// Rate is the framing rate (table 5.2).
type Rate uint8

// The framing rates.
const (
	WithGap Rate = iota // a PDU every 170/3 ms, and none for TDMA frame 18
	Regular             // a PDU every 60 ms
)

func (r Rate) String() string { return models.Words[Rate]{"170/3 ms", "60 ms"}.Name(r) }

// FrameNumber counts PDUs from 1 to 17 (table 5.3).
type FrameNumber uint8

// The frame numbers that are not reserved.
const (
	FirstFrame       FrameNumber = 1
	LastFrame        FrameNumber = 17
	ProprietaryFrame FrameNumber = 19
)

// Next returns the number of the PDU that follows. After 0 it is FirstFrame.
func (n FrameNumber) Next() FrameNumber { return n%LastFrame + 1 }

func (n FrameNumber) valid() bool { return n >= FirstFrame && n <= LastFrame || n == ProprietaryFrame }

// AdditionalInfo is an octet that is reserved for later editions (table 5.5).
type AdditionalInfo uint8

// CallReference names the call in 24 bits (clause 5.3.5). On an E.1 the timeslot does that already.
type CallReference uint32

// TrafficType names the codec (table 5.6).
type TrafficType uint8

// The traffic types that are not reserved.
const (
	ACELP            TrafficType = 0
	ProprietaryCodec TrafficType = 3
)

func (t TrafficType) String() string {
	return models.Words[TrafficType]{ACELP: "ACELP", ProprietaryCodec: "proprietary"}.Name(t)
}
