// Package coder runs the layout of a TETRA PDU, by the rules of EN 300 392-2 annex E. A layout is a function that names each
// field in turn and points at its value. The same function encodes, decodes and explains, and builds a PDU from a list of fields:
// the Coder decides which way the values flow. [Describe] turns it into data, for decoders in other languages.
//
// The Coder keeps the first error, and later calls do nothing, so a layout has no error handling.
//
// It imports models and codec.
package coder

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"

	"github.com/openisi/isi/codec"
)

type mode uint8

const (
	encoding   mode = iota // values to bits
	decoding               // bits to values
	assembling             // fields to values
	probing                // chosen values to steps: see Describe
)

// Coder is one run of a layout.
type Coder struct {
	// LastMBitOptional lets a decoder's input end where the last M-bit belongs.
	LastMBitOptional bool

	mode    mode
	explain bool
	err     error

	buf        []byte
	start, pos int // bits of buf: where the PDU starts, and the next field
	end        int // decoding: where the PDU or the type 3 element ends
	last       int // where the latest field starts

	fields []codec.Field // explain: those read; assembling: the input
	next   int           // assembling: the first field not yet used

	probe *probe

	subject   string // prefix of field names, as in "calling party SSI"
	optionsAt int    // encoding: the position of the O-bit
	options   bool   // the O-bit; encoding: whether it has to be 1 so far
	pastOBit  bool
}

// NewEncoder returns a Coder that appends to dst.
func NewEncoder(dst []byte) *Coder {
	return &Coder{mode: encoding, buf: dst, start: 8 * len(dst), pos: 8 * len(dst)}
}

// NewDecoder returns a Coder that reads the first n bits of octets.
func NewDecoder(octets []byte, n int) *Coder { return &Coder{mode: decoding, buf: octets, end: n} }

// NewExplainer returns a decoder that also records the fields.
func NewExplainer(octets []byte) *Coder {
	c := NewDecoder(octets, 8*len(octets))
	c.explain = true
	return c
}

// NewAssembler returns a Coder that takes its values from fields, in order. Their names tell which optional elements are present;
// offsets are ignored, and a width may be 0 where the layout fixes it.
func NewAssembler(fields []codec.Field) *Coder { return &Coder{mode: assembling, fields: fields} }

// Bytes returns an encoder's output, padded with zeros to a whole octet.
func (c *Coder) Bytes() []byte { return c.buf }

// Fields returns what an explainer has read.
func (c *Coder) Fields() []codec.Field { return c.fields }

// Finish checks that the input is used up, and returns the first error.
func (c *Coder) Finish() error {
	switch {
	case c.err != nil:
	case c.mode == assembling && c.next < len(c.fields):
		c.misplaced("where the PDU ends")
	case c.mode == decoding:
		// Surplus zeros are accepted: one encoder adds a stray bit, which can spill into another octet.
		for c.pos < c.end && c.err == nil {
			c.last = c.pos
			if c.read(1) != 0 {
				c.Fail("padding", errors.New("a bit is set after the end of the PDU"))
			}
		}
	}
	return c.err
}

// Failed reports whether there has been an error.
func (c *Coder) Failed() bool { return c.err != nil }

// Fail reports a fault in the field that was coded last.
func (c *Coder) Fail(name string, err error) {
	switch {
	case c.err != nil:
	case c.mode == probing:
		c.step(Refuse, name, 0)
		c.err = err
	case c.mode == assembling:
		c.err = fmt.Errorf("field %d, %q: %w", c.next, c.qualify(name), err)
	default:
		c.err = &codec.FieldError{Field: c.qualify(name), Bit: c.last - c.start, Err: err}
	}
}

// Unsigned is the type of a numeric field.
type Unsigned interface{ ~uint8 | ~uint16 | ~uint32 }

// Uint codes a number. If its type has a String method, that explains it.
func Uint[T Unsigned](c *Coder, name string, bits int, p *T) {
	*p = T(c.field(name, bits, uint32(*p)))
	if c.explain {
		if words, ok := any(*p).(fmt.Stringer); ok && words.String() != strconv.Itoa(int(*p)) {
			c.Mean(words.String())
		}
	}
}

// Flag describes a field of one bit.
type Flag struct {
	Name        string
	False, True string // the meanings of the Go values
	Inverted    bool   // true is sent as 0
}

// Flag codes one bit.
func (c *Coder) Flag(f *Flag, p *bool) {
	*p = c.field(f.Name, 1, bit(*p != f.Inverted)) != bit(f.Inverted)
	if *p {
		c.Mean(f.True)
	} else {
		c.Mean(f.False)
	}
}

// Count codes the number of items that follow, which is n when encoding.
func (c *Coder) Count(name string, bits, n int) int {
	if c.mode == probing {
		return int(c.step(ReadCount, name, bits))
	}
	n = int(c.field(name, bits, uint32(n)))
	if c.err != nil {
		return 0
	}
	return n
}

// field codes one field: it writes v, or returns what it reads.
func (c *Coder) field(name string, bits int, v uint32) uint32 {
	if c.mode == probing {
		return c.step(ReadField, name, bits)
	}
	if c.mode == assembling {
		if f, ok := c.take(name, bits); ok {
			return uint32(f.Value.Uint64())
		}
		return 0
	}
	v = c.raw(name, bits, v)
	if c.explain && c.err == nil {
		c.record(name, bits, big.NewInt(int64(v)))
	}
	return v
}

// raw encodes or decodes bits without recording a field.
func (c *Coder) raw(name string, bits int, v uint32) uint32 {
	if c.err != nil {
		return 0
	}
	c.last = c.pos
	switch {
	case c.mode == encoding && v>>bits != 0:
		c.Fail(name, fmt.Errorf("%d does not fit in %s", v, bitCount(bits)))
	case c.mode == encoding:
		c.write(bits, v)
		return v
	case bits > c.end-c.pos:
		c.Fail(name, c.truncated(bits))
	default:
		return c.read(bits)
	}
	return 0
}

func (c *Coder) truncated(bits int) error {
	return fmt.Errorf("%w: it needs %s, with %d left", codec.ErrTruncated, bitCount(bits), c.end-c.pos)
}

func (c *Coder) record(name string, bits int, value *big.Int) {
	c.fields = append(c.fields, codec.Field{Name: c.qualify(name), Offset: c.last, Bits: bits, Value: value})
}

// Mean gives the meaning of the field that was coded last.
func (c *Coder) Mean(words string) {
	if c.explain && c.err == nil {
		c.fields[len(c.fields)-1].Meaning = words
	}
}

func (c *Coder) qualify(name string) string {
	if c.subject == "" {
		return name
	}
	return c.subject + " " + name
}

func bit(set bool) uint32 {
	if set {
		return 1
	}
	return 0
}

func bitCount(n int) string {
	if n == 1 {
		return "1 bit"
	}
	return strconv.Itoa(n) + " bits"
}
