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

func TestTermsReachTETRAPOLPeersAlone(t *testing.T) {
	world, offers := NewWorld(0), map[models.MNI]models.Invitation{}
	g := register.Group{ID: models.GTSI{MNI: 1, SSI: 9}, Attached: []models.MNI{2, 3}, Retention: models.RetentionEssential, TrunkingPriority: 3}
	for i, technology := range []models.Technology{models.TETRAPOL, models.TETRAPOL, models.TETRA} {
		mni := models.MNI(i + 1)
		e, err := world.Add(actors.Config{MNI: mni, Technology: technology, Application: actors.Application{
			Offer: func(o *actors.Offer) { offers[mni] = o.Invitation }, Transcode: func(models.Transcoding) {},
		}})
		require.NoError(t, err)
		if master := world.engines[0]; i > 0 {
			_, err = world.Join(master, e, transport.E1Options{})
			require.NoError(t, err)
		}
	}
	require.True(t, world.RunUntil(time.Minute, world.LinksUp))
	master, flash := world.engines[0], models.ExternalFlash.With(1)
	require.NoError(t, master.DefineGroup(t.Context(), g))
	require.NoError(t, master.Call(t.Context(), models.CallRequest{Group: g.ID, Caller: models.Party{ID: models.ITSI{MNI: 1, SSI: 1}}, Priority: flash}))
	world.Run(time.Second)

	require.Equal(t, g.Terms(), offers[2].Terms)
	require.Equal(t, flash, offers[2].Priority)
	require.Equal(t, g.ID, offers[3].Group)
	require.Zero(t, offers[3].Terms)
	require.NoError(t, world.Close())
}
