package registration

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// Models returns the models of the package's tables.
func Models() []check.Entry {
	return []check.Entry{
		{
			Name: "registration", Description: "each kind of request against each state of the registers, with failing homes and disks",
			Build: registering,
		},
		{Name: "presence", Description: "attach and detach against each state of the registers", Build: attaching},
		{Name: "delivery", Description: "orders and groups to a terminal that fails, leaves or is another, while they change", Build: delivering},
	}
}

// watched is a table in a model, with a record of its requests to the engine and of their answers.
type watched struct {
	fsm.Instance[Variables, Data]
	asked    *fsm.Signal // the output that awaits its answer
	basis    Data        // the input on which the request was last decided
	migrated bool
	kept     bool
	confirms int8
	refusals int8
}

func (c *watched) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	ok := in.Data.Refusal == models.NotRefused
	switch in.Signal {
	case RegisterReq, Found, AttachReq, DetachReq:
		c.basis, c.asked = in.Data, nil
	case Migrated:
		c.migrated, c.asked = ok, nil
	case Stored:
		c.kept, c.asked = ok, nil
	}
	c.Instance.Fire(in, observe.Outputs(out, func(out fsm.Message[Data]) {
		switch out.Signal {
		case Look, Migrate, Store:
			c.asked = out.Signal
		case RegisterConf, PresenceConf:
			c.confirms++
		case RefusedInd:
			c.refusals++
		}
	}))
}

func mustAnswer(app *check.Application[Data], answer *fsm.Signal) {
	app.Must(answer, Data{})
	app.May(answer, Data{Refusal: models.RefusedTemporarily})
}

// requestModel returns a model with the properties of every table that answers a request.
func requestModel(name string, table *fsm.Table[Variables, Data]) (*check.Model, *check.Process[watched, Data]) {
	m := check.New(name)
	m.Covers(table.Description())
	p := check.NewProcess(m, name, &watched{Instance: table.New(Variables{})})
	p.Route(observe.Alone)
	p.Inputs(func(self *watched, app *check.Application[Data]) {
		if self.asked == Store {
			mustAnswer(app, Stored)
		}
	})
	m.End(func(s *check.State) bool { return p.In(s).State() == fsm.Stopped })
	m.Always("a request has one outcome, at its end", observe.Claims(p)(func(c *watched) bool {
		return c.confirms+c.refusals <= 1 && (c.State() == fsm.Stopped) == (c.confirms+c.refusals == 1)
	}))
	m.Always("a request is confirmed if and only if the register has kept it", func(s *check.State) bool {
		return (p.In(s).confirms == 1) == p.In(s).kept
	})
	return m, p
}

var disableOrder = models.Some(models.Order{Disabling: models.ServiceDisabled, Serial: 1})

// situations returns the states of the registers for a subscriber, in a cell that is saturated and in one that is not.
func situations() (all []Known) {
	counters := models.Counters{Full: 1, Network: 255, Switch: 1}
	for _, k := range []Known{
		{}, {Here: true, Counters: counters},
		{Own: true}, {Own: true, Declared: true}, {Own: true, Declared: true, Veteran: true, Here: true, Counters: counters},
	} {
		for k.CellClass = range 2 {
			all = append(all, k)
			disabled := k
			disabled.Disabled = models.ServiceDisabled
			ordered := disabled
			ordered.Order = disableOrder
			all = append(all, disabled, ordered)
		}
	}
	return all
}

func registering() *check.Model {
	m, p := requestModel("registration", Registration)
	with := func(full, network, sw uint8) models.Registration {
		return models.Registration{Counters: models.Some(models.Counters{Full: full, Network: network, Switch: sw})}
	}
	requests := []models.Registration{
		{}, {Roaming: true}, {Emergency: true}, {Forced: true}, {Serial: 2}, {Class: 1},
		with(0, 0, 0), with(1, 255, 2), with(1, 0, 0), with(1, 255, 0), with(1, 254, 9), with(2, 255, 1),
	}
	news := m.Budget("changes", 2)
	p.Inputs(func(self *watched, app *check.Application[Data]) {
		for _, known := range situations() {
			if self.asked == Look && known.Own == self.basis.Known.Own {
				app.Must(Found, Data{Request: self.basis.Request, Known: known})
			}
			for _, r := range requests {
				if self.State() == idle {
					app.Must(RegisterReq, Data{Request: r, Known: known})
				}
			}
		}
		if self.asked == Migrate {
			app.May(Migrated, Data{})
			app.May(Migrated, Data{Refusal: models.RefusedNotAllowed})
		}
		app.May(Changed, Data{}, news)
		app.May(Superseded, Data{}, news)
		app.May(Crowded, Data{}, news)
	})
	holds := observe.Claims(p)
	whenRegistered := func(name string, claim func(c *watched, r models.Registration, k Known) bool) {
		m.Always(name, holds(func(c *watched) bool { return c.confirms == 0 || claim(c, c.basis.Request, c.basis.Known) }))
	}
	whenRegistered("no terminal registers without its home's consent", func(c *watched, _ models.Registration, k Known) bool {
		return k.Declared || !k.Own && (k.Here || c.migrated)
	})
	whenRegistered("a saturated cell admits only class, emergency and force", func(_ *watched, r models.Registration, k Known) bool {
		return r.Class >= k.CellClass || r.Emergency || r.Forced || k.Order.Present && r.Serial == 0
	})
	whenRegistered("a disabled terminal registers only to get its order, or after its home has answered again",
		func(c *watched, r models.Registration, k Known) bool {
			return k.Disabled == models.Enabled || c.migrated || k.Order.Present && r.Serial == 0
		})
	whenRegistered("a late request never moves a terminal back", func(_ *watched, r models.Registration, k Known) bool {
		return !k.Here || r != with(1, 255, 0) && r != with(1, 254, 9)
	})
	m.Sometimes("a counter wraps", holds(func(c *watched) bool {
		return c.confirms == 1 && c.basis.Known.Here && c.basis.Request == with(1, 0, 0)
	}))
	return m
}

func attaching() *check.Model {
	m, p := requestModel("presence", Presence)
	group := models.Some(models.GTSI{SSI: 1})
	p.Inputs(func(self *watched, app *check.Application[Data]) {
		if self.State() != idle {
			return
		}
		for _, k := range append(situations(), Known{Here: true, Presence: models.Inactive}, Known{Here: true, Member: true}) {
			app.Must(AttachReq, Data{Known: k})
			app.Must(AttachReq, Data{Known: k, Preferred: group})
			app.Must(DetachReq, Data{Known: k, Presence: models.Detached})
		}
	})
	holds := observe.Claims(p)
	m.Always("only a registered terminal is present, and only in a group of its own", holds(func(c *watched) bool {
		return !c.kept || c.basis.Known.Here && (!c.basis.Preferred.Present || c.basis.Known.Member)
	}))
	m.Always("a disabled terminal attaches only to get its order", holds(func(c *watched) bool {
		return !c.kept || c.basis.Presence == models.Detached || c.basis.Known.Disabled == models.Enabled || c.basis.Known.Order.Present
	}))
	return m
}
