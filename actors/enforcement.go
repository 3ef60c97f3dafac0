package actors

import (
	"cmp"
	"context"
	"slices"

	"github.com/openisi/isi/models"
)

// What is under way ends when its user may no longer have it, so that it holds
// no terminal, channel or floor. Each request here may cross the end of its call.

// enforceCuts ends what the cuts have broken.
func (e *Engine) enforceCuts() {
	e.emergencies.CutsChanged()
	e.clearCalls(models.CauseCalledUnreachable, e.isBroken)
	for _, s := range e.seats.all() {
		e.checkTalker(s)
	}
}

// enforceDisabling takes a disabled user out of their private calls, and off the floor of any group's.
func (e *Engine) enforceDisabling(user models.ITSI) {
	e.clearCalls(models.CauseTrafficNotAllowed, func(end *endView) bool { return end.part.userOf(end.call) == user })
	for _, s := range e.seats.where(func(s *seat) bool { return s.talker().Value.ID == user }) {
		e.checkTalker(s)
	}
}

// checkGrant looks at a user again when they get the floor, as they may have waited long for it.
func (e *Engine) checkGrant(event models.Event) {
	var group models.GTSI
	if talking, is := event.(models.Talking); is && talking.Here {
		group = talking.Group
	} else if connected, is := event.(models.Connected); is && connected.Grant == models.Granted {
		group = connected.Group
	} else {
		return
	}
	e.checkTalker(e.seats.of(Participating, group))
}

// checkTalker takes the floor from a user of this SwMI who could not ask for it even in an emergency.
func (e *Engine) checkTalker(s *seat) {
	if talker, talks := e.talkerHere(s); talks && e.mayCallGroup(talker, s.key.group, true) != nil {
		_ = e.Cease(context.Background(), s.key.group, talker)
	}
}

// talkerHere returns the user of this SwMI who has the floor of a group's call. The seat may be nil.
func (e *Engine) talkerHere(s *seat) (models.Party, bool) {
	if s == nil || s.key.part != Participating {
		return models.Party{}, false
	}
	talker, talks := s.talker().Get()
	return talker, talks && e.servingSwMI(talker.ID) == e.config.MNI
}

// clearCalls clears some ends of private calls, oldest first.
func (e *Engine) clearCalls(cause models.Cause, must func(*endView) bool) {
	ends := slices.DeleteFunc(e.lines.views(), func(end *endView) bool { return !must(end) })
	slices.SortFunc(ends, func(a, b *endView) int { return cmp.Compare(a.seat.key.call, b.seat.key.call) })
	for _, end := range ends {
		end.end.Send(envelope{request: clearing(cause)})
	}
}

// isBroken reports whether an end of a private call has lost all of its called users. A multiparty call goes on with the rest.
func (e *Engine) isBroken(end *endView) bool {
	caller, called := end.users[0], end.users[1:]
	inReach := func(user models.ITSI) bool { return e.despiteCuts(models.ServiceIndividualCall, caller, user) == nil }
	return len(end.peers) > 0 && len(called) > 0 && !slices.ContainsFunc(called, inReach)
}

// makeWay frees the floor for an emergency demand if its talker is beyond a cut, whatever their rank: the user cannot even hear them.
func (e *Engine) makeWay(ctx context.Context, group models.GTSI, d models.Demand) {
	if d.Priority != models.DemandEmergency {
		return
	}
	if talker, talks := e.talkerHere(e.seats.of(Participating, group)); talks && e.placeIn(group, talker.ID) != e.placeIn(group, d.User.ID) {
		_ = e.Cease(ctx, group, talker) // the call may have ended
	}
}
