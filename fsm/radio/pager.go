package radio

import (
	"slices"
	"sort"
	"time"

	"github.com/openisi/isi/models"
)

// The paging channel (7.5).
const (
	BlockPeriod    = 2 * time.Second
	activationBits = 56
	blockAddresses = 4
)

// Page is an address that waits for a block: a terminal's if it is set, or else a group's.
type Page struct {
	Claim    models.ClaimID
	Priority Priority
	Terminal models.Optional[models.ITSI]
	Group    models.GTSI
}

// Pager is the wake-up schedule of one cell. The zero value has nothing to send.
type Pager struct {
	list  []listing // the first 56 have an activation bit
	pages []Page    // by priority, then by age
	last  models.WakeUp
}

type listing struct {
	claim  models.ClaimID
	group  models.GTSI
	active bool
}

// List adds an open channel to the cell's list.
func (p *Pager) List(claim models.ClaimID, group models.GTSI) {
	p.list = append(p.list, listing{claim: claim, group: group})
}

// Mark sets or clears a claim's activation bit, and reports whether it has one.
func (p *Pager) Mark(claim models.ClaimID, active bool) bool {
	i := slices.IndexFunc(p.list, func(l listing) bool { return l.claim == claim })
	if i >= 0 {
		p.list[i].active = active
	}
	return i >= 0 && i < activationBits
}

// Page queues an address, unless the claim has one waiting with that priority or more.
func (p *Pager) Page(page Page) {
	if slices.ContainsFunc(p.pages, func(other Page) bool { return other.Claim == page.Claim && other.Priority >= page.Priority }) {
		return
	}
	p.Withdraw(page.Claim)
	i := sort.Search(len(p.pages), func(i int) bool { return p.pages[i].Priority < page.Priority })
	p.pages = slices.Insert(p.pages, i, page)
}

// Withdraw takes back a claim's address, if it still waits.
func (p *Pager) Withdraw(claim models.ClaimID) {
	p.pages = slices.DeleteFunc(p.pages, func(page Page) bool { return page.Claim == claim })
}

// Remove forgets a claim. Each later open channel moves up by one bit.
func (p *Pager) Remove(claim models.ClaimID) {
	p.Withdraw(claim)
	p.list = slices.DeleteFunc(p.list, func(l listing) bool { return l.claim == claim })
}

// Due reports whether the next block has any page, or differs from the last.
func (p *Pager) Due() bool {
	bitmap := p.bitmap()
	return len(p.pages) > 0 || bitmap.Revision != p.last.Revision || !slices.Equal(bitmap.Active, p.last.Active)
}

// Block returns the next block, and the claims whose addresses are in it.
func (p *Pager) Block() (block models.WakeUp, woken []models.ClaimID) {
	block, p.last = p.bitmap(), p.bitmap() // the caller keeps its own slices
	p.pages = slices.DeleteFunc(p.pages, func(page Page) bool {
		terminal, single := page.Terminal.Get()
		switch {
		case single && slices.Contains(block.Terminals, terminal), !single && slices.Contains(block.Groups, page.Group):
		case len(block.Terminals)+len(block.Groups) == blockAddresses:
			return false
		case single:
			block.Terminals = append(block.Terminals, terminal)
		default:
			block.Groups = append(block.Groups, page.Group)
		}
		woken = append(woken, page.Claim)
		return true
	})
	return block, woken
}

func (p *Pager) bitmap() (w models.WakeUp) {
	for _, l := range p.list[:min(len(p.list), activationBits)] {
		w.Listed = append(w.Listed, l.group)
		if l.active {
			w.Active = append(w.Active, l.group)
		}
	}
	w.Revision = p.last.Revision
	if !slices.Equal(w.Listed, p.last.Listed) {
		w.Revision++
	}
	return w
}
