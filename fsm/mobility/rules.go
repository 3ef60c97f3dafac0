package mobility

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

type (
	rule    = fsm.Rule[Variables, Params]
	sheet   = fsm.Sheet[Variables, Params]
	content = fsm.Content[Variables, Params]
)

const (
	idle            fsm.State = "IDLE"
	unknown         fsm.State = "UNKNOWN"
	awaitingConsent fsm.State = "AWAITING CONSENT"
	awaitingAnswer  fsm.State = "AWAITING ANSWER"
)

// The clauses that most rows come from.
const (
	perLocation   = "5.4.1"
	perMigration  = "5.4.2"
	perGroups     = "5.4.3"
	perServices   = "6.6"
	perForwarding = "PAS 0001-1-3, 5.1.2"
	perDisabling  = "PAS 0001-1-3, 5.2.2"
	perLocal      = "PAS 0001-1-3, 6.3.5.1.1"
	perResync     = "PAS 0001-1-3, 6.3.5.1.2"
)

var (
	on   = fsm.On[Variables, Params]
	when = fsm.When[Variables, Params]
	task = fsm.NewTask[Variables, Params]
	one  = fsm.One[Variables, Params]

	consented = when("the application consents", func(_ *Variables, in Params) bool { return in.Result == models.ResultDone })
	room      = when("the peer may add a record", func(v *Variables, _ Params) bool { return v.File.Room })

	keepRequest = task("keep the request", func(v *Variables, in Params) { v.request = in })

	nothing = one("", func(*Variables, Params) Params { return Params{} })
)

// define completes a table. A transaction has one request, so any input that a state does not list is unexpected.
func define(name, title string, inputs []*fsm.Signal, states []fsm.State, sheets ...sheet) *fsm.Table[Variables, Params] {
	rest := fsm.InEach(states, fsm.Otherwise[Variables, Params](inputs...).Unexpected("it is out of step with the transaction"))
	return fsm.MustDefine(fsm.Spec[Variables, Params]{Name: name, Title: title, Sheets: append(sheets, rest)})
}

func result(r models.Result) content {
	return one(r.String(), func(*Variables, Params) Params { return Params{Result: r} })
}

func outcome(p models.Procedure, r models.Result) content {
	return one(r.String(), func(*Variables, Params) Params { return Params{Procedure: p, Result: r} })
}

func respond(r rule) rule { return r.Send(Response).With(nothing).Stop() }

func reject(r rule, why models.Result) rule { return r.Send(Reject).With(result(why)).Stop() }

func complete(r rule, p models.Procedure, how models.Result) rule {
	return r.Send(CompletedInd).With(outcome(p, how)).Stop()
}

// seekConsent asks the application whether to accept a peer's request.
func seekConsent(r rule, p models.Procedure) rule {
	question := one(p.String(), func(_ *Variables, in Params) Params {
		in.Procedure = p
		return in
	})
	return r.Do(keepRequest).Send(ConsentInd).With(question).Start(tConsent)
}

// withoutConsent returns the rows for an application that refuses or is silent.
func withoutConsent() []rule {
	const operator = "the local operator handles access control"
	return []rule{
		reject(on(ConsentResp).If(fsm.Not(consented)), models.ResultNotAllowed).Per(perGroups).Amended(operator),
		reject(on(tConsent), models.ResultTemporary).Added("the wait for the application is bounded"),
	}
}
