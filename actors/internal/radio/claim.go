package radio

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/radio"
	"github.com/openisi/isi/models"
)

// claim is a claim with its parts. The service reads only what never changes.
type claim struct {
	models.ChannelClaim
	id    models.ClaimID
	parts []*part // that have not ended

	// holding is that of the terminal, if the claim is for it alone. The claim of a call or a group ends with that.
	holding *rules.Holding
}

// part is a claim in one cell.
type part struct {
	claim   *claim
	cell    *cell
	machine radio.Part
	runner  *shell.Runner[radio.Data]

	priority radio.Priority // of its latest request
	loss     models.ChannelLoss
	placed   bool // the application knows it to have a channel, or a place in a queue
	awake    bool // its terminals have been woken for the channel that it has
	polls    int  // counts them, so that a late silence is not taken for the answer to a later poll
}

func (c *claim) claimant() models.Claimant {
	return models.Claimant{Claim: c.id, Group: c.Group, Call: c.Call}
}

// topic puts the claim's events in the same queue as its call's.
func (c *claim) topic() fmt.Stringer {
	switch {
	case c.Group.Present:
		return c.Group.Value
	case c.Call != 0:
		return c.Call
	}
	return c.id
}

func (m *manager) open(c *claim) {
	for _, id := range c.Cells {
		cell := m.cells[id]
		p := &part{claim: c, cell: cell}
		p.machine = radio.NewPart(radio.Terms{Trunking: c.Trunking, Wait: c.Wait, Hold: cell.plan.HoldTime, Recent: cell.plan.RecentTime})
		p.runner = shell.Run[radio.Data](m.self, &p.machine, p)
		c.parts = append(c.parts, p)
		cell.parts = append(cell.parts, p)
		if c.OpenChannel {
			cell.pager.List(c.id, c.Group.Value)
			cell.schedule()
		}
	}
	if c.holding != nil {
		c.holding.Watch(func(error) { m.post(c.release) })
	}
	if c.Trunking == models.MessageTrunking {
		c.activate(models.ChannelActivation{})
	}
}

func (c *claim) activate(a models.ChannelActivation) {
	request := radio.RequestOf(c.id, c.ChannelClaim)
	if request.Trunked {
		request.Priorities = radio.Activation(c.ChannelClaim, a.Priority)
	}
	for _, p := range slices.Clone(c.parts) {
		plan := p.cell.plan
		p.priority = request.Allocation
		p.runner.Fire(radio.ActivateReq, radio.Data{Request: request, Known: radio.Known{
			Talker: a.Cell == models.Some(plan.Cell), Minimal: slices.Contains(c.Minimal, plan.Cell), Umbrella: plan.Umbrella,
			Degraded: p.cell.condition.Mode != models.CellConnected, Subscribed: p.cell.service.Register.ActiveIn(c.Group.Value, plan.Cell),
		}})
	}
}

func (c *claim) deactivate() {
	for _, p := range slices.Clone(c.parts) {
		p.runner.Fire(radio.DeactivateReq, radio.Data{})
	}
}

func (c *claim) release() {
	for _, p := range slices.Clone(c.parts) {
		p.loss = models.LossReleased
		p.runner.Fire(radio.ReleaseReq, radio.Data{Loss: p.loss})
	}
}

func (p *part) Deliver(out fsm.Message[radio.Data]) {
	c, cell := p.claim, p.cell
	who, where := c.claimant(), cell.plan.Cell
	switch out.Signal {
	case radio.Ask:
		cell.apply(cell.pool.Ask(out.Data.Request))
	case radio.Free:
		cell.apply(cell.pool.Free(c.id))
	case radio.GrantedInd:
		p.placed = true
		p.tell(models.ChannelGranted{Claimant: who, Cell: where, Channel: out.Data.Channel, Sequence: cell.service.grants.Add(1)})
		if !p.awake && !cell.pager.Mark(c.id, true) {
			p.page(c.Terminal)
		}
		p.awake = true
	case radio.QueuedInd:
		p.placed = true
		p.tell(models.ChannelQueued{Claimant: who, Cell: where, Queue: out.Data.Queue})
	case radio.LostInd:
		p.placed, p.awake = false, false
		p.loss = out.Data.Loss
		p.tell(models.ChannelLost{Claimant: who, Cell: where, Reason: p.loss})
		cell.pager.Mark(c.id, false)
		cell.pager.Withdraw(c.id)
	case radio.SavedInd:
		p.tell(models.ChannelSaved{Claimant: who, Cell: where})
		cell.pager.Withdraw(c.id)
	case radio.Wake:
		p.page(models.Optional[models.ITSI]{})
	case radio.PollInd:
		p.poll()
	}
}

func (p *part) tell(event models.Event) { p.cell.service.Callbacks.Tell(p.claim.topic(), event) }

// page wakes a terminal or, without one, the claim's group.
func (p *part) page(terminal models.Optional[models.ITSI]) {
	if c := p.claim; terminal.Present || c.Group.Present {
		p.cell.pager.Page(radio.Page{Claim: c.id, Priority: p.priority, Terminal: terminal, Group: c.Group.Value})
	}
}

func (p *part) poll() {
	p.polls++
	poll := p.polls
	p.cell.service.app.VoicePoll(p.claim.Group.Value, p.cell.plan.Cell, func(heard bool) {
		p.cell.post(func() {
			if heard {
				p.runner.Fire(radio.Heard, radio.Data{})
			} else if poll == p.polls {
				p.runner.Fire(radio.Unheard, radio.Data{})
			}
		})
	})
}

func (p *part) Settled() {
	c, cell := p.claim, p.cell
	defer cell.schedule()
	if !p.machine.Over() || !slices.Contains(c.parts, p) {
		return
	}
	cell.pager.Remove(c.id)
	cell.parts = without(cell.parts, p)
	c.parts = without(c.parts, p)
	if len(c.parts) == 0 {
		c.holding.Release()
		s := cell.service
		s.locked(func() {
			delete(s.claims, c.id)
			s.parts -= len(c.Cells)
			p.tell(models.ClaimEnded{Claimant: c.claimant(), Reason: p.loss})
		})
	}
}

// post brings an answer back to the actor, from any goroutine.
func (m *manager) post(f func()) { m.address.Send(func(*manager) { f() }) }

func without[T comparable](items []T, item T) []T {
	return slices.DeleteFunc(items, func(other T) bool { return other == item })
}
