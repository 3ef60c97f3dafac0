package sim

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

var emergencySeeds = flag.Uint64("emergency-seeds", 12, "the number of random worlds with emergency calls and fallback modes")

// Buttons are pressed while dispatchers decide and release, terminals move, and links and cells
// are cut off. Each press has its outcome in time. In every other world the application is
// unreliable; where it is not, no emergency fails.
func TestRandomEmergencies(t *testing.T) {
	for seed := range *emergencySeeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { newIncident(t, seed, seed%2 == 1).play() })
	}
}

const (
	incidentCells      = 3
	incidentUsers      = 6
	incidentDispatcher = 99
)

type incident struct {
	t          *testing.T
	dice       *rand.Rand
	world      *World
	line       *transport.E1
	unreliable bool
	crisis     models.GTSI
	due        map[models.ITSI]time.Duration
	outcomes   []models.EmergencyOutcome
	failures   int
	lastCut    time.Duration
}

func newIncident(t *testing.T, seed uint64, unreliable bool) *incident {
	in := &incident{
		t: t, dice: rand.New(rand.NewPCG(seed, 11)), world: NewWorld(seed), unreliable: unreliable,
		crisis: models.GTSI{MNI: 2, SSI: 500}, due: map[models.ITSI]time.Duration{},
	}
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
				Admit: func(q *actors.Admission) { in.answer(q.Admit, q.Reject) },
				Offer: func(q *actors.Offer) { in.answer(q.Accept, q.Reject) },
				Ring:  func(q *actors.IncomingCall) { in.answer(q.Answer, q.Reject) },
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

func (in *incident) answer(yes func(), no func(models.Cause)) {
	switch n := in.dice.IntN(10); {
	case in.unreliable && n == 0:
		no(models.CauseNoResources)
	case in.unreliable && n == 1: // silent
	case in.unreliable && n == 2:
		in.world.clock.AfterFunc(5*time.Second, yes)
	case n < 5:
		in.world.clock.AfterFunc(20*time.Millisecond, yes)
	default:
		yes()
	}
}

func (in *incident) event(event models.Event) {
	switch e := event.(type) {
	case models.EmergencyAcknowledged:
		if _, again := in.due[e.User]; !again {
			in.due[e.User] = in.world.Elapsed() + e.Within
		}
	case models.EmergencyOutcome:
		// A cut can come between a dispatcher and the cell whose channel they have asked for.
		cutOff := e.User.SSI == incidentDispatcher && in.world.Elapsed()-in.lastCut <= 5*time.Second
		if e.Result == models.EmergencyFailed && !cutOff {
			in.failures++
		}
		if in.outcomes = append(in.outcomes, e); e.User.SSI != incidentDispatcher {
			if due, pressed := in.due[e.User]; !pressed || in.world.Elapsed() > due {
				in.t.Errorf("%v is late, or answers no press", e)
			}
			delete(in.due, e.User)
		}
	}
}

func (in *incident) channel(e *actors.Engine, n int) models.GTSI {
	if n == incidentCells {
		return in.crisis
	}
	return models.EmergencyChannel(e.MNI(), models.Cell(n))
}

func (in *incident) act() {
	ctx, e, cell := in.t.Context(), in.world.engines[in.dice.IntN(2)], models.Cell(in.dice.IntN(incidentCells))
	user, dispatcher := models.ITSI{MNI: e.MNI(), SSI: models.SSI(in.dice.IntN(incidentUsers))}, models.ITSI{MNI: e.MNI(), SSI: incidentDispatcher}
	channel, cut := in.channel(e, in.dice.IntN(incidentCells+1)), models.Disconnection{Mode: models.FallbackMode(1 + in.dice.IntN(4))}
	if cut.Mode != models.NetworkDisconnected {
		cut.Cells = []models.Cell{cell}
	}
	switch n := in.dice.IntN(40); {
	case n < 12:
		if err := e.Emergencies().Call(ctx, models.EmergencyCall{User: user}); err != nil {
			require.ErrorContains(in.t, err, models.ControllerDisconnected.String())
		}
	case n < 18:
		for user.SSI = 2; user.SSI < incidentUsers; user.SSI += 3 {
			_ = e.Emergencies().Decide(ctx, models.EmergencyDecision{User: user, Dispatcher: dispatcher, Result: models.EmergencyResult(in.dice.IntN(4))})
		}
	case n < 19:
		_ = e.Emergencies().Open(ctx, dispatcher, cell)
	case n < 25:
		_ = e.ReleaseAs(ctx, channel, dispatcher)
	case n < 28:
		_ = e.Call(ctx, models.CallRequest{Group: channel, Caller: models.Party{ID: user}})
	case n < 30:
		_ = e.RegisterTerminal(ctx, models.Registration{Subscriber: user, Cell: cell, Roaming: true})
	case n < 33:
		in.lastCut = in.world.Elapsed()
		require.NoError(in.t, e.Fallback().Disconnect(ctx, cut))
	case n < 38:
		require.NoError(in.t, e.Fallback().Reconnect(ctx, cut))
	case n < 39:
		in.line.Cut()
	default:
		in.line.Mend()
	}
}

func (in *incident) play() {
	t, ctx := in.t, in.t.Context()
	for range 120 {
		if in.act(); in.dice.IntN(3) > 0 { // or else the next request crosses this one
			in.world.Run([]time.Duration{0, 10, 20, 1000, 5000, 15000}[in.dice.IntN(6)] * time.Millisecond)
		}
	}
	in.line.Mend()
	for _, e := range in.world.engines {
		require.NoError(t, e.Fallback().Reconnect(ctx, models.Disconnection{Mode: models.NetworkDisconnected}))
		for mode := models.MainSwitchDisconnected; mode <= models.ControllerDisconnected; mode++ {
			require.NoError(t, e.Fallback().Reconnect(ctx, models.Disconnection{Mode: mode, Cells: []models.Cell{0, 1, 2}}))
		}
	}
	in.world.Run(3 * time.Minute)
	require.Empty(t, in.due)
	require.NotEmpty(t, in.outcomes)
	require.True(t, in.unreliable || in.failures == 0, "an emergency failed: %v", in.outcomes)
	for _, e := range in.world.engines {
		require.Equal(t, []models.NetworkPart{{Services: models.NormalMode.Services()}}, e.Fallback().Status())
		for n := range incidentCells + 1 {
			_ = e.Release(ctx, in.channel(e, n))
		}
	}
	require.True(t, in.world.RunUntil(10*time.Minute, in.world.Idle), "a call is left")
	for _, e := range in.world.engines {
		require.Zero(t, e.Status().ProtocolErrors+e.Status().Panics, "errors at %s", e.MNI())
	}
	require.NoError(t, in.world.Close())
}

func TestClosingEndsAnEmergencyCall(t *testing.T) {
	in, user := newIncident(t, 0, false), models.ITSI{MNI: 1, SSI: 2}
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
	in := newIncident(t, 0, false)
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
	in := newIncident(t, 0, false)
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
