package yamlfile

import (
	"math"
	"slices"
	"time"

	"github.com/openisi/isi/models"
)

// Cell reads a cell's number.
func Cell(to *models.Cell) Reader { return Int(to, 0, math.MaxUint16) }

// Cells reads a list of cells with their plans.
func Cells(to *[]models.CellPlan) Reader {
	return Slice(to, models.MaxCells, func(p *models.CellPlan) Reader {
		return Mapping("a cell", CellKeys(p)...).Then(func(v Value) error {
			if slices.ContainsFunc(*to, func(other models.CellPlan) bool { return other.Cell == p.Cell }) {
				return v.Errorf("cell %s is listed twice", p.Cell)
			}
			return v.Wrap(p.Validate())
		})
	})
}

// CellKeys returns the keys of a plan: its fields' names in snake case.
func CellKeys(p *models.CellPlan) []Key {
	channels := func(to *int) Reader { return Int(to, 0, models.MaxTrafficChannels) }
	span := func(to *time.Duration) Reader { return Duration(to, time.Millisecond, models.MaxCellTime) }
	quota := func(q *models.ChannelQuota) Reader {
		return Mapping("a quota", Must("organisation", Int(&q.Organisation, 0, math.MaxUint8)), Must("channels", channels(&q.Channels)))
	}
	return []Key{
		Must("cell", Cell(&p.Cell)),
		Must("channels", channels(&p.Channels)),
		May("min_data", channels(&p.MinData)),
		May("max_data", channels(&p.MaxData)),
		May("control_data", Int(&p.ControlData, 0, models.WholeChannel)),
		May("quotas", Slice(&p.Quotas, math.MaxUint8+1, quota)),
		May("queue_limit", Int(&p.QueueLimit, 1, models.MaxChannelQueue)),
		May("umbrella", Bool(&p.Umbrella)),
		May("hold_time", span(&p.HoldTime)),
		May("recent_time", span(&p.RecentTime)),
		May("poll_period", span(&p.PollPeriod)),
		May("poll_interval", span(&p.PollInterval)),
	}
}
