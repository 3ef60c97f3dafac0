package fallback

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// Models returns the models of the table.
func Models() []check.Entry {
	return []check.Entry{
		{Name: "fallback-network", Description: "links that fail and return, beside the application's reports", Build: network},
		{Name: "fallback-cell", Description: "a cell's three cuts, made and mended in any order", Build: cell},
	}
}

// watched is a network or a cell in a model, with its cuts and a record of the table's outputs.
type watched struct {
	fsm.Instance[Variables, Data]
	facts Data

	told                  models.FallbackMode
	channel               bool
	unregistered, unbuilt bool // since it was cut off
}

func (w *watched) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	if in.Signal == Changed {
		w.facts = in.Data
	}
	w.Instance.Fire(in, observe.Outputs(out, w.see))
}

func (w *watched) see(out fsm.Message[Data]) {
	switch out.Signal {
	case ModeInd:
		w.told = out.Data.Mode
		w.unregistered = w.unregistered && !out.Data.Reregister || !w.told.Keeps(models.FallbackRegistration)
		w.unbuilt = w.unbuilt || w.told != models.NormalMode
	case Rebuild:
		w.unbuilt = w.told != models.NormalMode
	case OpenChannel, CloseChannel:
		w.channel = out.Signal == OpenChannel
	}
}

// baseModel returns a model with the properties that both models share. Its application must mend each cut that it makes.
func baseModel(name string, modes ...models.FallbackMode) (*check.Model, *check.Process[watched, Data]) {
	m := check.New(name)
	m.Covers(Table.Description())
	p := check.NewProcess(m, "part", &watched{Instance: Table.New(Variables{})})
	p.Route(observe.Alone)
	p.Inputs(func(w *watched, app *check.Application[Data]) {
		for _, mode := range modes {
			app.May(Changed, Data{Cuts: w.facts.Cuts.With(mode, true), LinksDown: w.facts.LinksDown})
			app.Must(Changed, Data{Cuts: w.facts.Cuts.With(mode, false), LinksDown: w.facts.LinksDown})
		}
	})
	holds := observe.Claims(p)
	m.End(holds(func(w *watched) bool { return w.facts.Cuts == 0 && w.State() != linksDown }))
	m.Always("the application knows the deepest cut", holds(func(w *watched) bool {
		deepest := w.facts.Cuts.Deepest()
		return w.told == deepest || w.facts.LinksDown && deepest == models.NormalMode && w.told == models.NetworkDisconnected
	}))
	m.Always("the cell's channel is open exactly while its controller is cut off",
		holds(func(w *watched) bool { return w.channel == (w.told == models.ControllerDisconnected) }))
	m.Always("terminals are told to register as soon as they can again",
		holds(func(w *watched) bool { return w.unregistered != w.told.Keeps(models.FallbackRegistration) }))
	m.Always("a part that has returned is rebuilt", holds(func(w *watched) bool { return w.told != models.NormalMode || !w.unbuilt }))
	return m, p
}

func network() *check.Model {
	m, p := baseModel("fallback-network", models.NetworkDisconnected)
	holds := observe.Claims(p)
	p.Inputs(func(w *watched, app *check.Application[Data]) {
		app.May(Changed, Data{Cuts: w.facts.Cuts, LinksDown: !w.facts.LinksDown})
	})
	m.LeadsTo("links that stay down are a mode", holds(func(w *watched) bool { return w.facts.LinksDown }),
		holds(func(w *watched) bool { return !w.facts.LinksDown || w.told == models.NetworkDisconnected }))
	m.Sometimes("the links are down, and it is no mode yet", holds(func(w *watched) bool {
		return w.facts.LinksDown && w.told == models.NormalMode
	}))
	return m
}

func cell() *check.Model {
	m, p := baseModel("fallback-cell", models.MainSwitchDisconnected, models.SwitchDisconnected, models.ControllerDisconnected)
	holds := observe.Claims(p)
	m.LeadsTo("the channel is closed once the cuts are mended", holds(func(w *watched) bool { return w.channel }),
		holds(func(w *watched) bool { return !w.channel }))
	return m
}
