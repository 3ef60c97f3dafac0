package register_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestAWatcherHearsOfWhatIsKeptAndMayWrite(t *testing.T) {
	r, swmi := register.New(), models.MustParseMNI("240-1")
	put := func(ssi models.SSI, result error) register.Change {
		return func(tx *register.Tx) error {
			return errors.Join(tx.PutHome(register.Home{ID: models.ITSI{MNI: swmi, SSI: ssi}}), result)
		}
	}
	var heard []models.ITSI
	var heardOfGroups bool
	stop := register.Watch(r, func(subscribers []models.ITSI, groups bool) {
		heard = append(heard, subscribers...)
		heardOfGroups = groups
		require.NoError(t, r.PutRoute(register.Route{SwMI: swmi, Number: "1"}))
	})
	r.UpdateEach(put(1, nil), put(2, errors.New("refused")), put(3, nil))
	require.False(t, heardOfGroups)
	require.NoError(t, r.PutGroup(register.Group{ID: models.GTSI{MNI: swmi, SSI: 42}}))
	require.True(t, heardOfGroups)
	stop()
	require.NoError(t, r.Update(put(4, nil)))
	require.Equal(t, []models.ITSI{{MNI: swmi, SSI: 1}, {MNI: swmi, SSI: 3}}, heard)
}
