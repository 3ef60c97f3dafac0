package register

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/openisi/isi/models"
)

// MaxCriticalUsers is the number of critical users that ISI-SETUP INITIATE can name.
const MaxCriticalUsers = 15

// Group is what a SwMI knows of a group. The group's home SwMI must have it, and a linked group must also be known, with its
// link, to the SwMI that controls it and to those that have its members. One with a coverage must be known to each SwMI in it.
type Group struct {
	ID models.GTSI
	// Attached lists the SwMIs that have members. A SwMI lists itself when it has some.
	Attached []models.MNI
	// LinkedTo is the group whose home SwMI controls this one's calls (EN 300 392-3-13 clause 6.5.2.2).
	LinkedTo models.Optional[models.GTSI]
	// ForwardTo is the group that gets this one's calls instead (clause 6.6.1).
	ForwardTo models.Optional[models.GTSI]
	// Critical lists the users that a call must reach. The engine looks for each in the SwMI that the register names, or else at home.
	Critical []models.ITSI
	// Dispatcher makes the group a restricted one: they must authorise each call but an emergency call (clause 6.6.2).
	Dispatcher models.Optional[models.Dispatcher]

	// For a TETRAPOL group (PAS 0001-1-2 clause 4.1).

	Kind models.GroupKind `json:",omitempty"`
	// Coverage lists the SwMIs that its calls span, in place of Attached. A
	// talkgroup, an open channel, and a federal or elected group must have one.
	Coverage []models.MNI `json:",omitempty"`
	// Cells lists this SwMI's cells in the coverage. Without any, all are.
	Cells []models.Cell `json:",omitempty"`
	// Master is the SwMI that controls its calls, if that is not its home.
	Master models.Optional[models.MNI]
	// Elected makes the SwMI that originates a call its master (PAS 0001-10-1 clause 5.2.4).
	Elected bool `json:",omitempty"`
	// Establishment is the group whose members may establish and release an open channel. Without one, anybody may.
	Establishment models.Optional[models.GTSI]
	// Participation is as in [models.GroupTerms].
	Participation []models.GTSI `json:",omitempty"`
	// Encrypted makes a talkgroup that a demand to talk activates an encrypted one.
	Encrypted bool `json:",omitempty"`

	Organisation     models.Organisation     `json:",omitempty"`
	Retention        models.Retention        `json:",omitempty"`
	Trunking         models.Trunking         `json:",omitempty"`
	TrunkingPriority models.TrunkingPriority `json:",omitempty"`
}

// MaxCells is the number of cells that a coverage can list.
const MaxCells = 1024

// Terms returns the terms that the group's calls have unless their caller chooses others.
func (g Group) Terms() models.GroupTerms {
	return models.GroupTerms{
		Kind: g.Kind, Retention: g.Retention, Trunking: g.Trunking, TrunkingPriority: g.TrunkingPriority,
		Participation: models.ListOf(g.Participation...), Elected: g.Elected,
	}
}

// SameCoverage reports whether two groups span the same SwMIs and cells.
func (g Group) SameCoverage(other Group) bool {
	return slices.Equal(setOf(g.Coverage), setOf(other.Coverage)) && slices.Equal(setOf(g.Cells), setOf(other.Cells))
}

func setOf[T cmp.Ordered](items []T) []T { return slices.Compact(slices.Sorted(slices.Values(items))) }

func (g *Group) clone() Group {
	c := *g
	c.Attached, c.Critical = slices.Clone(g.Attached), slices.Clone(g.Critical)
	c.Coverage, c.Cells, c.Participation = slices.Clone(g.Coverage), slices.Clone(g.Cells), slices.Clone(g.Participation)
	return c
}

// Validate reports what is wrong with the group, if anything is.
func (g Group) Validate() error {
	swmis := setOf(g.Attached)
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
	if fault := cmp.Or(g.faultOfSize(), g.faultOfKind()); fault != "" {
		return fmt.Errorf("group %s: %s", g.ID, fault)
	}
	return nil
}

func (g Group) faultOfSize() string {
	switch {
	case len(setOf(g.Coverage)) > models.MaxSwMIsInCall:
		return fmt.Sprint("a coverage holds ", models.MaxSwMIsInCall, " SwMIs at most")
	case len(g.Cells) > MaxCells:
		return fmt.Sprint("a coverage lists ", MaxCells, " cells at most")
	case len(g.Participation) > models.MaxGroupsInCall:
		return fmt.Sprint("a call names ", models.MaxGroupsInCall, " participation groups at most")
	case g.Kind > models.OpenChannel, g.Retention > models.RetentionEssential,
		g.Trunking > models.TransmissionTrunking, g.TrunkingPriority > models.MaxTrunkingPriority:
		return "its kind, retention, trunking or trunking priority is out of range"
	}
	return ""
}

func (g Group) faultOfKind() string {
	federal := g.ID.IsFederal()
	called := g.Kind == models.CalledGroup
	switch {
	case len(g.Coverage) == 0 && (!called || g.Elected || federal):
		return "a talkgroup, an open channel, and a federal or elected group need a coverage"
	case len(g.Coverage) > 0 && (g.LinkedTo.Present || g.ForwardTo.Present || g.Dispatcher.Present):
		return "a group with a coverage is not linked, forwarded or restricted"
	case g.Elected && (g.Kind == models.Talkgroup || g.Master.Present):
		return "a talkgroup, or a group that names its master, elects none"
	case federal && !g.Elected && !g.Master.Present:
		return "a federal group has no home, so name its master or have one elected"
	case g.Master.Present && (called && !federal || !slices.Contains(g.Coverage, g.Master.Value)):
		return "only a talkgroup, an open channel or a federal group names a master, and that is in its coverage"
	case g.Establishment.Present && g.Kind != models.OpenChannel:
		return "only an open channel has an establishment group"
	case len(g.Participation) > 0 && called:
		return "only a talkgroup or an open channel has participation groups"
	}
	return ""
}

// Group returns a copy of a group.
func (r Records) Group(id models.GTSI) (Group, bool) {
	g, found := groups.get(r, groupKey(id))
	return g.clone(), found
}

// Groups yields copies of all groups, in order.
func (r Records) Groups() iter.Seq[Group] {
	return func(yield func(Group) bool) {
		groups.all(r, nil)(func(g storedGroup) bool { return yield(g.clone()) })
	}
}

// LinkedTo returns the groups that are linked to a group, in order.
func (r Records) LinkedTo(id models.GTSI) (linked []Group) {
	records := must(r.read().Get(groups.name, byLinked, groupKey(id)))
	for g := records.Next(); g != nil; g = records.Next() {
		linked = append(linked, g.(*storedGroup).clone())
	}
	return linked
}

// PutGroup writes a group exactly as it is given, so it is for a group that the transaction has read and altered.
// Its SwMIs are kept in order, each once. To replace a group's definition, use [Register.PutGroup].
func (tx *Tx) PutGroup(g Group) error {
	old, found := groups.get(tx.Records, groupKey(g.ID))
	if !found && !g.LinkedTo.Present { // a new linked group may be the copy of a peer's record
		return tx.storeGroup(storedGroup{Group: g, Listed: g.Attached})
	}
	return tx.storeGroup(storedGroup{Group: g, Listed: old.Listed, LinkListed: old.LinkListed && g.LinkedTo == old.LinkedTo})
}

// storedGroup is a group, and the parts of it that only its definition has given. The next definition replaces
// those. Peers, or [Register.Attach], have established the others. So has all in a record of the first release.
type storedGroup struct {
	Group
	Listed     []models.MNI // of Attached
	LinkListed bool         // LinkedTo
}

// defineGroup replaces a group's definition, and keeps what has been established since.
func (tx *Tx) defineGroup(g Group) error {
	old, _ := groups.get(tx.Records, groupKey(g.ID))
	established := without(old.Attached, old.Listed)
	next := storedGroup{Group: g, Listed: without(g.Attached, established)}
	next.Attached = slices.Concat(g.Attached, established)

	transferred := old.LinkedTo.Present && !old.LinkListed
	mayBeLinked := !g.ForwardTo.Present && len(g.Coverage) == 0
	if transferred && mayBeLinked && g.LinkedTo.Or(old.LinkedTo.Value) == old.LinkedTo.Value {
		next.LinkedTo = old.LinkedTo
	} else {
		next.LinkListed = g.LinkedTo.Present
	}
	return tx.storeGroup(next)
}

func without(swmis, others []models.MNI) []models.MNI {
	return slices.DeleteFunc(slices.Clone(swmis), func(m models.MNI) bool { return slices.Contains(others, m) })
}

func (tx *Tx) storeGroup(g storedGroup) error {
	if err := g.Validate(); err != nil {
		return err
	}
	g.Group = g.clone()
	slices.Sort(g.Attached)
	slices.Sort(g.Coverage)
	g.Attached, g.Coverage = slices.Compact(g.Attached), slices.Compact(g.Coverage)
	detached := without(g.Listed, g.Attached)
	g.Listed = setOf(without(g.Listed, detached))
	groups.put(tx, g)
	return nil
}

// DeleteGroup removes a group. A call to it that is under way goes on.
func (tx *Tx) DeleteGroup(id models.GTSI) error {
	if _, found := tx.Group(id); !found {
		return fmt.Errorf("%w %s", ErrUnknownGroup, id)
	}
	groups.delete(tx, groupKey(id))
	return nil
}

// PutGroup adds a group, or replaces its definition. A SwMI that has attached itself, or was given to
// [Register.Attach], stays attached until it is detached. A group whose control was transferred stays linked,
// unless the definition links it elsewhere, forwards it or gives it a coverage.
func (r *Register) PutGroup(g Group) error {
	return r.Update(func(tx *Tx) error { return tx.defineGroup(g) })
}

// DeleteGroup is [Tx.DeleteGroup] as a change by itself.
func (r *Register) DeleteGroup(id models.GTSI) error {
	return r.Update(func(tx *Tx) error { return tx.DeleteGroup(id) })
}

// Attach records that a SwMI has members of a group.
func (tx *Tx) Attach(id models.GTSI, swmi models.MNI) error {
	return tx.changeGroup(id, func(g *storedGroup) {
		g.Attached = append(slices.Clone(g.Attached), swmi)
		g.Listed = without(g.Listed, []models.MNI{swmi})
	})
}

// Attach is [Tx.Attach] as a change by itself.
func (r *Register) Attach(id models.GTSI, swmi models.MNI) error {
	return r.Update(func(tx *Tx) error { return tx.Attach(id, swmi) })
}

// Detach records that a SwMI has no members of a group.
func (r *Register) Detach(id models.GTSI, swmi models.MNI) error {
	return r.Update(func(tx *Tx) error {
		return tx.changeGroup(id, func(g *storedGroup) { g.Attached = without(g.Attached, []models.MNI{swmi}) })
	})
}

// changeGroup reads a group, lets change alter it, and puts it back. The change must not write to the group's slices.
func (tx *Tx) changeGroup(id models.GTSI, change func(*storedGroup)) error {
	g, found := groups.get(tx.Records, groupKey(id))
	if !found {
		return fmt.Errorf("%w %s", ErrUnknownGroup, id)
	}
	change(&g)
	return tx.storeGroup(g)
}
