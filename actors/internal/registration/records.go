package registration

import (
	"cmp"
	"time"

	"github.com/openisi/isi/fsm/registration"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// subscriber is what a look-up finds beyond the facts that the tables need.
type subscriber struct {
	profile         models.Profile
	local, attached models.List[models.GTSI]
	order, groups   register.Pending
}

func (s *Service) lookUp(id models.ITSI) (k registration.Known, found subscriber) {
	records := s.Register.Snapshot()
	home, declared := records.Home(id)
	v, here := records.Visitor(id)
	found = subscriber{profile: v.Profile, local: records.LocalGroups(id), attached: v.Attached}
	if declared {
		found.profile = home.Profile
	}
	k = registration.Known{
		Own: id.MNI == s.SwMI, Declared: declared, Veteran: home.Stamp != 0, Here: here, Local: v.Local, Disabled: found.profile.Disabled,
		Counters: v.Counters, Presence: v.Presence, Serial: v.Serial,
	}
	found.order, k.Order.Present = records.Pending(register.Pending{Subscriber: id, Work: register.DeliverOrder})
	found.groups, k.GroupsOwed = records.Pending(register.Pending{Subscriber: id, Work: register.DeliverGroups})
	k.Order.Value = found.order.Order
	return k, found
}

// storeRegistration stores a registration that the table has admitted. Clauses are those of PAS 0001-1-3.
func storeRegistration(tx *register.Tx, swmi models.MNI, in registration.Data, now time.Time) (register.Visitor, error) {
	r, id := in.Request, in.Request.Subscriber
	full := in.Kind == models.FullRegistration
	v, here := tx.Visitor(id)
	fulls := nextFull(v.Counters.Full)
	if id.MNI == swmi {
		err := tx.ChangeHome(id, func(h *register.Home) {
			serveAtHome(tx, h, now)
			if full {
				h.FullRegistrations = nextFull(h.FullRegistrations)
			}
			v.ID, v.Profile, v.Stamp = id, h.Profile, max(v.Stamp, h.Stamp)
			fulls = h.FullRegistrations
		})
		if err != nil {
			return v, err
		}
	} else if !here {
		return v, register.ErrUnknownSubscriber
	}

	v.Cell, v.Presence = r.Cell, models.Present
	v.Serial = cmp.Or(r.Serial, v.Serial)
	v.Counters = r.Counters.Or(v.Counters)
	if full {
		v.Counters = models.Counters{Full: fulls}
	}
	if local := tx.LocalGroups(id); in.Entering && v.Profile.Groups.Len()+local.Len() > 0 { // 4.3.6
		v.Attach(v.Profile.Groups)
		v.Attach(local)
		tx.Owe(register.Pending{Subscriber: id, Work: register.DeliverGroups})
	}
	alignDisabling(tx, &v, r.TrafficDisabled)
	return v, tx.PutVisitor(v)
}

// alignDisabling compares what a terminal says of itself with its profile. The terminal may
// have missed an order in another network. Or an order may wait for it that the home has since withdrawn.
func alignDisabling(tx *register.Tx, v *register.Visitor, saysDisabled bool) {
	order := register.Pending{Subscriber: v.ID, Work: register.DeliverOrder, Order: v.Profile.Order()}
	home, own := tx.Home(v.ID)
	orderedByHome := home.Mandate.FromHome() || v.Mandate.FromHome() && !v.Local
	switch {
	case v.Mandate == models.Claimed:
		if !saysDisabled && !v.Local {
			v.Profile.Disabled, v.Mandate = models.Enabled, models.Unordered
		}
	case saysDisabled && v.Profile.Disabled == models.Enabled && !orderedByHome:
		tx.DeletePending(order)
		if !own {
			v.Profile.Disabled, v.Mandate = models.TrafficDisabled, models.Claimed
		}
	default:
		state := models.Enabled
		if pending, ok := tx.Pending(order); ok {
			state = pending.Order.Disabling
		} else if saysDisabled {
			state = models.TrafficDisabled
		}
		if state != v.Profile.Disabled {
			tx.Owe(order)
		}
	}
}

// nextFull skips zero, because three zero counters ask for a full registration.
func nextFull(counter uint8) uint8 { return max(counter+1, 1) }

func serveAtHome(tx *register.Tx, h *register.Home, now time.Time) {
	h.Stamp = h.Stamp.Next(now)
	if left, was := h.Serving.Get(); was && left != h.ID.MNI {
		tx.DeletePending(register.Pending{Subscriber: h.ID, Work: register.UpdateProfile, SwMI: left})
		tx.PutPending(register.Pending{Subscriber: h.ID, Work: register.RemoveVisitor, SwMI: left, Stamp: h.Stamp})
	}
	h.Serving = models.Some(h.ID.MNI)
}

func storePresence(tx *register.Tx, in registration.Data) error {
	return tx.ChangeVisitor(in.Request.Subscriber, func(v *register.Visitor) {
		v.Presence, v.Preferred = in.Presence, in.Preferred
		if group, prefers := in.Preferred.Get(); prefers {
			v.Attach(models.ListOf(group))
		}
	})
}

// storeDelivery removes the work that a terminal has acknowledged. Disabling its service or access also detaches it (5.2.2).
func storeDelivery(tx *register.Tx, done register.Pending) error {
	id := done.Subscriber
	_, own := tx.Home(id)
	_, here := tx.Visitor(id)
	switch {
	case !tx.Finish(done) || !here:
		return nil
	case done.Order.Disabling >= models.ServiceDisabled:
		return tx.ChangeVisitor(id, func(v *register.Visitor) { v.Presence = models.Detached })
	case !isEnable(done):
		return nil
	case own:
		return tx.ChangeHome(id, func(h *register.Home) { h.Mandate = models.Obeyed })
	}
	tx.Owe(register.Pending{Subscriber: id, Work: register.ReportDisabling, SwMI: id.MNI})
	return tx.ChangeVisitor(id, func(v *register.Visitor) { v.Mandate = models.Obeyed })
}

func isEnable(p register.Pending) bool {
	return p.Work == register.DeliverOrder && p.Order.Disabling == models.Enabled
}
