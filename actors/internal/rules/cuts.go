package rules

import (
	"maps"
	"slices"
	"sync"

	"github.com/openisi/isi/fsm/fallback"
	"github.com/openisi/isi/models"
)

// Cuts is what is cut off in the network. Any goroutine may use it.
type Cuts struct {
	mu        sync.RWMutex
	network   fallback.Cuts // as the application has reported them
	linksDown bool
	entered   bool // the network's table is in a fallback mode
	cells     map[models.Cell]cellCut
	reports   int
}

type cellCut struct {
	fallback.Cuts
	report int // the number of the report that cut the cell from the main switch
}

// Place is the part of the network that a cell is in. Two cells reach each other if their places are equal.
type Place struct {
	Mode models.FallbackMode
	part int
}

// CutNetwork makes or mends the cut from other networks.
func (c *Cuts) CutNetwork(isCut bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.network = c.network.With(models.NetworkDisconnected, isCut)
}

// CutCells makes or mends a cut of some cells.
func (c *Cuts) CutCells(d models.Disconnection, isCut bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.cells == nil {
		c.cells = map[models.Cell]cellCut{}
	}
	c.reports++
	for _, cell := range d.Cells {
		cut := c.cells[cell]
		cut.Cuts = cut.With(d.Mode, isCut)
		if d.Mode == models.MainSwitchDisconnected {
			cut.report = c.reports
		}
		c.cells[cell] = cut
		if cut.Cuts == 0 {
			delete(c.cells, cell)
		}
	}
}

// SetLinksDown records whether every link is down, and reports whether that has changed.
func (c *Cuts) SetLinksDown(down bool) (changed bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	changed = down != c.linksDown
	c.linksDown = down
	return changed
}

// SetEntered records whether the network's table is in a fallback mode. Only then do links that are down count as a cut.
func (c *Cuts) SetEntered(entered bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entered = entered
}

// Facts returns the input for the table of a cell or, without one, of the network.
func (c *Cuts) Facts(cell models.Optional[models.Cell]) fallback.Data {
	c.mu.RLock()
	defer c.mu.RUnlock()
	if cell.Present {
		return fallback.Data{Cuts: c.cells[cell.Value].Cuts}
	}
	return fallback.Data{Cuts: c.network, LinksDown: c.linksDown}
}

// Severed reports whether the application has said that the network is cut off, whatever its links do.
func (c *Cuts) Severed() bool {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.network != 0
}

func (c *Cuts) none() bool {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return len(c.cells) == 0 && c.mainPart() == Place{}
}

// MainPart returns the place that has the links, the ports and the servers.
func (c *Cuts) MainPart() Place {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.mainPart()
}

func (c *Cuts) mainPart() Place {
	if c.network != 0 || c.entered && c.linksDown {
		return Place{Mode: models.NetworkDisconnected}
	}
	return Place{}
}

// Place returns the place of a cell.
func (c *Cuts) Place(cell models.Cell) Place {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.place(cell)
}

func (c *Cuts) place(cell models.Cell) Place {
	cut, isCut := c.cells[cell]
	switch {
	case !isCut:
		return c.mainPart()
	case cut.Deepest() == models.MainSwitchDisconnected:
		return Place{cut.Deepest(), cut.report}
	}
	return Place{cut.Deepest(), int(cell)}
}

// Parts returns the main part, and then the others by their first cells.
func (c *Cuts) Parts() []models.NetworkPart {
	c.mu.RLock()
	defer c.mu.RUnlock()
	main := c.mainPart().Mode
	parts := []models.NetworkPart{{Mode: main, Services: main.Services()}}
	index := map[Place]int{}
	for _, cell := range slices.Sorted(maps.Keys(c.cells)) {
		p := c.place(cell)
		if index[p] == 0 {
			index[p] = len(parts)
			parts = append(parts, models.NetworkPart{Mode: p.Mode, Services: p.Mode.Services()})
		}
		parts[index[p]].Cells = append(parts[index[p]].Cells, cell)
	}
	return parts
}
