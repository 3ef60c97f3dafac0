package session_test

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

// Both ends of a full link pre-empt at once, and the link fails at each stage of that.
func TestEveryCallEndsOnceIfTheLinkFailsDuringAPreemption(t *testing.T) {
	panicIn := func(actor string) func(*testing.T, *enginetest.Rig, *enginetest.SwMI) {
		return func(t *testing.T, rig *enginetest.Rig, a *enginetest.SwMI) {
			a.PanicIn = actor
			rig.Lines[0].Cut() // an alarm makes the trunk and its data link run
			rig.Lines[0].Mend()
			rig.Run(time.Second)
			require.Equal(t, 1, a.Status().Panics)
		}
	}
	for name, fail := range map[string]func(*testing.T, *enginetest.Rig, *enginetest.SwMI){
		"the line is cut": func(_ *testing.T, rig *enginetest.Rig, _ *enginetest.SwMI) { rig.Lines[0].Cut() },
		"the link is restarted": func(t *testing.T, _ *enginetest.Rig, a *enginetest.SwMI) {
			require.NoError(t, a.RestartLink(t.Context(), 2))
		},
		"the engine closes":    func(t *testing.T, _ *enginetest.Rig, a *enginetest.SwMI) { require.NoError(t, a.Close(t.Context())) },
		"the trunk panics":     panicIn("trunk to"),
		"the data link panics": panicIn("data link"),
		"a session panics":     panicIn("session"),
	} {
		for seed := range uint64(12) {
			after := time.Duration(seed) * 10 * time.Millisecond
			t.Run(fmt.Sprintf("%s after %s", name, after), func(t *testing.T) {
				var log strings.Builder
				rig := enginetest.New(t, seed)
				rig.Delay = 10 * time.Millisecond
				rig.ProtocolErrors = true // after a failure, PSS1 messages may come for calls that are gone
				a := rig.Start(actors.Config{MNI: 1, Log: slog.New(slog.NewTextHandler(&log, nil))})
				b := rig.Start(actors.Config{MNI: 2, Log: slog.New(slog.NewTextHandler(&log, nil))})
				rig.Join(a, b)

				dialled := map[*enginetest.SwMI][]models.CallID{}
				var ssi models.SSI
				dial := func(from, to *enginetest.SwMI, priority models.CallPriority) {
					ssi++
					caller, called := from.AddUser(ssi, models.Profile{}, 0), to.AddUser(ssi, models.Profile{}, 0)
					id, err := from.Individual().Dial(t.Context(), models.IndividualCall{Caller: caller, Called: called.ID, Priority: priority})
					require.NoError(t, err)
					dialled[from] = append(dialled[from], id)
				}
				for range 30 {
					dial(a, b, 5)
				}
				rig.Run(3 * time.Second)
				require.Equal(t, 30, a.Status().Timeslots)

				for range 3 {
					dial(a, b, models.Emergency)
					dial(b, a, models.Emergency)
				}
				require.NoError(t, a.Individual().HangUp(t.Context(), dialled[a][30])) // it closes a session that waits
				rig.Run(after)
				fail(t, rig, a)
				rig.Run(time.Duration(seed%2) * 10 * time.Second) // every other run closes while timers still run

				for _, swmi := range []*enginetest.SwMI{a, b} {
					require.NoError(t, swmi.Close(t.Context()))
					ends := map[models.CallID]int{}
					for _, e := range enginetest.Take[models.Cleared](swmi) {
						ends[e.Call]++
					}
					for _, id := range dialled[swmi] {
						require.Equal(t, 1, ends[id], "%s at %s", id, swmi.MNI())
					}
					left := swmi.Status()
					require.Zero(t, left.Timers+left.Actors, "%+v", left)
				}
				require.NotContains(t, log.String(), "timeslot-request")
			})
		}
	}
}
