package sim

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

func TestAnOpenChannelOutlastsItsMastersRestart(t *testing.T) {
	for name, killed := range map[string]bool{"closed": false, "killed": true} {
		t.Run(name, func(t *testing.T) {
			world, user := NewWorld(0), models.Party{ID: models.ITSI{MNI: 2, SSI: 1}}
			channel := register.Group{ID: models.GTSI{MNI: 1, SSI: 9}, Kind: models.OpenChannel, Coverage: []models.MNI{1, 2, 3}}
			start := func(mni models.MNI) (e *actors.Engine, lines []*transport.E1) {
				e, err := world.Add(actors.Config{MNI: mni, Technology: models.TETRAPOL})
				require.NoError(t, err)
				require.NoError(t, e.DefineGroup(t.Context(), channel))
				for _, other := range world.engines[:len(world.engines)-1] {
					line, err := world.Join(other, e, transport.E1Options{})
					require.NoError(t, err)
					lines = append(lines, line)
				}
				return e, lines
			}
			hears := func(e *actors.Engine, local bool) {
				t.Helper()
				require.NotEmpty(t, e.Calls(), "at %s", e.MNI())
				for _, call := range e.Calls() {
					require.Equal(t, []any{models.OpenChannel, local, models.Some(user)}, []any{call.Kind, call.Local, call.Talker}, "at %s", e.MNI())
				}
			}
			talker, _ := start(2)
			start(3)
			master, lines := start(1)
			require.True(t, world.RunUntil(time.Minute, world.LinksUp))
			require.NoError(t, talker.Call(t.Context(), models.CallRequest{Group: channel.ID, Caller: user, ByOperator: true, Priority: models.Emergency}))
			world.Run(time.Second)

			if !killed {
				require.NoError(t, master.Close(t.Context()))
			}
			for _, line := range lines {
				line.Cut()
			}
			require.NoError(t, master.Close(t.Context()))
			world.Forget(master)
			world.Run(time.Minute)
			hears(talker, true)

			start(1)
			world.Run(time.Minute)
			for _, e := range world.engines {
				hears(e, false)
			}
			require.NoError(t, world.Close())
		})
	}
}
