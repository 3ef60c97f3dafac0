package packet

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/fsm/shortdata"
	"github.com/openisi/isi/models"
)

// Models returns the models of the package's tables.
func Models() []check.Entry {
	return []check.Entry{
		{Name: "packet-connection", Description: "two ends that write and close, with a link that fails and an early timer", Build: twoEnds},
		{Name: "packet-connection-any-peer", Description: "one SwMI, with any findings and any PDUs", Build: anyPeer},
		{Name: "packet-pacing", Description: "PDUs of every rank to one peer, on connections that may end", Build: anySenders},
		{Name: "packet-delivery", Description: "a packet of each mode, to a terminal that changes its state", Build: anyRecipient},
	}
}

// swmi is a table in a model, with a record of its inputs and outputs.
type swmi struct {
	fsm.Instance[Variables, Data]
	written, confirmed, delivered, closes uint8
	opened, closing, disordered           bool
	refused                               bool // the register has refused the connection
	outcome                               models.Outcome
}

func (s *swmi) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	if s.State() == fsm.Stopped {
		return
	}
	s.closing = s.closing || in.Signal == CloseReq
	if in.Signal == WriteReq {
		s.written++
	}
	s.refused = s.refused || in.Signal == RouteResp && in.Data.Route.Finding != shortdata.Found
	s.Instance.Fire(in, observe.Outputs(out, s.see))
}

func (s *swmi) see(out fsm.Message[Data]) {
	switch out.Signal {
	case OpenedInd:
		s.opened = true
	case DeliverInd:
		s.disordered = s.disordered || !s.opened || out.Data.Packet != nth(s.delivered).Packet
		s.delivered++
	case WrittenInd:
		s.confirmed++
	case ClosedInd:
		s.closes++
		s.outcome = out.Data.Outcome
	}
}

func (s *swmi) in(states ...fsm.State) bool { return slices.Contains(states, s.State()) }

func nth(n uint8) Data { return Data{Sequence: n, Packet: models.BitsOf([]byte{n}, 8)} }

func route(f shortdata.Finding, here bool) Data {
	return Data{Route: shortdata.Route{Finding: f, Here: here}}
}

// newSwMI returns a SwMI whose application writes up to the given number of packets. The function more offers its other inputs.
func newSwMI(m *check.Model, name string, packets uint8, more func(*swmi, *check.Application[Data])) *check.Process[swmi, Data] {
	p := check.NewProcess(m, name, &swmi{Instance: Table.New(Variables{})})
	p.Inputs(func(self *swmi, app *check.Application[Data]) {
		if self.in(opening, open, writing) && !self.closing {
			app.May(CloseReq, Data{})
			if self.written < packets {
				app.May(WriteReq, nth(self.written))
			}
		}
		if self.in(established...) && self.Vars.delivering {
			app.Must(DeliverResp, Data{})
			app.Must(DeliverResp, Data{Outcome: models.OutcomeCongestion})
		}
		more(self, app)
	})
	m.Always(name+" delivers in order, without gap or repeat, and reports its end once", observe.Claims(p)(func(self *swmi) bool {
		return !self.disordered && self.closes <= 1 && (self.closes == 1) == self.in(fsm.Stopped) && self.confirmed <= self.written
	}))
	return p
}

func twoEnds() *check.Model {
	m := check.New("packet-connection")
	m.Covers(Table.Description())
	m.Timers(tAnswer, tIdle).Spend(m.Budget("early expiries", 1))
	answer := func(self *swmi, app *check.Application[Data]) {
		if self.in(routing) {
			app.Must(RouteResp, route(shortdata.Found, true))
		}
	}
	a := newSwMI(m, "opener", 2, func(self *swmi, app *check.Application[Data]) {
		answer(self, app)
		if self.in(idle) {
			app.Must(OpenReq, Data{})
		}
	})
	b := newSwMI(m, "recipient", 1, answer)
	toA, toB := a.Channel("to the opener", 4), b.Channel("to the recipient", 4)
	across := func(far *check.Channel[Data]) func(*swmi, fsm.Message[Data]) check.Route {
		return func(_ *swmi, out fsm.Message[Data]) check.Route {
			switch {
			case out.Signal.Kind() == fsm.KindPDU:
				return far.Carry(out)
			case out.Signal == ClosedInd:
				return far.Send(Released, Data{Outcome: out.Data.Outcome})
			}
			return check.ToApplication()
		}
	}
	a.Route(across(toB))
	b.Route(across(toA))
	lost := Data{Outcome: models.OutcomeFailed}
	m.Fault("the link is cut", m.Budget("cuts", 1)).If(func(s *check.State) bool { return b.In(s).in(established...) }).
		Empties(toA, toB).Queues(toA.Send(Released, lost), toB.Send(Released, lost)).Closes(toA, toB)

	m.End(func(s *check.State) bool { return a.In(s).in(fsm.Stopped) && b.In(s).in(fsm.Stopped) })
	m.Always("what is confirmed was delivered, and what is delivered was written", func(s *check.State) bool {
		x, y := a.In(s), b.In(s)
		return x.confirmed <= y.delivered && y.delivered <= x.written && y.confirmed <= x.delivered && x.delivered <= y.written
	})
	m.Sometimes("all arrives both ways, and both hear of a normal close", func(s *check.State) bool {
		x, y := a.In(s), b.In(s)
		return x.confirmed == 2 && y.confirmed == 1 && x.closes+y.closes == 2 && x.outcome == models.OutcomeAccepted && y.outcome == x.outcome
	})
	return m
}

func anyPeer() *check.Model {
	m := check.New("packet-connection-any-peer")
	m.Covers(Table.Description())
	pdus := m.Budget("PDUs", 3)
	p := newSwMI(m, "SwMI", 1, func(self *swmi, app *check.Application[Data]) {
		switch {
		case self.in(idle):
			app.May(Open, Data{})
		case self.in(routing):
			for _, f := range []shortdata.Finding{shortdata.Found, shortdata.Impostor, shortdata.Forbidden, shortdata.Unknown, shortdata.Absent} {
				app.Must(RouteResp, route(f, false))
			}
			app.Must(RouteResp, route(shortdata.Found, true))
		case self.in(living...):
			if self.in(relaying) {
				app.May(Opened, Data{}, pdus)
			}
			for n := range uint8(2) {
				app.May(Transfer, nth(n), pdus)
				app.May(Ack, Data{Sequence: n}, pdus)
			}
			app.May(Transfer, Data{Packet: models.BitsOf([]byte{0}, 7)}, pdus)
			app.May(Released, Data{})
		}
	})
	p.Route(observe.Alone)
	m.End(func(s *check.State) bool { return p.In(s).in(idle, fsm.Stopped) })
	m.Always("a connection that the register refuses ends there", func(s *check.State) bool {
		return !p.In(s).refused || p.In(s).in(fsm.Stopped)
	})
	return m
}
