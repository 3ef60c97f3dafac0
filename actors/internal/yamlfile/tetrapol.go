package yamlfile

import (
	"slices"

	"github.com/openisi/isi/models"
)

// PriorityTable reads a gateway's table, which names every level.
func PriorityTable(to *models.PriorityTable) Reader {
	levels := Mapping("a priority table", Must("routine", Text(&to.Routine)), Must("flash", Text(&to.Flash)),
		Must("broadcast", Text(&to.Broadcast)), Must("crisis", Text(&to.Crisis)), Must("emergency", Text(&to.Emergency)))
	return levels.Then(func(v Value) error {
		if *to == (models.PriorityTable{}) {
			return v.Errorf("the priority table is not monotonic: every level is 0")
		}
		return v.Wrap(to.Validate())
	})
}

// AddressPlan reads a TETRAPOL system's plan, after any keys that the file's format adds.
func AddressPlan(to *models.AddressPlan, more ...Key) Reader {
	const maxRanges = 5000
	keys := []Key{Must("system", Text(&to.System)), May("format", Word(&to.Format)), Must("ranges", Slice(&to.Ranges, maxRanges, String))}
	return Mapping("an address plan", slices.Concat(more, keys)...).Valid(to)
}
