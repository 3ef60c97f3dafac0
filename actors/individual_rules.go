package actors

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// Which individual calls may be made, and what the register answers to their tables.

// maxBusyLanes stops a peer from piling up calls before an application that has stalled.
const maxBusyLanes = 10_000

func resp(signal *fsm.Signal, data individual.Params) individual.Message {
	return individual.Message{Signal: signal, Data: data}
}

// permitted asks [Engine.mayOriginate] or [Engine.mayReceive] about each service that a call uses.
func (e *Engine) permitted(c models.IndividualCall, may func(models.ITSI, models.Service, models.ITSI, bool) error, user, other models.ITSI) error {
	emergency := e.isEmergency(c.Priority)
	if err := may(user, models.ServiceIndividualCall, other, emergency); err != nil || !c.Duplex {
		return err
	}
	return may(user, models.ServiceDuplex, other, emergency)
}

// mayBeSilent authorises a silent call, to whomever it has been forwarded.
func (e *Engine) mayBeSilent(c models.IndividualCall) error {
	if !c.Silent {
		return nil
	}
	return cmp.Or(e.mayShare(e.servingSwMI(c.Called), models.FeatureSilentCall), e.hasRight(c.Caller.ID, models.RightSilentCall), e.inFleetOf(c.Caller.ID, c.Called))
}

// shares reports whether a call may have a leg between this SwMI and another, given the services that it uses.
func (e *Engine) shares(swmi models.MNI, c models.IndividualCall, features ...models.Feature) bool {
	if c.Silent {
		features = append(features, models.FeatureSilentCall)
	}
	if c.Multiparty {
		features = append(features, models.FeatureMultiparty)
	}
	return !slices.ContainsFunc(features, func(f models.Feature) bool { return e.mayShare(swmi, f) != nil })
}

func (e *Engine) mayDial(c models.IndividualCall) error {
	if err := e.mayBeSilent(c); err != nil {
		return err
	}
	return cmp.Or(e.permitted(c, e.mayOriginate, c.Caller.ID, c.Called), e.mayInterconnect(c))
}

// routeCall chooses the SwMI that is asked next (6.3.1.3): the one that the
// user's home has named, this one for a visitor, and otherwise the home.
func (e *Engine) routeCall(c models.IndividualCall, named models.MNI, features ...models.Feature) individual.Message {
	swmi := c.Called.MNI
	if _, here := e.config.Register.Visitor(c.Called); here {
		swmi = e.config.MNI
	}
	swmi = cmp.Or(named, swmi)
	switch err := e.mayCarry(swmi, individual.SetupOf(c, e.config.MNI)); {
	case swmi != e.config.MNI && e.links.to(swmi) == nil:
		return clearing(models.CauseNoRoute)
	case errors.Is(err, ErrNoTranscoder), e.pabxs.gateway(c.Called) != nil && !e.transcodes():
		return clearing(models.CauseNoTranscoder)
	case err != nil:
		return clearing(models.CauseRejectedByOriginating)
	case !e.shares(swmi, c, features...):
		return clearing(models.CauseServiceUnavailable)
	case e.mayDial(c) != nil: // forwarding must not lead round the caller's barring
		return clearing(models.CauseTrafficNotAllowed)
	}
	return resp(individual.RouteResp, individual.Params{SwMI: swmi})
}

// locate looks the called user up (6.2.1.4), for a call from a SwMI.
func (e *Engine) locate(c models.IndividualCall, from models.MNI) individual.Message {
	home, atHome := e.config.Register.Home(c.Called)
	visitor, here := e.config.Register.Visitor(c.Called)
	switch forward := e.profileOf(c.Called).ForwardTo; {
	case !e.shares(from, c):
		return clearing(models.CauseServiceUnavailable)
	case !e.mayServe(from, c.Caller.ID):
		return clearing(models.CauseRejectedByTerminating)
	case c.Service.Communication != models.PointToPoint:
		return clearing(models.CauseTrafficIncompatible)
	case e.sharesTETRAPOL(from) && e.fitsPrivate(c.Priority) != nil: // a TETRA call may come to any level
		return clearing(models.CauseTrafficNotAllowed)
	case e.pabxs.gateway(c.Called) != nil:
		return e.locateGateway(c, from)
	case !atHome && c.Called.MNI == e.config.MNI:
		return clearing(models.CauseUnknownIdentity)
	case e.despiteCuts(models.ServiceIndividualCall, c.Caller.ID, c.Called) != nil:
		return clearing(models.CauseCalledUnreachable)
	case e.mayDial(c) != nil, e.permitted(c, e.mayReceive, c.Called, c.Caller.ID) != nil: // the caller's SwMI may know less of them
		return clearing(models.CauseTrafficNotAllowed)
	case forward.Present && !e.emergencies.Answers(c):
		return resp(individual.ForwardReq, individual.Params{User: forward.Value})
	case home.Serving.Or(e.config.MNI) != e.config.MNI:
		return resp(individual.MovedResp, individual.Params{SwMI: home.Serving.Value})
	case !here || visitor.Presence == models.Detached:
		return clearing(models.CauseCalledUnreachable)
	case e.lanes.running.Len() >= maxBusyLanes:
		return clearing(models.CauseNoIdleEntity)
	}
	return resp(individual.HereResp, individual.Params{})
}

// mayServe reports whether a caller can be in a SwMI. Only their home can tell.
func (e *Engine) mayServe(swmi models.MNI, caller models.ITSI) bool {
	if swmi == e.config.MNI || caller.MNI != e.config.MNI {
		return true
	}
	home, _ := e.config.Register.Home(caller)
	return home.Serving == models.Some(swmi)
}

// mayInterconnect is the call authorisation of 4.2.3.1.12. Calls from a PABX need none (4.2.3.1.11).
func (e *Engine) mayInterconnect(c models.IndividualCall) error {
	if e.pabxs.gateway(c.Called) == nil {
		return nil
	}
	if e.pabxs.gateway(c.Caller.ID) != nil {
		return fmt.Errorf("%w: one of the two users must be a terminal", ErrForbidden) // 4.2.3.1.2
	}
	return e.mayOriginate(c.Caller.ID, models.ServiceInterconnect, c.Called, e.isEmergency(c.Priority))
}

// locateGateway is [Engine.locate] for a call to a gateway, which is never forwarded
// (4.2.3.2.2). It serves the users who are in this SwMI, and this SwMI's own (4.2.3.1.3).
func (e *Engine) locateGateway(c models.IndividualCall, from models.MNI) individual.Message {
	switch {
	case from != e.config.MNI && c.Caller.ID.MNI != e.config.MNI, c.Multiparty, c.Silent: // 4.2.2.2.10
		return clearing(models.CauseServiceUnavailable)
	case e.mayDial(c) != nil:
		return clearing(models.CauseTrafficNotAllowed)
	}
	return resp(individual.HereResp, individual.Params{})
}

// checkCall returns [ErrInvalid] for a call that cannot be put into ISIIC-SETUP.
func (e *Engine) checkCall(c models.IndividualCall) error {
	switch {
	case c.Service.Communication != models.PointToPoint || c.Called.MNI == 0 || c.Called == c.Caller.ID:
		return fmt.Errorf("%w: an individual call is point to point, and to another user", ErrInvalid)
	case c.Silent && c.Hook:
		return fmt.Errorf("%w: a silent call alerts nobody, so it has no hook", ErrInvalid)
	}
	return validate(individual.SetupOf(c, e.config.MNI))
}

func (e *Engine) checkDial(c models.IndividualCall) error {
	if c.Multiparty {
		return fmt.Errorf("%w: a multiparty call has a request of its own", ErrInvalid)
	}
	return cmp.Or(e.checkCall(c), e.fitsPrivate(c.Priority), e.mayDial(c))
}

// fitsPrivate holds a private call that begins in a TETRAPOL network to its three levels (PAS 0001-1-3 clause 7.2.3.1.1).
func (e *Engine) fitsPrivate(p models.CallPriority) error {
	if level, _ := p.External(); e.config.Technology == models.TETRAPOL && (level == models.ExternalBroadcast || level == models.ExternalCrisis) {
		return fmt.Errorf("%w: a private call is routine, flash or an emergency, and the priority %s is that of a %s", ErrForbidden, p, level)
	}
	return nil
}
