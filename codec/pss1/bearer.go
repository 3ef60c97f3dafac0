package pss1

import (
	"fmt"
	"strings"

	"github.com/openisi/isi/codec"
)

// Bearer is the contents of a bearer capability element.
type Bearer string

// The bearers of the ISI: a call with a timeslot, and a signalling connection without one.
const (
	Unrestricted64k Bearer = "\x88\x90"
	CallIndependent Bearer = "\xa8\x80"
)

// The bearers of a telephone call, in G.711 A-law.
const (
	Speech Bearer = "\x80\x90\xa3"
	Audio  Bearer = "\x90\x90\xa3" // 3.1 kHz, as from an analogue line
)

// IsALaw reports whether b is a telephone call's. One that names no law counts, as an E.1 has A-law.
func (b Bearer) IsALaw() bool {
	return b.Is(Speech) || b.Is(Audio) || b == Speech[:2] || b == Audio[:2]
}

// Is reports whether b has the capability, mode and rate of other. Peers differ in whether they add the octets for the higher layers.
func (b Bearer) Is(other Bearer) bool { return strings.HasPrefix(string(b), string(other)) }

func (b Bearer) String() string {
	switch {
	case b.Is(Unrestricted64k):
		return "unrestricted digital, 64 kbit/s"
	case b.Is(CallIndependent):
		return "call independent signalling"
	case b.Is("\x80\x90"):
		return "speech, 64 kbit/s"
	case b.Is("\x90\x90"):
		return "3.1 kHz audio, 64 kbit/s"
	}
	return fmt.Sprintf("%x", string(b))
}

func parseBearer(s string) (Bearer, error) {
	if len(s) < 2 {
		return "", codec.ErrTruncated
	}
	return Bearer(s), nil
}

func (b Bearer) appendTo(dst []byte) ([]byte, error) {
	_, err := parseBearer(string(b))
	return append(dst, b...), err
}
