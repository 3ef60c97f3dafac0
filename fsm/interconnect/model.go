package interconnect

import (
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// Models returns the models of the gateway. Each runs it with the real tables of
// the individual call, at both ends, and a PABX that may send anything that a session accepts.
func Models() []check.Entry {
	entry := func(description string, b bounds) check.Entry {
		return check.Entry{Name: b.name, Description: description, Depth: b.depth, Build: func() *check.Model { return b.model(Table) }}
	}
	return []check.Entry{
		entry("a call to a PABX, with crossing clears, a failed link and early timers", bounds{name: "interconnect-outgoing", clears: 2}),
		entry("the same for a call from a PABX", bounds{name: "interconnect-incoming", incoming: true, clears: 2, bursts: 1}),
		entry("a telephone's voice and a radio user contend for the floor, which has no queue", voiceBounds),
		entry("a voice that resumes before the gateway has heard of its last turn",
			bounds{name: "interconnect-voice-resumed", incoming: true, bursts: 2}),
		entry("a gateway with no default number", bounds{name: "interconnect-no-defaults", noDefaults: true}),
		entry("a call to a gateway that has no transcoder", bounds{name: "interconnect-no-transcoder", untranscoded: true}),
		entry("the same for a call from a PABX", bounds{name: "interconnect-no-transcoder-incoming", untranscoded: true, incoming: true}),
		entry("the contention, with a voice that resumes",
			bounds{name: "interconnect-voice-deep", depth: check.Deep, bursts: 2, demands: 1, queue: models.NoQueue}),
		entry("the same with a queue, and the gateway as call master",
			bounds{name: "interconnect-voice-incoming-deep", depth: check.Deep, incoming: true, bursts: 2, demands: 1}),
	}
}

type bounds struct {
	name                               string
	depth                              check.Depth
	incoming, noDefaults, untranscoded bool
	clears, bursts, demands            int
	queue                              int
}

var voiceBounds = bounds{name: "interconnect-voice", bursts: 1, demands: 1, queue: models.NoQueue}

var (
	network          = models.MustParseMNI("208-1")
	gatewayID, radio = models.ITSI{MNI: network, SSI: 9}, models.ITSI{MNI: network, SSI: 1}
)

// gatewaySite is the gateway in a model, with a record of the PABX's side.
type gatewaySite struct {
	fsm.Instance[Variables, Params]
	line       *fsm.Signal // the last message of the plain call; nil while there is none
	calling    bool        // the gateway has placed that call
	through    bool
	voice      bool
	outOfOrder bool
}

func (j *gatewaySite) Fire(in Message, out fsm.Sink[Params]) {
	j.note(in.Signal)
	if in.Signal == Voice || in.Signal == Silence {
		j.voice = in.Signal == Voice
	}
	j.Instance.Fire(in, observe.Outputs(out, j.see))
	if j.State() == fsm.Stopped {
		*j = gatewaySite{line: j.line, outOfOrder: j.outOfOrder}
	}
}

func (j *gatewaySite) note(s *fsm.Signal) {
	switch s {
	case Disconnect:
		j.line = nil
	case Setup, Alerting, Connect:
		j.line = s
	}
}

func (j *gatewaySite) see(out Message) {
	if s := out.Signal; s.Kind() == fsm.KindPDU {
		again := s == j.line || j.line == Connect && s != Disconnect
		j.outOfOrder = j.outOfOrder || again || (j.line == nil) != (s == Setup)
		j.calling = j.calling || s == Setup
	}
	j.through = j.through || out.Signal == ThroughConnect
	j.note(out.Signal)
}

// end is an end of the individual call, with what its user has been told and has done.
type end struct {
	individual.End
	begun, offered, answered, keyed bool
	turnEnded                       bool // the anti-talkative timer has ended a turn
}

func (e *end) Fire(in individual.Message, out fsm.Sink[individual.Params]) {
	e.begun = true
	switch in.Signal {
	case answerReq:
		e.offered = false
	case talkReq, ceaseReq:
		e.keyed = in.Signal == talkReq
	}
	e.turnEnded = e.turnEnded || in.Signal.String() == "T talk"
	e.End.Fire(in, observe.Outputs(out, e.see))
	if e.Over() {
		*e = end{begun: true}
	}
}

func (e *end) see(out individual.Message) {
	e.offered = e.offered || out.Signal == OfferInd
	e.answered = e.answered || out.Signal == answerInd
	e.keyed = e.keyed || out.Signal == floorInd && out.Data.Grant == models.Granted
}

func (e *end) inCall() bool { return e.begun && !e.Over() }

func (e *end) talks() bool {
	sends, _ := e.Speech()
	return sends
}

// builder holds a model while it is built: the PABX, the gateway, and both ends of the individual call.
type builder struct {
	*check.Model
	bounds
	gateway   *check.Process[gatewaySite, Params]
	near, far *check.Process[end, individual.Params]
}

func (b bounds) model(table *fsm.Table[Variables, Params]) *check.Model {
	settings := &Gateway{ID: gatewayID, Transcodes: !b.untranscoded}
	if !b.noDefaults {
		settings.DefaultNumber, settings.DefaultSubscriber = "9", models.Some(radio)
	}
	policy := models.Policy{QueueLimit: b.queue}.WithDefaults()
	near, far := individual.Terminating(&policy), individual.Originating(&policy)
	if b.incoming {
		near, far = far, near
	}
	m := check.New(b.name)
	m.Covers(Table.Description())
	p := builder{
		Model: m, bounds: b,
		gateway: check.NewProcess(m, "gateway", &gatewaySite{Instance: table.New(Variables{Gateway: settings})}),
		near:    check.NewProcess(m, "gateway's end", &end{End: near}),
		far:     check.NewProcess(m, "radio user's end", &end{End: far}),
	}
	m.Timers().Spend(m.Budget("early expiries", 1))
	clears := m.Budget("clears", b.clears)
	p.wire()
	p.telephone(clears)
	p.radioUser(clears)
	p.claims()
	return m
}

// wire gives each process one channel, as each actor has one mailbox.
func (p builder) wire() {
	const capacity = 16
	toGateway := p.gateway.Channel("to the gateway", capacity)
	toNear, toFar := p.near.Channel("to its end", capacity), p.far.Channel("to the radio user's end", capacity)
	p.gateway.Route(func(_ *gatewaySite, out Message) check.Route {
		if out.Signal.Kind() == fsm.KindPDU || out.Signal == ThroughConnect {
			return check.ToApplication()
		}
		return toNear.Carry(RequestOf(out))
	})
	route := func(own, other *check.Channel[individual.Params]) func(*end, individual.Message) check.Route {
		return func(self *end, out individual.Message) check.Route {
			switch {
			case out.Signal.Kind() == fsm.KindPDU:
				return other.Carry(out)
			case out.Signal == individual.RouteInd:
				return own.Send(individual.RouteResp, individual.Params{SwMI: network})
			case out.Signal == individual.LocateInd:
				return own.Send(individual.HereResp, individual.Params{})
			case own == toFar:
			case out.Signal == OfferInd:
				return toGateway.Send(OfferInd, Params{Call: out.Data.Call})
			default:
				if in, taken := InputOf(self.Event(out, 1)); taken {
					return toGateway.Carry(in)
				}
			}
			return check.ToApplication()
		}
	}
	p.near.Route(route(toNear, toFar))
	p.far.Route(route(toFar, toNear))
}

func (p builder) telephone(clears *check.Budget) {
	bursts := p.Budget("bursts of voice", p.bursts)
	p.gateway.Inputs(func(self *gatewaySite, app *check.Application[Params]) {
		if p.incoming && self.State() == idle {
			for _, digits := range []string{"1", "", "*"} {
				app.Must(Setup, dialling(digits))
			}
		}
		if self.line == nil {
			return
		}
		app.May(Disconnect, Params{Reason: pss1.NormalClearing}, clears)
		app.May(Disconnect, Params{}, clears)
		switch {
		case self.calling && self.line == Setup:
			app.May(Alerting, Params{})
			app.May(Connect, Params{})
		case self.calling && self.line == Alerting:
			app.May(Connect, Params{})
		case self.voice:
			app.May(Silence, Params{})
		case self.through:
			app.May(Voice, Params{}, bursts)
		}
	})
}

func (p builder) radioUser(clears *check.Budget) {
	demands := p.Budget("demands to talk", p.demands)
	calls := []models.IndividualCall{{}}
	if p.clears > 0 {
		calls = append(calls, models.IndividualCall{Number: "4711", Duplex: true},
			models.IndividualCall{Service: models.BasicService{Encrypted: true}}, models.IndividualCall{Service: models.BasicService{Mode: 1}})
	}
	p.far.Inputs(func(self *end, app *check.Application[individual.Params]) {
		if !p.incoming && !self.begun {
			for _, c := range calls {
				c.Caller.ID, c.Called = radio, gatewayID
				app.Must(DialReq, individual.Params{Call: c})
			}
		}
		if self.offered {
			app.May(alertReq, individual.Params{})
			app.May(answerReq, individual.Params{})
		}
		if self.offered || self.answered || !p.incoming && self.inCall() {
			app.May(clearReq, individual.Params{Cause: models.CauseUserRequested}, clears)
		}
		if self.keyed {
			app.May(ceaseReq, individual.Params{})
		} else if self.answered {
			app.May(talkReq, individual.Params{}, demands)
			app.May(talkReq, individual.Params{Priority: models.DemandPreEmptive}, demands)
		}
	})
}

func (p builder) claims() {
	claim := func(holds func(g *gatewaySite, near, far *end) bool) check.Predicate {
		return func(s *check.State) bool { return holds(p.gateway.In(s), p.near.In(s), p.far.In(s)) }
	}
	atRest := func(holds func(g *gatewaySite, near, far *end) bool) check.Predicate {
		return func(s *check.State) bool { return !s.Quiet() || claim(holds)(s) }
	}
	over := claim(func(g *gatewaySite, near, far *end) bool {
		begun := g.State() != idle || far.begun
		return begun && g.line == nil && (g.State() == idle || g.State() == fsm.Stopped) && !near.inCall() && !far.inCall()
	})
	p.End(over)
	p.Eventually("both calls end", over)
	p.Always("the PABX gets its messages in their order, and none outside a call", claim(func(g *gatewaySite, _, _ *end) bool {
		return !g.outOfOrder
	}))
	p.Always("neither user is left in a call alone, or answered alone", atRest(func(g *gatewaySite, _, far *end) bool {
		return (g.line != nil) == far.inCall() && (g.line == Connect) == far.answered && g.through == far.answered
	}))
	p.Always("the call is half duplex, and the gateway holds the floor only for a voice", atRest(func(g *gatewaySite, near, far *end) bool {
		return !near.talks() || g.voice && !far.talks()
	}))
	p.Always("a voice is heard, unless the radio user talks or a turn has run out", atRest(func(g *gatewaySite, near, far *end) bool {
		return !g.voice || near.talks() || far.talks() || near.turnEnded || far.turnEnded
	}))
	if p.untranscoded {
		p.Always("without a transcoder no call is put through", claim(func(g *gatewaySite, _, _ *end) bool { return !g.through }))
	}
	if p.bursts > 0 {
		p.Sometimes("the PABX's user is heard", claim(func(_ *gatewaySite, near, _ *end) bool { return near.talks() }))
	}
}
