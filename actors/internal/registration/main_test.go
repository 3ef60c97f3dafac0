package registration_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func radio(n int) models.ITSI {
	return models.ITSI{MNI: models.MustParseMNI("240-1"), SSI: models.SSI(1000 + n)}
}

func startHome(t *testing.T, records *register.Register, app actors.Application) (*enginetest.Rig, *enginetest.SwMI) {
	rig := enginetest.New(t, 1)
	return rig, rig.Start(actors.Config{MNI: radio(0).MNI, Register: records, Application: app})
}

func importRadios(t *testing.T, e *enginetest.SwMI, n int, disabled models.Disabling) {
	file := []byte("subscriber,disabled\n")
	for i := range n {
		file = fmt.Appendf(file, "%s,%s\n", radio(i), disabled)
	}
	imported, err := e.Subscribers().Import(t.Context(), strings.NewReader(string(file)))
	require.NoError(t, err)
	require.Equal(t, n, imported)
}
