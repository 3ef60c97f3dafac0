package register

import (
	"encoding/binary"

	"github.com/openisi/isi/models"
)

// visitorCount counts visitors, by group or by group and cell. Indexes for that would take more memory than the records. The
// counts are not stored, but computed at each start.
type visitorCount struct {
	key      []byte
	visitors int
}

func cellKey(group models.GTSI, cell models.Cell) []byte {
	return binary.BigEndian.AppendUint16(groupKey(group), uint16(cell))
}

// AttachedTo returns the number of subscribers here who are attached to a group.
func (r Records) AttachedTo(group models.GTSI) int {
	t, _ := visitorCounts.get(r, groupKey(group))
	return t.visitors
}

// ActiveIn reports whether a terminal that is present in the cell prefers the
// group. If none does, its call needs no channel there (PAS 0001-1-3 clause 6.3.3.3).
func (r Records) ActiveIn(group models.GTSI, cell models.Cell) bool {
	_, counted := visitorCounts.get(r, cellKey(group, cell))
	return counted
}

// recount follows a change of a visitor record, where the zero record stands for none.
func (tx *Tx) recount(old, v Visitor) {
	tx.countPreferred(v, +1)
	tx.countPreferred(old, -1)
	if old.Attached == v.Attached {
		return
	}
	report := func(group models.GTSI, attached bool) {
		if !group.IsFederal() { // which has no home to tell
			tx.Owe(Pending{Work: ReportAttachment, SwMI: group.MNI, Group: group, Attached: attached})
		}
	}
	for group := range v.Attached.All() {
		if tx.count(groupKey(group), +1) == 1 {
			report(group, true)
		}
	}
	for group := range old.Attached.All() {
		if tx.count(groupKey(group), -1) == 0 {
			report(group, false)
		}
	}
}

func (tx *Tx) countPreferred(v Visitor, by int) {
	if group, prefers := v.Preferred.Get(); prefers && v.Presence == models.Present {
		tx.count(cellKey(group, v.Cell), by)
	}
}

func (tx *Tx) count(key []byte, by int) int {
	t, _ := visitorCounts.get(tx.Records, key)
	t = visitorCount{key, t.visitors + by}
	if t.visitors > 0 {
		visitorCounts.put(tx, t)
	} else {
		visitorCounts.delete(tx, key)
	}
	return t.visitors
}
