package radio_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

func TestTable11ChannelSaving(t *testing.T) {
	type cells = []models.Cell
	rows := []struct {
		name                      string
		participants              [4]int
		coverage, granted, polled cells
		talker                    models.Cell
	}{
		{name: "group a", participants: [4]int{0, 3, 0, 9}},
		{"group b", [4]int{2, 0, 5, 9}, cells{2, 3, 4}, cells{3, 4}, cells{2}, 3},
		{"group c", [4]int{25, 69, 35, 59}, cells{1, 2, 3, 4}, cells{1, 2, 3, 4}, nil, 1},
		{"open channel 1", [4]int{2, 3, 0, 9}, cells{2, 3, 4}, cells{2, 4}, cells{3}, 2},
		{name: "open channel 8", participants: [4]int{0, 0, 1, 0}},
	}
	var granted, polled cells
	rig, e := startCells(t, actors.Config{
		Cells: []models.CellPlan{{Cell: 1, Channels: 4}, {Cell: 2, Channels: 4}, {Cell: 3, Channels: 4}, {Cell: 4, Channels: 4}},
		Application: actors.Application{
			VoicePoll: func(p *actors.VoicePoll) {
				polled = append(polled, p.Cell)
				p.Unheard()
			},
			Event: func(event models.Event) {
				if g, ok := event.(models.ChannelGranted); ok {
					granted = append(granted, g.Cell)
				}
			},
		},
	})
	group := func(row int) models.Optional[models.GTSI] {
		return models.Some(models.GTSI{MNI: 1, SSI: models.SSI(9000 + row)})
	}
	var ssi models.SSI
	for i, row := range rows {
		for cell, count := range row.participants {
			for range count {
				ssi++
				putInCell(t, e, ssi, models.Cell(cell+1), group(i))
			}
		}
	}
	for i, row := range rows {
		if row.coverage == nil {
			continue // selected by terminals, but in service nowhere
		}
		granted, polled = nil, nil
		request := models.ChannelClaim{Cells: row.coverage, Group: group(i), Trunking: models.QuasiTransmissionTrunking}
		claim, err := e.Cells().Claim(t.Context(), request)
		require.NoError(t, err)
		require.NoError(t, e.Cells().Activate(t.Context(), models.ChannelActivation{Claim: claim, Cell: models.Some(row.talker)}))
		rig.Run(3 * time.Second)
		assert.Equal(t, row.granted, granted, row.name)
		assert.Equal(t, row.polled, polled, row.name)
		require.NoError(t, e.Cells().Release(t.Context(), claim))
	}
}
