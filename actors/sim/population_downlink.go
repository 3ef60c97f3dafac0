package sim

import (
	"maps"
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// What an engine tells and asks its application becomes what its cells broadcast, and what its terminals are told.

// downlink is what a SwMI's radio network knows of its group calls.
type downlink struct {
	calls   []*airedCall
	terms   map[models.GTSI]models.GroupTerms // of the latest offer
	mergers map[models.GTSI]models.GTSI
	// channels is true where a group's claim has a channel, and false where it has been denied one.
	channels map[groupInCell]bool
}

// airedCall is a group call that is connected.
type airedCall struct {
	group     models.GTSI
	broadcast bool
	talker    models.Optional[models.ITSI]
}

type groupInCell struct {
	group models.GTSI
	cell  models.Cell
}

func (n *node) downlink() *downlink {
	d := part[downlink](&n.parts)
	if d.terms == nil {
		d.terms, d.mergers = map[models.GTSI]models.GroupTerms{}, map[models.GTSI]models.GTSI{}
		d.channels = map[groupInCell]bool{}
	}
	return d
}

// carrier returns the group whose call carries another's.
func (d *downlink) carrier(group models.GTSI) models.GTSI {
	if into, merged := d.mergers[group]; merged {
		return into
	}
	return group
}

func (d *downlink) call(group models.GTSI) *airedCall {
	if i := slices.IndexFunc(d.calls, func(c *airedCall) bool { return c.group == d.carrier(group) }); i >= 0 {
		return d.calls[i]
	}
	return nil
}

func (d *downlink) end(group models.GTSI) {
	d.calls = slices.DeleteFunc(d.calls, func(c *airedCall) bool { return c.group == group })
}

var listedKinds = map[models.GroupKind]terminal.Kind{
	models.CalledGroup: terminal.GroupCall, models.Talkgroup: terminal.Talkgroup, models.OpenChannel: terminal.OpenChannel,
}

// group returns a group as the SwMI's register has it, or else as the scenario does.
func (n *node) group(id models.GTSI) (register.Group, bool) {
	if g, known := n.engine.Register().Group(id); known {
		return g, true
	}
	if i := slices.IndexFunc(n.run.scenario.groups, func(g register.Group) bool { return g.ID == id }); i >= 0 {
		return n.run.scenario.groups[i], true
	}
	return register.Group{}, false
}

// describe returns a group's listing, for whichever cells have it. An open channel is active while somebody talks.
func (n *node) describe(group models.GTSI) (l terminal.Listing, known bool) {
	g, known := n.group(group)
	d := n.downlink()
	l = terminal.Listing{Group: group, Kind: listedKinds[g.Kind], Participation: g.Terms().Participation}
	if _, ofCell := group.EmergencyCell(); ofCell {
		l.Kind, known = terminal.EmergencyOpenChannel, true
	}
	if c := d.call(group); c != nil {
		l.Active, l.Broadcast, l.Talker = l.Kind < terminal.OpenChannel || c.talker.Present, c.broadcast, c.talker
		if c.group == group {
			l.Participation = d.terms[group].Participation
		}
	}
	return l, known
}

// listings returns the group communications that are available in a cell.
func (n *node) listings(cell models.Cell) (all models.List[terminal.Listing]) {
	groups, d := slices.Clone(n.run.scenario.named), n.downlink()
	for _, c := range d.calls {
		if !slices.Contains(groups, c.group) {
			groups = append(groups, c.group)
		}
	}
	for _, group := range groups {
		l, _ := n.describe(group)
		g, _ := n.group(group)
		granted, decided := d.channels[groupInCell{d.carrier(group), cell}]
		if claimed := n.bearers()[groupBearer(d.carrier(group))] != nil; claimed && !granted || !n.reaches(l, cell) {
			l.Active, l.Talker = false, models.Optional[models.ITSI]{}
		}
		switch {
		case l.Kind == terminal.EmergencyOpenChannel && group != models.EmergencyChannel(n.mni, cell):
		case l.Kind != terminal.EmergencyOpenChannel && !n.engine.Fallback().Mode(cell).Keeps(models.FallbackGroupCommunication):
		case g.Kind != models.CalledGroup && !slices.Contains(g.Coverage, n.mni), len(g.Cells) > 0 && !slices.Contains(g.Cells, cell):
		case l.Kind >= terminal.OpenChannel && d.call(group) == nil, decided && !granted:
		default:
			all = all.Append(l)
		}
	}
	return all
}

func (m *mobile) campedAt(n *node) bool {
	place, camped := m.machine.Cell()
	return camped && place.Network == n.mni
}

func init() {
	listeners = append(listeners, func(n *node, e models.Event) {
		if p := n.run.population(); len(p.mobiles) > 0 {
			p.followGroups(n, e)
			p.followTerminals(n, e)
			p.followPrivateCalls(n, e)
			p.followEmergencies(n, e)
			p.settle()
		}
	})
	defineApplication(func(n *node, app *actors.Application) {
		if len(n.run.scenario.census().terminals) > 0 {
			n.askTerminals(app)
		}
	})
}

// askTerminals puts to the terminals the questions that are theirs to answer. The rest go to the SwMI's scripts.
func (n *node) askTerminals(app *actors.Application) {
	scripted := *app
	app.Offer = func(o *actors.Offer) {
		n.downlink().terms[o.Group] = o.Terms
		scripted.Offer(o)
	}
	app.Ring = func(c *actors.IncomingCall) {
		if m := n.run.population().find(c.Called); m != nil {
			n.claimForRing(c, func() { m.ring(n, c) })
		} else {
			scripted.Ring(c)
		}
	}
	app.Deliver = func(d *actors.Delivery) {
		if m := n.run.population().find(d.Subscriber); m != nil {
			m.deliver(n, d)
		} else {
			scripted.Deliver(d)
		}
	}
	app.DataPoll = func(p *actors.DataPoll) {
		if m := n.run.population().find(p.Subscriber); m == nil || m.campedAt(n) && m.machine.Reachable() {
			scripted.DataPoll(p)
		}
	}
	app.VoicePoll = func(p *actors.VoicePoll) {
		heard := slices.ContainsFunc(n.run.population().mobiles, func(m *mobile) bool {
			place, _ := m.machine.Cell()
			return place == terminal.Place{Network: n.mni, Cell: p.Cell} && m.machine.Wants(p.Group)
		})
		n.run.note(entry{kind: kindEvent, from: n.name, name: voicePolls.name, words: present(
			p.Group.String(), "cell "+p.Cell.String(), when(heard, "heard"), when(!heard, "unheard"))})
		if heard {
			p.Heard()
		} else {
			p.Unheard()
		}
	}
}

func (m *mobile) ring(n *node, c *actors.IncomingCall) {
	if !m.campedAt(n) || !m.machine.Reachable() {
		c.Reject(models.CauseCalledUnreachable)
		return
	}
	m.rung = &privateLeg{node: n, id: c.Call, question: c, with: c.Caller.ID}
	m.give(terminal.Ring, terminal.Data{Voice: terminal.Voice{User: c.Caller.ID}, Hook: c.Hook, Urgent: c.Priority == models.Emergency})
	m.settle()
}

func (m *mobile) deliver(n *node, d *actors.Delivery) {
	if !m.campedAt(n) {
		d.Fail()
		return
	}
	if order, given := d.Order.Get(); !given {
		m.give(terminal.GroupsGiven, terminal.Data{Groups: models.ListOf(slices.Concat(d.Groups, d.LocalGroups)...)})
	} else if order.Binds(m.Serial) {
		m.give(terminal.OrderGiven, terminal.Data{Disabling: order.Disabling})
	}
	d.Acknowledge()
	m.settle()
}

func (p *population) followTerminals(n *node, event models.Event) {
	d := fromNetwork(n.mni)
	tell := func(id models.ITSI, signal *fsm.Signal) {
		if m := p.find(id); m != nil {
			m.give(signal, d)
		}
	}
	switch e := event.(type) {
	case models.Registered:
		d.Cell, d.Counters = models.Some(e.Cell), e.Counters
		tell(e.Subscriber, terminal.Accepted)
	case models.TerminalRefused:
		d.Refusal = e.Reason
		tell(e.Subscriber, terminal.Refused)
	case models.VisitorRemoved:
		d.Refusal = models.RefusedUnregistered
		tell(e.Subscriber, terminal.Refused)
	}
}

func (p *population) followGroups(n *node, event models.Event) {
	d := n.downlink()
	switch e := event.(type) {
	case models.Connected:
		d.end(e.Group)
		d.calls = append(d.calls, &airedCall{group: e.Group, broadcast: e.Service.Communication == models.Broadcast})
		if e.Grant != models.NotGranted {
			p.floorTo(n, e.Group, models.Some(e.Caller.ID), e.Grant == models.Granted)
		}
	case models.Talking:
		p.floorTo(n, e.Group, models.Some(e.User.ID), e.Here && !e.Ambience)
	case models.Silence:
		if b := n.bearers()[groupBearer(e.Group)]; b != nil && b.Trunking != models.MessageTrunking { // it asks again at its next activation
			maps.DeleteFunc(d.channels, func(at groupInCell, granted bool) bool { return at.group == e.Group && !granted })
		}
		p.floorTo(n, e.Group, models.Optional[models.ITSI]{}, false)
	case models.Released:
		p.floorTo(n, e.Group, models.Optional[models.ITSI]{}, false)
		d.end(e.Group)
	case models.DemandRefused:
		if m := p.find(e.User.ID); m != nil && m.demands(n, e.Group) {
			m.give(terminal.Denied, onPath(m.demand))
		}
	case models.Rejected:
		for _, m := range p.mobiles {
			if m.demands(n, e.Group) {
				m.give(terminal.Denied, onPath(m.demand))
			}
		}
	case models.Merged:
		d.mergers[e.Group] = e.Into
	case models.Unmerged:
		delete(d.mergers, e.Group)
	case models.ChannelLost:
		if d.channels[groupInCell{e.Group.Value, e.Cell}] = false; e.Reason == models.LossIdle {
			delete(d.channels, groupInCell{e.Group.Value, e.Cell})
		}
	case models.ChannelGranted:
		d.channels[groupInCell{e.Group.Value, e.Cell}] = true
	case models.ClaimEnded:
		maps.DeleteFunc(d.channels, func(at groupInCell, _ bool) bool { return at.group == e.Group.Value })
	}
}

func (m *mobile) demands(n *node, group models.GTSI) bool {
	return m.demand.Way == terminal.InGroup && m.demand.Network == n.mni && n.downlink().carrier(m.demand.Group) == group
}

func (p *population) floorTo(n *node, group models.GTSI, talker models.Optional[models.ITSI], here bool) {
	if c := n.downlink().call(group); c != nil && c.group == group {
		c.talker = talker
	}
	for _, m := range p.mobiles {
		switch has, asked := here && talker.Value == m.ID, m.demands(n, group); {
		case has && asked:
			m.give(terminal.Granted, onPath(m.demand))
		case has:
			m.give(terminal.Granted, onPath(terminal.Path{Way: terminal.InGroup, Network: n.mni, Group: group}))
		case asked:
			m.give(terminal.Withdrawn, onPath(m.demand))
		}
	}
}

func (p *population) followPrivateCalls(n *node, event models.Event) {
	path := onPath(terminal.Path{Way: terminal.InPrivate, Network: n.mni})
	for _, m := range p.mobiles {
		c := m.call
		if c == nil || c.node != n {
			continue
		}
		switch e := event.(type) {
		case models.Answered:
			if e.Call == c.id {
				c.with, c.duplex = e.With.ID, e.Duplex
				m.give(terminal.Answered, terminal.Data{})
			}
		case models.FloorChanged:
			if e.Call != c.id {
				continue
			}
			if c.floor = e.Floor; e.Floor == models.FloorHere {
				m.give(terminal.Granted, path)
			} else {
				m.give(terminal.Withdrawn, path)
			}
		case models.FloorDenied:
			if e.Call == c.id && !e.Queued {
				m.give(terminal.Denied, path)
			}
		case models.Cleared:
			if e.Call == c.id {
				m.call = nil
				m.give(terminal.Cleared, terminal.Data{})
			}
		}
	}
}
