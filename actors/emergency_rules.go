package actors

import (
	"cmp"
	"fmt"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Who may enter and end the channels of an emergency. Clauses are those of PAS 0001-1-2.

// cellOf returns the cell whose emergency open channel a group is.
func (e *Engine) cellOf(group models.GTSI) (models.Cell, bool) {
	cell, is := group.EmergencyCell()
	return cell, is && group.MNI == e.config.MNI && e.config.Technology == models.TETRAPOL
}

// cellItself is the caller of a cell's channel that is established in no user's name.
func cellItself(channel models.GTSI) models.Party { return models.Party{ID: models.ITSI(channel)} }

// isUrgent reports whether a call is an emergency, which passes barring. Only the network gives an open channel a crisis's priority.
func isUrgent(kind models.GroupKind, p models.CallPriority) bool {
	external, _ := p.External()
	return p == models.Emergency || kind == models.OpenChannel && external >= models.ExternalCrisis
}

// servesEmergency reports whether a group is a cell's channel, or stands as a crisis channel.
func (e *Engine) servesEmergency(group models.GTSI) bool {
	_, ofCell := e.cellOf(group)
	return ofCell || e.inForce.call(Participating, group).urgent
}

// mayEnter lets a user enter a cell's channel, but not establish it (4.3.3.1.13), unless it is all that the cell has left (7.5).
func (e *Engine) mayEnter(group models.GTSI) error {
	cell, ofCell := e.cellOf(group)
	if ofCell && !e.inForce.call(Participating, group).Standing() && e.Fallback().Mode(cell) != models.ControllerDisconnected {
		return fmt.Errorf("%w: only an emergency call or a dispatcher establishes %s", ErrForbidden, group)
	}
	return nil
}

// mayEndEmergency says who may release an emergency open channel (4.3.3.1.13) or a crisis one (4.3.2.1.4).
func (e *Engine) mayEndEmergency(user models.ITSI, g register.Group) error {
	cell, ofCell := e.cellOf(g.ID)
	if ofCell {
		if err := cmp.Or(e.mayShare(e.servingSwMI(user), models.FeatureEmergencyCall), remains(models.FallbackEmergencyCall, e.Fallback().Mode(cell))); err != nil {
			return err
		}
	}
	switch {
	case e.profileOf(user).Dispatcher:
		return e.mustDispatch(user, "release it")
	case !g.Establishment.Present || !e.owns(user, g.Establishment.Value):
		if err := e.hasRight(user, models.RightEmergencyRelease); err != nil {
			return err
		}
	}
	return cmp.Or(e.mayCallGroup(models.Party{ID: user}, g.ID, true), e.withinCoverage(user, g))
}
