package models

import (
	"strconv"
	"time"
)

// scale lists the seconds that each code of a time-out stands for. Code 0 is never a time.
type scale []uint16

var (
	callScale     = scale{0, 30, 45, 60, 120, 180, 240, 300, 360, 480, 600, 720, 900, 1200, 1800}
	setupScale    = scale{0, 1, 2, 5, 10, 20, 30, 60}
	resourceScale = scale{0, 5, 10, 15, 20, 25, 30}
	responseScale = scale{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
)

func (s scale) duration(code uint8) time.Duration {
	if int(code) >= len(s) {
		return 0
	}
	return time.Duration(s[code]) * time.Second
}

// code returns the first code of at least d, or else the last.
func (s scale) code(d time.Duration) uint8 {
	code := uint8(1)
	for int(code) < len(s)-1 && s.duration(code) < d {
		code++
	}
	return code
}

func (s scale) name(code uint8) string {
	switch d := s.duration(code); {
	case d == 0:
		return "reserved " + strconv.Itoa(int(code))
	case d > time.Minute:
		return strconv.Itoa(int(d/time.Minute)) + " min"
	default:
		return strconv.Itoa(int(d/time.Second)) + " s"
	}
}

// CallTimeout is the code for the longest time that a call may last, from 30 s to 30 min.
type CallTimeout uint8

// NoCallTimeout lets a call last for ever.
const NoCallTimeout CallTimeout = 0

// CallTimeoutOf rounds d up to a code. A time that is not positive, or longer
// than any code, gives NoCallTimeout, so that no peer ends the call early.
func CallTimeoutOf(d time.Duration) CallTimeout {
	if t := CallTimeout(callScale.code(d)); d > 0 && t.Duration() >= d {
		return t
	}
	return NoCallTimeout
}

// Duration returns the time, or 0 for no limit or a reserved code.
func (t CallTimeout) Duration() time.Duration { return callScale.duration(uint8(t)) }

func (t CallTimeout) String() string {
	if t == NoCallTimeout {
		return "infinite"
	}
	return callScale.name(uint8(t))
}

// SetupTimeout is the code for the time that the controlling SwMI allows for
// the set-up phase (EN 300 392-3-13 table 6.22). Code 0 is reserved.
type SetupTimeout uint8

// SetupTimeoutOf rounds d up to a code, but to no more than 60 s.
func SetupTimeoutOf(d time.Duration) SetupTimeout { return SetupTimeout(setupScale.code(d)) }

// Duration returns the time, or 0 for a reserved code.
func (t SetupTimeout) Duration() time.Duration { return setupScale.duration(uint8(t)) }

func (t SetupTimeout) String() string { return setupScale.name(uint8(t)) }

// ResourceTimeout is the code for the time that a SwMI holds its resources
// while it waits for the connection (table 6.28). Code 0 is reserved.
type ResourceTimeout uint8

// ResourceTimeoutOf rounds d up to a code, but to no more than 30 s.
func ResourceTimeoutOf(d time.Duration) ResourceTimeout {
	return ResourceTimeout(resourceScale.code(d))
}

// Duration returns the time, or 0 for a reserved code.
func (t ResourceTimeout) Duration() time.Duration { return resourceScale.duration(uint8(t)) }

func (t ResourceTimeout) String() string { return resourceScale.name(uint8(t)) }

// ResponseTimeout is the code for the time in which a SwMI must answer an invitation (table 6.52). Code 0 is reserved.
type ResponseTimeout uint8

// ResponseTimeoutOf rounds d up to a code, but to no more than 15 s.
func ResponseTimeoutOf(d time.Duration) ResponseTimeout {
	return ResponseTimeout(responseScale.code(d))
}

// Duration returns the time, or 0 for a reserved code.
func (t ResponseTimeout) Duration() time.Duration { return responseScale.duration(uint8(t)) }

func (t ResponseTimeout) String() string { return responseScale.name(uint8(t)) }
