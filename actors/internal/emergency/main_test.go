package emergency_test

import (
	"testing"

	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const dispatcherSSI = 99

// startNetwork starts TETRAPOL network 1. Each emergency status goes to its one dispatcher.
func startNetwork(t *testing.T, plan models.EmergencyPlan, app actors.Application) (*enginetest.Rig, *enginetest.SwMI) {
	rig, dispatchers := enginetest.New(t, 0), []models.ITSI{{MNI: 1, SSI: dispatcherSSI}}
	swmi := rig.Start(actors.Config{
		MNI: 1, Technology: models.TETRAPOL, Emergency: plan, Application: app,
		Messaging: models.MessagingPlan{Status: []models.StatusRoute{{To: dispatchers}}},
	})
	swmi.AddUser(dispatcherSSI, models.Profile{Dispatcher: true}, 0)
	return rig, swmi
}
