package actors

import (
	"bytes"
	"context"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
)

// Cells decides how the channels of this SwMI's cells are used (PAS 0001-1-3
// clause 7). The application's radio layer acts on its events. It is apart from
// the calls: an application that wants both answers a call's questions from a claim.
type Cells struct{ engine *Engine }

// Cells returns the requests about cells.
func (e *Engine) Cells() Cells { return Cells{e} }

// Define gives a cell its plan, or a new one. A claim on a channel that the new plan lacks gets [models.ChannelLost].
func (c Cells) Define(ctx context.Context, plan models.CellPlan) error {
	return unless(ctx.Err(), func() error { return partsOf(c.engine).radio.Define(plan) })
}

// SetCondition reports that a cell is in a fallback mode or saturated, or is so no more.
// The mode that [Engine.Fallback] has for the cell counts if it is deeper.
func (c Cells) SetCondition(ctx context.Context, cell models.Cell, condition models.CellCondition) error {
	return unless(ctx.Err(), func() error { return partsOf(c.engine).radio.SetCondition(cell, condition) })
}

// Claim opens a claim, which ends with [models.ClaimEnded]. With message
// trunking it asks for its channels at once, and [models.ChannelGranted],
// [models.ChannelQueued] or [models.ChannelLost] follows for each cell; otherwise at each activation.
//
// An event may come before Claim has returned the identifier that it bears,
// unless Claim is called from a question or an event of the claim's own call.
func (c Cells) Claim(ctx context.Context, claim models.ChannelClaim) (models.ClaimID, error) {
	return resultUnless(ctx.Err(), func() (models.ClaimID, error) { return partsOf(c.engine).radio.Claim(claim) })
}

// Activate says that somebody is about to talk. For each cell that the claim still has, [models.ChannelGranted],
// [models.ChannelQueued], [models.ChannelLost] or [models.ChannelSaved] follows, perhaps after a [VoicePoll].
func (c Cells) Activate(ctx context.Context, a models.ChannelActivation) error {
	return unless(ctx.Err(), func() error { return partsOf(c.engine).radio.Activate(a) })
}

// Deactivate says that nobody talks any more. The claim's trunking decides when its channels are freed.
func (c Cells) Deactivate(ctx context.Context, claim models.ClaimID) error {
	return unless(ctx.Err(), func() error { return partsOf(c.engine).radio.Deactivate(claim) })
}

// Release ends a claim in all of its cells.
func (c Cells) Release(ctx context.Context, claim models.ClaimID) error {
	return unless(ctx.Err(), func() error { return partsOf(c.engine).radio.Release(claim) })
}

// SetPolling starts, changes or ends the data polling of a terminal that is
// registered here (7.6). [models.PollingChanged] follows, and a [DataPoll] at each of its turns.
func (c Cells) SetPolling(ctx context.Context, p models.PollingProfile) error {
	return unless(ctx.Err(), func() error { return partsOf(c.engine).radio.SetPolling(p) })
}

// Status returns the cells in order, without waiting for an actor.
func (c Cells) Status() []models.CellStatus {
	return partsOf(c.engine).radio.Status()
}

// VoicePoll asks whether a terminal in a cell listens to a group that none there
// prefers (7.4.3.2). Without an answer, and after a panic, the cell takes a channel.
type VoicePoll struct {
	Group models.GTSI
	Cell  models.Cell

	yesOrNo
}

func (a asker) VoicePoll(group models.GTSI, cell models.Cell, answer func(bool)) {
	q := &VoicePoll{Group: group, Cell: cell, yesOrNo: yesOrNo{to: answer}}
	ask(a, cell, a.app.VoicePoll, q, q.Heard, q.Heard) // in the cell's queue, so it follows the event that has woken the cell
}

// Heard says that a terminal has answered.
func (p *VoicePoll) Heard() { p.give(true) }

// Unheard says that none has. The cell is polled again while the activation lasts.
func (p *VoicePoll) Unheard() { p.give(false) }

// DataPoll asks for a terminal to be polled now (7.6.2.2). One that has nothing to send needs no answer.
type DataPoll struct {
	Subscriber models.ITSI
	Cell       models.Cell
	Octets     int // the most that it may send

	reply
	to func([]byte)
}

func (a asker) DataPoll(p models.PollingProfile, cell models.Cell, answer func([]byte)) {
	q := &DataPoll{Subscriber: p.Subscriber, Cell: cell, Octets: p.Octets, to: answer}
	ask(a, p.Subscriber, a.app.DataPoll, q, func() {}, func() {})
}

// Answer brings what the terminal sent. [models.DataCollected] follows, unless the cell's next round has begun.
func (p *DataPoll) Answer(data []byte) error {
	if len(data) > p.Octets {
		return errs.Invalid("%d octets answer a poll for %d", len(data), p.Octets)
	}
	if p.takes(final) {
		p.to(bytes.Clone(data))
	}
	return nil
}
