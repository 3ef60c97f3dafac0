package trunk

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// anyMessage draws from few call references and timeslots, so that many messages must follow others.
func anyMessage(t *rapid.T, serial int) outgoing {
	return outgoing{
		octets:   fmt.Sprint(serial),
		kind:     pss1.TypeConnect,
		ref:      pss1.CallRef{Value: rapid.Uint16Range(0, 12).Draw(t, "call reference")},
		slot:     models.Timeslot(rapid.IntRange(0, 8).Draw(t, "timeslot")),
		priority: priority(rapid.IntRange(0, int(emergency)).Draw(t, "priority")),
	}
}

func TestTheSendQueueKeepsTheOrderOfSessionsTimeslotsAndRestarts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var q sendQueue
		var unsent []outgoing
		pop := func() {
			m := q.pop(q.turn())
			i := slices.IndexFunc(unsent, func(u outgoing) bool { return u.octets == m.octets })
			require.GreaterOrEqual(t, i, 0, "it is sent twice")
			for _, passed := range unsent[:i] {
				require.NotEqual(t, passed.ref, m.ref)
				require.True(t, m.slot == 0 || m.slot != passed.slot, "it passes a message of its timeslot")
				require.NotZero(t, min(m.ref.Value, passed.ref.Value), "it passes a restart, or is one")
			}
			unsent = slices.Delete(unsent, i, i+1)
		}
		for serial := range 200 {
			m := anyMessage(t, serial)
			switch step := rapid.IntRange(0, 5).Draw(t, "step"); {
			case step == 0:
				q.lift(m.ref, m.priority)
			case step <= 2 && len(unsent) > 0:
				pop()
			default:
				require.True(t, q.push(m))
				unsent = append(unsent, m)
			}
		}
		for len(unsent) > 0 {
			pop()
		}
		require.Zero(t, q.octets)
	})
}

func TestTheSendQueueStarvesNoPriority(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var q sendQueue
		message := func(p priority) outgoing {
			return outgoing{octets: "m", ref: pss1.CallRef{Value: 1 + uint16(p)}, priority: p}
		}
		var flooded []priority
		for p := range priorities {
			if p == emergency || rapid.Bool().Draw(t, "flooded") {
				flooded = append(flooded, p)
				q.push(message(p))
			}
		}
		// Each priority gets one in maxRun+1 of the turns that the priorities above it leave.
		turns := 1
		for range flooded[1:] {
			turns *= maxRun + 1
		}
		sent := map[priority]int{}
		for range turns {
			m := q.pop(q.turn())
			sent[m.priority]++
			q.push(m)
		}
		require.Equal(t, 1, sent[flooded[0]])
		for i, p := range flooded[1:] {
			require.GreaterOrEqual(t, sent[p], maxRun*sent[flooded[i]])
		}
	})
}

func TestAnEmergencyTakesItsSessionPastAFullQueue(t *testing.T) {
	var q sendQueue
	ours := pss1.CallRef{Value: 2}
	long := strings.Repeat("r", 100)
	for _, p := range []priority{routine, callSignalling} {
		require.True(t, q.push(outgoing{octets: long, ref: pss1.CallRef{Value: 1}, priority: p}))
	}
	require.True(t, q.push(outgoing{octets: "cease", ref: ours, priority: callSignalling}))
	for p := range emergency {
		for q.push(outgoing{octets: long, ref: pss1.CallRef{Value: 1}, priority: p}) {
			require.Less(t, q.octets[p], maxWaitingOctets+len(long))
		}
	}
	require.True(t, q.push(outgoing{octets: "demand", ref: ours, priority: emergency}))
	assert.Equal(t, "cease", q.pop(q.turn()).octets)
	assert.Equal(t, "demand", q.pop(q.turn()).octets)
}
