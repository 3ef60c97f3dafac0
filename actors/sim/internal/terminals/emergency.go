package terminals

import (
	"slices"

	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/models"
)

// What emergencies and fallback modes mean for a scenario's terminals.

func (p *Population) followEmergencies(n *network, event models.Event) {
	inChannel := func(channel models.GTSI) terminal.Data {
		l, _ := n.describe(channel)
		return terminal.Data{Voice: terminal.Voice{Path: terminal.Path{Group: channel}}, Kind: l.Kind}
	}
	for _, m := range p.mobiles {
		place, _ := m.machine.Cell()
		if !m.campedAt(n) {
			continue
		}
		switch e := event.(type) {
		case models.EmergencyAcknowledged:
			if e.User == m.ID {
				m.give(terminal.Acknowledged, terminal.Data{Within: e.Within + superframe})
			}
		case models.EmergencyOutcome:
			switch {
			case e.User != m.ID:
			case e.Result == models.EmergencyFailed:
				m.give(terminal.Failed, terminal.Data{})
			case e.Result == models.EmergencyRejected:
				m.give(terminal.Rejected, terminal.Data{})
			case e.Channel.Present:
				m.give(terminal.Directed, inChannel(e.Channel.Value))
			default:
				m.give(terminal.Settled, terminal.Data{})
			}
		case models.EmergencyNotification:
			if _, covered := n.listings(place.Cell).Find(func(l terminal.Listing) bool { return l.Group == e.Channel }); covered {
				d := inChannel(e.Channel)
				d.User = e.User
				d.Repeated = e.Number > 1
				m.give(terminal.Notified, d)
			}
		}
	}
}

func (n *network) isolated(cell models.Cell) bool {
	reported := func(s models.CellStatus) bool { return s.Plan.Cell == cell && s.Mode == models.CellIsolated }
	return !n.Engine.Fallback().Mode(cell).Keeps(models.FallbackRegistration) || slices.ContainsFunc(n.Engine.Cells().Status(), reported)
}

// reaches reports whether no cut lies between a group's talker and a cell. A talker in no cell here is beyond the main switch.
func (n *network) reaches(l terminal.Listing, cell models.Cell) bool {
	if !l.Talker.Present {
		return true
	}
	v, here := n.Engine.Register().Visitor(l.Talker.Value)
	if m := n.population.find(l.Talker.Value); m != nil && m.campedAt(n) {
		place, _ := m.machine.Cell()
		v.Cell = place.Cell
		here = true
	}
	cuts := n.Engine.Fallback()
	inMain := cuts.Mode(cell) < models.MainSwitchDisconnected
	if !here || inMain && cuts.Mode(v.Cell) < models.MainSwitchDisconnected {
		return inMain
	}
	return cuts.Coverage(l.Group, v.Cell).Has(cell)
}
