package register

import (
	"fmt"

	"github.com/openisi/isi/models"
)

// SetProfile gives a subscriber who is at home here a profile, adding them if they are new. It leaves their location alone, and
// notes as [Pending] what the terminal and the serving SwMI must now be told.
func (tx *Tx) SetProfile(id models.ITSI, p models.Profile) error {
	h, known := tx.Home(id)
	old := h.Profile
	if known && old == p {
		return nil
	}
	h.ID, h.Profile = id, p
	if known && old.Disabled != p.Disabled {
		h.Mandate = models.Ordered
	}
	if err := tx.PutHome(h); err != nil {
		return err
	}
	// These are queued even while the terminal is in another SwMI, because it may return before that SwMI delivers them.
	tx.queueOrder(id, old, p)
	if h.Stamp != 0 && old.Groups != p.Groups {
		tx.Owe(Pending{Subscriber: id, Work: DeliverGroups})
	}
	if serving, registered := h.Serving.Get(); registered && serving != id.MNI {
		tx.Owe(Pending{Subscriber: id, Work: UpdateProfile, SwMI: serving})
	}
	if _, here := tx.Visitor(id); here {
		return tx.CopyProfile(id, p)
	}
	return nil
}

// CopyProfile gives a subscriber who is registered here their home's new profile, and notes as [Pending] what the terminal must
// now be told. They are attached to the groups that they gain, and detached from those that they lose.
func (tx *Tx) CopyProfile(id models.ITSI, p models.Profile) error {
	return tx.ChangeVisitor(id, func(v *Visitor) {
		tx.queueOrder(id, v.Profile, p)
		tx.updateAttachments(v, v.Profile.Groups, p.Groups, tx.LocalGroups(id))
		v.Profile = p
	})
}

func (tx *Tx) queueOrder(id models.ITSI, old, p models.Profile) {
	if old.Disabled != p.Disabled || p.Disabled != models.Enabled && old.Serial != p.Serial {
		tx.Owe(Pending{Subscriber: id, Work: DeliverOrder, Order: p.Order()})
	}
}

// updateAttachments follows a change in one of a visitor's two lists of groups.
func (tx *Tx) updateAttachments(v *Visitor, before, after, other models.List[models.GTSI]) {
	if before == after {
		return
	}
	lost := func(g models.GTSI) bool { return before.Contains(g) && !after.Contains(g) && !other.Contains(g) }
	v.Attached = v.Attached.Without(lost)
	v.Attach(after.Without(before.Contains))
	if v.Preferred.Present && lost(v.Preferred.Value) {
		v.Preferred = models.Optional[models.GTSI]{}
	}
	tx.Owe(Pending{Subscriber: v.ID, Work: DeliverGroups})
}

// RemoveSubscriber removes a subscriber who is at home here, with the pending work for their terminal. It adds work to tell the
// SwMI that serves them.
func (tx *Tx) RemoveSubscriber(id models.ITSI, now models.Stamp) error {
	h, known := tx.Home(id)
	if !known {
		return fmt.Errorf("%w %s", ErrUnknownSubscriber, id)
	}
	for p := range tx.PendingFor(id) {
		if p.Work != RemoveVisitor {
			tx.DeletePending(p)
		}
	}
	if serving, registered := h.Serving.Get(); registered && serving != id.MNI {
		tx.PutPending(Pending{Subscriber: id, Work: RemoveVisitor, SwMI: serving, Stamp: max(now, h.Stamp+1)})
	}
	tx.DeleteHome(id)
	tx.DeleteVisitor(id)
	locals.delete(tx, subscriberKey(id))
	return nil
}

// membership is the groups that this SwMI has given to a subscriber of any
// network, for the time that they are here (PAS 0001-1-3 clause 4.3.4.3).
type membership struct {
	ID     models.ITSI
	Groups models.List[models.GTSI]
}

// LocalGroups returns the groups that a subscriber has while they are in this SwMI, beside those of their profile.
func (r Records) LocalGroups(id models.ITSI) models.List[models.GTSI] {
	m, _ := locals.get(r, subscriberKey(id))
	return m.Groups
}

// SetLocalGroups replaces a subscriber's local groups, whether they are here or not.
func (tx *Tx) SetLocalGroups(id models.ITSI, list models.List[models.GTSI]) error {
	if err := validateGroups(id, list, models.MaxGroupsOfSubscriber); err != nil {
		return err
	}
	before := tx.LocalGroups(id)
	if list.Len() == 0 {
		locals.delete(tx, subscriberKey(id))
	} else {
		locals.put(tx, membership{id, list})
	}
	if _, here := tx.Visitor(id); !here {
		return nil
	}
	return tx.ChangeVisitor(id, func(v *Visitor) { tx.updateAttachments(v, before, list, v.Profile.Groups) })
}
