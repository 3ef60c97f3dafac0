package models

import (
	"fmt"
	"slices"
	"strings"
)

// Alarms is a set of the defects of an E.1 (G.775). The zero value is a line without defects.
type Alarms uint8

// The alarms. The first three are found in what an end receives; RAI is the far end's report of any of them.
const (
	LOS Alarms = 1 << iota // loss of signal
	AIS                    // alarm indication signal: all ones, from equipment on the way
	LOF                    // loss of frame or multiframe alignment
	RAI                    // remote alarm indication
)

var alarmNames = []string{"LOS", "AIS", "LOF", "RAI"}

// With returns the set with some alarms raised or cleared.
func (a Alarms) With(alarms Alarms, raised bool) Alarms {
	if raised {
		return a | alarms
	}
	return a &^ alarms
}

// String returns the names, as in "LOS LOF", or "none".
func (a Alarms) String() string {
	var names []string
	for i, name := range alarmNames {
		if a&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, " ")
}

// MarshalText writes what String returns.
func (a Alarms) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads what String returns.
func (a *Alarms) UnmarshalText(text []byte) error {
	var all Alarms
	for name := range strings.FieldsSeq(string(text)) {
		if i := slices.Index(alarmNames, name); i >= 0 {
			all |= 1 << i
		} else if name != "none" {
			return fmt.Errorf("unknown alarm %q; use none, or some of %s", name, strings.Join(alarmNames, " "))
		}
	}
	*a = all
	return nil
}
