package fallback_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var (
	user, neighbour = models.Party{ID: models.ITSI{MNI: 1, SSI: 1}}, models.ITSI{MNI: 1, SSI: 2}
	openChannel     = models.GTSI{MNI: 2, SSI: 500}
)

// startNetworks joins two TETRAPOL networks that share an open channel, and returns the first. Its users are in cell 0.
// The applications take 20 ms to answer, so that a cut can come in the middle of a set-up.
func startNetworks(t *testing.T, seed uint64) (*enginetest.Rig, *enginetest.SwMI) {
	rig := enginetest.New(t, seed)
	rig.Delay = 10 * time.Millisecond
	later := func(answer func()) { rig.Clock.AfterFunc(20*time.Millisecond, answer) }
	start := func(mni models.MNI) *enginetest.SwMI {
		swmi := rig.Start(actors.Config{
			MNI: mni, Technology: models.TETRAPOL,
			Messaging: models.MessagingPlan{Status: []models.StatusRoute{{To: []models.ITSI{{MNI: mni, SSI: 99}}}}},
			Application: actors.Application{
				Admit: func(q *actors.Admission) { later(q.Admit) },
				Offer: func(q *actors.Offer) { later(q.Accept) },
				Ring:  func(q *actors.IncomingCall) { later(q.Answer) },
			},
		})
		swmi.AddUser(user.ID.SSI, models.Profile{}, 0)
		swmi.AddUser(neighbour.SSI, models.Profile{}, 0)
		swmi.AddUser(99, models.Profile{Dispatcher: true}, 1)
		channel := register.Group{ID: openChannel, Kind: models.OpenChannel, Coverage: []models.MNI{1, 2}, Elected: seed%4 < 2}
		require.NoError(t, swmi.Register().PutGroup(channel))
		return swmi
	}
	first := start(1)
	rig.Join(first, start(2))
	return rig, first
}

func cutOf(mode models.FallbackMode, cells ...models.Cell) models.Disconnection {
	if mode == models.NetworkDisconnected {
		cells = nil
	}
	return models.Disconnection{Mode: mode, Cells: cells}
}
