package terminal

import (
	"slices"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The tables, in the order in which they are offered an input. A table comes first if it needs
// something that a later table gives up: a detach, for example, needs its cell.
const (
	ofMode = iota
	ofEmergency
	ofTalk
	ofRegistration
	ofSelection
	ofCandidature
	ofScanning
	ofPrivate
	tableCount
)

func tables() [tableCount]*table {
	return [...]*table{modeTable, emergencyTable, talkTable, registrationTable, selectionTable, candidatureTable, scanningTable, privateTable}
}

// Descriptions returns the package's tables.
func Descriptions() (all []*fsm.Description) {
	for _, t := range tables() {
		all = append(all, t.Description())
	}
	return all
}

// Terminal is a [fsm.Machine], and a plain value between inputs.
type Terminal struct {
	parts [tableCount]fsm.Instance[*Terminal, Data]

	self     Personality
	air      Air
	groups   models.List[models.GTSI]
	disabled models.Disabling

	cell      Place // the serving cell, or the last
	channel   Channel
	held      Path // what the talk key is pressed for
	call      Voice
	rescue    bool          // that call has emergency priority
	alert     Data          // the emergency that the user is alerted to
	notice    Voice         // the latest emergency that it was notified of
	within    time.Duration // the time within which the network has promised an outcome
	signaller models.Optional[models.ITSI]
	registrationVars
	choice
	scanVars
}

// New returns a terminal that is switched off, and has been given its groups.
func New(p Personality, groups models.List[models.GTSI]) Terminal {
	t := Terminal{self: p, groups: groups}
	for i, table := range tables() {
		t.parts[i] = table.New(nil)
	}
	return t
}

// Status implements [fsm.Machine].
func (t *Terminal) Status() (all []fsm.Status) {
	for i := range t.parts {
		all = append(all, t.parts[i].Status()...)
	}
	return all
}

// Fire implements [fsm.Machine]. A terminal that is off takes no key except PowerOn.
func (t *Terminal) Fire(in Message, out fsm.Sink[Data]) {
	switch {
	case in.Signal == Sensed:
		t.air = in.Data.Air
	case in.Signal == GroupsGiven:
		t.groups = in.Data.Groups
	case in.Signal == OrderGiven:
		t.disabled = in.Data.Disabling
	case t.in(ofMode, off) && in.Signal != PowerOn && slices.Contains(Keys, in.Signal):
		return
	default:
		t.offer(in, out)
	}
	for rounds := 0; t.offer(Message{Signal: changed}, out); rounds++ {
		if rounds == maxRounds {
			panic("the terminal's tables do not come to rest")
		}
	}
}

const maxRounds = 100

// offer gives an input to each table that takes it, and then offers the keys that those tables press for the user. The first
// table that takes "changed" ends the round, because the next round starts again with the first table.
func (t *Terminal) offer(in Message, out fsm.Sink[Data]) (consumed bool) {
	r := &relay{Sink: out}
	for i := range t.parts {
		if part := &t.parts[i]; part.Table().Takes(in.Signal) && (in.Signal != changed || !r.consumed) {
			part.Vars = t
			part.Fire(in, r)
			part.Vars = nil
		}
	}
	for _, key := range r.keys {
		t.offer(key, out)
	}
	return r.consumed
}

// relay is the tables' sink. It keeps the keys that they send to each other, and forwards the rest.
type relay struct {
	fsm.Sink[Data]
	keys     []Message
	consumed bool
}

func (r *relay) Fired(t fsm.Transition) {
	if t.Input != changed || !t.Row.Fallback {
		r.consumed = true
		r.Sink.Fired(t)
	}
}

func (r *relay) Send(out Message) {
	if slices.Contains(Keys, out.Signal) {
		r.keys = append(r.keys, out)
	} else {
		r.Sink.Send(out)
	}
}

func (t *Terminal) in(part int, states ...fsm.State) bool {
	return slices.Contains(states, t.parts[part].State())
}

// The kernel's types and functions, for tables whose variables are the terminal.

type (
	table     = fsm.Table[*Terminal, Data]
	spec      = fsm.Spec[*Terminal, Data]
	sheet     = fsm.Sheet[*Terminal, Data]
	rule      = fsm.Rule[*Terminal, Data]
	condition = fsm.Condition[*Terminal, Data]
	content   = fsm.Content[*Terminal, Data]
)

const (
	off  fsm.State = "OFF"
	idle fsm.State = "IDLE"
)

var (
	on        = fsm.On[*Terminal, Data]
	otherwise = fsm.Otherwise[*Terminal, Data]
	not       = fsm.Not[*Terminal, Data]
)

// once starts a rule that fires as soon as its conditions hold.
func once(conditions ...condition) rule { return on(changed).If(conditions...) }

func atRest() rule { return otherwise(changed).Ignore("nothing that concerns this table") }

func when(name string, holds func(*Terminal, Data) bool) condition {
	return fsm.When(name, func(t **Terminal, in Data) bool { return holds(*t, in) })
}

// while is [when] for a condition that does not read the input.
func while(name string, holds func(*Terminal) bool) condition {
	return when(name, func(t *Terminal, _ Data) bool { return holds(t) })
}

func task(name string, run func(*Terminal, Data)) fsm.Task[*Terminal, Data] {
	return fsm.NewTask(name, func(t **Terminal, in Data) { run(*t, in) })
}

func carrying(text string, build func(*Terminal) Data) content {
	return fsm.One(text, func(t **Terminal, _ Data) Data { return build(*t) })
}

func onPath(p Path) Data { return Data{Voice: Voice{Path: p}} }

// find returns the first item that matches.
func find[T comparable](list models.List[T], match func(T) bool) models.Optional[T] {
	item, found := list.Find(match)
	return models.Optional[T]{Value: item, Present: found}
}
