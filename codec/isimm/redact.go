package isimm

import (
	"bytes"
	"slices"

	"github.com/openisi/isi/codec/rose"
)

// RedactFrame returns a copy of a signalling frame with its key material set to
// zeros. It searches the octets and does not decode them, so it also works on a frame that is damaged elsewhere.
func RedactFrame(frame []byte) []byte {
	const (
		pduTag     = 0x82
		headerBits = 6 + 16 + 24 // type, invoke id and SSI
	)
	frame = bytes.Clone(frame)
	for rest := frame; ; {
		_, rest, _ = bytes.Cut(rest, []byte(rose.TetraIsiMessage))
		_, pdu, found := bytes.Cut(rest[:min(len(rest), maxArgumentHead)], []byte{0x81, 1, byte(rose.MobilityManagement), pduTag})
		if len(rest) == 0 {
			return frame
		} else if !found || len(pdu) == 0 {
			continue
		}
		pdu = rest[min(len(rest), maxArgumentHead)-len(pdu):]
		length, start := int(pdu[0]), 1
		if length >= 0x80 { // the long form: all the rest may be the PDU's
			length, start = len(pdu), 1+length&0x7f
		}
		pdu = pdu[min(start, len(pdu)):min(start+length, len(pdu))]
		if len(pdu) > headerBits/8 && slices.Contains(SecuritySteps(), SecurityStep(pdu[0]>>2)) {
			pdu[headerBits/8] &^= 0xff >> (headerBits % 8)
			clear(pdu[headerBits/8+1:])
		}
	}
}

// maxArgumentHead is how far after its operation an invoke's PDU begins, at most.
const maxArgumentHead = 16
