// Package emergency is TETRAPOL's emergency call (PAS 0001-1-2 clause 4.3). Each call is a transaction.
//
// It imports the seam and fsm/emergency, and reaches calls and messages through [Network].
package emergency

import (
	"fmt"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/emergency"
	"github.com/openisi/isi/models"
)

// Network is what an emergency call needs of the other services. No method blocks.
type Network struct {
	Channels interface {
		EstablishChannel(channel models.GTSI, user models.Party, p models.ExternalPriority) error
		WithdrawChannel(channel models.GTSI)
		IsConnected(channel models.GTSI) bool
	}
	Individual interface {
		Dial(models.IndividualCall) (models.CallID, error)
		Abandon(models.CallID)
	}
	Status interface {
		SendStatusFrom(user models.ITSI, cell models.Cell, status models.Status) ([]models.StatusSent, error)
	}
}

// caller is a user in an emergency, or a dispatcher who asks for a cell's channel.
type caller struct {
	User         models.ITSI
	Organisation models.Organisation
	Cell         models.Cell
}

// Service takes emergency calls. Any goroutine may use it.
type Service struct {
	service.Base
	plan    models.EmergencyPlan
	network Network

	mu      sync.Mutex
	calls   []*call               // oldest first
	pending map[models.ITSI]*call // those from a button that have no outcome yet
}

// New returns the service.
func New(env *service.Env, plan models.EmergencyPlan, network Network) *Service {
	s := &Service{Base: service.Base{Env: env}, plan: plan.WithDefaults(), network: network, pending: map[models.ITSI]*call{}}
	env.Callbacks.Observe(s.observe)
	return s
}

// Call takes the press of a terminal's emergency button.
func (s *Service) Call(c models.EmergencyCall) error {
	cell, err := s.Rules.MayPressButton(c)
	if err != nil {
		return err
	}
	return s.press(caller{c.User, s.Rules.Profile(c.User).Organisation, cell})
}

// press starts a user's emergency call. If they have one without an outcome, it only acknowledges that one again.
func (s *Service) press(who caller) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if c := s.pending[who.User]; c != nil {
		c.cell = who.Cell
		c.handle.Post(func() { c.holding = s.Rules.Hold(nil, s.Rules.Here(who.User)) })
		s.acknowledge(who.User)
		c.handle.Post(c.checkReach)
		return nil
	}
	c, err := s.begin(who, emergency.ButtonReq)
	if err == nil {
		s.pending[who.User] = c
	}
	return err
}

// Open takes a dispatcher's request for a cell's emergency channel.
func (s *Service) Open(dispatcher models.ITSI, cell models.Cell) error {
	if err := s.Rules.MayOpenEmergencyChannel(dispatcher, cell); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	_, err := s.begin(caller{dispatcher, s.Rules.Profile(dispatcher).Organisation, cell}, emergency.OpenReq)
	return err
}

func (s *Service) begin(who caller, first *fsm.Signal) (*call, error) {
	c := &call{service: s, who: who, first: first, cell: who.Cell, rule: s.plan.Rule(who.Organisation, who.Cell)}
	c.holding = s.Rules.Hold(nil, s.Rules.Here(who.User))
	handle, err := s.Transactions.BeginUrgent(transaction.Name{Kind: "emergency", Subject: who.User}, c)
	if err == nil {
		c.handle = handle
		s.calls = append(s.calls, c)
	}
	return c, err
}

func (s *Service) acknowledge(user models.ITSI) {
	s.Callbacks.Tell(user, models.EmergencyAcknowledged{User: user, Within: s.plan.Deadline()})
}

// Decide takes the first decision on a call.
func (s *Service) Decide(choice models.EmergencyDecision) error {
	if choice.Result >= models.EmergencyFailed {
		return errs.Invalid("a dispatcher cannot choose %q", choice.Result)
	}
	if err := s.Rules.MayDecideEmergency(choice.Dispatcher); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	c := s.pending[choice.User]
	switch {
	case c == nil || len(c.deciders) == 0:
		return fmt.Errorf("%w: no emergency call of the user waits for a dispatcher", errs.ErrNoCall)
	case !slices.Contains(c.deciders, choice.Dispatcher):
		return errs.Forbidden("the dispatcher was not sent the emergency status")
	case choice.Result == models.InCrisisChannel && !c.rule.Crisis.Present:
		return errs.Invalid("the rule for the user and the cell has no crisis channel")
	}
	c.deciders = nil
	c.handle.Post(func() { c.decided(choice) })
	return nil
}

// Changed implements [service.Service]. After a cut, each call looks again at whom its caller can reach.
func (s *Service) Changed(change rules.Change) {
	if change != (rules.CutsChanged{}) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, c := range s.calls {
		c.handle.Post(c.checkReach)
	}
}

// Answers reports whether a private call is a dispatcher's answer to the called user's emergency.
func (s *Service) Answers(private models.IndividualCall) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	c := s.pending[private.Called]
	return c != nil && c.awaits.dialledBy == models.Some(private.Caller.ID)
}

type input = fsm.Message[emergency.Data]

// observe takes each event of the engine. It takes no lock for those that the service itself tells.
func (s *Service) observe(event models.Event) {
	switch e := event.(type) {
	case models.Registered:
		s.moved(e.Subscriber, e.Cell)
	case models.Connected:
		if level, _ := e.Priority.External(); level >= models.ExternalCrisis { // otherwise it is about to be replaced
			s.ofChannel(e.Group, input{Signal: emergency.Connected})
		}
	case models.Rejected:
		s.ofChannel(e.Group, input{Signal: emergency.Failed})
	case models.Released:
		if e.Cause != models.CausePreEmpted { // otherwise it is the call that is being replaced
			onRequest := e.Whole && (e.Cause == models.CauseUserRequested || e.Cause == models.CauseSwMIRequested)
			s.ofChannel(e.Group, input{Signal: emergency.Failed, Data: emergency.Data{OnRequest: onRequest}})
		}
	case models.Answered:
		s.ofCall(e.Call, input{Signal: emergency.Connected})
	case models.Redirected:
		s.ofCall(e.Call, input{Signal: emergency.Failed})
	case models.Cleared:
		if e.Cause == models.CauseCalledUnreachable || e.Cause == models.CausePreEmpted {
			s.ofCall(e.Call, input{Signal: emergency.Broken})
		} else {
			s.ofCall(e.Call, input{Signal: emergency.Failed})
		}
	}
}

// moved follows a user who changes cell.
func (s *Service) moved(user models.ITSI, cell models.Cell) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, c := range s.calls {
		if c.who.User == user && c.first == emergency.ButtonReq {
			c.cell = cell
			c.handle.Post(c.checkReach)
		}
	}
}

func (s *Service) ofChannel(channel models.GTSI, in input) {
	s.pass(in, func(c *call) bool { return c.awaits.channel == models.Some(channel) }, 0)
}

// ofCall cannot select by the identifier, because an event may come before Dial has returned it.
func (s *Service) ofCall(id models.CallID, in input) {
	s.pass(in, func(c *call) bool { return c.awaits.dialledBy.Present }, id)
}

// pass gives an input to each call that waits for it, if the call still waits when its actor runs.
func (s *Service) pass(in input, waits func(*call) bool, private models.CallID) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, c := range s.calls {
		if waits(c) {
			c.handle.Post(func() {
				if waits(c) && c.private == private {
					c.take(in)
				}
			})
		}
	}
}

func (s *Service) locked(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
}

// reports is the topic of all reports, so that a slow dispatcher delays no caller's events.
const reports callbacks.ServiceTopic = "emergency reports"
