package actors

import (
	"bytes"
	"cmp"
	"context"
	"fmt"

	"github.com/openisi/isi/actors/internal/cells"
	"github.com/openisi/isi/models"
)

// Cells decides how the channels of this SwMI's cells are used (PAS 0001-1-3
// clause 7). The application's radio layer acts on its events. It is apart from
// the calls: an application that wants both answers a call's questions from a claim.
type Cells struct {
	service *cells.Service
	modeOf  func(models.Cell) models.CellMode // by its fallback mode
}

// Cells returns the requests about cells.
func (e *Engine) Cells() Cells { return Cells{&e.cells, e.cellMode} }

// Define gives a cell its plan, or a new one. A claim on a channel that the new plan lacks gets [models.ChannelLost].
func (c Cells) Define(ctx context.Context, plan models.CellPlan) error {
	if err := plan.Validate(); err != nil {
		return fmt.Errorf("%w: cell %s: %w", ErrInvalid, plan.Cell, err)
	}
	err := unlessEnded(ctx, c.service.Define, plan)
	if err == nil && c.modeOf(plan.Cell) != models.CellConnected {
		c.follow(models.Some(plan.Cell))
	}
	return err
}

// SetCondition reports that a cell is in a fallback mode or saturated, or is so no more.
// The mode that [Engine.Fallback] has for the cell counts if it is deeper.
func (c Cells) SetCondition(ctx context.Context, cell models.Cell, condition models.CellCondition) error {
	if condition.Mode > models.CellIsolated {
		return fmt.Errorf("%w: the cell's mode is %s", ErrInvalid, condition.Mode)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	condition.Mode = max(condition.Mode, c.modeOf(cell))
	return c.service.SetCondition(cell, condition)
}

// Claim opens a claim, which ends with [models.ClaimEnded]. With message
// trunking it asks for its channels at once, and [models.ChannelGranted],
// [models.ChannelQueued] or [models.ChannelLost] follows for each cell; otherwise at each activation.
//
// An event may come before Claim has returned the identifier that it bears,
// unless Claim is called from a question or an event of the claim's own call.
func (c Cells) Claim(ctx context.Context, claim models.ChannelClaim) (models.ClaimID, error) {
	if err := claim.Validate(); err != nil {
		return 0, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	return c.service.Claim(claim)
}

// Activate says that somebody is about to talk. For each cell that the claim still has, [models.ChannelGranted],
// [models.ChannelQueued], [models.ChannelLost] or [models.ChannelSaved] follows, perhaps after a [VoicePoll].
func (c Cells) Activate(ctx context.Context, a models.ChannelActivation) error {
	if a.Priority > models.Emergency {
		return fmt.Errorf("%w: the priority is %s", ErrInvalid, a.Priority)
	}
	return unlessEnded(ctx, c.service.Activate, a)
}

// Deactivate says that nobody talks any more. The claim's trunking decides when its channels are freed.
func (c Cells) Deactivate(ctx context.Context, claim models.ClaimID) error {
	return unlessEnded(ctx, c.service.Deactivate, claim)
}

// Release ends a claim in all of its cells.
func (c Cells) Release(ctx context.Context, claim models.ClaimID) error {
	return unlessEnded(ctx, c.service.Release, claim)
}

// SetPolling starts, changes or ends the data polling of a terminal that is
// registered here (7.6). [models.PollingChanged] follows, and a [DataPoll] at each of its turns.
func (c Cells) SetPolling(ctx context.Context, p models.PollingProfile) error {
	if p.Rate > models.PollingFast || p.Octets < 0 || p.Octets > models.MaxPolledOctets {
		return fmt.Errorf("%w: polling is off, slow, medium or fast, for up to %d octets", ErrInvalid, models.MaxPolledOctets)
	}
	p.Octets = cmp.Or(p.Octets, models.MaxPolledOctets)
	return unlessEnded(ctx, c.service.SetPolling, p)
}

// Status returns the cells in order, without waiting for an actor.
func (c Cells) Status() []models.CellStatus { return c.service.Status() }

func unlessEnded[T any](ctx context.Context, request func(T) error, of T) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return request(of)
}

// VoicePoll asks whether a terminal in a cell listens to a group that none there
// prefers (7.4.3.2). In doubt a channel is taken: so it is without an answer, and after a panic.
type VoicePoll struct {
	Group models.GTSI
	Cell  models.Cell

	reply reply[bool]
}

// Heard says that a terminal has answered.
func (p *VoicePoll) Heard() { p.reply.final(true) }

// Unheard says that none has. The cell is polled again while the activation lasts.
func (p *VoicePoll) Unheard() { p.reply.final(false) }

// DataPoll asks for a terminal to be polled now (7.6.2.2). One that has nothing to send needs no answer.
type DataPoll struct {
	Subscriber models.ITSI
	Cell       models.Cell
	Octets     int // the most that it may send

	reply reply[[]byte]
}

// Answer brings what the terminal sent. [models.DataCollected] follows, unless the cell's next round has begun.
func (p *DataPoll) Answer(data []byte) error {
	if len(data) > p.Octets {
		return fmt.Errorf("%w: %d octets answer a poll for %d", ErrInvalid, len(data), p.Octets)
	}
	p.reply.final(bytes.Clone(data))
	return nil
}

// openCells starts no actor until a cell has a plan.
func (e *Engine) openCells() error {
	s := &e.cells
	s.System, s.Register = e.system, e.config.Register
	s.Tell = func(about fmt.Stringer, event models.Event) { e.tell(about, event) }
	s.VoicePoll = func(group models.GTSI, cell models.Cell, answer func(bool)) {
		q := &VoicePoll{Group: group, Cell: cell, reply: reply[bool]{to: answer}}
		ask(e, cell, e.config.Application.VoicePoll, q, q.Heard, q.Heard) // behind the block that has woken the cell
	}
	s.DataPoll = func(p models.PollingProfile, cell models.Cell, answer func([]byte)) {
		q := &DataPoll{Subscriber: p.Subscriber, Cell: cell, Octets: p.Octets, reply: reply[[]byte]{to: answer}}
		ask(e, p.Subscriber, e.config.Application.DataPoll, q, func() {}, func() {})
	}
	for _, plan := range e.config.Cells {
		if err := e.Cells().Define(context.Background(), plan); err != nil {
			s.Close(func() {})
			return err
		}
	}
	return nil
}
