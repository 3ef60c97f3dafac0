package check

import (
	"fmt"

	"github.com/openisi/isi/fsm"
)

// Model is a closed system of processes, with the properties that it should
// have. It may be run many times, but not on two goroutines at once.
type Model struct {
	name       string
	slots      int // a global state is a small integer in each slot
	processes  []*process
	channels   []*channel
	budgets    []*Budget
	timers     []*TimerRule
	faults     []*Fault
	initially  []Route
	tables     []*fsm.Description
	end        Predicate
	properties []property
}

// slot is the place of a process, channel or budget in a global state.
type slot int

// id numbers an interned value. Each slot starts with the value numbered zero.
type id uint32

// New returns an empty model.
func New(name string) *Model { return &Model{name: name} }

// Name returns the model's name.
func (m *Model) Name() string { return m.name }

// Covers names the tables whose rows [Coverage.Unfired] accounts for.
func (m *Model) Covers(tables ...*fsm.Description) { m.tables = append(m.tables, tables...) }

// Initially queues messages before the first move.
func (m *Model) Initially(messages ...Route) { m.initially = append(m.initially, messages...) }

func (m *Model) newSlot() slot {
	m.slots++
	return slot(m.slots - 1)
}

// Budget bounds how often something happens in a run. Inputs, timers, losses and faults may share one.
type Budget struct {
	name  string
	limit int
	spent slot
}

// Budget adds a budget. Its name is a plural, such as "demands to talk".
func (m *Model) Budget(name string, limit int) *Budget {
	b := &Budget{name, limit, m.newSlot()}
	m.budgets = append(m.budgets, b)
	return b
}

// Left returns how much of the budget remains in a state.
func (b *Budget) Left(s *State) int { return b.limit - int(s.slots[b.spent]) }

// bounds returns, in words, all that the model leaves out of the search.
func (m *Model) bounds() (bounds []string) {
	for _, b := range m.budgets {
		bounds = append(bounds, fmt.Sprintf("%s: at most %d", b.name, b.limit))
	}
	for _, r := range m.timers {
		bounds = append(bounds, r.bounds()...)
	}
	return append(bounds, channelBounds(m.channels)...)
}

// Depth says how long a model takes to check.
type Depth uint8

// The depths.
const (
	Quick Depth = iota // seconds at most: it runs in go test, and in "isi check" with no name
	Deep               // it runs only by name
)

func (d Depth) String() string { return [...]string{"quick", "deep"}[d] }

// Entry is a model in a catalogue. A protocol's package returns its own from Models.
type Entry struct {
	Name        string
	Description string // one line
	Depth       Depth
	Build       func() *Model
}
