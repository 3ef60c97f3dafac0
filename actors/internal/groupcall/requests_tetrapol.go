package groupcall

import (
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The requests of TETRAPOL's group services. Clauses are those of PAS 0001-1-2.

// DefineGroup puts a group into the register, and ends what the new definition does not cover.
func (s *Service) DefineGroup(g register.Group) error {
	if cell, ofCell := s.Rules.CellOf(g.ID); ofCell {
		return errs.Invalid("%s is the emergency open channel of cell %s", g.ID, cell)
	}
	before := s.Rules.Group(g.ID)
	if err := s.Register.PutGroup(g); err != nil {
		return err
	}
	if before.Kind == models.OpenChannel && (g.Kind != before.Kind || !g.SameCoverage(before)) { // 4.1.1.1.2
		s.ReleaseChannel(g.ID)
		return nil
	}
	for _, swmi := range before.Coverage { // the controller keeps those that are still covered
		s.Rules.Notify(rules.MembersChanged{Group: g.ID, SwMI: swmi})
	}
	for _, swmi := range swmisOf(g) { // a SwMI that the definition adds enters a running call
		if !slices.Contains(swmisOf(before), swmi) {
			s.Rules.Notify(rules.MembersChanged{Group: g.ID, SwMI: swmi, Attached: true})
		}
	}
	return nil
}

// swmisOf returns the SwMIs that a group's calls span.
func swmisOf(g register.Group) []models.MNI {
	if rules.HasCoverage(g) {
		return g.Coverage
	}
	return g.Attached
}

// ReleaseAs is [Service.Release] at a user's request.
func (s *Service) ReleaseAs(group models.GTSI, user models.ITSI) error {
	if err := s.Rules.MayRelease(user, group); err != nil {
		return err
	}
	return s.Release(group)
}

// Merge joins the users of some talkgroups in the call of another.
func (s *Service) Merge(m models.Merger) error {
	g := s.Rules.Group(m.Group)
	talkgroups := slices.Compact(slices.SortedFunc(slices.Values(m.Talkgroups), models.GTSI.Compare))
	if n := len(talkgroups); n == 0 || n > models.MaxGroupsInCall {
		return errs.Invalid("a merger takes 1 to %d talkgroups", models.MaxGroupsInCall)
	}
	if err := s.Rules.MayMerge(m.Dispatcher.ID, g, talkgroups); err != nil {
		return err
	}
	terms := g.Terms()
	terms.Merged = models.ListOf(talkgroups...)
	return s.originate(g, terms, s.activation(g, m.Dispatcher))
}

// GrantRemotely asks for the floor for a terminal, at a dispatcher's order.
func (s *Service) GrantRemotely(r models.RemoteGrant) error {
	holding := s.Rules.Hold(nil, s.Rules.Here(r.User), s.Rules.Here(r.Dispatcher))
	mayGrant := func() error { return s.Rules.MayGrantRemotely(r) }
	if err := mayGrant(); err != nil {
		return err
	}
	d := models.Demand{Group: r.Group, User: models.Party{ID: r.User}, Priority: models.DemandHigh}
	return s.demand(remoteGrant, d, holding, mayGrant)
}

// activation returns the set-up by which a user activates a talkgroup.
func (s *Service) activation(g register.Group, user models.Party) isigc.OriginatingSetup {
	setup := isigc.OriginatingSetup{
		Originating: s.SwMI, Service: WireService(models.BasicService{Encrypted: g.Encrypted}), Group: g.ID, Attached: true,
		Calling: user, Priority: models.ExternalRoutine.With(s.Rules.Profile(user.ID).Priority),
	}
	setup.Proprietary, _ = tetrapol.WrapTerms(g.Terms()) // the register has validated them
	return setup
}

// EstablishChannel has the network establish an open channel in a user's name, or brings the user into the one that
// stands. It needs no right. From the priority of a crisis upwards, a dispatcher's demand interrupts any other.
func (s *Service) EstablishChannel(channel models.GTSI, user models.Party, p models.ExternalPriority) error {
	return s.Call(models.CallRequest{
		Group: channel, Caller: user, Priority: p.With(models.MaxUserPriority), ListenFirst: true, ByOperator: true,
	})
}

// WithdrawChannel withdraws the network's set-up of an open channel, if there is one.
func (s *Service) WithdrawChannel(channel models.GTSI) {
	s.Calls.Get(memberOf(channel)).Send(withPDU(groupcall.DisconnectReq, isigc.Disconnect{Cause: hangUpCause}))
}

// ReleaseChannel has the network release an open channel. Its only failures are that no call stands here, or the engine is closing.
func (s *Service) ReleaseChannel(channel models.GTSI) { _ = s.Release(channel) }

// IsConnected reports whether this SwMI is connected to a group's call.
func (s *Service) IsConnected(group models.GTSI) bool {
	member := s.Calls.Get(memberOf(group))
	return member != nil && member.Uplink.Load() != nil
}
