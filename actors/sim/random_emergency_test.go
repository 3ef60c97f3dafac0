package sim_test

import (
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The emergency button and the fallback modes. Each press has its outcome in time, and none fails unless an application or an engine does.

const firstPatrol, patrols, patrolCells = 601, 6, 3

var (
	crisisChannel = models.GTSI{MNI: tetrapolNetworks[1], SSI: 9600}

	emergencyResults = map[models.EmergencyResult]milestone{
		models.InEmergencyChannel: expect("emergency: in the cell's channel"), models.InCrisisChannel: expect("emergency: in the crisis channel"),
		models.InPrivateCall: expect("emergency: in a private call"),
	}
)

func init() { expectEvents(models.FallbackChanged{}) }

type emergencyBooks struct {
	pressed  bool
	presses  map[models.ITSI]int           // that are not acknowledged
	due      map[models.ITSI]time.Duration // the outcomes
	served   map[models.ITSI]bool          // by their last outcome: the engine may press again for them
	awaited  []models.ITSI                 // the dispatcher was asked about them
	fallback []models.Disconnection
}

type emergencies struct {
	passive
	elected bool
}

func (s *emergencies) provide(a *swmi, tx *register.Tx) {
	if technologyOf(a.mni) != models.TETRAPOL {
		return
	}
	for n := range models.SSI(patrols) {
		a.settleHere(tx, firstPatrol+n, models.Profile{Organisation: models.Organisation(n % 3)}, models.Cell(n/2%patrolCells))
	}
	s.noError(tx.PutGroup(register.Group{ID: crisisChannel, Kind: models.OpenChannel, Coverage: tetrapolNetworks, Elected: s.elected}))
}

func (s *emergencies) configure(a *swmi, config *actors.Config) {
	a.emergencyBooks = emergencyBooks{presses: map[models.ITSI]int{}, due: map[models.ITSI]time.Duration{}, served: map[models.ITSI]bool{}}
	if config.Technology == models.TETRAPOL {
		config.Messaging.Status = []models.StatusRoute{{To: []models.ITSI{a.id(dispatcherSSI)}}}
		config.Emergency.Rules = []models.EmergencyRule{
			{Organisation: 1, Crisis: models.Some(crisisChannel)}, {Organisation: 2, Crisis: models.Some(crisisChannel), AskDispatcher: true},
		}
	}
}

func (s *emergencies) act(a *swmi) {
	if a = a.tetrapol(); a == nil {
		return
	}
	ctx, e, cell := s.t.Context(), a.engine, models.Cell(s.dice.IntN(patrolCells))
	user, dispatcher := a.id(firstPatrol+models.SSI(s.dice.IntN(patrols))), a.id(dispatcherSSI)
	channel := pick(s.dice, models.EmergencyChannel(a.mni, cell), models.EmergencyChannel(a.mni, cell), crisisChannel)
	switch n := s.dice.IntN(30); {
	case n < 12:
		if err := e.Emergencies().Call(ctx, models.EmergencyCall{User: user}); a.did([]any{"press", user}, err) {
			a.pressed = true
			a.presses[user]++
		} else {
			v, _ := a.known.Visitor(user)
			s.must(e.Fallback().Mode(v.Cell) == models.ControllerDisconnected, "%s cannot call: %v", user, err)
		}
	case n < 18:
		for _, user := range a.awaited {
			d := models.EmergencyDecision{User: user, Dispatcher: dispatcher, Result: pick(s.dice, models.InPrivateCall, models.EmergencyResult(s.dice.IntN(4)))}
			if a.did(d, e.Emergencies().Decide(ctx, d), actors.ErrNoCall, actors.ErrForbidden) && d.Result == models.InPrivateCall {
				a.unasked++
			}
		}
		a.awaited = nil
	case n < 19:
		a.did([]any{"open", cell}, e.Emergencies().Open(ctx, dispatcher, cell))
	case n < 25:
		a.did([]any{"release", channel}, e.ReleaseAs(ctx, channel, dispatcher), untimelyInGroup...)
	case n < 28:
		a.call(models.CallRequest{Group: channel, Caller: models.Party{ID: user}}, actors.ErrForbidden)
	default:
		if a.did([]any{"register", user, cell}, e.Terminals().Register(ctx, models.Registration{Subscriber: user, Cell: cell, Roaming: true})) {
			a.registering[user]++
		}
	}
}

func (a *swmi) fallBack(lasts time.Duration) {
	if a = a.tetrapol(); a == nil {
		return
	}
	cut := models.Disconnection{Mode: models.FallbackMode(1 + a.dice.IntN(4))}
	if cut.Mode != models.NetworkDisconnected {
		cut.Cells = []models.Cell{models.Cell(a.dice.IntN(patrolCells))}
	}
	a.befall(fallbackModes, "%s has %+v for %v", a, cut, lasts)
	a.noError(a.engine.Fallback().Disconnect(a.t.Context(), cut))
	a.fallback = append(a.fallback, cut)
	a.after(lasts, func() { _ = a.engine.Fallback().Reconnect(a.t.Context(), cut) }) // the engine may be closed
}

func (a *swmi) reconnect() {
	for _, cut := range a.fallback {
		a.noError(a.engine.Fallback().Reconnect(a.t.Context(), cut))
	}
	a.fallback = nil
}

func (s *emergencies) event(a *swmi, event models.Event) {
	switch e := event.(type) {
	case models.EmergencyAcknowledged:
		if a.presses[e.User]--; a.presses[e.User] <= 0 {
			delete(a.presses, e.User)
		}
		if _, again := a.due[e.User]; !again {
			a.due[e.User] = s.world.Elapsed() + e.Within
		}
	case models.EmergencyReported:
		if e.Awaited {
			a.awaited = append(a.awaited, e.User)
		}
	case models.EmergencyOutcome:
		m, counts := emergencyResults[e.Result]
		s.reach(m, counts)
		excused := a.down || s.closing || s.climate.has(erraticApplications|applicationPanics|actorPanics)
		s.must(e.Result != models.EmergencyFailed || excused, "%s hears %v", a, e)
		if e.User.SSI != dispatcherSSI {
			due, pressed := a.due[e.User]
			atOnce := (a.presses[e.User] > 0 || a.served[e.User]) && e.Result == models.EmergencyFailed // in place of the acknowledgement
			s.must(atOnce || pressed && s.world.Elapsed() <= due, "%s hears %v, which is late or answers no press", a, e)
			a.served[e.User] = counts
			delete(a.due, e.User)
			delete(a.presses, e.User)
		}
	}
}

func (s *emergencies) healed() {
	s.releaseStanding(crisisChannel)
	for _, mni := range tetrapolNetworks {
		parts := s.at(mni).engine.Fallback().Status()
		s.must(len(parts) == 1 && parts[0].Mode == models.NormalMode, "%s is still in the parts %+v", mni, parts)
		for cell := range models.Cell(patrolCells) {
			s.releaseStanding(models.EmergencyChannel(mni, cell))
		}
	}
}

func (s *emergencies) owed(a *swmi) string {
	return unended("presses of", a.presses) + unended("emergency calls of", a.due)
}
