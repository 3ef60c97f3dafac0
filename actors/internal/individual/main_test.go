package individual_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// startCall has a user of SwMI a dial one of SwMI b, and runs for a second. If forge is not nil, it changes b's PDUs.
func startCall(t *testing.T, forge func(anf.PDU) anf.PDU) (rig *enginetest.Rig, a, b *enginetest.SwMI) {
	rig = enginetest.New(t, 1)
	a, b = rig.Start(actors.Config{MNI: models.MustParseMNI("242-1")}), rig.Start(actors.Config{MNI: models.MustParseMNI("240-1")})
	b.Forge = forge
	rig.Join(a, b)
	enginetest.Await[models.LinkChanged](a)
	enginetest.Await[models.LinkChanged](b)
	call := models.IndividualCall{Caller: a.AddUser(1001, models.Profile{}, 0), Called: b.AddUser(2001, models.Profile{}, 0).ID, Duplex: true}
	_, err := a.Individual().Dial(t.Context(), call)
	require.NoError(t, err)
	rig.Run(time.Second)
	return rig, a, b
}
