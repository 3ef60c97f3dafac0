package individual

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// The requests of TETRAPOL's services on the individual call. Package actors documents each.

// DialMany starts a multiparty call (4.2.2). The plan has the lists of users that may be called.
func (s *Service) DialMany(c models.MultipartyCall, plan *models.MessagingPlan) (models.CallID, error) {
	called, most := c.Called, models.MaxDialled
	if len(called) == 1 && plan.IsList(called[0]) {
		// The caller may be on the list, and is not called.
		called = slices.DeleteFunc(plan.Expand(called[0]), func(id models.ITSI) bool { return id == c.Caller.ID })
		most = models.MaxCalled
	}
	if len(called) == 0 || len(called) > most {
		return 0, errs.Invalid("a multiparty call is to 1 to %d users, or to a list of up to %d others", models.MaxDialled, models.MaxCalled)
	}
	if err := cmp.Or(checkDistinct(called), s.Rules.MayOffer(models.FeatureMultiparty), s.Rules.CheckPrivatePriority(c.Priority)); err != nil {
		return 0, err
	}
	for _, user := range called {
		if err := s.checkCall(c.To(user)); err != nil {
			return 0, err
		}
	}
	// Each user whom the caller may not call is left out later. The call is refused only if that is all of them.
	if !slices.ContainsFunc(called, func(user models.ITSI) bool { return s.Rules.MayDial(c.To(user)) == nil }) {
		return 0, s.Rules.MayDial(c.To(called[0]))
	}
	return s.start(call.Calling, request{individual.DialReq, individual.Params{Call: c.To(called[0]), Others: models.ListOf(called[1:]...)}})
}

func checkDistinct(users []models.ITSI) error {
	for i, user := range users {
		if err := errs.CheckIdentity(user); err != nil {
			return err
		}
		if slices.Contains(users[:i], user) {
			return errs.Invalid("%s is named twice", user)
		}
	}
	return nil
}

// Include brings a further user into a call.
func (s *Service) Include(id models.CallID, user models.ITSI) error {
	v, err := s.established(id, call.Calling)
	if err != nil {
		return err
	}
	c := v.call
	isGateway := func(id models.ITSI) bool { return s.Rules.IsPABX(id) || id == c.Called && c.Number != "" }
	switch {
	case isGateway(user) || slices.ContainsFunc(v.users, isGateway): // 4.2.2.2.10
		return fmt.Errorf("interconnect access is %w in a multiparty call", errs.ErrUnavailable)
	case c.Silent: // 4.2.2.2 does not list it
		return fmt.Errorf("a further user is %w in a silent call", errs.ErrUnavailable)
	}
	c.Called, c.Number = user, ""
	err = cmp.Or(s.checkCall(c), s.Rules.MayOffer(models.FeatureMultiparty), s.Rules.MayDial(c), s.mayShare(v, models.FeatureMultiparty))
	if err == nil {
		v.end.Send(request{individual.IncludeReq, individual.Params{User: user}})
	}
	return err
}

// Transfer hands a call to another user (4.2.1.2.4).
func (s *Service) Transfer(id models.CallID, to models.Party) error {
	v, err := s.established(id, call.Called)
	if err != nil {
		return err
	}
	if v.call.Multiparty {
		return fmt.Errorf("call transfer is %w in a multiparty call, and to an intruder", errs.ErrUnavailable)
	}
	onward := asTransfer(v.call, v.call.Called, to.ID, to.Number.Digits)
	err = cmp.Or(s.checkCall(onward), s.Rules.MayTransfer(onward), s.mayShare(v, models.FeatureTransfer))
	if err == nil {
		v.end.Send(request{individual.TransferReq, individual.Params{User: onward.Called, Number: onward.Number}})
	}
	return err
}

// asTransfer writes a transfer as a call of the user who makes it.
func asTransfer(c models.IndividualCall, by, to models.ITSI, number string) models.IndividualCall {
	c.Caller = models.Party{ID: by}
	c.Called, c.Number = to, number
	c.Silent = false
	return c
}

// CallBack is [Service.Dial] that waits for a busy user.
func (s *Service) CallBack(c models.IndividualCall) (models.CallID, error) {
	if err := cmp.Or(s.checkDial(c), s.Rules.MayUse(c.Caller.ID, models.RightCallBack)); err != nil {
		return 0, err
	}
	return s.start(call.Calling, request{individual.CallBackReq, individual.Params{Call: c}})
}

// Intrude brings a user into a call of others (4.2.1.2.11), and returns the intruder's end.
func (s *Service) Intrude(id models.CallID, intruder models.ITSI) (models.CallID, error) {
	v, err := s.masterView(id, models.FeatureIntrusion)
	if err != nil {
		return 0, err
	}
	if err := cmp.Or(errs.CheckIdentity(intruder), s.Rules.MayIntrude(intruder, v.users)); err != nil {
		return 0, err
	}
	if !v.established || v.call.Duplex || slices.Contains(v.users, intruder) {
		return 0, errs.Invalid("an intrusion is into an established half duplex call of other users")
	}
	c := v.call
	c.Called, c.Number = intruder, ""
	c.Multiparty, c.Silent = true, false
	return s.start(call.Called, intrude{master: v.end, call: c})
}

// ClearRemotely ends a call for a dispatcher or, without one, for network management (4.2.1.1.6).
func (s *Service) ClearRemotely(id models.CallID, dispatcher models.Optional[models.ITSI]) error {
	v, err := s.masterView(id, models.FeatureRemoteClearing)
	if err == nil && dispatcher.Present {
		err = s.Rules.MayClearRemotely(dispatcher.Value, v.users)
	}
	if err == nil {
		v.end.Send(request(clearing(models.CauseNonOwnerRequested)))
	}
	return err
}

// Listen gives the floor to a called user's terminal (4.2.1.2.1).
func (s *Service) Listen(id models.CallID, user models.ITSI) error {
	v, err := s.established(id, call.Calling)
	if err != nil {
		return err
	}
	listener := v.call.Caller.ID
	if user == listener || !slices.Contains(v.users, user) {
		return errs.Invalid("%s is not called in %s", user, id)
	}
	err = cmp.Or(
		s.mayShare(v, models.FeatureAmbienceListening),
		s.Rules.MayUse(listener, models.RightAmbienceListening),
		s.Rules.MayActOn(listener, user))
	if err == nil {
		v.end.Send(request{individual.ListenReq, individual.Params{User: user}})
	}
	return err
}

// mayShare checks a service with each of an end's peers.
func (s *Service) mayShare(v *view, feature models.Feature) (err error) {
	for _, peer := range v.peers {
		err = cmp.Or(err, s.Rules.MayShare(peer, feature))
	}
	return err
}

func (s *Service) viewOf(id models.CallID) (*view, error) {
	if _, err := s.find(id); err != nil {
		return nil, err
	}
	if v := s.lines.view(id); v != nil {
		return v, nil
	}
	return nil, noCall(id)
}

// established returns the view of an end that has been answered, and has the given part.
func (s *Service) established(id models.CallID, part call.Part) (*view, error) {
	v, err := s.viewOf(id)
	if err == nil && (v.end.Part != part || !v.established) {
		return nil, errs.Invalid("%s is not the %s end of an established call", id, part)
	}
	return v, err
}

// masterView returns the view of the call master's end, if a third party may use a service on the call.
func (s *Service) masterView(id models.CallID, feature models.Feature) (*view, error) {
	v, err := s.viewOf(id)
	if err == nil && v.master != 0 {
		v, err = s.viewOf(v.master)
	}
	if err != nil {
		return nil, err
	}
	return v, s.mayShare(v, feature)
}
