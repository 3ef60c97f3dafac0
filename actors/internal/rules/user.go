package rules

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
)

// What a user's profile allows.

// Profile returns the home's profile of a user, or a visitor's copy. A user with neither may do everything.
func (r *Rules) Profile(user models.ITSI) models.Profile {
	profile, _ := r.Register.Profile(user)
	return profile
}

// ServingSwMI returns where the register says that a user is, or else their home.
func (r *Rules) ServingSwMI(user models.ITSI) models.MNI {
	if _, here := r.Register.Visitor(user); here {
		return r.SwMI
	}
	home, _ := r.Register.Home(user)
	return home.Serving.Or(user.MNI)
}

// IsDisabled reports whether a user has lost every service.
func (r *Rules) IsDisabled(user models.ITSI) bool { return r.Profile(user).Disabled != models.Enabled }

// MayOriginate checks a user's service towards a subscriber or group, by their profile and by the fallback mode.
func (r *Rules) MayOriginate(user models.ITSI, service models.Service, to models.ITSI, emergency bool) error {
	return cmp.Or(r.MaySend(user, service, to, emergency), r.CheckFallback(service, user, to))
}

// MaySend is [Rules.MayOriginate] by the profile alone.
func (r *Rules) MaySend(user models.ITSI, service models.Service, to models.ITSI, emergency bool) error {
	p := r.Profile(user)
	return checkProfile(user, p, service, p.BarOutgoing.Bars(user, to), emergency)
}

// MayReceive checks the profile of a user who is called or sent a message.
func (r *Rules) MayReceive(user models.ITSI, service models.Service, from models.ITSI, emergency bool) error {
	p := r.Profile(user)
	return checkProfile(user, p, service, p.BarIncoming.Bars(user, from), emergency)
}

// checkProfile lets an emergency pass every check but disabling, which is for a stolen terminal.
func checkProfile(user models.ITSI, p models.Profile, service models.Service, barred, emergency bool) error {
	switch {
	case p.Disabled != models.Enabled, emergency:
		return checkEnabled(user, p)
	case p.Withheld.Has(service):
		return errs.Forbidden("%s is withheld from %s", service, user)
	case barred:
		return errs.Forbidden("%s is barred", user)
	}
	return nil
}

func checkEnabled(user models.ITSI, p models.Profile) error {
	if p.Disabled != models.Enabled {
		return errs.Forbidden("%s is %s disabled", user, p.Disabled)
	}
	return nil
}

// IsEmergency reports whether a priority is an emergency's. TETRAPOL has three such priorities, one for each user priority.
func (r *Rules) IsEmergency(p models.CallPriority) bool {
	level, _ := p.External()
	return p == models.Emergency || level == models.ExternalEmergency && r.Technology == models.TETRAPOL
}

// MayUse checks that a user has a right.
func (r *Rules) MayUse(user models.ITSI, right models.Right) error {
	if !r.Profile(user).Rights.Has(right) {
		return errs.Forbidden("%s lacks the right %q", user, right)
	}
	return nil
}

// MayDispatch checks that a user is a dispatcher. The action is for the error's text.
func (r *Rules) MayDispatch(user models.ITSI, action string) error {
	if p := r.Profile(user); !p.Dispatcher || p.Disabled != models.Enabled {
		return errs.Forbidden("only a dispatcher may %s, and %s is none", action, user)
	}
	return nil
}

// MayActOn checks that a user shares a fleet with one of the others. A fleet's number
// counts only within its own network, and a user without a record is in no fleet.
func (r *Rules) MayActOn(user models.ITSI, others ...models.ITSI) error {
	p := r.Profile(user)
	sameFleet := func(other models.ITSI) bool {
		theirs, known := r.Register.Profile(other)
		return known && other.MNI == user.MNI && theirs.Fleet == p.Fleet
	}
	if p.Disabled == models.Enabled && !slices.ContainsFunc(others, sameFleet) {
		return errs.Forbidden("%s is of another fleet", user)
	}
	return checkEnabled(user, p)
}

// MayAddressStatus checks a status message that names its receiver (PAS 0001-1-2 clause 6.3).
func (r *Rules) MayAddressStatus(from, to models.ITSI) error {
	if !r.Profile(from).Dispatcher || to.MNI == r.SwMI && !r.Profile(to).Dispatcher {
		return errs.Forbidden("only a dispatcher addresses a status, and only to another")
	}
	return nil
}
