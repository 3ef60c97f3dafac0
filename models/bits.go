package models

import "fmt"

// Bits is an immutable string of bits that the engine carries without reading. The zero value is empty.
type Bits struct {
	octets string
	length int
}

// BitsOf returns the first n bits of octets, most significant first. Like a slice expression, it panics if there are fewer.
func BitsOf(octets []byte, n int) Bits {
	used := append([]byte(nil), octets[:(n+7)/8:len(octets)]...)
	if spare := -n & 7; spare > 0 {
		used[len(used)-1] &= 0xff << spare
	}
	return Bits{octets: string(used), length: n}
}

// Len returns the number of bits.
func (b Bits) Len() int { return b.length }

// Bytes returns the bits, padded with zeros to whole octets.
func (b Bits) Bytes() []byte { return []byte(b.octets) }

// Hex returns the octets in hex, and after a slash the number of bits if they do not fill the last octet: "0c41", "0c40/10".
func (b Bits) Hex() string {
	if b.length%8 == 0 {
		return fmt.Sprintf("%x", b.octets)
	}
	return fmt.Sprintf("%x/%d", b.octets, b.length)
}

func (b Bits) String() string { return fmt.Sprintf("%x (%d bits)", b.octets, b.length) }

// Proprietary is a manufacturer's own addition to a PDU.
type Proprietary struct {
	Owner ProprietaryOwner
	Data  Bits
}

// ProprietaryOwner is the manufacturer's number in annex H of EN 300 392-2.
type ProprietaryOwner uint8
