package sim

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/actors/sim/internal/terminals"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The keys and steps of a scenario's terminals.

const (
	maxTerminals = 100
	maxMeasured  = 32 // cells that a terminal hears at once

	// Levels are in dBm.
	minLevel, maxLevel terminal.Decibels = -130, 0
)

// terminalNamed returns what stands for a terminal in steps and expectations, or nil if none has the name.
func (s *Scenario) terminalNamed(name string) *swmi {
	for _, t := range s.radio.Terminals {
		if y.Fold(t.Name) == y.Fold(name) {
			return &swmi{name: t.Name}
		}
	}
	return nil
}

func init() {
	defineForTerminal("move", "Set the cells that the terminal receives, and the terminals and repeaters in its range", declareMove)
	defineForTerminal("press", "Press a key of the terminal", declarePress)
}

// checkName refuses a key that cannot name one more terminal or repeater.
func (s *Scenario) checkName(v y.Value) error {
	taken := append(s.radio.Names(), s.lifelines()...)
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

func (s *Scenario) levels(to *[]terminals.Level) y.Reader {
	return y.Entries(maxMeasured, func(v y.Value) error {
		var l terminals.Level
		if err := s.place(&l.Place)(v.Name()); err != nil {
			return err
		}
		if slices.ContainsFunc(*to, func(other terminals.Level) bool { return other.Place == l.Place }) {
			return v.Errorf("this cell has a level already")
		}
		err := y.Int(&l.DBm, minLevel, maxLevel)(v)
		*to = append(*to, l)
		return err
	})
}

func directChannel(to *terminal.Channel) y.Reader { return y.Int(to, 1, terminal.EmergencyChannel) }

func broadcast(b *terminals.Broadcast) y.Reader {
	b.Access = terminals.DefaultAccess
	return y.Mapping("a cell's broadcast", y.May("access", y.Int(&b.Access, minLevel, maxLevel)),
		y.May("experimental", y.Bool(&b.Experimental)), y.May("home_only", y.Bool(&b.HomeOnly)))
}

func (s *Scenario) readRepeater(v y.Value) error {
	r := terminals.Repeater{Name: v.Key()}
	err := v.Fields("a repeater", y.Must("channel", directChannel(&r.Channel)))
	s.radio.Repeaters = append(s.radio.Repeaters, r)
	return err
}

func (s *Scenario) readTerminal(v y.Value) error {
	var off bool
	t := &terminals.Terminal{Name: v.Key()}
	t.DirectEmergency, t.Alerts = true, true
	err := v.Fields("a terminal", y.Must("id", y.Text(&t.ID)), y.May("levels", s.levels(&t.Levels)), y.May("switched_off", y.Bool(&off)),
		y.May("networks", listOf(&t.Networks, maxSwMIs, s.mni)), y.May("experimental", y.Bool(&t.Experimental)),
		y.May("parent", y.Optional(&t.Parent, s.place)), y.May("preferred_cells", listOf(&t.PreferredCells, maxMeasured, s.place)),
		y.May("preferred_network", y.Optional(&t.PreferredNetwork, s.mni)),
		y.May("direct_emergency", y.Bool(&t.DirectEmergency)), y.May("alerts", y.Bool(&t.Alerts)))
	if err != nil {
		return err
	}
	if slices.ContainsFunc(s.radio.Terminals, func(other *terminals.Terminal) bool { return other.ID == t.ID }) {
		return v.At("id").Errorf("another terminal is %s too", t.ID)
	}
	if i := slices.IndexFunc(s.subscribers, func(h register.Home) bool { return h.ID == t.ID }); i >= 0 {
		p := s.subscribers[i].Profile
		t.Serial, t.Class, t.Groups = p.Serial, p.Class, p.Groups
	}
	s.radio.Terminals = append(s.radio.Terminals, t)
	if !off {
		s.steps = append(s.steps, step{
			place: v.Place(), entry: entry{kind: kindAction, from: t.Name, name: "press", words: []string{terminal.PowerOn.String()}},
			act: func(r *run) error {
				r.terminals.Press(t.Name, terminal.PowerOn, terminal.Data{}, 0)
				return nil
			},
		})
	}
	return nil
}

// terminalAction is what the user of a terminal does.
type terminalAction func(p *terminals.Population, name string)

// defineForTerminal adds a verb that a terminal's user performs.
func defineForTerminal(name, summary string, declare func(*form) terminalAction) {
	verbs[name] = verb{summary, func(f *form) func(*run) error {
		f.swmi = &swmi{}
		f.keys = append(f.keys, y.Must("terminal", func(v y.Value) error {
			names := f.scenario.radio.Names()[:len(f.scenario.radio.Terminals)]
			if len(names) == 0 {
				return v.Errorf(`the scenario has no "terminals"`)
			}
			return y.Choice(&f.swmi.name, "terminal", names)(v)
		}))
		act := declare(f)
		return func(r *run) error {
			act(r.terminals, f.swmi.name)
			return nil
		}
	}}
}

func declareMove(f *form) terminalAction {
	var levels []terminals.Level
	var near []string
	f.may("levels", f.scenario.levels(&levels))
	f.may("near", y.Slice(&near, 2*maxTerminals, func(name *string) y.Reader {
		return y.Choice(name, "terminal or repeater", f.scenario.radio.Names())
	}))
	return func(p *terminals.Population, name string) { p.Move(name, levels, near) }
}

// keyArguments is what a key needs beside its name, and then what it may have.
var keyArguments = map[*fsm.Signal][2]string{
	terminal.DirectKey: {"channel"}, terminal.WatchKey: {"channel"}, terminal.RepeaterKey: {"channel"},
	terminal.Select: {"group"}, terminal.Scan: {"groups", "priority"}, terminal.Dial: {"to"}, terminal.Press: {1: "for"},
}

func declarePress(f *form) terminalAction {
	var key *fsm.Signal
	var data terminal.Data
	var span time.Duration
	f.keys = append(f.keys, y.Must("key", y.Pick(&key, "key", terminal.Keys, (*fsm.Signal).String)))
	f.may("channel", directChannel(&data.Channel))
	f.may("group", y.Text(&data.Group))
	f.may("groups", listOf(&data.Groups, terminal.MaxScanned, f.scenario.group))
	f.may("priority", y.Bool(&data.Priority))
	f.may("to", y.Text(&data.User))
	f.may("for", y.Duration(&span, time.Millisecond, maxTime))
	f.checks = append(f.checks, func() error {
		f.step.entry.words = slices.Insert(f.step.entry.words, 0, key.String())
		takes := keyArguments[key]
		if i := slices.IndexFunc(f.given, func(name string) bool { return !slices.Contains(takes[:], name) }); i >= 0 {
			return fmt.Errorf("%q does not go with the key %s", f.given[i], key)
		}
		switch {
		case takes[0] != "" && !slices.Contains(f.given, takes[0]):
			return fmt.Errorf("the key %s needs %q", key, takes[0])
		case key == terminal.Scan && data.Groups.Len() == 0:
			return errors.New("name at least one group to scan")
		}
		return nil
	})
	return func(p *terminals.Population, name string) { p.Press(name, key, data, span) }
}

func displayNames() []string {
	return append(y.Names(terminal.Displays, (*fsm.Signal).String), terminals.Hears, terminals.Quiet)
}

// joinTerminals puts the run's terminals in front of a node's application. The caller sets the engine of the result.
func (n *node) joinTerminals(app *actors.Application) *terminals.SwMI {
	swmi := &terminals.SwMI{
		Name: n.name, MNI: n.mni, Claim: n.groupClaim, ClaimForRing: n.claimForRing,
		Speak: func(send func([]byte) error) { _ = n.startBurst(burst{frames: maxFrames}, send) },
	}
	if n.run.terminals != nil {
		n.run.terminals.Join(swmi, app)
	}
	return swmi
}

// With these, a run implements [terminals.Run].

func (r *run) Refused(swmi string, user models.ITSI, err error) {
	r.Event(swmi, "error", user.String(), errorWord(err))
}

func (r *run) Fired(who string, t fsm.Transition) {
	if t.IsError() {
		r.fail(who, "%s: %s", who, t)
	}
	if t.Input.Kind() == fsm.KindTimer {
		r.note(entry{kind: kindTimeout, from: who, name: t.Input.String(), actor: who})
	}
	r.note(entry{kind: kindTransition, from: who, actor: who, transition: t})
}

func (r *run) Sent(who string, signal *fsm.Signal) {
	r.note(entry{kind: kindPrimitive, from: who, actor: who, name: signal.String()})
}

func (r *run) Over() bool { return r.over }

func (r *run) Groups() ([]register.Group, []models.GTSI) {
	return r.scenario.groups, r.scenario.named
}
