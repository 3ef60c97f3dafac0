package terminals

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

// network is a SwMI's radio network, and what it knows of its group calls.
type network struct {
	*SwMI
	population *Population
	calls      []*groupCall
	terms      map[models.GTSI]models.GroupTerms // of the latest offer
	mergers    map[models.GTSI]models.GTSI
	// channels is true where a group's claim has a channel, and false where it has been denied one.
	channels map[groupInCell]bool
}

// groupCall is a group call that is connected.
type groupCall struct {
	group     models.GTSI
	broadcast bool
	talker    models.Optional[models.ITSI]
}

type groupInCell struct {
	group models.GTSI
	cell  models.Cell
}

// carrier returns the group whose call carries another's.
func (n *network) carrier(group models.GTSI) models.GTSI {
	if into, merged := n.mergers[group]; merged {
		return into
	}
	return group
}

func (n *network) call(group models.GTSI) *groupCall {
	if i := slices.IndexFunc(n.calls, func(c *groupCall) bool { return c.group == n.carrier(group) }); i >= 0 {
		return n.calls[i]
	}
	return nil
}

func (n *network) end(group models.GTSI) {
	n.calls = slices.DeleteFunc(n.calls, func(c *groupCall) bool { return c.group == group })
}

var listedKinds = map[models.GroupKind]terminal.Kind{
	models.CalledGroup: terminal.GroupCall, models.Talkgroup: terminal.Talkgroup, models.OpenChannel: terminal.OpenChannel,
}

// group returns a group as the SwMI's register has it, or else as the scenario does.
func (n *network) group(id models.GTSI) (register.Group, bool) {
	if g, known := n.Engine.Register().Group(id); known {
		return g, true
	}
	defined, _ := n.population.run.Groups()
	if i := slices.IndexFunc(defined, func(g register.Group) bool { return g.ID == id }); i >= 0 {
		return defined[i], true
	}
	return register.Group{}, false
}

// describe returns a group's listing, for whichever cells have it. An open channel is active while somebody talks.
func (n *network) describe(group models.GTSI) (l terminal.Listing, known bool) {
	g, known := n.group(group)
	l = terminal.Listing{Group: group, Kind: listedKinds[g.Kind], Participation: g.Terms().Participation}
	if _, ofCell := group.EmergencyCell(); ofCell {
		l.Kind = terminal.EmergencyOpenChannel
		known = true
	}
	if c := n.call(group); c != nil {
		l.Active = l.Kind < terminal.OpenChannel || c.talker.Present
		l.Broadcast = c.broadcast
		l.Talker = c.talker
		if c.group == group {
			l.Participation = n.terms[group].Participation
		}
	}
	return l, known
}

// listings returns the group communications that are available in a cell.
func (n *network) listings(cell models.Cell) (all models.List[terminal.Listing]) {
	_, named := n.population.run.Groups()
	groups := slices.Clone(named)
	for _, c := range n.calls {
		if !slices.Contains(groups, c.group) {
			groups = append(groups, c.group)
		}
	}
	for _, group := range groups {
		l, _ := n.describe(group)
		g, _ := n.group(group)
		granted, decided := n.channels[groupInCell{n.carrier(group), cell}]
		if _, claimed := n.Claim(n.carrier(group)); claimed && !granted || !n.reaches(l, cell) {
			l.Active = false
			l.Talker = models.Optional[models.ITSI]{}
		}
		switch {
		case l.Kind == terminal.EmergencyOpenChannel && group != models.EmergencyChannel(n.MNI, cell):
		case l.Kind != terminal.EmergencyOpenChannel && !n.Engine.Fallback().Mode(cell).Keeps(models.FallbackGroupCommunication):
		case g.Kind != models.CalledGroup && !slices.Contains(g.Coverage, n.MNI), len(g.Cells) > 0 && !slices.Contains(g.Cells, cell):
		case l.Kind >= terminal.OpenChannel && n.call(group) == nil, decided && !granted:
		default:
			all = all.Append(l)
		}
	}
	return all
}

func (m *mobile) campedAt(n *network) bool {
	place, camped := m.machine.Cell()
	return camped && place.Network == n.MNI
}

// Join adds a SwMI, whose engine may be set later. It changes the application, so that the terminals
// get the events and answer the questions that are about them. The other questions still go to the application.
func (p *Population) Join(swmi *SwMI, app *actors.Application) {
	n := &network{
		SwMI: swmi, population: p,
		terms: map[models.GTSI]models.GroupTerms{}, mergers: map[models.GTSI]models.GTSI{}, channels: map[groupInCell]bool{},
	}
	p.networks = append(p.networks, n)
	scripted := *app
	app.Event = func(e models.Event) {
		scripted.Event(e)
		p.followGroups(n, e)
		p.followTerminals(n, e)
		p.followPrivateCalls(n, e)
		p.followEmergencies(n, e)
		p.settle()
	}
	app.Offer = func(o *actors.Offer) {
		n.terms[o.Group] = o.Terms
		scripted.Offer(o)
	}
	app.Ring = func(c *actors.IncomingCall) {
		if m := p.find(c.Called); m != nil {
			n.ClaimForRing(c, func() { m.ring(n, c) })
		} else {
			scripted.Ring(c)
		}
	}
	app.Deliver = func(d *actors.Delivery) {
		if m := p.find(d.Subscriber); m != nil {
			m.deliver(n, d)
		} else {
			scripted.Deliver(d)
		}
	}
	app.DataPoll = func(poll *actors.DataPoll) {
		if m := p.find(poll.Subscriber); m == nil || m.campedAt(n) && m.machine.Reachable() {
			scripted.DataPoll(poll)
		}
	}
	app.VoicePoll = func(poll *actors.VoicePoll) {
		heard := slices.ContainsFunc(p.mobiles, func(m *mobile) bool {
			place, _ := m.machine.Cell()
			return place == terminal.Place{Network: n.MNI, Cell: poll.Cell} && m.machine.Wants(poll.Group)
		})
		word, answer := "unheard", poll.Unheard
		if heard {
			word, answer = "heard", poll.Heard
		}
		p.run.Event(n.Name, "voice poll", poll.Group.String(), "cell "+poll.Cell.String(), word)
		answer()
	}
}

func (m *mobile) ring(n *network, c *actors.IncomingCall) {
	if !m.campedAt(n) || !m.machine.Reachable() {
		c.Reject(models.CauseCalledUnreachable)
		return
	}
	m.ringing = &privateLeg{network: n, id: c.Call, question: c, with: c.Caller.ID}
	m.give(terminal.Ring, terminal.Data{Voice: terminal.Voice{User: c.Caller.ID}, Hook: c.Hook, Urgent: c.Priority == models.Emergency})
	m.settle()
}

func (m *mobile) deliver(n *network, d *actors.Delivery) {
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

func (p *Population) followTerminals(n *network, event models.Event) {
	d := fromNetwork(n.MNI)
	tell := func(id models.ITSI, signal *fsm.Signal) {
		if m := p.find(id); m != nil {
			m.give(signal, d)
		}
	}
	switch e := event.(type) {
	case models.Registered:
		d.Cell = models.Some(e.Cell)
		d.Counters = e.Counters
		tell(e.Subscriber, terminal.Accepted)
	case models.TerminalRefused:
		d.Refusal = e.Reason
		tell(e.Subscriber, terminal.Refused)
	case models.VisitorRemoved:
		d.Refusal = models.RefusedUnregistered
		tell(e.Subscriber, terminal.Refused)
	}
}

func (p *Population) followGroups(n *network, event models.Event) {
	switch e := event.(type) {
	case models.Connected:
		n.end(e.Group)
		n.calls = append(n.calls, &groupCall{group: e.Group, broadcast: e.Service.Communication == models.Broadcast})
		if e.Grant != models.NotGranted {
			p.floorTo(n, e.Group, models.Some(e.Caller.ID), e.Grant == models.Granted)
		}
	case models.Talking:
		p.floorTo(n, e.Group, models.Some(e.User.ID), e.Here && !e.Ambience)
	case models.Silence:
		if trunking, claimed := n.Claim(e.Group); claimed && trunking != models.MessageTrunking { // it asks again at its next activation
			maps.DeleteFunc(n.channels, func(at groupInCell, granted bool) bool { return at.group == e.Group && !granted })
		}
		p.floorTo(n, e.Group, models.Optional[models.ITSI]{}, false)
	case models.Released:
		p.floorTo(n, e.Group, models.Optional[models.ITSI]{}, false)
		n.end(e.Group)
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
		n.mergers[e.Group] = e.Into
	case models.Unmerged:
		delete(n.mergers, e.Group)
	case models.ChannelLost:
		n.channels[groupInCell{e.Group.Value, e.Cell}] = false
		if e.Reason == models.LossIdle {
			delete(n.channels, groupInCell{e.Group.Value, e.Cell})
		}
	case models.ChannelGranted:
		n.channels[groupInCell{e.Group.Value, e.Cell}] = true
	case models.ClaimEnded:
		maps.DeleteFunc(n.channels, func(at groupInCell, _ bool) bool { return at.group == e.Group.Value })
	}
}

func (m *mobile) demands(n *network, group models.GTSI) bool {
	return m.demand.Way == terminal.InGroup && m.demand.Network == n.MNI && n.carrier(m.demand.Group) == group
}

func (p *Population) floorTo(n *network, group models.GTSI, talker models.Optional[models.ITSI], here bool) {
	if c := n.call(group); c != nil && c.group == group {
		c.talker = talker
	}
	for _, m := range p.mobiles {
		has := here && talker.Value == m.ID
		asked := m.demands(n, group)
		switch {
		case has && asked:
			m.give(terminal.Granted, onPath(m.demand))
		case has:
			m.give(terminal.Granted, onPath(terminal.Path{Way: terminal.InGroup, Network: n.MNI, Group: group}))
		case asked:
			m.give(terminal.Withdrawn, onPath(m.demand))
		}
	}
}

func (p *Population) followPrivateCalls(n *network, event models.Event) {
	path := onPath(terminal.Path{Way: terminal.InPrivate, Network: n.MNI})
	for _, m := range p.mobiles {
		c := m.call
		if c == nil || c.network != n {
			continue
		}
		switch e := event.(type) {
		case models.Answered:
			if e.Call == c.id {
				c.with = e.With.ID
				c.duplex = e.Duplex
				m.give(terminal.Answered, terminal.Data{})
			}
		case models.FloorChanged:
			if e.Call != c.id {
				continue
			}
			c.floor = e.Floor
			if e.Floor == models.FloorHere {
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
