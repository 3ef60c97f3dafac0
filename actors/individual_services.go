package actors

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// The requests of the services around the private call. Clauses are those of PAS 0001-1-2.

// DialMany starts a multiparty call (4.2.2). [models.Answered] follows when the first user answers, and
// [models.PartyJoined] or [models.PartyLeft] for each. The requests of an individual call serve it.
func (i Individual) DialMany(ctx context.Context, c models.MultipartyCall) (models.CallID, error) {
	e := i.engine
	called, most := c.Called, models.MaxDialled
	if plan := &e.config.Messaging; len(called) == 1 && plan.IsList(called[0]) {
		// The caller may be on a list, and is not called.
		called, most = slices.DeleteFunc(plan.Expand(called[0]), func(id models.ITSI) bool { return id == c.Caller.ID }), models.MaxCalled
	}
	if len(called) == 0 || len(called) > most {
		return 0, fmt.Errorf("%w: a multiparty call is to 1 to %d users, or to a list of up to %d others", ErrInvalid, models.MaxDialled, models.MaxCalled)
	}
	if err := cmp.Or(ctx.Err(), distinct(called), e.mayOffer(models.FeatureMultiparty), e.fitsPrivate(c.Priority)); err != nil {
		return 0, err
	}
	for _, user := range called {
		if err := e.checkCall(c.To(user)); err != nil {
			return 0, err
		}
	}
	// Those whom the caller may not call are left out one by one, unless that is all of them.
	if !slices.ContainsFunc(called, func(user models.ITSI) bool { return e.mayDial(c.To(user)) == nil }) {
		return 0, e.mayDial(c.To(called[0]))
	}
	return e.start(individual.DialReq, individual.Params{Call: c.To(called[0]), Others: models.ListOf(called[1:]...)})
}

func distinct(users []models.ITSI) error {
	for i, user := range users {
		if err := checkIdentity(user); err != nil {
			return err
		} else if slices.Contains(users[:i], user) {
			return fmt.Errorf("%w: %s is named twice", ErrInvalid, user)
		}
	}
	return nil
}

// Include lets the caller bring a further user into an established half duplex call, which
// becomes a multiparty call. [models.PartyJoined] or [models.PartyLeft] follows.
func (i Individual) Include(ctx context.Context, call models.CallID, user models.ITSI) error {
	e := i.engine
	v, err := e.established(ctx, call, Calling)
	if err != nil {
		return err
	}
	c := v.call
	isGateway := func(id models.ITSI) bool { return e.pabxs.gateway(id) != nil || id == c.Called && c.Number != "" }
	if isGateway(user) || slices.ContainsFunc(v.users, isGateway) { // 4.2.2.2.10
		return fmt.Errorf("interconnect access is %w in a multiparty call", ErrUnavailable)
	} else if c.Silent { // 4.2.2.2 does not list it
		return fmt.Errorf("a further user is %w in a silent call", ErrUnavailable)
	}
	c.Called, c.Number = user, ""
	if err := cmp.Or(e.checkCall(c), e.mayOffer(models.FeatureMultiparty), e.mayDial(c), v.mayShare(e, models.FeatureMultiparty)); err != nil {
		return err
	}
	v.end.Send(asking(individual.IncludeReq, individual.Params{User: user}))
	return nil
}

// Transfer lets the called user hand an established call to another (4.2.1.2.4). [models.Cleared]
// follows here. The caller gets [models.Transferred], and then Answered or Cleared.
func (i Individual) Transfer(ctx context.Context, call models.CallID, to models.Party) error {
	e := i.engine
	v, err := e.established(ctx, call, Called)
	if err != nil {
		return err
	}
	onward := handedOn(v.call, v.call.Called, to.ID, to.Number.Digits)
	if v.call.Multiparty {
		return fmt.Errorf("call transfer is %w in a multiparty call, and to an intruder", ErrUnavailable)
	}
	if err := cmp.Or(e.checkCall(onward), e.mayTransfer(onward), v.mayShare(e, models.FeatureTransfer)); err != nil {
		return err
	}
	v.end.Send(asking(individual.TransferReq, individual.Params{User: onward.Called, Number: onward.Number}))
	return nil
}

// handedOn returns a transfer as a call of the user who makes it.
func handedOn(c models.IndividualCall, by, to models.ITSI, number string) models.IndividualCall {
	c.Caller, c.Called, c.Number, c.Silent = models.Party{ID: by}, to, number, false
	return c
}

// mayTransfer lets a user hand a call only to whom they might call themselves.
func (e *Engine) mayTransfer(onward models.IndividualCall) error {
	return cmp.Or(e.hasRight(onward.Caller.ID, models.RightTransfer), e.mayDial(onward))
}

// CallBack is [Individual.Dial] that outwaits a busy user, for ten minutes at most. Between
// [models.CallBackPending] and [models.CallingBack] the caller's terminal is free for other calls.
func (i Individual) CallBack(ctx context.Context, c models.IndividualCall) (models.CallID, error) {
	e := i.engine
	if err := cmp.Or(ctx.Err(), e.checkDial(c), e.hasRight(c.Caller.ID, models.RightCallBack)); err != nil {
		return 0, err
	}
	return e.start(individual.CallBackReq, individual.Params{Call: c})
}

// Intrude brings a dispatcher, or a user with the right to, into an established half duplex call that is named by any
// of its ends (4.2.1.2.11). It returns the intruder's own end, at which [models.Answered] or [models.Cleared] follows.
func (i Individual) Intrude(ctx context.Context, call models.CallID, intruder models.ITSI) (models.CallID, error) {
	e := i.engine
	v, err := e.supervised(ctx, call, models.FeatureIntrusion)
	if err != nil {
		return 0, err
	}
	if !e.profileOf(intruder).Dispatcher {
		err = e.hasRight(intruder, models.RightIntrusion)
	}
	if err := cmp.Or(checkIdentity(intruder), err, e.inFleetOf(intruder, v.users...)); err != nil {
		return 0, err
	} else if !v.established || v.call.Duplex || slices.Contains(v.users, intruder) {
		return 0, fmt.Errorf("%w: an intrusion is into an established half duplex call of other users", ErrInvalid)
	}
	c := v.call
	c.Called, c.Number, c.Multiparty, c.Silent = intruder, "", true, false
	// The intruder's end opens the session, so that the call master hears of it before any of its PDUs.
	far := &port{peer: e.config.MNI, seat: v.end, owner: v.seat}
	near := &port{peer: e.config.MNI, wire: localWire{far}}
	far.wire = localWire{near}
	key, opening := e.seats.newCall(Called), asking(individual.IntrudeReq, individual.Params{Call: c})
	opening.from = near
	if err := e.seats.open(key, opening); err != nil {
		return 0, err
	}
	return key.call, nil
}

// ClearRemotely ends a call that is named by any of its ends (4.2.1.1.6), for a dispatcher
// or, without one, for network management. Every end gets [models.Cleared].
func (i Individual) ClearRemotely(ctx context.Context, call models.CallID, dispatcher models.Optional[models.ITSI]) error {
	e := i.engine
	v, err := e.supervised(ctx, call, models.FeatureRemoteClearing)
	if err != nil {
		return err
	}
	if id, named := dispatcher.Get(); named && !e.profileOf(id).Dispatcher {
		return fmt.Errorf("%w: %s is no dispatcher", ErrForbidden, id)
	} else if named {
		err = e.inFleetOf(id, v.users...)
	}
	if err == nil {
		v.end.Send(envelope{request: clearing(models.CauseNonOwnerRequested)})
	}
	return err
}

// Listen lets the caller give the floor to a called user's terminal, which is not to tell its user
// (4.2.1.2.1). [models.FloorChanged] or [models.FloorDenied] follows. [Individual.Cease] ends it, as does any demand to talk.
func (i Individual) Listen(ctx context.Context, call models.CallID, user models.ITSI) error {
	e := i.engine
	v, err := e.established(ctx, call, Calling)
	if err != nil {
		return err
	}
	listener := v.call.Caller.ID
	if user == listener || !slices.Contains(v.users, user) {
		return fmt.Errorf("%w: %s is not called in %s", ErrInvalid, user, call)
	}
	if err := cmp.Or(v.mayShare(e, models.FeatureAmbienceListening), e.hasRight(listener, models.RightAmbienceListening), e.inFleetOf(listener, user)); err != nil {
		return err
	}
	v.end.Send(asking(individual.ListenReq, individual.Params{User: user}))
	return nil
}
