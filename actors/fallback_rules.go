package actors

import (
	"fmt"

	"github.com/openisi/isi/actors/internal/partition"
	"github.com/openisi/isi/models"
)

// Which services remain in a fallback mode (PAS 0001-1-2 clause 7).

// remains is the one check of a service against a mode.
func remains(service models.FallbackService, mode models.FallbackMode) error {
	if !mode.Keeps(service) {
		return fmt.Errorf("%s is %w in the fallback mode %q", service, ErrUnavailable, mode)
	}
	return nil
}

// remainsBetween is [remains] for two places, which must also be one part.
func remainsBetween(service models.FallbackService, a, b partition.Place) error {
	mode := max(a.Mode, b.Mode)
	if err := remains(service, mode); err != nil || a == b {
		return err
	}
	return fmt.Errorf("%s is %w between two parts of the network, in the fallback mode %q", service, ErrUnavailable, mode)
}

// placeOf puts whoever is in no cell here in the main part, which has the links, the ports and the servers.
func (e *Engine) placeOf(user models.ITSI) partition.Place {
	visitor, here := e.config.Register.Visitor(user)
	return e.cuts.Place(partition.Subject{Value: visitor.Cell, Present: here})
}

// despiteCuts returns [ErrUnavailable] unless a user's service with another user, or with a group, remains.
func (e *Engine) despiteCuts(service models.Service, user, other models.ITSI) error {
	if e.cuts.Whole() {
		return nil
	}
	needed := models.FallbackShortData
	switch service {
	case models.ServiceGroupCall:
		return e.groupRemains(user, models.GTSI(other))
	case models.ServiceIndividualCall, models.ServiceDuplex, models.ServiceInterconnect:
		needed = models.FallbackPrivateCall
	}
	if e.servingSwMI(user) != e.config.MNI || e.servingSwMI(other) != e.config.MNI {
		needed = models.FallbackOtherNetworks
	}
	return remainsBetween(needed, e.placeOf(user), e.placeOf(other))
}

// placeIn is [Engine.placeOf] for a user of a group. One who uses an isolated cell's
// channel may have come there without registering, unless they have a dispatcher's line.
func (e *Engine) placeIn(group models.GTSI, user models.ITSI) partition.Place {
	cell, ofCell := e.cellOf(group)
	there := e.cuts.Place(models.Some(cell))
	if ofCell && (user == cellItself(group).ID || !there.Mode.Keeps(models.FallbackRegistration) && !e.profileOf(user).Dispatcher) {
		return there
	}
	return e.placeOf(user)
}

func (e *Engine) groupRemains(user models.ITSI, group models.GTSI) error {
	here, g := e.placeIn(group, user), e.groupNamed(group)
	if cell, ofCell := e.cellOf(group); ofCell {
		return remainsBetween(models.FallbackCellChannel, here, e.cuts.Place(models.Some(cell)))
	}
	// A talkgroup or an open channel goes on without its master, and a group call does not.
	if g.Kind == models.CalledGroup && e.masterFor(g, e.config.MNI) != e.config.MNI {
		return remains(models.FallbackOtherNetworks, here.Mode)
	}
	return remains(models.FallbackGroupCommunication, here.Mode)
}

func (e *Engine) cutOffFromMail(user models.ITSI) bool {
	return !e.placeOf(user).Mode.Keeps(models.FallbackPersonalMessaging)
}

func (e *Engine) apartForMail(a, b models.ITSI) bool {
	return remainsBetween(models.FallbackLocalMessaging, e.placeOf(a), e.placeOf(b)) != nil
}
