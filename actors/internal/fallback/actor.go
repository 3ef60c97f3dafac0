package fallback

import (
	"slices"

	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/fallback"
	"github.com/openisi/isi/models"
)

type name struct{}

func (name) String() string { return "fallback" }

// change is new facts about a subject.
type change struct {
	about subject
	facts fallback.Data
	again bool // an actor has failed since it was first read
}

// actor runs the tables of all subjects that are cut off.
type actor struct {
	service *Service
	self    *shell.Actor
	tables  []*table // oldest first
	current models.Optional[change]
}

func (a *actor) Start(self *shell.Actor, _ shell.Address[struct{}]) { a.self = self }

func (a *actor) Receive(struct{}) {
	for a.next() {
		a.take(a.current.Value)
	}
}

// next makes the oldest change the current one. If there is none, it stops an actor that has no table left.
func (a *actor) next() bool {
	s := a.service
	s.mu.Lock()
	defer s.mu.Unlock()
	a.current.Present = len(s.unread) > 0
	if a.current.Present {
		a.current.Value, s.unread = s.unread[0], s.unread[1:]
	} else if s.closed || len(a.tables) == 0 {
		a.self.Stop()
	}
	return a.current.Present
}

func (a *actor) take(c change) {
	i := slices.IndexFunc(a.tables, func(t *table) bool { return t.about == c.about })
	if i < 0 {
		t := &table{service: a.service, about: c.about}
		t.Run(a.self, fallback.Table.New(fallback.Variables{}), t)
		i = len(a.tables)
		a.tables = append(a.tables, t)
	}
	a.tables[i].Fire(fallback.Changed, c.facts)
	a.tables[i].facts = c.facts
	if c.facts == (fallback.Data{}) {
		a.tables = slices.Delete(a.tables, i, i+1)
	}
}

// End starts a successor if there is work left. After a failure the successor enters
// each mode again, so that it can leave it later. A change that has failed twice is dropped.
func (a *actor) End(failure error) {
	s := a.service
	s.mu.Lock()
	s.actor = models.Optional[shell.Address[struct{}]]{}
	s.Rules.Cuts.SetEntered(false)
	if failure != nil {
		var again []change
		for _, t := range a.tables {
			if t.facts != (fallback.Data{}) {
				again = append(again, change{about: t.about, facts: t.facts, again: true})
			}
		}
		if c, ok := a.current.Get(); ok && !c.again {
			again = append(again, change{about: c.about, facts: c.facts, again: true})
		}
		s.unread = append(again, s.unread...)
	}
	if !s.closed && len(s.unread) > 0 {
		s.wake()
	}
	s.mu.Unlock()
	s.actors.End()
}

// table is the table of one subject.
type table struct {
	shell.Table[fallback.Variables, fallback.Data]
	service *Service
	about   subject
	facts   fallback.Data // the last that it has taken
}

func (t *table) Deliver(out fsm.Message[fallback.Data]) {
	s := t.service
	channel := models.EmergencyChannel(s.SwMI, t.about.Value)
	switch out.Signal {
	case fallback.ModeInd:
		t.announce(out.Data)
	case fallback.Rebuild:
		t.rebuild()
	case fallback.OpenChannel: // an emergency that has the channel keeps it
		if err := s.channels.EstablishChannel(channel, rules.CellAsCaller(channel), models.ExternalRoutine); err != nil {
			s.System.Log.Debug("a cell's channel is left to the next caller", "channel", channel, "reason", err)
		}
	case fallback.CloseChannel:
		if !s.Rules.Standing.Terms(channel).Urgent {
			s.channels.WithdrawChannel(channel) // in case its set-up has not reached the master yet
			s.channels.ReleaseChannel(channel)
		}
	}
}

func (t *table) announce(entered fallback.Data) {
	s := t.service
	event := models.FallbackChanged{Mode: entered.Mode, Cell: t.about, Reregister: entered.Reregister}
	if t.about.Present {
		event.Mode = max(event.Mode, s.Rules.Cuts.MainPart().Mode)
	} else {
		s.Rules.Cuts.SetEntered(event.Mode != models.NormalMode)
	}
	s.Rules.Notify(rules.ModeChanged(event))
	s.Callbacks.Tell(callbacks.Links, event)
}

// rebuild tells the services to resume what the cut had stopped. For the network, that is what the return of each link does.
func (t *table) rebuild() {
	s := t.service
	if t.about.Present {
		s.Rules.Notify(rules.CellReconnected{})
		return
	}
	for _, l := range s.Links.All() {
		if l.Up() {
			s.Rules.Notify(rules.LinkChanged{Peer: l.Peer, Up: true})
		}
	}
}
