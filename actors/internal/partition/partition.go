// Package partition keeps what is cut off in a network, and runs the table of fsm/fallback
// for the network and for each such cell, all in one actor.
//
// It imports the shell, and acts on the engine only through [Effects].
package partition

import (
	"maps"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm/fallback"
	"github.com/openisi/isi/models"
)

// Subject is a cell or, without one, the network.
type Subject = models.Optional[models.Cell]

// Effects is what a change of mode does to the engine. The methods must not block.
type Effects interface {
	// LinksDown reports whether the engine has a link to another TETRAPOL network, and no link in service.
	LinksDown() bool
	Changed(models.FallbackChanged)
	Rebuild(Subject)
	OpenChannel(models.Cell)
	CloseChannel(models.Cell)
}

// Place is where a cell stands. Two cells reach each other if their places are equal.
type Place struct {
	Mode models.FallbackMode
	part int
}

// Map is the cuts of a network. Any goroutine may use it, once its exported fields are set.
// A report counts at once; its effects follow from the actor.
type Map struct {
	System  *shell.System
	Effects Effects

	wardens busy.Count

	mu        sync.RWMutex
	network   fallback.Cuts
	linksDown bool
	entered   bool // the network's table is in its mode
	cells     map[models.Cell]cut
	reports   int

	unread []change // they wait here, as a mailbox would drop them if the actor failed
	actor  models.Optional[shell.Address[struct{}]]
	closed bool
}

type cut struct {
	fallback.Cuts
	report int // that cut it from the main switch
}

// Report makes or mends a cut.
func (m *Map) Report(d models.Disconnection, isCut bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if d.Mode == models.NetworkDisconnected {
		m.network = m.network.With(d.Mode, isCut)
		m.post(Subject{}, fallback.Data{Cuts: m.network, LinksDown: m.linksDown})
		return
	}
	if m.reports++; m.cells == nil {
		m.cells = map[models.Cell]cut{}
	}
	for _, cell := range d.Cells {
		c := m.cells[cell]
		if c.Cuts = c.With(d.Mode, isCut); d.Mode == models.MainSwitchDisconnected {
			c.report = m.reports
		}
		if m.cells[cell] = c; c.Cuts == 0 {
			delete(m.cells, cell)
		}
		m.post(models.Some(cell), fallback.Data{Cuts: c.Cuts})
	}
}

// LinkChanged has the links looked at again.
func (m *Map) LinkChanged() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if down := m.Effects.LinksDown(); down != m.linksDown {
		m.linksDown = down
		m.post(Subject{}, fallback.Data{Cuts: m.network, LinksDown: down})
	}
}

// post is called with the lock held. A network has the actor only while it has a cut.
func (m *Map) post(about Subject, facts fallback.Data) {
	if !m.closed {
		m.unread = append(m.unread, change{about: about, facts: facts})
		m.wake()
	}
}

func (m *Map) wake() {
	if !m.actor.Present {
		m.wardens.Begin()
		m.actor = models.Some(shell.Spawn[struct{}](m.System, name{}, &warden{m: m}))
	}
	m.actor.Value.Send(struct{}{})
}

// Whole reports whether nothing is cut off.
func (m *Map) Whole() bool {
	m.mu.RLock()
	defer m.mu.RUnlock()
	return len(m.cells) == 0 && m.place(Subject{}) == Place{}
}

// Severed reports whether the application has said that the network is cut off, whatever its links do.
func (m *Map) Severed() bool {
	m.mu.RLock()
	defer m.mu.RUnlock()
	return m.network != 0
}

// Place returns where a cell stands or, without one, the main part.
func (m *Map) Place(of Subject) Place {
	m.mu.RLock()
	defer m.mu.RUnlock()
	return m.place(of)
}

func (m *Map) place(of Subject) Place {
	switch c := m.cells[of.Value]; {
	case of.Present && c.Deepest() == models.MainSwitchDisconnected:
		return Place{c.Deepest(), c.report}
	case of.Present && c.Cuts != 0:
		return Place{c.Deepest(), int(of.Value)}
	case m.network != 0 || m.entered && m.linksDown:
		return Place{Mode: models.NetworkDisconnected}
	}
	return Place{}
}

// Parts returns the main part, and then the others by their first cells.
func (m *Map) Parts() []models.NetworkPart {
	m.mu.RLock()
	defer m.mu.RUnlock()
	main := m.place(Subject{}).Mode
	parts, index := []models.NetworkPart{{Mode: main, Services: main.Services()}}, map[Place]int{}
	for _, cell := range slices.Sorted(maps.Keys(m.cells)) {
		p := m.place(models.Some(cell))
		if index[p] == 0 {
			index[p], parts = len(parts), append(parts, models.NetworkPart{Mode: p.Mode, Services: p.Mode.Services()})
		}
		parts[index[p]].Cells = append(parts[index[p]].Cells, cell)
	}
	return parts
}

// Close ends the actor when it has had the reports so far, and then calls done.
func (m *Map) Close(done func()) {
	m.mu.Lock()
	if m.closed = true; m.actor.Present {
		m.wake()
	}
	m.mu.Unlock()
	m.wardens.WhenIdle(done)
}
