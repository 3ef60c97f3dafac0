// Package shortdata is an engine's short data and packet data. Each message, datagram or connection is a
// transaction that runs a table of fsm/shortdata or fsm/packet, and finds its route in the register.
//
// It imports the seam, the transaction host, the tables, the codecs and the register.
package shortdata

import (
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
)

// Service sends and receives short messages. Any goroutine may use it.
type Service struct {
	service.Base
	feature models.Feature
	topic   callbacks.ServiceTopic // one for all messages, so that a peer cannot create a queue for each
	plan    *models.MessagingPlan  // nil if it carries datagrams
	packets *Packets               // nil unless it carries datagrams
	serial  atomic.Uint64

	underWay busy.Tally[models.ITSI] // the messages of each sender here that have no outcome yet
}

// New returns the service, which answers for ANF-ISISDS on the transaction host. The plan names the dispatchers.
func New(env *service.Env, plan *models.MessagingPlan) *Service {
	s := &Service{Base: service.Base{Env: env}, feature: models.FeatureShortData, topic: "short data", plan: plan}
	env.Transactions.Serve(transaction.Service{Entity: rose.ShortData, Feature: s.feature, Accept: s.accept})
	return s
}

func (s *Service) tell(event models.Event) (taken bool) { return s.Callbacks.Tell(s.topic, event) }

// handOver gives the application a message or a packet.
func (s *Service) handOver(event models.Event) models.Outcome {
	if !s.tell(event) {
		return models.OutcomeCongestion
	}
	return models.OutcomeAccepted
}

func (s *Service) barsEncryption(swmi models.MNI) bool {
	return s.Rules.MayShare(swmi, models.FeatureEncryption) != nil
}

// obstacle returns why nothing can be sent to a peer, if there is a reason.
func (s *Service) obstacle(peer models.MNI) (models.Outcome, bool) {
	if peer == s.SwMI || !s.Links.Has(peer) {
		return models.OutcomeNoRoute, true
	}
	err := s.Rules.MayShare(peer, s.feature)
	if errors.Is(err, errs.ErrUnavailable) {
		return models.OutcomeUnsupported, true
	}
	return models.OutcomeBarred, err != nil
}

// pduOf returns the PDU of a message, or what is wrong with it.
func pduOf(m models.ShortMessage) (isisds.Unitdata, error) {
	pdu := isisds.Unitdata{
		Security: m.Security, Called: m.To.Or(models.ITSI(m.Group.Value)), CalledNumber: m.ToNumber,
		Calling: m.From.ID, Number: m.From.Number, Content: m.Content, Area: m.Area,
	}
	switch isStatus := m.Content.Type == models.ContentStatus; {
	case m.To.Present == m.Group.Present:
		return pdu, errors.New("a message is for either a user or a group")
	case pdu.Called.MNI == 0 || pdu.Calling.MNI == 0:
		return pdu, errors.New("the sender and the receiver each need an MNI")
	case m.From.Restricted:
		return pdu, errors.New("the sender of a message cannot be withheld")
	case isStatus && m.Content.Data.Len() > 0, !isStatus && m.Content.Status != 0:
		return pdu, errors.New("a message has either a status or data, as its type says")
	}
	if address, ok := m.Address.Get(); ok {
		if address.Kind != models.IndividualAddress {
			return pdu, fmt.Errorf("%v is not the explicit address of a terminal", address) // PAS 0001-1-3 clause 4.2.1.1
		}
		element, err := tetrapol.Wrap(address)
		if err != nil {
			return pdu, err
		}
		pdu.Proprietary = models.Some(element)
	}
	_, err := isisds.Split(pdu)
	return pdu, err
}

// received is the inverse of pduOf.
func received(pdu isisds.Unitdata, group bool) models.MessageReceived {
	m := models.ShortMessage{
		From: models.Party{ID: pdu.Calling, Number: pdu.Number}, ToNumber: pdu.CalledNumber,
		Content: pdu.Content, Security: pdu.Security, Area: pdu.Area,
	}
	if group {
		m.Group = models.Some(models.GTSI(pdu.Called))
	} else {
		m.To = models.Some(pdu.Called)
	}
	if address, _, err := tetrapol.Unwrap(pdu.Proprietary.Value); err == nil {
		m.Address = models.Some(address)
	}
	return models.MessageReceived{ShortMessage: m, Hops: pdu.Hops}
}

// isEmergency reports whether a message is the emergency status, which barring does not stop.
func isEmergency(c models.Content) bool { return c == models.StatusContent(models.StatusEmergency) }

// Send starts a message of this SwMI's own.
func (s *Service) Send(m models.ShortMessage) (models.MessageID, error) {
	pdu, err := pduOf(m)
	if err != nil {
		return 0, errs.AsInvalid(err)
	}
	if err := s.Rules.MayOriginate(pdu.Calling, models.ServiceShortData, pdu.Called, isEmergency(m.Content)); err != nil {
		return 0, err
	}
	t := &transfer{service: s, from: s.SwMI, id: models.MessageID(s.serial.Add(1)), first: models.Some(pdu), toGroup: m.Group.Present}
	if _, err := s.Transactions.Begin(t.id, t); err != nil {
		return 0, err
	}
	if isEmergency(m.Content) {
		// The zero Content is this status too, and nothing can tell the two apart.
		s.System.Log.Warn("status 0, the emergency, is sent; a message without content is that status", "from", pdu.Calling, "to", pdu.Called)
	}
	return t.id, nil
}

func (s *Service) accept(peer models.MNI, first anf.PDU) (fmt.Stringer, transaction.Behaviour, error) {
	if _, ok := first.(isisds.Unitdata); !ok {
		return nil, nil, fmt.Errorf("%s opens no connection", anf.Name(first))
	}
	return nameOf(peer), &transfer{service: s, from: peer}, nil
}

func nameOf(from models.MNI) transaction.Name {
	return transaction.Name{Kind: "message from", Subject: from}
}
