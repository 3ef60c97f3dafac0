// Package ber reads and writes the tag-length-value elements of X.690. It writes the shortest forms and reads them all: peers use
// long and indefinite lengths, which a DER library refuses.
//
// It imports only codec.
package ber

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/openisi/isi/codec"
)

// The universal tags in use, and the bit that marks a constructed element.
const (
	Integer     = 0x02
	OctetString = 0x04
	Null        = 0x05
	OID         = 0x06
	Sequence    = 0x30
	Constructed = 0x20
)

// maxDepth bounds the nesting of indefinite lengths and of string segments.
const maxDepth = 16

var errTooDeep = errors.New("nested too deeply")

// Element is one tag, length and value.
type Element struct {
	Tag        byte // the first identifier octet
	Contents   string
	Raw        string // the whole element
	contentsAt int
}

// Reader reads a run of elements, and knows their offsets for its errors.
// It keeps the first error and has no more elements after it, so its callers check only at the end.
type Reader struct {
	rest     string
	last, at int // where the latest element starts, and the next
	err      error
}

// NewReader reads from octets.
func NewReader(octets string) Reader { return Reader{rest: octets} }

// Open returns a reader of the elements inside e. Pass it to [Reader.Close] of the reader that e came from.
func (e Element) Open() Reader { return Reader{rest: e.Contents, at: e.contentsAt} }

// Close takes over the error of a reader from Open. Anything that is left in the field is an error too.
func (r *Reader) Close(field string, inner *Reader) {
	if inner.rest != "" {
		inner.FailNext(field, fmt.Errorf("a surplus element with tag %#02x", inner.rest[0]))
	}
	r.keep(inner.err)
}

// Err returns the first error, which is a *codec.FieldError.
func (r *Reader) Err() error { return r.err }

// Fail reports a fault in the element that was read last.
func (r *Reader) Fail(field string, err error) {
	r.keep(&codec.FieldError{Field: field, Bit: 8 * r.last, Err: err})
}

// FailNext reports a fault in the element that comes next.
func (r *Reader) FailNext(field string, err error) {
	r.last = r.at
	r.Fail(field, err)
}

func (r *Reader) keep(err error) {
	if err != nil && r.err == nil {
		r.rest, r.err = "", err
	}
}

// Rest returns the octets not yet read.
func (r *Reader) Rest() string { return r.rest }

// Skip passes over octets that are not an element.
func (r *Reader) Skip(octets int) { r.rest, r.at = r.rest[octets:], r.at+octets }

// Has reports whether the next element has the tag.
func (r *Reader) Has(tag byte) bool { return r.rest != "" && r.rest[0] == tag }

// Next reads the next element, whatever its tag.
func (r *Reader) Next(field string) Element {
	header, length, total, err := measure(r.rest, 0)
	if err != nil {
		r.FailNext(field, err)
		return Element{}
	}
	e := Element{Tag: r.rest[0], Contents: r.rest[header : header+length], Raw: r.rest[:total], contentsAt: r.at + header}
	r.last = r.at
	r.Skip(total)
	return e
}

// Optional returns the whole of the next element, or nothing if none is left.
func (r *Reader) Optional(field string) string {
	if r.rest == "" {
		return ""
	}
	return r.Next(field).Raw
}

// Expect reads the next element, which must have the tag.
func (r *Reader) Expect(field string, tag byte) Element {
	if r.rest != "" && r.rest[0] != tag {
		r.FailNext(field, fmt.Errorf("tag %#02x where %#02x belongs", r.rest[0], tag))
	}
	return r.Next(field)
}

// Int reads an integer of up to 32 bits, which must have the tag.
func (r *Reader) Int(field string, tag byte) int32 {
	contents := r.Expect(field, tag).Contents
	if len(contents) == 0 || len(contents) > 4 {
		r.Fail(field, fmt.Errorf("an integer of %d octets, not 1 to 4", len(contents)))
		return 0
	}
	n := int32(int8(contents[0]))
	for i := 1; i < len(contents); i++ {
		n = n<<8 | int32(contents[i])
	}
	return n
}

// Octets reads an octet string with the tag, whole or in segments.
func (r *Reader) Octets(field string, tag byte) string { return r.octets(field, tag, 0) }

func (r *Reader) octets(field string, tag byte, depth int) string {
	if !r.Has(tag | Constructed) {
		return r.Expect(field, tag).Contents
	}
	if depth == maxDepth {
		r.FailNext(field, errTooDeep)
	}
	var joined []byte
	segments := r.Next(field).Open()
	for segments.rest != "" {
		joined = append(joined, segments.octets(field, OctetString, depth+1)...)
	}
	r.Close(field, &segments)
	return string(joined)
}

// measure returns the octets of the header, the contents and the whole of the element that starts s.
func measure(s string, depth int) (header, length, total int, err error) {
	header = 1
	if s != "" && s[0]&0x1f == 0x1f { // the tag number follows, in base 128
		for header < len(s) && s[header]&0x80 != 0 {
			header++
		}
		header++
	}
	if header >= len(s) {
		return 0, 0, 0, codec.ErrTruncated
	}
	first := int(s[header])
	header++
	switch {
	case first < 0x80:
		length = first
	case first == 0x80:
		length, err = measureIndefinite(s[0], s[header:], depth)
		return header, length, header + length + 2, err
	default:
		for range first & 0x7f {
			if header == len(s) || length > len(s) {
				return 0, 0, 0, codec.ErrTruncated
			}
			length = length<<8 | int(s[header])
			header++
		}
	}
	if left := len(s) - header; length < 0 || length > left {
		return 0, 0, 0, fmt.Errorf("%w: its length is %d octets, but %d follow", codec.ErrTruncated, length, left)
	}
	return header, length, header + length, nil
}

func measureIndefinite(tag byte, s string, depth int) (int, error) {
	if tag&Constructed == 0 {
		return 0, errors.New("a primitive element has an indefinite length")
	}
	if depth == maxDepth {
		return 0, errTooDeep
	}
	for length := 0; ; {
		if rest := s[length:]; len(rest) >= 2 && rest[:2] == "\x00\x00" {
			return length, nil
		}
		_, _, total, err := measure(s[length:], depth+1)
		if err != nil {
			return 0, err
		}
		length += total
	}
}

// Begin opens an element. Pass the mark to End after appending the contents.
func Begin(dst []byte, tag byte) (out []byte, mark int) {
	return append(dst, tag, 0), len(dst) + 2
}

// End closes the element that Begin opened, filling in its length.
func End(dst []byte, mark int) []byte {
	length := len(dst) - mark
	if length < 0x80 {
		dst[mark-1] = byte(length)
		return dst
	}
	octets := (bits.Len(uint(length)) + 7) / 8
	dst[mark-1] = 0x80 | byte(octets)
	for ; length > 0; length >>= 8 {
		dst = slices.Insert(dst, mark, byte(length))
	}
	return dst
}

// Append adds an element with the given contents.
func Append(dst []byte, tag byte, contents string) []byte {
	dst, mark := Begin(dst, tag)
	return End(append(dst, contents...), mark)
}

// AppendInt adds an integer in the fewest octets.
func AppendInt(dst []byte, tag byte, n int32) []byte {
	octets := bits.Len32(uint32(n^n>>31))/8 + 1
	dst = append(dst, tag, byte(octets))
	for i := octets - 1; i >= 0; i-- {
		dst = append(dst, byte(n>>(8*i)))
	}
	return dst
}
