package individual

import (
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// These models check the services that need only two ends.

// answers makes the called SwMI find its user, and the user answer.
func (p pair) answers() {
	p.called.Inputs(func(self *site, app *application) {
		switch self.asked {
		case LocateInd:
			app.Must(HereResp, Params{})
		case OfferInd:
			app.Must(AnswerReq, Params{})
		}
	})
}

// talk lets both users ask for the floor, and give it up.
func (p pair) talk(demands *check.Budget, priorities ...models.DemandPriority) {
	user := func(self *site, app *application) {
		for _, priority := range priorities {
			if self.answered {
				app.May(TalkReq, Params{Priority: priority}, demands)
			}
		}
		if self.talks || self.wants {
			app.May(CeaseReq, Params{})
		}
	}
	p.caller.Inputs(user)
	p.called.Inputs(user)
}

func transferModel(name string) *check.Model {
	p := newPair(name, models.Policy{})
	p.dials(models.IndividualCall{})
	p.answers()
	p.talk(p.Budget("demands to talk", 1), models.DemandPreEmptive)
	transfers := p.Budget("transfers", 1)
	p.called.Inputs(func(self *site, app *application) {
		for _, to := range []models.ITSI{alice, carl, {}} {
			if self.answered {
				app.May(TransferReq, Params{User: to}, transfers)
			}
		}
	})
	p.Sometimes("the new called user talks", p.both(func(_, b *site) bool { return b.talks && b.Call().Called == carl }))
	return p.Model
}

func waitingModel(name string) *check.Model {
	const enough = models.SecurityClass2
	p := newPair(name, models.Policy{MinSecurity: enough})
	secure := Params{Call: models.IndividualCall{Caller: models.Party{ID: alice}, Called: bob, Security: enough}}
	p.caller.Inputs(func(self *site, app *application) {
		if self.legs[0].State() == idle {
			app.Must(DialReq, secure)
			app.Must(CallBackReq, secure)
			app.Must(CallBackReq, Params{})
		}
		if self.asked == RouteInd {
			app.Must(RouteResp, Params{SwMI: home})
			app.Must(BusyResp, Params{})
		}
	})
	queuings := p.Budget("queuings for resources", 1)
	p.called.Inputs(func(self *site, app *application) {
		switch {
		case self.asked == LocateInd:
			app.Must(HereResp, Params{})
			app.May(BusyResp, Params{}, queuings)
		case self.asked == OfferInd:
			app.May(QueueReq, Params{}, queuings)
			app.May(AlertReq, Params{})
			app.May(AnswerReq, secure)
		case self.legs[0].State() == waiting:
			app.May(FreeReq, Params{})
		}
		if self.session && !self.answered {
			app.May(ClearReq, Params{Cause: models.CauseCalledBusy})
		}
	})
	// A session's PDUs never reach the next session. The model has one channel for all sessions, so a retry waits until it is empty.
	p.Timers(tRetry).WhenQuiet()
	waits := func(s *check.State) bool { return p.caller.In(s).legs[0].State() == awaitingUser }
	p.Fault("the called user comes free", p.Budget("wakings", 1)).
		If(func(s *check.State) bool { return s.Quiet() && waits(s) }).Queues(p.back.Send(FreeReq, Params{}))
	p.Always("a call back that waits holds no timeslot", func(s *check.State) bool { return !waits(s) || !p.caller.In(s).session })
	p.Sometimes("a call back is answered after a wait", p.both(func(a, _ *site) bool { return a.answered && a.waited }))
	return p.Model
}

func suspensionModel(name string) *check.Model {
	p := newPair(name, models.Policy{})
	p.dials(models.IndividualCall{})
	p.answers()
	actions := p.Budget("demands to talk or to listen, and suspensions", 2)
	p.talk(actions, models.DemandLow)
	terminal := func(self *site, app *application) {
		if self.away {
			app.May(ResumeReq, Params{})
		} else if self.answered {
			app.May(SuspendReq, Params{}, actions)
		}
	}
	p.called.Inputs(terminal)
	p.caller.Inputs(terminal).Inputs(func(self *site, app *application) {
		if self.answered {
			app.May(ListenReq, Params{}, actions)
		}
	})
	p.Sometimes("a terminal transmits unasked", p.both(func(a, b *site) bool { return b.talks && a.floor.Vars.talker.ambient }))
	return p.Model
}

// intruderModel is an intruder's end. The call master accepts it, refuses it, or never answers.
func intruderModel(name string) *check.Model {
	policy := models.Policy{}.WithDefaults()
	m := check.New(name)
	m.Covers(Descriptions()...)
	p := check.NewProcess(m, "intruder", &site{End: Terminating(&policy)})
	p.Route(observe.Alone)
	p.Inputs(func(self *site, app *application) {
		if self.legs[0].State() == idle {
			app.Must(IntrudeReq, Params{})
		} else if self.answered {
			app.Must(disconnect, Params{})
		} else if self.known {
			app.May(connectAck, Params{Grant: models.GrantedToAnother})
			app.May(disconnect, Params{})
		}
	})
	m.Always("an intruder enters as a listener", func(s *check.State) bool {
		sends, hears := p.In(s).Speech()
		return p.In(s).broken == "" && !sends && hears == p.In(s).answered
	})
	told := func(s *check.State) bool { return p.In(s).Over() && !p.In(s).known }
	m.End(told)
	m.Eventually("the intruder is told of the end", told)
	return m
}
