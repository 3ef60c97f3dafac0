package rules

import (
	"cmp"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The questions of the services that need no timeslot.

// MayReceiveData checks the receiver of a short message or a packet, by their profile and by the fallback mode.
func (r *Rules) MayReceiveData(user, from models.ITSI, emergency bool) error {
	return cmp.Or(r.MayReceive(user, models.ServiceShortData, from, emergency), r.CheckFallback(models.ServiceShortData, user, from))
}

// MayKeepConnection checks that the profiles still allow a packet connection.
func (r *Rules) MayKeepConnection(opener, other models.ITSI) error {
	return cmp.Or(r.MaySend(opener, models.ServiceShortData, other, false), r.MayReceive(other, models.ServiceShortData, opener, false))
}

// MayMessageLocally checks that no cut lies between two terminals (PAS 0001-1-2 clause 7.3.2.1).
func (r *Rules) MayMessageLocally(from, to models.ITSI) error {
	return CheckPlaces(models.FallbackLocalMessaging, r.PlaceOf(from), r.PlaceOf(to))
}

// MayVisit lets a visitor whose service is disabled register only to receive that order (PAS 0001-1-3 clause 5.2.2.4).
func (r *Rules) MayVisit(user models.ITSI) error {
	visitor, _ := r.Register.Visitor(user)
	_, ordered := r.Register.Pending(register.Pending{Subscriber: user, Work: register.DeliverOrder})
	if visitor.Profile.Disabled >= models.ServiceDisabled && !ordered {
		return errs.Forbidden("%s is %s disabled", user, visitor.Profile.Disabled)
	}
	return nil
}
