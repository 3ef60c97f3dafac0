package restart

import (
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/internal/observe"
)

// Models returns the model of the restart tables.
func Models() []check.Entry {
	const description = "restarts over a link that loses messages or fails, with early timers"
	return []check.Entry{{Name: "restart", Description: description, Depth: check.Quick, Build: exchange}}
}

// end is a table in a model, with what its trunk and its operator have seen.
type end struct {
	fsm.Instance[Variables, Data]
	withdrawn   pss1.Timeslots
	uncleared   bool
	sentEarly   bool // a message has overtaken the clearing
	unconfirmed int8 // requests that have no Confirm yet
}

func (e *end) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	switch in.Signal {
	case Request:
		e.unconfirmed++
	case Cleared:
		e.uncleared = false
	}
	e.Instance.Fire(in, observe.Outputs(out, e.see))
}

func (e *end) see(out fsm.Message[Data]) {
	switch out.Signal {
	case Withdraw:
		e.withdrawn = out.Data.Slots
		e.uncleared = true
	case Restore:
		e.withdrawn = 0
	case Confirm:
		e.unconfirmed--
	case restart, restartAck:
		e.sentEarly = e.sentEarly || e.uncleared
	}
}

func exchange() *check.Model {
	m := check.New("restart")
	m.Covers(Requester.Description(), Responder.Description())
	requester := check.NewProcess(m, "requester", &end{Instance: Requester.New(Variables{})})
	responder := check.NewProcess(m, "responder", &end{Instance: Responder.New(Variables{})})
	requests, faults := m.Budget("requests", 2), m.Budget("losses and odd inputs", 2)
	m.Timers().Spend(m.Budget("early expiries", 2))

	route := func(to *check.Channel[Data]) func(*end, fsm.Message[Data]) check.Route {
		return func(self *end, out fsm.Message[Data]) check.Route {
			switch {
			case out.Signal != restart && out.Signal != restartAck:
				return check.ToApplication()
			case self.sentEarly:
				return check.Forbidden("the calls have not been cleared")
			}
			return to.Carry(out)
		}
	}
	requester.Route(route(responder.Channel("forward", 4).Lossy(faults)))
	responder.Route(route(requester.Channel("backward", 4).Lossy(faults)))

	requester.Inputs(func(self *end, app *check.Application[Data]) {
		app.May(Request, Data{Scope: ScopeOf(pss1.TimeslotsOf(1)), LinkUp: true}, requests)
		app.May(Request, Data{Scope: ScopeOf(pss1.TimeslotsOf(1, 2)), LinkUp: true}, requests)
		app.May(Request, Data{}, requests)
		app.May(datalink.LinkDown, Data{}, faults)
		if self.uncleared {
			app.Must(Cleared, Data{})
		}
	})
	responder.Inputs(func(self *end, app *check.Application[Data]) {
		app.May(faulty, Data{}, faults)
		app.May(status, Data{}, faults)
		if self.uncleared {
			app.Must(Cleared, Data{})
		}
	})

	m.End(func(s *check.State) bool { return requester.In(s).State() == null && responder.In(s).State() == null })
	m.Always("timeslots are withdrawn, and the operator waits, only while a restart is under way", func(s *check.State) bool {
		a, b := requester.In(s), responder.In(s)
		idle := a.State() == null
		return idle == (a.withdrawn == 0) && idle == (a.unconfirmed == 0) && (b.State() == null) == (b.withdrawn == 0)
	})
	m.Sometimes("a RESTART waits for the one before it", func(s *check.State) bool { return len(responder.In(s).Saved()) > 0 })
	return m
}
