package rules

import (
	"cmp"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Who may make an emergency call, and enter and end its channels. Clauses are those of PAS 0001-1-2.

// CellOf returns the cell whose emergency open channel a group is.
func (r *Rules) CellOf(group models.GTSI) (models.Cell, bool) {
	cell, is := group.EmergencyCell()
	return cell, is && group.MNI == r.SwMI && r.Technology == models.TETRAPOL
}

// CellAsCaller is the caller of a cell's channel that is established in no user's name.
func CellAsCaller(channel models.GTSI) models.Party { return models.Party{ID: models.ITSI(channel)} }

// IsUrgent reports whether a call is an emergency or a crisis, which pass barring.
// Only the network gives an open channel the priority of a crisis.
func IsUrgent(kind models.GroupKind, p models.CallPriority) bool {
	level, _ := p.External()
	return p == models.Emergency || kind == models.OpenChannel && level >= models.ExternalCrisis
}

// servesEmergency reports whether a group is a cell's channel, or stands as a crisis channel.
func (r *Rules) servesEmergency(group models.GTSI) bool {
	_, ofCell := r.CellOf(group)
	return ofCell || r.Standing.Terms(group).Urgent
}

// MayPressButton checks a terminal's emergency call, and returns the cell that it comes from.
func (r *Rules) MayPressButton(c models.EmergencyCall) (models.Cell, error) {
	visitor, here := r.Register.Visitor(c.User)
	cell := c.Cell.Or(visitor.Cell)
	if err := cmp.Or(r.mayUseEmergencyCall(c.User), checkEnabled(c.User, r.Profile(c.User))); err != nil {
		return cell, err
	}
	registered := here && cell == visitor.Cell
	if !registered && (!r.IsIsolated(cell) || !c.Cell.Present) {
		return cell, errs.Invalid("%s must first register in the cell, which an emergency does at any class", c.User)
	}
	return cell, CheckMode(models.FallbackEmergencyCall, r.Mode(cell))
}

// MayDecideEmergency checks a dispatcher's answer to an emergency call.
func (r *Rules) MayDecideEmergency(dispatcher models.ITSI) error {
	return cmp.Or(r.mayUseEmergencyCall(dispatcher), r.MayDispatch(dispatcher, "answer an emergency call"))
}

// MayOpenEmergencyChannel checks a dispatcher's request for a cell's channel.
func (r *Rules) MayOpenEmergencyChannel(dispatcher models.ITSI, cell models.Cell) error {
	return cmp.Or(
		r.mayUseEmergencyCall(dispatcher),
		r.MayDispatch(dispatcher, "establish an emergency open channel"),
		r.MayCallGroup(dispatcher, models.EmergencyChannel(r.SwMI, cell), true))
}

// mayUseEmergencyCall refuses a TETRA network, and a user who is in another SwMI.
func (r *Rules) mayUseEmergencyCall(user models.ITSI) error {
	const feature = models.FeatureEmergencyCall
	return cmp.Or(errs.CheckIdentity(user), r.MayOffer(feature), r.MayShare(r.ServingSwMI(user), feature))
}

// mayEnter lets a user enter a cell's channel, but not establish it (4.3.3.1.13).
// The exception is a cell that has lost its controller, and so has no other service (7.5).
func (r *Rules) mayEnter(group models.GTSI) error {
	cell, ofCell := r.CellOf(group)
	if ofCell && !r.Standing.Terms(group).Standing() && r.Mode(cell) != models.ControllerDisconnected {
		return errs.Forbidden("only an emergency call or a dispatcher establishes %s", group)
	}
	return nil
}

// mayEndEmergency checks the release of an emergency open channel (4.3.3.1.13) or a crisis one (4.3.2.1.4).
func (r *Rules) mayEndEmergency(user models.ITSI, g register.Group) error {
	if cell, ofCell := r.CellOf(g.ID); ofCell {
		err := cmp.Or(r.MayShare(r.ServingSwMI(user), models.FeatureEmergencyCall), CheckMode(models.FallbackEmergencyCall, r.Mode(cell)))
		if err != nil {
			return err
		}
	}
	switch {
	case r.Profile(user).Dispatcher:
		return r.MayDispatch(user, "release it")
	case !g.Establishment.Present || !r.isMember(user, g.Establishment.Value):
		if err := r.MayUse(user, models.RightEmergencyRelease); err != nil {
			return err
		}
	}
	return cmp.Or(r.MayCallGroup(user, g.ID, true), r.checkCoverage(user, g))
}
