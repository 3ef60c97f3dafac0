package register

import (
	"fmt"
	"iter"
	"slices"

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
	// Critical lists the users that a call must reach. Each is sought where the register has them, or else at home.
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

// Group returns a copy of a group.
func (r Records) Group(id models.GTSI) (Group, bool) {
	g, found := groups.get(r, groupKey(id))
	return g.clone(), found
}

// Groups yields copies of all groups, in order.
func (r Records) Groups() iter.Seq[Group] {
	return func(yield func(Group) bool) {
		groups.all(r, nil)(func(g Group) bool { return yield(g.clone()) })
	}
}

// LinkedTo returns the groups that are linked to a group, in order.
func (r Records) LinkedTo(id models.GTSI) (linked []Group) {
	records := must(r.read().Get(groups.name, byLinked, groupKey(id)))
	for g := records.Next(); g != nil; g = records.Next() {
		linked = append(linked, g.(*Group).clone())
	}
	return linked
}

// PutGroup adds a group, or replaces it. Its SwMIs are kept in order, each once.
func (tx *Tx) PutGroup(g Group) error {
	if err := g.Validate(); err != nil {
		return err
	}
	g = g.clone()
	slices.Sort(g.Attached)
	g.Attached = slices.Compact(g.Attached)
	groups.put(tx, g)
	return nil
}

// ChangeGroup reads a group, lets change alter it, and puts it back.
func (tx *Tx) ChangeGroup(id models.GTSI, change func(*Group)) error {
	g, found := tx.Group(id)
	if !found {
		return fmt.Errorf("%w %s", ErrUnknownGroup, id)
	}
	change(&g)
	return tx.PutGroup(g)
}

// DeleteGroup removes a group. A call to it that is under way goes on.
func (tx *Tx) DeleteGroup(id models.GTSI) error {
	if _, found := tx.Group(id); !found {
		return fmt.Errorf("%w %s", ErrUnknownGroup, id)
	}
	groups.delete(tx, groupKey(id))
	return nil
}

// Attach records that a SwMI has members of a group.
func (tx *Tx) Attach(id models.GTSI, swmi models.MNI) error {
	return tx.ChangeGroup(id, func(g *Group) { g.Attached = append(g.Attached, swmi) })
}

// Detach records that a SwMI has no members of a group.
func (tx *Tx) Detach(id models.GTSI, swmi models.MNI) error {
	return tx.ChangeGroup(id, func(g *Group) {
		g.Attached = slices.DeleteFunc(g.Attached, func(m models.MNI) bool { return m == swmi })
	})
}

// PutGroup is [Tx.PutGroup] as a change by itself.
func (r *Register) PutGroup(g Group) error {
	return r.Update(func(tx *Tx) error { return tx.PutGroup(g) })
}

// DeleteGroup is [Tx.DeleteGroup] as a change by itself.
func (r *Register) DeleteGroup(id models.GTSI) error {
	return r.Update(func(tx *Tx) error { return tx.DeleteGroup(id) })
}

// Attach is [Tx.Attach] as a change by itself.
func (r *Register) Attach(id models.GTSI, swmi models.MNI) error {
	return r.Update(func(tx *Tx) error { return tx.Attach(id, swmi) })
}

// Detach is [Tx.Detach] as a change by itself.
func (r *Register) Detach(id models.GTSI, swmi models.MNI) error {
	return r.Update(func(tx *Tx) error { return tx.Detach(id, swmi) })
}
