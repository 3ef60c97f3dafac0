package registration

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// watchedDelivery is the delivery table in a model, with what it found and what the terminal has received.
type watchedDelivery struct {
	fsm.Instance[Variables, Data]
	asked    *fsm.Signal
	found    Known
	offered  *fsm.Signal // the latest thing that went to the terminal
	received bool        // the terminal has acknowledged it
	wrong    bool        // something was marked as delivered before the right terminal had it
}

func (c *watchedDelivery) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	switch in.Signal {
	case Found:
		c.found, c.asked = in.Data.Known, nil
	case Acknowledged:
		c.received = true
	case Stored:
		c.asked = nil
	}
	c.Instance.Fire(in, observe.Outputs(out, func(out fsm.Message[Data]) {
		switch out.Signal {
		case Look:
			c.asked = Look
		case OrderInd, GroupsInd:
			c.offered, c.received = out.Signal, false
		case Store:
			c.asked = Store
			c.wrong = c.wrong || !c.received || c.offered == OrderInd && c.found.Serial != disableOrder.Value.Serial
		}
	}))
}

func delivering() *check.Model {
	m := check.New("delivery")
	m.Covers(Delivery.Description())
	p := check.NewProcess(m, "delivery", &watchedDelivery{Instance: Delivery.New(Variables{}), asked: Look})
	p.Route(observe.Alone)
	work, news := m.Budget("pending orders and groups", 4), m.Budget("changes", 1)
	p.Inputs(func(self *watchedDelivery, app *check.Application[Data]) {
		switch self.asked {
		case Look:
			app.Must(Found, Data{Known: Known{Here: true}})
			app.May(Found, Data{Known: Known{Order: disableOrder}})
			app.May(Found, Data{Known: Known{Here: true, Presence: models.Detached, GroupsOwed: true}})
			app.May(Found, Data{Known: Known{Here: true, GroupsOwed: true}}, work)
			app.May(Found, Data{Known: Known{Here: true, GroupsOwed: true, Order: disableOrder, Serial: 1}}, work)
			app.May(Found, Data{Known: Known{Here: true, GroupsOwed: true, Order: disableOrder, Serial: 2}}, work)
			app.May(Found, Data{Known: Known{Here: true, Local: true, Order: models.Some(models.Order{})}}, work)
		case Store:
			mustAnswer(app, Stored)
		}
		if state := self.State(); state == waitOrder || state == waitGroups {
			app.May(Acknowledged, Data{})
			app.May(Failed, Data{})
		}
		app.May(Changed, Data{}, news)
	})
	m.End(func(s *check.State) bool { return p.In(s).State() == fsm.Stopped })
	m.Always("nothing counts as delivered until the terminal that it is meant for has acknowledged it", func(s *check.State) bool {
		return !p.In(s).wrong
	})
	m.Always("nothing goes to a terminal that is out of reach, and no groups go before an order", func(s *check.State) bool {
		c := p.In(s)
		present := c.found.Here && c.found.Presence == models.Present
		return c.State() != waitOrder && c.State() != waitGroups || present && (c.State() == waitOrder || c.found.Serial != 1)
	})
	m.Always("no enable goes out before the home has answered", observe.Claims(p)(func(c *watchedDelivery) bool {
		return c.State() != waitOrder || !c.found.Local || c.Vars.held.Order.Disabling != models.Enabled
	}))
	m.Always("a terminal that keeps failing is given up", func(s *check.State) bool { return p.In(s).Vars.failures < maxAttempts })
	m.Sometimes("another terminal ignores the order and still gets its groups", func(s *check.State) bool {
		return p.In(s).State() == waitGroups && p.In(s).found.Order.Present
	})
	return m
}
