package mobility

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	peerAttached    fsm.State = "PEER ATTACHED"
	peerDetached    fsm.State = "PEER NOT ATTACHED"
	foreign         fsm.State = "THE PEER'S GROUP"
	awaitingTakeOn  fsm.State = "AWAITING CONSENT TO CONTROL"
	tooManyAttached           = "a call cannot hold more SwMIs"
)

var groupTable = define("mm-group", "Mobility: a group's members and control (PAS 0001-10-1 clause 5.4.3)",
	[]*fsm.Signal{opened, Attachment, Detachment, GroupData, ConsentResp},
	[]fsm.State{idle, unknown, peerAttached, peerDetached, foreign, awaitingConsent, awaitingTakeOn},

	fsm.In(idle,
		on(opened).If(groupIs(unknown)).To(unknown).Per(perGroups),
		on(opened).If(groupIs(peerAttached)).To(peerAttached).Per(perGroups),
		on(opened).If(groupIs(peerDetached)).To(peerDetached).Per(perGroups),
		on(opened).If(groupIs(foreign)).To(foreign).Per(perGroups),
	),
	fsm.In(unknown, reject(on(Attachment, Detachment), models.ResultUnknownGroup).Per(perGroups)),
	fsm.In(peerAttached,
		respond(on(Attachment).Send(MembersInd).With(peersMembers)).Per(perGroups), // it brings back a SwMI that has left the call
		respond(on(Detachment).If(othersStay)).Per(perGroups),
		respond(on(Detachment).Do(detach).Send(MembersInd).With(peersMembers)).Per(perGroups),
	),
	fsm.In(peerDetached,
		seekConsent(on(Attachment).If(fsm.Not(ownRequest)), models.ProcedureAttachment).To(awaitingConsent).Per(perGroups),
		reject(on(Attachment).If(swmisFull), models.ResultFull).Added(tooManyAttached),
		attachPeer(on(Attachment)),
		respond(on(Detachment)).Per(perGroups),
	),
	fsm.In(awaitingConsent, append(withoutConsent(),
		reject(on(ConsentResp).If(groupIs(unknown)), models.ResultUnknownGroup).Per(perGroups),
		reject(on(ConsentResp).If(swmisFull), models.ResultFull).Added(tooManyAttached),
		attachPeer(on(ConsentResp)),
	)...),

	fsm.In(foreign,
		respond(on(GroupData).If(needless)).Per(perGroups),
		reject(on(GroupData).If(fsm.Not(copied), fsm.Not(room)), models.ResultFull).Added("a peer may not fill the register"),
		reject(on(GroupData).If(handsOver, fsm.Not(targetKnown)), models.ResultUnknownGroup).Per(perGroups),
		seekConsent(on(GroupData).If(handsOver), models.ProcedureTransfer).To(awaitingTakeOn).Per(perGroups),
		keepCopy(on(GroupData).Do(keepRequest)),
	),
	fsm.In(awaitingTakeOn, append(withoutConsent(), keepCopy(on(ConsentResp)))...),
)

func attachPeer(r rule) rule {
	return respond(r.Do(attach).Send(MembersInd).With(peersMembers)).Per(perGroups)
}

func keepCopy(r rule) rule {
	return respond(r.Send(MembersInd).With(eachChange).Do(copyGroup)).Per(perGroups)
}

var (
	groupIs = fsm.Ask("the group is", func(v *Variables, _ Params) fsm.State {
		switch {
		case v.Group.MNI != v.Self:
			return foreign
		case !v.File.Group.Present:
			return unknown
		case v.group().Attached.Contains(v.Peer):
			return peerAttached
		}
		return peerDetached
	}, unknown, peerAttached, peerDetached, foreign)

	othersStay = when("other members stay", func(_ *Variables, in Params) bool { return in.On })
	swmisFull  = when("no more SwMIs can attach", func(v *Variables, _ Params) bool {
		return v.group().Attached.Len() >= models.MaxSwMIsInCall
	})
	copied   = when("this SwMI has a copy", func(v *Variables, _ Params) bool { return v.File.Group.Present })
	needless = when("no link, and no copy to correct", func(v *Variables, in Params) bool {
		return !in.Record.LinkedTo.Present && !v.File.Group.Present
	})
	handsOver = when("it gives this SwMI the control", func(v *Variables, in Params) bool {
		return in.Record.LinkedTo.Value.MNI == v.Self && in.Record.LinkedTo != v.group().LinkedTo
	})
	targetKnown = when("the controlling group is here", func(v *Variables, _ Params) bool { return v.File.Target })

	attach = task("attach the peer", func(v *Variables, _ Params) {
		g := v.group()
		g.Attached = models.ListOf(slices.Compact(slices.Sorted(g.Attached.Append(v.Peer).All()))...)
		if g.LinkedTo.Present {
			v.File = v.File.announce(v.Self, v.Peer)
		}
	})
	detach = task("detach the peer", func(v *Variables, _ Params) {
		g := v.group()
		g.Attached = g.Attached.Without(func(swmi models.MNI) bool { return swmi == v.Peer })
		v.File = v.File.announce(v.Self)
	})
	copyGroup = task("copy the group", func(v *Variables, _ Params) { v.File.Group = models.Some(v.request.Record) })

	peersMembers = one("", func(v *Variables, _ Params) Params {
		return Params{SwMI: v.Peer, On: v.group().Attached.Contains(v.Peer)}
	})
	eachChange = fsm.Each("for each change, if this SwMI controls", func(v *Variables, _ Params, send func(Params)) {
		before, after := v.group().Attached, v.request.Record.Attached
		if v.request.Record.LinkedTo.Value.MNI != v.Self {
			return
		}
		for swmi := range after.Without(before.Contains).All() {
			send(Params{SwMI: swmi, On: true})
		}
		for swmi := range before.Without(after.Contains).All() {
			send(Params{SwMI: swmi})
		}
	})
)

func (v *Variables) group() *GroupRecord { return &v.File.Group.Value }
