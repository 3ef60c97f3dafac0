package radio_test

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

func startCells(t *testing.T, config actors.Config) (*enginetest.Rig, *enginetest.SwMI) {
	rig := enginetest.New(t, 0)
	config.MNI = 1
	return rig, rig.Start(config)
}

func putInCell(t *testing.T, e *enginetest.SwMI, ssi models.SSI, cell models.Cell, prefers models.Optional[models.GTSI]) models.ITSI {
	v := register.Visitor{ID: models.ITSI{MNI: 1, SSI: ssi}, Cell: cell, Preferred: prefers}
	require.NoError(t, e.Register().Update(func(tx *register.Tx) error { return tx.PutVisitor(v) }))
	return v.ID
}
