package sim_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func cellsWorld(t *testing.T, config actors.Config) (*sim.World, *actors.Engine) {
	w := sim.NewWorld(0)
	config.MNI = 1
	e, err := w.Add(config)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, w.Close()) })
	return w, e
}

func putInCell(t *testing.T, e *actors.Engine, ssi models.SSI, cell models.Cell, prefers models.Optional[models.GTSI]) models.ITSI {
	v := register.Visitor{ID: models.ITSI{MNI: 1, SSI: ssi}, Cell: cell, Preferred: prefers}
	require.NoError(t, e.Register().Update(func(tx *register.Tx) error { return tx.PutVisitor(v) }))
	return v.ID
}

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
	w, e := cellsWorld(t, actors.Config{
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
		claim, err := e.Cells().Claim(t.Context(), models.ChannelClaim{Cells: row.coverage, Group: group(i), Trunking: models.QuasiTransmissionTrunking})
		require.NoError(t, err)
		require.NoError(t, e.Cells().Activate(t.Context(), models.ChannelActivation{Claim: claim, Cell: models.Some(row.talker)}))
		w.Run(3 * time.Second)
		assert.Equal(t, row.granted, granted, row.name)
		assert.Equal(t, row.polled, polled, row.name)
		require.NoError(t, e.Cells().Release(t.Context(), claim))
	}
}

func TestPollsKeepTheirDistanceAndTheirRatesInACrowdedCell(t *testing.T) {
	var w *sim.World
	var paces []time.Duration
	polls, last := map[models.SSI]int{}, -time.Second
	w, e := cellsWorld(t, actors.Config{
		Cells: []models.CellPlan{{Cell: 1, PollPeriod: 10 * time.Second, PollInterval: time.Second}},
		Application: actors.Application{
			DataPoll: func(p *actors.DataPoll) {
				assert.GreaterOrEqual(t, w.Elapsed()-last, time.Second)
				require.ErrorIs(t, p.Answer(make([]byte, 10)), actors.ErrInvalid)
				polls[p.Subscriber.SSI]++
				last = w.Elapsed()
			},
			Event: func(event models.Event) {
				if p, ok := event.(models.PollingPaced); ok {
					paces = append(paces, p.Period)
				}
			},
		},
	})
	set := func(ssi models.SSI, rate models.PollingRate) {
		id := putInCell(t, e, ssi, 1, models.Optional[models.GTSI]{})
		require.NoError(t, e.Cells().SetPolling(t.Context(), models.PollingProfile{Subscriber: id, Rate: rate}))
	}
	for i := range models.SSI(36) { // 12 at each rate make 21 polls in a round
		set(i+1, models.PollingRate(i/12+1))
	}
	w.Run(8*21*time.Second + 500*time.Millisecond)
	for i := range models.SSI(36) {
		assert.Equal(t, 2<<(i/12), polls[i+1], "terminal %d", i+1)
	}
	for i := range models.SSI(35) {
		set(i+1, models.PollingOff)
	}
	w.Run(time.Minute)
	assert.Equal(t, []time.Duration{21 * time.Second, 10 * time.Second}, paces)
	assert.Equal(t, 1, e.Cells().Status()[0].Polled)
}

func TestAFailureOfTheCellsEndsTheirClaimsAndKeepsTheirPlans(t *testing.T) {
	var events []string
	fail := false
	w, e := cellsWorld(t, actors.Config{
		Cells:       []models.CellPlan{{Cell: 1, Channels: 1}},
		Application: actors.Application{Event: func(e models.Event) { events = append(events, e.String()) }},
		Trace: func(trace.Record) {
			if fail {
				panic("planted")
			}
		},
	})
	for _, fail = range []bool{false, true, false} {
		_, err := e.Cells().Claim(t.Context(), models.ChannelClaim{Cells: []models.Cell{1}})
		require.NoError(t, err)
		w.Run(0)
	}
	assert.ElementsMatch(t, []string{
		"channel granted (claim 1, cell 1, channel 1)", "channel lost (claim 1, cell 1, closed)", "claim ended (claim 1, closed)",
		"claim ended (claim 2, closed)", "channel granted (claim 3, cell 1, channel 1)",
	}, events)
}

func TestCellsRefuseBadRequestsAndKeepRoomForEmergencies(t *testing.T) {
	var plans []models.CellPlan
	var all []models.Cell
	for cell := range models.Cell(models.MaxCells) {
		plans, all = append(plans, models.CellPlan{Cell: cell, Channels: 1}), append(all, cell)
	}
	_, e := cellsWorld(t, actors.Config{Cells: plans})
	cells, ctx, group := e.Cells(), t.Context(), models.Some(models.GTSI{MNI: 1, SSI: 9})
	for _, plan := range []models.CellPlan{
		{Channels: 65}, {Channels: 1, MaxData: 2}, {Channels: 2, MinData: 1}, {HoldTime: -1}, {ControlData: 17}, {QueueLimit: -1},
		{Channels: 1, Quotas: []models.ChannelQuota{{Channels: 2}}}, {Channels: 2, Quotas: []models.ChannelQuota{{Channels: 1}, {Channels: 1}}},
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
