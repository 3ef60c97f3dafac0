package groupcall

import (
	"iter"

	"github.com/openisi/isi/models"
)

// Demands yields each user who talks or waits to talk, with the session of their SwMI. The talker comes last.
func (c *Controller) Demands() iter.Seq2[Session, models.Demand] {
	return func(yield func(Session, models.Demand) bool) {
		v := &c.fe2.Vars
		all := v.queue.Slice()
		for _, o := range []models.Optional[demand]{v.pending, v.talker} {
			if o.Present {
				all = append(all, o.Value)
			}
		}
		for _, d := range all {
			if !yield(v.legs[d.leg].session, models.Demand{Group: v.terms.Group, User: d.party, Priority: d.priority}) {
				return
			}
		}
	}
}
