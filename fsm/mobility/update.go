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

// updateKind says what to send for the peer's first pending update, given the current file.
type updateKind string

const (
	noUpdate       updateKind = "nothing"
	obsolete       updateKind = "out of date"
	toMigrate      updateKind = "a migration"
	toDeregister   updateKind = "a de-registration"
	toReportOrder  updateKind = "a report on an order"
	toRemove       updateKind = "a removal"
	toRestore      updateKind = "a visitor record"
	toUpdate       updateKind = "a profile"
	toAttach       updateKind = "an attachment"
	toDetach       updateKind = "a detachment"
	toUpdateGroup  updateKind = "a group's record"
	toAskForRecall updateKind = "a request for recovery"
)

var underWay = []fsm.State{migrating, profileReceived, updating, attaching, recovering, awaitingAnswer}

var updateTable = define("mm-errand", "Mobility: sending pending updates to a SwMI (PAS 0001-1-3 clause 6.3.5.1)",
	[]*fsm.Signal{DeliverReq, Profile, Response, Reject, NoAnswer},
	append([]fsm.State{idle}, underWay...),

	fsm.In(idle,
		on(DeliverReq).If(nextUpdate(noUpdate)).Stop().Per(perResync),
		on(DeliverReq).If(nextUpdate(obsolete)).Do(takePending, removePending).Stop().Per(perResync),
		deliver(toMigrate, Migration, registration).To(migrating).Per(perMigration),
		deliver(toDeregister, Deregistration, cause).To(awaitingAnswer).Per(perMigration),
		deliver(toReportOrder, Disabling, heldOrder).To(awaitingAnswer).Added("the home must learn the result of its order"),
		deliver(toRemove, Remove, forcedRemoval).If(deleted).To(awaitingAnswer).Per(perMigration),
		deliver(toRemove, Remove, cause).To(awaitingAnswer).Per(perMigration),
		deliver(toRestore, Restore, profile).To(awaitingAnswer).Per(perResync),
		deliver(toUpdate, Profile, profile).To(updating).Per(perMigration),
		deliver(toAttach, Attachment, nothing).To(attaching).Per(perGroups),
		deliver(toDetach, Detachment, nothing).To(awaitingAnswer).Per(perGroups),
		deliver(toUpdateGroup, GroupData, groupRecord).To(awaitingAnswer).Per(perGroups),
		deliver(toAskForRecall, Recovery, nothing).To(recovering).Per(perResync),
	),
	fsm.InEach(underWay,
		on(Response, Reject).If(changedSince).Stop().Added("the answer is to an older update, so the update is sent again"),
		later(on(Reject).If(temporary)),
		later(on(tAnswer)),
		later(on(NoAnswer).If(temporary)),
	),
	fsm.In(migrating,
		on(Profile).Do(keepRequest).To(profileReceived).Per(perMigration),
		confirm(on(Response)).Amended("a home without the private PDUs sends no profile"),
	),
	fsm.In(profileReceived, confirm(on(Response).Do(takeProfile))),
	fsm.InEach([]fsm.State{migrating, profileReceived},
		on(NoAnswer).If(changedSince).Stop().Added("the answer is to an older update, so the update is sent again"),
		on(Reject, NoAnswer).Do(endVisit).Send(RemovedInd).Stop().Per(perMigration),
	),
	// A peer that bars this SwMI may lift the bar later, and must then still get every update.
	fsm.InEach([]fsm.State{updating, attaching, recovering, awaitingAnswer}, later(on(NoAnswer).If(barred))),
	fsm.In(updating,
		on(NoAnswer).If(disabledThere).Do(removePending, forceRemoval).Send(MigratedInd).With(serving).Stop().
			Per(perDisabling).Amended("a SwMI that cannot be told of the disabling must not serve the terminal"),
		on(Response, NoAnswer).If(withheldThere).Do(removePending, forceRemoval).Send(MigratedInd).With(serving).Stop().
			Added("a stay in another SwMI ends with the right to migrate"),
	),
	fsm.In(attaching, on(Reject, NoAnswer).Do(removePending).Send(CompletedInd).With(ending(models.ProcedureAttachment)).Stop().
		Per(perGroups)),
	fsm.In(recovering, on(Response, Reject, NoAnswer).Do(removePending).Send(CompletedInd).With(ending(models.ProcedureRecovery)).Stop().
		Per(perResync)),
	fsm.In(attaching, on(Response).Do(removePending).Stop().Per(perGroups)),
	fsm.InEach([]fsm.State{updating, awaitingAnswer}, on(Response, Reject, NoAnswer).Do(removePending).Stop().Per(perResync)),
)

func deliver(e updateKind, request *fsm.Signal, c content) rule {
	return on(DeliverReq).If(nextUpdate(e)).Do(takePending).Send(request).With(c).Start(tAnswer)
}

func later(r rule) rule { return r.Send(LaterInd).With(nothing).Stop().Per(perLocal) }

func confirm(r rule) rule {
	return r.Do(removePending, confirmVisit).Send(ConfirmedInd).With(nothing).Stop().Per(perMigration)
}

func ending(p models.Procedure) content {
	return one("", func(_ *Variables, in Params) Params { return Params{Procedure: p, Result: in.Result} })
}

func (v *Variables) firstPending() (Debt, bool) {
	return v.File.Owed.Find(func(d Debt) bool { return d.To == v.Peer })
}

var (
	nextUpdate = fsm.Ask("the pending update", func(v *Variables, _ Params) updateKind {
		d, found := v.firstPending()
		switch here, there := v.File.Visit.Present, v.home().Serving == v.Peer; {
		case !found:
			return noUpdate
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
	}, noUpdate, obsolete, toMigrate, toDeregister, toReportOrder, toRemove, toRestore, toUpdate, toAttach, toDetach,
		toUpdateGroup, toAskForRecall)

	changedSince = when("the update has changed meanwhile", func(v *Variables, _ Params) bool {
		return !v.File.Owed.Contains(v.pending) || v.pending.Work == UpdateProfile && v.request.Profile != v.home().Profile
	})
	temporary = when("the failure is temporary", func(_ *Variables, in Params) bool {
		return in.Result == models.ResultTemporary || in.Result == models.ResultUnreachable
	})
	deleted = when("deleted, or removed by the home", func(v *Variables, _ Params) bool {
		home, known := v.File.Home.Get()
		return !known || home.Serving == 0 && (home.Profile.Disabled != models.Enabled || home.Profile.Withheld.Has(models.ServiceMigration))
	})
	barred        = when("barred", func(_ *Variables, in Params) bool { return in.Result == models.ResultNotAllowed })
	disabledThere = when("the peer serves a disabled terminal", func(v *Variables, _ Params) bool {
		return v.home().Serving == v.Peer && v.home().Profile.Disabled != models.Enabled
	})
	withheldThere = when("the peer serves a terminal that may not migrate", func(v *Variables, _ Params) bool {
		return v.home().Serving == v.Peer && v.home().Profile.Withheld.Has(models.ServiceMigration)
	})

	takePending = task("take the pending update", func(v *Variables, _ Params) {
		v.pending, _ = v.firstPending()
		v.request.Profile = v.home().Profile
	})
	removePending = task("remove the pending update", func(v *Variables, _ Params) {
		v.File.Owed = v.File.Owed.Without(func(d Debt) bool { return d == v.pending })
	})
	takeProfile  = task("copy the profile", func(v *Variables, _ Params) { v.visit().copy(v.request.Profile, v.request.Mandate) })
	confirmVisit = task("confirm the registration", func(v *Variables, _ Params) { v.visit().Local = false })
	forceRemoval = task("queue a forced removal for the peer", func(v *Variables, _ Params) {
		v.home().Serving, v.home().Stamp = 0, v.home().Stamp+1
		v.File = v.File.Owe(Debt{RemoveVisitor, v.Peer, v.home().Stamp})
	})

	registration  = one("with its age", func(v *Variables, _ Params) Params { return Params{At: v.visit().Stamp} })
	cause         = one("with its age", func(v *Variables, _ Params) Params { return Params{At: v.pending.Stamp} })
	forcedRemoval = one("forced", func(v *Variables, _ Params) Params { return Params{At: v.pending.Stamp, Forced: true} })
	heldOrder     = one("", func(v *Variables, _ Params) Params { return Params{Profile: v.visit().Profile} })
	groupRecord   = one("", func(v *Variables, _ Params) Params { return Params{Record: *v.group()} })
)
