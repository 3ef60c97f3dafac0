package individual

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// These models run the call master with several users. Its peers send any PDU at any time, which covers every
// crossing on a session. The models of two ends check how a peer handles the answers.

// masterSite is the call master in a model, with a record of its inputs and outputs.
type masterSite struct {
	End
	started, known bool
	sessions       legSet
	inCall         legSet // the legs that have been acknowledged
	intruders      legSet
	talkers, wants legSet // as the users were last told; the sets include the caller
	named          [Legs + 2]models.ITSI
	broken         string
}

func userOn(l Leg) models.ITSI { return models.ITSI{MNI: home, SSI: 10 + models.SSI(l)} }

func (h *masterSite) Fire(in Message, out fsm.Sink[Params]) {
	l := in.Data.Leg
	switch in.Signal {
	case DialReq:
		h.started, h.known = true, true
	case disconnect, redirect, SessionLost:
		h.forget(l)
		if in.Data.LeftOpen {
			h.sessions |= only(l)
		}
	case txDemand:
		h.wants |= only(l)
	case TalkReq:
		h.wants |= only(caller)
	case txCeased:
		h.talkers, h.wants = h.talkers&^only(l), h.wants&^only(l)
	case CeaseReq:
		h.talkers, h.wants = h.talkers&^only(caller), h.wants&^only(caller)
	}
	w := &masterSink{masterSite: h, Sink: out, mustRefuse: in.Signal == IntrudeReq && in.Data.Cause == models.CauseTrafficNotAllowed}
	h.End.Fire(in, w)
	if w.mustRefuse {
		h.broken = "a forbidden intrusion is not refused"
	}
	for _, l := range w.routes { // the register answers at once
		h.End.Fire(Message{Signal: RouteResp, Data: Params{Leg: l, SwMI: home}}, w)
	}
	if h.Over() {
		*h = masterSite{started: true, known: h.known, sessions: h.sessions, broken: h.broken}
	}
}

func (h *masterSite) forget(l Leg) {
	for _, set := range []*legSet{&h.sessions, &h.inCall, &h.intruders, &h.talkers, &h.wants} {
		*set &^= only(l)
	}
	h.named[l] = models.ITSI{}
}

type masterSink struct {
	*masterSite
	fsm.Sink[Params]
	routes     []Leg
	mustRefuse bool // an intrusion that the rules forbid, with their cause
}

// StartTimer leaves out the timers of the later legs, which behave like those of the second leg.
func (w *masterSink) StartTimer(timer *fsm.Signal, d time.Duration) {
	if timerOwner[timer].leg < 2 {
		w.Sink.StartTimer(timer, d)
	}
}

func (w *masterSink) CancelTimer(timer *fsm.Signal) {
	if timerOwner[timer].leg < 2 {
		w.Sink.CancelTimer(timer)
	}
}

func (w *masterSink) Send(out Message) {
	d, isPDU := out.Data, out.Signal.Kind() == fsm.KindPDU
	if isPDU && w.sessions.has(d.Leg) == Opens(out.Signal) || !isPDU && !w.known {
		w.broken = "an output is outside its session or its call"
	}
	user := caller
	if isPDU {
		user = d.Leg
	}
	switch out.Signal {
	case RouteInd:
		w.routes = append(w.routes, d.Leg)
	case setup:
		w.sessions |= only(d.Leg)
	case JoinInd:
		if d.Intruder {
			w.sessions, w.intruders = w.sessions|only(d.Leg), w.intruders|only(d.Leg)
		}
	case RefusedInd:
		w.mustRefuse = w.mustRefuse && d.Cause != models.CauseTrafficNotAllowed
	case disconnect:
		w.forget(d.Leg)
	case ClearInd:
		w.known = false
	case transferInd:
		if w.inCall&^w.intruders == 0 {
			w.forget(caller)
		}
	case txCeased:
		w.told(d.Leg, Params{Grant: models.NotGranted})
	case connectAck:
		w.told(user, d)
		w.inCall |= only(user)
	case txInterrupt, FloorInd:
		w.told(user, d)
	case txGranted, deniedInd:
		if d.Grant == models.NotGranted {
			w.wants &^= only(user)
		} else if d.Grant != models.Queued {
			w.told(user, d)
		}
	}
	w.Sink.Send(out)
}

func (h *masterSite) told(l Leg, d Params) {
	h.talkers, h.named[l] = h.talkers&^only(l), d.User
	if d.Grant == models.Granted {
		if h.talkers != 0 && !h.bridge.Vars.call.Duplex {
			h.broken = "the floor is given before it is taken back"
		}
		h.talkers, h.wants = h.talkers|only(l), h.wants&^only(l)
	}
}

// masterModel returns a model of the call master, which dials one of the calls. The legs up to last answer, refuse or fail.
func masterModel(name string, last Leg, calls ...Params) (*check.Model, *check.Process[masterSite, Params]) {
	policy := models.Policy{}.WithDefaults()
	m := check.New(name)
	m.Covers(Descriptions()...)
	p := check.NewProcess(m, "call master", &masterSite{End: Originating(&policy)})
	p.Route(observe.Alone)
	p.Inputs(func(self *masterSite, app *check.Application[Params]) {
		for _, c := range calls {
			if !self.started {
				c.Call.Caller.ID, c.Call.Called = alice, userOn(0)
				app.Must(DialReq, c)
			}
		}
		if self.sessions >= only(2) || self.bridge.Vars.call.Duplex { // no timer of the model would end the call
			app.Must(ClearReq, Params{Leg: All})
		} else if self.known {
			app.May(ClearReq, Params{Leg: All})
		}
		for l := range (self.sessions & (only(last+1) - 1)).all() {
			app.May(SessionLost, Params{Leg: l})
			if !self.inCall.has(l) {
				app.May(connect, Params{Leg: l, Call: models.IndividualCall{Duplex: true}})
			}
		}
	})
	always := func(claim string, holds func(*masterSite) bool) { m.Always(claim, observe.Claims(p)(holds)) }
	always("outputs keep to their session and call, and the floor is taken back before it is given", func(h *masterSite) bool {
		return h.broken == ""
	})
	always("the call lasts exactly while it has a called party, and leaves no session", func(h *masterSite) bool {
		return h.known == (h.sessions&^h.intruders != 0) && (h.known || h.sessions == 0)
	})
	always("an intruder is never alone with the caller", func(h *masterSite) bool { return h.intruders == 0 || h.inCall&^h.intruders != 0 })
	always("a user waits for the floor only while another talks", func(h *masterSite) bool { return h.wants == 0 || h.talkers != 0 })
	always("a user is heard exactly while told so, and whoever is named as the talker is that user", func(h *masterSite) bool {
		for l := range caller + 1 {
			if !h.bridge.Vars.call.Duplex && h.Talks(l) != h.talkers.has(l) || h.named[l] != (models.ITSI{}) && h.named[l] != h.Talker().Value.ID {
				return false
			}
		}
		return true
	})
	ended := func(s *check.State) bool { return p.In(s).started && p.In(s).Over() }
	m.End(ended)
	m.Eventually("the call ends", ended)
	return m, p
}

func multipartyCall(called Leg) Params {
	p := Params{Call: models.IndividualCall{Multiparty: true}}
	for l := Leg(1); l < called; l++ {
		p.Others = p.Others.Append(userOn(l))
	}
	return p
}

func multipartyModel(name string) *check.Model {
	m, p := masterModel(name, 1, multipartyCall(2))
	demands := m.Budget("demands to talk or to listen", 3)
	p.Inputs(func(self *masterSite, app *check.Application[Params]) {
		if self.known {
			app.May(TalkReq, Params{}, demands)
			app.May(CeaseReq, Params{})
			app.May(ListenReq, Params{Leg: 1}, demands)
		}
		for l := range self.inCall.all() {
			app.May(txDemand, Params{Leg: l, Priority: models.DemandPriority(l) * models.DemandPreEmptive}, demands)
			app.May(txCeased, Params{Leg: l})
		}
	})
	m.Sometimes("one called user is told that the other talks", func(s *check.State) bool { return p.In(s).named[0] == userOn(1) })
	return m
}

func joiningModel(name string) *check.Model {
	m, p := masterModel(name, 2, Params{}, Params{Call: models.IndividualCall{Duplex: true}})
	joinings, transfers := m.Budget("inclusions and intrusions", 2), m.Budget("transfers and demands", 1)
	p.Inputs(func(self *masterSite, app *check.Application[Params]) {
		if self.known {
			user := Params{User: userOn(self.sessions.vacant())}
			app.May(IncludeReq, user, joinings)
			app.May(IntrudeReq, user, joinings)
			app.May(IntrudeReq, Params{User: bob, Cause: models.CauseTrafficNotAllowed})
		}
		for l := range self.inCall.all() {
			app.May(redirect, Params{Leg: l, User: carl}, transfers)
			app.May(redirect, Params{Leg: l, User: carl, LeftOpen: true}, transfers)
			if !self.bridge.Vars.call.Duplex {
				app.May(txDemand, Params{Leg: l, Priority: models.DemandPreEmptive}, transfers)
			}
		}
	})
	m.Sometimes("an intruder talks", func(s *check.State) bool { return p.In(s).talkers&p.In(s).intruders != 0 })
	return m
}

func fullModel(name string) *check.Model {
	m, p := masterModel(name, 0, multipartyCall(models.MaxCalled))
	p.Inputs(func(self *masterSite, app *check.Application[Params]) {
		if self.inCall != 0 {
			app.May(IncludeReq, Params{User: bob})
			app.May(IntrudeReq, Params{User: carl})
		}
	})
	m.Sometimes("every leg is taken", func(s *check.State) bool { return p.In(s).sessions.len() == Legs })
	return m
}
