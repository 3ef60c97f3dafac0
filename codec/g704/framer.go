package g704

import "github.com/openisi/isi/models"

// blocksPerSecond also bounds the pending E bits, which are due within a second (G.704 clause 2.3.3.4).
const blocksPerSecond = 1000

// Framer writes one stream. The zero value is ready, and reports no alarm to the far end.
type Framer struct {
	number        int // of the next frame in its multiframe
	sum, previous crc4

	alarm    bool
	reported uint64 // errored blocks
	pending  uint64 // errored blocks that no E bit has reported yet
}

// Answer takes the status of the deframer at the same end, and reports it to the far end: an alarm in the A bit, and each errored
// block in an E bit.
func (f *Framer) Answer(s Status) {
	f.alarm = s.Alarms&^models.RAI != 0
	f.pending = min(f.pending+s.CRCErrors-f.reported, blocksPerSecond)
	f.reported = s.CRCErrors
}

// Append adds the next frame to the stream. It ignores timeslot 0 of the frame.
func (f *Framer) Append(stream []byte, frame Frame) []byte {
	frame[0] = f.timeslotZero()
	f.sum = f.sum.add(&frame, f.number)
	f.number = (f.number + 1) % multiframe
	if f.number%block == 0 {
		f.previous, f.sum = f.sum, 0
	}
	return append(stream, frame[:]...)
}

func (f *Framer) timeslotZero() byte {
	if f.number%2 == 0 {
		return byte(f.previous)<<(4+f.number%block/2)&bitSi | fas
	}
	octet := byte(bitNotFAS | bitsSa)
	if f.alarm {
		octet |= bitA
	}
	switch {
	case f.number <= mfasEnd:
		octet |= byte(mfas) >> ((mfasEnd - f.number) / 2) << 7
	case f.pending > 0:
		f.pending--
	case !f.alarm: // E bits stay 0 until this end is aligned
		octet |= bitSi
	}
	return octet
}
