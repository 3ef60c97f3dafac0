package sim

import (
	"slices"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/models"
)

// A scenario's terminals, and the air between them. It has no delay and no loss.

const (
	// superframe is how often terminals measure, beside whenever something happens (PAS 0001-1-3 clause 6.1.4.2.2).
	superframe = 4 * time.Second
	// hears and quiet are what the ladder says of a terminal's loudspeaker.
	hears, quiet = "hears", "quiet"
)

// population is the terminals of a run.
type population struct {
	*census
	run       *run
	mobiles   []*mobile
	radiating []*mobile
	inbox     []func()
	settling  bool
	inRange   map[[2]int]bool // of each other, by their places in [census.names]
}

// mobile is a terminal in a run.
type mobile struct {
	*resident
	*population
	index   int
	machine terminal.Terminal
	timers  map[*fsm.Signal]func()

	levels  []level
	air     terminal.Air
	voice   models.Optional[terminal.Voice]
	presses int
	uplink
}

// population is kept with the first SwMI's node, as a run has no parts.
func (r *run) population() *population {
	return part[population](&r.nodes[r.scenario.swmis[0]].parts)
}

func init() {
	starters = append(starters, func(n *node) error {
		if r := n.run; n.swmi == r.scenario.swmis[0] {
			r.population().start(r)
		}
		return nil
	})
}

func (p *population) start(r *run) {
	p.census, p.run, p.inRange = r.scenario.census(), r, map[[2]int]bool{}
	for i, t := range p.terminals {
		p.mobiles = append(p.mobiles, &mobile{
			resident: t, population: p, index: i, machine: terminal.New(t.Personality, t.groups), timers: map[*fsm.Signal]func(){}, levels: t.levels,
		})
	}
	if len(p.mobiles) > 0 {
		r.world.clock.AfterFunc(lead, p.measure)
	}
}

func (p *population) measure() {
	p.settle()
	p.run.world.clock.AfterFunc(superframe, p.measure)
}

func (p *population) find(id models.ITSI) *mobile {
	if i := slices.IndexFunc(p.mobiles, func(m *mobile) bool { return m.ID == id }); i >= 0 {
		return p.mobiles[i]
	}
	return nil
}

// give queues an input, as no machine may be called from its own outputs.
func (m *mobile) give(signal *fsm.Signal, data terminal.Data) {
	m.inbox = append(m.inbox, func() { m.machine.Fire(terminal.Message{Signal: signal, Data: data}, m) })
}

// settle lets each terminal sense the air and take its inputs, until none changes what another senses.
func (p *population) settle() {
	if len(p.mobiles) == 0 || p.settling || p.run.over {
		return
	}
	p.settling = true
	for again := true; again; {
		again = false
		p.radiating = slices.DeleteFunc(slices.Clone(p.mobiles), func(m *mobile) bool {
			_, sends := m.machine.Sends()
			return !sends && !m.machine.Distressed()
		})
		cells := map[terminal.Place]terminal.Station{}
		for _, m := range p.mobiles {
			if air := m.sense(cells); air != m.air {
				m.air, again = air, true
				m.machine.Fire(terminal.Message{Signal: terminal.Sensed, Data: terminal.Data{Air: air}}, m)
			}
		}
		if len(p.inbox) > 0 {
			next := p.inbox[0]
			p.inbox, again = p.inbox[1:], true
			next()
		}
	}
	for _, m := range p.mobiles {
		m.listen()
		m.speak()
	}
	p.settling = false
}

func (m *mobile) move(levels []level, near []int) {
	m.levels = levels
	for other := range m.names() {
		is := other != m.index && slices.Contains(near, other)
		m.inRange[[2]int{m.index, other}], m.inRange[[2]int{other, m.index}] = is, is
	}
}

func (m *mobile) press(key *fsm.Signal, data terminal.Data, span time.Duration) {
	if key == terminal.Select {
		data.Kind = m.kindOf(data.Group)
	}
	m.give(key, data)
	if key != terminal.Press {
		return
	}
	m.presses++
	if press := m.presses; span > 0 {
		m.run.later(span, func() {
			if m.presses == press {
				m.run.note(entry{kind: kindAction, from: m.name, name: "press", words: []string{terminal.Release.String()}})
				m.give(terminal.Release, terminal.Data{})
				m.settle()
			}
		})
	}
}

// kindOf stands for the terminal's numbering, which tells one kind of group from another.
func (m *mobile) kindOf(group models.GTSI) terminal.Kind {
	for _, swmi := range m.run.scenario.swmis {
		if l, known := m.run.nodes[swmi].describe(group); known {
			return l.Kind
		}
	}
	return terminal.GroupCall
}

// station returns a cell as it would be measured at 0 dBm.
func (p *population) station(at terminal.Place) terminal.Station {
	b, described := p.beacons[at]
	if !described {
		b.access = defaultAccess
	}
	n := p.node(at.Network)
	return terminal.Station{
		Place: at, Margin: -b.access, Experimental: b.experimental, HomeOnly: b.homeOnly, Isolated: n.isolated(at.Cell), Groups: n.listings(at.Cell),
	}
}

// sense returns what the terminal receives now. It adds to cells those that no other terminal has measured.
func (m *mobile) sense(cells map[terminal.Place]terminal.Station) (air terminal.Air) {
	for _, l := range m.levels {
		s, measured := cells[l.Place]
		if !measured {
			s = m.station(l.Place)
			cells[l.Place] = s
		}
		s.Margin += l.dBm
		air.Stations = air.Stations.Append(s)
	}
	for i, r := range m.repeaters {
		if m.inRange[[2]int{m.index, len(m.mobiles) + i}] {
			air.Repeaters = air.Repeaters.Append(r.channel)
		}
	}
	for _, other := range m.radiating {
		near := m.inRange[[2]int{m.index, other.index}]
		if near && other.machine.Distressed() {
			air.Distress = models.Some(other.ID)
		}
		path, sends := other.machine.Sends()
		if sends && other != m && (path.Way == terminal.Direct && near || path.Way == terminal.Repeated && m.sharesRepeater(other, path.Channel)) {
			air.Carriers = air.Carriers.Append(terminal.Voice{Path: path, User: other.ID})
		}
	}
	air.Partner = m.call.talker()
	return air
}

func (m *mobile) sharesRepeater(other *mobile, channel terminal.Channel) bool {
	for i, r := range m.repeaters {
		if at := len(m.mobiles) + i; r.channel == channel && m.inRange[[2]int{m.index, at}] && m.inRange[[2]int{other.index, at}] {
			return true
		}
	}
	return false
}

func (p *population) node(mni models.MNI) *node { return p.run.nodes[p.run.scenario.home(mni)] }

// listen puts in the ladder whom the user begins or ceases to hear.
func (m *mobile) listen() {
	voice, audible := m.machine.Hears()
	switch was := m.voice; {
	case audible && was != models.Some(voice):
		m.voice = models.Some(voice)
		m.show(hears, terminal.Data{Voice: voice})
	case !audible && was.Present:
		m.voice = models.Optional[terminal.Voice]{}
		m.show(quiet, terminal.Data{})
	}
}

func displayNames() []string { return append(signalNames(terminal.Displays), hears, quiet) }

func (m *mobile) show(name string, d terminal.Data) {
	var cell string
	if d.Cell.Present {
		cell = m.run.nameOf(d.Network) + "/" + d.Cell.Value.String()
	}
	m.run.note(entry{kind: kindEvent, from: m.name, name: name, words: present(
		when(d.User != models.ITSI{}, d.User.String()), when(d.Group != models.GTSI{}, d.Group.String()), cell,
		when(d.Channel != 0, d.Channel.String()), when(d.Refusal != models.NotRefused, d.Refusal.String()),
	)})
}

// Fired implements [fsm.Sink].
func (m *mobile) Fired(t fsm.Transition) {
	if t.IsError() {
		m.run.fail(m.name, "%s: %s", m.name, t)
	}
	if t.Input.Kind() == fsm.KindTimer {
		m.run.note(entry{kind: kindTimeout, from: m.name, name: t.Input.String(), actor: m.name})
	}
	m.run.note(entry{kind: kindTransition, from: m.name, actor: m.name, transition: t})
}

// Send implements [fsm.Sink].
func (m *mobile) Send(out terminal.Message) {
	if out.Signal.Kind() == fsm.KindPrimitive {
		m.show(out.Signal.String(), out.Data)
		return
	}
	m.run.note(entry{kind: kindPrimitive, from: m.name, actor: m.name, name: out.Signal.String()})
	m.request(out)
}

// StartTimer implements [fsm.Sink]. A run waits for every timer but that of a terminal which tries for ever.
func (m *mobile) StartTimer(timer *fsm.Signal, d time.Duration) {
	m.CancelTimer(timer)
	awaited := 1
	if timer == terminal.Retry {
		awaited = 0
	}
	m.run.pending += awaited
	stop := m.run.world.clock.AfterFunc(d, func() {
		m.CancelTimer(timer)
		if !m.run.over {
			m.machine.Fire(terminal.Message{Signal: timer}, m) // not queued, where it could no longer be cancelled
			m.settle()
		}
	})
	m.timers[timer] = func() {
		stop()
		m.run.pending -= awaited
	}
}

// CancelTimer implements [fsm.Sink].
func (m *mobile) CancelTimer(timer *fsm.Signal) {
	if stop := m.timers[timer]; stop != nil {
		delete(m.timers, timer)
		stop()
	}
}
