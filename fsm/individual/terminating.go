package individual

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	locating       fsm.State = "LOCATING"
	waiting        fsm.State = "WAITING" // for the terminal, which is in another call
	callPresent    fsm.State = "CALL PRESENT"
	callReceived   fsm.State = "CALL RECEIVED" // the user is being alerted
	connectRequest fsm.State = "CONNECT REQUEST"
)

var terminating = fsm.MustDefine(fsm.Spec[call, Params]{
	Name:      "individual-terminating",
	Title:     "Individual call, terminating SwMI (PAS 0001-10-1, 6.2.1)",
	Sheets:    append(locatingUser(), offering()...),
	Durations: callDurations,
})

var silent = fsm.When("a silent call", func(v *call, _ Params) bool { return v.call.Silent })

var byHand = fsm.NewTask("the answer is by hook", func(v *call, _ Params) { v.call.Hook = true })

func status(s models.CallStatus) fsm.Content[call, Params] {
	return fsm.One(s.String(), func(*call, Params) Params { return Params{Status: s} })
}

// locatingUser returns the rows of the set-up before the application is told of the call.
func locatingUser() []sheet {
	return []sheet{
		fsm.In(idle,
			on(setup).If(insecure).Send(disconnect).With(because(models.CauseSecurityLevel)).Stop().Per("6.2.1.5"),
			on(setup).Do(keepCall).Start(tSetup).Send(LocateInd).With(theCall).To(locating).Per("6.2.1.4"),
			on(IntrudeReq).Do(keepCall).Send(IntrudeInd).Start(tConnect).To(connectRequest).Per("4.2.1.2.11"),
		),
		fsm.In(locating,
			on(HereResp).Send(callProceeding).With(status(models.StatusProgressing)).Send(OfferInd).With(theCall).To(callPresent).Per("6.2.1.4"),
			on(MovedResp).Send(redirect).Stop().Per("6.3.1.2"),
			on(ForwardReq).Send(redirect).Stop().Per("4.2.1.2.3, 6.3.1.5"),
			on(BusyResp).Send(callProceeding).With(status(models.StatusQueued)).To(waiting).Per("4.2.1.2.5, 4.2.2.2.5"),
			on(tSetup).Send(disconnect).With(because(models.CauseCalledUnreachable)).Stop().Per("6.2.1.5"),
		),
		fsm.In(waiting,
			on(FreeReq).Send(LocateInd).With(theCall).To(locating).Per(perQueuing),
			on(tSetup).Send(disconnect).With(because(models.CauseCalledBusy)).Stop().Per("4.2.1.2.5"),
		),
		fsm.InEach([]fsm.State{locating, waiting},
			on(ClearReq).Send(disconnect).Stop().Per("6.2.1.5"),
			on(disconnect, SessionLost).Stop().Per("6.2.1.4"),
		),
	}
}

func offering() []sheet {
	return []sheet{
		fsm.In(callPresent, on(AlertReq).If(fsm.Not(silent)).Do(byHand).Send(alerting).To(callReceived).Per("4.2.1.1.4.2")),
		fsm.InEach([]fsm.State{callPresent, callReceived},
			on(QueueReq).Send(callProceeding).With(status(models.StatusQueued)).Per("4.2.1.2.5"),
			on(AnswerReq).Cancel(tSetup).Do(agree).Send(connect).With(theCall).Start(tConnect).To(connectRequest).Per("4.2.1.1.4.2"),
			on(ForwardReq).Send(redirect).Send(ClearInd).With(because(models.CauseRerouted)).Stop().Per("6.3.1.5"),
			abandon(on(tSetup), models.CauseAirTimerExpiry).Per("4.2.1.2.5"),
		),
		fsm.In(connectRequest,
			on(connectAck).If(halfDuplex).Cancel(tConnect).Start(tCall).Send(AnswerInd).With(theCall).Send(openFloor).To(active).Per("6.2.1.4"),
			on(connectAck).Cancel(tConnect).Start(tCall).Send(AnswerInd).With(theCall).To(active).Per("6.2.1.4"),
			abandon(on(tConnect), models.CauseAirTimerExpiry).Added("the call master may never confirm"),
		),
		fsm.InEach([]fsm.State{callPresent, callReceived, connectRequest}, clearedHere, clearedThere, pathFails),
		fsm.In(active,
			clearedHere.Send(closeFloor), clearedThere.Send(closeFloor), pathFails.Send(closeFloor), callTimeOut.Send(closeFloor),
			on(TransferReq).Send(redirect).Send(ClearInd).With(because(models.CauseRerouted)).Send(closeFloor).Stop().Per("4.2.1.2.4, 6.2.1.5"),
		),

		fsm.InEach([]fsm.State{idle, locating, waiting, callPresent, callReceived, connectRequest, active},
			otherwise(otherPDU).Ignore(unsupported),
			otherwise(QueueReq, AlertReq).Ignore("the call is past that, or silent"),
			otherwise(setup, callProceeding, alerting, redirect, connect, connectAck, disconnect).Unexpected(wrongState),
			otherwise(IntrudeReq, TransferReq, BusyResp, FreeReq, HereResp, MovedResp, AnswerReq, ForwardReq, ClearReq, SessionLost).
				Unexpected(outOfSequence),
		),
	}
}
