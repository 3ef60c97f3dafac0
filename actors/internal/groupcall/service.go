// Package groupcall is the group call, with TETRAPOL's talkgroups and open channels. For each group it runs an actor
// for each part that this SwMI has: the controller (FE2), the member with its FE1 and FE3, and the dispatcher.
//
// It imports the seam, fsm/groupcall and fsm/election. Clauses are those of EN 300 392-3-13, unless another standard is named.
package groupcall

import (
	"sync"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// Answer gives the tables the application's answer to a question. Any goroutine may call it.
type Answer = func(signal *fsm.Signal, pdu isigc.PDU)

// Application puts the questions of group calls to the application. Its methods do not block.
type Application interface {
	Admit(group models.GTSI, from models.MNI, request isigc.OriginatingSetup, terms models.GroupTerms, answer Answer)
	Offer(invitation models.Invitation, answer Answer)
	Reserve(group models.GTSI, answer Answer)
	Poll(group models.GTSI, percentage bool, answer Answer)
	Authorise(request isigc.Authorisation, answer Answer)
}

// Service is an engine's group calls. Any goroutine may use it.
type Service struct {
	service.Base
	policy models.Policy
	app    Application

	controlled rules.StandingCalls // of which this SwMI is the master
	// released has the groups whose latest standing call this SwMI has released, as its master. A restart
	// empties it. So a channel that was lost in a restart may come back, and one that was released may not.
	released sync.Map

	users floorUsers
}

// New returns the service.
func New(env *service.Env, policy models.Policy, app Application) *Service {
	s := &Service{Base: service.Base{Env: env}, policy: policy, app: app}
	s.users.byGroup = map[models.GTSI][]*floorUser{}
	env.Callbacks.Observe(s.observe)
	return s
}

func controllerOf(group models.GTSI) call.Key { return call.Key{Part: call.Controlling, Group: group} }

func memberOf(group models.GTSI) call.Key { return call.Key{Part: call.Participating, Group: group} }

// Accept implements [service.Service].
func (s *Service) Accept(end *session.End, first anf.PDU) error {
	opened := call.Opened{Session: end, PDU: first}
	switch pdu := first.(type) {
	case isigc.OriginatingSetup:
		return s.Calls.Open(controllerOf(pdu.Group), s.newController, opened)
	case isigc.SetupInitiate:
		return s.Calls.Open(memberOf(s.Rules.GroupOf(pdu)), s.newMember, opened)
	case isigc.Authorisation:
		return s.Calls.Open(call.Key{Part: call.Dispatching, Group: pdu.Group}, s.newDispatcher, opened)
	}
	return service.ErrNotMine
}

// Changed implements [service.Service].
func (s *Service) Changed(change rules.Change) {
	switch c := change.(type) {
	case rules.LinkChanged:
		if c.Up {
			s.inviteAgain(c.Peer)
		}
	case rules.SessionsLost:
		s.inviteAgain(c.Peer)
	case rules.MembersChanged:
		signal := groupcall.DropReq
		if c.Attached {
			signal = groupcall.AttachReq
		} else if c.Reported {
			signal = lastMemberGone
		}
		g, _ := s.Register.Group(c.Group)
		s.Calls.Get(controllerOf(g.LinkedTo.Or(c.Group))).Send(request{signal, about(c.SwMI)})
	}
}

func (s *Service) inviteAgain(swmi models.MNI) {
	for _, controller := range s.Calls.All(call.Controlling) {
		controller.Send(request{groupcall.JoinReq, about(swmi)})
	}
}
