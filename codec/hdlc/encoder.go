package hdlc

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Fill is what a stream carries between frames.
type Fill uint8

// The fills.
const (
	Ones  Fill = iota // on a B channel (EN 300 392-3-8 clause B.3)
	Flags             // on the D channel of an E.1
)

// Encoder writes one stream. The zero value is ready, and idles with ones.
//
// A frame rarely ends with an octet, so up to seven bits of its closing flag
// wait for the next call: follow the last frame with AppendIdle.
type Encoder struct {
	Fill Fill

	waiting   uint64
	nWaiting  uint
	afterFlag bool
	briefIdle bool // only eight ones have followed the last flag
}

// encodeStep is the most octets that still fit a word once they are stuffed.
const encodeStep = 6

// AppendFrame adds a frame to the stream, with its FCS and flags. Frames that follow each other at once share a flag.
func (e *Encoder) AppendFrame(stream, frame []byte) []byte {
	at := len(stream)
	// Stuffing adds a fifth at most, and put writes a whole word.
	stream = slices.Grow(stream, len(frame)+len(frame)/5+3*word)
	stream = stream[:cap(stream)]
	if e.briefIdle {
		// Fewer than 15 ones are an abort and not idle, and some receivers report an error.
		at += e.put(stream[at:], 0xff, 8)
	}
	if !e.afterFlag {
		at += e.put(stream[at:], flag, 8)
	}
	check := fcs(frame)
	ones := uint(0)
	for len(frame) > 0 {
		n := min(len(frame), encodeStep)
		w, width, trailing := stuff(load(frame, n), 8*uint(n), ones)
		at += e.put(stream[at:], w, width)
		frame = frame[n:]
		ones = trailing
	}
	w, width, _ := stuff(uint64(check), 8*fcsOctets, ones)
	at += e.put(stream[at:], w|flag<<width, width+8)
	e.afterFlag, e.briefIdle = true, false
	return stream[:at]
}

// AppendIdle adds exactly n octets to the stream: the bits that wait, then fill.
func (e *Encoder) AppendIdle(stream []byte, n int) []byte {
	fill := uint64(0xff)
	if e.Fill == Flags {
		fill = flag
	}
	for range n {
		stream = append(stream, bits.Reverse8(byte(e.waiting|fill<<e.nWaiting)))
		e.waiting = fill >> (8 - e.nWaiting)
		e.afterFlag, e.briefIdle = e.Fill == Flags, e.Fill == Ones && e.afterFlag
	}
	return stream
}

// put writes the bits that wait and then the 8 to 58 bits of w. It returns the number of octets that are complete.
func (e *Encoder) put(to []byte, w uint64, width uint) int {
	binary.LittleEndian.PutUint64(to, mirror(e.waiting|w<<(e.nWaiting&7)))
	total := e.nWaiting + width
	e.nWaiting = total % 8
	e.waiting = w >> ((width - e.nWaiting) & 63)
	return int(total / 8)
}

// stuff inserts a zero after every five ones of w (Q.921 clause 2.6), given the
// number of ones just before it. It also returns the number at its end.
func stuff(w uint64, width, ones uint) (stuffed uint64, newWidth, trailing uint) {
	ones &= 7 // here and below, a mask removes the compiler's check for long shifts
	w = w<<ones | below(ones)
	for runs := fiveOnes(w); runs != 0; width++ {
		after := -(runs & -runs) << 5 // every bit past the first run
		w += w & after                // moves them up by one
		runs = runs & after << 1
	}
	return w >> ones, width, uint(bits.LeadingZeros64(^(w << ((64 - width - ones) & 63))))
}
