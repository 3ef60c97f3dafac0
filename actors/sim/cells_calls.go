package sim

import (
	"context"
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// How the scripted application joins calls to claims. A question about a call
// in its cells is held until there is a channel, and then goes to its script.
// Errors are dropped where a request crosses the end of its claim or its call.

// bearerKey is a group call's group, or an individual call's identifier.
type bearerKey struct {
	group models.Optional[models.GTSI]
	call  models.CallID
}

// bearer is the claim of one call.
type bearer struct {
	models.ChannelClaim
	id     models.ClaimID
	held   *heldQuestion
	hangUp func(models.Cause)
}

// heldQuestion waits for a channel in any cell that needs one.
type heldQuestion struct {
	yes, wait func()
	no        func(models.Cause)
	undecided []models.Cell
	refusal   models.Optional[models.Cause]
}

func groupBearer(group models.GTSI) bearerKey { return bearerKey{group: models.Some(group)} }

func (n *node) groupClaim(group models.GTSI) (trunking models.Trunking, claimed bool) {
	if b := n.bearers[groupBearer(group)]; b != nil {
		return b.Trunking, true
	}
	return trunking, false
}

func (n *node) claimForOffer(o *actors.Offer, script func()) {
	coverages := n.allCoverages()
	i := slices.IndexFunc(coverages, func(c models.ChannelClaim) bool { return c.Group.Value == o.Group })
	if i < 0 {
		script()
		return
	}
	claim := coverages[i]
	claim.Priority = o.Priority
	b := n.openBearer(claim, func(why models.Cause) { _ = n.engine.LeaveWith(context.Background(), o.Group, why) })
	switch {
	case b == nil:
		o.Reject(models.CauseCongestion)
	case claim.Trunking != models.MessageTrunking:
		script() // it takes its channels when somebody talks
	default:
		b.hold(script, o.Delay, o.Reject)
	}
}

func (n *node) claimForReservation(r *actors.Reservation, script func()) {
	b := n.bearers[groupBearer(r.Group)]
	if b == nil || b.Trunking == models.MessageTrunking {
		script()
		return
	}
	b.hold(script, r.Delay, func(models.Cause) { r.Reject() })
	n.activateBearer(r.Group, models.Party{})
}

func (n *node) claimForRing(c *actors.IncomingCall, script func()) {
	v, here := n.engine.Register().Visitor(c.Called)
	if !here || !slices.ContainsFunc(n.engine.Cells().Status(), func(s models.CellStatus) bool { return s.Plan.Cell == v.Cell }) {
		script()
		return
	}
	caller, _ := n.engine.Register().Home(c.Caller.ID)
	claim := models.ChannelClaim{
		Cells: []models.Cell{v.Cell}, Call: c.Call, Priority: c.Priority,
		Organisation: caller.Profile.Organisation, Terminal: models.Some(c.Called),
	}
	hangUp := func(why models.Cause) { _ = n.engine.Individual().HangUpWith(context.Background(), c.Call, why) }
	if b := n.openBearer(claim, hangUp); b != nil {
		b.hold(script, c.Queue, c.Reject)
	} else {
		c.Reject(models.CauseCongestion)
	}
}

func (n *node) openBearer(claim models.ChannelClaim, hangUp func(models.Cause)) *bearer {
	key := bearerKey{claim.Group, claim.Call}
	n.closeBearer(key)
	id, err := n.engine.Cells().Claim(context.Background(), claim)
	if err != nil {
		n.run.Event(n.name, "error", err.Error())
		return nil
	}
	n.bearers[key] = &bearer{ChannelClaim: claim, id: id, hangUp: hangUp}
	return n.bearers[key]
}

func (n *node) closeBearer(key bearerKey) {
	if b := n.bearers[key]; b != nil {
		delete(n.bearers, key)
		_ = n.engine.Cells().Release(context.Background(), b.id)
	}
}

func (n *node) activateBearer(group models.GTSI, talker models.Party) {
	b := n.bearers[groupBearer(group)]
	if b == nil || b.Trunking == models.MessageTrunking {
		return
	}
	a := models.ChannelActivation{Claim: b.id}
	if v, here := n.engine.Register().Visitor(talker.ID); here && slices.Contains(b.Cells, v.Cell) {
		a.Cell = models.Some(v.Cell)
		a.Priority = models.ExternalRoutine.With(v.Profile.Priority)
	}
	_ = n.engine.Cells().Activate(context.Background(), a)
}

func (b *bearer) hold(yes, wait func(), no func(models.Cause)) {
	b.held = &heldQuestion{yes: yes, wait: wait, no: no, undecided: slices.Clone(b.Cells)}
}

// followCalls keeps the claims in step with their calls.
func (n *node) followCalls(event models.Event) {
	switch e := event.(type) {
	case models.Connected:
		if e.Grant != models.NotGranted {
			n.activateBearer(e.Group, e.Caller)
		}
	case models.Talking:
		n.activateBearer(e.Group, e.User)
	case models.Silence:
		if b := n.bearers[groupBearer(e.Group)]; b != nil {
			b.held = nil
			_ = n.engine.Cells().Deactivate(context.Background(), b.id)
		}
	case models.Held:
		n.closeBearer(groupBearer(e.Group))
	case models.Released:
		n.closeBearer(groupBearer(e.Group))
	case models.Cleared:
		n.closeBearer(bearerKey{call: e.Call})
	}
}

// followClaims answers the held questions, and ends a call that has no cell left. One that has some goes on in those.
func (n *node) followClaims(event models.Event) {
	find := func(c models.Claimant) *bearer {
		if b := n.bearers[bearerKey{c.Group, c.Call}]; b != nil && b.id == c.Claim {
			return b
		}
		return &bearer{}
	}
	switch e := event.(type) {
	case models.ChannelQueued:
		if q := find(e.Claimant).held; q != nil {
			q.wait()
		}
	case models.ChannelGranted:
		if b := find(e.Claimant); b.held != nil {
			q := b.held
			b.held = nil
			q.yes()
		}
	case models.ChannelSaved:
		find(e.Claimant).noChannel(e.Cell, models.Optional[models.Cause]{})
	case models.ChannelLost:
		if e.Reason != models.LossIdle {
			find(e.Claimant).noChannel(e.Cell, models.Some(e.Reason.Cause()))
		}
	case models.ClaimEnded:
		if b := find(e.Claimant); b.id != 0 {
			delete(n.bearers, bearerKey{b.Group, b.Call})
			b.hangUp(e.Reason.Cause())
		}
	}
}

// noChannel answers the held question once no cell is left to wait for: with yes, if none of them needed a channel.
func (b *bearer) noChannel(cell models.Cell, refusal models.Optional[models.Cause]) {
	q := b.held
	if q == nil {
		return
	}
	q.undecided = slices.DeleteFunc(q.undecided, func(c models.Cell) bool { return c == cell })
	if refusal.Present {
		q.refusal = refusal
	}
	if len(q.undecided) > 0 {
		return
	}
	b.held = nil
	if !q.refusal.Present {
		q.yes()
		return
	}
	q.no(q.refusal.Value)
	if b.Trunking == models.MessageTrunking {
		b.hangUp = func(models.Cause) {} // the refusal has ended the call
	}
}

// allCoverages returns those of the scenario, and then that of each planned cell's emergency open channel
// (PAS 0001-1-2 clause 4.3.3.1.1).
func (n *node) allCoverages() []models.ChannelClaim {
	all := slices.Clone(n.coverages)
	for _, s := range n.engine.Cells().Status() {
		all = append(all, models.ChannelClaim{
			Group: models.Some(models.EmergencyChannel(n.mni, s.Plan.Cell)), Cells: []models.Cell{s.Plan.Cell},
			Trunking: models.MessageTrunking, Retention: models.RetentionEssential, OpenChannel: true,
		})
	}
	return all
}
