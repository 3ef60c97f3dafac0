package rose

import (
	"encoding/asn1"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/openisi/isi/codec/internal/ber"
)

// Code names an operation or an error. It holds the shortest BER form of an
// object identifier or of a local number, so equal codes compare equal.
type Code string

// LocalCode returns the code for a local number.
func LocalCode(n int32) Code { return Code(ber.AppendInt(nil, ber.Integer, n)) }

// ParseOID returns the code for an object identifier such as "0.4.0.392.0".
func ParseOID(dotted string) (Code, error) {
	var oid asn1.ObjectIdentifier
	for arc := range strings.SplitSeq(dotted, ".") {
		n, err := strconv.ParseUint(arc, 10, 31)
		if err != nil {
			return "", fmt.Errorf("bad object identifier %q: %q is not a number of up to 31 bits", dotted, arc)
		}
		oid = append(oid, int(n))
	}
	octets, err := asn1.Marshal(oid)
	if err != nil {
		return "", fmt.Errorf("bad object identifier %q: its first two numbers are missing or too large", dotted)
	}
	return Code(octets), nil
}

// String returns the code's name if it has one here, or else its numbers.
func (c Code) String() string {
	if name, ok := codeNames[c]; ok {
		return name
	}
	var oid asn1.ObjectIdentifier
	if _, err := asn1.Unmarshal([]byte(c), &oid); err == nil {
		return oid.String()
	}
	r := ber.NewReader(string(c))
	n := r.Int("code", ber.Integer)
	if r.Err() == nil {
		return "local " + strconv.Itoa(int(n))
	}
	return fmt.Sprintf("code %x", string(c))
}

func readCode(r *ber.Reader, field string) Code {
	if r.Has(ber.Integer) {
		return LocalCode(r.Int(field, ber.Integer))
	}
	e := r.Expect(field, ber.OID)
	if e.Contents == "" || e.Contents[len(e.Contents)-1]&0x80 != 0 {
		r.Fail(field, errors.New("the object identifier is incomplete"))
	}
	if len(e.Raw) == len(e.Contents)+2 {
		return Code(e.Raw)
	}
	return Code(ber.Append(nil, ber.OID, e.Contents))
}
