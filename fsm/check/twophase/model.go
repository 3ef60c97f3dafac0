package twophase

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
)

// Models returns two-phase commit with 3, 5 and 8 resource managers.
func Models() []check.Entry {
	entry := func(managers manager, depth check.Depth) check.Entry {
		return check.Entry{
			Name:        name(managers),
			Description: fmt.Sprintf("two-phase commit with %d managers, the checker's yardstick", managers),
			Depth:       depth,
			Build:       func() *check.Model { return model(managers, check.Mutation{}) },
		}
	}
	return []check.Entry{entry(3, check.Quick), entry(5, check.Quick), entry(8, check.Deep)}
}

func name(managers manager) string { return fmt.Sprintf("two-phase-%d", managers) }

type (
	coordinator     = fsm.Instance[votes, manager]
	resourceManager = fsm.Instance[manager, manager]
)

func model(managers manager, mutation check.Mutation) *check.Model {
	m := check.New(name(managers))
	m.Covers(coordinatorTable.Description(), managerTable.Description())

	tm := check.NewProcess(m, "coordinator", new(check.Apply(mutation, coordinatorTable).New(votes{1<<managers - 1})))
	tm.Inputs(func(self *coordinator, app *check.Application[manager]) {
		if self.State() != collecting {
			return
		}
		app.Must(abortReq, 0)
		if self.Vars.awaited == 0 {
			app.Must(commitReq, 0)
		}
	})
	ballot := tm.Channel("votes", int(managers)).Sticky()

	var rms []*check.Process[resourceManager, manager]
	var decisions []*check.Channel[manager]
	for i := range managers {
		rm := check.NewProcess(m, fmt.Sprint("manager ", i+1), new(check.Apply(mutation, managerTable).New(i)))
		rm.SendsOn(ballot).Inputs(func(self *resourceManager, app *check.Application[manager]) {
			if self.State() == working {
				app.Must(prepareReq, 0)
				app.Must(abortReq, 0)
			}
		})
		rms = append(rms, rm)
		decisions = append(decisions, rm.Channel(fmt.Sprint("decision ", i+1), 2).Sticky())
	}
	tm.Route(func(_ *coordinator, out fsm.Message[manager]) check.Route {
		var copies []check.Route
		for _, c := range decisions {
			copies = append(copies, c.Carry(out))
		}
		return check.All(copies...)
	})

	some := func(s *check.State, state fsm.State) bool {
		return slices.ContainsFunc(rms, func(rm *check.Process[resourceManager, manager]) bool { return rm.In(s).State() == state })
	}
	m.Always("no manager commits while another aborts", func(s *check.State) bool { return !some(s, committed) || !some(s, aborted) })
	m.Sometimes("a manager commits", func(s *check.State) bool { return some(s, committed) })
	m.Sometimes("a manager aborts by itself", func(s *check.State) bool { return tm.In(s).State() == collecting && some(s, aborted) })
	m.End(func(s *check.State) bool {
		decision := tm.In(s).State()
		return !slices.ContainsFunc(rms, func(rm *check.Process[resourceManager, manager]) bool { return rm.In(s).State() != decision })
	})
	return m
}
