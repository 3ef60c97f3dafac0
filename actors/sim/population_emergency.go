package sim

import (
	"slices"

	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/models"
)

// What emergencies and fallback modes mean for a scenario's terminals.

func (p *population) followEmergencies(n *node, event models.Event) {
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
				d.User, d.Repeated = e.User, e.Number > 1
				m.give(terminal.Notified, d)
			}
		}
	}
}

// coverages returns those of the scenario, and then that of each planned cell's emergency open channel (PAS 0001-1-2 clause 4.3.3.1.1).
func (n *node) coverages() []models.ChannelClaim {
	all := slices.Clone(part[radioPlan](&n.swmi.parts).coverages)
	for _, s := range n.engine.Cells().Status() {
		all = append(all, models.ChannelClaim{
			Group: models.Some(models.EmergencyChannel(n.mni, s.Plan.Cell)), Cells: []models.Cell{s.Plan.Cell},
			Trunking: models.MessageTrunking, Retention: models.RetentionEssential, OpenChannel: true,
		})
	}
	return all
}

func (n *node) isolated(cell models.Cell) bool {
	reported := func(s models.CellStatus) bool { return s.Plan.Cell == cell && s.Mode == models.CellIsolated }
	return !n.engine.Fallback().Mode(cell).Keeps(models.FallbackRegistration) || slices.ContainsFunc(n.engine.Cells().Status(), reported)
}

// reaches reports whether no cut lies between a group's talker and a cell. A talker in no cell here is beyond the main switch.
func (n *node) reaches(l terminal.Listing, cell models.Cell) bool {
	if !l.Talker.Present {
		return true
	}
	v, here := n.engine.Register().Visitor(l.Talker.Value)
	if m := n.run.population().find(l.Talker.Value); m != nil && m.campedAt(n) {
		place, _ := m.machine.Cell()
		v.Cell, here = place.Cell, true
	}
	cuts := n.engine.Fallback()
	if inMain := cuts.Mode(cell) < models.MainSwitchDisconnected; !here || inMain && cuts.Mode(v.Cell) < models.MainSwitchDisconnected {
		return inMain
	}
	return cuts.Coverage(l.Group, v.Cell).Has(cell)
}
