package yamlfile

import (
	"slices"

	"github.com/openisi/isi/models"
)

// PriorityTable reads a gateway's table, which names every level.
func PriorityTable(to *models.PriorityTable) Reader {
	return func(v Value) error {
		err := v.Fields("a priority table", Must("routine", Text(&to.Routine)), Must("flash", Text(&to.Flash)),
			Must("broadcast", Text(&to.Broadcast)), Must("crisis", Text(&to.Crisis)), Must("emergency", Text(&to.Emergency)))
		if err != nil {
			return err
		}
		if *to == (models.PriorityTable{}) {
			return v.Errorf("the priority table is not monotonic: every level is 0")
		}
		return v.Wrap(to.Validate())
	}
}

// AddressPlan reads a TETRAPOL system's plan, after any keys that the file's format adds.
func AddressPlan(to *models.AddressPlan, more ...Key) Reader {
	const maxRanges = 5000
	return func(v Value) error {
		keys := slices.Concat(more, []Key{
			Must("system", Text(&to.System)), May("format", Word(&to.Format)), Must("ranges", Slice(&to.Ranges, maxRanges, String)),
		})
		if err := v.Fields("an address plan", keys...); err != nil {
			return err
		}
		return v.Wrap(to.Validate())
	}
}
