package hdlc

import "encoding/binary"

const fcsPolynomial = 0x8408 // x^16 + x^12 + x^5 + 1, least significant bit first

// fcsTables[n][b] is the remainder of the octet b followed by n zero octets, so that the octets of a word can be looked up side by side.
var fcsTables = func() (t [word][256]uint16) {
	for b := range 256 {
		r := uint16(b)
		for n := range t {
			for range 8 {
				r = r>>1 ^ r&1*fcsPolynomial
			}
			t[n][b] = r
		}
	}
	return t
}()

// fcs returns the frame check sequence (Q.921 clause 2.7). Its low octet is sent first.
func fcs(frame []byte) uint16 {
	t := &fcsTables
	r := uint16(0xffff)
	for ; len(frame) >= word; frame = frame[word:] {
		w := binary.LittleEndian.Uint64(frame) ^ uint64(r)
		r = t[0][byte(w>>56)] ^ t[1][byte(w>>48)] ^ t[2][byte(w>>40)] ^ t[3][byte(w>>32)] ^
			t[4][byte(w>>24)] ^ t[5][byte(w>>16)] ^ t[6][byte(w>>8)] ^ t[7][byte(w)]
	}
	for _, octet := range frame {
		r = r>>8 ^ t[0][byte(r)^octet]
	}
	return ^r
}
