// Package hdlc puts frames on a synchronous bit stream and finds them there again: flags, zero-bit insertion and the 16-bit FCS,
// as LAPD (Q.921 clause 2) and LAPF (EN 300 392-3-8 annex B) use them.
//
// A stream is the octets of an E.1 timeslot, with the first bit on the line in the most significant place. Inside, bits are handled a
// word at a time, with the first bit in the least significant place: the order in which HDLC sends the octets of a frame.
//
// It imports only the standard library, and does no I/O.
package hdlc

import "encoding/binary"

const (
	flag      = 0x7e
	fcsOctets = 2
	word      = 8 // octets
)

// load returns the first n octets of b, up to a word, as one number.
func load(b []byte, n int) (w uint64) {
	if len(b) >= word {
		return binary.LittleEndian.Uint64(b) & below(8*uint(n))
	}
	for i, octet := range b[:n] {
		w |= uint64(octet) << (8 * i)
	}
	return w
}

// below returns a mask of the n lowest bits.
func below(n uint) uint64 { return 1<<n - 1 }

// mirror reverses the bits of each octet, which converts between a stream's order and a word's.
func mirror(w uint64) uint64 {
	const m1, m2, m4 = 0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f
	w = w>>1&m1 | w&m1<<1
	w = w>>2&m2 | w&m2<<2
	return w>>4&m4 | w&m4<<4
}

// fiveOnes marks each bit of w that starts a run of five ones.
func fiveOnes(w uint64) uint64 {
	two := w & (w >> 1)
	return two & (two >> 2) & (w >> 4)
}
