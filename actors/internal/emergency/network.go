package emergency

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/models"
)

// What an emergency call does through the other services.

// inform sends the emergency status (4.3.1.1.3). It returns who was sent it, and those of them who can decide.
func (s *Service) inform(user models.ITSI, cell models.Cell) (informed, deciders []models.ITSI) {
	sent, _ := s.network.Status.SendStatusFrom(user, cell, models.StatusEmergency) // the table has a row for nobody being informed
	for _, status := range sent {
		informed = append(informed, status.Dispatcher)
		if s.Rules.ServingSwMI(status.Dispatcher) == s.SwMI && s.Rules.MayDispatch(status.Dispatcher, "decide") == nil {
			deciders = append(deciders, status.Dispatcher)
		}
	}
	return informed, deciders
}

// reach reports whether a cell is cut off from its switch, and which of some dispatchers it still reaches.
func (s *Service) reach(cell models.Cell, dispatchers []models.ITSI) (isolated bool, inReach []models.ITSI) {
	if s.Rules.IsIsolated(cell) {
		return true, nil
	}
	here := s.Rules.Cuts.Place(cell)
	return false, slices.DeleteFunc(slices.Clone(dispatchers), func(d models.ITSI) bool { return s.Rules.PlaceOf(d) != here })
}

// openChannel establishes a channel for a user, in place of any call on it that serves no emergency. If the channel
// serves an emergency already, no event follows. It fails for a crisis channel in which the user could not talk.
func (s *Service) openChannel(channel models.GTSI, user models.ITSI) (established bool, err error) {
	g := s.Rules.Group(channel)
	terms := g.Terms()
	if standing := s.Rules.Standing.Terms(channel); standing.Urgent {
		terms = standing.GroupTerms
		established = s.network.Channels.IsConnected(channel)
	}
	party, priority := models.Party{ID: user}, models.ExternalEmergency
	if _, ofCell := s.Rules.CellOf(channel); !ofCell {
		priority = models.ExternalCrisis
		err = cmp.Or(s.Rules.MayParticipate(user, g, terms), s.Rules.MayCallGroup(user, channel, true))
	} else if s.Rules.MayCallGroup(user, channel, true) != nil {
		party = rules.CellAsCaller(channel) // the request was granted, so a later cut must not fail it
	}
	if established || err != nil {
		return established, err
	}
	return false, s.network.Channels.EstablishChannel(channel, party, priority)
}

// dial calls the user for a dispatcher.
func (s *Service) dial(dispatcher, user models.ITSI) (models.CallID, error) {
	if err := s.Rules.MayShare(s.Rules.ServingSwMI(user), models.FeatureEmergencyCall); err != nil {
		return 0, err
	}
	c := models.IndividualCall{Caller: models.Party{ID: dispatcher}, Called: user, Priority: models.Emergency, ListenFirst: true}
	return s.network.Individual.Dial(c)
}
