package groupcall

import (
	"time"

	"github.com/openisi/isi/fsm"
)

// The states of call control.
const (
	admitting fsm.State = "ADMITTING"
	inviting  fsm.State = "INVITING"
	holding   fsm.State = "HOLDING"
	connected fsm.State = "CONNECTED"
	releasing fsm.State = "RELEASING"
)

// control is FE2', which the standard leaves to the product. Its rows follow
// the text of clauses 4 and 6.5 and the charts of annex C.
var control = fsm.MustDefine(fsm.Spec[decisions, Params]{
	Name:  "control",
	Title: "FE2', the controlling SwMI's decisions in a group call",
	Durations: map[*fsm.Signal]func(*decisions) time.Duration{
		tSetup: func(v *decisions) time.Duration { return v.policy.SetupTime },
	},
	Sheets: controlSheets(),
})

func controlSheets() []fsm.Sheet[decisions, Params] {
	type rule = fsm.Rule[decisions, Params]
	on, otherwise := fsm.On[decisions, Params], fsm.Otherwise[decisions, Params]
	settingUp := []fsm.State{inviting, holding}
	live := []fsm.State{inviting, holding, connected}

	ask := on(origSetupInd).Send(AdmitInd).Per("6.5.2.3")
	admission := func(a admissionKind) rule { return on(AdmitResp).If(admissionIs(a)) }
	given := func(s setupVerdict) rule { return on(evaluate).If(setupIs(s)) }
	end := func(r rule, why fsm.Content[decisions, Params]) rule {
		return r.Cancel(tSetup).Send(releaseReq).With(why).To(releasing)
	}
	inviteCaller := on(interactReq).If(onOwnSession).Send(setupReq).With(theCaller).Per("6.5.2.8.2")
	inviteAbsent := on(JoinReq).If(anyAbsent).Send(setupReq).Per("6.3.1.3")
	connectCall := given(readyToConnect).Cancel(tSetup).Send(connectReq).With(electedCaller).Send(InfoReq).With(missingUsers).To(connected).
		Per("6.5.2.5")

	return []fsm.Sheet[decisions, Params]{
		fsm.In(idle, ask.To(admitting)),

		fsm.In(admitting,
			ask,
			admission(callerRefused).Send(RejectReq, evaluate).Per("6.5.2.7"),
			admission(callerRerouted).Send(rerouteReq, evaluate).Per("6.5.2.2"),
			admission(callerAdmitted).Do(noteMembers).Send(setupReq, evaluate).Start(tSetup).To(inviting).Per("6.5.2.3"),
			on(disconnectInd).Send(evaluate).Per("6.5.2.7"),
			on(evaluate).If(fsm.Not(callersWait)).Stop().Per("6.5.2.7"),
		),

		// Further callers.
		fsm.InEach(live,
			ask,
			admission(callerRefused).Send(RejectReq, evaluate).Send(JoinReq).With(itsSwMI).Per("6.5.2.8.8"),
			admission(callerRerouted).Send(rerouteReq, evaluate).Per("6.6.1"),
			end(admission(callerAdmitted).If(replacesCall), forEmergency).Send(AdmitResp).Per("6.5.2.8.6"),
			admission(callerAdmitted).If(fitsCall).Send(interactReq).Per("4.2.2.3.8"),
			admission(callerAdmitted).Send(RejectReq).With(asIncompatible).Send(evaluate).Send(JoinReq).With(itsSwMI).Per("4.2.2.3.8"),
		),
		fsm.InEach(settingUp,
			inviteCaller.Send(evaluate).To(inviting),
			on(interactReq).Send(evaluate).Per("6.5.2.8.5"),
			inviteAbsent.To(inviting),
		),

		// Answers and departures.
		fsm.InEach(live,
			on(setupConf).If(insecure).Send(releaseReq).With(asInsecure).Send(evaluate).Per("6.5.2.9"),
			on(setupConf).If(otherService).Send(releaseReq).With(asOtherService).Send(evaluate).Per("6.5.2.9"),
			on(setupConf).If(rejection).Send(evaluate).Send(JoinReq).With(itsSwMI).Per("6.5.2.7"),
		),
		fsm.In(connected,
			end(on(disconnectInd).If(ownerEnds), asOwnerAsks).Per("5.2.1.14"),
		),
		fsm.InEach(live,
			on(disconnectInd).If(swmiLeaves).Send(releaseReq).With(asItAsks).Send(evaluate).Per("6.5.5"),
			on(disconnectInd).Send(evaluate).Per("6.5.2.5"),
			on(DropReq).If(swmiInCall).Do(forgetMember).Send(releaseReq).With(withoutMembers).Send(evaluate).Per("4.2.2.3.10"),
			on(emergencyInd).Send(AttachReq).With(eachDeclined).Send(JoinReq).Added("a SwMI that has left or refused must hear of an emergency"),
			end(on(EndReq), asApplicationAsks).Per("6.5.5"),
			on(authorisedInd).Do(noteMembers).Send(throughReq, evaluate).Start(tSetup).To(inviting).Per("figure B.4"),
		),

		// The set-up.
		fsm.InEach(settingUp,
			on(setupConf, delayInd).Send(evaluate).Per("6.5.2.5"),
			connectCall.If(pollsGroup).Send(PollReq).With(firstPoll).Send(ConnectedInd).With(asConnected),
			connectCall.Send(ConnectedInd).With(asConnected),
			given(readyIfHeldReturn).Send(setupReq).With(thoseOnHold).Send(evaluate).To(inviting).Per("6.5.2.6"),
			given(notReady).Send(releaseReq).With(onHold).To(holding).Per("4.2.2.3.4"),
			end(given(noCaller), forLackOfCaller).Per("4.2.2.3.10"),
			end(given(criticalUserLost), forCriticalUser).Per("6.3.2.2.4"),
			end(on(tSetup), onExpiry).Per("4.2.2.3.5"),
		),

		fsm.In(connected,
			inviteCaller,
			inviteAbsent,
			on(setupConf).If(swmiReady).Send(connectReq).Per("6.3.1.7"),
			on(setupConf).Send(evaluate).Per("6.5.2.5"),
			end(on(evaluate).If(tooFew), forLackOfSwMIs).Per("4.2.2.3.10"),
			end(on(expiryInd), onExpiry).Per("4.2.2.3.10"),
			on(infoInd).Send(InfoReq).With(relayed).Per("6.5.4.4"),
			otherwise(interactReq).Ignore("the caller's SwMI is in the call"),
		),

		fsm.In(releasing,
			on(AdmitResp).Save().Per("6.5.2.8.6"),
			on(ReleaseConf).If(callEnded, callersWait).Send(EndedInd).To(admitting).Per("6.5.2.8.6"),
			on(ReleaseConf).If(callEnded).Send(EndedInd).Stop().Per("6.5.5"),
		),

		fsm.InEach([]fsm.State{idle, admitting, inviting, holding, connected, releasing},
			otherwise(evaluate, delayInd, ReleaseConf).Ignore("there is nothing to decide"),
			otherwise(AdmitResp).Ignore("the caller has gone"),
			otherwise(JoinReq, DropReq, EndReq, emergencyInd).Ignore("there is no call or SwMI that it concerns"),
			otherwise(origSetupInd, setupConf, interactReq, disconnectInd, expiryInd, infoInd, authorisedInd).
				Unexpected("it does not arise in this state"),
		),
	}
}
