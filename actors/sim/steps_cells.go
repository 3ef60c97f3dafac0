package sim

import (
	"context"
	"math"
	"time"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// The keys, steps and questions of a cell's resources. An engine numbers its claims from 1, and the steps name them so.

// radioPlan is a SwMI's cells, and the claims that it makes for the calls of groups.
type radioPlan struct {
	cells     []models.CellPlan
	coverages []models.ChannelClaim
}

var (
	voicePolls = &questionKind{
		name: "voice poll", script: "voice_polls", words: models.Words[reply]{sayYes: "unheard", sayNo: "heard", saySilent: "silent", sayPanic: "panic"},
		keys: func(*answer) []y.Key { return nil },
	}
	dataPolls = &questionKind{
		name: "data poll", script: "data_polls", words: models.Words[reply]{sayYes: "send", sayNo: "nothing", saySilent: "silent", sayPanic: "panic"},
		ofUser: true, keys: func(*answer) []y.Key { return nil },
	}
)

func (n *node) voicePoll(p *actors.VoicePoll) {
	unheard := func(terms) error {
		p.Unheard()
		return nil
	}
	n.ask(&question{kind: voicePolls, group: p.Group, yes: unheard, no: func(models.Cause) { p.Heard() }}, p.Group.String(), "cell "+p.Cell.String())
}

func (n *node) dataPoll(p *actors.DataPoll) {
	send := func(terms) error { return p.Answer([]byte{1, 2, 3, 4, 5, 6, 7, 8, 9}[:p.Octets]) }
	n.ask(&question{kind: dataPolls, group: models.GTSI(p.Subscriber), yes: send, no: func(models.Cause) {}}, p.Subscriber.String(), "cell "+p.Cell.String())
}

// claimKeys returns the keys that a claim and a coverage share.
func claimKeys(c *models.ChannelClaim) []y.Key {
	return []y.Key{
		y.Must("cells", y.Slice(&c.Cells, models.MaxCells, y.Cell)),
		y.May("minimal", y.Slice(&c.Minimal, models.MaxCells, y.Cell)),
		y.May("organisation", y.Int(&c.Organisation, 0, math.MaxUint8)),
		y.May("wait", y.Duration(&c.Wait, time.Millisecond, models.MaxCellTime)),
		y.May("no_wait", y.Bool(&c.NoWait)),
		y.May("trunking", y.Word(&c.Trunking)),
		y.May("trunking_priority", y.Int(&c.TrunkingPriority, 0, models.MaxTrunkingPriority)),
		y.May("retention", y.Word(&c.Retention)),
		y.May("rank", y.Int(&c.Rank, 0, models.MaxCoverageRank)),
		y.May("open_channel", y.Bool(&c.OpenChannel)),
	}
}

func claimedGroup(c *models.ChannelClaim) y.Reader { return y.Optional(&c.Group, y.Text[models.GTSI]) }

func coverageClaim(c *models.ChannelClaim) y.Reader {
	return func(v y.Value) error {
		if err := v.Fields("a coverage", append(claimKeys(c), y.Must("group", claimedGroup(c)))...); err != nil {
			return err
		}
		if err := c.Validate(); err != nil {
			return v.Errorf("%w", err)
		}
		return nil
	}
}

func dataClaim(d *models.DataClaim) y.Reader {
	return func(v y.Value) error {
		return v.Fields("data", y.May("priority", y.Word(&d.Priority)), y.May("path", y.Word(&d.On)),
			y.Must("downlink", y.Int(&d.Downlink, 1, models.WholeChannel)), y.Must("uplink", y.Int(&d.Uplink, 1, models.WholeChannel)))
	}
}

func (f *form) claim(to *models.ClaimID) {
	f.must("claim", func(v y.Value) error {
		var n int
		err := y.Int(&n, 1, math.MaxInt32)(v)
		*to = models.ClaimID(n)
		return err
	})
}

func init() {
	requestErrors = append(requestErrors, actors.ErrUnknownCell, actors.ErrUnknownClaim)
	errorWords = append(errorWords, "unknown cell", "unknown claim")

	swmiKeys = append(swmiKeys, func(_ *Scenario, m *swmi) []y.Key {
		plan := part[radioPlan](&m.parts)
		return []y.Key{y.May("cells", y.Cells(&plan.cells)), y.May("coverages", y.Slice(&plan.coverages, maxItems, coverageClaim))}
	})
	configurers = append(configurers, func(n *node, config *actors.Config) error {
		config.Cells = part[radioPlan](&n.swmi.parts).cells
		return nil
	})
	defineQuestions(voicePolls, dataPolls)

	defineRequest("define cell", func(f *form) request {
		var plan models.CellPlan
		f.add(y.CellKeys(&plan)...)
		return func(ctx context.Context, n *node) error { return n.engine.Cells().Define(ctx, plan) }
	})
	defineRequest("cell condition", func(f *form) request {
		var c models.Cell
		var condition models.CellCondition
		f.must("cell", y.Cell(&c))
		f.may("mode", y.Word(&condition.Mode))
		f.may("saturated", y.Bool(&condition.Saturated))
		return func(ctx context.Context, n *node) error { return n.engine.Cells().SetCondition(ctx, c, condition) }
	})
	defineRequest("claim", func(f *form) request {
		var c models.ChannelClaim
		f.add(claimKeys(&c)...)
		f.may("group", claimedGroup(&c))
		f.may("priority", y.Text(&c.Priority))
		f.may("data", y.Optional(&c.Data, dataClaim))
		f.may("terminal", y.Optional(&c.Terminal, y.Text[models.ITSI]))
		return func(ctx context.Context, n *node) error {
			_, err := n.engine.Cells().Claim(ctx, c)
			return err
		}
	})
	defineRequest("activate claim", func(f *form) request {
		var a models.ChannelActivation
		f.claim(&a.Claim)
		f.may("cell", y.Optional(&a.Cell, y.Cell))
		f.may("priority", y.Text(&a.Priority))
		return func(ctx context.Context, n *node) error { return n.engine.Cells().Activate(ctx, a) }
	})
	defineOnClaim("deactivate claim", actors.Cells.Deactivate)
	defineOnClaim("release claim", actors.Cells.Release)
	defineRequest("set polling", func(f *form) request {
		var p models.PollingProfile
		f.must("user", y.Text(&p.Subscriber))
		f.must("rate", y.Word(&p.Rate))
		f.may("octets", y.Int(&p.Octets, 1, models.MaxPolledOctets))
		return func(ctx context.Context, n *node) error { return n.engine.Cells().SetPolling(ctx, p) }
	})
}

func defineOnClaim(verb string, do func(actors.Cells, context.Context, models.ClaimID) error) {
	defineRequest(verb, func(f *form) request {
		var claim models.ClaimID
		f.claim(&claim)
		return func(ctx context.Context, n *node) error { return do(n.engine.Cells(), ctx, claim) }
	})
}
