package interconnect_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

const gatewaySSI = 8000

func addPABX(t *testing.T, swmi *enginetest.SwMI, line *transport.E1, side transport.Side) {
	pabx := actors.PABX{Gateway: models.ITSI{MNI: swmi.MNI(), SSI: gatewaySSI}, Side: side, Transport: line.End(side)}
	require.NoError(t, swmi.AddPABX(t.Context(), pabx))
}

// startCall makes each of two engines the other's PABX. A user of near calls one of far through both gateways, and is answered.
func startCall(t *testing.T) (rig *enginetest.Rig, line *transport.E1, near, far *enginetest.SwMI) {
	rig = enginetest.New(t, 0)
	line = transport.NewE1(rig.Clock, transport.E1Options{})
	start := func(mni models.MNI, side transport.Side) *enginetest.SwMI {
		swmi := rig.Start(actors.Config{MNI: mni, Application: actors.Application{Transcode: func(models.Transcoding) {}}})
		addPABX(t, swmi, line, side)
		return swmi
	}
	near, far = start(1, transport.Network), start(2, transport.User)
	far.AddUser(202, models.Profile{}, 0)
	rig.Run(time.Second)

	call := models.IndividualCall{Caller: near.AddUser(101, models.Profile{}, 0), Called: models.ITSI{MNI: 1, SSI: gatewaySSI}, Number: "202"}
	_, err := near.Individual().Dial(t.Context(), call)
	require.NoError(t, err)
	for _, swmi := range []*enginetest.SwMI{near, far} {
		enginetest.Await[models.Answered](swmi)
		require.Equal(t, 1, swmi.Status().Timeslots)
	}
	rig.Run(time.Second)
	return rig, line, near, far
}

// requireCleared requires that each application has heard of one end, and that no engine keeps anything of the call.
func requireCleared(t *testing.T, swmis ...*enginetest.SwMI) {
	t.Helper()
	for _, swmi := range swmis {
		require.Len(t, enginetest.Take[models.Cleared](swmi), 1, "at %s", swmi.MNI())
		left := swmi.Status()
		require.Zero(t, left.Calls+left.Sessions+left.Timeslots, "at %s: %+v", swmi.MNI(), left)
	}
}

func TestClosingClearsBothSidesOfAPABXCall(t *testing.T) {
	rig, _, near, far := startCall(t)
	require.NoError(t, near.Close(t.Context()))
	rig.Run(time.Second)
	requireCleared(t, near, far)
}

func TestAPanicInTheGatewayClearsBothSidesOfAPABXCall(t *testing.T) {
	rig, _, near, far := startCall(t)
	near.PanicIn = "gateway"
	require.NoError(t, near.VoiceActivity(t.Context(), 1, true))
	rig.Run(time.Second)
	require.Equal(t, 1, near.Status().Panics)
	requireCleared(t, near, far)
	require.ErrorIs(t, near.VoiceActivity(t.Context(), 1, false), actors.ErrNoCall)
}

func TestALostLineClearsBothSidesOfAPABXCall(t *testing.T) {
	rig, line, near, far := startCall(t)
	line.Cut()
	rig.Run(2 * time.Minute)
	requireCleared(t, near, far)
}
