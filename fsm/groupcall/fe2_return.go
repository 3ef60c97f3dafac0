package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// returnSheet is the part of FE2's ACTIVE state that brings back a SwMI whose session is lost. Its talker keeps the floor:
//
//  1. The new invitation names the talker, as every invitation does.
//  2. The SwMI names the talker in its acknowledgement. If it does not, the floor is free at once.
//  3. ISI-CONNECT grants nothing. The SwMI repeats its users' demands, and the talker's is granted.
//
// So a SwMI that knows nothing of this is never given the floor for a user who has gone.
func returnSheet() fsm.Sheet[call, Params] {
	on := fsm.On[call, Params]
	const brief = "a lost SwMI must not block the floor"
	lost, alone := on(SessionLost).If(inReach), on(setupAcknowledge).If(withoutTalker)
	return fsm.In(active,
		lost.If(isInCall).Do(keepFloor, noteLost).Start(tReturn).Added(noTransport),
		lost.If(isReturning).Do(keepFloor, noteLost).Added("an invitation can fail while the link is being restarted"),
		alone.If(nextIsReady).Do(grantNext).Send(txGranted).With(grants).Start(tFloor).Do(noteAcknowledgement).Send(setupConf).Added(brief),
		alone.Do(endTalk, noteAcknowledgement).Send(setupConf).Added(brief),
		on(setupAcknowledge).If(talkerCalls).Do(regainTalker, noteAcknowledgement).Send(setupConf).
			Added("a talker who has called again makes no demand"),
		on(tReturn).Do(stopKeeping).Send(setupConf).Added(brief),
	)
}

// awaitsTalker reports whether an input is from the invited SwMI whose talker keeps the floor.
func (v *call) awaitsTalker(in Params) bool {
	return v.talkerLost && v.talker.Value.leg == v.subject(in) && v.is(in.Session, legInvited, legDelaying)
}

// Conditions.
var (
	inReach = fsm.When("still in reach", func(v *call, in Params) bool {
		_, listed := in.Members.Find(func(a Attachment) bool { return a.SwMI == in.Session.Peer })
		return listed && !v.diverted
	})
	isReturning   = fsm.When("lost a moment ago", func(v *call, in Params) bool { return v.returning.has(v.subject(in)) })
	withoutTalker = fsm.When("back without its talker", func(v *call, in Params) bool {
		named := pdu[isigc.SetupAcknowledge](in).Caller.Value
		hasTalker := named.WantsToTransmit && sameParty(named.Party, v.talker.Value.party)
		return v.awaitsTalker(in) && !hasTalker
	})
	talkerCalls = fsm.When("its talker calls again", func(v *call, in Params) bool {
		_, calls := v.callerAt(v.subject(in))
		return v.awaitsTalker(in) && calls
	})
	nextIsReady = fsm.When("the next can talk at once", func(v *call, _ Params) bool {
		return v.queue.Len() > 0 && !v.pending.Present && v.toAsk() == 0
	})
)

// Tasks.
var (
	keepFloor = fsm.NewTask("keep its talker, and note the order of the queue", func(v *call, in Params) { v.suspend(v.subject(in)) })

	// The leg stays, so the SwMI still counts for the call and keeps its ownership.
	noteLost = fsm.NewTask("note the SwMI as lost", func(v *call, in Params) {
		l := v.subject(in).set()
		v.dismissCallers(l)
		v.move(l, legLost)
		v.returning |= l
	})
	regainTalker = fsm.NewTask("the talker is back", func(v *call, _ Params) { v.talkerLost = false })
	stopKeeping  = fsm.NewTask("keep nothing for the lost SwMIs", func(v *call, _ Params) {
		if v.talkerLost {
			v.dropTalker()
		}
		v.drop(v.in(legLost))
		v.returning = 0
		v.places = models.List[demand]{}
	})
)
