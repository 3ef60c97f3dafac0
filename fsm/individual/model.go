package individual

import (
	"slices"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
)

// Models returns the models of the individual call.
func Models() []check.Entry {
	entry := func(name, description string, build func(name string) *check.Model) check.Entry {
		return check.Entry{Name: name, Description: description, Build: func() *check.Model { return build(name) }}
	}
	floor := func(queue, demands int) func(string) *check.Model {
		return func(name string) *check.Model { return floorModel(name, queue, demands) }
	}
	line := func(networkChooses bool, calls int) func(string) *check.Model {
		return func(name string) *check.Model { return lineModel(name, networkChooses, calls) }
	}
	deep := entry("individual-floor-deep", "the floor of an individual call, with five demands", floor(1, 5))
	deep.Depth = check.Deep
	return []check.Entry{
		entry("individual-call", "locating, forwarding and answering, with crossing clears, a lost session and early timers", setupModel),
		entry("individual-floor", "two users contend for the floor of a half duplex call, which may end at any moment", floor(1, 3)),
		entry("individual-floor-no-queue", "the same, with a policy that refuses demands while the other user talks", floor(models.NoQueue, 2)),
		entry("private-multiparty", "the call master among two called users, who answer, talk, are listened to and fail", multipartyModel),
		entry("private-joining", "the call master as users are included, intrude and transfer the call", joiningModel),
		entry("private-full", "a call with as many users as may be, of whom one answers", fullModel),
		entry("private-intruder", "an intruder's own end", intruderModel),
		entry("private-transfer", "a transfer that crosses demands, clears and a lost session", transferModel),
		entry("private-waiting", "a call that waits for a busy terminal, and a call back", waitingModel),
		entry("private-suspension", "terminals leave a call and come back, and one is listened to", suspensionModel),
		entry("private-line", "calls of every kind contend for a terminal with call waiting", line(true, 4)),
		entry("private-line-free", "calls come to a terminal without call waiting", line(false, 2)),
		deep,
	}
}

var (
	home, abroad     = models.MustParseMNI("240-1"), models.MustParseMNI("244-1")
	alice, bob, carl = models.ITSI{MNI: abroad, SSI: 1}, models.ITSI{MNI: home, SSI: 2}, models.ITSI{MNI: home, SSI: 3}
)

type application = check.Application[Params]

// pair is the two ends and the session between them. Either application may
// clear, the session may fail, and any timer may expire, all at any moment.
type pair struct {
	*check.Model
	caller, called *check.Process[site, Params]
	forward, back  *check.Channel[Params]
}

func newPair(name string, policy models.Policy) pair {
	policy.CallTime = time.Minute
	policy = policy.WithDefaults()
	m := check.New(name)
	m.Covers(Descriptions()...)
	p := pair{
		Model:  m,
		caller: check.NewProcess(m, "originating", &site{End: Originating(&policy)}),
		called: check.NewProcess(m, "terminating", &site{fresh: Terminating(&policy)}),
	}
	const capacity = 16
	p.forward, p.back = p.called.Channel("forward", capacity), p.caller.Channel("backward", capacity)
	p.caller.SendsOn(p.forward)
	p.called.SendsOn(p.back)

	m.Fault("the session fails", m.Budget("failures", 1)).
		If(func(s *check.State) bool { return p.caller.In(s).session }).
		Empties(p.forward, p.back).Queues(p.forward.Send(SessionLost, Params{}), p.back.Send(SessionLost, Params{})).Closes(p.forward, p.back)
	mayClear := func(self *site, app *application) {
		if self.known || self.asked != nil {
			app.May(ClearReq, Params{Cause: models.CauseUserRequested})
		}
	}
	p.caller.Inputs(mayClear)
	p.called.Inputs(mayClear)

	m.End(func(s *check.State) bool { return p.caller.In(s).Over() && p.called.In(s).Over() })
	p.claims()
	return p
}

// both turns a claim about the two sites into a predicate on a state.
func (p pair) both(holds func(a, b *site) bool) check.Predicate {
	return func(s *check.State) bool { return holds(p.caller.In(s), p.called.In(s)) }
}

func (p pair) each(holds func(*site) bool) check.Predicate {
	return p.both(func(a, b *site) bool { return holds(a) && holds(b) })
}

func (p pair) whenQuiet(holds func(a, b *site) bool) check.Predicate {
	claim := p.both(holds)
	return func(s *check.State) bool { return !s.Quiet() || claim(s) }
}

func (p pair) claims() {
	p.Always("PDUs keep to their session, and events to their call", p.each(func(s *site) bool { return s.broken == "" }))
	p.Always("an end that is over holds no timeslot, and has told its application", p.each(func(s *site) bool {
		return !s.Over() || !s.session && !s.known
	}))
	p.Always("neither end is left in a call alone", p.whenQuiet(func(a, b *site) bool {
		return a.session == b.session && a.answered == b.answered && a.duplex == b.duplex
	}))
	p.Always("the call master never lets two users talk in half duplex", p.both(func(a, _ *site) bool {
		return a.duplex || !a.talks || !a.peerTalks
	}))
	p.Always("in half duplex a user is heard exactly while told so, and never hears meanwhile", p.each(func(s *site) bool {
		sends, hears := s.Speech()
		if s.away {
			return !sends && !hears
		}
		return s.duplex && sends && hears || !s.duplex && sends == s.talks && (!sends || !hears)
	}))
	p.Always("two users believe that they talk only while the PDU that stops one is on its way", func(s *check.State) bool {
		return !p.caller.In(s).talks || !p.called.In(s).talks || slices.ContainsFunc(p.forward.In(s), stopsTalker)
	})
	p.Always("the ends agree on the talker, who is heard", p.whenQuiet(func(a, b *site) bool {
		aSends, aHears := a.Speech()
		bSends, bHears := b.Speech()
		return a.away || b.away || bSends == aHears && (!aSends || bHears)
	}))
	p.Always("a user waits for the floor only while the other talks", p.whenQuiet(func(a, b *site) bool {
		return (!a.wants || b.talks) && (!b.wants || a.talks)
	}))
	p.Eventually("the call ends", p.each((*site).Over))
}

func stopsTalker(m Message) bool {
	return m.Signal == txInterrupt || m.Signal == txCeased || m.Signal == SessionLost ||
		m.Signal == txGranted && m.Data.Grant == models.GrantedToAnother
}

func (p pair) dials(calls ...models.IndividualCall) {
	p.caller.Inputs(func(self *site, app *application) {
		for _, c := range calls {
			if self.legs[0].State() == idle {
				c.Caller.ID, c.Called = alice, bob
				app.Must(DialReq, Params{Call: c})
			}
		}
		if self.asked == RouteInd {
			app.Must(RouteResp, Params{SwMI: max(self.visited, self.Call().Called.MNI)})
		}
	})
}

func setupModel(name string) *check.Model {
	const enough = models.SecurityClass2
	p := newPair(name, models.Policy{MinSecurity: enough})
	p.dials(models.IndividualCall{}, models.IndividualCall{Security: enough}, models.IndividualCall{Security: enough, Duplex: true})
	rareEvents := p.Budget("queuings, demands before the answer and foreign ways", 1)
	p.foreignFaults(rareEvents)
	odd := func(self *site, app *application) {
		if self.known && (self.duplex || !self.answered) {
			app.May(TalkReq, Params{}, rareEvents)
		}
	}
	p.caller.Inputs(odd)
	p.called.Inputs(odd).Inputs(func(self *site, app *application) {
		switch self.asked {
		case LocateInd:
			app.Must(HereResp, Params{})
			app.Must(MovedResp, Params{SwMI: abroad})
			app.Must(ForwardReq, Params{User: alice})
			app.Must(ForwardReq, Params{User: carl})
		case OfferInd:
			app.May(QueueReq, Params{}, rareEvents)
			app.May(AlertReq, Params{})
			app.May(ForwardReq, Params{User: alice})
			app.May(ForwardReq, Params{User: carl})
			app.May(AnswerReq, Params{})
			app.May(AnswerReq, Params{Call: models.IndividualCall{Security: enough}})
			app.May(AnswerReq, Params{Call: models.IndividualCall{Security: enough, Duplex: true}})
		}
	})
	p.Sometimes("two clears cross", func(s *check.State) bool {
		isClear := func(m Message) bool { return m.Signal == disconnect }
		return slices.ContainsFunc(p.forward.In(s), isClear) && slices.ContainsFunc(p.back.In(s), isClear)
	})
	p.Sometimes("a call that was forwarded as often as may be is answered in a visited SwMI", p.both(func(a, b *site) bool {
		return b.answered && a.legs[0].Vars.forwards == maxForwards && a.legs[0].Vars.peer == abroad
	}))
	return p.Model
}

// foreignFaults adds what another maker's SwMI may do, and these tables never do.
func (p pair) foreignFaults(budget *check.Budget) {
	over := p.each((*site).Over)
	p.Fault("a SwMI of a lower security level calls", budget).
		If(func(s *check.State) bool { return s.Quiet() && over(s) }).Queues(p.forward.Send(setup, Params{}))
	p.Fault("ISIIC-CALL PROCEEDING is left out", budget).
		If(func(s *check.State) bool { return p.back.Len(s) == 1 && p.back.In(s)[0].Signal == callProceeding }).Empties(p.back)
	for _, early := range []*fsm.Signal{callProceeding, alerting} {
		p.Fault(early.String()+" is sent before the user is located", budget).
			If(func(s *check.State) bool { return p.called.In(s).asked == LocateInd }).Queues(p.back.Send(early, Params{}))
	}
}

func floorModel(name string, queue, limit int) *check.Model {
	p := newPair(name, models.Policy{QueueLimit: queue})
	p.dials(models.IndividualCall{}, models.IndividualCall{ListenFirst: true})
	p.answers()
	p.talk(p.Budget("demands to talk", limit), models.DemandLow, models.DemandPreEmptive)
	p.Sometimes("the called user is interrupted", func(s *check.State) bool { return p.caller.In(s).talks && p.called.In(s).talks })
	return p.Model
}
