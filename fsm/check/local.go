package check

import (
	"fmt"
	"github.com/openisi/isi/fsm"
	"slices"
	"strings"
)

// process is a Process as the search sees it. A process has few local states beside the global ones, so its machine runs once for
// each local state and input, and the search deals only in the cached effects.
type process struct {
	model    *Model
	name     string
	lifeline string
	slot     slot
	machine  machine

	timers []timer
	locals []*local
	ids    map[configuration]id
}

// machine hides the types of a Process. Values and inputs go by their numbers.
type machine interface {
	start() (value id)
	expiry(timer *fsm.Signal) (input id)
	offers(value id) []offer
	fire(from configuration, input id) reaction
	status(value id) []fsm.Status
	label(input id) label
}

type configuration struct {
	value   id
	running timerSet
}

type local struct {
	configuration
	offers  []offer
	inputs  []id // effects[i] is the effect of inputs[i]
	effects []*effect
}

type offer struct {
	kind    moveKind
	input   id
	budgets []*Budget
}

type label struct{ name, detail string }

// reaction is all that a machine does with an input.
type reaction struct {
	configuration
	transitions []fsm.Transition
	outputs     []output
	panicked    string
}

type output struct {
	Route
	signal *fsm.Signal
	after  int // how many transitions came before it
	label  func() label
}

// effect is what the search keeps of a reaction. Charts compute the rest again.
type effect struct {
	next     id
	taken    bool // by some move of the search
	panicked bool
	sends    []send
	rows     []*fsm.Row
	findings []finding
}

type send struct {
	channel *channel
	message id
}

func (p *process) reset() {
	p.timers = nil
	p.locals = nil
	p.ids = map[configuration]id{}
	p.intern(configuration{value: p.machine.start()})
}

func (p *process) local(s *State) *local { return p.locals[s.slots[p.slot]] }

func (p *process) intern(c configuration) id {
	i, known := p.ids[c]
	if !known {
		i = id(len(p.locals))
		p.locals = append(p.locals, &local{configuration: c, offers: p.machine.offers(c.value)})
		p.ids[c] = i
	}
	return i
}

func (p *process) effect(from *local, input id) *effect {
	if i := slices.Index(from.inputs, input); i >= 0 {
		return from.effects[i]
	}
	e := p.effectOf(p.machine.fire(from.configuration, input))
	from.inputs, from.effects = append(from.inputs, input), append(from.effects, e)
	return e
}

func (p *process) effectOf(r reaction) *effect {
	e := &effect{}
	for _, t := range r.transitions {
		if t.Row != nil {
			e.rows = append(e.rows, t.Row)
		}
		if t.IsError() {
			what := fmt.Sprintf("%s: %s, %s", t.Machine, t.State, t.Input)
			f := finding{kind: NoAnswer, key: what, what: what, where: p, transition: t}
			if t.Row != nil {
				f.what += " is unexpected: " + t.Row.Reason
			}
			e.findings = append(e.findings, f)
		}
	}
	if r.panicked != "" {
		e.panicked = true
		e.findings = append(e.findings, finding{kind: Panic, key: r.panicked, what: r.panicked, where: p})
		return e
	}
	misrouted := func(o output, why string) {
		what := fmt.Sprintf("%s sends %s: %s", p.name, o.signal, why)
		e.findings = append(e.findings, finding{kind: Misrouted, key: what, what: what, where: p})
	}
	for _, o := range r.outputs {
		if len(o.hops) == 0 {
			misrouted(o, "the model has no route for it")
		}
		for _, h := range o.hops {
			switch h.kind {
			case hopChannel:
				e.sends = append(e.sends, send{h.channel, h.message})
			case hopForbidden:
				misrouted(o, h.reason)
			}
		}
	}
	e.next = p.intern(r.configuration)
	return e
}

// describe names the process and the control states of one of its values.
func (p *process) describe(value id) string {
	statuses := p.machine.status(value)
	words := make([]string, len(statuses))
	for i, s := range statuses {
		words[i] = s.String()
	}
	switch len(statuses) {
	case 0:
		return p.name + " with no machine"
	case 1:
		return p.name + " in " + string(statuses[0].State)
	}
	return p.name + " in " + strings.Join(words, " + ")
}

// describe names the control states of all processes.
func (s *State) describe() string {
	words := make([]string, len(s.model.processes))
	for i, p := range s.model.processes {
		words[i] = p.describe(p.local(s).value)
	}
	return strings.Join(words, ", ")
}
