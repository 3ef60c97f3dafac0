package isisds

import (
	"errors"
	"fmt"
	"slices"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// The limits of segmentation.
const (
	// MaxWhole is the octets of the longest PDU that fits in the Facility element of a SETUP.
	MaxWhole = 216
	// MaxPart leaves room for a private operation whose identifier has 50 octets.
	MaxPart = 160
	// MaxSegments hold the longest message, with both external numbers and a Proprietary element.
	MaxSegments = 4
)

func init() { anf.Add(1, "ISISDS-SEGMENT", (*Segment).layout) }

// Segment is a part of the octets of a [Unitdata]. A connection carries the
// segments of one message, in order.
type Segment struct {
	First     bool
	Remaining uint8 // the segments after this one
	Part      models.Bits
}

// Protocol returns Private.
func (Segment) Protocol() *anf.Protocol { return Private }

// Summary implements [anf.Summary].
func (p Segment) Summary() []string {
	return anf.Say().When(p.First, "first").When(p.Remaining == 0, "last").When(true, fmt.Sprint(p.Part.Len()/8, " octets"))
}

var firstSegment = coder.Flag{Name: "first segment", False: "subsequent", True: "first"}

func (p *Segment) layout(c *coder.Coder) {
	c.Flag(&firstSegment, &p.First)
	coder.Uint(c, "segments remaining", 2, &p.Remaining)
	c.Sized("segment length", 11, "segment contents", &p.Part)
}

// Split returns the PDUs that carry a message: itself if it fits, and otherwise its segments.
func Split(message Unitdata) (pdus []anf.PDU, err error) {
	octets, err := anf.Encode(message)
	switch {
	case err != nil:
		return nil, err
	case len(octets) <= MaxWhole:
		return []anf.PDU{message}, nil
	case len(octets) > MaxSegments*MaxPart:
		return nil, fmt.Errorf("the message makes %d octets, and its segments hold %d", len(octets), MaxSegments*MaxPart)
	}
	parts := slices.Collect(slices.Chunk(octets, MaxPart))
	for i, part := range parts {
		pdus = append(pdus, Segment{First: i == 0, Remaining: uint8(len(parts) - 1 - i), Part: models.BitsOf(part, 8*len(part))})
	}
	return pdus, nil
}

// IsContinuedBy reports whether next is the segment that must follow.
func (p Segment) IsContinuedBy(next Segment) bool {
	return !next.First && p.Remaining > 0 && next.Remaining == p.Remaining-1
}

// Join returns the two segments as one.
func (p Segment) Join(next Segment) Segment {
	octets := append(p.Part.Bytes(), next.Part.Bytes()...)
	return Segment{First: p.First, Remaining: next.Remaining, Part: models.BitsOf(octets, 8*len(octets))}
}

// Message reads the message of segments that have all been joined.
func (p Segment) Message() (Unitdata, error) {
	if !p.First || p.Remaining > 0 {
		return Unitdata{}, errors.New("segments are missing")
	}
	pdu, err := Standard.Decode(p.Part.Bytes())
	message, _ := pdu.(Unitdata)
	return message, err
}
