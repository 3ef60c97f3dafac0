package radio_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

func TestCellsRefuseBadRequestsAndKeepRoomForEmergencies(t *testing.T) {
	var plans []models.CellPlan
	var all []models.Cell
	for cell := range models.Cell(models.MaxCells) {
		plans = append(plans, models.CellPlan{Cell: cell, Channels: 1})
		all = append(all, cell)
	}
	_, e := startCells(t, actors.Config{Cells: plans})
	cells, ctx, group := e.Cells(), t.Context(), models.Some(models.GTSI{MNI: 1, SSI: 9})
	for _, plan := range []models.CellPlan{
		{Channels: 65}, {Channels: 1, MaxData: 2}, {Channels: 2, MinData: 1}, {HoldTime: -1}, {ControlData: 17}, {QueueLimit: -1},
		{Channels: 1, Quotas: []models.ChannelQuota{{Channels: 2}}},
		{Channels: 2, Quotas: []models.ChannelQuota{{Channels: 1}, {Channels: 1}}},
	} {
		require.ErrorIs(t, cells.Define(ctx, plan), actors.ErrInvalid, "%+v", plan)
	}
	require.ErrorIs(t, cells.Define(ctx, models.CellPlan{Cell: models.MaxCells}), actors.ErrBusy)
	one := all[:1]
	for _, claim := range []models.ChannelClaim{
		{}, {Cells: []models.Cell{1, 1}}, {Cells: one, Minimal: all[1:2]}, {Cells: one, Trunking: models.TransmissionTrunking},
		{Cells: one, Priority: 16}, {Cells: one, Wait: -1}, {Cells: one, Data: models.Some(models.DataClaim{Downlink: 3, Uplink: 1})},
	} {
		_, err := cells.Claim(ctx, claim)
		require.ErrorIs(t, err, actors.ErrInvalid, "%+v", claim)
	}
	wide := models.ChannelClaim{Cells: all, Group: group, Trunking: models.TransmissionTrunking}
	for range 16 {
		_, err := cells.Claim(ctx, wide)
		require.NoError(t, err)
	}
	_, err := cells.Claim(ctx, wide)
	require.ErrorIs(t, err, actors.ErrBusy)
	_, err = cells.Claim(ctx, models.ChannelClaim{Cells: one, Priority: models.Emergency})
	require.NoError(t, err)
}
