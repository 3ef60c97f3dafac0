package individual

import (
	"cmp"
	"fmt"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// The requests of the basic call (PAS 0001-10-1, 6.2.1 and 6.3.1). Package actors documents each.

// Dial calls a user.
func (s *Service) Dial(c models.IndividualCall) (models.CallID, error) {
	if err := s.checkDial(c); err != nil {
		return 0, err
	}
	return s.start(call.Calling, request{individual.DialReq, individual.Params{Call: c}})
}

func (s *Service) checkDial(c models.IndividualCall) error {
	if c.Multiparty {
		return errs.Invalid("a multiparty call has a request of its own")
	}
	return cmp.Or(s.checkCall(c), s.Rules.CheckPrivatePriority(c.Priority), s.Rules.MayDial(c))
}

// checkCall checks that a call can be put into ISIIC-SETUP.
func (s *Service) checkCall(c models.IndividualCall) error {
	switch {
	case c.Service.Communication != models.PointToPoint || c.Called.MNI == 0 || c.Called == c.Caller.ID:
		return errs.Invalid("an individual call is point to point, and to another user")
	case c.Silent && c.Hook:
		return errs.Invalid("a silent call alerts nobody, so it has no hook")
	}
	return errs.CheckPDU(individual.SetupOf(c, s.SwMI))
}

// HangUp ends a call.
func (s *Service) HangUp(id models.CallID, cause models.Cause) error {
	if err := errs.CheckPDU(isiic.Disconnect{Cause: cause}); err != nil {
		return err
	}
	return s.sendTo(id, clearing(cause))
}

// Abandon ends a call that the network has dialled, if it has not ended by itself.
func (s *Service) Abandon(id models.CallID) {
	s.Request(call.Key{Part: call.Calling, Call: id}, clearing(models.CauseUserRequested))
}

// Talk asks for the floor.
func (s *Service) Talk(id models.CallID, priority models.DemandPriority) error {
	if err := errs.CheckPDU(isiic.TxDemand{Priority: priority}); err != nil {
		return err
	}
	return s.sendTo(id, input(individual.TalkReq, individual.Params{Priority: priority}))
}

// Cease gives up the floor, or the wait for it.
func (s *Service) Cease(id models.CallID) error {
	return s.sendTo(id, individual.Message{Signal: individual.CeaseReq})
}

// SetRetention sets the retention value of a call's sessions.
func (s *Service) SetRetention(id models.CallID, value models.CallPriority) error {
	ref, err := s.find(id)
	if err = cmp.Or(call.CheckRetention(value), err); err == nil {
		ref.SetRetention(value)
	}
	return err
}

func (s *Service) sendTo(id models.CallID, in individual.Message) error {
	ref, err := s.find(id)
	ref.Send(request(in))
	return err
}

// find returns the actor of an end.
func (s *Service) find(id models.CallID) (*call.Ref, error) {
	for _, part := range []call.Part{call.Calling, call.Called} {
		if ref, err := s.Calls.Find(call.Key{Part: part, Call: id}); ref != nil || err != nil {
			return ref, err
		}
	}
	return nil, noCall(id)
}

func noCall(id models.CallID) error {
	return fmt.Errorf("%w with the identifier %d", errs.ErrNoCall, id)
}
