package sim

import (
	"context"
	"fmt"
	"slices"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// maxCalls fills all the links that two SwMIs can have.
const maxCalls = 30 * maxLinksPerPair

func init() {
	const summary = "Call `count` groups, up to 240, with SSIs from that of `group` on. Those not defined are copies of the first"
	defineAction("calls", summary, func(f *form) action {
		var first models.CallRequest
		var count int
		f.party(&first.Caller)
		f.group(&first.Group)
		f.must("count", f.times(&count, maxCalls))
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
	i := slices.IndexFunc(s.groups, func(g register.Group) bool { return g.ID == first })
	if i < 0 {
		return fmt.Errorf("group %s is the pattern for the others, so it must stand under groups", first)
	}
	defined := make([]bool, count)
	for j := range s.groups {
		if id := s.groups[j].ID; id.MNI == first.MNI && id.SSI >= first.SSI && int(id.SSI-first.SSI) < count {
			defined[id.SSI-first.SSI] = true
		}
	}
	g := s.groups[i]
	for _, there := range defined[1:] {
		g.ID.SSI++
		if there {
			continue
		}
		if err := g.Validate(); err != nil {
			return err
		}
		s.groups = append(s.groups, g)
		s.named = append(s.named, g.ID)
	}
	return nil
}
