package models

import (
	"fmt"
	"strconv"
	"strings"
)

// Timeslot is one of the 64 kbit/s channels 1 to 31 of an E.1. Slot 0 carries the framing, so the zero value means "none".
type Timeslot uint8

// The timeslots with a fixed meaning.
const (
	FirstTimeslot      Timeslot = 1
	SignallingTimeslot Timeslot = 16
	LastTimeslot       Timeslot = 31
)

// Valid reports whether t is between 1 and 31.
func (t Timeslot) Valid() bool { return t >= FirstTimeslot && t <= LastTimeslot }

// IsBearer reports whether t can carry a call.
func (t Timeslot) IsBearer() bool { return t.Valid() && t != SignallingTimeslot }

func (t Timeslot) String() string { return strconv.Itoa(int(t)) }

// PISN is the number of a SwMI in PSS1 messages: decimal digits that the operators agree on.
type PISN string

const maxPISNDigits = 20

// ParsePISN checks that s is 1 to 20 decimal digits.
func ParsePISN(s string) (PISN, error) {
	digits := strings.TrimSpace(s)
	if digits == "" || len(digits) > maxPISNDigits || strings.Trim(digits, "0123456789") != "" {
		return "", fmt.Errorf("bad PISN number %q: write 1 to %d decimal digits", s, maxPISNDigits)
	}
	return PISN(digits), nil
}

// MustParsePISN is ParsePISN for constants: it panics on an error.
func MustParsePISN(s string) PISN { return must(ParsePISN(s)) }

func (p PISN) String() string { return string(p) }

// MarshalText writes the digits.
func (p PISN) MarshalText() ([]byte, error) { return []byte(p), nil }

// UnmarshalText reads the digits.
func (p *PISN) UnmarshalText(text []byte) error { return unmarshal(p, text, ParsePISN) }
