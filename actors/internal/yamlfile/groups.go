package yamlfile

import (
	"math"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

const maxGroups = 5000

// Groups reads a list of groups, and gives each to add with its place in the
// file. The file's format decides how a SwMI is written: swmi reads one.
func Groups(swmi Into[models.MNI], add func(register.Group, Value) error) Reader {
	return func(all Value) error {
		lines := map[models.GTSI]int{}
		return List(maxGroups, func(v Value) error {
			var g register.Group
			if err := Mapping("a group", GroupKeys("id", &g, swmi)...).Valid(&g)(v); err != nil {
				return err
			}
			if first, taken := lines[g.ID]; taken {
				return v.Errorf("group %s is defined on line %d too", g.ID, first)
			}
			lines[g.ID] = v.line
			return add(g, v)
		})(all)
	}
}

// GroupKeys returns the keys of one group, with its identity under the key id.
func GroupKeys(id string, g *register.Group, swmi Into[models.MNI]) []Key {
	return []Key{
		Must(id, Text(&g.ID)),
		May("attached", Slice(&g.Attached, models.MaxSwMIsInCall, swmi)),
		May("linked_to", Optional(&g.LinkedTo, Text[models.GTSI])),
		May("forward_to", Optional(&g.ForwardTo, Text[models.GTSI])),
		May("critical", Slice(&g.Critical, register.MaxCriticalUsers, Text[models.ITSI])),
		May("dispatcher", Optional(&g.Dispatcher, func(d *models.Dispatcher) Reader {
			return Mapping("a dispatcher", Must("user", Text(&d.User)), May("swmi", swmi(&d.SwMI)), May("divert", Bool(&d.Divert)))
		})),

		May("kind", Word(&g.Kind)),
		May("coverage", Slice(&g.Coverage, models.MaxSwMIsInCall, swmi)),
		May("cells", Slice(&g.Cells, register.MaxCells, Cell)),
		May("master", Optional(&g.Master, swmi)),
		May("elected", Bool(&g.Elected)),
		May("establishment", Optional(&g.Establishment, Text[models.GTSI])),
		May("participation", Slice(&g.Participation, models.MaxGroupsInCall, Text[models.GTSI])),
		May("encrypted", Bool(&g.Encrypted)),
		May("organisation", Int(&g.Organisation, 0, math.MaxUint8)),
		May("retention", Word(&g.Retention)),
		May("trunking", Word(&g.Trunking)),
		May("trunking_priority", Int(&g.TrunkingPriority, 0, models.MaxTrunkingPriority)),
	}
}
