package register

import (
	"fmt"
	"slices"

	"github.com/hashicorp/go-memdb"

	"github.com/openisi/isi/models"
)

// MaxCriticalUsers is the number of critical users that ISI-SETUP INITIATE can name.
const MaxCriticalUsers = 15

// Group is what a SwMI knows of a group. The group's home SwMI must have it, and
// a linked group must also be known, with its link, to the SwMI that controls it
// and to those that have its members.
type Group struct {
	ID models.GTSI
	// Attached lists the SwMIs that have members. A SwMI lists itself when it has some.
	Attached []models.MNI
	// LinkedTo is the group whose home SwMI controls this one's calls (EN 300 392-3-13 clause 6.5.2.2).
	LinkedTo models.Optional[models.GTSI]
	// ForwardTo is the group that gets this one's calls instead (clause 6.6.1).
	ForwardTo models.Optional[models.GTSI]
	// Critical lists the users that a call must reach. Each is sought in its home SwMI.
	Critical []models.ITSI
	// Dispatcher makes the group a restricted one: they must authorise each call but an emergency call (clause 6.6.2).
	Dispatcher models.Optional[models.Dispatcher]
}

func (g *Group) clone() Group {
	c := *g
	c.Attached, c.Critical = slices.Clone(g.Attached), slices.Clone(g.Critical)
	return c
}

// Validate reports what is wrong with the group, if anything is.
func (g Group) Validate() error {
	swmis := slices.Compact(slices.Sorted(slices.Values(g.Attached)))
	switch {
	case len(swmis) > models.MaxSwMIsInCall:
		return fmt.Errorf("group %s: %d SwMIs are attached, and a call holds %d", g.ID, len(swmis), models.MaxSwMIsInCall)
	case len(g.Critical) > MaxCriticalUsers:
		return fmt.Errorf("group %s: %d critical users, and a call can name %d", g.ID, len(g.Critical), MaxCriticalUsers)
	case g.LinkedTo.Present && g.ForwardTo.Present:
		return fmt.Errorf("group %s is both linked and forwarded: choose one", g.ID)
	case g.LinkedTo == models.Some(g.ID), g.ForwardTo == models.Some(g.ID):
		return fmt.Errorf("group %s is linked or forwarded to itself", g.ID)
	}
	return nil
}

// PutGroup adds a group, or replaces it. Its SwMIs are kept in order, each once.
func (r *Register) PutGroup(g Group) error {
	return r.write(func(txn *memdb.Txn) error { return putGroup(txn, g.clone()) })
}

func putGroup(txn *memdb.Txn, g Group) error {
	if err := g.Validate(); err != nil {
		return err
	}
	slices.Sort(g.Attached)
	g.Attached = slices.Compact(g.Attached)
	return txn.Insert(groups, &g)
}

// DeleteGroup removes a group. A call to it that is under way goes on.
func (r *Register) DeleteGroup(id models.GTSI) error {
	return r.withGroup(id, func(txn *memdb.Txn, g Group) error { return txn.Delete(groups, &g) })
}

// Group returns a copy of a group.
func (r *Register) Group(id models.GTSI) (Group, bool) {
	g, found := find[Group](r.db.Txn(false), groups, groupKey(id))
	if !found {
		return Group{}, false
	}
	return g.clone(), true
}

// LinkedTo returns the groups that are linked to a group, in order.
func (r *Register) LinkedTo(id models.GTSI) (linked []Group) {
	records := must(r.db.Txn(false).Get(groups, byLinked, groupKey(id)))
	for g := records.Next(); g != nil; g = records.Next() {
		linked = append(linked, g.(*Group).clone())
	}
	return linked
}

// Attach records that a SwMI has members of a group.
func (r *Register) Attach(id models.GTSI, swmi models.MNI) error {
	return r.withGroup(id, func(txn *memdb.Txn, g Group) error {
		g.Attached = append(g.Attached, swmi)
		return putGroup(txn, g)
	})
}

// Detach records that a SwMI has no members of a group.
func (r *Register) Detach(id models.GTSI, swmi models.MNI) error {
	return r.withGroup(id, func(txn *memdb.Txn, g Group) error {
		g.Attached = slices.DeleteFunc(g.Attached, func(m models.MNI) bool { return m == swmi })
		return putGroup(txn, g)
	})
}

func (r *Register) withGroup(id models.GTSI, change func(*memdb.Txn, Group) error) error {
	return r.write(func(txn *memdb.Txn) error {
		g, found := find[Group](txn, groups, groupKey(id))
		if !found {
			return fmt.Errorf("%w %s", ErrUnknownGroup, id)
		}
		return change(txn, g.clone())
	})
}
