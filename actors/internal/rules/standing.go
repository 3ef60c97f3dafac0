package rules

import (
	"sync"

	"github.com/openisi/isi/models"
)

// CallTerms is the terms of one TETRAPOL call, which add to its group's definition.
type CallTerms struct {
	models.GroupTerms
	Broadcast bool
	Urgent    bool // it is a crisis or an emergency
}

// StandingCalls has the terms of the calls that stand until they are released: open channels and mergers.
// Each call's actor keeps its own entry, so that a request can be checked without waiting for that actor.
type StandingCalls struct {
	mu         sync.RWMutex
	terms      map[models.GTSI]CallTerms
	mergedInto map[models.GTSI]models.GTSI
}

// Terms returns the terms of a group's standing call, or zero terms.
func (s *StandingCalls) Terms(group models.GTSI) CallTerms {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.terms[group]
}

// Carrier returns the group whose call a talkgroup is merged into, or else the group itself.
func (s *StandingCalls) Carrier(group models.GTSI) models.GTSI {
	s.mu.RLock()
	defer s.mu.RUnlock()
	if into, merged := s.mergedInto[group]; merged {
		return into
	}
	return group
}

// Set replaces the terms of a group's call, and returns the talkgroups that this merges and unmerges.
func (s *StandingCalls) Set(group models.GTSI, terms CallTerms) (merged, unmerged []models.GTSI) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.terms == nil {
		s.terms = map[models.GTSI]CallTerms{}
		s.mergedInto = map[models.GTSI]models.GTSI{}
	}
	for g := range s.terms[group].Merged.All() {
		if s.mergedInto[g] == group && !terms.Merged.Contains(g) {
			delete(s.mergedInto, g)
			unmerged = append(unmerged, g)
		}
	}
	for g := range terms.Merged.All() {
		if s.mergedInto[g] != group {
			s.mergedInto[g] = group
			merged = append(merged, g)
		}
	}
	s.terms[group] = terms
	if !terms.Standing() {
		delete(s.terms, group)
	}
	return merged, unmerged
}
