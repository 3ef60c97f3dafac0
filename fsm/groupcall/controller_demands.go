package groupcall

import (
	"iter"

	"github.com/openisi/isi/models"
)

// Demands yields each user who talks or waits to talk, with the session of their SwMI. The talker comes last.
func (c *Controller) Demands() iter.Seq2[Session, models.Demand] {
	return func(yield func(Session, models.Demand) bool) {
		v := &c.fe2.Vars
		for _, d := range v.demands() {
			if !yield(v.legs[d.leg].session, models.Demand{Group: v.terms.Group, User: d.party, Priority: d.priority}) {
				return
			}
		}
	}
}
