package models

import (
	"fmt"
	"strconv"
	"strings"
)

// CallPriority ranks calls that compete for resources, from 1 up to 15.
type CallPriority uint8

// The call priorities with a name. PreEmptive is the lowest of the four that may take resources from other calls.
const (
	PriorityUndefined CallPriority = 0
	PreEmptive        CallPriority = 12
	Emergency         CallPriority = 15
)

var callPriorityWords = Words[CallPriority]{PriorityUndefined: "undefined", PreEmptive: "pre-emptive", Emergency: "emergency"}

// IsPreEmptive reports whether the call may take resources from others.
func (p CallPriority) IsPreEmptive() bool { return p >= PreEmptive }

func (p CallPriority) String() string {
	switch {
	case p == PriorityUndefined || p >= Emergency:
		return callPriorityWords.Name(p)
	case p.IsPreEmptive():
		return "pre-emptive " + strconv.Itoa(int(p-PreEmptive)+1)
	}
	return "priority " + strconv.Itoa(int(p))
}

// UnmarshalText reads a number from 0 to 15, the words of String, or a TETRAPOL
// level with its user priority unless that is 0, as in "flash" and "crisis 2".
func (p *CallPriority) UnmarshalText(text []byte) error {
	for v := range Emergency + 1 {
		if strings.TrimSpace(string(text)) == strconv.Itoa(int(v)) || fold(string(text)) == fold(v.String()) {
			*p = v
			return nil
		}
	}
	for v := CallPriority(1); v <= Emergency; v++ {
		level, user := v.External()
		if word := fold(string(text)); word == fold(level.String()+" "+user.String()) || user == 0 && word == fold(level.String()) {
			*p = v
			return nil
		}
	}
	if err := callPriorityWords.Unmarshal("call priority", text, p); err != nil {
		return fmt.Errorf("%w, a number from 0 to 15, or a TETRAPOL level such as flash", err)
	}
	return nil
}

// DemandPriority ranks requests to talk within one call.
type DemandPriority uint8

// The TX demand priorities.
const (
	DemandLow DemandPriority = iota
	DemandHigh
	DemandPreEmptive
	DemandEmergency
)

var demandWords = Words[DemandPriority]{"low", "high", "pre-emptive", "emergency"}

// IsPreEmptive reports whether the request may interrupt the talker.
func (p DemandPriority) IsPreEmptive() bool { return p >= DemandPreEmptive }

func (p DemandPriority) String() string { return demandWords.Name(p) }

// UnmarshalText reads the words of String.
func (p *DemandPriority) UnmarshalText(text []byte) error {
	return demandWords.Unmarshal("TX demand priority", text, p)
}
