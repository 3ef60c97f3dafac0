package actors

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/openisi/isi/models"
)

// profileOf returns what this SwMI knows of a user's profile: the home's own or
// a visitor's copy. A user of whom it knows nothing may do everything.
func (e *Engine) profileOf(user models.ITSI) models.Profile {
	profile, _ := e.config.Register.Profile(user)
	return profile
}

// mayOriginate returns [ErrForbidden] unless a user may use a service towards a subscriber or group,
// and [ErrUnavailable] if a fallback mode has taken it away.
func (e *Engine) mayOriginate(user models.ITSI, service models.Service, to models.ITSI, emergency bool) error {
	p := e.profileOf(user)
	return cmp.Or(permit(user, p, service, p.BarOutgoing.Bars(user, to), emergency), e.despiteCuts(service, user, to))
}

// mayReceive is mayOriginate for the user who is called or sent a message.
func (e *Engine) mayReceive(user models.ITSI, service models.Service, from models.ITSI, emergency bool) error {
	p := e.profileOf(user)
	return permit(user, p, service, p.BarIncoming.Bars(user, from), emergency)
}

// isEmergency reports whether a priority of this SwMI's is an emergency's. TETRAPOL has three, one for each user priority.
func (e *Engine) isEmergency(p models.CallPriority) bool {
	level, _ := p.External()
	return p == models.Emergency || level == models.ExternalEmergency && e.config.Technology == models.TETRAPOL
}

// permit lets an emergency pass all but disabling, which is for a terminal in the wrong hands.
func permit(user models.ITSI, p models.Profile, service models.Service, barred, emergency bool) error {
	switch {
	case p.Disabled != models.Enabled:
		return fmt.Errorf("%w: %s is %s disabled", ErrForbidden, user, p.Disabled)
	case emergency:
		return nil
	case p.Withheld.Has(service):
		return fmt.Errorf("%w: %s is withheld from %s", ErrForbidden, service, user)
	case barred:
		return fmt.Errorf("%w: %s is barred", ErrForbidden, user)
	}
	return nil
}

// servingSwMI returns where the register says that a user is, or else their home.
func (e *Engine) servingSwMI(user models.ITSI) models.MNI {
	if _, here := e.config.Register.Visitor(user); here {
		return e.config.MNI
	}
	home, _ := e.config.Register.Home(user)
	return home.Serving.Or(user.MNI)
}

func (e *Engine) hasRight(user models.ITSI, right models.Right) error {
	if !e.profileOf(user).Rights.Has(right) {
		return fmt.Errorf("%w: %s lacks the right %q", ErrForbidden, user, right)
	}
	return nil
}

// inFleetOf returns [ErrForbidden] unless a user may act on one of the others. A fleet's
// number counts within its own network, and a user of whom there is no record is in none.
func (e *Engine) inFleetOf(user models.ITSI, others ...models.ITSI) error {
	p := e.profileOf(user)
	shares := func(other models.ITSI) bool {
		theirs, known := e.config.Register.Profile(other)
		return known && other.MNI == user.MNI && theirs.Fleet == p.Fleet
	}
	if p.Disabled != models.Enabled {
		return fmt.Errorf("%w: %s is %s disabled", ErrForbidden, user, p.Disabled)
	} else if !slices.ContainsFunc(others, shares) {
		return fmt.Errorf("%w: %s is of another fleet", ErrForbidden, user)
	}
	return nil
}
