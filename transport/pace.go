package transport

import "time"

const (
	bitTime       = time.Second / 64000
	flagBits      = 8
	fcsPolynomial = 0x8408 // x^16 + x^12 + x^5 + 1, least significant bit first
)

// timeOnLine returns how long a frame occupies a timeslot: its octets, its FCS,
// the zeros stuffed into both, and one flag, as neighbours share theirs.
func timeOnLine(frame []byte) time.Duration {
	bits, ones := flagBits, 0
	send := func(bit uint16) {
		bits++
		if ones = (ones + 1) * int(bit); ones == 5 {
			bits, ones = bits+1, 0
		}
	}
	fcs := uint16(0xffff)
	for _, octet := range frame {
		for i := range 8 {
			bit := uint16(octet>>i) & 1
			send(bit)
			fcs = fcs>>1 ^ (fcs&1^bit)*fcsPolynomial
		}
	}
	for i := range 16 {
		send(^fcs >> i & 1)
	}
	return time.Duration(bits) * bitTime
}
