package register

import (
	"fmt"
	"iter"

	"github.com/openisi/isi/models"
)

// Home is the record of a subscriber who is at home in this SwMI, wherever they are.
type Home struct {
	ID      models.ITSI
	Profile models.Profile
	Mandate models.Mandate
	// Serving is the SwMI where the subscriber is registered, which may be this one.
	Serving models.Optional[models.MNI]
	// Stamp is when the registration or de-registration that set Serving took place. It never goes back.
	Stamp models.Stamp
	// FullRegistrations is the counter C_CR (PAS 0001-1-3 clause 6.2.3.3).
	FullRegistrations uint8
}

// Home returns the record of a subscriber who is at home here.
func (r Records) Home(id models.ITSI) (Home, bool) { return homes.get(r, subscriberKey(id)) }

// Homes yields all home records, in order.
func (r Records) Homes() iter.Seq[Home] { return homes.all(r, nil) }

// Validate reports what is wrong with the record, if anything is.
func (h Home) Validate() error { return validateProfile(h.ID, h.Profile) }

// PutHome adds a home record, or replaces it. An earlier stamp than the record has is [ErrStale].
func (tx *Tx) PutHome(h Home) error {
	if err := h.Validate(); err != nil {
		return err
	}
	if old, known := tx.Home(h.ID); known && h.Stamp < old.Stamp {
		return fmt.Errorf("subscriber %s: %w", h.ID, ErrStale)
	}
	homes.put(tx, h)
	return nil
}

// ChangeHome reads a home record, lets change alter it, and puts it back.
func (tx *Tx) ChangeHome(id models.ITSI, change func(*Home)) error {
	h, known := tx.Home(id)
	if !known {
		return fmt.Errorf("%w %s", ErrUnknownSubscriber, id)
	}
	change(&h)
	return tx.PutHome(h)
}

// DeleteHome removes a home record, if there is one.
func (tx *Tx) DeleteHome(id models.ITSI) { homes.delete(tx, subscriberKey(id)) }

func validateProfile(id models.ITSI, p models.Profile) error {
	switch {
	case !inRange(id) || !inRange(p.ForwardTo.Value):
		return fmt.Errorf("subscriber %s: an identity is out of range", id)
	case p.BarIncoming > models.BarAll || p.BarOutgoing > models.BarAll || p.Disabled > models.AccessDisabled:
		return fmt.Errorf("subscriber %s: the barring or the disabling has a reserved value", id)
	case p.Serial > models.MaxSerial:
		return fmt.Errorf("subscriber %s: the serial number %s has more than 8 digits", id, p.Serial)
	case p.Class > models.MaxRegistrationClass:
		return fmt.Errorf("subscriber %s: class %s is outside 0 to %s", id, p.Class, models.MaxRegistrationClass)
	case p.Priority > models.MaxUserPriority:
		return fmt.Errorf("subscriber %s: priority %s is outside 0 to %s", id, p.Priority, models.MaxUserPriority)
	case p.ForwardTo == models.Some(id):
		return fmt.Errorf("subscriber %s is forwarded to itself", id)
	}
	return validateGroups(id, p.Groups, models.MaxGroupsOfSubscriber)
}

func inRange(id models.ITSI) bool { return id.MNI.MCC() <= models.MaxMCC && id.SSI <= models.MaxSSI }

func validateGroups(id models.ITSI, list models.List[models.GTSI], limit int) error {
	if list.Len() > limit {
		return fmt.Errorf("subscriber %s has %d groups, and a terminal holds %d", id, list.Len(), limit)
	}
	seen := map[models.GTSI]bool{}
	for g := range list.All() {
		if !inRange(models.ITSI(g)) || g.MNI == 0 && !g.IsFederal() {
			return fmt.Errorf("subscriber %s: %s is no group's identity", id, g)
		} else if seen[g] {
			return fmt.Errorf("subscriber %s has the group %s twice", id, g)
		}
		seen[g] = true
	}
	return nil
}
