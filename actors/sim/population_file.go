package sim

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The keys and steps of a scenario's terminals. docs/terminals.md has the format.

const (
	maxTerminals = 100
	maxMeasured  = 32 // cells that a terminal hears at once

	// Levels are in dBm.
	minLevel, maxLevel, defaultAccess terminal.Decibels = -130, 0, -100
)

// census is the terminals, repeaters and cells as the file describes them.
type census struct {
	terminals []*resident
	repeaters []repeater
	beacons   map[terminal.Place]beacon
}

// resident is a terminal, and where it starts.
type resident struct {
	name string
	terminal.Personality
	groups models.List[models.GTSI]
	levels []level
}

type repeater struct {
	name    string
	channel terminal.Channel
}

// beacon is what a cell broadcasts of itself.
type beacon struct {
	access                 terminal.Decibels
	experimental, homeOnly bool
}

type level struct {
	terminal.Place
	dBm terminal.Decibels
}

// census is read by every run, so it is made while the file is.
func (s *Scenario) census() *census { return part[census](&s.parts) }

func (c *census) names() (names []string) {
	for _, t := range c.terminals {
		names = append(names, t.name)
	}
	for _, r := range c.repeaters {
		names = append(names, r.name)
	}
	return names
}

// lifeline returns what stands for a terminal in steps and expectations, or nil if none has the name.
func (c *census) lifeline(name string) *swmi {
	if i := slices.IndexFunc(c.terminals, func(t *resident) bool { return y.Fold(t.name) == y.Fold(name) }); i >= 0 {
		return &swmi{name: c.terminals[i].name}
	}
	return nil
}

func init() {
	scenarioKeys = append(scenarioKeys, func(s *Scenario) []y.Key {
		s.census().beacons = map[terminal.Place]beacon{}
		return []y.Key{
			y.May("cell_broadcasts", y.Entries(models.MaxCells, s.readBeacon)),
			y.May("repeaters", y.Entries(maxTerminals, s.readRepeater)),
			y.May("terminals", y.Entries(maxTerminals, s.readTerminal)),
		}
	})
	defineForTerminal("move", "Set the cells that the terminal receives, and the terminals and repeaters in its range", declareMove)
	defineForTerminal("press", "Press a key of the terminal", declarePress)
}

func (s *Scenario) newName(v y.Value) error {
	taken := s.census().names()
	for _, m := range s.swmis {
		taken = append(taken, m.name)
	}
	for _, p := range s.pabxs {
		taken = append(taken, p.name)
	}
	switch {
	case !isName(v.Key()):
		return v.Errorf("a name is a letter and then letters, digits, - and _, %d at most", maxName)
	case slices.ContainsFunc(taken, func(name string) bool { return y.Fold(name) == y.Fold(v.Key()) }):
		return v.Errorf("%s is the name of a SwMI, a PABX, a terminal or a repeater already", v.Key())
	}
	return nil
}

// place reads "SWMI/CELL".
func (s *Scenario) place(to *terminal.Place) y.Reader {
	return func(v y.Value) error {
		text, err := v.Text()
		if err != nil {
			return err
		}
		swmi, number, ok := strings.Cut(text, "/")
		if !ok {
			return v.Errorf("write a cell as its SwMI and its number, as in %s/1", s.swmis[0].name)
		}
		if err := s.mni(&to.Network)(v.Part(swmi)); err != nil {
			return err
		}
		return y.Cell(&to.Cell)(v.Part(number))
	}
}

func (s *Scenario) levels(to *[]level) y.Reader {
	return y.Entries(maxMeasured, func(v y.Value) error {
		var l level
		if err := s.place(&l.Place)(v.Name()); err != nil {
			return err
		}
		if slices.ContainsFunc(*to, func(other level) bool { return other.Place == l.Place }) {
			return v.Errorf("this cell has a level already")
		}
		err := y.Int(&l.dBm, minLevel, maxLevel)(v)
		*to = append(*to, l)
		return err
	})
}

func directChannel(to *terminal.Channel) y.Reader { return y.Int(to, 1, terminal.EmergencyChannel) }

func (s *Scenario) readBeacon(v y.Value) error {
	var p terminal.Place
	if err := s.place(&p)(v.Name()); err != nil {
		return err
	}
	b := beacon{access: defaultAccess}
	err := v.Fields("a cell's broadcast", y.May("access", y.Int(&b.access, minLevel, maxLevel)),
		y.May("experimental", y.Bool(&b.experimental)), y.May("home_only", y.Bool(&b.homeOnly)))
	s.census().beacons[p] = b
	return err
}

func (s *Scenario) readRepeater(v y.Value) error {
	if err := s.newName(v); err != nil {
		return err
	}
	r := repeater{name: v.Key()}
	err := v.Fields("a repeater", y.Must("channel", directChannel(&r.channel)))
	s.census().repeaters = append(s.census().repeaters, r)
	return err
}

func (s *Scenario) readTerminal(v y.Value) error {
	if err := s.newName(v); err != nil {
		return err
	}
	c, t, off := s.census(), &resident{name: v.Key()}, false
	t.DirectEmergency, t.Alerts = true, true
	err := v.Fields("a terminal", y.Must("id", y.Text(&t.ID)), y.May("levels", s.levels(&t.levels)), y.May("switched_off", y.Bool(&off)),
		y.May("networks", listOf(&t.Networks, maxSwMIs, s.mni)), y.May("experimental", y.Bool(&t.Experimental)),
		y.May("parent", y.Optional(&t.Parent, s.place)), y.May("preferred_cells", listOf(&t.PreferredCells, maxMeasured, s.place)),
		y.May("preferred_network", y.Optional(&t.PreferredNetwork, s.mni)),
		y.May("direct_emergency", y.Bool(&t.DirectEmergency)), y.May("alerts", y.Bool(&t.Alerts)))
	if err != nil {
		return err
	}
	if id, _ := v.Get("id"); slices.ContainsFunc(c.terminals, func(other *resident) bool { return other.ID == t.ID }) {
		return id.Errorf("another terminal is %s too", t.ID)
	}
	if i := slices.IndexFunc(s.subscribers, func(h register.Home) bool { return h.ID == t.ID }); i >= 0 {
		p := s.subscribers[i].Profile
		t.Serial, t.Class, t.groups = p.Serial, p.Class, p.Groups
	}
	index := len(c.terminals)
	c.terminals = append(c.terminals, t)
	if !off {
		s.steps = append(s.steps, step{
			place: v.Place(), entry: entry{kind: kindAction, from: t.name, name: "press", words: []string{terminal.PowerOn.String()}},
			act: onTerminal(&index, func(m *mobile) { m.give(terminal.PowerOn, terminal.Data{}) }),
		})
	}
	return nil
}

func onTerminal(index *int, act func(*mobile)) func(*run) error {
	return func(r *run) error {
		p := r.population()
		p.settle() // it measures first
		act(p.mobiles[*index])
		p.settle()
		return nil
	}
}

// defineForTerminal adds a verb that a terminal's user performs.
func defineForTerminal(name, summary string, declare func(*form) func(*mobile)) {
	verbs[name] = verb{summary, func(f *form) func(*run) error {
		var index int
		f.keys = append(f.keys, y.Must("terminal", func(v y.Value) error {
			c := f.scenario.census()
			if len(c.terminals) == 0 {
				return v.Errorf(`the scenario has no "terminals"`)
			}
			err := y.Choice(&index, "terminal", c.names()[:len(c.terminals)])(v)
			f.swmi = c.lifeline(c.terminals[index].name)
			return err
		}))
		return onTerminal(&index, declare(f))
	}}
}

func declareMove(f *form) func(*mobile) {
	var levels []level
	var near []int
	f.may("levels", f.scenario.levels(&levels))
	f.may("near", y.Slice(&near, 2*maxTerminals, func(i *int) y.Reader {
		return y.Choice(i, "terminal or repeater", f.scenario.census().names())
	}))
	return func(m *mobile) { m.move(levels, near) }
}

// keyArguments is what a key needs beside its name, and then what it may have.
var keyArguments = map[*fsm.Signal][2]string{
	terminal.DirectKey: {"channel"}, terminal.WatchKey: {"channel"}, terminal.RepeaterKey: {"channel"},
	terminal.Select: {"group"}, terminal.Scan: {"groups", "priority"}, terminal.Dial: {"to"}, terminal.Press: {1: "for"},
}

func declarePress(f *form) func(*mobile) {
	var (
		key   int
		data  terminal.Data
		span  time.Duration
		given []string
	)
	f.keys = append(f.keys, y.Must("key", func(v y.Value) error {
		err := y.Choice(&key, "key", signalNames(terminal.Keys))(v)
		f.step.entry.words = slices.Insert(f.step.entry.words, 0, terminal.Keys[key].String())
		return err
	}))
	for _, k := range []y.Key{
		y.May("channel", directChannel(&data.Channel)), y.May("group", y.Text(&data.Group)),
		y.May("groups", listOf(&data.Groups, terminal.MaxScanned, f.scenario.group)), y.May("priority", y.Bool(&data.Priority)),
		y.May("to", y.Text(&data.User)), y.May("for", y.Duration(&span, time.Millisecond, maxTime)),
	} {
		f.may(k.Name, func(v y.Value) error {
			given = append(given, k.Name)
			return k.Read(v)
		})
	}
	f.checks = append(f.checks, func() error {
		takes := keyArguments[terminal.Keys[key]]
		if i := slices.IndexFunc(given, func(name string) bool { return !slices.Contains(takes[:], name) }); i >= 0 {
			return fmt.Errorf("%q does not go with the key %s", given[i], terminal.Keys[key])
		}
		switch {
		case takes[0] != "" && !slices.Contains(given, takes[0]):
			return fmt.Errorf("the key %s needs %q", terminal.Keys[key], takes[0])
		case terminal.Keys[key] == terminal.Scan && data.Groups.Len() == 0:
			return errors.New("name at least one group to scan")
		}
		return nil
	})
	return func(m *mobile) { m.press(terminal.Keys[key], data, span) }
}

func signalNames(signals []*fsm.Signal) (names []string) {
	for _, s := range signals {
		names = append(names, s.String())
	}
	return names
}
