// Package individual is the individual call, with TETRAPOL's services on it. Each end of a call has an actor.
//
// It imports the seam and fsm/individual. Clauses are those of PAS 0001-1-2, unless another standard is named.
package individual

import (
	"slices"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// Application puts the question of the individual call to the application, without blocking.
type Application interface {
	// Ring offers a call. Any goroutine may call answer.
	Ring(id models.CallID, c models.IndividualCall, forwarded bool, answer func(*fsm.Signal, individual.Params))
}

// Service is an engine's individual calls. Any goroutine may use it, once its functions are set.
type Service struct {
	service.Base
	// OfferToPABX gives a call to the gateway that it is for, and returns the call's user there.
	OfferToPABX func(end *call.Ref, c models.IndividualCall) call.User
	// AnswersEmergency reports whether a call is a dispatcher's answer to the called user's emergency.
	AnswersEmergency func(models.IndividualCall) bool

	policy models.Policy
	app    Application
	lines  lines
}

// New returns the service.
func New(env *service.Env, policy models.Policy, app Application) *Service {
	return &Service{Base: service.Base{Env: env}, policy: policy, app: app, lines: newLines(env.System)}
}

// Accept implements [service.Service].
func (s *Service) Accept(end *session.End, first anf.PDU) error {
	if _, ok := first.(isiic.Setup); !ok {
		return service.ErrNotMine
	}
	_, err := s.start(call.Called, call.Opened{Session: end, PDU: first})
	return err
}

// start opens an end whose user is the application.
func (s *Service) start(part call.Part, first call.Message) (models.CallID, error) {
	key := s.Calls.NewKey(part)
	if err := s.open(key, applicationUser{s.Callbacks, key.Call}, first); err != nil {
		return 0, err
	}
	return key.Call, nil
}

func (s *Service) open(key call.Key, user call.User, first call.Message) error {
	e := s.newEnd(key, user)
	e.holding = s.holdFor(first)
	return s.Calls.Open(key, func(call.Key) call.Behaviour { return e }, first)
}

// DialFor opens a calling end for a user other than the application. The request is the first input of its tables.
func (s *Service) DialFor(key call.Key, user call.User, in individual.Message) error {
	return s.open(key, user, request(in))
}

// Request gives the tables of an end an input. An end that is over, or is closing with the engine, drops it.
func (s *Service) Request(end call.Key, in individual.Message) { s.Calls.Get(end).Send(request(in)) }

// applicationUser is the application as a [call.User].
type applicationUser struct {
	queues *callbacks.Queues
	call   models.CallID
}

func (u applicationUser) Tell(event models.Event) { u.queues.Tell(u.call, event) }

func (u applicationUser) Hear(frame []byte) { u.queues.IndividualSpeech(u.call, frame) }

// Changed implements [service.Service].
func (s *Service) Changed(change rules.Change) {
	if change != (rules.CutsChanged{}) {
		return
	}
	for _, v := range s.lines.views() {
		if s.isCutOff(v) {
			v.end.Send(request(clearing(models.CauseCalledUnreachable)))
		}
	}
}

// isCutOff reports whether a cut has taken all of its called users from an end. A multiparty call goes on while one remains.
func (s *Service) isCutOff(v *view) bool {
	caller, called := v.users[0], v.users[1:]
	inReach := func(user models.ITSI) bool {
		return s.Rules.CheckFallback(models.ServiceIndividualCall, caller, user) == nil
	}
	return len(v.peers) > 0 && len(called) > 0 && !slices.ContainsFunc(called, inReach)
}

// userAt returns the user at an end of a call.
func userAt(part call.Part, c models.IndividualCall) models.ITSI {
	if part == call.Calling {
		return c.Caller.ID
	}
	return c.Called
}

func input(signal *fsm.Signal, data individual.Params) individual.Message {
	return individual.Message{Signal: signal, Data: data}
}

func clearing(cause models.Cause) individual.Message {
	return input(individual.ClearReq, individual.Params{Cause: cause})
}
