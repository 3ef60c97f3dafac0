// Package g704 frames the 2 048 kbit/s stream of an E.1, with the CRC-4 multiframe (G.704 clause 2.3), and aligns on one (G.706
// clause 4). A stream is octets with the first bit on the line in the most significant place.
//
// It imports models, and does no I/O: time is the number of bits that have passed.
package g704

import "time"

const (
	// Timeslots is the number of octets in a frame.
	Timeslots = 32
	// FramePeriod is the time that a frame takes on the line.
	FramePeriod = 125 * time.Microsecond
)

// Frame has an octet for each timeslot. That of timeslot 0 belongs to this package.
type Frame [Timeslots]byte

// Timeslot 0 (G.704 tables 5A and 5B). Even frames carry the frame alignment signal.
const (
	bitSi = 0x80 // even frames: a C bit; odd frames: the multiframe signal, then the E bits
	fas   = 0x1b

	bitNotFAS = 0x40
	bitA      = 0x20 // remote alarm
	bitsSa    = 0x1f // spare, sent as ones

	mfas       = 0b001011
	mfasMask   = 0b111111
	mfasEnd    = 11 // the frame with its last bit
	multiframe = 16 // frames
	block      = 8  // frames of a sub-multiframe, which one CRC-4 covers
)

// crc4 is a remainder by x^4 + x + 1.
type crc4 uint8

var crcTable = func() (t [256]crc4) {
	for octet := range t {
		r := byte(octet)
		for range 8 {
			r = r<<1 ^ r>>7*0x30
		}
		t[octet] = crc4(r >> 4)
	}
	return t
}()

// add continues the CRC over frame number n, whose C bit counts as 0 (G.704 clause 2.3.3.5).
func (c crc4) add(f *Frame, n int) crc4 {
	first := f[0]
	if n%2 == 0 {
		first &^= bitSi
	}
	c = crcTable[byte(c<<4)^first]
	for _, octet := range f[1:] {
		c = crcTable[byte(c<<4)^octet]
	}
	return c
}
