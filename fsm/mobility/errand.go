package mobility

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	migrating       fsm.State = "MIGRATING"
	profileReceived fsm.State = "PROFILE RECEIVED"
	updating        fsm.State = "UPDATING PROFILE"
	attaching       fsm.State = "ATTACHING"
	recovering      fsm.State = "RECOVERING"
)

// errand is what the first debt to the peer comes to, as the file now stands.
type errand string

const (
	noErrand       errand = "nothing"
	obsolete       errand = "overtaken by events"
	toMigrate      errand = "a migration"
	toDeregister   errand = "a de-registration"
	toReportOrder  errand = "news of an order"
	toRemove       errand = "a removal"
	toRestore      errand = "a visitor record"
	toUpdate       errand = "a profile"
	toAttach       errand = "an attachment"
	toDetach       errand = "a detachment"
	toUpdateGroup  errand = "a group's record"
	toAskForRecall errand = "a request for recovery"
)

var underWay = []fsm.State{migrating, profileReceived, updating, attaching, recovering, awaitingAnswer}

var errandTable = define("mm-errand", "Mobility: delivering what is owed to a SwMI (PAS 0001-1-3 clause 6.3.5.1)",
	[]*fsm.Signal{DeliverReq, Profile, Response, Reject, NoAnswer},
	append([]fsm.State{idle}, underWay...),

	fsm.In(idle,
		on(DeliverReq).If(owed(noErrand)).Stop().Per(perResync),
		on(DeliverReq).If(owed(obsolete)).Do(takeDebt, settle).Stop().Per(perResync),
		deliver(toMigrate, Migration, registration).To(migrating).Per(perMigration),
		deliver(toDeregister, Deregistration, cause).To(awaitingAnswer).Per(perMigration),
		deliver(toReportOrder, Disabling, heldOrder).To(awaitingAnswer).Added("the home must learn what has become of its order"),
		deliver(toRemove, Remove, forcedRemoval).If(struckOff).To(awaitingAnswer).Per(perMigration),
		deliver(toRemove, Remove, cause).To(awaitingAnswer).Per(perMigration),
		deliver(toRestore, Restore, profile).To(awaitingAnswer).Per(perResync),
		deliver(toUpdate, Profile, profile).To(updating).Per(perMigration),
		deliver(toAttach, Attachment, nothing).To(attaching).Per(perGroups),
		deliver(toDetach, Detachment, nothing).To(awaitingAnswer).Per(perGroups),
		deliver(toUpdateGroup, GroupData, groupRecord).To(awaitingAnswer).Per(perGroups),
		deliver(toAskForRecall, Recovery, nothing).To(recovering).Per(perResync),
	),
	fsm.InEach(underWay,
		on(Response, Reject).If(owedAnew).Stop().Added("the answer is to older news, and the errand is run again"),
		later(on(Reject).If(passing)),
		later(on(tAnswer)),
		later(on(NoAnswer).If(passing)),
	),
	fsm.In(migrating,
		on(Profile).Do(keepRequest).To(profileReceived).Per(perMigration),
		confirm(on(Response)).Amended("a home without the private PDUs sends no profile"),
	),
	fsm.In(profileReceived, confirm(on(Response).Do(takeProfile))),
	fsm.InEach([]fsm.State{migrating, profileReceived},
		on(NoAnswer).If(owedAnew).Stop().Added("the answer is to older news, and the errand is run again"),
		on(Reject, NoAnswer).Do(endVisit).Send(RemovedInd).Stop().Per(perMigration),
	),
	// A peer that bars this SwMI may relent, and must then still hear of it all.
	fsm.InEach([]fsm.State{updating, attaching, recovering, awaitingAnswer}, later(on(NoAnswer).If(barred))),
	fsm.In(updating,
		on(NoAnswer).If(disabledThere).Do(settle, evict).Send(MigratedInd).With(serving).Stop().
			Per(perDisabling).Amended("a SwMI that cannot be told of the disabling must not serve the terminal"),
	),
	fsm.In(attaching, on(Reject, NoAnswer).Do(settle).Send(CompletedInd).With(ending(models.ProcedureAttachment)).Stop().Per(perGroups)),
	fsm.In(recovering, on(Response, Reject, NoAnswer).Do(settle).Send(CompletedInd).With(ending(models.ProcedureRecovery)).Stop().Per(perResync)),
	fsm.In(attaching, on(Response).Do(settle).Stop().Per(perGroups)),
	fsm.InEach([]fsm.State{updating, awaitingAnswer}, on(Response, Reject, NoAnswer).Do(settle).Stop().Per(perResync)),
)

func deliver(e errand, request *fsm.Signal, c content) rule {
	return on(DeliverReq).If(owed(e)).Do(takeDebt).Send(request).With(c).Start(tAnswer)
}

func later(r rule) rule { return r.Send(LaterInd).With(nothing).Stop().Per(perLocal) }

func confirm(r rule) rule {
	return r.Do(settle, confirmVisit).Send(ConfirmedInd).With(nothing).Stop().Per(perMigration)
}

func ending(p models.Procedure) content {
	return one("", func(_ *Variables, in Params) Params { return Params{Procedure: p, Result: in.Result} })
}

func (v *Variables) firstDebt() (Debt, bool) {
	return v.File.Owed.Find(func(d Debt) bool { return d.To == v.Peer })
}

var (
	owed = fsm.Ask("what is owed", func(v *Variables, _ Params) errand {
		d, owed := v.firstDebt()
		switch here, there := v.File.Visit.Present, v.home().Serving == v.Peer; {
		case !owed:
			return noErrand
		case d.Work == ReportMigration && here:
			return toMigrate
		case d.Work == ReportDeregistration && !here:
			return toDeregister
		case d.Work == ReportDisabling && (v.visit().disabledByHome() || v.visit().Mandate == models.Obeyed):
			return toReportOrder
		case d.Work == RemoveVisitor && !there:
			return toRemove
		case d.Work == RestoreVisitor && there:
			return toRestore
		case d.Work == UpdateProfile && there:
			return toUpdate
		case d.Work == ReportAttachment && v.File.Members:
			return toAttach
		case d.Work == ReportAttachment:
			return toDetach
		case d.Work == UpdateGroup:
			return toUpdateGroup
		case d.Work == Recover:
			return toAskForRecall
		}
		return obsolete
	}, noErrand, obsolete, toMigrate, toDeregister, toReportOrder, toRemove, toRestore, toUpdate, toAttach, toDetach, toUpdateGroup, toAskForRecall)

	owedAnew = when("the debt has changed meanwhile", func(v *Variables, _ Params) bool {
		return !v.File.Owed.Contains(v.debt) || v.debt.Work == UpdateProfile && v.request.Profile != v.home().Profile
	})
	passing = when("the trouble may pass", func(_ *Variables, in Params) bool {
		return in.Result == models.ResultTemporary || in.Result == models.ResultUnreachable
	})
	struckOff = when("struck off or evicted", func(v *Variables, _ Params) bool {
		home, known := v.File.Home.Get()
		return !known || home.Serving == 0 && home.Profile.Disabled != models.Enabled
	})
	barred        = when("barred", func(_ *Variables, in Params) bool { return in.Result == models.ResultNotAllowed })
	disabledThere = when("the peer serves a disabled terminal", func(v *Variables, _ Params) bool {
		return v.home().Serving == v.Peer && v.home().Profile.Disabled != models.Enabled
	})

	takeDebt = task("take the debt", func(v *Variables, _ Params) {
		v.debt, _ = v.firstDebt()
		v.request.Profile = v.home().Profile
	})
	settle = task("settle the debt", func(v *Variables, _ Params) {
		v.File.Owed = v.File.Owed.Without(func(d Debt) bool { return d == v.debt })
	})
	takeProfile  = task("copy the profile", func(v *Variables, _ Params) { v.visit().copy(v.request.Profile, v.request.Mandate) })
	confirmVisit = task("confirm the registration", func(v *Variables, _ Params) { v.visit().Local = false })
	evict        = task("owe the peer a forced removal", func(v *Variables, _ Params) {
		v.home().Serving, v.home().Stamp = 0, v.home().Stamp+1
		v.File = v.File.Owe(Debt{RemoveVisitor, v.Peer, v.home().Stamp})
	})

	registration  = one("with its age", func(v *Variables, _ Params) Params { return Params{At: v.visit().Stamp} })
	cause         = one("with its age", func(v *Variables, _ Params) Params { return Params{At: v.debt.Stamp} })
	forcedRemoval = one("forced", func(v *Variables, _ Params) Params { return Params{At: v.debt.Stamp, Forced: true} })
	heldOrder     = one("", func(v *Variables, _ Params) Params { return Params{Profile: v.visit().Profile} })
	groupRecord   = one("", func(v *Variables, _ Params) Params { return Params{Record: *v.group()} })
)
