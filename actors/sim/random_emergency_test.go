package sim_test

import (
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The driver for the emergency button and the fallback modes. Each press must have its outcome in time,
// and may fail only if an application or an engine does.

const firstPatrol, patrols, patrolCells = 601, 6, 3

var (
	crisisChannel = models.GTSI{MNI: tetrapolNetworks[1], SSI: 9600}

	emergencyResults = map[models.EmergencyResult]goal{
		models.InEmergencyChannel: newGoal("emergency: in the cell's channel"),
		models.InCrisisChannel:    newGoal("emergency: in the crisis channel"),
		models.InPrivateCall:      newGoal("emergency: in a private call"),
	}
)

func init() { addEventGoals(models.FallbackChanged{}) }

type emergencyRecords struct {
	pressed   bool
	presses   map[models.ITSI]int           // that are not acknowledged
	due       map[models.ITSI]time.Duration // when each outcome is due
	succeeded map[models.ITSI]bool          // their last outcome was good, so the engine may renew their call
	awaited   []models.ITSI                 // the dispatcher was asked about them
	fallback  []models.Disconnection
}

type emergencies struct {
	baseDriver
	elected bool
}

func (s *emergencies) provision(a *swmi, tx *register.Tx) {
	if technologyOf(a.mni) != models.TETRAPOL {
		return
	}
	for n := range models.SSI(patrols) {
		a.addUser(tx, firstPatrol+n, models.Profile{Organisation: models.Organisation(n % 3)}, models.Cell(n/2%patrolCells))
	}
	s.noError(tx.PutGroup(register.Group{ID: crisisChannel, Kind: models.OpenChannel, Coverage: tetrapolNetworks, Elected: s.elected}))
}

func (s *emergencies) configure(a *swmi, config *actors.Config) {
	a.emergencyRecords = emergencyRecords{
		presses: map[models.ITSI]int{}, due: map[models.ITSI]time.Duration{}, succeeded: map[models.ITSI]bool{},
	}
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
	ctx, e, cell := s.t.Context(), a.engine, models.Cell(s.random.IntN(patrolCells))
	user, dispatcher := a.id(firstPatrol+models.SSI(s.random.IntN(patrols))), a.id(dispatcherSSI)
	channel := pick(s.random, models.EmergencyChannel(a.mni, cell), models.EmergencyChannel(a.mni, cell), crisisChannel)
	switch n := s.random.IntN(30); {
	case n < 12:
		if err := e.Emergencies().Call(ctx, models.EmergencyCall{User: user}); a.accepted([]any{"press", user}, err) {
			a.pressed = true
			a.presses[user]++
		} else {
			v, _ := a.register.Visitor(user)
			s.must(e.Fallback().Mode(v.Cell) == models.ControllerDisconnected, "%s cannot call: %v", user, err)
		}
	case n < 18:
		for _, user := range a.awaited {
			result := pick(s.random, models.InPrivateCall, models.EmergencyResult(s.random.IntN(4)))
			d := models.EmergencyDecision{User: user, Dispatcher: dispatcher, Result: result}
			if a.accepted(d, e.Emergencies().Decide(ctx, d), actors.ErrNoCall, actors.ErrForbidden) && d.Result == models.InPrivateCall {
				a.automaticCalls++
			}
		}
		a.awaited = nil
	case n < 19:
		a.accepted([]any{"open", cell}, e.Emergencies().Open(ctx, dispatcher, cell))
	case n < 25:
		a.accepted([]any{"release", channel}, e.ReleaseAs(ctx, channel, dispatcher), groupRefusals...)
	case n < 28:
		a.call(models.CallRequest{Group: channel, Caller: models.Party{ID: user}}, actors.ErrForbidden)
	default:
		err := e.Terminals().Register(ctx, models.Registration{Subscriber: user, Cell: cell, Roaming: true})
		if a.accepted([]any{"register", user, cell}, err) {
			a.registering[user]++
		}
	}
}

func (a *swmi) fallBack(lasts time.Duration) {
	if a = a.tetrapol(); a == nil {
		return
	}
	cut := models.Disconnection{Mode: models.FallbackMode(1 + a.random.IntN(4))}
	if cut.Mode != models.NetworkDisconnected {
		cut.Cells = []models.Cell{models.Cell(a.random.IntN(patrolCells))}
	}
	a.noteFault(fallbackModes, "%s has %+v for %v", a, cut, lasts)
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
		a.presses[e.User]--
		if a.presses[e.User] <= 0 {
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
		m, good := emergencyResults[e.Result]
		s.reach(m, good)
		excused := a.down || s.closing || s.allFaults.has(erraticApplications|applicationPanics|actorPanics)
		s.must(e.Result != models.EmergencyFailed || excused, "%s hears %v", a, e)
		if e.User.SSI != dispatcherSSI {
			due, isDue := a.due[e.User]
			// A failure may take the place of the acknowledgement: that of a press, or that of a renewal whose actor panics at once.
			renewalPanicked := !isDue && a.succeeded[e.User] && s.allFaults.has(actorPanics)
			unacknowledged := (a.presses[e.User] > 0 || renewalPanicked) && e.Result == models.EmergencyFailed
			s.must(unacknowledged || isDue && s.world.Elapsed() <= due, "%s hears %v, which is late or answers no press", a, e)
			a.succeeded[e.User] = good
			delete(a.due, e.User)
			delete(a.presses, e.User)
		}
	}
}

func (s *emergencies) checkRecovered() {
	s.releaseAtMaster(crisisChannel)
	for _, mni := range tetrapolNetworks {
		parts := s.at(mni).engine.Fallback().Status()
		s.must(len(parts) == 1 && parts[0].Mode == models.NormalMode, "%s is still in the parts %+v", mni, parts)
		for cell := range models.Cell(patrolCells) {
			s.releaseAtMaster(models.EmergencyChannel(mni, cell))
		}
	}
}

func (s *emergencies) unfinished(a *swmi) string {
	return listOpen("presses of", a.presses) + listOpen("emergency calls of", a.due)
}
