package sim

import (
	"context"
	"fmt"
	"slices"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// maxCalls fills all the links that two SwMIs can have.
const maxCalls = 30 * maxLinksPerPair

func init() {
	defineWith("retain", (*actors.Engine).SetRetention, func(f *form, value *models.CallPriority) { f.must("value", y.Text(value)) })

	defineRequest("calls", func(f *form) request {
		var first models.CallRequest
		var count int
		f.party(&first.Caller)
		f.group(&first.Group)
		f.must("count", y.Int(&count, 1, maxCalls))
		f.may("priority", y.Text(&first.Priority))
		f.checks = append(f.checks, func() error { return f.scenario.copyGroup(first.Group, count) })
		return func(ctx context.Context, n *node) error {
			r := first
			for range count {
				if err := n.engine.Call(ctx, r); err != nil {
					return err
				}
				n.run.world.Run(0) // so that the calls take their timeslots in order
				r.Group.SSI++
			}
			return nil
		}
	})
}

// copyGroup defines, where the file has not, the groups that follow the first in a run of count.
func (s *Scenario) copyGroup(first models.GTSI, count int) error {
	find := func(id models.GTSI) int {
		return slices.IndexFunc(s.groups, func(g register.Group) bool { return g.ID == id })
	}
	i := find(first)
	if i < 0 {
		return fmt.Errorf("group %s is the pattern for the others, so it must stand under groups", first)
	}
	g := s.groups[i]
	for range count - 1 {
		if g.ID.SSI++; find(g.ID) >= 0 {
			continue
		}
		if err := g.Validate(); err != nil {
			return err
		}
		s.groups, s.named = append(s.groups, g), append(s.named, g.ID)
	}
	return nil
}
