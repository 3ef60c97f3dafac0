package models

import (
	"strconv"
	"time"
)

// Cell is a radio cell, numbered by its SwMI.
type Cell uint16

func (c Cell) String() string { return strconv.Itoa(int(c)) }

// Presence is what a network knows of whether a registered terminal can be reached (PAS 0001-1-3 clause 6.3.3.1).
type Presence uint8

// The kinds of presence.
const (
	Present  Presence = iota
	Inactive          // it has been silent for too long
	Detached          // it has said that it is switched off, or in direct mode
)

var presenceWords = Words[Presence]{"present", "inactive", "detached"}

func (p Presence) String() string { return presenceWords.Name(p) }

// UnmarshalText reads the words of String.
func (p *Presence) UnmarshalText(text []byte) error {
	return presenceWords.Unmarshal("presence", text, p)
}

// Counters is the registration sequence of PAS 0001-1-3 clause 6.2.3.3. Each counts modulo 256.
// A terminal asks for a full registration with all three at zero.
type Counters struct {
	Full    uint8 // C_CR, which the network raises at each full registration
	Network uint8 // C_BN, which the terminal raises when it changes network
	Switch  uint8 // C_RSW, which the terminal raises when it changes switch
}

// Stamp is a moment on one SwMI's own clock, in milliseconds since 1970. Clocks differ, so only ages cross the ISI, never stamps.
type Stamp int64

// StampOf returns the stamp of a time.
func StampOf(t time.Time) Stamp { return Stamp(t.UnixMilli()) }

// Next returns the stamp of now, or the one after s if the clock has stood still or been set back.
func (s Stamp) Next(now time.Time) Stamp { return max(StampOf(now), s+1) }
