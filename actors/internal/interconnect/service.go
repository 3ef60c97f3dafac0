// Package interconnect is the gateways to PABXs (PAS 0001-1-2 clause 4.2.3). Each call through one has an actor.
//
// It imports the seam, the trunk and fsm/interconnect, and reaches individual calls through [Individual].
package interconnect

import (
	"fmt"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/fsm/interconnect"
	"github.com/openisi/isi/models"
)

// Individual is what a gateway needs of the individual call.
type Individual interface {
	DialFor(key call.Key, user call.User, in individual.Message) error
	Request(end call.Key, in individual.Message)
}

// Service is an engine's gateways to PABXs. Any goroutine may use it.
type Service struct {
	service.Base
	individual Individual
	calls      busy.Count

	mu       sync.Mutex
	gateways map[models.ITSI]*gateway
	byStream map[models.StreamID]*pabxCall // by the stream that comes from the PABX
}

type gateway struct {
	interconnect.Gateway
	link session.Link
}

// New returns the service, with no gateway.
func New(env *service.Env, calls Individual) *Service {
	return &Service{
		Base: service.Base{Env: env}, individual: calls,
		gateways: map[models.ITSI]*gateway{}, byStream: map[models.StreamID]*pabxCall{},
	}
}

// Add starts a gateway and its link. The config has the link's Side, Link and Numbering.
func (s *Service) Add(settings interconnect.Gateway, config trunk.Config) error {
	id := settings.ID
	if _, taken := s.Register.Home(id); taken || config.Link == nil {
		return errs.Invalid("a PABX needs a transport, and a gateway that is no subscriber")
	}
	settings.Plan.Value.Ranges = slices.Clone(settings.Plan.Value.Ranges)
	settings.Transcodes = s.Rules.Transcodes
	if !settings.Transcodes {
		s.System.Log.Warn("calls through the PABX gateway will be refused", "gateway", id, "reason", errs.ErrNoTranscoder)
	}
	g := &gateway{Gateway: settings, link: session.Link{Peer: s.SwMI, Gateway: models.Some(id)}}
	config.Peer = s.SwMI
	config.Changed = func(up bool) { s.Callbacks.Tell(callbacks.Links, models.PABXChanged{Gateway: id, Up: up}) }
	config.Called = func(line trunk.Call, called, calling pss1.Number) trunk.CallUser {
		c := s.startCall(id, s.Calls.NewKey(call.Calling), line)
		c.post(interconnect.Setup, interconnect.Params{Called: called, Calling: calling})
		return c
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if s.gateways[id] != nil {
		return errs.Invalid("%s is the gateway of another PABX", id)
	}
	if err := s.Links.Add(&g.link, config); err != nil {
		return err
	}
	s.gateways[id] = g
	s.Rules.AddPABX(id)
	return nil
}

// Offer gives an individual call to the gateway that it is for, and returns the call's user there.
func (s *Service) Offer(end *call.Ref, offered models.IndividualCall) call.User {
	c := s.startCall(offered.Called, end.Key, nil)
	c.post(interconnect.OfferInd, interconnect.Params{Call: offered})
	return c
}

// startCall starts the actor of a call. The line is nil unless the PABX has placed the call.
func (s *Service) startCall(gateway models.ITSI, end call.Key, line trunk.Call) *pabxCall {
	s.mu.Lock()
	defer s.mu.Unlock()
	c := &pabxCall{service: s, gateway: s.gateways[gateway], end: end, line: line}
	s.calls.Begin()
	c.address = shell.Spawn[interconnect.Message](s.System, c, c)
	return c
}

// VoiceActivity says whether somebody speaks in a stream that comes from a PABX.
func (s *Service) VoiceActivity(stream models.StreamID, active bool) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	c := s.byStream[stream]
	switch {
	case c == nil:
		return fmt.Errorf("%w that has %s from a PABX", errs.ErrNoCall, stream)
	case c.voice == active:
	case active:
		c.post(interconnect.Voice, interconnect.Params{})
	default:
		c.post(interconnect.Silence, interconnect.Params{})
	}
	c.voice = active
	return nil
}

// WhenIdle calls done when no call through a gateway is left. A PABX can place a call until
// its link is closed, so a closing engine calls this after it has closed the links.
func (s *Service) WhenIdle(done func()) { s.calls.WhenIdle(done) }
