package mobility_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var traveller, travellersGroup = models.ITSI{MNI: 1, SSI: 1}, models.GTSI{MNI: 1, SSI: 9}

// startHomeAndVisited joins the home of the traveller and their group, SwMI 1, to SwMI 2.
func startHomeAndVisited(t *testing.T, atHome, atVisited actors.Config) (rig *enginetest.Rig, home, visited *enginetest.SwMI) {
	rig = enginetest.New(t, 0)
	atHome.MNI, atVisited.MNI = 1, 2
	home, visited = rig.Start(atHome), rig.Start(atVisited)
	require.NoError(t, home.Register().PutGroup(register.Group{ID: travellersGroup}))
	require.NoError(t, home.Subscribers().Provision(t.Context(), traveller, models.Profile{Groups: models.ListOf(travellersGroup)}))
	rig.Join(home, visited)
	return rig, home, visited
}
