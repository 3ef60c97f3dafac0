// Package messaging is an engine's short data and packet data: a transaction for
// each message, datagram or connection, which runs the table of package shortdata
// or packet, and routes by the register.
//
// It imports the transaction host, the tables, the codecs and the register.
package messaging

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Config is what the service needs of its engine. The functions must not block.
type Config struct {
	SwMI     models.MNI
	Host     *transaction.Host
	Register *register.Register
	// MayReceive reports whether a user's profile lets them have a message.
	MayReceive func(user, from models.ITSI, emergency bool) bool
	// MaySend is MayReceive for a sender.
	MaySend func(user, to models.ITSI, emergency bool) bool
	// Obstacle returns why nothing can be sent to a SwMI, if there is a reason.
	Obstacle func(models.MNI) (models.Outcome, bool)
	// BarsEncryption reports whether the operator has barred encryption with a SwMI.
	BarsEncryption func(models.MNI) bool
	// Tell gives the application an event, and reports whether there was room for it.
	Tell func(models.Event) bool
}

// Service sends and receives messages. Any goroutine may use it.
type Service struct {
	config  Config
	packets *Packets // nil unless it carries datagrams
	serial  atomic.Uint64

	mu       sync.Mutex
	underWay map[models.ITSI]int // the messages of each sender here that have no outcome yet
}

// Start makes the host answer for ANF-ISISDS.
func Start(config Config) *Service {
	s := &Service{config: config, underWay: map[models.ITSI]int{}}
	config.Host.Serve(transaction.Service{Entity: rose.ShortData, Feature: models.FeatureShortData, Accept: s.accept})
	return s
}

// Check returns the PDU of a message, or what is wrong with it.
func Check(m models.ShortMessage) (isisds.Unitdata, error) {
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

// received is the inverse of Check.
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

// IsEmergency reports whether a message is the status of a user in distress, which passes barring.
func IsEmergency(c models.Content) bool { return c == models.StatusContent(models.StatusEmergency) }

// Send starts a message of this SwMI's own, which has passed [Check].
func (s *Service) Send(pdu isisds.Unitdata, group bool) (models.MessageID, error) {
	t := &transfer{service: s, from: s.config.SwMI, id: models.MessageID(s.serial.Add(1)), first: models.Some(pdu), toGroup: group}
	if _, err := s.config.Host.Begin(t.id, t); err != nil {
		return 0, err
	}
	return t.id, nil
}

func (s *Service) accept(peer models.MNI, first anf.PDU) (fmt.Stringer, transaction.Behaviour, error) {
	if _, ok := first.(isisds.Unitdata); !ok {
		return nil, nil, fmt.Errorf("%s opens no connection", anf.Name(first))
	}
	return name{peer}, &transfer{service: s, from: peer}, nil
}

type name struct{ from models.MNI }

func (n name) String() string { return "message from " + n.from.String() }

func (s *Service) count(sender models.ITSI, change int) (underWay int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.underWay[sender] += change; s.underWay[sender] == 0 {
		delete(s.underWay, sender)
	}
	return s.underWay[sender]
}
