package pdus

import (
	"fmt"

	"github.com/openisi/isi/models"
)

// Words builds a summary: Say(p.Cause).When(p.Owner, "owner").
type Words []string

// Say starts a summary.
func Say(items ...fmt.Stringer) Words { return Words(nil).And(items...) }

// And adds items.
func (w Words) And(items ...fmt.Stringer) Words {
	for _, item := range items {
		w = append(w, item.String())
	}
	return w
}

// When adds an item if the condition holds.
func (w Words) When(condition bool, item string) Words {
	if condition {
		return append(w, item)
	}
	return w
}

// Priority adds a call priority that is above the ordinary.
func (w Words) Priority(p models.CallPriority) Words {
	return w.When(p == models.Emergency, "emergency").When(p != models.Emergency && p.IsPreEmptive(), "pre-emptive")
}
