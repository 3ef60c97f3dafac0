package register

import (
	"fmt"
	"iter"

	"github.com/openisi/isi/models"
)

// Visitor is the record of a subscriber who is registered in this SwMI. Its own
// subscribers have one too while they are here (PAS 0001-1-3 clause 6.2.2.4).
type Visitor struct {
	ID models.ITSI
	// Profile is a copy of the home's.
	Profile models.Profile
	// Mandate belongs to the copied profile. For a subscriber who is at home here, use that of the home record.
	Mandate models.Mandate
	// Stamp is when the subscriber last registered here with their home. It never goes back.
	Stamp models.Stamp
	// Local marks a registration that the home has not confirmed (clause 6.3.5.1.1).
	Local bool

	Cell     models.Cell
	Presence models.Presence
	Counters models.Counters
	// Serial is the number that the terminal gave, which need not be the profile's.
	Serial models.Serial
	// Attached lists the groups whose calls the subscriber takes.
	Attached models.List[models.GTSI]
	// Preferred is the group that the user has selected (clause 6.3.3.2).
	Preferred models.Optional[models.GTSI]
}

// Attach adds the groups that the subscriber is not yet attached to.
func (v *Visitor) Attach(groups models.List[models.GTSI]) {
	for g := range groups.All() {
		if !v.Attached.Contains(g) {
			v.Attached = v.Attached.Append(g)
		}
	}
}

// Visitor returns the record of a subscriber who is registered here.
func (r Records) Visitor(id models.ITSI) (Visitor, bool) { return visitors.get(r, subscriberKey(id)) }

// Visitors yields all visitor records, in order.
func (r Records) Visitors() iter.Seq[Visitor] { return visitors.all(r, nil) }

// PutVisitor adds a visitor record, or replaces it. An earlier stamp than the record has is [ErrStale].
// A group's first attachment here and its last detachment are noted as [ReportAttachment], as they are by DeleteVisitor.
func (tx *Tx) PutVisitor(v Visitor) error {
	if err := validateProfile(v.ID, v.Profile); err != nil {
		return err
	}
	if err := validateGroups(v.ID, v.Attached, 2*models.MaxGroupsOfSubscriber); err != nil {
		return err
	}
	old, known := tx.Visitor(v.ID)
	if known && v.Stamp < old.Stamp {
		return fmt.Errorf("subscriber %s: %w", v.ID, ErrStale)
	}
	visitors.put(tx, v)
	tx.recount(old, v)
	return nil
}

// ChangeVisitor reads a visitor record, lets change alter it, and puts it back.
func (tx *Tx) ChangeVisitor(id models.ITSI, change func(*Visitor)) error {
	v, known := tx.Visitor(id)
	if !known {
		return fmt.Errorf("%w %s", ErrUnknownSubscriber, id)
	}
	change(&v)
	return tx.PutVisitor(v)
}

// DeleteVisitor removes a visitor record, if there is one.
func (tx *Tx) DeleteVisitor(id models.ITSI) {
	old, _ := tx.Visitor(id)
	visitors.delete(tx, subscriberKey(id))
	tx.recount(old, Visitor{})
	if _, own := tx.Home(id); !own { // the next SwMI delivers them, from the home's profile
		tx.DeletePending(Pending{Subscriber: id, Work: DeliverOrder})
		tx.DeletePending(Pending{Subscriber: id, Work: DeliverGroups})
	}
}

// Profile returns the profile of a subscriber who is at home here or, as a copy, of one who is registered here.
func (r Records) Profile(id models.ITSI) (models.Profile, bool) {
	if h, ok := r.Home(id); ok {
		return h.Profile, true
	}
	v, ok := r.Visitor(id)
	return v.Profile, ok
}
