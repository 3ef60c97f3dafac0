package terminals

import (
	"slices"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/models"
)

// superframe is how often terminals measure, beside whenever something happens (PAS 0001-1-3 clause 6.1.4.2.2).
const superframe = 4 * time.Second

// What the ladder says of a terminal's loudspeaker.
const (
	Hears = "hears"
	Quiet = "quiet"
)

// Population is the terminals of a run.
type Population struct {
	config       *Config
	run          Run
	networks     []*network
	mobiles      []*mobile
	transmitting []*mobile
	inputs       []func()
	settling     bool
	inRange      map[[2]string]bool // of each other, by the names of terminals and repeaters
}

// mobile is a terminal in a run.
type mobile struct {
	*Terminal
	*Population
	machine terminal.Terminal
	timers  map[*fsm.Signal]func()

	levels  []Level
	air     terminal.Air
	voice   models.Optional[terminal.Voice]
	presses int
	uplink
}

// Start makes the terminals, which are switched off. They first measure after the delay.
func Start(config *Config, run Run, delay time.Duration) *Population {
	p := &Population{config: config, run: run, inRange: map[[2]string]bool{}}
	for _, t := range config.Terminals {
		p.mobiles = append(p.mobiles, &mobile{
			Terminal: t, Population: p, levels: t.Levels,
			machine: terminal.New(t.Personality, t.Groups), timers: map[*fsm.Signal]func(){},
		})
	}
	run.After(delay, false, p.measure)
	return p
}

func (p *Population) measure() {
	p.settle()
	p.run.After(superframe, false, p.measure)
}

func (p *Population) find(id models.ITSI) *mobile {
	if i := slices.IndexFunc(p.mobiles, func(m *mobile) bool { return m.ID == id }); i >= 0 {
		return p.mobiles[i]
	}
	return nil
}

// give queues an input, as no machine may be called from its own outputs.
func (m *mobile) give(signal *fsm.Signal, data terminal.Data) {
	m.inputs = append(m.inputs, func() { m.machine.Fire(terminal.Message{Signal: signal, Data: data}, m) })
}

// settle lets each terminal sense the air and take its inputs, until none changes what another senses.
func (p *Population) settle() {
	if p.settling || p.run.Over() {
		return
	}
	p.settling = true
	for again := true; again; {
		again = false
		p.transmitting = slices.DeleteFunc(slices.Clone(p.mobiles), func(m *mobile) bool {
			_, sends := m.machine.Sends()
			return !sends && !m.machine.Distressed()
		})
		cells := map[terminal.Place]terminal.Station{}
		for _, m := range p.mobiles {
			if air := m.sense(cells); air != m.air {
				m.air = air
				again = true
				m.machine.Fire(terminal.Message{Signal: terminal.Sensed, Data: terminal.Data{Air: air}}, m)
			}
		}
		if len(p.inputs) > 0 {
			next := p.inputs[0]
			p.inputs = p.inputs[1:]
			again = true
			next()
		}
	}
	for _, m := range p.mobiles {
		m.listen()
		m.speak()
	}
	p.settling = false
}

// Move replaces the cells that a terminal receives, and the terminals and repeaters that are in its range.
func (p *Population) Move(name string, levels []Level, near []string) {
	p.settle() // it measures first
	p.named(name).levels = levels
	for _, other := range p.config.Names() {
		inRange := other != name && slices.Contains(near, other)
		p.inRange[[2]string{name, other}] = inRange
		p.inRange[[2]string{other, name}] = inRange
	}
	p.settle()
}

// Press presses a key of a terminal. The talk key is released after span, unless that is 0.
func (p *Population) Press(name string, key *fsm.Signal, data terminal.Data, span time.Duration) {
	p.settle() // it measures first
	p.named(name).press(key, data, span)
	p.settle()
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
	press := m.presses
	if span > 0 {
		m.run.After(span, true, func() {
			if m.presses == press {
				m.run.Action(m.Name, "press", terminal.Release.String())
				m.give(terminal.Release, terminal.Data{})
				m.settle()
			}
		})
	}
}

// kindOf returns the kind of a group. A real terminal knows it from the group's number.
func (m *mobile) kindOf(group models.GTSI) terminal.Kind {
	for _, n := range m.networks {
		if l, known := n.describe(group); known {
			return l.Kind
		}
	}
	return terminal.GroupCall
}

// station returns a cell as it would be measured at 0 dBm.
func (p *Population) station(at terminal.Place) terminal.Station {
	b, described := p.config.Broadcasts[at]
	if !described {
		b.Access = DefaultAccess
	}
	n := p.network(at.Network)
	return terminal.Station{
		Place: at, Margin: -b.Access, Experimental: b.Experimental, HomeOnly: b.HomeOnly,
		Isolated: n.isolated(at.Cell), Groups: n.listings(at.Cell),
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
		s.Margin += l.DBm
		air.Stations = air.Stations.Append(s)
	}
	for _, r := range m.config.Repeaters {
		if m.isNear(r.Name) {
			air.Repeaters = air.Repeaters.Append(r.Channel)
		}
	}
	for _, other := range m.transmitting {
		near := m.isNear(other.Name)
		if near && other.machine.Distressed() {
			air.Distress = models.Some(other.ID)
		}
		path, sends := other.machine.Sends()
		reaches := path.Way == terminal.Direct && near || path.Way == terminal.Repeated && m.sharesRepeater(other, path.Channel)
		if sends && other != m && reaches {
			air.Carriers = air.Carriers.Append(terminal.Voice{Path: path, User: other.ID})
		}
	}
	air.Partner = m.call.talker()
	return air
}

func (m *mobile) isNear(name string) bool { return m.inRange[[2]string{m.Name, name}] }

func (m *mobile) sharesRepeater(other *mobile, channel terminal.Channel) bool {
	shared := func(r Repeater) bool { return r.Channel == channel && m.isNear(r.Name) && other.isNear(r.Name) }
	return slices.ContainsFunc(m.config.Repeaters, shared)
}

func (p *Population) named(name string) *mobile {
	return p.mobiles[slices.IndexFunc(p.mobiles, func(m *mobile) bool { return m.Name == name })]
}

func (p *Population) network(mni models.MNI) *network {
	return p.networks[slices.IndexFunc(p.networks, func(n *network) bool { return n.MNI == mni })]
}

// listen shows in the ladder when the user starts or stops hearing somebody.
func (m *mobile) listen() {
	voice, audible := m.machine.Hears()
	switch {
	case audible && m.voice != models.Some(voice):
		m.voice = models.Some(voice)
		m.show(Hears, terminal.Data{Voice: voice})
	case !audible && m.voice.Present:
		m.voice = models.Optional[terminal.Voice]{}
		m.show(Quiet, terminal.Data{})
	}
}

func (m *mobile) show(name string, d terminal.Data) {
	var words []string
	if d.User != (models.ITSI{}) {
		words = append(words, d.User.String())
	}
	if d.Group != (models.GTSI{}) {
		words = append(words, d.Group.String())
	}
	if d.Cell.Present {
		words = append(words, m.network(d.Network).Name+"/"+d.Cell.Value.String())
	}
	if d.Channel != 0 {
		words = append(words, d.Channel.String())
	}
	if d.Refusal != models.NotRefused {
		words = append(words, d.Refusal.String())
	}
	m.run.Event(m.Name, name, words...)
}

// Fired implements [fsm.Sink].
func (m *mobile) Fired(t fsm.Transition) { m.run.Fired(m.Name, t) }

// Send implements [fsm.Sink].
func (m *mobile) Send(out terminal.Message) {
	if out.Signal.Kind() == fsm.KindPrimitive {
		m.show(out.Signal.String(), out.Data)
		return
	}
	m.run.Sent(m.Name, out.Signal)
	m.request(out)
}

// StartTimer implements [fsm.Sink]. A run waits for every timer but that of a terminal which retries for ever.
func (m *mobile) StartTimer(timer *fsm.Signal, d time.Duration) {
	m.CancelTimer(timer)
	m.timers[timer] = m.run.After(d, timer != terminal.Retry, func() {
		delete(m.timers, timer)
		m.machine.Fire(terminal.Message{Signal: timer}, m) // not queued, where it could no longer be cancelled
		m.settle()
	})
}

// CancelTimer implements [fsm.Sink].
func (m *mobile) CancelTimer(timer *fsm.Signal) {
	if stop := m.timers[timer]; stop != nil {
		delete(m.timers, timer)
		stop()
	}
}
