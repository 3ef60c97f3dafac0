package sim

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

const (
	incidentCells      = 3
	incidentDispatcher = 99
)

// incident is two TETRAPOL networks, each with six users in three cells and a dispatcher.
type incident struct {
	world    *World
	line     *transport.E1
	crisis   models.GTSI
	outcomes []models.EmergencyOutcome
}

func newIncident(t *testing.T, seed uint64) *incident {
	in := &incident{world: NewWorld(seed), crisis: models.GTSI{MNI: 2, SSI: 500}}
	swmis := []models.MNI{1, 2}
	for _, mni := range swmis {
		known, dispatcher := register.New(), models.ITSI{MNI: mni, SSI: incidentDispatcher}
		require.NoError(t, known.Update(func(tx *register.Tx) error {
			for _, ssi := range []models.SSI{0, 1, 2, 3, 4, 5, incidentDispatcher} {
				id := models.ITSI{MNI: mni, SSI: ssi}
				profile := models.Profile{Organisation: models.Organisation(ssi % 3), Dispatcher: id == dispatcher}
				require.NoError(t, tx.PutHome(register.Home{ID: id, Profile: profile, Serving: models.Some(mni)}))
				require.NoError(t, tx.PutVisitor(register.Visitor{ID: id, Cell: models.Cell(ssi / 2 % incidentCells)}))
			}
			return tx.PutGroup(register.Group{ID: in.crisis, Kind: models.OpenChannel, Coverage: swmis, Elected: seed%4 < 2})
		}))
		_, err := in.world.Add(actors.Config{
			MNI: mni, Technology: models.TETRAPOL, Register: known,
			Messaging: models.MessagingPlan{Status: []models.StatusRoute{{To: []models.ITSI{dispatcher}}}},
			Emergency: models.EmergencyPlan{Rules: []models.EmergencyRule{
				{Organisation: 1, Crisis: models.Some(in.crisis)}, {Organisation: 2, Crisis: models.Some(in.crisis), AskDispatcher: true},
			}},
			Application: actors.Application{
				Event: in.event,
				Admit: func(q *actors.Admission) { in.answer(q.Admit) },
				Offer: func(q *actors.Offer) { in.answer(q.Accept) },
				Ring:  func(q *actors.IncomingCall) { in.answer(q.Answer) },
			},
		})
		require.NoError(t, err)
	}
	var err error
	in.line, err = in.world.Join(in.world.engines[0], in.world.engines[1], transport.E1Options{Delay: 10 * time.Millisecond})
	require.NoError(t, err)
	require.True(t, in.world.RunUntil(time.Minute, in.world.LinksUp))
	return in
}

func (in *incident) answer(yes func()) { in.world.clock.AfterFunc(20*time.Millisecond, yes) }

func (in *incident) event(event models.Event) {
	if e, ok := event.(models.EmergencyOutcome); ok {
		in.outcomes = append(in.outcomes, e)
	}
}

func TestClosingEndsAnEmergencyCall(t *testing.T) {
	in, user := newIncident(t, 0), models.ITSI{MNI: 1, SSI: 2}
	emergencies := in.world.engines[0].Emergencies()
	require.NoError(t, emergencies.Call(t.Context(), models.EmergencyCall{User: user}))
	in.world.Run(time.Second)
	require.Empty(t, in.outcomes)
	require.NoError(t, in.world.Close())
	require.Equal(t, []models.EmergencyOutcome{{User: user, Result: models.EmergencyFailed}}, in.outcomes)
	require.ErrorIs(t, emergencies.Call(t.Context(), models.EmergencyCall{User: user}), actors.ErrClosed)
}

func TestADispatcherWhoPanicsIsASilentOne(t *testing.T) {
	world, known := NewWorld(0), register.New()
	user, dispatcher := models.ITSI{MNI: 1, SSI: 1}, models.ITSI{MNI: 1, SSI: 2}
	require.NoError(t, known.Update(func(tx *register.Tx) error {
		require.NoError(t, tx.PutHome(register.Home{ID: dispatcher, Profile: models.Profile{Dispatcher: true}}))
		return tx.PutVisitor(register.Visitor{ID: user, Cell: 7})
	}))
	var outcome models.EmergencyOutcome
	e, err := world.Add(actors.Config{
		MNI: 1, Technology: models.TETRAPOL, Register: known,
		Messaging: models.MessagingPlan{Status: []models.StatusRoute{{To: []models.ITSI{dispatcher}}}},
		Emergency: models.EmergencyPlan{Rules: []models.EmergencyRule{{AskDispatcher: true}}, DispatcherTime: 2 * time.Second},
		Application: actors.Application{Event: func(event models.Event) {
			switch e := event.(type) {
			case models.EmergencyReported:
				panic("the dispatch position has crashed")
			case models.EmergencyOutcome:
				outcome = e
			}
		}},
	})
	require.NoError(t, err)
	require.NoError(t, e.Emergencies().Call(t.Context(), models.EmergencyCall{User: user}))
	world.Run(2 * time.Second)
	require.Equal(t, models.EmergencyOutcome{User: user, Reason: models.DispatchersSilent, Channel: models.Some(models.EmergencyChannel(1, 7))}, outcome)
	require.NoError(t, world.Close())
}

func TestAFloodDoesNotKeepAnEmergencyOut(t *testing.T) {
	in := newIncident(t, 0)
	e, user := in.world.engines[0], models.ITSI{MNI: 1}
	var err error
	for err == nil {
		_, err = e.SendMessage(t.Context(), models.ShortMessage{From: models.Party{ID: user}, To: models.Some(user), Content: models.StatusContent(1)})
	}
	require.ErrorIs(t, err, actors.ErrBusy)
	require.NoError(t, e.Emergencies().Call(t.Context(), models.EmergencyCall{User: user}))
	in.world.Run(time.Second)
	require.Equal(t, []models.EmergencyOutcome{{User: user, Channel: models.Some(models.EmergencyChannel(1, 0))}}, in.outcomes)
	require.NoError(t, in.world.Close())
}

func TestACellsEmergencyChannelCannotBeRedefined(t *testing.T) {
	in := newIncident(t, 0)
	require.ErrorIs(t, in.world.engines[0].DefineGroup(t.Context(), register.Group{ID: models.EmergencyChannel(1, 7)}), actors.ErrInvalid)
	require.NoError(t, in.world.Close())
}

func TestABadEmergencyPlanIsRefused(t *testing.T) {
	for want, plan := range map[string]models.EmergencyPlan{
		"negative":          {SetupTime: -1},
		"1 to 20 times":     {Notifications: 21},
		"two rules":         {Rules: []models.EmergencyRule{{Cells: []models.Cell{1, 2}}, {}, {Cells: []models.Cell{2}}}},
		"no crisis channel": {Rules: []models.EmergencyRule{{Crisis: models.Some(models.EmergencyChannel(1, 7))}}},
	} {
		_, err := NewWorld(0).Add(actors.Config{MNI: 1, Emergency: plan})
		require.ErrorIs(t, err, actors.ErrInvalid)
		require.ErrorContains(t, err, want)
	}
}
