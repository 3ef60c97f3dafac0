package sim

import (
	"math"
	"time"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// The keys and questions of a cell's resources.

var (
	voicePolls = &questionKind{
		name: "voice poll", script: "voice_polls",
		words: models.Words[reply]{sayYes: "unheard", sayNo: "heard", saySilent: "silent", sayPanic: "panic"},
	}
	dataPolls = &questionKind{
		name: "data poll", script: "data_polls", ofUser: true,
		words: models.Words[reply]{sayYes: "send", sayNo: "nothing", saySilent: "silent", sayPanic: "panic"},
	}
)

func (n *node) voicePoll(p *actors.VoicePoll) {
	q := &question{kind: voicePolls, group: p.Group, yes: plainYes(p.Unheard), no: plainNo(p.Heard)}
	n.ask(q, p.Group.String(), "cell "+p.Cell.String())
}

func (n *node) dataPoll(p *actors.DataPoll) {
	send := func(terms) error { return p.Answer([]byte{1, 2, 3, 4, 5, 6, 7, 8, 9}[:p.Octets]) }
	q := &question{kind: dataPolls, group: models.GTSI(p.Subscriber), yes: send, no: func(models.Cause) {}}
	n.ask(q, p.Subscriber.String(), "cell "+p.Cell.String())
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

func coverageClaim(c *models.ChannelClaim) y.Reader {
	return y.Mapping("a coverage", append(claimKeys(c), y.Must("group", y.Optional(&c.Group, y.Text[models.GTSI])))...).Valid(c)
}

func dataClaim(d *models.DataClaim) y.Reader {
	return y.Mapping("data", y.May("priority", y.Word(&d.Priority)), y.May("path", y.Word(&d.On)),
		y.Must("downlink", y.Int(&d.Downlink, 1, models.WholeChannel)), y.Must("uplink", y.Int(&d.Uplink, 1, models.WholeChannel)))
}
