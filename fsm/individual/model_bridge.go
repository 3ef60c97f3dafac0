package individual

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
)

// The call master among several users. Its peers send what they like when they like, which
// covers every crossing on a session; the models of two ends show what a peer makes of the answers.

// hub is the call master in a model, with a witness to what passes in and out.
type hub struct {
	End
	started, known bool
	sessions       legSet
	inCall         legSet // that have been acknowledged
	intruders      legSet
	talkers, wants legSet // as the users, the caller among them, were last told
	named          [Legs + 2]models.ITSI
	broken         string
}

func userOn(l Leg) models.ITSI { return models.ITSI{MNI: home, SSI: 10 + models.SSI(l)} }

func (h *hub) Fire(in Message, out fsm.Sink[Params]) {
	switch l := in.Data.Leg; in.Signal {
	case DialReq:
		h.started, h.known = true, true
	case disconnect, redirect, SessionLost:
		h.forget(l)
	case txDemand:
		h.wants |= only(l)
	case TalkReq:
		h.wants |= only(caller)
	case txCeased:
		h.talkers, h.wants = h.talkers&^only(l), h.wants&^only(l)
	case CeaseReq:
		h.talkers, h.wants = h.talkers&^only(caller), h.wants&^only(caller)
	}
	w := &hubWitness{hub: h, Sink: out}
	h.End.Fire(in, w)
	for _, l := range w.routes { // the register answers at once
		h.End.Fire(Message{Signal: RouteResp, Data: Params{Leg: l, SwMI: home}}, w)
	}
	if h.Over() {
		*h = hub{started: true, known: h.known, sessions: h.sessions, broken: h.broken}
	}
}

func (h *hub) forget(l Leg) {
	for _, set := range []*legSet{&h.sessions, &h.inCall, &h.intruders, &h.talkers, &h.wants} {
		*set &^= only(l)
	}
	h.named[l] = models.ITSI{}
}

type hubWitness struct {
	*hub
	fsm.Sink[Params]
	routes []Leg
}

// StartTimer leaves out the timers of the later legs, which are like those of the second.
func (w *hubWitness) StartTimer(timer *fsm.Signal, d time.Duration) {
	if timerOwner[timer].leg < 2 {
		w.Sink.StartTimer(timer, d)
	}
}

func (w *hubWitness) CancelTimer(timer *fsm.Signal) {
	if timerOwner[timer].leg < 2 {
		w.Sink.CancelTimer(timer)
	}
}

func (w *hubWitness) Send(out Message) {
	d, isPDU := out.Data, out.Signal.Kind() == fsm.KindPDU
	if isPDU && w.sessions.has(d.Leg) == Opens(out.Signal) || !isPDU && !w.known {
		w.broken = "an output is outside its session or its call"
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
	case connectAck, txInterrupt, FloorInd:
		if w.told(map[bool]Leg{true: d.Leg, false: caller}[isPDU], d); out.Signal == connectAck {
			w.inCall |= only(d.Leg)
		}
	case txGranted, deniedInd:
		if l := map[bool]Leg{true: d.Leg, false: caller}[isPDU]; d.Grant == models.NotGranted {
			w.wants &^= only(l)
		} else if d.Grant != models.Queued {
			w.told(l, d)
		}
	}
	w.Sink.Send(out)
}

func (h *hub) told(l Leg, d Params) {
	h.talkers, h.named[l] = h.talkers&^only(l), d.User
	if d.Grant == models.Granted {
		if h.talkers != 0 && !h.bridge.Vars.call.Duplex {
			h.broken = "the floor is given before it is taken back"
		}
		h.talkers, h.wants = h.talkers|only(l), h.wants&^only(l)
	}
}

// hubModel is the call master, which dials one of the calls. Its legs up to the last answer, refuse or fail.
func hubModel(name string, last Leg, calls ...Params) (*check.Model, *check.Process[hub, Params]) {
	policy := models.Policy{}.WithDefaults()
	m := check.New(name)
	m.Covers(Descriptions()...)
	p := check.NewProcess(m, "call master", &hub{End: Originating(&policy)})
	p.Route(func(*hub, Message) check.Route { return check.ToApplication() })
	p.Inputs(func(self *hub, app *check.Application[Params]) {
		for _, c := range calls {
			if !self.started {
				c.Call.Caller.ID, c.Call.Called = alice, userOn(0)
				app.Must(DialReq, c)
			}
		}
		if self.sessions >= only(2) || self.bridge.Vars.call.Duplex { // no timer of the model's would end it
			app.Must(ClearReq, Params{Leg: All})
		} else if self.known {
			app.May(ClearReq, Params{Leg: All})
		}
		for l := range (self.sessions & (only(last+1) - 1)).all() {
			if app.May(SessionLost, Params{Leg: l}); !self.inCall.has(l) {
				app.May(connect, Params{Leg: l, Call: models.IndividualCall{Duplex: true}})
			}
		}
	})
	always := func(claim string, holds func(*hub) bool) {
		m.Always(claim, func(s *check.State) bool { return holds(p.In(s)) })
	}
	always("outputs keep to their session and call, and the floor is taken back before it is given", func(h *hub) bool { return h.broken == "" })
	always("the call lasts exactly while it has a called party, and leaves no session", func(h *hub) bool {
		return h.known == (h.sessions&^h.intruders != 0) && (h.known || h.sessions == 0)
	})
	always("an intruder is never alone with the caller", func(h *hub) bool { return h.intruders == 0 || h.inCall&^h.intruders != 0 })
	always("a user waits for the floor only while another talks", func(h *hub) bool { return h.wants == 0 || h.talkers != 0 })
	always("a user is heard exactly while told so, and whoever is named as the talker is that user", func(h *hub) bool {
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
	m, p := hubModel(name, 1, multipartyCall(2))
	demands := m.Budget("demands to talk or to listen", 3)
	p.Inputs(func(self *hub, app *check.Application[Params]) {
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
	m, p := hubModel(name, 2, Params{}, Params{Call: models.IndividualCall{Duplex: true}})
	joinings, transfers := m.Budget("inclusions and intrusions", 2), m.Budget("transfers and demands", 1)
	p.Inputs(func(self *hub, app *check.Application[Params]) {
		if self.known {
			user := Params{User: userOn(self.sessions.vacant())}
			app.May(IncludeReq, user, joinings)
			app.May(IntrudeReq, user, joinings)
		}
		for l := range self.inCall.all() {
			if app.May(redirect, Params{Leg: l, User: carl}, transfers); !self.bridge.Vars.call.Duplex {
				app.May(txDemand, Params{Leg: l, Priority: models.DemandPreEmptive}, transfers)
			}
		}
	})
	m.Sometimes("an intruder talks", func(s *check.State) bool { return p.In(s).talkers&p.In(s).intruders != 0 })
	return m
}

func fullModel(name string) *check.Model {
	m, p := hubModel(name, 0, multipartyCall(models.MaxCalled))
	p.Inputs(func(self *hub, app *check.Application[Params]) {
		if self.inCall != 0 {
			app.May(IncludeReq, Params{User: bob})
			app.May(IntrudeReq, Params{User: carl})
		}
	})
	m.Sometimes("every leg is taken", func(s *check.State) bool { return p.In(s).sessions.len() == Legs })
	return m
}
