package rules

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
)

// Which individual calls may be made. Clauses are those of PAS 0001-1-2.

// AddPABX records the identity of a gateway to a PABX.
func (r *Rules) AddPABX(gateway models.ITSI) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.pabxs[gateway] = true
}

// IsPABX reports whether an identity is that of a gateway to a PABX.
func (r *Rules) IsPABX(id models.ITSI) bool {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return r.pabxs[id]
}

// MayDial checks a call for its caller.
func (r *Rules) MayDial(c models.IndividualCall) error {
	return cmp.Or(r.mayBeSilent(c), r.checkServices(c, r.MayOriginate, c.Caller.ID, c.Called), r.mayInterconnect(c))
}

// RefusesIndividualCall returns why this SwMI does not take a call that a SwMI has sent it.
func (r *Rules) RefusesIndividualCall(from models.MNI, c models.IndividualCall) (models.Cause, bool) {
	_, atHome := r.Register.Home(c.Called)
	switch {
	case !r.SharesCall(from, c):
		return models.CauseServiceUnavailable, true
	case !r.canBeIn(from, c.Caller.ID):
		return models.CauseRejectedByTerminating, true
	case c.Service.Communication != models.PointToPoint:
		return models.CauseTrafficIncompatible, true
	case r.SharesTETRAPOL(from) && r.CheckPrivatePriority(c.Priority) != nil: // a TETRA call may come at any level
		return models.CauseTrafficNotAllowed, true
	case r.IsPABX(c.Called):
		// A gateway serves the users who are in this SwMI, and this SwMI's own (4.2.3.1.3), in plain calls (4.2.2.2.10).
		if from != r.SwMI && c.Caller.ID.MNI != r.SwMI || c.Multiparty || c.Silent {
			return models.CauseServiceUnavailable, true
		}
		return models.CauseTrafficNotAllowed, r.MayDial(c) != nil
	case !atHome && c.Called.MNI == r.SwMI:
		return models.CauseUnknownIdentity, true
	case r.CheckFallback(models.ServiceIndividualCall, c.Caller.ID, c.Called) != nil:
		return models.CauseCalledUnreachable, true
	}
	// The caller is checked again, because their SwMI may know less about them.
	return models.CauseTrafficNotAllowed, r.MayDial(c) != nil || r.checkServices(c, r.MayReceive, c.Called, c.Caller.ID) != nil
}

// LegTerms is one leg of a call under way, with the services that it uses.
type LegTerms struct {
	Call               models.IndividualCall
	OfCaller, OfCalled bool // whose rights count
	CallBack           bool
	Intrusion          bool                     // the leg's called user is an intruder
	Users              models.List[models.ITSI] // in whose call they intrude
}

// MayKeepLeg checks that the profiles still allow a leg of a call.
func (r *Rules) MayKeepLeg(leg LegTerms) error {
	c := leg.Call
	if leg.Intrusion {
		return r.MayIntrude(c.Called, leg.Users.Slice())
	}
	var refusals []error
	if leg.OfCaller {
		refusals = append(refusals, r.mayBeSilent(c), r.checkServices(c, r.MaySend, c.Caller.ID, c.Called), r.mayInterconnect(c))
	}
	if leg.OfCalled {
		refusals = append(refusals, r.checkServices(c, r.MayReceive, c.Called, c.Caller.ID))
	}
	if leg.CallBack {
		refusals = append(refusals, r.MayUse(c.Caller.ID, models.RightCallBack))
	}
	return byProfile(refusals...)
}

// serviceCheck is [Rules.MayOriginate] or [Rules.MayReceive].
type serviceCheck func(user models.ITSI, service models.Service, other models.ITSI, emergency bool) error

// checkServices checks each service that a call uses.
func (r *Rules) checkServices(c models.IndividualCall, check serviceCheck, user, other models.ITSI) error {
	emergency := r.IsEmergency(c.Priority)
	if err := check(user, models.ServiceIndividualCall, other, emergency); err != nil || !c.Duplex {
		return err
	}
	return check(user, models.ServiceDuplex, other, emergency)
}

// mayBeSilent checks a silent call, also after it has been forwarded.
func (r *Rules) mayBeSilent(c models.IndividualCall) error {
	if !c.Silent {
		return nil
	}
	return cmp.Or(
		r.MayShare(r.ServingSwMI(c.Called), models.FeatureSilentCall),
		r.MayUse(c.Caller.ID, models.RightSilentCall),
		r.MayActOn(c.Caller.ID, c.Called))
}

// mayInterconnect is the call authorisation of 4.2.3.1.12. Calls from a PABX need none (4.2.3.1.11).
func (r *Rules) mayInterconnect(c models.IndividualCall) error {
	switch {
	case !r.IsPABX(c.Called):
		return nil
	case r.IsPABX(c.Caller.ID):
		return errs.Forbidden("one of the two users must be a terminal") // 4.2.3.1.2
	}
	return r.MayOriginate(c.Caller.ID, models.ServiceInterconnect, c.Called, r.IsEmergency(c.Priority))
}

// MayTransfer lets a user transfer a call only to a user whom they may call themselves.
// The argument is the transfer, written as a call of the user who makes it.
func (r *Rules) MayTransfer(onward models.IndividualCall) error {
	return cmp.Or(r.MayUse(onward.Caller.ID, models.RightTransfer), r.MayDial(onward))
}

// MayIntrude checks an intrusion into the call of some users (4.2.1.2.11).
func (r *Rules) MayIntrude(intruder models.ITSI, users []models.ITSI) error {
	if r.Profile(intruder).Dispatcher {
		return r.MayActOn(intruder, users...)
	}
	return cmp.Or(r.MayUse(intruder, models.RightIntrusion), r.MayActOn(intruder, users...))
}

// MayClearRemotely checks a dispatcher's clearing of the call of some users (4.2.1.1.6).
func (r *Rules) MayClearRemotely(dispatcher models.ITSI, users []models.ITSI) error {
	if !r.Profile(dispatcher).Dispatcher {
		return errs.Forbidden("%s is no dispatcher", dispatcher)
	}
	return r.MayActOn(dispatcher, users...)
}

// SharesCall reports whether a call may have a leg to a SwMI, if it also uses these services.
func (r *Rules) SharesCall(swmi models.MNI, c models.IndividualCall, features ...models.Feature) bool {
	if c.Silent {
		features = append(features, models.FeatureSilentCall)
	}
	if c.Multiparty {
		features = append(features, models.FeatureMultiparty)
	}
	return !slices.ContainsFunc(features, func(f models.Feature) bool { return r.MayShare(swmi, f) != nil })
}

// canBeIn reports whether a caller can be in a SwMI. Only their home can tell that they are not.
func (r *Rules) canBeIn(swmi models.MNI, caller models.ITSI) bool {
	if swmi == r.SwMI || caller.MNI != r.SwMI {
		return true
	}
	home, _ := r.Register.Home(caller)
	return home.Serving == models.Some(swmi)
}

// CheckPrivatePriority allows a private call from a TETRAPOL network its three levels (PAS 0001-1-3 clause 7.2.3.1.1).
func (r *Rules) CheckPrivatePriority(p models.CallPriority) error {
	level, _ := p.External()
	if r.Technology == models.TETRAPOL && (level == models.ExternalBroadcast || level == models.ExternalCrisis) {
		return errs.Forbidden("a private call is routine, flash or an emergency, and the priority %s is that of a %s", p, level)
	}
	return nil
}
