package individual

import (
	"cmp"
	"errors"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// What the register and the rules answer to the tables' questions about a called user.

// maxBusyQueues stops a peer from piling up calls before an application that has stalled.
const maxBusyQueues = 10_000

// route chooses the SwMI that is asked next (PAS 0001-10-1 clause 6.3.1.3): the one
// that the user's home has named, this one for a visitor, and otherwise the home.
func (s *Service) route(c models.IndividualCall, named models.MNI, features ...models.Feature) individual.Message {
	swmi := c.Called.MNI
	if _, here := s.Register.Visitor(c.Called); here {
		swmi = s.SwMI
	}
	swmi = cmp.Or(named, swmi)
	switch err := s.Rules.MayCarry(swmi, individual.SetupOf(c, s.SwMI)); {
	case !s.Links.Has(swmi):
		return clearing(models.CauseNoRoute)
	case errors.Is(err, errs.ErrNoTranscoder), s.Rules.IsPABX(c.Called) && !s.Rules.Transcodes:
		return clearing(models.CauseNoTranscoder)
	case err != nil:
		return clearing(models.CauseRejectedByOriginating)
	case !s.Rules.SharesCall(swmi, c, features...):
		return clearing(models.CauseServiceUnavailable)
	case s.Rules.MayDial(c) != nil: // forwarding must not get round the caller's barring
		return clearing(models.CauseTrafficNotAllowed)
	}
	return input(individual.RouteResp, individual.Params{SwMI: swmi})
}

// locate looks the called user up, for a call from a SwMI (PAS 0001-10-1 clause 6.2.1.4).
func (s *Service) locate(c models.IndividualCall, from models.MNI) individual.Message {
	if cause, refused := s.Rules.RefusesIndividualCall(from, c); refused {
		return clearing(cause)
	}
	home, _ := s.Register.Home(c.Called)
	visitor, here := s.Register.Visitor(c.Called)
	switch forward := s.Rules.Profile(c.Called).ForwardTo; {
	case s.Rules.IsPABX(c.Called): // which is never forwarded (4.2.3.2.2)
	case forward.Present && !s.AnswersEmergency(c):
		return input(individual.ForwardReq, individual.Params{User: forward.Value})
	case home.Serving.Or(s.SwMI) != s.SwMI:
		return input(individual.MovedResp, individual.Params{SwMI: home.Serving.Value})
	case !here || visitor.Presence == models.Detached:
		return clearing(models.CauseCalledUnreachable)
	case s.Callbacks.Running.Len() >= maxBusyQueues:
		return clearing(models.CauseNoIdleEntity)
	}
	return input(individual.HereResp, individual.Params{})
}
