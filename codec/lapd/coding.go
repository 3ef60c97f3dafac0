package lapd

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec"
)

// ErrInvalid marks a frame that the receiver discards in silence (Q.921 clauses 2.9 and 5.8.4).
var ErrInvalid = errors.New("invalid frame")

// The frame rejection conditions, on which the receiver re-establishes the link (Q.921 clause 5.8.5).
var (
	ErrUndefinedControl = errors.New("undefined control field")
	ErrInfoNotPermitted = errors.New("this kind of frame has no information field")
	ErrTooLong          = errors.New("longer than the 260 octets of N201")
)

const (
	addressOctets = 2
	unnumberedPF  = 0x10
)

// Decode reads a frame. An error is a *codec.FieldError that wraps one of this
// package's errors; unless that is ErrInvalid, the frame's address is set.
func Decode[O codec.Octets](octets O) (Frame, error) {
	switch {
	case len(octets) < addressOctets:
		return Frame{}, truncated("address", len(octets))
	case octets[0]&1 != 0:
		return Frame{}, fault("address extension", 7, fmt.Errorf("%w: the address has one octet, not two", ErrInvalid))
	case octets[1]&1 == 0:
		return Frame{}, fault("address extension", 15, fmt.Errorf("%w: the address has more than two octets", ErrInvalid))
	case len(octets) == addressOctets:
		return Frame{}, truncated("control field", addressOctets)
	}
	f := Frame{SAPI: SAPI(octets[0] >> 2), CR: octets[0]&2 != 0, TEI: TEI(octets[1] >> 1)}
	control := octets[2]
	header := addressOctets + 1
	switch {
	case !Kind(control).IsNumbered():
		f.Kind, f.PF = Kind(control&^unnumberedPF), control&unnumberedPF != 0
	case len(octets) == header:
		return Frame{}, truncated("N(R)", header)
	default:
		if control&1 == 0 {
			f.NS = Seq(control >> 1)
		} else {
			f.Kind = Kind(control)
		}
		f.NR, f.PF = Seq(octets[3]>>1), octets[3]&1 != 0
		header++
	}
	if err := f.Kind.check(header, len(octets)-header); err != nil {
		return f, err
	}
	f.Info = string(octets[header:])
	return f, nil
}

// Encode returns the octets of the frame.
func Encode(f Frame) ([]byte, error) { return Append(make([]byte, 0, 4+len(f.Info)), f) }

// Append adds the octets of the frame to dst. On an error it returns dst as it was.
func Append(dst []byte, f Frame) ([]byte, error) {
	header := addressOctets + 1
	if f.Kind.IsNumbered() {
		header++
	}
	switch {
	case f.SAPI > 63:
		return dst, fault("SAPI", 0, fmt.Errorf("%d does not fit in 6 bits", f.SAPI))
	case f.TEI > 127:
		return dst, fault("TEI", 8, fmt.Errorf("%d does not fit in 7 bits", f.TEI))
	case f.NS >= modulus:
		return dst, fault("N(S)", 16, fmt.Errorf("%d does not fit in 7 bits", f.NS))
	case f.NR >= modulus:
		return dst, fault("N(R)", 24, fmt.Errorf("%d does not fit in 7 bits", f.NR))
	}
	if err := f.Kind.check(header, len(f.Info)); err != nil {
		return dst, err
	}
	dst = append(dst, byte(f.SAPI)<<2|bit(f.CR)<<1, byte(f.TEI)<<1|1)
	switch {
	case f.Kind == I:
		dst = append(dst, byte(f.NS)<<1, byte(f.NR)<<1|bit(f.PF))
	case f.Kind.IsNumbered():
		dst = append(dst, byte(f.Kind), byte(f.NR)<<1|bit(f.PF))
	default:
		dst = append(dst, byte(f.Kind)|bit(f.PF)*unnumberedPF)
	}
	return append(dst, f.Info...), nil
}

func (k Kind) check(header, info int) error {
	switch {
	case !k.defined():
		return fault("control field", 8*addressOctets, fmt.Errorf("%w %#02x", ErrUndefinedControl, uint8(k)))
	case info > 0 && !k.carriesInfo():
		return fault("information field", 8*header, ErrInfoNotPermitted)
	case info > MaxInfo:
		return fault("information field", 8*header, ErrTooLong)
	}
	return nil
}

func fault(field string, bit int, err error) error {
	return &codec.FieldError{Field: field, Bit: bit, Err: err}
}

func truncated(field string, octet int) error {
	return fault(field, 8*octet, fmt.Errorf("%w: %w", ErrInvalid, codec.ErrTruncated))
}

func bit(set bool) byte {
	if set {
		return 1
	}
	return 0
}
