package mobility

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	askingHome    fsm.State = "ASKING THE HOME"
	askingServing fsm.State = "ASKING FOR THE CELL"
	transferring  fsm.State = "TRANSFERRING"
	carrying      fsm.State = "CARRYING KEYS"
	comparing     fsm.State = "COMPARING VERSIONS"
)

var queryTable = define("mm-query", "Mobility: a request of the application (PAS 0001-10-1 clause 6.5)",
	[]*fsm.Signal{LocateReq, ForwardReq, AssignReq, TransferReq, SecurityReq, VersionsReq, Response, Reject, NoAnswer, Security},
	[]fsm.State{idle, askingHome, askingServing, transferring, carrying, comparing, awaitingAnswer},

	fsm.In(idle,
		ask(on(LocateReq).Send(Locate)).To(askingHome).Per("6.5"),
		ask(on(ForwardReq).Send(Forward)).To(awaitingAnswer).Per(perForwarding),
		ask(on(AssignReq).Send(Assign)).To(awaitingAnswer).Per(perGroups),
		ask(on(SecurityReq).Send(Security)).To(carrying).Per(perServices),
		ask(on(VersionsReq).Send(Versions).With(ownVersion)).To(comparing).Added("a SwMI can learn which private PDUs a peer has"),

		complete(on(TransferReq).If(groupIs(unknown)), models.ProcedureTransfer, models.ResultUnknownGroup).Per(perGroups),
		complete(on(TransferReq).If(ownRequest).Do(keepRequest, link), models.ProcedureTransfer, models.ResultDone).Per(perGroups),
		ask(on(TransferReq).Send(GroupData).With(proposal)).To(transferring).Per(perGroups),
	),
	fsm.In(askingHome,
		on(Response).If(servedByThird).Do(turnToServing).Send(Locate).With(nothing).Start(tAnswer).To(askingServing).Per("PAS 0001-1-3, 6.2.2.5"),
		on(Response).Send(LocatedInd).Stop().Per(perLocation),
	),
	fsm.In(askingServing,
		on(Response).Send(LocatedInd).With(cellThere).Stop().Per("PAS 0001-1-3, 6.2.2.5"),
		on(Reject, NoAnswer, tAnswer).Send(LocatedInd).With(swmiAlone).Stop().Per(perLocation),
	),
	fsm.In(transferring,
		complete(on(Response).If(groupIs(unknown)).Do(retract), models.ProcedureTransfer, models.ResultUnknownGroup).Per(perGroups),
		finish(on(Response).Do(link)).Per(perGroups),
		finish(on(Reject)).Per(perGroups),
		finish(on(NoAnswer).Do(retract)).Added("the peer may have taken the control, and is told that it has not"),
		giveUp(on(tAnswer).Do(retract)),
	),
	fsm.In(carrying, on(Security).Send(SecurityInd).Per(perServices).Amended("a peer may take its next step on the same connection")),
	fsm.In(comparing, on(Response).Send(VersionsInd).Stop().Added("a SwMI can learn which private PDUs a peer has")),
	fsm.InEach([]fsm.State{awaitingAnswer, carrying}, finish(on(Response)).Per("6.5")),
	fsm.InEach([]fsm.State{askingHome, awaitingAnswer, carrying, comparing},
		finish(on(Reject, NoAnswer)).Per("6.5"),
		giveUp(on(tAnswer)),
	),
)

func ask(r rule) rule { return r.Do(keepRequest).Start(tAnswer) }

func finish(r rule) rule { return r.Send(CompletedInd).With(answer).Stop() }

func giveUp(r rule) rule {
	return r.Send(CompletedInd).With(silence).Stop().Added("the wait for an answer is bounded")
}

var (
	servedByThird = when("another SwMI serves them", func(v *Variables, in Params) bool { return in.Location.SwMI != v.Peer })

	turnToServing = task("turn to that SwMI", func(v *Variables, in Params) { v.Peer = in.Location.SwMI })
	link          = task("link the group, and queue the updates", func(v *Variables, _ Params) {
		before := v.group().LinkedTo.Value.MNI
		v.group().LinkedTo = v.request.Record.LinkedTo
		v.File = v.File.announce(v.Self, append(v.group().Attached.Slice(), before)...)
	})
	retract = task("queue the group's current record for the peer", func(v *Variables, _ Params) {
		v.File = v.File.Owe(Debt{Work: UpdateGroup, To: v.Peer})
	})

	proposal = one("with the new link", func(v *Variables, in Params) Params {
		return Params{Record: GroupRecord{Attached: v.group().Attached, LinkedTo: in.Record.LinkedTo}}
	})
	answer = one("", func(v *Variables, in Params) Params {
		return Params{Procedure: v.request.Procedure, Result: in.Result}
	})
	silence = one("unreachable", func(v *Variables, _ Params) Params {
		return Params{Procedure: v.request.Procedure, Result: models.ResultUnreachable}
	})
	// The serving SwMI may report the cell, but may not name another SwMI as serving.
	cellThere = one("with the cell", func(v *Variables, in Params) Params {
		in.Location.SwMI = v.Peer
		return in
	})
	swmiAlone = one("without the cell", func(v *Variables, _ Params) Params { return Params{Location: models.Location{SwMI: v.Peer}} })
)
