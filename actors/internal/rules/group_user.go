package rules

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// What a user may do in a group's call. Clauses are those of PAS 0001-1-2.

// MayCallGroup checks a user's profile, and the fallback mode, for a call to a group or a demand in one.
func (r *Rules) MayCallGroup(user models.ITSI, group models.GTSI, emergency bool) error {
	return r.MayOriginate(user, models.ServiceGroupCall, models.ITSI(group), emergency || r.servesEmergency(group))
}

// FollowsTETRAPOL reports whether TETRAPOL's rules apply to the calls to a group.
func (r *Rules) FollowsTETRAPOL(g register.Group) bool {
	return r.Technology == models.TETRAPOL || HasCoverage(g)
}

// AuthoriseCall applies TETRAPOL's rules to a call from this SwMI. It sets the
// request's Priority and ListenFirst to the values that the network allows, and returns the call's terms.
func (r *Rules) AuthoriseCall(request *models.CallRequest, g register.Group) (models.GroupTerms, error) {
	terms, user := g.Terms(), request.Caller.ID
	switch {
	case (request.ByOperator || len(request.Participation) > 0) && g.Kind != models.OpenChannel:
		return terms, errs.Invalid("%s is not an open channel", g.ID)
	case !r.FollowsTETRAPOL(g):
		return terms, nil
	}
	var refusals []error
	if len(request.Participation) > 0 {
		terms.Participation = models.ListOf(request.Participation...)
		refusals = append(refusals, r.MayDispatch(user, "choose the participation groups"))
	}
	request.Priority = r.priorityFor(*request, g)
	if err := fitsKind(g, request.Service, request.Priority); err != nil {
		return terms, err
	}
	switch level, _ := request.Priority.External(); {
	case level == models.ExternalBroadcast:
		refusals = append(refusals, r.MayDispatch(user, "broadcast"))
	case g.Kind == models.OpenChannel && level > models.ExternalFlash: // 4.1.1.2.13
		refusals = append(refusals, errs.Forbidden("a user calls %s at routine or flash priority", g.ID))
	case g.Kind == models.Talkgroup:
		refusals = append(refusals, r.MayTalkIn(user, g.ID))
	case g.Kind == models.OpenChannel:
		// A channel that stands keeps its participation groups. A user may have the right to establish it, and none to talk in it.
		if standing := r.Standing.Terms(g.ID); standing.Standing() {
			terms = standing.GroupTerms
		}
		request.ListenFirst = request.ListenFirst || !request.ByOperator && r.MayParticipate(user, g, terms) != nil
	}
	if request.ByOperator {
		return terms, nil
	}
	return terms, cmp.Or(append(refusals, r.mayEstablish(user, g), r.mayEnter(g.ID))...)
}

// priorityFor returns the priority that the network gives a call. Every emergency gets
// the highest user priority, because only that replaces a call and passes barring.
func (r *Rules) priorityFor(request models.CallRequest, g register.Group) models.CallPriority {
	switch level, _ := request.Priority.External(); {
	case request.Priority > models.Emergency: // the encoder will refuse it
	case request.Service.Communication == models.Broadcast: // 4.1.3
		return models.ExternalBroadcast.With(models.MaxUserPriority)
	case g.Kind == models.OpenChannel, level == models.ExternalEmergency:
		return level.With(models.MaxUserPriority)
	}
	return cmp.Or(request.Priority, models.ExternalRoutine.With(r.Profile(request.Caller.ID).Priority))
}

// fitsKind checks a call against what its kind of group can have (PAS 0001-1-3 table 7), whoever makes it.
func fitsKind(g register.Group, service models.BasicService, priority models.CallPriority) error {
	broadcast := service.Communication == models.Broadcast
	switch level, _ := priority.External(); {
	case g.Kind == models.Talkgroup && broadcast:
		return errs.Invalid("a talkgroup takes no broadcast")
	case g.Kind == models.Talkgroup && level > models.ExternalFlash: // 4.1.2.2.15
		return errs.Forbidden("a talkgroup is called at routine or flash priority, and an emergency is a demand to talk in it")
	case broadcast != (level == models.ExternalBroadcast):
		return errs.Forbidden("a broadcast, and no other call, has the broadcast priority")
	}
	return nil
}

// MayTalkIn is [Rules.MayParticipate] on the terms of the group's present call.
func (r *Rules) MayTalkIn(user models.ITSI, group models.GTSI) error {
	g := r.Group(group)
	if call := r.Standing.Terms(group); call.Standing() {
		return r.MayParticipate(user, g, call.GroupTerms)
	}
	return r.MayParticipate(user, g, g.Terms())
}

// RightToTalk returns the check of a user's right to keep the floor, or a place in its queue. The terms of access count only if
// the user meets them now, because this SwMI does not know another's local groups, nor a call's terms before its set-up.
// They never count in a cell's channel, so that a user in an emergency may change cell.
func (r *Rules) RightToTalk(holder Holder, group models.GTSI, emergency bool) func() error {
	user := holder.User
	_, ofCell := r.CellOf(group)
	covered := !emergency && HasCoverage(r.Group(group))
	hadAccess := !ofCell && r.MayTalkIn(user, group) == nil
	return func() error {
		err := r.MayCallGroup(user, group, emergency)
		if holder.SwMI != r.SwMI {
			err = byProfile(err)
		}
		if _, defined := r.findGroup(group); covered && !defined {
			return errs.Forbidden("%s is deleted", group)
		}
		if err == nil && hadAccess {
			return r.MayTalkIn(user, group)
		}
		return err
	}
}

// MayParticipate applies access control to a user who wants to talk (4.1.1.1.10, 4.1.2.1.9).
func (r *Rules) MayParticipate(user models.ITSI, g register.Group, terms models.GroupTerms) error {
	groups := participationGroups(g, terms)
	for merged := range terms.Merged.All() {
		other := r.Group(merged)
		groups = append(groups, participationGroups(other, other.Terms())...)
	}
	if len(groups) > 0 && !r.isMember(user, groups...) {
		return errs.Forbidden("%s is in no participation group of %s", user, g.ID)
	}
	return r.checkCoverage(user, g)
}

func participationGroups(g register.Group, terms models.GroupTerms) []models.GTSI {
	if g.Kind == models.Talkgroup && terms.Participation.Len() == 0 {
		return []models.GTSI{g.ID}
	}
	return terms.Participation.Slice()
}

// mayEstablish applies access control to the establishment and release of an open channel (4.1.1.1.10.1).
func (r *Rules) mayEstablish(user models.ITSI, g register.Group) error {
	if group, controlled := g.Establishment.Get(); controlled && !r.isMember(user, group) {
		return errs.Forbidden("%s is not in %s, the establishment group of %s", user, group, g.ID)
	}
	return r.checkCoverage(user, g)
}

// isMember reports whether any of the groups is in a user's profile, or among their local groups.
func (r *Rules) isMember(user models.ITSI, groups ...models.GTSI) bool {
	return slices.ContainsFunc(groups, r.Profile(user).Groups.Contains) || slices.ContainsFunc(groups, r.Register.LocalGroups(user).Contains)
}

// checkCoverage checks that a terminal is within a group's coverage (4.1.1.1.3). A dispatcher has a line, and is in no cell.
func (r *Rules) checkCoverage(user models.ITSI, g register.Group) error {
	visitor, registered := r.Register.Visitor(user)
	inCell := !registered || len(g.Cells) == 0 || slices.Contains(g.Cells, visitor.Cell) || r.Profile(user).Dispatcher
	if HasCoverage(g) && (!inCell || !slices.Contains(g.Coverage, r.SwMI)) {
		return errs.Forbidden("%s is outside the coverage of %s", user, g.ID)
	}
	return nil
}

// MayRelease checks a user's request to release an open channel or to undo a merger.
func (r *Rules) MayRelease(user models.ITSI, group models.GTSI) error {
	g, call := r.Group(group), r.Standing.Terms(group)
	switch {
	case call.Merged.Len() > 0:
		return r.MayDispatch(user, "undo a merger")
	case g.Kind != models.OpenChannel:
		return errs.Forbidden("%s is neither an open channel nor a merger, so the network releases it", group)
	case r.servesEmergency(group):
		return r.mayEndEmergency(user, g)
	case call.Broadcast:
		return cmp.Or(r.MayDispatch(user, "release a broadcast"), r.mayEstablish(user, g))
	}
	return cmp.Or(r.MayCallGroup(user, group, false), r.mayEstablish(user, g))
}

// MayMerge checks a dispatcher's request to merge talkgroups into another (4.1.2.2.8).
func (r *Rules) MayMerge(dispatcher models.ITSI, into register.Group, talkgroups []models.GTSI) error {
	return cmp.Or(r.MayDispatch(dispatcher, "merge talkgroups"), r.checkMerger(into, talkgroups), r.checkCoverage(dispatcher, into))
}

// checkMerger requires one coverage (4.1.2.2.8). It also requires one master, so that no SwMI takes another's talkgroup.
func (r *Rules) checkMerger(into register.Group, talkgroups []models.GTSI) error {
	for _, id := range talkgroups {
		switch g := r.Group(id); {
		case g.Kind != models.Talkgroup || into.Kind != models.Talkgroup || id == into.ID:
			return errs.Invalid("%s and %s are not two talkgroups", id, into.ID)
		case !slices.Equal(g.Coverage, into.Coverage) || g.Master.Or(id.MNI) != into.Master.Or(into.ID.MNI):
			return errs.Invalid("%s and %s differ in their master or in the SwMIs that they cover", id, into.ID)
		}
	}
	return nil
}

// MayGrantRemotely checks a dispatcher's order that gives a terminal the floor.
func (r *Rules) MayGrantRemotely(grant models.RemoteGrant) error {
	dispatcher, user := grant.Dispatcher, grant.User
	err := cmp.Or(r.MayDispatch(dispatcher, "listen to a terminal"), r.MayShare(r.ServingSwMI(user), models.FeatureAmbienceListening))
	switch {
	case err != nil:
		return err
	case r.Group(grant.Group).Kind == models.CalledGroup:
		return errs.Invalid("%s is neither a talkgroup nor an open channel", grant.Group)
	case user.MNI != r.SwMI || r.Profile(user).Organisation != r.Profile(dispatcher).Organisation:
		return errs.Forbidden("%s is not of the dispatcher's network and organisation", user)
	}
	return r.MayTalkIn(dispatcher, grant.Group)
}
