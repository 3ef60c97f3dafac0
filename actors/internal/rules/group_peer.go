package rules

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Which SwMI controls a group's calls, and which may take part. Clauses are those of PAS 0001-1-2.

// findGroup returns a group's definition. A cell's channel is not in the register,
// so that no emergency waits for a disk, or fails because an operator forgot it.
func (r *Rules) findGroup(id models.GTSI) (register.Group, bool) {
	cell, ofCell := r.CellOf(id)
	if !ofCell {
		return r.Register.Group(id)
	}
	g := register.Group{ID: id, Kind: models.OpenChannel, Coverage: []models.MNI{id.MNI}, Retention: models.RetentionEssential}
	if !r.IsIsolated(cell) { // an isolated cell's terminals are not located (PAS 0001-1-3 clause 6.2.4)
		g.Cells = []models.Cell{cell}
	}
	return g, true
}

// Group returns a group's definition, or else an ordinary group with that identity.
func (r *Rules) Group(id models.GTSI) register.Group {
	g, _ := r.findGroup(id)
	g.ID = id
	return g
}

// HasCoverage reports whether a group is defined in TETRAPOL's way, by the SwMIs that it covers.
func HasCoverage(g register.Group) bool { return len(g.Coverage) > 0 }

// Elects reports whether the originating SwMI of a call to the group is its master. A TETRA
// SwMI in the call accepts no master but the group's home (PAS 0001-10-1 clause 5.2.4).
func (r *Rules) Elects(g register.Group) bool {
	isTETRA := func(swmi models.MNI) bool { return !r.SharesTETRAPOL(swmi) }
	return g.Elected && (g.Kind != models.CalledGroup || g.ID.IsFederal() || !slices.ContainsFunc(g.Coverage, isTETRA))
}

// MasterFor returns the master of a call that a SwMI originates.
func (r *Rules) MasterFor(g register.Group, originating models.MNI) models.MNI {
	if r.Elects(g) && slices.Contains(g.Coverage, originating) && r.SharesTETRAPOL(originating) {
		return originating
	}
	return g.Master.Or(g.ID.MNI)
}

// rightfulMaster returns the SwMI that may send an invitation. If several may, it prefers the sender.
func (r *Rules) rightfulMaster(sender models.MNI, invitation isigc.SetupInitiate) models.MNI {
	g := r.Group(invitation.LinkingGroup.Or(invitation.Group))
	if sender == r.SwMI && HasCoverage(g) {
		return sender // the call goes on locally
	}
	return r.MasterFor(g, sender)
}

// GroupOf returns the group under which an invitation counts here. A SwMI controls its own
// groups, and those that this SwMI's register links to them. If it names any other group, the
// invitation counts under its own group. So it can never replace the other group's call.
func (r *Rules) GroupOf(invitation isigc.SetupInitiate) models.GTSI {
	controlled := invitation.LinkingGroup.Or(invitation.Group)
	if invitation.Group == controlled {
		return controlled
	}
	if g, _ := r.Register.Group(invitation.Group); g.LinkedTo == models.Some(controlled) {
		return invitation.Group
	}
	return controlled
}

// MayShareGroup is [Rules.MayShare] for the services that a call to a group uses.
func (r *Rules) MayShareGroup(swmi models.MNI, g register.Group, terms models.GroupTerms) error {
	switch {
	case g.ID.IsFederal() && !r.SharesTETRAPOL(swmi):
		return fmt.Errorf("a group with no home is %w with %s", errs.ErrUnavailable, swmi)
	case g.Kind == models.CalledGroup:
		return nil
	case terms.Merged.Len() > 0:
		return cmp.Or(r.MayShare(swmi, models.FeatureTalkgroup), r.MayShare(swmi, models.FeatureRegrouping))
	}
	return r.MayShare(swmi, g.Kind.Feature())
}

// TermsFrom returns the terms in a SwMI's PDU, if that SwMI may send any.
func (r *Rules) TermsFrom(swmi models.MNI, extras isigc.Extras) models.GroupTerms {
	if !extras.Proprietary.Present || !r.SharesTETRAPOL(swmi) {
		return models.GroupTerms{}
	}
	return tetrapol.TermsIn(extras.Proprietary)
}

// TermsFor returns the terms of the call that a request would begin. The operator
// sets them, except that the caller's SwMI chooses a merger and a channel's participation groups.
func (r *Rules) TermsFor(swmi models.MNI, group models.GTSI, request isigc.OriginatingSetup) models.GroupTerms {
	g := r.Group(group)
	asked := r.TermsFrom(swmi, request.Extras)
	terms := g.Terms()
	terms.Elected = r.Elects(g)
	terms.Merged = asked.Merged
	terms.Local = asked.Local && swmi == r.SwMI
	if g.Kind == models.OpenChannel && asked.Participation.Len() > 0 {
		terms.Participation = asked.Participation
	}
	return terms
}

// RefusesCaller returns why this SwMI, as the master, does not take a SwMI's call to a group.
// The flag released says that this SwMI has released the group's last standing call.
func (r *Rules) RefusesCaller(swmi models.MNI, request isigc.OriginatingSetup, group models.GTSI, released bool) (models.Cause, bool) {
	g, known := r.findGroup(group)
	if !known {
		return models.CauseUnknownGroup, true
	}
	asked := r.TermsFrom(swmi, request.Extras)
	if cause, refused := r.refusesTerms(swmi, g, asked); refused {
		return cause, true
	}
	isLocal := asked.Local && swmi == r.SwMI
	switch {
	case !isLocal && r.MasterFor(g, r.SwMI) != r.SwMI && g.Master.Or(g.ID.MNI) != r.SwMI:
		return models.CauseUnknownGroup, true
	case asked.Local && !isLocal && released: // the SwMI went on alone, and missed the release
		return models.CauseSwMIRequested, true
	case g.Kind != models.CalledGroup && swmi != r.SwMI && fitsKind(g, request.Service, request.Priority) != nil,
		request.WantsToTransmit && request.Priority != models.Emergency && r.SpeaksForOther(swmi, group, request.Calling),
		r.MayCarry(swmi, request) != nil,
		r.MayCallGroup(request.Calling.ID, request.Group, IsUrgent(g.Kind, request.Priority)) != nil:
		return models.CauseTrafficNotAllowed, true
	}
	return 0, false
}

// RefusesInvitation returns why this SwMI does not take part in a master's call.
func (r *Rules) RefusesInvitation(master models.MNI, invitation isigc.SetupInitiate) (models.Cause, bool) {
	g := r.Group(invitation.LinkingGroup.Or(invitation.Group))
	terms := r.TermsFrom(master, invitation.Extras)
	if invitation.LinkingGroup.Present && !HasCoverage(g) { // users who are included need no definition
		g.Kind = terms.Kind
		g.Coverage = []models.MNI{master}
	}
	return r.refusesTerms(master, g, terms)
}

// refusesTerms returns why another SwMI's terms for a call do not fit the group as it is defined here.
func (r *Rules) refusesTerms(swmi models.MNI, g register.Group, terms models.GroupTerms) (models.Cause, bool) {
	switch {
	case r.MayShareGroup(swmi, g, terms) != nil:
		return models.CauseServiceUnavailable, true
	case terms.Kind != g.Kind:
		return models.CauseUnknownGroup, true
	case g.Kind != models.CalledGroup && !slices.Contains(g.Coverage, swmi), r.checkMerger(g, terms.Merged.Slice()) != nil:
		return models.CauseTrafficNotAllowed, true
	}
	return 0, false
}

// SpeaksForOther reports whether a peer names a user of a TETRAPOL group, although the user's home record here shows another serving SwMI.
func (r *Rules) SpeaksForOther(swmi models.MNI, group models.GTSI, user models.Party) bool {
	if r.Technology != models.TETRAPOL || swmi == r.SwMI {
		return false
	}
	home, _ := r.Register.Home(user.ID)
	return home.Serving.Or(swmi) != swmi && HasCoverage(r.Group(group))
}
