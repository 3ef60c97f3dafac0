package groupcall

import (
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The states of an authorisation.
const (
	intercepted fsm.State = "INTERCEPTED"
	diverted    fsm.State = "DIVERTED"
	asking      fsm.State = "ASKING"
)

// authorise asks a dispatcher to authorise a call to a restricted group, in the three forms of annex B. It runs after the
// application admits a caller and before call control does. It opens its own session to the dispatcher's SwMI.
var authorise = fsm.MustDefine(fsm.Spec[authorisation, Params]{
	Name:  "authorise",
	Title: "The controlling SwMI's part in a call's authorisation by a dispatcher (SS-CAD)",
	Durations: map[*fsm.Signal]func(*authorisation) time.Duration{
		tDispatcher: func(v *authorisation) time.Duration { return v.policy.SetupTime },
	},
	Sheets: authoriseSheets(),
})

func authoriseSheets() []fsm.Sheet[authorisation, Params] {
	on, otherwise := fsm.On[authorisation, Params], fsm.Otherwise[authorisation, Params]
	says := func(step string) fsm.Rule[authorisation, Params] { return on(ssInformation).If(dispatcherSays(step)) }
	accept, divert, refuse := says("accept"), says("diverted"), says("reject")
	begin := on(AuthoriseReq).Do(noteAuthorisation)

	return []fsm.Sheet[authorisation, Params]{
		fsm.In(idle,
			on(AuthoriseReq).If(callUnderWay).Send(AdmitResp).Stop().Per("6.5.2.8.2"),
			begin.If(divertAtOnce).Send(ssInformation).With(noticeDiverted).Send(ssInformation).With(askDispatcher).
				Send(AdmitResp).With(toDispatcher).To(diverted).Per("figure B.1"),
			begin.Send(ssInformation).With(noticeIntercepted).Send(ssInformation).With(askDispatcher).Start(tDispatcher).To(intercepted).
				Per("figure B.6"),
		),
		fsm.In(intercepted,
			accept.Send(ssInformation).With(noticeAccepted).Send(AdmitResp).With(toGroup).Stop().Per("figure B.7"),
			divert.If(callUnderWay).Ignore("an emergency call has the group; the dispatcher can still accept or reject"),
			divert.Cancel(tDispatcher).Send(ssInformation).With(noticeDiverted).Send(AdmitResp).With(toDispatcher).To(diverted).Per("figure B.10"),
			refuse.Send(AdmitResp).With(notAuthorised).Stop().Per("6.6.2"),
			on(SessionLost, tDispatcher).Send(AdmitResp).With(noDispatcher).Stop().Per("6.6.2"),
			on(CallerLost).Stop().Per("6.5.2.7"),
		),
		fsm.In(diverted,
			accept.Send(ssInformation).With(noticeAccepted).Send(authorisedInd).With(toGroup).Stop().Per("figure B.4"),
			divert.Ignore("the call is diverted already"),
			refuse.Send(EndReq).With(endUnauthorised).Stop().Per("6.6.2"),
			on(SessionLost).Send(EndReq).With(endUnauthorised).Stop().Per("6.6.2"),
			on(CallerLost).If(stillDiverted).Send(EndReq).With(endUnauthorised).Stop().Per("6.5.2.7"),
			on(CallerLost).Stop().Per("6.5.2.8.6"),
		),
		fsm.InEach([]fsm.State{intercepted, diverted},
			on(AuthoriseReq).Send(AdmitResp).With(dispatcherBusy).Per("6.5.2.8.8"),
		),
		fsm.InEach([]fsm.State{idle, intercepted, diverted},
			otherwise(ssInformation, SessionLost, CallerLost).Unexpected("it is no answer to a request"),
		),
	}
}

// authorisation is the variables of the table authorise.
type authorisation struct {
	*call // FE2's variables, as call control sees them

	admission Params  // the application's admission, kept until the dispatcher answers
	session   Session // to the dispatcher's SwMI
}

var dispatcherSays = fsm.Ask("dispatcher", func(_ *authorisation, in Params) string {
	switch step := pdu[isigc.Authorisation](in).Step; step {
	case isigc.AuthorisationAccept, isigc.AuthorisationDiverted, isigc.AuthorisationReject:
		return step.String()
	}
	return "something else"
}, "accept", "diverted", "reject", "something else")

var (
	callUnderWay  = fsm.When("the group has a call", func(v *authorisation, _ Params) bool { return v.inCall() != 0 })
	stillDiverted = fsm.When("the diverted call goes on", func(v *authorisation, _ Params) bool { return v.diverted })
	divertAtOnce  = fsm.When("direct call to the dispatcher", func(_ *authorisation, in Params) bool { return in.Dispatcher.Divert })

	noteAuthorisation = fsm.NewTask("note caller and dispatcher", func(v *authorisation, in Params) {
		v.admission, v.session = in, Session{Peer: in.Dispatcher.ServedBy(), Serial: v.serial, Ours: true}
	})
)

func (v *authorisation) message(step isigc.AuthorisationStep) isigc.PDU {
	request := pdu[isigc.OriginatingSetup](v.admission)
	return isigc.Authorisation{Step: step, Group: request.Group, Caller: request.Calling, Dispatcher: v.admission.Dispatcher.User}
}

func notice(step isigc.AuthorisationStep) fsm.Content[authorisation, Params] {
	return fsm.One(step.String()+", to the caller's SwMI", func(v *authorisation, _ Params) Params {
		return Params{PDU: v.message(step), Session: v.admission.Session}
	})
}

func refuseWith(cause models.Cause) fsm.Content[authorisation, Params] {
	return fsm.One("refused: "+cause.String(), func(v *authorisation, _ Params) Params {
		return Params{PDU: isigc.Reject{Cause: cause}, Session: v.admission.Session}
	})
}

var (
	noticeIntercepted = notice(isigc.AuthorisationIntercept)
	noticeDiverted    = notice(isigc.AuthorisationDiverted)
	noticeAccepted    = notice(isigc.AuthorisationAccept)
	notAuthorised     = refuseWith(models.CauseSupplementaryService)
	noDispatcher      = refuseWith(models.CauseCalledUnreachable)

	askDispatcher = fsm.One("request, to the dispatcher's SwMI", func(v *authorisation, _ Params) Params {
		return Params{PDU: v.message(isigc.AuthorisationRequest), Session: v.session, Opens: true}
	})
	toDispatcher = fsm.One("a call to the dispatcher alone", func(v *authorisation, _ Params) Params {
		dispatcher := Attachment{SwMI: v.session.Peer, Group: models.GTSI(v.admission.Dispatcher.User)}
		return Params{PDU: v.admission.PDU, Session: v.admission.Session, Members: models.ListOf(dispatcher), diverted: true}
	})
	toGroup = fsm.One("a call to the group", func(v *authorisation, _ Params) Params {
		admission := v.admission
		admission.authorised = true
		return admission
	})
	dispatcherBusy = fsm.One("refused: busy", func(_ *authorisation, in Params) Params {
		return Params{PDU: isigc.Reject{Cause: models.CauseCalledBusy}, Session: in.Session}
	})
	endUnauthorised = fsm.One("", func(*authorisation, Params) Params { return releaseAll(models.CauseSupplementaryService) })
)
