package models

import (
	"fmt"
	"strconv"
	"strings"
)

// RFSI is the address of a terminal within a TETRAPOL system: nine digits for its base network, fleet, subfleet and itself (PAS
// 0001-1-3 clause 4.2.2). It is written with hyphens between them, which show the format.
type RFSI struct {
	Number uint32 // the nine digits
	Format RFSIFormat
}

// RFSIFormat says where the subfleet ends. The digits themselves do not.
type RFSIFormat uint8

// The formats of tables 1 and 2.
const (
	FormatA RFSIFormat = iota // RRR-F-SS-III
	FormatB                   // RRR-F-S-IIII
)

var formatWords = Words[RFSIFormat]{"A", "B"}

func (f RFSIFormat) String() string { return formatWords.Name(f) }

// UnmarshalText reads the words of String.
func (f *RFSIFormat) UnmarshalText(text []byte) error {
	return formatWords.Unmarshal("RFSI format", text, f)
}

const rfsiDigits = 9

// ParseRFSI reads "RRR-F-SS-III" or "RRR-F-S-IIII".
func ParseRFSI(s string) (RFSI, error) {
	s = strings.TrimSpace(s)
	n, err := strconv.ParseUint(strings.ReplaceAll(s, "-", ""), 10, 32)
	for _, format := range []RFSIFormat{FormatA, FormatB} {
		if r := (RFSI{uint32(n), format}); err == nil && n < 1e9 && r.String() == s {
			return r, nil
		}
	}
	return RFSI{}, fmt.Errorf("bad RFSI %.40q; write nine digits as RRR-F-SS-III or RRR-F-S-IIII, such as 750-2-10-123", s)
}

// Digits returns the nine digits.
func (r RFSI) Digits() string { return fmt.Sprintf("%0*d", rfsiDigits, r.Number) }

func (r RFSI) String() string {
	d := r.Digits()
	terminal := 6
	if r.Format == FormatB {
		terminal = 5
	}
	return d[:3] + "-" + d[3:4] + "-" + d[4:terminal] + "-" + d[terminal:]
}

// MarshalText writes the form of String.
func (r RFSI) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads the form of String.
func (r *RFSI) UnmarshalText(text []byte) error { return unmarshal(r, text, ParseRFSI) }
