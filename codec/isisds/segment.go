package isisds

import (
	"errors"
	"fmt"
	"slices"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

// The limits of segmentation.
const (
	// maxWhole is the octets of the longest standard PDU that fits in the Facility element of a SETUP.
	maxWhole = 216
	// MaxPart leaves room for a private operation whose identifier has 50 octets.
	MaxPart = 160
	// maxSegments hold the longest [Unitdata], with both external numbers and a Proprietary element.
	maxSegments = 4
	// MaxPrivate is the octets of the longest PDU of [Private].
	MaxPrivate = 64 * MaxPart
)

func init() {
	pdus.Add(1, "ISISDS-SEGMENT", (*Segment).layout)
	pdus.Add(2, "ISISDS-RECEIPT", func(*Receipt, *coder.Coder) {})
}

// Segment is a part of the octets of a PDU. Those of one PDU follow each other on its connection.
type Segment struct {
	privatePDU
	OfPrivate bool // the PDU is of [Private], and not of [Standard]
	First     bool
	Remaining uint8 // the segments after this one
	Part      models.Bits
}

// Summary implements [anf.Summary].
func (p Segment) Summary() []string {
	return pdus.Say().When(p.First, "first").When(p.Remaining == 0, "last").When(true, fmt.Sprint(p.Part.Len()/8, " octets"))
}

var (
	ofPrivate    = coder.Flag{Name: "segmented PDU", False: "standard", True: "private"}
	firstSegment = coder.Flag{Name: "first segment", False: "subsequent", True: "first"}
)

func (p *Segment) layout(c *coder.Coder) {
	c.Flag(&ofPrivate, &p.OfPrivate)
	c.Flag(&firstSegment, &p.First)
	coder.Uint(c, "segments remaining", 6, &p.Remaining)
	c.Sized("segment length", 11, "segment contents", &p.Part)
}

// Receipt tells the other end of a connection that a PDU which [IsPaced] has come off the link.
type Receipt struct{ privatePDU }

// Bulk is a PDU of [Private] that carries users' data, and so gives way to signalling however short it is.
type Bulk interface {
	anf.PDU
	// Rank is its place among the PDUs that wait for a link.
	Rank() models.DataPriority
}

// IsPaced reports whether a PDU waits for its turn on a link, and is answered by a [Receipt].
func IsPaced(pdu anf.PDU) bool {
	_, bulk := pdu.(Bulk)
	segment, _ := pdu.(Segment)
	return bulk || segment.OfPrivate
}

// Split returns what carries a PDU of either protocol: itself if it fits, and otherwise its segments.
func Split(pdu anf.PDU) (pdus []anf.PDU, err error) {
	private := pdu.Protocol() == Private
	whole := maxWhole
	most := maxSegments * MaxPart
	if private {
		whole, most = MaxPart, MaxPrivate
	}
	octets, err := anf.Encode(pdu)
	switch {
	case err != nil:
		return nil, err
	case len(octets) <= whole:
		return []anf.PDU{pdu}, nil
	case len(octets) > most:
		return nil, fmt.Errorf("the message makes %d octets, and its segments hold %d", len(octets), most)
	}
	parts := slices.Collect(slices.Chunk(octets, MaxPart))
	for i, part := range parts {
		remaining := uint8(len(parts) - 1 - i)
		pdus = append(pdus, Segment{OfPrivate: private, First: i == 0, Remaining: remaining, Part: models.BitsOf(part, 8*len(part))})
	}
	return pdus, nil
}

// IsContinuedBy reports whether next is the segment that must follow.
func (p Segment) IsContinuedBy(next Segment) bool {
	return !next.First && next.OfPrivate == p.OfPrivate && p.Remaining > 0 && next.Remaining == p.Remaining-1
}

// Join returns the two segments as one.
func (p Segment) Join(next Segment) Segment {
	octets := append(p.Part.Bytes(), next.Part.Bytes()...)
	p.Remaining, p.Part = next.Remaining, models.BitsOf(octets, 8*len(octets))
	return p
}

// Whole reads the PDU of segments that have all been joined. It is one that [Split] takes.
func (p Segment) Whole() (anf.PDU, error) {
	if !p.First || p.Remaining > 0 {
		return nil, errors.New("segments are missing")
	}
	protocol := Standard
	if p.OfPrivate {
		protocol = Private
	}
	pdu, err := protocol.Decode(p.Part.Bytes())
	switch pdu.(type) {
	case nil:
	case Segment, Receipt:
		err = fmt.Errorf("%s cannot be segmented", anf.Name(pdu))
	default:
		_, err = Split(pdu)
	}
	return pdu, err
}
