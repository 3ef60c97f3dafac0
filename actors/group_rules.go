package actors

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Who controls a TETRAPOL group's calls, and who may take part. Clauses are those of PAS 0001-1-2.

// groupNamed returns the register's group, or else an ordinary one of that name.
func (e *Engine) groupNamed(id models.GTSI) register.Group {
	g, _ := e.group(id)
	g.ID = id
	return g
}

func hasCoverage(g register.Group) bool { return len(g.Coverage) > 0 }

// elects reports whether a call's originating SwMI is its master. A TETRA SwMI in
// the call knows no master but the group's home (PAS 0001-10-1 clause 5.2.4).
func (e *Engine) elects(g register.Group) bool {
	isTETRA := func(swmi models.MNI) bool { return !e.sharesTETRAPOL(swmi) }
	return g.Elected && (g.Kind != models.CalledGroup || g.ID.IsFederal() || !slices.ContainsFunc(g.Coverage, isTETRA))
}

// masterFor returns the master of a call that a SwMI originates.
func (e *Engine) masterFor(g register.Group, originating models.MNI) models.MNI {
	if e.elects(g) && slices.Contains(g.Coverage, originating) && e.sharesTETRAPOL(originating) {
		return originating
	}
	return g.Master.Or(g.ID.MNI)
}

// rightfulMaster returns the SwMI that may send an invitation, preferring the one that did.
func (e *Engine) rightfulMaster(sender models.MNI, invitation isigc.SetupInitiate) models.MNI {
	g := e.groupNamed(invitation.LinkingGroup.Or(invitation.Group))
	if sender == e.config.MNI && hasCoverage(g) {
		return sender // it goes on locally
	}
	return e.masterFor(g, sender)
}

// releasesThroughMaster reports whether this SwMI takes part in a standing call, or is about to, of which it is not the master.
func (e *Engine) releasesThroughMaster(group models.GTSI) bool {
	member := e.seats.of(Participating, group)
	own := e.inForce.call(Controlling, group)
	stands := e.groupNamed(group).Kind == models.OpenChannel || e.inForce.call(Participating, group).Standing()
	return member != nil && stands && (!own.Standing() || own.Local)
}

// fitsKind holds a call to what its kind of group can have (PAS 0001-1-3 table 7), whoever makes it.
func fitsKind(g register.Group, service models.BasicService, priority models.CallPriority) error {
	broadcast := service.Communication == models.Broadcast
	switch level, _ := priority.External(); {
	case g.Kind == models.Talkgroup && broadcast:
		return fmt.Errorf("%w: a talkgroup takes no broadcast", ErrInvalid)
	case g.Kind == models.Talkgroup && level > models.ExternalFlash: // 4.1.2.2.15
		return fmt.Errorf("%w: a talkgroup is called at routine or flash priority, and an emergency is a demand to talk in it", ErrForbidden)
	case broadcast != (level == models.ExternalBroadcast):
		return fmt.Errorf("%w: a broadcast, and no other call, has the broadcast priority", ErrForbidden)
	}
	return nil
}

// mayShareGroup is [Engine.mayShare] for what a call to a group makes use of.
func (e *Engine) mayShareGroup(swmi models.MNI, g register.Group, terms models.GroupTerms) error {
	switch {
	case g.ID.IsFederal() && !e.sharesTETRAPOL(swmi):
		return fmt.Errorf("a group with no home is %w with %s", ErrUnavailable, swmi)
	case g.Kind == models.CalledGroup:
		return nil
	case terms.Merged.Len() > 0:
		return cmp.Or(e.mayShare(swmi, models.FeatureTalkgroup), e.mayShare(swmi, models.FeatureRegrouping))
	}
	return e.mayShare(swmi, g.Kind.Feature())
}

// termsFrom returns the terms in a SwMI's PDU, if it may send any.
func (e *Engine) termsFrom(swmi models.MNI, extras isigc.Extras) models.GroupTerms {
	if !extras.Proprietary.Present || !e.sharesTETRAPOL(swmi) {
		return models.GroupTerms{}
	}
	return tetrapol.TermsIn(extras.Proprietary)
}

// objection returns why a call's terms, as another SwMI has them, do not fit the group as it is defined here.
func (e *Engine) objection(swmi models.MNI, g register.Group, terms models.GroupTerms) (cause models.Cause, objects bool) {
	switch {
	case e.mayShareGroup(swmi, g, terms) != nil:
		return models.CauseServiceUnavailable, true
	case terms.Kind != g.Kind:
		return models.CauseUnknownGroup, true
	case g.Kind != models.CalledGroup && !slices.Contains(g.Coverage, swmi), e.mayMerge(g, terms.Merged.Slice()) != nil:
		return models.CauseTrafficNotAllowed, true
	}
	return 0, false
}

// mayMerge holds a merger to one coverage (4.1.2.2.8), and to one master: none can take another's talkgroup.
func (e *Engine) mayMerge(into register.Group, talkgroups []models.GTSI) error {
	for _, id := range talkgroups {
		switch g := e.groupNamed(id); {
		case g.Kind != models.Talkgroup || into.Kind != models.Talkgroup || id == into.ID:
			return fmt.Errorf("%w: %s and %s are not two talkgroups", ErrInvalid, id, into.ID)
		case !slices.Equal(g.Coverage, into.Coverage) || g.Master.Or(id.MNI) != into.Master.Or(into.ID.MNI):
			return fmt.Errorf("%w: %s and %s differ in their master or in the SwMIs that they cover", ErrInvalid, id, into.ID)
		}
	}
	return nil
}

// owns reports whether a user is a member of any of the groups, by their profile or by this network's word.
func (e *Engine) owns(user models.ITSI, groups ...models.GTSI) bool {
	return slices.ContainsFunc(groups, e.profileOf(user).Groups.Contains) || slices.ContainsFunc(groups, e.config.Register.LocalGroups(user).Contains)
}

// withinCoverage holds a terminal to the coverage (4.1.1.1.3). A dispatch position has a line, not a cell.
func (e *Engine) withinCoverage(user models.ITSI, g register.Group) error {
	visitor, registered := e.config.Register.Visitor(user)
	inCell := !registered || len(g.Cells) == 0 || slices.Contains(g.Cells, visitor.Cell) || e.profileOf(user).Dispatcher
	if hasCoverage(g) && (!inCell || !slices.Contains(g.Coverage, e.config.MNI)) {
		return fmt.Errorf("%w: %s is outside the coverage of %s", ErrForbidden, user, g.ID)
	}
	return nil
}

// mayParticipate applies access control to a user who wants to talk (4.1.1.1.10, 4.1.2.1.9).
func (e *Engine) mayParticipate(user models.ITSI, g register.Group, terms models.GroupTerms) error {
	groups := participants(g, terms)
	for merged := range terms.Merged.All() {
		other := e.groupNamed(merged)
		groups = append(groups, participants(other, other.Terms())...)
	}
	if len(groups) > 0 && !e.owns(user, groups...) {
		return fmt.Errorf("%w: %s is in no participation group of %s", ErrForbidden, user, g.ID)
	}
	return e.withinCoverage(user, g)
}

func participants(g register.Group, terms models.GroupTerms) []models.GTSI {
	if g.Kind == models.Talkgroup && terms.Participation.Len() == 0 {
		return []models.GTSI{g.ID}
	}
	return terms.Participation.Slice()
}

// mayEstablish applies access control to the establishment and release of an open channel (4.1.1.1.10.1).
func (e *Engine) mayEstablish(user models.ITSI, g register.Group) error {
	if group, controlled := g.Establishment.Get(); controlled && !e.owns(user, group) {
		return fmt.Errorf("%w: %s is not in %s, the establishment group of %s", ErrForbidden, user, group, g.ID)
	}
	return e.withinCoverage(user, g)
}

func (e *Engine) mustDispatch(user models.ITSI, what string) error {
	if p := e.profileOf(user); !p.Dispatcher || p.Disabled != models.Enabled {
		return fmt.Errorf("%w: only a dispatcher may %s, and %s is none", ErrForbidden, what, user)
	}
	return nil
}

// servedElsewhere reports whether this SwMI, as a user's home, knows them to be in another than the one that speaks for them.
func (e *Engine) servedElsewhere(user models.ITSI, swmi models.MNI) bool {
	home, _ := e.config.Register.Home(user)
	return swmi != e.config.MNI && home.Serving.Or(swmi) != swmi
}

// group returns a group's definition. A cell's channel has none in the register, so that
// no emergency waits for a disk or fails for an operator's omission.
func (e *Engine) group(id models.GTSI) (register.Group, bool) {
	cell, ofCell := e.cellOf(id)
	if !ofCell {
		return e.config.Register.Group(id)
	}
	g := register.Group{ID: id, Kind: models.OpenChannel, Coverage: []models.MNI{id.MNI}, Retention: models.RetentionEssential}
	// An isolated cell's terminals are not located (PAS 0001-1-3 clause 6.2.4).
	if e.Fallback().Mode(cell).Keeps(models.FallbackRegistration) {
		g.Cells = []models.Cell{cell}
	}
	return g, true
}

// groupOf returns the group under which an invitation counts here. A SwMI
// controls its own groups, and those that this SwMI's register links to them. Any
// other group that it names is only included in its own group's call, so it can
// never take the place of that group's.
func (e *Engine) groupOf(invitation isigc.SetupInitiate) models.GTSI {
	controlled := invitation.LinkingGroup.Or(invitation.Group)
	if invitation.Group == controlled {
		return controlled
	}
	if g, _ := e.config.Register.Group(invitation.Group); g.LinkedTo == models.Some(controlled) {
		return invitation.Group
	}
	return controlled
}
