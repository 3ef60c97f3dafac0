package g704

import "github.com/openisi/isi/models"

// Status is what a deframer knows of its line.
type Status struct {
	Alarms       models.Alarms
	CRCErrors    uint64 // blocks of 1 ms that arrived errored
	FarEndErrors uint64 // blocks that the far end reported as errored, in E bits
}

type stage uint8

const (
	seekingFrame stage = iota
	seekingMultiframe
	aligned
)

const (
	lossAfter      = 3   // wrong alignment signals in a row (G.706 clause 4.1.1)
	multiframeWait = 64  // frames: 8 ms (clause 4.2)
	falseAlignment = 915 // errored blocks in a second (clause 4.3.2)
	raiMask        = 0b111
)

// Deframer reads one stream, which may start at any bit, in pieces of any size.
// The zero value is ready, and has the alarm LOF. A stream without CRC-4 never aligns.
type Deframer struct {
	signal                  signal
	crcErrors, farEndErrors uint64

	history [256]byte // the latest octets, as a ring
	now     uint8
	alignment
}

// alignment is what is forgotten when alignment is lost.
type alignment struct {
	stage  stage
	shift  int // the bits by which a timeslot ends before an octet of the stream does
	frame  Frame
	filled int
	number int // of the frame: in its multiframe once aligned, and before that since the frame was found

	wrongFAS int    // in a row
	si, a    byte   // those bits of the latest odd frames
	mfasAt   uint16 // the places in the multiframe where its signal has been seen to end
	rai      bool

	sum, previous, received crc4
	blocksSeen              int // blocks ended since alignment, up to 2: the first is partial, and the second has nothing to check
	blocks, errored         int // of this second
}

// Status returns the alarms as they stand, and the counts since the start.
func (d *Deframer) Status() Status {
	alarms := d.signal.alarms.With(models.LOF, d.stage != aligned).With(models.RAI, d.stage == aligned && d.rai)
	return Status{Alarms: alarms, CRCErrors: d.crcErrors, FarEndErrors: d.farEndErrors}
}

// Decode reads the next octets of the stream, and delivers the frames that end
// in them while it is aligned. A frame is only borrowed for the call.
func (d *Deframer) Decode(stream []byte, deliver func(*Frame)) {
	for _, octet := range stream {
		d.signal.watch(octet)
		d.now++
		d.history[d.now] = octet
		if d.stage == seekingFrame {
			d.seekFrame(7)
			continue
		}
		d.frame[d.filled] = d.timeslot(0, d.shift)
		d.filled++
		switch {
		case d.filled == 1 && !d.holds():
			// The search goes on just after the false signal, so that it does not find the same one again.
			next := d.shift - 1
			d.alignment = alignment{}
			d.seekFrame(next)
		case d.filled == Timeslots:
			d.endFrame(deliver)
		}
	}
}

// timeslot returns the eight bits that ended some octets and shift bits ago.
func (d *Deframer) timeslot(ago uint8, shift int) byte {
	return d.history[d.now-ago-1]<<(8-shift) | d.history[d.now-ago]>>shift
}

// seekFrame looks back for the alignment signal, a frame without it, and the signal again (G.706 clause 4.1.2).
func (d *Deframer) seekFrame(shift int) {
	for ; shift >= 0; shift-- {
		first := d.timeslot(0, shift)
		if first&^bitSi == fas && d.timeslot(Timeslots, shift)&bitNotFAS != 0 && d.timeslot(2*Timeslots, shift)&^bitSi == fas {
			d.alignment = alignment{stage: seekingMultiframe, shift: shift, frame: Frame{first}, filled: 1, si: 0xff}
			return
		}
	}
}

// holds reads timeslot 0, and reports whether the alignment still stands.
func (d *Deframer) holds() bool {
	octet := d.frame[0]
	if d.number%2 == 1 {
		d.oddFrame(octet)
		return true
	}
	d.received = d.received<<1&0xf | crc4(octet>>7)
	d.wrongFAS++
	if octet&^bitSi == fas {
		d.wrongFAS = 0
	}
	return d.wrongFAS < lossAfter && d.errored < falseAlignment && (d.stage == aligned || d.number < multiframeWait)
}

func (d *Deframer) oddFrame(octet byte) {
	d.si = d.si<<1 | octet>>7
	d.a = (d.a<<1 | octet&bitA/bitA) & raiMask
	if d.a == 0 || d.a == raiMask {
		d.rai = d.a != 0
	}
	switch {
	case d.stage == seekingMultiframe && d.si&mfasMask == mfas:
		// Two signals, a whole number of multiframes apart (G.706 clause 4.2).
		place := uint16(1) << (d.number % multiframe)
		if d.mfasAt&place != 0 {
			d.stage = aligned
			d.number = mfasEnd
		}
		d.mfasAt |= place
	case d.stage == aligned && d.number > mfasEnd && octet&(bitSi|bitA) == 0:
		// With the A bit set, an E bit of 0 only says that the far end is not aligned.
		d.farEndErrors++
	}
}

func (d *Deframer) endFrame(deliver func(*Frame)) {
	d.filled = 0
	if d.stage != aligned {
		d.number++
		return
	}
	d.sum = d.sum.add(&d.frame, d.number)
	d.number = (d.number + 1) % multiframe
	if d.number%block == 0 {
		d.endBlock()
	}
	deliver(&d.frame)
}

// endBlock checks the block before this one, whose CRC this one has brought.
func (d *Deframer) endBlock() {
	d.blocks++
	if d.blocks > blocksPerSecond {
		d.blocks, d.errored = 1, 0
	}
	if d.blocksSeen < 2 {
		d.blocksSeen++
	} else if d.received != d.previous {
		d.crcErrors++
		d.errored++
	}
	d.previous, d.sum = d.sum, 0
}
