package individual

import (
	"fmt"
	"iter"
	"math/bits"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Leg numbers the users whom the call master reaches over a session. An
// individual call has only leg 0, and so has every terminating end.
type Leg uint8

const (
	// Legs is the number of legs: one for each called party, and one more for an intruder.
	Legs = models.MaxCalled + 1
	// All stands for the whole call, in a [ClearReq].
	All Leg = Legs
	// caller stands for the calling user, on the floor.
	caller Leg = Legs + 1
)

// legSet has bit N for leg N.
type legSet uint16

func only(l Leg) legSet { return 1 << l }

func (s legSet) has(l Leg) bool { return s&only(l) != 0 }

func (s legSet) len() int { return bits.OnesCount16(uint16(s)) }

// vacant returns the first leg that is not in the set.
func (s legSet) vacant() Leg { return Leg(bits.TrailingZeros16(^uint16(s))) }

func (s legSet) all() iter.Seq[Leg] {
	return func(yield func(Leg) bool) {
		for l := range Leg(Legs) {
			if s.has(l) && !yield(l) {
				return
			}
		}
	}
}

// legTimer is a timer of the originating table, on one leg.
type legTimer struct {
	timer *fsm.Signal
	leg   Leg
}

// All legs run the same table in one machine, so each leg after the first needs its own timers.
var ownTimer, timerOwner = func() (map[legTimer]*fsm.Signal, map[*fsm.Signal]legTimer) {
	own, owner := map[legTimer]*fsm.Signal{}, map[*fsm.Signal]legTimer{}
	for _, timer := range []*fsm.Signal{tResponse, tSetup, tCall} {
		for l := Leg(1); l < Legs; l++ {
			s := fsm.Timer(fmt.Sprintf("%s of leg %d", timer, l), timer.Duration())
			own[legTimer{timer, l}], owner[s] = s, legTimer{timer, l}
		}
	}
	return own, owner
}()
