package actors

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The requests of a SwMI that takes part in a call. Clauses are those of EN 300 392-3-13.

// A cause of the air interface says that a caller is gone, and any other that the SwMI leaves (6.5.2.4).
const (
	hangUpCause = models.CauseUserRequested
	leaveCause  = models.CauseNoParticipants
)

// Call calls a group. The SwMI is then offered the call like any other, and
// [models.Connected], [models.Rejected] or [models.Released] follows. If the
// group has a call already, the caller joins it; an emergency call replaces an ordinary one.
//
// A call to a TETRAPOL talkgroup activates it, and one to an open channel establishes it.
//
// The register need not know the user, here or in [Engine.Talk], as a switch may keep its own. If it does, their profile counts.
func (e *Engine) Call(ctx context.Context, r models.CallRequest) error {
	g := e.groupNamed(e.inForce.carrier(Participating, r.Group))
	terms, err := e.vouch(&r, g)
	if err != nil {
		return err
	}
	setup := isigc.OriginatingSetup{
		Area: r.Area, Originating: e.config.MNI, Service: groupService(r.Service), Security: r.Security, Priority: r.Priority,
		WantsToTransmit: !r.ListenFirst, Group: g.ID, Attached: !r.NonMember, Calling: r.Caller,
	}
	return e.originate(ctx, g, setup, terms)
}

func (e *Engine) originate(ctx context.Context, g register.Group, setup isigc.OriginatingSetup, terms models.GroupTerms) (err error) {
	master := e.masterFor(g, e.config.MNI)
	// The home of a linked group knows where its calls go, and vouches for the caller (6.5.2.1).
	if g.LinkedTo.Present && g.ID.MNI == e.config.MNI {
		setup.CallingGroup, setup.Group, setup.Attached = models.Some(g.ID), g.LinkedTo.Value, true
		master = setup.Group.MNI
	}
	if terms.Local = false; g.Kind != models.CalledGroup {
		if setup.Proprietary, err = tetrapol.WrapTerms(terms); err != nil {
			return fmt.Errorf("%w: %w", ErrInvalid, err)
		}
	}
	if err := cmp.Or(ctx.Err(), validate(setup), e.mayCallGroup(setup.Calling, g.ID, isUrgent(g.Kind, setup.Priority)), e.mayCallAt(master, g, setup, terms)); err != nil {
		return err
	}
	request := message(groupcall.OrigSetupReq, groupcall.Params{PDU: setup, Session: groupcall.Session{Peer: master}})
	return e.seats.open(seatKey{part: Participating, group: g.ID}, envelope{Message: request})
}

// mayCallAt returns why a call cannot go to its master, if it cannot.
func (e *Engine) mayCallAt(master models.MNI, g register.Group, setup isigc.OriginatingSetup, terms models.GroupTerms) error {
	if master != e.config.MNI && e.links.to(master) == nil {
		return fmt.Errorf("%w %s, the master of group %s", ErrNoRoute, master, setup.Group)
	}
	return cmp.Or(e.mayCarry(master, setup), e.mayShareGroup(master, g, terms))
}

func (e *Engine) mayCallGroup(user models.Party, group models.GTSI, emergency bool) error {
	return e.mayOriginate(user.ID, models.ServiceGroupCall, models.ITSI(group), emergency || e.servesEmergency(group))
}

func groupService(s models.BasicService) models.BasicService {
	s.Communication = cmp.Or(s.Communication, models.PointToMultipoint)
	// Only one of these two is sent, and services are compared.
	if s.IsSpeech() {
		s.Slots = 0
	} else {
		s.Speech = 0
	}
	return s
}

// Withdraw says that this SwMI's caller has hung up before the connection. If
// the call goes on for another caller, the SwMI stays in it or is invited back.
func (e *Engine) Withdraw(ctx context.Context, group models.GTSI) error {
	return e.request(ctx, Participating, group, groupcall.DisconnectReq, isigc.Disconnect{Cause: hangUpCause})
}

// Leave takes this SwMI out of a call, which may go on without it. It is not
// invited again until it attaches or calls. [models.Released] follows.
func (e *Engine) Leave(ctx context.Context, group models.GTSI) error {
	return e.LeaveWith(ctx, group, leaveCause)
}

// LeaveWith is Leave for a cause that the controlling SwMI hears, as when the call's radio channels are
// pre-empted. An open channel invites a SwMI again that has left for lack of resources (PAS 0001-1-2 clause 4.1.1.1.6.6).
func (e *Engine) LeaveWith(ctx context.Context, group models.GTSI, cause models.Cause) error {
	if cause == hangUpCause {
		return fmt.Errorf("%w: %q withdraws a caller, and is no cause for a SwMI to leave", ErrInvalid, cause)
	}
	return e.request(ctx, Participating, group, groupcall.DisconnectReq, isigc.Disconnect{Cause: cause})
}

// Release ends a call for every SwMI. The controlling SwMI may do so, and the
// SwMI of the call's owner. An open channel or a merger any SwMI in it may end:
// if it is not yet connected, or is cut off, the master is told as soon as it can be.
func (e *Engine) Release(ctx context.Context, group models.GTSI) error {
	if e.releasesThroughMaster(group) {
		return e.send(ctx, Participating, group, groupcall.Message{Signal: election.ReleaseReq})
	}
	if s := e.seats.of(Controlling, group); s != nil {
		return e.request(ctx, Controlling, group, groupcall.EndReq, isigc.Release{Cause: models.CauseSwMIRequested})
	}
	s, err := e.seat(ctx, Participating, group)
	if err != nil {
		return err
	}
	if call := s.call.Load(); call == nil || !call.owner {
		return fmt.Errorf("%w to %s", ErrNotOwner, group)
	}
	return e.request(ctx, Participating, group, groupcall.DisconnectReq, isigc.Disconnect{Owner: true, Cause: models.CauseUserRequested})
}

// Talk asks for the floor. [models.Talking], [models.DemandQueued] or [models.DemandRefused] follows.
// It activates a TETRAPOL talkgroup that has no call.
func (e *Engine) Talk(ctx context.Context, d models.Demand) error {
	return e.demand(ctx, groupcall.TxDemandReq, d)
}

func (e *Engine) demand(ctx context.Context, signal *fsm.Signal, d models.Demand) error {
	g, pdu := e.groupNamed(e.inForce.carrier(Participating, d.Group)), isigc.TxDemand{Priority: d.Priority, Party: d.User}
	if err := cmp.Or(e.mayCallGroup(d.User, d.Group, d.Priority == models.DemandEmergency), e.mayTalkIn(d.User.ID, g.ID)); err != nil {
		return err
	}
	e.makeWay(ctx, g.ID, d)
	if !hasCoverage(g) {
		return e.request(ctx, Participating, g.ID, signal, pdu)
	}
	_, err := e.seat(ctx, Participating, g.ID)
	if g.Kind == models.Talkgroup && errors.Is(err, ErrNoCall) {
		err = e.mayCallAt(e.masterFor(g, e.config.MNI), g, e.activation(g, d.User), g.Terms())
	}
	if err = cmp.Or(err, validate(pdu)); err != nil {
		return err
	}
	// Through the directory, so that it is answered even if the call is just ending.
	return e.seats.open(seatKey{part: Participating, group: g.ID}, envelope{Message: message(signal, groupcall.Params{PDU: pdu})})
}

// Cease gives up the floor, or a place in the queue for it.
func (e *Engine) Cease(ctx context.Context, group models.GTSI, user models.Party) error {
	user.Restricted = false // ISI-TX CEASED does not carry it
	return e.request(ctx, Participating, e.inForce.carrier(Participating, group), groupcall.TxCeasedReq, isigc.TxCeased{RequestAllowed: true, Party: user})
}

// SendSpeech sends a frame of speech or data: the octets of a traffic PDU of
// EN 300 392-3-8 (see package speech), which are only borrowed. The controlling
// SwMI passes it on if a user of this SwMI has the floor, and drops it otherwise.
func (e *Engine) SendSpeech(ctx context.Context, group models.GTSI, frame []byte) error {
	s, err := e.seat(ctx, Participating, e.inForce.carrier(Participating, group))
	if err != nil {
		return err
	}
	call := s.call.Load()
	if call == nil {
		return fmt.Errorf("%w to the group %s: it is not connected", ErrNoCall, group)
	}
	call.port.wire.SendTraffic(frame)
	return nil
}

// SendDTMF sends dialling tones to the other SwMIs of a connected call (6.5.4.4).
func (e *Engine) SendDTMF(ctx context.Context, group models.GTSI, tones models.DTMF) error {
	return e.request(ctx, Participating, group, groupcall.InfoReq, isigc.ParticipantInfo{DTMF: models.Some(tones)})
}

func (e *Engine) request(ctx context.Context, p Part, group models.GTSI, signal *fsm.Signal, pdu isigc.PDU) error {
	if err := validate(pdu); err != nil {
		return err
	}
	return e.send(ctx, p, group, message(signal, groupcall.Params{PDU: pdu}))
}

func (e *Engine) send(ctx context.Context, p Part, group models.GTSI, in groupcall.Message) error {
	s, err := e.seat(ctx, p, group)
	if err == nil {
		s.address.Send(envelope{Message: in})
	}
	return err
}

func (e *Engine) seat(ctx context.Context, p Part, group models.GTSI) (*seat, error) {
	s, err := e.seats.find(seatKey{part: p, group: group})
	switch err = cmp.Or(ctx.Err(), err); {
	case err != nil:
		return nil, err
	case s != nil:
		return s, nil
	case p == Controlling:
		return nil, fmt.Errorf("%w %s", ErrNotControlling, group)
	}
	return nil, fmt.Errorf("%w to the group %s", ErrNoCall, group)
}
