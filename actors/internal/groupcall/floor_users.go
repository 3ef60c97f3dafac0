package groupcall

import (
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The users of this SwMI who call a group, wait for its floor or talk. The list follows their requests and
// the events that answer them, so that a request finds the one before it without waiting for the member.

type floorUsers struct {
	mu      sync.Mutex
	byGroup map[models.GTSI][]*floorUser
}

// floorUser is a user in one group's call. The list's lock guards it.
type floorUser struct {
	group   models.GTSI
	party   models.Party
	holding *rules.Holding

	caller    bool // their latest request is a call
	calls     bool // their set-up is not yet connected
	wants     bool // they wait for the floor, or have it
	demanded  bool // the application expects an answer to a demand
	talks     bool
	ceased    bool // during their set-up
	emergency bool
}

func (u *floorUser) is(party models.Party) bool { return sameUser(u.party, party) }

// sameUser compares two parties as the floor does. The users behind a gateway differ only in their numbers.
func sameUser(a, b models.Party) bool { return a.ID == b.ID && a.Number == b.Number }

// enter sends a user's request and, unless that fails, lists the user. No event can come between the two.
func (s *Service) enter(u *floorUser, send func() error) error {
	s.users.mu.Lock()
	s.clearIfEnded(u.group, nil)
	err := send()
	if err == nil {
		s.users.put(u)
	}
	s.users.mu.Unlock()
	if err == nil {
		s.watch(u)
	}
	return err
}

// clearIfEnded removes a group's users unless it has a member, other than the one that is ending. The caller has the list's lock.
func (s *Service) clearIfEnded(group models.GTSI, ending *call.Ref) {
	if member := s.Calls.Get(memberOf(group)); member == nil || member == ending {
		s.users.keep(group, func(*floorUser) bool { return false })
	}
}

// memberEnded removes the users of a member, under both names that a forwarded call has.
func (s *Service) memberEnded(member *call.Ref, knownAs models.GTSI) {
	s.users.mu.Lock()
	defer s.users.mu.Unlock()
	s.clearIfEnded(member.Group, member)
	s.clearIfEnded(knownAs, member)
}

func (s *Service) watch(u *floorUser) {
	u.holding.Watch(func(error) { s.endLost(u) })
	s.users.mu.Lock()
	defer s.users.mu.Unlock()
	if !slices.Contains(s.users.byGroup[u.group], u) { // an event has come first
		u.holding.Release()
	}
}

// put lists a user, in place of their earlier request.
func (us *floorUsers) put(u *floorUser) {
	us.keep(u.group, func(earlier *floorUser) bool {
		if earlier.is(u.party) {
			u.calls = u.calls || earlier.calls
			u.talks = earlier.talks && !u.wants
			u.wants = u.wants || earlier.wants
		}
		return !earlier.is(u.party)
	})
	us.byGroup[u.group] = append(us.byGroup[u.group], u)
}

// keep removes the users of a group for whom stays returns false.
func (us *floorUsers) keep(group models.GTSI, stays func(*floorUser) bool) {
	us.byGroup[group] = slices.DeleteFunc(us.byGroup[group], func(u *floorUser) bool {
		if stays(u) {
			return false
		}
		u.holding.Release()
		return true
	})
	if len(us.byGroup[group]) == 0 {
		delete(us.byGroup, group)
	}
}

// hasEmergency reports whether a user talks or waits with an emergency. A further demand does not lower that.
func (us *floorUsers) hasEmergency(group models.GTSI, party models.Party) bool {
	us.mu.Lock()
	defer us.mu.Unlock()
	return slices.ContainsFunc(us.byGroup[group], func(u *floorUser) bool { return u.is(party) && u.emergency && u.wants })
}

// meant returns the party that a cease is for. The cease may leave out the external number or the details
// of it. Another number is another user, who may be ceasing late.
func (us *floorUsers) meant(group models.GTSI, named models.Party) (models.Party, error) {
	var like []models.Party
	for _, u := range us.byGroup[group] {
		digits := u.party.Number.Digits
		switch {
		case u.is(named):
			return named, nil
		case u.wants && u.party.ID == named.ID && (named.Number.Digits == "" || digits == "" || digits == named.Number.Digits):
			like = append(like, u.party)
		}
	}
	switch len(like) {
	case 0:
		return named, nil
	case 1:
		return like[0], nil
	}
	return named, errs.Invalid("%s may be any of %v in the call to %s; give the external number", named, like, group)
}

// ceaseAs sends a cease, and notes it. A caller stays listed, because a set-up that is under way may still give them the floor.
func (s *Service) ceaseAs(group models.GTSI, party models.Party) error {
	s.users.keep(group, func(u *floorUser) bool {
		if u.is(party) {
			u.wants, u.demanded, u.ceased = false, false, true
		}
		return u.calls || !u.is(party)
	})
	return s.sendPDU(memberOf(group), groupcall.TxCeasedReq, ceased(party))
}

// withdraw notes that the callers have hung up, so that a connection that crosses this does not leave them the floor.
// If the connection has come already, the latest caller ceases.
func (s *Service) withdraw(group models.GTSI) {
	s.users.mu.Lock()
	defer s.users.mu.Unlock()
	var latest *floorUser
	inSetup := false
	for _, u := range s.users.byGroup[group] {
		if u.calls {
			inSetup = true
			u.ceased = u.caller
		} else if u.caller {
			latest = u
		}
	}
	if !inSetup && latest != nil && latest.wants {
		_ = s.ceaseAs(group, latest.party) // it fails only if the call has ended
	}
}

// endLost ends what a user has in a call, once they have lost the right to it.
func (s *Service) endLost(u *floorUser) {
	s.users.mu.Lock()
	group := u.group
	s.clearIfEnded(group, nil)
	listed := slices.Contains(s.users.byGroup[group], u)
	refused := listed && u.demanded
	if listed {
		s.ceaseAndHangUp(u)
	}
	s.users.mu.Unlock()
	if refused {
		s.Callbacks.Tell(group, models.DemandRefused{Group: group, User: u.party})
	}
}

// ceaseAndHangUp ends a user's demand and their set-up. The set-up goes on for any other user who waits for it.
func (s *Service) ceaseAndHangUp(u *floorUser) {
	if u.wants {
		_ = s.ceaseAs(u.group, u.party) // it fails only if the call has ended
	}
	needsCall := func(other *floorUser) bool {
		return other != u && (other.calls || other.wants) && other.holding.Lost() == nil
	}
	if u.calls && !slices.ContainsFunc(s.users.byGroup[u.group], needsCall) {
		s.Calls.Get(memberOf(u.group)).Send(withPDU(groupcall.DisconnectReq, isigc.Disconnect{Cause: hangUpCause}))
	}
	s.users.keep(u.group, func(other *floorUser) bool { return other != u || u.calls })
}

// observe follows the events of group calls.
func (s *Service) observe(event models.Event) {
	switch e := event.(type) {
	case models.Connected:
		s.connected(e)
	case models.Talking:
		s.floorChanged(e.Group, models.Optional[models.Party]{Value: e.User, Present: e.Here})
	case models.Silence:
		s.floorChanged(e.Group, models.Optional[models.Party]{})
	case models.DemandQueued:
		s.update(e.Group, func(u *floorUser) bool {
			u.demanded = u.demanded || u.wants && u.is(e.User)
			return true
		})
	case models.DemandRefused:
		s.update(e.Group, func(u *floorUser) bool { return u.calls || u.talks || !u.is(e.User) })
	case models.Released:
		// A group with a coverage keeps its demands for the next call, and any group may keep them while
		// its session is lost. A set-up can outlive another call to the group.
		covered := rules.HasCoverage(s.Rules.Group(e.Group))
		s.update(e.Group, func(u *floorUser) bool {
			u.talks = false
			return covered || e.Lost || u.calls
		})
	case models.Forwarded:
		s.forwarded(e)
	}
}

func (s *Service) update(group models.GTSI, stays func(*floorUser) bool) {
	s.users.mu.Lock()
	defer s.users.mu.Unlock()
	s.users.keep(group, stays)
}

func (s *Service) connected(e models.Connected) {
	if e.Grant == models.Granted {
		s.floorChanged(e.Group, models.Some(e.Caller))
	}
	var holdings []*rules.Holding
	s.update(e.Group, func(u *floorUser) bool {
		u.calls, u.ceased = false, false
		holdings = append(holdings, u.holding)
		return u.wants
	})
	for _, h := range holdings { // the terms of the new call may shut out a user who has waited for it
		h.Review()
	}
}

// floorChanged notes which user of this SwMI talks now, if one does.
func (s *Service) floorChanged(group models.GTSI, talker models.Optional[models.Party]) {
	var granted, unlisted *floorUser
	s.users.mu.Lock()
	s.users.keep(group, func(u *floorUser) bool {
		talked := u.talks
		u.talks = talker.Present && u.is(talker.Value)
		if u.talks {
			granted = u
			u.demanded, u.wants = false, !u.ceased
		}
		return u.talks || !talked
	})
	switch {
	case granted != nil && granted.ceased: // they have ceased or gone during the set-up
		_ = s.ceaseAs(group, granted.party) // it fails only while the engine closes
	case granted == nil && talker.Present: // the grant has crossed a cease or a refusal
		holder := s.Rules.Here(talker.Value.ID)
		holding := s.Rules.Hold(s.Rules.RightToTalk(holder, group, true), holder)
		unlisted = &floorUser{group: group, party: talker.Value, holding: holding, wants: true, talks: true}
		s.users.put(unlisted)
	}
	s.users.mu.Unlock()
	if unlisted != nil {
		s.watch(unlisted)
	}
}

// forwarded lists the users under the group by which the application now knows their call.
func (s *Service) forwarded(e models.Forwarded) {
	s.users.mu.Lock()
	defer s.users.mu.Unlock()
	users := s.users.byGroup[e.Group]
	delete(s.users.byGroup, e.Group)
	for _, u := range users {
		u.group = e.To
		s.users.put(u)
	}
}

// talkerHere returns the talker in a group's call, if they are a user of this SwMI.
func (s *Service) talkerHere(group models.GTSI) (models.Party, bool) {
	s.users.mu.Lock()
	defer s.users.mu.Unlock()
	for _, u := range s.users.byGroup[group] {
		if u.talks {
			return u.party, true
		}
	}
	return models.Party{}, false
}
