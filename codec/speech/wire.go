package speech

import (
	"errors"
	"slices"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/models"
)

var (
	errReserved = errors.New("reserved value")
	errTooWide  = errors.New("the value does not fit")
	errNoCode   = errors.New("table 5.7 has no code for these two half-slots")
	errSurplus  = errors.New("octets follow the payload")
)

// The bits of the information element control (table 5.4).
const (
	hasCallReference = 1 << iota
	hasAdditional
)

type contents struct{ first, second Kind }

// codes is table 5.7, by value. Value 3 is reserved.
var codes = []models.Optional[contents]{
	0: models.Some(contents{Traffic, Traffic}),
	1: models.Some(contents{UPlane, Traffic}),
	2: models.Some(contents{UPlane, UPlane}),
	4: models.Some(contents{Absent, Traffic}),
	5: models.Some(contents{Absent, Absent}),
	6: models.Some(contents{UPlane, Absent}),
	7: models.Some(contents{Absent, UPlane}),
}

// blocks gives each kind's length, and the bits of its last octet that are not padding (tables 5.8 to 5.14).
var blocks = [...]struct {
	octets int
	mask   byte
}{Traffic: {18, 0x80}, UPlane: {16, 0xf0}}

// Append adds the octets of the PDU to dst. On an error, a *codec.FieldError, it returns dst as it was.
func Append(dst []byte, p PDU) ([]byte, error) {
	control, typeBit := byte(0), 8
	if p.CallReference.Present {
		control, typeBit = hasCallReference, 32
	}
	code := slices.Index(codes, models.Some(contents{p.First.Kind, p.Second.Kind}))
	switch {
	case p.Rate > Regular:
		return dst, fault("ISI PDU framing rate", 0, errTooWide)
	case !p.Frame.valid():
		return dst, fault("ISI PDU frame number", 1, errReserved)
	case p.Additional.Present:
		return dst, fault("information element control", 6, errReserved)
	case p.CallReference.Or(0) >= 1<<24:
		return dst, fault("call reference", 8, errTooWide)
	case p.Type >= 1<<4:
		return dst, fault("traffic type", typeBit, errTooWide)
	case code < 0:
		return dst, fault("contents control", typeBit+4, errNoCode)
	}
	dst = append(dst, byte(p.Rate)<<7|byte(p.Frame)<<2|control)
	if ref, present := p.CallReference.Get(); present {
		dst = append(dst, byte(ref>>16), byte(ref>>8), byte(ref))
	}
	dst = append(dst, byte(p.Type)<<4|byte(code))
	return p.Second.append(p.First.append(dst)), nil
}

func (h *Half) append(dst []byte) []byte {
	if h.Kind == Absent {
		return dst
	}
	dst = append(dst, h.Bits[:blocks[h.Kind].octets]...)
	dst[len(dst)-1] &= blocks[h.Kind].mask
	return dst
}

// Decode reads a PDU. An error is a *codec.FieldError.
func Decode(octets []byte) (PDU, error) {
	r := reader{octets: octets}
	first := r.number("ISI PDU framing rate", 1)
	p := PDU{Rate: Rate(first >> 7), Frame: FrameNumber(first >> 2 & 0x1f)}
	if !p.Frame.valid() {
		r.fail("ISI PDU frame number", 1, errReserved)
	}
	if first&hasAdditional != 0 {
		p.Additional = models.Some(AdditionalInfo(r.number("additional information", 1)))
	}
	if first&hasCallReference != 0 {
		p.CallReference = models.Some(CallReference(r.number("call reference", 3)))
	}
	last := r.number("traffic type", 1)
	p.Type = TrafficType(last >> 4)
	if code := int(last & 0xf); code < len(codes) && codes[code].Present {
		p.First = r.half("payload 1", codes[code].Value.first)
		p.Second = r.half("payload 2", codes[code].Value.second)
	} else {
		r.fail("contents control", 8*r.at-4, errReserved)
	}
	if r.at < len(octets) {
		r.fail("end of PDU", 8*r.at, errSurplus)
	}
	if r.err != nil {
		return PDU{}, r.err
	}
	return p, nil
}

// reader keeps its first error.
type reader struct {
	octets []byte
	at     int
	err    error
}

func (r *reader) fail(field string, bit int, err error) {
	if r.err == nil {
		r.err = fault(field, bit, err)
	}
}

func (r *reader) take(field string, n int) []byte {
	if len(r.octets)-r.at < n {
		r.fail(field, 8*r.at, codec.ErrTruncated)
		return nil
	}
	r.at += n
	return r.octets[r.at-n : r.at]
}

func (r *reader) number(field string, octets int) (n uint32) {
	for _, octet := range r.take(field, octets) {
		n = n<<8 | uint32(octet)
	}
	return n
}

func (r *reader) half(field string, kind Kind) Half {
	h := Half{Kind: kind}
	if n := copy(h.Bits[:], r.take(field, blocks[kind].octets)); n > 0 {
		h.Bits[n-1] &= blocks[kind].mask
	}
	return h
}

func fault(field string, bit int, err error) error {
	return &codec.FieldError{Field: field, Bit: bit, Err: err}
}
