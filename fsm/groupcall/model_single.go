package groupcall

import (
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

var singleModels = []check.Entry{
	{Name: "group-admission", Description: "an application answers about a caller in any way, or not at all", Build: admissionModel},
	{Name: "group-barring", Description: "the rules refuse an invitation, and allow or bar a supplementary service", Build: barringModel},
}

// single is a table that runs alone in a model, with its last input and the outputs of that.
type single[V comparable] struct {
	fsm.Instance[V, Params]
	in  Message
	out models.List[Message]
}

func (s *single[V]) Fire(in Message, out fsm.Sink[Params]) {
	s.in = in
	s.out = models.List[Message]{}
	s.Instance.Fire(in, observe.Outputs(out, func(m Message) { s.out = s.out.Append(m) }))
}

func admissionModel() *check.Model {
	type site = single[time.Duration]
	m := check.New("group-admission")
	m.Covers(Admission.Description())
	p := check.NewProcess(m, "admission", &site{Instance: Admission.New(time.Minute)}).Route(observe.Alone)
	open := func(s *site) bool { return s.in.Signal == AdmitInd || s.in.Signal == InfoReq }
	p.Inputs(func(s *site, app *application) {
		if s.in.Signal == nil {
			app.Must(AdmitInd, Params{})
		} else if open(s) {
			app.May(InfoReq, Params{PDU: isigc.SetupInfo{}})
			app.May(AdmitResp, Params{PDU: isigc.OriginatingSetup{}})
			app.May(CallerLost, Params{})
		}
	})
	claim := observe.Claims(p)
	m.Always("the timer runs exactly while the caller waits", claim(func(s *site) bool { return s.Running(tAdmit) == open(s) }))
	m.Always("each answer is passed on, and silence refuses the caller", claim(func(s *site) bool {
		switch s.in.Signal {
		case InfoReq, AdmitResp:
			return s.out == models.ListOf(s.in)
		case tAdmit:
			return s.out == models.ListOf(Message{Signal: AdmitResp, Data: Params{PDU: isigc.Reject{Cause: models.CauseAirTimerExpiry}}})
		}
		return s.out.Len() == 0
	}))
	m.End(claim(func(s *site) bool { return s.State() == fsm.Stopped }))
	return m
}

func barringModel() *check.Model {
	type site = single[struct{}]
	m := check.New("group-barring")
	m.Covers(Barring.Description())
	p := check.NewProcess(m, "barring", &site{Instance: Barring.New(struct{}{})}).Route(observe.Alone)
	session := Session{Peer: modelC, Serial: 1}
	p.Inputs(func(s *site, app *application) {
		if s.in.Signal == nil {
			app.Must(RejectReq, Params{PDU: refusalOfOffer, Session: session})
			app.Must(SupplementaryReq, Params{PDU: isigc.Supplementary{}, Session: session})
			app.Must(SupplementaryReq, Params{PDU: isigc.Supplementary{}, Session: session, Barred: true})
		}
	})
	claim := observe.Claims(p)
	m.Always("a PDU goes on its session unless it is barred, and only a refusal ends the session", claim(func(s *site) bool {
		if s.in.Signal == nil || s.in.Data.Barred {
			return s.out.Len() == 0
		}
		data := Params{PDU: s.in.Data.PDU, Session: session, Closes: s.in.Signal == RejectReq}
		return s.out == models.ListOf(Message{Signal: SignalOf(data.PDU), Data: data})
	}))
	m.End(claim(func(s *site) bool { return s.State() == fsm.Stopped }))
	return m
}
