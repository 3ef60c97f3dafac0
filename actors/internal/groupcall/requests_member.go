package groupcall

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The requests of a SwMI that takes part in a call. Package actors documents each.

// A cause of the air interface says that a caller is gone, and any other that the SwMI leaves (6.5.2.4).
const (
	hangUpCause = models.CauseUserRequested
	leaveCause  = models.CauseNoParticipants
)

// Call calls a group.
func (s *Service) Call(r models.CallRequest) error {
	g := s.Rules.Group(s.Rules.Standing.Carrier(r.Group))
	holding := s.Rules.Hold(nil, s.Rules.Here(r.Caller.ID))
	terms, err := s.Rules.AuthoriseCall(&r, g)
	if err != nil {
		return err
	}
	urgent := rules.IsUrgent(g.Kind, r.Priority)
	u := &floorUser{group: g.ID, party: r.Caller, holding: holding, caller: true, wants: !r.ListenFirst}
	u.calls = urgent || !s.IsConnected(g.ID)
	u.emergency = urgent || s.users.hasEmergency(g.ID, r.Caller)
	right := s.Rules.RightToTalk(s.Rules.Here(r.Caller.ID), g.ID, u.emergency)
	holding.SetRight(right)
	if r.Service.Communication == models.Broadcast && s.Rules.FollowsTETRAPOL(g) && !r.ByOperator {
		holding.SetRight(func() error { return cmp.Or(right(), s.Rules.MayDispatch(r.Caller.ID, "broadcast")) })
	}
	if r.ByOperator && r.ListenFirst { // the set-up is the network's, and stays if the user in whose name it is made goes
		u = &floorUser{group: g.ID, calls: u.calls, holding: s.Rules.Hold(nil)}
	}
	setup := isigc.OriginatingSetup{
		Area: r.Area, Originating: s.SwMI, Service: WireService(r.Service), Security: r.Security, Priority: r.Priority,
		WantsToTransmit: !r.ListenFirst, Group: g.ID, Attached: !r.NonMember, Calling: r.Caller,
	}
	return s.enter(u, func() error { return s.originate(g, terms, setup) })
}

func (s *Service) originate(g register.Group, terms models.GroupTerms, setup isigc.OriginatingSetup) (err error) {
	master := s.Rules.MasterFor(g, s.SwMI)
	// The home of a linked group knows where its calls go, and that the caller is a member (6.5.2.1).
	if g.LinkedTo.Present && g.ID.MNI == s.SwMI {
		setup.CallingGroup = models.Some(g.ID)
		setup.Group = g.LinkedTo.Value
		setup.Attached = true
		master = setup.Group.MNI
	}
	terms.Local = false
	if g.Kind != models.CalledGroup {
		setup.Proprietary, err = tetrapol.WrapTerms(terms)
		if err != nil {
			return errs.AsInvalid(err)
		}
	}
	err = cmp.Or(
		errs.CheckPDU(setup),
		s.Rules.MayCallGroup(setup.Calling.ID, g.ID, rules.IsUrgent(g.Kind, setup.Priority)),
		s.checkMaster(master, g, terms, setup))
	if err != nil {
		return err
	}
	data := about(master)
	data.PDU = setup
	return s.Calls.Open(memberOf(g.ID), s.newMember, request{groupcall.OrigSetupReq, data})
}

// checkMaster checks that a set-up can go to its master.
func (s *Service) checkMaster(master models.MNI, g register.Group, terms models.GroupTerms, setup isigc.OriginatingSetup) error {
	if !s.Links.Has(master) {
		return fmt.Errorf("%w %s, the master of group %s", errs.ErrNoRoute, master, setup.Group)
	}
	return cmp.Or(s.Rules.MayCarry(master, setup), s.Rules.MayShareGroup(master, g, terms))
}

// WireService returns a service as a group call's PDUs carry it, so that two services can be compared.
func WireService(s models.BasicService) models.BasicService {
	s.Communication = cmp.Or(s.Communication, models.PointToMultipoint)
	if s.IsSpeech() {
		s.Slots = 0
	} else {
		s.Speech = 0
	}
	return s
}

// Withdraw says that this SwMI's caller has hung up.
func (s *Service) Withdraw(group models.GTSI) error {
	s.withdraw(group)
	return s.sendPDU(memberOf(group), groupcall.DisconnectReq, isigc.Disconnect{Cause: hangUpCause})
}

// Leave takes this SwMI out of a call.
func (s *Service) Leave(group models.GTSI) error { return s.LeaveWith(group, leaveCause) }

// LeaveWith is Leave with a cause.
func (s *Service) LeaveWith(group models.GTSI, cause models.Cause) error {
	if cause == hangUpCause {
		return errs.Invalid("%q withdraws a caller, and is no cause for a SwMI to leave", cause)
	}
	return s.sendPDU(memberOf(group), groupcall.DisconnectReq, isigc.Disconnect{Cause: cause})
}

// Release ends a call for every SwMI.
func (s *Service) Release(group models.GTSI) error {
	if s.releasesThroughMaster(group) {
		return s.send(memberOf(group), request{Signal: election.ReleaseReq})
	}
	if s.Calls.Get(controllerOf(group)) != nil {
		return s.sendPDU(controllerOf(group), groupcall.EndReq, isigc.Release{Cause: models.CauseSwMIRequested})
	}
	member, err := s.find(memberOf(group))
	if err != nil {
		return err
	}
	if member.Uplink.Load() == nil || !member.Status.Load().Owner {
		return fmt.Errorf("%w to %s", errs.ErrNotOwner, group)
	}
	member.Send(withPDU(groupcall.DisconnectReq, isigc.Disconnect{Owner: true, Cause: models.CauseUserRequested}))
	return nil
}

// releasesThroughMaster reports whether this SwMI is in a standing call, or about to be, and is not its master.
func (s *Service) releasesThroughMaster(group models.GTSI) bool {
	own := s.controlled.Terms(group)
	stands := s.Rules.Group(group).Kind == models.OpenChannel || s.Rules.Standing.Terms(group).Standing()
	return s.Calls.Get(memberOf(group)) != nil && stands && (!own.Standing() || own.Local)
}

// Talk asks for the floor.
func (s *Service) Talk(d models.Demand) error {
	return s.demand(groupcall.TxDemandReq, d, s.Rules.Hold(nil, s.Rules.Here(d.User.ID)), nil)
}

// demand asks for the floor. The user keeps it while they have the holding, their right to talk, and the further right if there is one.
func (s *Service) demand(signal *fsm.Signal, d models.Demand, holding *rules.Holding, further func() error) error {
	g := s.Rules.Group(s.Rules.Standing.Carrier(d.Group))
	emergency := d.Priority == models.DemandEmergency
	u := &floorUser{group: g.ID, party: d.User, holding: holding, wants: true, demanded: true}
	u.emergency = emergency || s.users.hasEmergency(g.ID, d.User)
	right := s.Rules.RightToTalk(s.Rules.Here(d.User.ID), g.ID, u.emergency)
	holding.SetRight(right)
	if further != nil {
		holding.SetRight(func() error { return cmp.Or(right(), further()) })
	}
	if err := cmp.Or(s.Rules.MayCallGroup(d.User.ID, d.Group, emergency), s.Rules.MayTalkIn(d.User.ID, g.ID)); err != nil {
		return err
	}
	if emergency {
		s.silenceTalkerBeyondCut(g.ID, d.User.ID)
	}
	pdu := isigc.TxDemand{Priority: d.Priority, Party: d.User}
	if !rules.HasCoverage(g) {
		return s.enter(u, func() error { return s.sendPDU(memberOf(g.ID), signal, pdu) })
	}
	_, err := s.find(memberOf(g.ID))
	if g.Kind == models.Talkgroup && errors.Is(err, errs.ErrNoCall) {
		u.calls = true
		err = s.checkMaster(s.Rules.MasterFor(g, s.SwMI), g, g.Terms(), s.activation(g, d.User))
	}
	if err = cmp.Or(err, errs.CheckPDU(pdu)); err != nil {
		return err
	}
	// It goes through the registry, so that it is answered even if the call is just ending.
	return s.enter(u, func() error { return s.Calls.Open(memberOf(g.ID), s.newMember, withPDU(signal, pdu)) })
}

// silenceTalkerBeyondCut frees the floor for a user in an emergency who cannot even hear the talker, whatever the talker's priority.
func (s *Service) silenceTalkerBeyondCut(group models.GTSI, user models.ITSI) {
	talker, talks := s.talkerHere(group)
	if talks && s.Rules.PlaceIn(group, talker.ID) != s.Rules.PlaceIn(group, user) {
		_ = s.Cease(group, talker) // it fails only if the call has ended meanwhile
	}
}

// Cease gives up the floor, or a place in the queue for it.
func (s *Service) Cease(group models.GTSI, user models.Party) error {
	group = s.Rules.Standing.Carrier(group)
	s.users.mu.Lock()
	defer s.users.mu.Unlock()
	user, err := s.users.meant(group, user)
	if err != nil {
		return err
	}
	return s.ceaseAs(group, user)
}

func ceased(user models.Party) isigc.TxCeased {
	user.Restricted = false // the PDU does not carry it
	return isigc.TxCeased{RequestAllowed: true, Party: user}
}

// SendDTMF sends dialling tones.
func (s *Service) SendDTMF(group models.GTSI, tones models.DTMF) error {
	return s.sendPDU(memberOf(group), groupcall.InfoReq, isigc.ParticipantInfo{DTMF: models.Some(tones)})
}

// SetRetention sets the retention value of a call's sessions.
func (s *Service) SetRetention(group models.GTSI, value models.CallPriority) error {
	ref, err := s.find(controllerOf(group))
	if errors.Is(err, errs.ErrNotControlling) {
		ref, err = s.find(memberOf(group))
	}
	if err = cmp.Or(call.CheckRetention(value), err); err == nil {
		ref.SetRetention(value)
	}
	return err
}

// sendPDU sends a request whose PDU it has checked.
func (s *Service) sendPDU(to call.Key, signal *fsm.Signal, pdu isigc.PDU) error {
	if err := errs.CheckPDU(pdu); err != nil {
		return err
	}
	return s.send(to, withPDU(signal, pdu))
}

func (s *Service) send(to call.Key, r request) error {
	ref, err := s.find(to)
	ref.Send(r)
	return err
}

// find returns an actor, or the error that says why there is none.
func (s *Service) find(key call.Key) (*call.Ref, error) {
	switch ref, err := s.Calls.Find(key); {
	case ref != nil || err != nil:
		return ref, err
	case key.Part == call.Controlling:
		return nil, fmt.Errorf("%w %s", errs.ErrNotControlling, key.Group)
	}
	return nil, fmt.Errorf("%w to the group %s", errs.ErrNoCall, key.Group)
}
