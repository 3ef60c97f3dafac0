package actors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The requests of TETRAPOL's group services. Clauses are those of PAS 0001-1-2.

// DefineGroup puts a group into the register, and brings its call into line. An
// open channel whose coverage changes is released (4.1.1.1.2); any other call
// loses the SwMIs that are no longer covered.
func (e *Engine) DefineGroup(ctx context.Context, g register.Group) error {
	if _, err := e.seat(ctx, Controlling, g.ID); err != nil && !errors.Is(err, ErrNotControlling) {
		return err
	}
	if cell, ofCell := e.cellOf(g.ID); ofCell {
		return fmt.Errorf("%w: %s is the emergency open channel of cell %s", ErrInvalid, g.ID, cell)
	}
	before := e.groupNamed(g.ID)
	if err := e.config.Register.PutGroup(g); err != nil {
		return err
	}
	if before.Kind == models.OpenChannel && (g.Kind != before.Kind || !g.SameCoverage(before)) {
		_ = e.Release(ctx, g.ID) // it need not be established
		return nil
	}
	for _, swmi := range before.Coverage {
		e.tellController(groupcall.DropReq, g.ID, swmi)
	}
	return nil
}

// ReleaseAs is [Engine.Release] at a user's request, from any SwMI in the call. It
// releases an open channel for one who may establish it, and undoes a merger for a dispatcher.
func (e *Engine) ReleaseAs(ctx context.Context, group models.GTSI, user models.ITSI) error {
	g, call := e.groupNamed(group), e.inForce.call(Participating, group)
	var err error
	switch {
	case call.Merged.Len() > 0:
		err = e.mustDispatch(user, "undo a merger")
	case g.Kind != models.OpenChannel:
		err = fmt.Errorf("%w: %s is neither an open channel nor a merger, so the network releases it", ErrForbidden, group)
	case e.servesEmergency(group):
		err = e.mayEndEmergency(user, g)
	case call.broadcast:
		err = cmp.Or(e.mustDispatch(user, "release a broadcast"), e.mayEstablish(user, g))
	default:
		err = cmp.Or(e.mayCallGroup(models.Party{ID: user}, group, false), e.mayEstablish(user, g))
	}
	if err != nil {
		return err
	}
	return e.Release(ctx, group)
}

// Merge ends the calls of some talkgroups, and joins their users in that of
// another, which must not be active and stands until it is released (4.1.2.2.8).
// [models.Merged] follows in each SwMI, or [models.Rejected] here.
func (e *Engine) Merge(ctx context.Context, m models.Merger) error {
	g := e.groupNamed(m.Group)
	talkgroups := slices.Compact(slices.SortedFunc(slices.Values(m.Talkgroups), models.GTSI.Compare))
	if n := len(talkgroups); n == 0 || n > models.MaxGroupsInCall {
		return fmt.Errorf("%w: a merger takes 1 to %d talkgroups", ErrInvalid, models.MaxGroupsInCall)
	}
	if err := cmp.Or(e.mustDispatch(m.Dispatcher.ID, "merge talkgroups"), e.mayMerge(g, talkgroups), e.withinCoverage(m.Dispatcher.ID, g)); err != nil {
		return err
	}
	terms := g.Terms()
	terms.Merged = models.ListOf(talkgroups...)
	return e.originate(ctx, g, e.activation(g, m.Dispatcher), terms)
}

// GrantRemotely asks for the floor for a terminal in this network, at a dispatcher's
// order and without its user's knowledge. [models.Talking] with Ambience follows as
// for [Engine.Talk]. [Engine.Cease] or the policy's TalkTime ends it.
func (e *Engine) GrantRemotely(ctx context.Context, r models.RemoteGrant) error {
	if err := cmp.Or(e.mustDispatch(r.Dispatcher, "listen to a terminal"), e.mayShare(e.servingSwMI(r.User), models.FeatureAmbienceListening)); err != nil {
		return err
	}
	switch {
	case e.groupNamed(r.Group).Kind == models.CalledGroup:
		return fmt.Errorf("%w: %s is neither a talkgroup nor an open channel", ErrInvalid, r.Group)
	case r.User.MNI != e.config.MNI || e.profileOf(r.User).Organisation != e.profileOf(r.Dispatcher).Organisation:
		return fmt.Errorf("%w: %s is not of the dispatcher's network and organisation", ErrForbidden, r.User)
	}
	if err := e.mayTalkIn(r.Dispatcher, r.Group); err != nil {
		return err
	}
	return e.demand(ctx, remoteGrant, models.Demand{Group: r.Group, User: models.Party{ID: r.User}, Priority: models.DemandHigh})
}

// establish has the network itself establish an open channel in a user's name,
// or brings the user into the one that stands. It needs no right, and from the
// priority of a crisis upwards a dispatcher's demand interrupts any other.
func (e *Engine) establish(ctx context.Context, channel models.GTSI, user models.Party, p models.ExternalPriority) error {
	return e.Call(ctx, models.CallRequest{Group: channel, Caller: user, Priority: p.With(models.MaxUserPriority), ListenFirst: true, ByOperator: true})
}

// vouch applies TETRAPOL's rules to a call from here. It settles the call's priority, and returns its terms.
func (e *Engine) vouch(r *models.CallRequest, g register.Group) (models.GroupTerms, error) {
	terms, user := g.Terms(), r.Caller.ID
	switch {
	case (r.ByOperator || len(r.Participation) > 0) && g.Kind != models.OpenChannel:
		return terms, fmt.Errorf("%w: %s is not an open channel", ErrInvalid, g.ID)
	case e.config.Technology != models.TETRAPOL && !hasCoverage(g):
		return terms, nil
	}

	var errs []error
	if len(r.Participation) > 0 {
		terms.Participation = models.ListOf(r.Participation...)
		errs = append(errs, e.mustDispatch(user, "choose the participation groups"))
	}
	r.Priority = e.priorityFor(*r, g)
	if err := fitsKind(g, r.Service, r.Priority); err != nil {
		return terms, err
	}
	switch external, _ := r.Priority.External(); {
	case external == models.ExternalBroadcast:
		errs = append(errs, e.mustDispatch(user, "broadcast"))
	case g.Kind == models.OpenChannel && external > models.ExternalFlash: // 4.1.1.2.13
		errs = append(errs, fmt.Errorf("%w: a user calls %s at routine or flash priority", ErrForbidden, g.ID))
	case g.Kind == models.Talkgroup:
		errs = append(errs, e.mayTalkIn(user, g.ID))
	case g.Kind == models.OpenChannel:
		// The right to establish it is not one to talk in it, and the groups of one that stands are not the caller's to choose.
		if standing := e.inForce.call(Participating, g.ID); standing.Standing() {
			terms = standing.GroupTerms
		}
		r.ListenFirst = r.ListenFirst || !r.ByOperator && e.mayParticipate(user, g, terms) != nil
	}
	if r.ByOperator {
		return terms, nil
	}
	return terms, cmp.Or(append(errs, e.mayEstablish(user, g), e.mayEnter(g.ID))...)
}

// priorityFor returns the priority that the network gives a call. Every emergency gets
// the highest user priority, as that alone replaces a call and passes barring.
func (e *Engine) priorityFor(r models.CallRequest, g register.Group) models.CallPriority {
	switch external, _ := r.Priority.External(); {
	case r.Priority > models.Emergency: // which is refused
	case r.Service.Communication == models.Broadcast: // 4.1.3
		return models.ExternalBroadcast.With(models.MaxUserPriority)
	case g.Kind == models.OpenChannel, external == models.ExternalEmergency:
		return external.With(models.MaxUserPriority)
	}
	return cmp.Or(r.Priority, models.ExternalRoutine.With(e.profileOf(r.Caller.ID).Priority))
}

// mayTalkIn is [Engine.mayParticipate] on the terms of the group's present call.
func (e *Engine) mayTalkIn(user models.ITSI, group models.GTSI) error {
	g := e.groupNamed(group)
	if call := e.inForce.call(Participating, group); call.Standing() {
		return e.mayParticipate(user, g, call.GroupTerms)
	}
	return e.mayParticipate(user, g, g.Terms())
}

// activation returns the call by which a user activates a talkgroup.
func (e *Engine) activation(g register.Group, user models.Party) isigc.OriginatingSetup {
	setup := isigc.OriginatingSetup{
		Originating: e.config.MNI, Service: groupService(models.BasicService{Encrypted: g.Encrypted}), Group: g.ID, Attached: true, Calling: user,
		Priority: models.ExternalRoutine.With(e.profileOf(user.ID).Priority),
	}
	setup.Proprietary, _ = tetrapol.WrapTerms(g.Terms()) // the register has validated them
	return setup
}
