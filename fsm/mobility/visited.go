package mobility

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	noRecord  fsm.State = "NO RECORD"
	local     fsm.State = "LOCALLY REGISTERED"
	confirmed fsm.State = "REGISTERED"
)

const crossing = "it may have crossed a registration, so the home decides"

var visitedTable = define("mm-visited", "Mobility: the SwMI that a subscriber visits (PAS 0001-10-1 clause 5.4.2)",
	[]*fsm.Signal{opened, ArriveReq, LeaveReq, Remove, Profile, Restore, Locate},
	[]fsm.State{idle, noRecord, local, confirmed},

	fsm.In(idle,
		on(opened).If(visitIs(noRecord)).To(noRecord).Per("6.5"),
		on(opened).If(visitIs(local)).To(local).Per("6.5"),
		on(opened).If(visitIs(confirmed)).To(confirmed).Per("6.5"),
	),
	fsm.InEach([]fsm.State{noRecord, local, confirmed},
		on(ArriveReq).Do(arrive, askHome).Stop().Per(perLocal),
	),
	fsm.In(noRecord,
		complete(on(LeaveReq), models.ProcedureDeregistration, models.ResultNotRegistered).Per(perMigration),
		respond(on(Remove)).Per(perMigration),
		reject(on(Profile, Locate), models.ResultNotRegistered).Per("6.5"),
		reject(on(Restore).If(departed), models.ResultNotRegistered).Per(perResync),
		reject(on(Restore).If(fsm.Not(room)), models.ResultFull).Added("a peer may not fill the register"),
		respond(on(Restore).Do(restore, copyProfile, askHome).Send(ProfileInd).With(nothing)).Per(perResync),
	),
	fsm.InEach([]fsm.State{local, confirmed},
		complete(on(LeaveReq).If(atHome).Do(endVisit, deregister), models.ProcedureDeregistration, models.ResultDone).Per(perMigration),
		complete(on(LeaveReq).Do(endVisit, queueDeregistration), models.ProcedureDeregistration, models.ResultDone).Per(perMigration),
		respond(removeVisitor(on(Remove).If(forced), models.ResultNotAllowed)).Per(perMigration),
		on(Locate).Send(Response).With(location).Stop().Per(perLocation),
	),
	fsm.In(local,
		reject(on(Remove).Do(askHome), models.ResultStale).Added(crossing),
		respond(on(Profile, Restore).Do(copyProfile, askHome).Send(ProfileInd).With(nothing)).Added(crossing),
	),
	fsm.In(confirmed,
		respond(removeVisitor(on(Remove).If(surelyLater), models.ResultStale)).Per(perMigration),
		reject(on(Remove).Do(askHome), models.ResultStale).Added(crossing),
		respond(on(Profile, Restore).Do(copyProfile).Send(ProfileInd).With(nothing)).Per(perMigration),
	),
)

func removeVisitor(r rule, why models.Result) rule {
	return r.Do(endVisit).Send(RemovedInd).With(result(why))
}

var (
	visitIs = fsm.Ask("the visitor is", func(v *Variables, _ Params) fsm.State {
		switch {
		case !v.File.Visit.Present:
			return noRecord
		case v.visit().Local:
			return local
		}
		return confirmed
	}, noRecord, local, confirmed)

	atHome   = when("they are at home here", func(v *Variables, _ Params) bool { return v.File.Home.Present })
	departed = when("their de-registration is pending", func(v *Variables, _ Params) bool {
		return v.File.hasPending(ReportDeregistration, v.Peer)
	})
	forced      = when("the removal is forced", func(_ *Variables, in Params) bool { return in.Forced })
	surelyLater = when("its cause is surely later than the registration", func(v *Variables, in Params) bool {
		return in.At > v.visit().Stamp+ageError
	})

	arrive = task("note the registration", func(v *Variables, in Params) {
		v.File.Visit.Present, v.visit().Stamp = true, max(in.At, v.visit().Stamp+1)
	})
	// Nothing has been heard from the terminal since the register was lost.
	restore = task("make the record anew", func(v *Variables, in Params) {
		v.File.Visit = models.Some(Visit{Stamp: in.At, Presence: models.Inactive})
	})
	askHome             = task("queue a migration for the home", func(v *Variables, _ Params) { v.File = v.File.report(v.Subscriber.MNI) })
	copyProfile         = task("copy the profile", func(v *Variables, in Params) { v.visit().copy(in.Profile, in.Mandate) })
	endVisit            = task("remove the visitor record", func(v *Variables, _ Params) { v.File = v.File.endVisit(v.Subscriber.MNI) })
	queueDeregistration = task("queue a de-registration for the home", func(v *Variables, in Params) {
		v.File = v.File.Owe(Debt{ReportDeregistration, v.Subscriber.MNI, in.At})
	})
)

func (v *Variables) visit() *Visit { return &v.File.Visit.Value }
