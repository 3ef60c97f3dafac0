package groupcall_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestAPanicEndsOneCallAndNoOther(t *testing.T) {
	police, fire := models.MustParseGTSI("240-1-9000"), models.MustParseGTSI("240-1-9001")
	unit := models.Party{ID: models.MustParseITSI("242-1-1001")}
	for _, victim := range []string{"fe3", "fe2"} {
		t.Run(victim, func(t *testing.T) {
			ctx, rig, policy := t.Context(), enginetest.New(t, 0), models.Policy{ConnectWhen: models.ConnectWhenAll}
			norway := rig.Start(actors.Config{MNI: unit.ID.MNI, Policy: policy})
			sweden := rig.Start(actors.Config{MNI: police.MNI, Policy: policy})
			rig.Join(sweden, norway)
			for _, group := range []models.GTSI{police, fire} {
				require.NoError(t, sweden.Register().PutGroup(register.Group{ID: group}))
				require.NoError(t, norway.Call(ctx, models.CallRequest{Group: group, Caller: unit}))
				enginetest.Await[models.Connected](norway)
				require.NoError(t, norway.Cease(ctx, group, unit))
				enginetest.Await[models.Silence](norway)
			}

			host := map[string]*enginetest.SwMI{"fe3": norway, "fe2": sweden}[victim]
			host.PanicIn = victim + " " + police.String()
			require.NoError(t, norway.Talk(ctx, models.Demand{Group: police, User: unit}))
			released := enginetest.Await[models.Released](norway)
			assert.Equal(t, police, released.Group)
			assert.True(t, released.Lost)
			assert.Equal(t, police, enginetest.Await[models.Ended](sweden).Group)
			assert.Equal(t, 1, norway.Status().Panics+sweden.Status().Panics)

			require.NoError(t, norway.Talk(ctx, models.Demand{Group: fire, User: unit}))
			assert.Equal(t, fire, enginetest.Await[models.Talking](norway).Group)
			require.NoError(t, norway.Call(ctx, models.CallRequest{Group: police, Caller: unit}))
			assert.Equal(t, police, enginetest.Await[models.Connected](norway).Group)
		})
	}
}

func TestALocalCallWhoseMemberPanicsStillReturnsToItsMaster(t *testing.T) {
	n := startNetworks(t, 0)
	n.Lines[0].Cut()
	n.Run(time.Second)
	require.NoError(t, n.member.Call(t.Context(), models.CallRequest{Group: openChannel, Caller: user}))
	require.True(t, enginetest.Await[models.Connected](n.member).Local)
	n.Run(time.Second)

	n.member.PanicIn = "member " + openChannel.String()
	n.Until(func() bool { return n.member.Status().Panics == 1 })
	n.Run(10 * time.Second)
	require.False(t, takesPart(n.master, openChannel))
	n.Lines[0].Mend()
	n.Run(30 * time.Second)
	require.True(t, takesPart(n.master, openChannel))
	n.requireRest(t)
}

func TestAControllerThatPanicsAsItsCallEndsStillReportsTheEnd(t *testing.T) {
	for step, panicked := 0, true; panicked; step++ {
		n := startNetworks(t, 0)
		require.NoError(t, n.member.Call(t.Context(), models.CallRequest{Group: openChannel, Caller: user}))
		n.Run(time.Second)
		// The third SwMI loses its session, so the controller has a back-off to stop at the call's end.
		require.NoError(t, n.third.RestartLink(t.Context(), masterMNI))

		n.master.PanicIn, n.master.PanicAfter = "fe2", step
		require.NoError(t, n.master.Release(t.Context(), openChannel))
		n.Run(100 * time.Millisecond)
		n.master.PanicIn = ""
		panicked = n.master.Status().Panics > 0
		require.NotEmpty(t, enginetest.Take[models.Ended](n.master), "with a panic at step %d", step)
	}
}
