package models

import "fmt"

// PriorityTable is the TETRA call priority of each of TETRAPOL's levels, as two
// operators have agreed it (PAS 0001-10-1 clause 5.6). Its zero value stands for [DefaultPriorityTable].
type PriorityTable struct {
	Routine, Flash, Broadcast, Crisis, Emergency CallPriority
}

// DefaultPriorityTable lets a crisis pre-empt in TETRA, and keeps TETRA's emergency for emergencies.
func DefaultPriorityTable() PriorityTable {
	return PriorityTable{Routine: PriorityUndefined, Flash: 8, Broadcast: 10, Crisis: PreEmptive, Emergency: Emergency}
}

func (t PriorityTable) levels() [ExternalEmergency + 1]CallPriority {
	if t == (PriorityTable{}) {
		t = DefaultPriorityTable()
	}
	return [...]CallPriority{t.Routine, t.Flash, t.Broadcast, t.Crisis, t.Emergency}
}

// Validate refuses a table that is not monotonic: each level must be above the one before it.
func (t PriorityTable) Validate() error {
	levels := t.levels()
	for level := ExternalFlash; level <= ExternalEmergency; level++ {
		if levels[level] <= levels[level-1] {
			return fmt.Errorf("the priority table is not monotonic: %s is %d, and must be above %s, which is %d",
				level, levels[level], level-1, levels[level-1])
		}
	}
	if top := levels[ExternalEmergency]; top > Emergency {
		return fmt.Errorf("the priority table has %d, and TETRA's priorities end at %d", top, Emergency)
	}
	return nil
}

// ToTETRA returns the TETRA priority of a TETRAPOL call. The user priority is lost.
func (t PriorityTable) ToTETRA(p CallPriority) CallPriority {
	level, _ := p.External()
	return t.levels()[level]
}

// FromTETRA returns the highest level that a TETRA priority reaches. TETRA has no
// user priority, so the call gets the lowest; an emergency gets the highest.
func (t PriorityTable) FromTETRA(p CallPriority) CallPriority {
	levels := t.levels()
	level := ExternalEmergency
	if p >= levels[level] {
		return Emergency
	}
	for level > ExternalRoutine && p < levels[level] {
		level--
	}
	return level.With(0)
}
