package register_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestANewDefinitionKeepsWhatHasBeenEstablished(t *testing.T) {
	id, other := models.GTSI{MNI: 1, SSI: 9}, models.Some(models.GTSI{MNI: 2, SSI: 9})
	folder := t.TempDir()
	r, err := register.Open(folder)
	require.NoError(t, err)
	define := func(g register.Group) register.Group {
		t.Helper()
		require.NoError(t, r.Close())
		r, err = register.Open(folder)
		require.NoError(t, err)
		g.ID = id
		require.NoError(t, r.PutGroup(g))
		stored, _ := r.Group(id)
		return stored
	}
	alter := func(change func(*register.Group)) { // as mobility does
		require.NoError(t, r.Update(func(tx *register.Tx) error {
			g, _ := tx.Group(id)
			change(&g)
			return tx.PutGroup(g)
		}))
	}
	listing := func(swmis ...models.MNI) register.Group { return register.Group{Attached: swmis} }

	define(listing(1, 2, 3))
	require.NoError(t, r.Attach(id, 3))
	alter(func(g *register.Group) { g.Attached = append(g.Attached, 4) })
	require.Equal(t, []models.MNI{1, 3, 4, 5}, define(listing(1, 4, 5)).Attached, "2 was only listed")
	require.Equal(t, []models.MNI{3, 4}, define(listing()).Attached, "4 attached itself before it was listed")
	require.NoError(t, r.Detach(id, 3))
	alter(func(g *register.Group) { g.Attached = nil })
	require.Empty(t, define(listing()).Attached)

	define(register.Group{LinkedTo: other})
	require.False(t, define(listing()).LinkedTo.Present, "the link was only listed")
	alter(func(g *register.Group) { g.LinkedTo = other })
	require.Equal(t, other, define(listing()).LinkedTo, "the control was transferred")
	require.False(t, define(register.Group{ForwardTo: other}).LinkedTo.Present)
	require.NoError(t, r.Close())
}
