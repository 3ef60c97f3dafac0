package models

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// The largest parts of an identity (EN 300 392-3-13 table 6.31).
const (
	MaxMCC = 1<<10 - 1
	MaxMNC = 1<<mncBits - 1
	MaxSSI = 1<<24 - 1

	mncBits = 14
)

// MNI is the mobile network identity of a SwMI: a country code of 10 bits above a network code of 14. It is written "MCC-MNC".
type MNI uint32

// NewMNI joins a country code and a network code.
func NewMNI(mcc, mnc int) (MNI, error) {
	if mcc < 0 || mcc > MaxMCC {
		return 0, fmt.Errorf("MCC %d is outside 0 to %d", mcc, MaxMCC)
	}
	if mnc < 0 || mnc > MaxMNC {
		return 0, fmt.Errorf("MNC %d is outside 0 to %d", mnc, MaxMNC)
	}
	return MNI(mcc<<mncBits | mnc), nil
}

// ParseMNI reads "MCC-MNC".
func ParseMNI(s string) (MNI, error) {
	parts, err := splitIdentity(s, mccPart, mncPart)
	if err != nil {
		return 0, fmt.Errorf("bad MNI %q: %w; write MCC-MNC, such as 240-1", s, err)
	}
	return NewMNI(parts[0], parts[1])
}

// MustParseMNI is ParseMNI for constants: it panics on an error.
func MustParseMNI(s string) MNI { return must(ParseMNI(s)) }

// MCC returns the mobile country code.
func (m MNI) MCC() int { return int(m >> mncBits) }

// MNC returns the mobile network code.
func (m MNI) MNC() int { return int(m & MaxMNC) }

func (m MNI) String() string { return strconv.Itoa(m.MCC()) + "-" + strconv.Itoa(m.MNC()) }

// MarshalText writes "MCC-MNC".
func (m MNI) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads "MCC-MNC".
func (m *MNI) UnmarshalText(text []byte) error { return unmarshal(m, text, ParseMNI) }

// SSI is a short subscriber identity of 24 bits, unique within one SwMI.
type SSI uint32

// ParseSSI reads a decimal number.
func ParseSSI(s string) (SSI, error) {
	n, err := ssiPart.parse(s)
	return SSI(n), err
}

// MustParseSSI is ParseSSI for constants: it panics on an error.
func MustParseSSI(s string) SSI { return must(ParseSSI(s)) }

func (s SSI) String() string { return strconv.FormatUint(uint64(s), 10) }

// MarshalText writes a decimal number.
func (s SSI) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a decimal number.
func (s *SSI) UnmarshalText(text []byte) error { return unmarshal(s, text, ParseSSI) }

// ITSI identifies a subscriber across networks. It is written "MCC-MNC-SSI".
type ITSI struct {
	MNI MNI
	SSI SSI
}

// ParseITSI reads "MCC-MNC-SSI".
func ParseITSI(s string) (ITSI, error) { return parseTSI("subscriber", s) }

// MustParseITSI is ParseITSI for constants: it panics on an error.
func MustParseITSI(s string) ITSI { return must(ParseITSI(s)) }

// Compare orders subscribers by network, then by SSI.
func (i ITSI) Compare(other ITSI) int {
	return cmp.Or(cmp.Compare(i.MNI, other.MNI), cmp.Compare(i.SSI, other.SSI))
}

func (i ITSI) String() string { return i.MNI.String() + "-" + i.SSI.String() }

// MarshalText writes "MCC-MNC-SSI".
func (i ITSI) MarshalText() ([]byte, error) { return []byte(i.String()), nil }

// UnmarshalText reads "MCC-MNC-SSI".
func (i *ITSI) UnmarshalText(text []byte) error { return unmarshal(i, text, ParseITSI) }

// GTSI identifies a group across networks; its MNI is the group's home SwMI. It is written "MCC-MNC-SSI".
type GTSI struct {
	MNI MNI
	SSI SSI
}

// ParseGTSI reads "MCC-MNC-SSI".
func ParseGTSI(s string) (GTSI, error) {
	id, err := parseTSI("group", s)
	return GTSI(id), err
}

// MustParseGTSI is ParseGTSI for constants: it panics on an error.
func MustParseGTSI(s string) GTSI { return must(ParseGTSI(s)) }

// Compare orders groups by network, then by SSI.
func (g GTSI) Compare(other GTSI) int { return ITSI(g).Compare(ITSI(other)) }

func (g GTSI) String() string { return ITSI(g).String() }

// MarshalText writes "MCC-MNC-SSI".
func (g GTSI) MarshalText() ([]byte, error) { return []byte(g.String()), nil }

// UnmarshalText reads "MCC-MNC-SSI".
func (g *GTSI) UnmarshalText(text []byte) error { return unmarshal(g, text, ParseGTSI) }

func parseTSI(what, s string) (ITSI, error) {
	parts, err := splitIdentity(s, mccPart, mncPart, ssiPart)
	if err != nil {
		return ITSI{}, fmt.Errorf("bad %s identity %q: %w; write MCC-MNC-SSI, such as 240-1-9000", what, s, err)
	}
	mni, err := NewMNI(parts[0], parts[1])
	return ITSI{MNI: mni, SSI: SSI(parts[2])}, err
}

// part is one of the numbers in a written identity.
type part struct {
	name string
	max  uint64
}

var mccPart, mncPart, ssiPart = part{"MCC", MaxMCC}, part{"MNC", MaxMNC}, part{"SSI", MaxSSI}

func (p part) parse(s string) (int, error) {
	s = strings.TrimSpace(s)
	n, err := strconv.ParseUint(s, 10, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, fmt.Errorf("%s %q is not a decimal number", p.name, s)
	case err != nil || n > p.max:
		return 0, fmt.Errorf("%s %s is outside 0 to %d", p.name, s, p.max)
	}
	return int(n), nil
}

func splitIdentity(s string, parts ...part) ([]int, error) {
	texts := strings.Split(s, "-")
	if len(texts) != len(parts) {
		return nil, fmt.Errorf("it needs %d numbers joined by hyphens", len(parts))
	}
	numbers := make([]int, len(parts))
	for i, p := range parts {
		var err error
		numbers[i], err = p.parse(texts[i])
		if err != nil {
			return nil, err
		}
	}
	return numbers, nil
}

func unmarshal[T any](v *T, text []byte, parse func(string) (T, error)) error {
	parsed, err := parse(string(text))
	if err == nil {
		*v = parsed
	}
	return err
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
