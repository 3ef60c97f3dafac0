package shortdata

import (
	"slices"

	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// Models returns the models of short data.
func Models() []check.Entry {
	return []check.Entry{
		{Name: "short-data", Description: "a message along five SwMIs, with links that fail and early timers", Build: chain},
		{Name: "short-data-any-peer", Description: "one SwMI, with any findings and answers", Build: anyPeer},
		{Name: "short-data-segments", Description: "the segments of two PDUs, in any order", Build: anySegments},
	}
}

// swmi is a table in a model, with a record of its inputs and outputs.
type swmi struct {
	fsm.Instance[Variables, Data]
	delivered, outcomes int8
	outcome             models.Outcome
	unanswered          int8 // counts its open DeliverInds and onward connections
	refused, misread    bool
	sourceGone          bool
	unfound             bool // the register's latest answer was not Found
}

func (s *swmi) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	if s.State() == fsm.Stopped {
		return
	}
	switch in.Signal {
	case Answer:
		s.unanswered--
		s.refused = s.refused || in.Data.Outcome != models.OutcomeAccepted
	case RouteResp:
		s.unfound = in.Data.Route.Finding != Found
	case SourceLost:
		s.sourceGone = true
	}
	s.Instance.Fire(in, observe.Outputs(out, s.see))
}

func (s *swmi) see(out fsm.Message[Data]) {
	switch out.Signal {
	case DeliverInd:
		s.delivered++
		s.unanswered++
		s.misread = out.Data.Message.Content != short.Content
	case Unitdata, Datagram:
		s.unanswered++
	case OutcomeInd:
		s.outcomes++
		s.outcome = out.Data.Outcome
	}
}

func (s *swmi) accepted() bool { return s.outcomes > 0 && s.outcome == models.OutcomeAccepted }

func (s *swmi) atRest() bool { return s.State() == idle || s.State() == fsm.Stopped }

var short = isisds.Unitdata{Content: models.StatusContent(1)}

func found(here bool, onward ...models.MNI) Data {
	return Data{Route: Route{Finding: Found, Here: here, Onward: models.ListOf(onward...)}}
}

func newSwMI(m *check.Model, name string) *check.Process[swmi, Data] {
	p := check.NewProcess(m, name, &swmi{Instance: Table.New(Variables{})})
	holds := observe.Claims(p)
	m.Always(name+" delivers what was sent, once at most, and ends with one outcome", holds(func(self *swmi) bool {
		return self.delivered <= 1 && !self.misread && (self.outcomes == 1) == (self.State() == fsm.Stopped) && self.outcomes <= 1
	}))
	m.Always(name+" takes no message for which the register has found nobody", holds(func(self *swmi) bool {
		return !self.unfound || self.unanswered == 0 && !self.accepted()
	}))
	m.Always(name+" says accepted only if all whom it asked have", holds(func(self *swmi) bool {
		return !self.accepted() || self.unanswered == 0 && !self.refused
	}))
	return p
}

// chain has one SwMI more than the hop count allows. Each SwMI may believe that the user is in the next.
func chain() *check.Model {
	m := check.New("short-data")
	m.Covers(Table.Description())
	m.Timers(tAnswer).Spend(m.Budget("early expiries", 1))
	cuts := m.Budget("cuts", 1)
	var all []*check.Process[swmi, Data]
	var down, up []*check.Channel[Data]
	for _, name := range []string{"sender's", "first", "second", "third", "fourth"} {
		p := newSwMI(m, name)
		all, down, up = append(all, p), append(down, p.Channel("down to "+name, 4)), append(up, p.Channel("up to "+name, 2))
	}
	for i, p := range all {
		p.Inputs(func(self *swmi, app *check.Application[Data]) {
			switch {
			case i == 0 && self.State() == idle:
				app.Must(SendReq, Data{Message: short})
			case self.State() == routing:
				app.Must(RouteResp, found(true))
				app.Must(RouteResp, found(false, 1))
				app.Must(RouteResp, Data{Route: Route{Finding: Absent}})
			case self.State() == sending && self.delivered > 0:
				app.Must(Answer, Data{})
			}
		})
		p.Route(func(self *swmi, out fsm.Message[Data]) check.Route {
			switch {
			case out.Signal == Unitdata:
				return down[i+1].Carry(out)
			case out.Signal == OutcomeInd && i > 0 && !self.sourceGone:
				return up[i-1].Send(Answer, Data{Outcome: OutcomeOf(CauseOf(out.Data.Outcome), true)})
			}
			return check.ToApplication()
		})
		if i > 0 {
			m.Fault("a link is cut", cuts).
				If(func(s *check.State) bool { return all[i-1].In(s).State() == sending && !p.In(s).atRest() }).
				Empties(down[i], up[i-1]).
				Queues(down[i].Send(SourceLost, Data{}), up[i-1].Send(Answer, Data{Outcome: models.OutcomeFailed})).Closes(up[i-1])
		}
	}
	deliveries := func(s *check.State) (n int8) {
		for _, p := range all {
			n += p.In(s).delivered
		}
		return n
	}
	m.End(func(s *check.State) bool {
		return all[0].In(s).outcomes == 1 && !slices.ContainsFunc(all, func(p *check.Process[swmi, Data]) bool { return !p.In(s).atRest() })
	})
	m.Always("what the sender hears is true", func(s *check.State) bool {
		switch sender := all[0].In(s); {
		case sender.outcomes == 0, sender.outcome == models.OutcomeFailed, sender.outcome == models.OutcomeUnconfirmed:
			return deliveries(s) <= 1
		case sender.accepted():
			return deliveries(s) == 1
		}
		return deliveries(s) == 0
	})
	m.Always("no message makes a fourth hop", func(s *check.State) bool { return all[4].In(s).State() == idle })
	m.Sometimes("a message is accepted after three hops", func(s *check.State) bool {
		return all[0].In(s).accepted() && all[3].In(s).delivered == 1
	})
	m.Sometimes("the sender hears of too many hops", func(s *check.State) bool { return all[0].In(s).outcome == models.OutcomeTooManyHops })
	return m
}

func anyPeer() *check.Model {
	m := check.New("short-data-any-peer")
	m.Covers(Table.Description())
	p, further := newSwMI(m, "SwMI"), m.Budget("further messages", 1)
	spent := short
	spent.Hops = isisds.MaxHops
	p.Inputs(func(self *swmi, app *check.Application[Data]) {
		switch self.State() {
		case fsm.Stopped:
			return
		case idle:
			app.May(Unitdata, Data{Message: short})
			app.May(Unitdata, Data{Message: spent})
			app.May(Datagram, Data{Message: short, Packet: models.Some(isisds.Datagram{})})
		case routing:
			for _, f := range []Finding{Forwarded, Impostor, Forbidden, Unknown, Absent} {
				app.Must(RouteResp, Data{Route: Route{Finding: f}})
			}
			for _, route := range []Data{found(false), found(true), found(false, 1, 2), found(true, 1)} {
				app.Must(RouteResp, route)
			}
		case sending:
			for _, o := range []models.Outcome{models.OutcomeAccepted, models.OutcomePartial, models.OutcomeTooLong} {
				app.May(Answer, Data{Outcome: o})
			}
		}
		if self.State() != idle && !self.sourceGone {
			app.May(Unitdata, Data{Message: short}, further)
			app.May(SourceLost, Data{})
		}
	})
	p.Route(observe.Alone)
	m.End(func(s *check.State) bool { return p.In(s).atRest() })
	m.Always("a group's message that some took is not reported as refused", observe.Claims(p)(func(self *swmi) bool {
		return self.outcomes == 0 || !self.Vars.taken || self.outcome <= models.OutcomePartial
	}))
	return m
}
