package sim_test

import (
	"maps"
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The claims on two small cells: each ends once, and the events add up to the cells' status.

var polledTerminals = []models.SSI{501, 502}

func init() {
	expectEvents(models.ChannelGranted{}, models.ChannelQueued{}, models.ChannelLost{}, models.ClaimEnded{}, models.DataCollected{})
}

type cellChannel struct {
	cell    models.Cell
	channel models.TrafficChannel
}

// ledger is what the events say of the claims.
type ledger struct {
	claims map[models.ClaimID]claimView          // that have not ended
	data   map[models.ClaimID]bool               // of all
	grants map[cellChannel]models.ChannelGranted // the one that stands
	latest models.ClaimID
}

// claimView has a claim's channel in each cell, which is absent while it is in the queue.
type claimView = map[models.Cell]models.Optional[models.TrafficChannel]

type cellClaims struct{ passive }

func (s *cellClaims) configure(a *swmi, config *actors.Config) {
	a.ledger = &ledger{claims: map[models.ClaimID]claimView{}, data: map[models.ClaimID]bool{}, grants: map[cellChannel]models.ChannelGranted{}}
	config.Cells = []models.CellPlan{{Cell: 0, Channels: 2, MaxData: 1, QueueLimit: 3}, {Cell: 1, Channels: 1}}
	config.Application.VoicePoll = func(p *actors.VoicePoll) {
		a.mayPanic()
		a.answer(pick(s.dice, p.Heard, p.Unheard), nothing, p.Unheard)
	}
	config.Application.DataPoll = func(p *actors.DataPoll) {
		a.mayPanic()
		a.answer(func() { _ = p.Answer([]byte{1}) }, nothing, nothing)
	}
}

func (s *cellClaims) act(a *swmi) {
	for range 3 { // they cost little
		s.request(a)
	}
	if s.oneIn(2) {
		s.world.Run(0)
		if !a.down {
			s.checkLedger(a)
		}
	}
}

func (s *cellClaims) request(a *swmi) {
	ctx, cells, l := s.t.Context(), a.engine.Cells(), a.ledger
	cell, recent := models.Cell(s.dice.IntN(2)), models.ClaimID(max(int(l.latest)-s.dice.IntN(5), 0))
	group, priority := models.Some(models.GTSI{MNI: a.mni, SSI: models.SSI(9500 + s.dice.IntN(3))}), models.CallPriority(s.dice.IntN(16))
	var err error
	what := pick(s.dice, "claim", "claim", "claim", "activate", "activate", "activate", "deactivate", "release", "define", "condition", "poll")
	switch what {
	case "claim":
		claim := pick(s.dice,
			models.ChannelClaim{Cells: []models.Cell{cell}, Priority: priority},
			models.ChannelClaim{Cells: []models.Cell{cell}, Data: models.Some(models.DataClaim{Downlink: 8, Uplink: 8}), NoWait: cell == 1},
			models.ChannelClaim{Cells: []models.Cell{cell, 1 - cell}, Group: group, Trunking: models.Trunking(s.dice.IntN(3)), OpenChannel: cell == 1},
			models.ChannelClaim{Cells: []models.Cell{cell, 1 - cell}, Group: group, Trunking: models.QuasiTransmissionTrunking})
		if recent, err = cells.Claim(ctx, claim); err == nil {
			l.latest, l.claims[recent], l.data[recent] = recent, claimView{}, claim.Data.Present
		}
	case "activate":
		err = cells.Activate(ctx, models.ChannelActivation{Claim: recent, Priority: priority})
	case "deactivate":
		err = cells.Deactivate(ctx, recent)
	case "release":
		err = cells.Release(ctx, recent)
	case "define":
		err = cells.Define(ctx, models.CellPlan{Cell: cell, Channels: 1 + s.dice.IntN(3), MaxData: 1, QueueLimit: 1 + s.dice.IntN(3)})
	case "condition":
		err = cells.SetCondition(ctx, cell, models.CellCondition{Mode: models.CellMode(s.dice.IntN(6) / 2 * s.dice.IntN(2))})
	case "poll":
		v := register.Visitor{ID: a.id(pick(s.dice, polledTerminals...)), Cell: cell, Preferred: group}
		s.noError(a.known.Update(func(tx *register.Tx) error { return tx.PutVisitor(v) }))
		err = cells.SetPolling(ctx, models.PollingProfile{Subscriber: v.ID, Rate: models.PollingRate(s.dice.IntN(4))})
	}
	a.did([]any{what, recent, cell}, err, actors.ErrUnknownClaim)
}

func (s *cellClaims) event(a *swmi, event models.Event) {
	l := a.ledger
	of := func(c models.Claimant) claimView {
		s.must(l.claims[c.Claim] != nil, "%s hears %v of a claim that has ended", a, event)
		return l.claims[c.Claim]
	}
	switch e := event.(type) {
	case models.ChannelGranted:
		of(e.Claimant)[e.Cell] = models.Some(e.Channel)
		if at := (cellChannel{e.Cell, e.Channel}); e.Sequence > l.grants[at].Sequence {
			l.grants[at] = e
		}
	case models.ChannelQueued:
		of(e.Claimant)[e.Cell] = models.Optional[models.TrafficChannel]{}
	case models.ChannelLost:
		delete(of(e.Claimant), e.Cell)
	case models.ChannelSaved:
		_, placed := of(e.Claimant)[e.Cell]
		s.must(!placed, "%s hears %v, which it has a place for", a, e)
	case models.ClaimEnded:
		s.must(len(of(e.Claimant)) == 0, "%s hears %v, which still has %v", a, e, of(e.Claimant))
		delete(l.claims, e.Claim)
	}
}

func (s *cellClaims) checkLedger(a *swmi) {
	l := a.ledger
	for _, cell := range a.engine.Cells().Status() {
		channels, queued := map[models.TrafficChannel]bool{}, 0
		for claim, places := range l.claims {
			if place, has := places[cell.Plan.Cell]; place.Present && place.Value != models.ControlChannel {
				s.must(int(place.Value) <= cell.Plan.Channels, "%s of %s has a channel that is not there", claim, a)
				channels[place.Value] = true
				last := l.grants[cellChannel{cell.Plan.Cell, place.Value}].Claim
				s.must(claim == last || l.data[claim] && l.data[last], "%s of %s has the voice channel of %s", claim, a, last)
			} else if has && !place.Present {
				queued++
			}
		}
		s.must(len(channels) == cell.Voice+cell.Data && queued == cell.Queued, "%s has %+v, and was told of %d channels and %d queued", a, cell, len(channels), queued)
	}
}

func (s *cellClaims) healed() {
	for _, a := range s.swmis {
		s.checkLedger(a)
		for _, claim := range slices.Sorted(maps.Keys(a.ledger.claims)) {
			a.did([]any{"release", claim}, a.engine.Cells().Release(s.t.Context(), claim))
		}
		a.did("define", a.engine.Cells().Define(s.t.Context(), models.CellPlan{Cell: 1, Channels: 1})) // their actor, if it has failed, returns on demand
		for _, ssi := range polledTerminals {
			if _, here := a.known.Visitor(a.id(ssi)); here {
				a.did("poll no more", a.engine.Cells().SetPolling(s.t.Context(), models.PollingProfile{Subscriber: a.id(ssi)}))
			}
		}
	}
}

func (s *cellClaims) owed(a *swmi) string { return unended("claims", a.ledger.claims) }
