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

func TestTermsReachTETRAPOLPeersAlone(t *testing.T) {
	rig, offers := enginetest.New(t, 0), map[models.MNI]models.Invitation{}
	g := register.Group{
		ID: models.GTSI{MNI: 1, SSI: 9}, Attached: []models.MNI{2, 3}, Retention: models.RetentionEssential, TrunkingPriority: 3,
	}
	start := func(mni models.MNI, technology models.Technology) *enginetest.SwMI {
		return rig.Start(actors.Config{MNI: mni, Technology: technology, Application: actors.Application{
			Offer: func(o *actors.Offer) { offers[mni] = o.Invitation }, Transcode: func(models.Transcoding) {},
		}})
	}
	master, flash := start(1, models.TETRAPOL), models.ExternalFlash.With(1)
	rig.Join(master, start(2, models.TETRAPOL), start(3, models.TETRA))
	require.NoError(t, master.DefineGroup(t.Context(), g))
	require.NoError(t, master.Call(t.Context(), models.CallRequest{Group: g.ID, Caller: user, Priority: flash}))
	rig.Run(time.Second)

	require.Equal(t, g.Terms(), offers[2].Terms)
	require.Equal(t, flash, offers[2].Priority)
	require.Equal(t, g.ID, offers[3].Group)
	require.Zero(t, offers[3].Terms)
}
