package hdlc

import (
	"encoding/binary"
	"math/bits"
)

// minFrame is an address and one more octet (Q.921 clause 2.9).
const minFrame = 3

// Counters says what a decoder has found. All but Frames were discarded.
type Counters struct {
	Frames     uint64
	BadFCS     uint64
	Aborted    uint64 // ended by seven ones
	Short      uint64 // fewer than three octets before the FCS
	Long       uint64
	Misaligned uint64 // not a whole number of octets
}

// Errors returns the number of frames that were discarded.
func (c Counters) Errors() uint64 { return c.BadFCS + c.Aborted + c.Short + c.Long + c.Misaligned }

// Decoder reads one stream, in pieces of any size. It takes either fill, and flags that are shared by two frames or that share a zero.
type Decoder struct {
	counters Counters
	previous uint64 // the last eight bits of the stream
	inFrame  bool   // a flag has passed, and no abort

	frame   []byte
	length  uint   // the bits in frame
	partial uint64 // those of its last, incomplete octet
	limit   uint   // of length
}

const (
	// decodeStep leaves room in a word for the eight bits before.
	decodeStep = word - 1

	// A flag or an abort is known by its last bit. By then the rest of it has been collected as if it belonged to the frame.
	flagLead, abortLead = 7, 6
)

// NewDecoder returns a decoder for frames of up to maxFrame octets, FCS not counted.
func NewDecoder(maxFrame int) *Decoder {
	return &Decoder{
		previous: 0xff,
		frame:    make([]byte, maxFrame+fcsOctets+word),
		limit:    8*uint(maxFrame+fcsOctets) + flagLead,
	}
}

// Counters returns the counts since the decoder was made.
func (d *Decoder) Counters() Counters { return d.counters }

// Decode reads the next octets of the stream, and delivers each valid frame that
// ends in them, without its FCS. The frame is only borrowed for the call.
func (d *Decoder) Decode(stream []byte, deliver func(frame []byte)) {
	for len(stream) > 0 {
		n := min(len(stream), decodeStep)
		w, width := mirror(load(stream, n)), 8*uint(n)
		stream = stream[n:]

		// The seven bits before a bit decide what it is, so a whole word is classed at once.
		x := w<<8 | d.previous
		d.previous = x >> (width & 63) & 0xff
		afterFive := fiveOnes(x) >> 3 & below(width&63)
		stuffed := afterFive &^ (x >> 2) &^ w
		ends := afterFive & (x >> 2) &^ (x >> 1) // after exactly six ones: 0 ends a flag, 1 an abort

		for ends != 0 {
			at := uint(bits.TrailingZeros64(ends)) & 63
			d.collect(w&below(at), stuffed&below(at), at)
			if w>>at&1 == 0 {
				d.flag(deliver)
			} else {
				d.abort()
			}
			at++
			w, stuffed, ends, width = w>>at, stuffed>>at, ends>>at, width-at
		}
		d.collect(w, stuffed, width)
	}
}

// collect adds bits to the frame, less the stuffed zeros.
func (d *Decoder) collect(w, stuffed uint64, width uint) {
	if !d.inFrame {
		return
	}
	for ; stuffed != 0; width-- {
		w -= w & -(stuffed & -stuffed) >> 1 // moves the bits past the first zero down by one
		stuffed = stuffed & (stuffed - 1) >> 1
	}
	if d.length+width > d.limit {
		d.counters.Long++
		d.inFrame = false
		return
	}
	used := d.length % 8
	w = d.partial | w<<used
	binary.LittleEndian.PutUint64(d.frame[d.length/8:], w)
	d.partial = w >> ((used + width) & 56)
	d.length += width
}

func (d *Decoder) flag(deliver func(frame []byte)) {
	length := int(d.length) - flagLead
	closes := d.inFrame
	d.inFrame = true
	d.length = 0
	d.partial = 0
	switch n := length/8 - fcsOctets; {
	case !closes || length < 8: // less than an octet is fill
	case n < minFrame:
		d.counters.Short++
	case length%8 != 0:
		d.counters.Misaligned++
	case fcs(d.frame[:n]) != binary.LittleEndian.Uint16(d.frame[n:]):
		d.counters.BadFCS++
	default:
		d.counters.Frames++
		deliver(d.frame[:n:n])
	}
}

func (d *Decoder) abort() {
	if d.inFrame && d.length >= abortLead+8 {
		d.counters.Aborted++
	}
	d.inFrame = false
}
