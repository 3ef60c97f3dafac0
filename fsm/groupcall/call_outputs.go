package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// What FE2 sends during set-up and release.
var (
	setupTime = fsm.One("set-up time-out", func(v *call, in Params) Params {
		return Params{Session: in.Session, PDU: isigc.SetupInfo{
			SetupTimeout: models.Some(models.SetupTimeoutOf(v.policy.SetupTime)), Status: models.Some(models.StatusProgressing),
		}}
	})
	invitations = fsm.Each("to each chosen SwMI", func(v *call, _ Params, send func(Params)) {
		for l := range v.in(legChosen).all() {
			invitation := v.terms
			invitation.Calling, invitation.Amalgamated = v.current(), v.merged.has(l)
			if group := v.legs[l].group; group != v.terms.Group {
				invitation.Group, invitation.LinkingGroup = group, models.Some(v.terms.Group)
			}
			send(Params{PDU: invitation, Session: v.legs[l].session, Opens: v.opening.has(l), Closes: v.isDuplicate(l)})
		}
	})
	connections = fsm.Each("to each ready SwMI", func(v *call, _ Params, send func(Params)) {
		v.each(v.in(legReady), send, func(l legID) isigc.PDU {
			c := isigc.Connect{
				Partial: v.inCall() != v.in(legReady, legConnected), Grant: v.grantFor(l), RequestAllowed: v.requestAllowed(),
				Security: v.terms.Security, Service: v.terms.Service, Priority: v.terms.Priority, Owner: v.owns(l), Diverted: v.diverted,
			}
			if v.current() != v.terms.Calling || v.toldOther.has(l) {
				c.Calling = models.Some(v.current())
			}
			return c
		})
	})
	callConnected = fsm.Each("call connected, to those not ready", func(v *call, _ Params, send func(Params)) {
		v.tell(v.in(legInvited, legDelaying), send, isigc.CallInfo{Status: models.Some(models.StatusConnected)})
	})

	// The refusal of a caller ends the session only if the SwMI is not in the call (figure C.14).
	toCaller = fsm.One("to the caller's SwMI", func(v *call, in Params) Params {
		return Params{PDU: in.PDU, Session: in.Session, Closes: v.is(in.Session, legApplying)}
	})
	toApplicant = fsm.Each("to the caller's SwMI", func(v *call, in Params, send func(Params)) {
		v.tell(v.subject(in).set()&v.in(legApplying), send, in.PDU)
	})
	noRoom = fsm.One("no resources", func(_ *call, in Params) Params {
		return Params{PDU: isigc.Reject{Cause: models.CauseNoResources}, Session: in.Session, Closes: true}
	})

	releases = fsm.Each("to each SwMI concerned", func(v *call, in Params, send func(Params)) {
		if pdu[isigc.Release](in).Kind == isigc.DelaySetup {
			v.tell(v.released(in), send, in.PDU)
		} else {
			v.dismiss(v.released(in), send, in.PDU)
		}
	})
	dispatcherDone = fsm.Each("to the dispatcher's SwMI", func(v *call, _ Params, send func(Params)) {
		v.dismiss(v.inCall()&^v.originating, send, isigc.Release{Kind: isigc.PartialDisconnection, Cause: models.CauseSupplementaryService})
	})
	toSilent   = timeOut("to the silent SwMIs", legInvited)
	toDelaying = timeOut("to the delaying SwMIs", legDelaying)

	polls = fsm.Each("to each SwMI that can poll", func(v *call, in Params, send func(Params)) {
		v.tell(v.in(legConnected)&v.pollable, send, in.PDU)
	})
	// An ISI-INFO from one SwMI goes to all the others.
	news = fsm.Each("to each connected SwMI", func(v *call, in Params, send func(Params)) {
		v.tell(v.in(legConnected)&^v.subject(in).set(), send, in.PDU)
	})
	ownership = fsm.Each("to each SwMI that gains or loses it", func(v *call, in Params, send func(Params)) {
		next := v.at(in.Session.Peer)
		if !v.standing { // every SwMI owns a standing call
			v.each(v.in(legConnected)&(next^v.owner), send, func(l legID) isigc.PDU { return isigc.CallInfo{Owner: models.Some(next.has(l))} })
		}
	})
)

func timeOut(text string, state legState) fsm.Content[call, Params] {
	return fsm.Each(text, func(v *call, _ Params, send func(Params)) {
		v.dismiss(v.in(state), send, isigc.Release{Kind: isigc.PartialDisconnection, Cause: models.CauseTimerExpiry})
	})
}

// What FE2 sends about the floor.
var (
	grants = fsm.Each("to each SwMI", func(v *call, _ Params, send func(Params)) {
		build := func(l legID) isigc.PDU { return v.answer(v.talker.Value, v.grantFor(l)) }
		// The talker waits for the grant, so the talker's SwMI gets it first.
		first := v.talker.Value.leg.set()
		v.each(first, send, build)
		v.each(v.in(legConnected)&^first, send, build)
	})
	interruptions = fsm.Each("to each SwMI", func(v *call, _ Params, send func(Params)) {
		build := func(l legID) isigc.PDU { return isigc.TxInterrupt(v.answer(v.talker.Value, v.grantFor(l))) }
		// The old talker is stopped before the new one is started (figure C.24).
		last := v.talker.Value.leg.set()
		v.each(v.in(legConnected)&^last, send, build)
		v.each(last, send, build)
	})
	stopTalking = fsm.Each("not granted, to each SwMI", func(v *call, _ Params, send func(Params)) {
		v.tell(v.in(legConnected), send, isigc.TxInterrupt(v.answer(v.pending.Value, models.NotGranted)))
	})
	silence = fsm.Each("to each SwMI", func(v *call, _ Params, send func(Params)) {
		v.tell(v.in(legConnected), send, isigc.TxCeased{RequestAllowed: v.requestAllowed(), Party: v.last})
	})
	talkEnded = fsm.Each("to the caller's SwMI", func(v *call, _ Params, send func(Params)) {
		v.tell(v.in(legConnected)&v.originating, send, isigc.TxCeased{RequestAllowed: v.requestAllowed(), Party: v.last})
	})
	waitingRefused = fsm.Each("not granted, to each user who waits", func(v *call, _ Params, send func(Params)) {
		waiting := v.queue
		if v.pending.Present {
			waiting = waiting.Append(v.pending.Value)
		}
		for d := range waiting.All() {
			v.tell(d.leg.set(), send, v.answer(d, models.NotGranted))
		}
	})
	resourceRequests = fsm.Each("to SwMIs with temporary resources", func(v *call, _ Params, send func(Params)) {
		v.tell(v.asked, send, isigc.Resource{})
	})
	delayNotices = fsm.Each("delay, to those that reserved", func(v *call, _ Params, send func(Params)) {
		v.tell(v.freed, send, isigc.TxCeased{Kind: isigc.DelayRequest, RequestAllowed: v.requestAllowed(), Party: v.pending.Value.party})
	})

	userRefused = fsm.One("not granted to that user", func(v *call, in Params) Params {
		return Params{PDU: isigc.TxGranted{Grant: models.NotGranted, RequestAllowed: true, Party: v.demandOf(in).party}, Session: in.Session}
	})

	demandQueued   = answerTo("queued", models.Queued, (*call).demandOf)
	demandRefused  = answerTo("not granted", models.NotGranted, (*call).demandOf)
	demandGranted  = answerTo("granted", models.Granted, (*call).demandOf)
	pendingQueued  = answerTo("queued, to the outranked user", models.Queued, func(v *call, _ Params) demand { return v.pending.Value })
	pendingRefused = answerTo("not granted", models.NotGranted, func(v *call, _ Params) demand { return v.pending.Value })
	lastRefused    = answerTo("not granted, to the last in the queue", models.NotGranted, func(v *call, _ Params) demand {
		return v.lastQueued()
	})
)

func answerTo(text string, grant models.Grant, whom func(*call, Params) demand) fsm.Content[call, Params] {
	return fsm.One(text, func(v *call, in Params) Params {
		d := whom(v, in)
		return Params{PDU: v.answer(d, grant), Session: v.legs[d.leg].session}
	})
}

func (v *call) answer(d demand, grant models.Grant) isigc.TxGranted {
	return isigc.TxGranted{Grant: grant, RequestAllowed: v.requestAllowed(), Encrypted: d.encrypted, Party: d.party}
}

func (v *call) grantFor(l legID) models.Grant {
	switch {
	case !v.talker.Present, v.talkerLost && v.talker.Value.leg == l:
		return models.NotGranted
	case v.talker.Value.leg == l:
		return models.Granted
	}
	return models.GrantedToAnother
}

func (v *call) requestAllowed() bool { return v.terms.Service.Communication != models.Broadcast }
