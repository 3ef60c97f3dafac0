package fallback_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

func TestClause7PartsCoverageAndChannels(t *testing.T) {
	rig, e := startNetworks(t, 0)
	ctx, local := t.Context(), models.GTSI{MNI: 1, SSI: 600}
	f := e.Fallback()
	talkgroup := register.Group{ID: local, Kind: models.Talkgroup, Coverage: []models.MNI{1}, Cells: []models.Cell{1, 2, 4}}
	require.NoError(t, e.DefineGroup(ctx, talkgroup))
	require.NoError(t, e.Cells().Define(ctx, models.CellPlan{Cell: 2, Channels: 1}))
	require.NoError(t, e.Cells().SetCondition(ctx, 2, models.CellCondition{Saturated: true}))
	cuts := []models.Disconnection{
		cutOf(models.MainSwitchDisconnected, 2, 3, 4), cutOf(models.MainSwitchDisconnected, 5), cutOf(models.SwitchDisconnected, 4),
	}
	for _, cut := range cuts {
		require.NoError(t, f.Disconnect(ctx, cut))
	}
	rig.Run(0)
	require.NoError(t, e.Cells().Define(ctx, models.CellPlan{Cell: 4, Channels: 1}))

	var parts []models.Disconnection
	for _, p := range f.Status() {
		parts = append(parts, models.Disconnection{Mode: p.Mode, Cells: p.Cells})
	}
	require.Equal(t, []models.Disconnection{{}, cutOf(models.MainSwitchDisconnected, 2, 3), cuts[2], cuts[1]}, parts)
	require.Equal(t, models.ReducedCoverage{Cells: []models.Cell{2, 3, 4, 5}, AllBut: true, OtherNetworks: true}, f.Coverage(openChannel, 1))
	require.Equal(t, models.ReducedCoverage{Cells: []models.Cell{2, 3}}, f.Coverage(openChannel, 3))
	require.Equal(t, models.ReducedCoverage{Cells: []models.Cell{2}}, f.Coverage(local, 2))
	require.True(t, f.Coverage(openChannel, 1).Has(9))
	require.False(t, f.Coverage(local, 4).Has(2))

	conditions := func() []models.CellCondition {
		cells := e.Cells().Status()
		return []models.CellCondition{cells[0].CellCondition, cells[1].CellCondition}
	}
	require.Equal(t, []models.CellCondition{{Mode: models.CellDegraded, Saturated: true}, {Mode: models.CellIsolated}}, conditions())
	for _, cut := range cuts {
		require.NoError(t, f.Reconnect(ctx, cut))
	}
	rig.Run(0)
	require.Equal(t, []models.CellCondition{{Saturated: true}, {}}, conditions())

	for _, bad := range []models.Disconnection{
		{}, {Mode: 5}, {Mode: models.SwitchDisconnected}, {Mode: models.NetworkDisconnected, Cells: []models.Cell{1}},
	} {
		require.ErrorIs(t, f.Disconnect(ctx, bad), actors.ErrInvalid)
	}
}

func TestClause72ANetworkThatStartsAloneIsCutOff(t *testing.T) {
	for peer, want := range map[models.Technology]models.FallbackMode{
		models.TETRAPOL: models.NetworkDisconnected, models.TETRA: models.NormalMode,
	} {
		rig, config := enginetest.New(t, 0), actors.Config{MNI: 1, Technology: models.TETRAPOL}
		if peer == models.TETRA {
			config.TETRAPeers = map[models.MNI]models.PriorityTable{2: {}}
		}
		own, other := rig.Start(config), rig.Start(actors.Config{MNI: 2, Technology: peer})
		line := transport.NewE1(rig.Clock, transport.E1Options{})
		own.Plug(line, transport.Network, other.MNI())
		other.Plug(line, transport.User, own.MNI())
		line.Cut()
		rig.Run(29 * time.Second)
		require.Equal(t, models.NormalMode, own.Fallback().Mode(0))
		rig.Run(time.Second)
		require.Equal(t, want, own.Fallback().Mode(0), "with a %s peer", peer)
		require.Equal(t, want, other.Fallback().Mode(0))
		line.Mend()
		rig.Until(func() bool { return own.Status().LinksUp+other.Status().LinksUp == 2 })
		require.Equal(t, models.NormalMode, own.Fallback().Mode(0))
	}
}
