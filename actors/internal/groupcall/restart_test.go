package groupcall_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestAnOpenChannelOutlastsItsMastersRestart(t *testing.T) {
	for name, killed := range map[string]bool{"closed": false, "killed": true} {
		t.Run(name, func(t *testing.T) {
			rig, user := enginetest.New(t, 0), models.Party{ID: models.ITSI{MNI: 2, SSI: 1}}
			channel := register.Group{ID: models.GTSI{MNI: 1, SSI: 9}, Kind: models.OpenChannel, Coverage: []models.MNI{1, 2, 3}}
			start := func(mni models.MNI, peers ...*enginetest.SwMI) *enginetest.SwMI {
				swmi := rig.Start(actors.Config{MNI: mni, Technology: models.TETRAPOL})
				require.NoError(t, swmi.DefineGroup(t.Context(), channel))
				rig.Join(swmi, peers...)
				return swmi
			}
			hears := func(e *enginetest.SwMI, local bool) {
				t.Helper()
				require.NotEmpty(t, e.Calls(), "at %s", e.MNI())
				for _, call := range e.Calls() {
					require.Equal(t, models.OpenChannel, call.Kind, "at %s", e.MNI())
					require.Equal(t, local, call.Local, "at %s", e.MNI())
					require.Equal(t, models.Some(user), call.Talker, "at %s", e.MNI())
				}
			}
			talker := start(2)
			listener := start(3, talker)
			master := start(1, talker, listener)
			request := models.CallRequest{Group: channel.ID, Caller: user, ByOperator: true, Priority: models.Emergency}
			require.NoError(t, talker.Call(t.Context(), request))
			rig.Run(time.Second)

			if !killed {
				require.NoError(t, master.Close(t.Context()))
			}
			for _, line := range rig.Lines[1:] { // the master's
				line.Cut()
			}
			require.NoError(t, master.Close(t.Context()))
			rig.Run(time.Minute)
			hears(talker, true)

			master = start(1, talker, listener)
			rig.Run(time.Minute)
			for _, e := range []*enginetest.SwMI{master, talker, listener} {
				hears(e, false)
			}
		})
	}
}
