// Package tetrapol encodes, decodes and explains TETRAPOL's long addresses (PAS 0001-10-1 tables 2 to 12), alone and in the
// Proprietary element of any PDU (clauses 7.3 and 7.5).
//
// It imports models and codec, and does no I/O.
package tetrapol

import (
	"encoding/hex"
	"errors"
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// Encode returns an address as its table has it, padded with zeros. The tables have no room for the RFSI's format, nor for kinds
// that share a table. [Wrap] keeps both.
func Encode(a models.LongAddress) ([]byte, error) { return encode(a, address) }

// Decode reads what Encode writes. An error wraps a *codec.FieldError.
func Decode(octets []byte) (models.LongAddress, error) {
	a, _, err := Explain(octets)
	return a, err
}

// Explain is Decode that also lists the fields, or those before the fault.
func Explain(octets []byte) (models.LongAddress, []codec.Field, error) {
	return explain(octets, address)
}

// Owner is the Proprietary element's owner. No number is assigned to TETRAPOL,
// so a tag follows. It keeps a manufacturer's element from being read as an address.
const (
	Owner models.ProprietaryOwner = 254
	tag   uint16                  = 'T'<<8 | 'P'
)

// Wrap returns the Proprietary element that carries an address.
func Wrap(a models.LongAddress) (models.Proprietary, error) {
	octets, err := encode(a, element)
	return models.Proprietary{Owner: Owner, Data: models.BitsOf(octets, 8*len(octets))}, err
}

// ErrForeign says that a Proprietary element is not one of [Wrap]'s.
var ErrForeign = errors.New("the element holds no TETRAPOL address")

// Unwrap returns the address in a Proprietary element, and its fields.
func Unwrap(p models.Proprietary) (models.LongAddress, []codec.Field, error) {
	octets := p.Data.Bytes()
	if p.Owner != Owner || len(octets) < 2 || uint16(octets[0])<<8|uint16(octets[1]) != tag {
		return models.LongAddress{}, nil, ErrForeign
	}
	return explain(octets, element)
}

type layout func(*coder.Coder, *models.LongAddress)

func encode(a models.LongAddress, run layout) ([]byte, error) {
	if err := a.Validate(); err != nil {
		return nil, fmt.Errorf("TETRAPOL address: %w", err)
	}
	c := coder.NewEncoder(nil)
	run(c, &a)
	return c.Bytes(), c.Finish()
}

func explain(octets []byte, run layout) (a models.LongAddress, fields []codec.Field, err error) {
	c := coder.NewExplainer(octets)
	run(c, &a)
	if err := a.Validate(); err != nil {
		c.Fail("address", err)
	}
	if err := c.Finish(); err != nil {
		return models.LongAddress{}, c.Fields(), fmt.Errorf("TETRAPOL address: %w", err)
	}
	return a, c.Fields(), nil
}

// element is this project's own: the tag, what the tables cannot tell, and the address.
func element(c *coder.Coder, a *models.LongAddress) {
	coder.Uint(c, "tag", 16, new(tag))
	kind := a.Kind
	coder.Uint(c, "kind", 4, &kind)
	coder.Uint(c, "RFSI format", 1, &a.Format)
	address(c, a)
	if tableOf(a.Kind) != tableOf(kind) {
		c.Fail("kind", fmt.Errorf("%v does not fit the address that follows", kind))
	}
	a.Kind = kind
}

func tableOf(kind models.AddressKind) models.AddressKind {
	switch {
	case kind.IsIndividual():
		return models.IndividualAddress
	case kind.IsOperationalGroup():
		return models.OperationalGroup
	}
	return kind
}

// nature is the coded nature of address (table 1).
type nature uint8

const (
	functional nature = 4
	explicit   nature = 5
	universal  nature = 7
)

func (n nature) String() string {
	return models.Words[nature]{functional: "long functional", explicit: "long individual or group", universal: "universal"}.Name(n)
}

// numberType is the first quartet of a short number (tables 5, 6, 7 and 9).
type numberType uint8

const lastIndividual numberType = 9

var (
	groupTypes = map[models.AddressKind]numberType{models.NetworkGroup: 0b1010, models.OperationalGroup: 0b1100, models.FederalGroup: 0b1110}
	groupKinds = map[numberType]models.AddressKind{0b1010: models.NetworkGroup, 0b1100: models.OperationalGroup, 0b1110: models.FederalGroup}
)

func (t numberType) String() string {
	if kind, known := groupKinds[t]; known || t <= lastIndividual {
		return kind.String()
	}
	return "reserved"
}

var errReserved = errors.New("the value is reserved")

func address(c *coder.Coder, a *models.LongAddress) {
	n := explicit
	switch a.Kind {
	case models.FunctionalAddress:
		n = functional
	case models.UniversalAddress:
		n = universal
	}
	coder.Uint(c, "CNA", 3, &n)
	switch n {
	case functional:
		functionalAddress(c, a)
	case explicit:
		explicitAddress(c, a)
	case universal: // table 11
		a.Kind = models.UniversalAddress
		octets := c.Count("length", 4, len(a.Digits)/2)
		coder.Uint(c, "NPI", 4, &a.Plan)
		quartets(c, "USI", 2*octets, &a.Digits)
	default:
		c.Fail("CNA", errReserved)
	}
}

// functionalAddress is table 2. Its length counts the prefix and the system too.
func functionalAddress(c *coder.Coder, a *models.LongAddress) {
	const head = 4
	a.Kind = models.FunctionalAddress
	length := c.Count("length", 4, head+len(a.Digits))
	if c.Count("prefix", 4, 0) != 0 {
		c.Fail("prefix", errors.New("it is not that of an inter-system address"))
	}
	system(c, &a.System)
	quartets(c, "SF", max(0, length-head), &a.Digits)
}

// explicitAddress is tables 3 to 10. An individual's type of number is the first digit of its RFSI.
func explicitAddress(c *coder.Coder, a *models.LongAddress) {
	system(c, &a.System)
	t, rest := groupTypes[tableOf(a.Kind)], a.Digits
	if a.Kind.IsIndividual() && rest != "" {
		t, rest = numberType(rest[0]-'0'), rest[1:]
	}
	coder.Uint(c, "TON", 4, &t)
	kind, isGroup := groupKinds[t]
	a.Kind = kind
	switch {
	case isGroup:
		quartets(c, "GSSI", 8, &a.Digits)
	case t <= lastIndividual:
		quartets(c, "ISSI", 8, &rest)
		a.Digits = string('0'+rune(t)) + rest
	default:
		c.Fail("TON", errReserved)
	}
	if kind == models.FederalGroup {
		a.System = models.System{} // it is not significant
	}
}

func system(c *coder.Coder, s *models.System) {
	coder.Uint(c, "MCC", 8, &s.Country)
	coder.Uint(c, "NC", 4, &s.Network)
}

// quartets codes n hex digits as one field.
func quartets(c *coder.Coder, name string, n int, digits *string) {
	octets, _ := hex.DecodeString(*digits + "0"[:len(*digits)%2]) // Validate has checked them
	bits := models.BitsOf(octets, 4*len(*digits))
	c.Fixed(name, 4*n, &bits)
	if !c.Failed() {
		*digits = hex.EncodeToString(bits.Bytes())[:n]
	}
}
