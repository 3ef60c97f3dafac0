package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
)

// dispatch passes a controlling SwMI's request for authorisation to the application that serves the dispatcher.
var dispatch = fsm.MustDefine(fsm.Spec[dispatchVars, Params]{
	Name:   "dispatch",
	Title:  "The dispatcher's SwMI's part in a call's authorisation (SS-CAD)",
	Sheets: dispatchSheets(),
})

func dispatchSheets() []fsm.Sheet[dispatchVars, Params] {
	on, otherwise := fsm.On[dispatchVars, Params], fsm.Otherwise[dispatchVars, Params]
	take := func(r fsm.Rule[dispatchVars, Params]) fsm.Rule[dispatchVars, Params] {
		return r.Do(noteRequest).Send(AuthoriseInd).To(asking)
	}
	request := on(ssInformation).If(isRequest)

	return []fsm.Sheet[dispatchVars, Params]{
		fsm.In(idle, take(request).Per("figure B.7")),
		fsm.In(asking,
			on(AuthoriseResp).If(asksToSpeak).Send(ssInformation).With(dispatcherAnswer).Per("figure B.10"),
			on(AuthoriseResp).Send(ssInformation).With(dispatcherAnswer).Stop().Per("figure B.7"),
			on(SessionLost).Send(authorisationInd).With(withdrawn).Stop().Per("B.3.6"),
			take(request.Send(authorisationInd).With(withdrawn)).Added("the end of the last request can be late"),
		),
		fsm.InEach([]fsm.State{idle, asking},
			otherwise(AuthoriseResp).Ignore("the request has been withdrawn"),
			otherwise(ssInformation, SessionLost).Unexpected("out of sequence"),
		),
	}
}

// dispatchVars is the variables of the table dispatch.
type dispatchVars struct {
	session Session
	request isigc.Authorisation
}

var (
	isRequest = fsm.When("a new request", func(_ *dispatchVars, in Params) bool {
		return in.Opens && carries[isigc.Authorisation](in) && pdu[isigc.Authorisation](in).Step == isigc.AuthorisationRequest
	})
	asksToSpeak = fsm.When("wants to speak to the caller", func(_ *dispatchVars, in Params) bool {
		return pdu[isigc.Authorisation](in).Step == isigc.AuthorisationDiverted
	})

	noteRequest = fsm.NewTask("note the request", func(v *dispatchVars, in Params) {
		*v = dispatchVars{in.Session, pdu[isigc.Authorisation](in)}
	})

	dispatcherAnswer = fsm.One("", func(v *dispatchVars, in Params) Params {
		answer := v.request
		answer.Step = pdu[isigc.Authorisation](in).Step
		return Params{PDU: answer, Session: v.session, Closes: answer.Step != isigc.AuthorisationDiverted}
	})
	withdrawn = fsm.One("withdrawn", func(v *dispatchVars, _ Params) Params { return Params{PDU: v.request, Lost: true} })
)

// Dispatcher is the part of a dispatcher's SwMI in the authorisation of one group's calls.
type Dispatcher struct {
	instance fsm.Instance[dispatchVars, Params]
}

// NewDispatcher returns a dispatcher with no open request.
func (t *Tables) NewDispatcher() Dispatcher { return Dispatcher{t.dispatch.New(dispatchVars{})} }

// Fire implements [fsm.Machine].
func (d *Dispatcher) Fire(in Message, out fsm.Sink[Params]) {
	x := &dispatchExchange{exchange{Sink: out}}
	if s := d.instance.Vars.session; s != (Session{}) {
		x.open = append(x.open, s)
	}
	x.accept(in)
	for m, ok := x.next(d.holds); ok; m, ok = x.next(d.holds) {
		if !fromSession(m) || d.holds(m.Data.Session) {
			d.instance.Fire(m, x)
		}
		if d.instance.State() == fsm.Stopped {
			d.instance = d.instance.Table().New(dispatchVars{})
		}
	}
}

func (d *Dispatcher) holds(s Session) bool { return d.instance.Vars.session == s }

// Status implements [fsm.Machine].
func (d *Dispatcher) Status() []fsm.Status { return d.instance.Status() }

// Idle reports whether no request is open.
func (d *Dispatcher) Idle() bool { return d.instance.State() == idle }

type dispatchExchange struct{ exchange }

func (x *dispatchExchange) Send(out Message) { x.emit(out) }
