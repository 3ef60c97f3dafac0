package sim_test

import (
	"maps"
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The driver for claims on two small cells. Each claim must end once, and the events must agree with the cells' status.

var polledTerminals = []models.SSI{501, 502}

func init() {
	addEventGoals(models.ChannelGranted{}, models.ChannelQueued{}, models.ChannelLost{}, models.ClaimEnded{}, models.DataCollected{})
}

type cellChannel struct {
	cell    models.Cell
	channel models.TrafficChannel
}

// claimRecords is what the events have told about the claims.
type claimRecords struct {
	claims map[models.ClaimID]claimView          // that have not ended
	data   map[models.ClaimID]bool               // whether a claim is for data; it stays after the claim's end
	grants map[cellChannel]models.ChannelGranted // the latest for each channel
	latest models.ClaimID
}

// claimView has a claim's channel in each cell, which is absent while it is in the queue.
type claimView = map[models.Cell]models.Optional[models.TrafficChannel]

type cellClaims struct{ baseDriver }

func (s *cellClaims) configure(a *swmi, config *actors.Config) {
	a.claims = &claimRecords{
		claims: map[models.ClaimID]claimView{}, data: map[models.ClaimID]bool{}, grants: map[cellChannel]models.ChannelGranted{},
	}
	config.Cells = []models.CellPlan{{Cell: 0, Channels: 2, MaxData: 1, QueueLimit: 3}, {Cell: 1, Channels: 1}}
	config.Application.VoicePoll = func(p *actors.VoicePoll) {
		a.mayPanic()
		a.answer(pick(s.random, p.Heard, p.Unheard), nothing, p.Unheard)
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
			s.checkStatus(a)
		}
	}
}

func (s *cellClaims) request(a *swmi) {
	ctx, cells, l := s.t.Context(), a.engine.Cells(), a.claims
	cell, recent := models.Cell(s.random.IntN(2)), models.ClaimID(max(int(l.latest)-s.random.IntN(5), 0))
	group, priority := models.Some(models.GTSI{MNI: a.mni, SSI: models.SSI(9500 + s.random.IntN(3))}), models.CallPriority(s.random.IntN(16))
	var err error
	what := pick(s.random, "claim", "claim", "claim", "activate", "activate", "activate", "deactivate", "release",
		"define", "condition", "poll")
	switch what {
	case "claim":
		both := []models.Cell{cell, 1 - cell}
		claim := pick(s.random,
			models.ChannelClaim{Cells: []models.Cell{cell}, Priority: priority},
			models.ChannelClaim{Cells: []models.Cell{cell}, Data: models.Some(models.DataClaim{Downlink: 8, Uplink: 8}), NoWait: cell == 1},
			models.ChannelClaim{Cells: both, Group: group, Trunking: models.Trunking(s.random.IntN(3)), OpenChannel: cell == 1},
			models.ChannelClaim{Cells: both, Group: group, Trunking: models.QuasiTransmissionTrunking})
		if recent, err = cells.Claim(ctx, claim); err == nil {
			l.latest = recent
			l.claims[recent] = claimView{}
			l.data[recent] = claim.Data.Present
		}
	case "activate":
		err = cells.Activate(ctx, models.ChannelActivation{Claim: recent, Priority: priority})
	case "deactivate":
		err = cells.Deactivate(ctx, recent)
	case "release":
		err = cells.Release(ctx, recent)
	case "define":
		err = cells.Define(ctx, models.CellPlan{Cell: cell, Channels: 1 + s.random.IntN(3), MaxData: 1, QueueLimit: 1 + s.random.IntN(3)})
	case "condition":
		err = cells.SetCondition(ctx, cell, models.CellCondition{Mode: models.CellMode(s.random.IntN(6) / 2 * s.random.IntN(2))})
	case "poll":
		v := register.Visitor{ID: a.id(pick(s.random, polledTerminals...)), Cell: cell, Preferred: group}
		s.noError(a.register.Update(func(tx *register.Tx) error { return tx.PutVisitor(v) }))
		err = cells.SetPolling(ctx, models.PollingProfile{Subscriber: v.ID, Rate: models.PollingRate(s.random.IntN(4))})
	}
	a.accepted([]any{what, recent, cell}, err, actors.ErrUnknownClaim)
}

func (s *cellClaims) event(a *swmi, event models.Event) {
	l := a.claims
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

func (s *cellClaims) checkStatus(a *swmi) {
	l := a.claims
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
		s.must(len(channels) == cell.Voice+cell.Data && queued == cell.Queued,
			"%s has %+v, and was told of %d channels and %d queued", a, cell, len(channels), queued)
	}
}

func (s *cellClaims) checkRecovered() {
	for _, a := range s.swmis {
		s.checkStatus(a)
		for _, claim := range slices.Sorted(maps.Keys(a.claims.claims)) {
			a.accepted([]any{"release", claim}, a.engine.Cells().Release(s.t.Context(), claim))
		}
		// This request starts the cells' actor again, if it has failed.
		a.accepted("define", a.engine.Cells().Define(s.t.Context(), models.CellPlan{Cell: 1, Channels: 1}))
		for _, ssi := range polledTerminals {
			if _, here := a.register.Visitor(a.id(ssi)); here {
				a.accepted("poll no more", a.engine.Cells().SetPolling(s.t.Context(), models.PollingProfile{Subscriber: a.id(ssi)}))
			}
		}
	}
}

func (s *cellClaims) unfinished(a *swmi) string { return listOpen("claims", a.claims.claims) }
