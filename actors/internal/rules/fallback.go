package rules

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
)

// Which services remain in a fallback mode (PAS 0001-1-2 clause 7).

// Mode returns a cell's fallback mode.
func (r *Rules) Mode(cell models.Cell) models.FallbackMode { return r.Cuts.Place(cell).Mode }

// IsIsolated reports whether a cell is in a fallback mode in which its terminals cannot register.
func (r *Rules) IsIsolated(cell models.Cell) bool {
	return !r.Mode(cell).Keeps(models.FallbackRegistration)
}

// CheckMode checks that a service remains in a mode.
func CheckMode(service models.FallbackService, mode models.FallbackMode) error {
	if !mode.Keeps(service) {
		return fmt.Errorf("%s is %w in the fallback mode %q", service, errs.ErrUnavailable, mode)
	}
	return nil
}

// CheckPlaces checks that a service remains in two places, and that they are one part of the network.
func CheckPlaces(service models.FallbackService, a, b Place) error {
	mode := max(a.Mode, b.Mode)
	if err := CheckMode(service, mode); err != nil || a == b {
		return err
	}
	return fmt.Errorf("%s is %w between two parts of the network, in the fallback mode %q", service, errs.ErrUnavailable, mode)
}

// PlaceOf returns the place of a user's cell. A user who is in no cell here counts as in the main part.
func (r *Rules) PlaceOf(user models.ITSI) Place {
	if visitor, here := r.Register.Visitor(user); here {
		return r.Cuts.Place(visitor.Cell)
	}
	return r.Cuts.MainPart()
}

// PlaceIn is [Rules.PlaceOf] for a user of a group. A terminal can come to an isolated cell without
// registering, so a user of that cell's channel counts as there. A dispatcher does not, because they have a fixed line.
func (r *Rules) PlaceIn(group models.GTSI, user models.ITSI) Place {
	cell, ofCell := r.CellOf(group)
	if ofCell && (user == CellAsCaller(group).ID || r.IsIsolated(cell) && !r.Profile(user).Dispatcher) {
		return r.Cuts.Place(cell)
	}
	return r.PlaceOf(user)
}

// CheckFallback checks that a user's service with another user, or with a group, remains.
func (r *Rules) CheckFallback(service models.Service, user, other models.ITSI) error {
	if r.Cuts.none() {
		return nil
	}
	needed := models.FallbackShortData
	switch service {
	case models.ServiceGroupCall:
		return r.checkGroupFallback(user, models.GTSI(other))
	case models.ServiceIndividualCall, models.ServiceDuplex, models.ServiceInterconnect:
		needed = models.FallbackPrivateCall
	}
	if r.ServingSwMI(user) != r.SwMI || r.ServingSwMI(other) != r.SwMI {
		needed = models.FallbackOtherNetworks
	}
	return CheckPlaces(needed, r.PlaceOf(user), r.PlaceOf(other))
}

func (r *Rules) checkGroupFallback(user models.ITSI, group models.GTSI) error {
	here := r.PlaceIn(group, user)
	if cell, ofCell := r.CellOf(group); ofCell {
		return CheckPlaces(models.FallbackCellChannel, here, r.Cuts.Place(cell))
	}
	// A talkgroup or an open channel goes on without its master, and a group call does not.
	if g := r.Group(group); g.Kind == models.CalledGroup && r.MasterFor(g, r.SwMI) != r.SwMI {
		return CheckMode(models.FallbackOtherNetworks, here.Mode)
	}
	return CheckMode(models.FallbackGroupCommunication, here.Mode)
}

// Coverage returns where a group's talker in a cell is heard (7.3.1, 7.4).
func (r *Rules) Coverage(group models.GTSI, talker models.Cell) (c models.ReducedCoverage) {
	nominal, service := r.Group(group).Cells, models.FallbackGroupCommunication
	if cell, ofCell := r.CellOf(group); ofCell {
		nominal, service = []models.Cell{cell}, models.FallbackCellChannel
	}
	here := r.Cuts.Place(talker)
	if !here.Mode.Keeps(service) {
		return c
	}
	c.OtherNetworks = here.Mode.Keeps(models.FallbackOtherNetworks)
	if len(nominal) == 0 {
		c.AllBut = here == r.Cuts.MainPart()
		for _, part := range r.Cuts.Parts() {
			nominal = append(nominal, part.Cells...)
		}
	}
	c.Cells = slices.DeleteFunc(nominal, func(cell models.Cell) bool { return (r.Cuts.Place(cell) == here) == c.AllBut })
	slices.Sort(c.Cells)
	return c
}
