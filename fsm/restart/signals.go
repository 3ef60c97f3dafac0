// Package restart is the procedures of the global call reference, which return
// timeslots to idle at both ends of a link whatever state either end has for them.
// Each direction has a table, as two restarts may cross. Clauses are those of
// Q.931, which ISO/IEC 11572 follows here.
//
// It imports fsm, the tables of its neighbours and codec/pss1, and knows no
// actor, socket or clock.
package restart

import (
	"time"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/timeslot"
)

// The messages. Input and Message translate them from and to the wire.
var (
	restart    = fsm.PDU("RESTART")
	restartAck = fsm.PDU("RESTART ACKNOWLEDGE")
	status     = fsm.PDU("STATUS")
	faulty     = fsm.PDU("faulty message") // or one that does not belong on the global call reference
)

// What the operator asks, and is told.
var (
	Request = fsm.Primitive("restart request")
	Confirm = fsm.Primitive("restart confirm") // with a Failure, or without
)

// What the trunk is asked, and answers.
var (
	Withdraw = fsm.Primitive("withdraw timeslots") // clear their calls, and admit no new ones
	Cleared  = fsm.Primitive("calls cleared")
	Restore  = fsm.Primitive("restore timeslots")
)

// The timers. Q.931 gives T316 two minutes, and no call could be made during that time.
var (
	T316 = fsm.Timer("T316", 5*time.Second)
	T317 = fsm.Timer("T317", 2*time.Second)
)

// Scope is what a restart applies to.
type Scope struct {
	Class pss1.RestartClass
	Slots pss1.Timeslots
}

// ScopeOf returns the scope of the timeslots or, with none, of the whole interface.
func ScopeOf(slots pss1.Timeslots) Scope {
	if slots == 0 {
		return Scope{pss1.RestartAllInterfaces, timeslot.Bearers}
	}
	return Scope{pss1.RestartChannels, slots}
}

// Whole reports whether the scope is the interface, connections without a timeslot included.
func (s Scope) Whole() bool { return s.Class != pss1.RestartChannels }

func (s Scope) String() string {
	if s.Whole() {
		return "the interface"
	}
	return "timeslot " + s.Slots.String()
}

// Data is what the signals carry.
type Data struct {
	Scope
	LinkUp  bool    // Request
	Failure Failure // Confirm

	ref   pss1.CallRef // as this end sends it
	cause pss1.Cause
	state pss1.CallState
}

// Failure is why a restart failed.
type Failure string

func (f Failure) Error() string { return string(f) }

// The failures.
const (
	ErrLinkDown   Failure = "the link is not in service"
	ErrUnderWay   Failure = "another restart is under way"
	ErrUnanswered Failure = "the peer does not acknowledge RESTART"
	ErrStuck      Failure = "the calls at this end did not clear"
)
