package sim

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

func TestTheManualHasTheServicesOfEachFallbackMode(t *testing.T) {
	page, err := os.ReadFile("../../docs/services/cells.md")
	require.NoError(t, err)
	for _, service := range models.NormalMode.Services() {
		row := "\n| " + service.String() + " |"
		for mode := models.NetworkDisconnected; mode <= models.ControllerDisconnected; mode++ {
			row += map[bool]string{true: " yes |", false: " no |"}[mode.Keeps(service)]
		}
		require.Contains(t, string(page), row)
	}
}

func cutOf(mode models.FallbackMode, cells ...models.Cell) models.Disconnection {
	if mode == models.NetworkDisconnected {
		cells = nil
	}
	return models.Disconnection{Mode: mode, Cells: cells}
}

func TestClause7RequestsObeyEachModesServices(t *testing.T) {
	for mode := models.NetworkDisconnected; mode <= models.ControllerDisconnected; mode++ {
		in, ctx := newIncident(t, 0), t.Context()
		e, user, neighbour := in.world.engines[0], models.Party{ID: models.ITSI{MNI: 1}}, models.ITSI{MNI: 1, SSI: 1}
		require.NoError(t, e.Fallback().Disconnect(ctx, cutOf(mode, 0)))
		in.world.Run(time.Second)
		_, abroad := e.Individual().Dial(ctx, models.IndividualCall{Caller: user, Called: models.ITSI{MNI: 2}})
		_, private := e.Individual().Dial(ctx, models.IndividualCall{Caller: user, Called: neighbour})
		_, short := e.SendMessage(ctx, models.ShortMessage{From: user, To: models.Some(neighbour), Content: models.StatusContent(1)})
		for service, err := range map[models.FallbackService]error{
			models.FallbackOtherNetworks: abroad, models.FallbackPrivateCall: private, models.FallbackShortData: short,
			models.FallbackRegistration:       e.Terminals().Register(ctx, models.Registration{Subscriber: neighbour}),
			models.FallbackLocalMessaging:     e.Messaging().Submit(ctx, models.UserMessage{From: models.CorrespondentAt(user.ID), Service: models.LocalMessaging}),
			models.FallbackGroupCommunication: e.Call(ctx, models.CallRequest{Group: in.crisis, Caller: user}),
			models.FallbackEmergencyCall:      e.Emergencies().Call(ctx, models.EmergencyCall{User: user.ID}),
		} {
			if mode.Keeps(service) {
				require.NoError(t, err, "%s, %s", mode, service)
			} else {
				require.ErrorIs(t, err, actors.ErrUnavailable, "%s, %s", mode, service)
				require.ErrorContains(t, err, mode.String())
			}
		}
		require.NoError(t, in.world.Close())
	}
}

func TestClause7PartsCoverageAndChannels(t *testing.T) {
	in, ctx := newIncident(t, 0), t.Context()
	e, local := in.world.engines[0], models.GTSI{MNI: 1, SSI: 600}
	f := e.Fallback()
	require.NoError(t, e.DefineGroup(ctx, register.Group{ID: local, Kind: models.Talkgroup, Coverage: []models.MNI{1}, Cells: []models.Cell{1, 2, 4}}))
	require.NoError(t, e.Cells().Define(ctx, models.CellPlan{Cell: 2, Channels: 1}))
	require.NoError(t, e.Cells().SetCondition(ctx, 2, models.CellCondition{Saturated: true}))
	cuts := []models.Disconnection{cutOf(models.MainSwitchDisconnected, 2, 3, 4), cutOf(models.MainSwitchDisconnected, 5), cutOf(models.SwitchDisconnected, 4)}
	for _, cut := range cuts {
		require.NoError(t, f.Disconnect(ctx, cut))
	}
	in.world.Run(0)
	require.NoError(t, e.Cells().Define(ctx, models.CellPlan{Cell: 4, Channels: 1}))

	var parts []models.Disconnection
	for _, p := range f.Status() {
		parts = append(parts, models.Disconnection{Mode: p.Mode, Cells: p.Cells})
	}
	require.Equal(t, []models.Disconnection{{}, cutOf(models.MainSwitchDisconnected, 2, 3), cuts[2], cuts[1]}, parts)
	require.Equal(t, models.ReducedCoverage{Cells: []models.Cell{2, 3, 4, 5}, AllBut: true, OtherNetworks: true}, f.Coverage(in.crisis, 1))
	require.Equal(t, models.ReducedCoverage{Cells: []models.Cell{2, 3}}, f.Coverage(in.crisis, 3))
	require.Equal(t, models.ReducedCoverage{Cells: []models.Cell{2}}, f.Coverage(local, 2))
	require.True(t, f.Coverage(in.crisis, 1).Has(9))
	require.False(t, f.Coverage(local, 4).Has(2))

	conditions := func() []models.CellCondition {
		cells := e.Cells().Status()
		return []models.CellCondition{cells[0].CellCondition, cells[1].CellCondition}
	}
	require.Equal(t, []models.CellCondition{{Mode: models.CellDegraded, Saturated: true}, {Mode: models.CellIsolated}}, conditions())
	for _, cut := range cuts {
		require.NoError(t, f.Reconnect(ctx, cut))
	}
	in.world.Run(0)
	require.Equal(t, []models.CellCondition{{Saturated: true}, {}}, conditions())

	for _, bad := range []models.Disconnection{{}, {Mode: 5}, {Mode: models.SwitchDisconnected}, {Mode: models.NetworkDisconnected, Cells: []models.Cell{1}}} {
		require.ErrorIs(t, f.Disconnect(ctx, bad), actors.ErrInvalid)
	}
	require.NoError(t, in.world.Close())
}

func TestClause72ANetworkThatStartsAloneIsCutOff(t *testing.T) {
	for peer, want := range map[models.Technology]models.FallbackMode{models.TETRAPOL: models.NetworkDisconnected, models.TETRA: models.NormalMode} {
		world, config := NewWorld(0), actors.Config{MNI: 1, Technology: models.TETRAPOL}
		if peer == models.TETRA {
			config.TETRAPeers = map[models.MNI]models.PriorityTable{2: {}}
		}
		own, err := world.Add(config)
		require.NoError(t, err)
		other, err := world.Add(actors.Config{MNI: 2, Technology: peer})
		require.NoError(t, err)
		line, err := world.Join(own, other, transport.E1Options{})
		require.NoError(t, err)
		line.Cut()
		world.Run(29 * time.Second)
		require.Equal(t, models.NormalMode, own.Fallback().Mode(0))
		world.Run(time.Second)
		require.Equal(t, want, own.Fallback().Mode(0), "with a %s peer", peer)
		require.Equal(t, want, other.Fallback().Mode(0))
		line.Mend()
		require.True(t, world.RunUntil(time.Minute, world.LinksUp))
		require.Equal(t, models.NormalMode, own.Fallback().Mode(0))
		require.NoError(t, world.Close())
	}
}

// A cut that is mended at any stage of the set-up leaves no channel, unless an emergency has it.
func TestClause75TheCellsChannelGoesWithItsMode(t *testing.T) {
	for seed := range uint64(12) {
		in, ctx, cut := newIncident(t, seed), t.Context(), cutOf(models.ControllerDisconnected, 0)
		e, emergency := in.world.engines[0], seed >= 10
		if emergency {
			require.NoError(t, e.Emergencies().Call(ctx, models.EmergencyCall{User: models.ITSI{MNI: 1}}))
			in.world.Run(time.Second)
		}
		require.NoError(t, e.Fallback().Disconnect(ctx, cut))
		if seed%2 == 1 {
			in.world.Run(time.Duration(seed) * 5 * time.Millisecond)
		}
		require.NoError(t, e.Fallback().Reconnect(ctx, cut))
		in.world.Run(10 * time.Second)
		require.Equal(t, emergency, !in.world.Idle(), "seed %d", seed)
		require.NoError(t, in.world.Close())
	}
}
