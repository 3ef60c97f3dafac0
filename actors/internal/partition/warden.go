package partition

import (
	"slices"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/fallback"
	"github.com/openisi/isi/models"
)

type name struct{}

func (name) String() string { return "fallback" }

type change struct {
	about Subject
	facts fallback.Data
	again bool // an actor has failed since it was first read
}

// warden is the actor.
type warden struct {
	m      *Map
	self   *shell.Actor
	tables []*table // oldest first
	taking models.Optional[change]
}

type table struct {
	m       *Map
	about   Subject
	facts   fallback.Data // the last that it has taken
	machine fsm.Instance[fallback.Variables, fallback.Data]
	runner  *shell.Runner[fallback.Data]
}

func (w *warden) Start(self *shell.Actor, _ shell.Address[struct{}]) { w.self = self }

func (w *warden) Receive(struct{}) {
	for w.next() {
		w.take(w.taking.Value)
	}
}

// next picks up a change or, if there is none, ends an actor that has nothing to keep.
func (w *warden) next() bool {
	m := w.m
	m.mu.Lock()
	defer m.mu.Unlock()
	if w.taking.Present = len(m.unread) > 0; w.taking.Present {
		w.taking.Value, m.unread = m.unread[0], m.unread[1:]
	} else if m.closed || len(w.tables) == 0 {
		w.self.Stop()
	}
	return w.taking.Present
}

func (w *warden) take(c change) {
	i := slices.IndexFunc(w.tables, func(t *table) bool { return t.about == c.about })
	if i < 0 {
		t := &table{m: w.m, about: c.about, machine: fallback.Table.New(fallback.Variables{})}
		i, t.runner, w.tables = len(w.tables), shell.Run(w.self, &t.machine, t), append(w.tables, t)
	}
	w.tables[i].runner.Fire(fallback.Changed, c.facts)
	if w.tables[i].facts = c.facts; c.facts == (fallback.Data{}) {
		w.tables = slices.Delete(w.tables, i, i+1)
	}
}

// End hands on to a successor if there is work left. After a failure that one enters each mode
// again, so that it can leave it. A change that has failed twice is given up.
func (w *warden) End(failure error) {
	m := w.m
	m.mu.Lock()
	m.actor, m.entered = models.Optional[shell.Address[struct{}]]{}, false
	if failure != nil {
		var again []change
		for _, t := range w.tables {
			if t.facts != (fallback.Data{}) {
				again = append(again, change{about: t.about, facts: t.facts, again: true})
			}
		}
		if c, ok := w.taking.Get(); ok && !c.again {
			again = append(again, change{about: c.about, facts: c.facts, again: true})
		}
		m.unread = append(again, m.unread...)
	}
	if !m.closed && len(m.unread) > 0 {
		m.wake()
	}
	m.mu.Unlock()
	m.wardens.End()
}

func (t *table) Deliver(out fsm.Message[fallback.Data]) {
	m := t.m
	switch out.Signal {
	case fallback.ModeInd:
		event := models.FallbackChanged{Mode: out.Data.Mode, Cell: t.about, Reregister: out.Data.Reregister}
		m.mu.Lock()
		if t.about.Present {
			event.Mode = max(event.Mode, m.place(Subject{}).Mode)
		} else {
			m.entered = event.Mode != models.NormalMode
		}
		m.mu.Unlock()
		m.Effects.Changed(event)
	case fallback.Rebuild:
		m.Effects.Rebuild(t.about)
	case fallback.OpenChannel:
		m.Effects.OpenChannel(t.about.Value)
	case fallback.CloseChannel:
		m.Effects.CloseChannel(t.about.Value)
	}
}

func (*table) Settled() {}
