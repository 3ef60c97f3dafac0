package groupcall_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
)

func TestTheLargestSupplementaryFitsBesideTheLongestNumber(t *testing.T) {
	largest := strings.Repeat("ab", 190)
	scenario, err := sim.Parse("s.yaml", []byte(`
swmis:
  a: {mni: 1-1, pisn: "11111111111111111111"}
  b: {mni: 1-2, pisn: "22222222222222222222", admissions: [admit 2s]}
groups: [{id: 1-2-9, attached: [a, b]}]
steps:
  - {at: 0s, swmi: a, do: call, user: 1-1-1}
  - {at: 1s, swmi: b, do: supplementary, pdus: `+largest+`}
  - {at: 1s, swmi: b, do: supplementary, pdus: `+largest+`ab, error: invalid}
expect: ["a: supplementary (`+largest+`)", "a: connected"]
`))
	require.NoError(t, err)
	result, err := scenario.Run(sim.Options{})
	require.NoError(t, err)
	require.Empty(t, result.Failures)
}

func TestASupplementaryThatEndsASessionIsToldAndTheCallIsLost(t *testing.T) {
	rig, group := enginetest.New(t, 0), models.MustParseGTSI("1-2-9")
	swmi := rig.Start(actors.Config{MNI: models.MustParseMNI("1-1")})
	peer := rig.ForeignPeer(swmi, group.MNI)
	require.NoError(t, swmi.Call(t.Context(), models.CallRequest{Group: group}))
	rig.Until(func() bool { return peer.Session != nil })

	peer.Session.Close(isigc.Supplementary{PDUs: models.ListOf(models.BitsOf([]byte{0x0c}, 8))})
	rig.Run(time.Second)
	require.Equal(t, []string{"link (1-2, up)", "supplementary (1-2, 0c)", "released (lost)"}, enginetest.Texts[models.Event](swmi))
	require.Zero(t, swmi.Status().ProtocolErrors)
}
