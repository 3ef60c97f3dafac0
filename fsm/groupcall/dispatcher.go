package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
)

// dispatch puts a controlling SwMI's request for authorisation to the application that serves the dispatcher.
var dispatch = fsm.MustDefine(fsm.Spec[desk, Params]{
	Name:   "dispatch",
	Title:  "The dispatcher's SwMI's part in a call's authorisation (SS-CAD)",
	Sheets: dispatchSheets(),
})

func dispatchSheets() []fsm.Sheet[desk, Params] {
	on, otherwise := fsm.On[desk, Params], fsm.Otherwise[desk, Params]
	take := func(r fsm.Rule[desk, Params]) fsm.Rule[desk, Params] {
		return r.Do(noteRequest).Send(AuthoriseInd).To(asking)
	}
	request := on(ssInformation).If(isRequest)

	return []fsm.Sheet[desk, Params]{
		fsm.In(idle, take(request).Per("figure B.7")),
		fsm.In(asking,
			on(AuthoriseResp).If(asksToSpeak).Send(ssInformation).With(dispatchersWord).Per("figure B.10"),
			on(AuthoriseResp).Send(ssInformation).With(dispatchersWord).Stop().Per("figure B.7"),
			on(SessionLost).Send(authorisationInd).With(withdrawn).Stop().Per("B.3.6"),
			take(request.Send(authorisationInd).With(withdrawn)).Added("the end of the last request can be late"),
		),
		fsm.InEach([]fsm.State{idle, asking},
			otherwise(AuthoriseResp).Ignore("the request has been withdrawn"),
			otherwise(ssInformation, SessionLost).Unexpected("out of sequence"),
		),
	}
}

// desk is the variables of the table dispatch.
type desk struct {
	session Session
	request isigc.Authorisation
}

var (
	isRequest = fsm.When("a new request", func(_ *desk, in Params) bool {
		return in.Opens && carries[isigc.Authorisation](in) && pdu[isigc.Authorisation](in).Step == isigc.AuthorisationRequest
	})
	asksToSpeak = fsm.When("wants to speak to the caller", func(_ *desk, in Params) bool {
		return pdu[isigc.Authorisation](in).Step == isigc.AuthorisationDiverted
	})

	noteRequest = fsm.NewTask("note the request", func(v *desk, in Params) { *v = desk{in.Session, pdu[isigc.Authorisation](in)} })

	dispatchersWord = fsm.One("", func(v *desk, in Params) Params {
		answer := v.request
		answer.Step = pdu[isigc.Authorisation](in).Step
		return Params{PDU: answer, Session: v.session, Closes: answer.Step != isigc.AuthorisationDiverted}
	})
	withdrawn = fsm.One("withdrawn", func(v *desk, _ Params) Params { return Params{PDU: v.request, Lost: true} })
)

// Dispatcher is the part of a dispatcher's SwMI in the authorisation of one group's calls.
type Dispatcher struct{ desk fsm.Instance[desk, Params] }

// NewDispatcher returns a dispatcher who has not been asked.
func (t *Tables) NewDispatcher() Dispatcher { return Dispatcher{t.dispatch.New(desk{})} }

// Fire implements [fsm.Machine].
func (d *Dispatcher) Fire(in Message, out fsm.Sink[Params]) {
	x := &deskExchange{exchange{Sink: out}}
	if s := d.desk.Vars.session; s != (Session{}) {
		x.open = append(x.open, s)
	}
	x.accept(in)
	for m, ok := x.next(d.holds); ok; m, ok = x.next(d.holds) {
		if !fromSession(m) || d.holds(m.Data.Session) {
			d.desk.Fire(m, x)
		}
		if d.desk.State() == fsm.Stopped {
			d.desk = d.desk.Table().New(desk{})
		}
	}
}

func (d *Dispatcher) holds(s Session) bool { return d.desk.Vars.session == s }

// Status implements [fsm.Machine].
func (d *Dispatcher) Status() []fsm.Status { return d.desk.Status() }

// Idle reports whether no request is open.
func (d *Dispatcher) Idle() bool { return d.desk.State() == idle }

type deskExchange struct{ exchange }

func (x *deskExchange) Send(out Message) { x.emit(out) }
