package messaging

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func isUserMessage(first anf.PDU) bool {
	_, is := first.(isisds.UserMessage)
	return is
}

// accept takes a peer's PDU only if it concerns that peer's users.
func (s *Service) accept(peer models.MNI, first anf.PDU) (fmt.Stringer, transaction.Behaviour, error) {
	p := first.(isisds.UserMessage)
	e := envelopeOf(p)
	isMessage, service := p.Notice == models.NoNotice, p.Service
	switch {
	case p.Priority > models.DataFlash || service >= models.LocalMessaging,
		p.Failure > models.FailureOverflow || p.Notice == models.SubmitFailure,
		p.To.Len() > models.MaxRecipients || p.Text.Len() > 8*models.MaxTextOctets || !isMessage && e != bare(e):
		return nil, nil, errors.New("a user message has a value that is out of range")

	case p.Phase == isisds.PhaseSubmission && isMessage && p.From.MNI == s.SwMI: // the table's check compares the serving SwMI
		return nameOf("submission", e.Message.From), &submission{service: s, peer: peer, envelope: models.Envelope{Message: e.Message}}, nil

	case p.Phase == isisds.PhaseTransfer && service == models.InterPersonalMessaging && addressee(e).ID.Value.MNI == s.SwMI &&
		(isMessage && p.From.MNI == peer || !isMessage && p.Recipient.MNI == peer):
		return nameOf("transfer", e.Message.From), &submission{service: s, peer: peer, envelope: e, transfer: true}, nil

	// A home asks for a distribution to its own subscriber, or to the address to which it has forwarded them.
	case p.Phase == isisds.PhaseDistribution &&
		(p.Terminal.MNI == peer || isMessage && p.Step == models.StepForwarded && p.Recipient.MNI == peer):
		d := &distribution{service: s, held: register.Held{Envelope: e, Peer: peer}, addressee: models.CorrespondentAt(p.Terminal)}
		d.vars = messaging.Variables{Profile: messaging.Relayed, FromPeer: true}
		return nameOf("distribution", e.Message.From), d, nil
	}
	return nil, nil, fmt.Errorf("the %s of a user message is not that peer's to ask for", p.Phase)
}

// pduOf leaves the names of X.400 out.
func pduOf(phase isisds.Phase, e models.Envelope, terminal models.ITSI) isisds.UserMessage {
	m := e.Message
	p := isisds.UserMessage{
		Phase: phase, Service: m.Service, Priority: m.Priority, Confirm: m.Confirm, Notice: e.Notice, Step: e.Step, Failure: e.Failure,
		Reference: m.Reference, ID: e.ID, From: m.From.ID.Value, Recipient: e.Recipient.ID.Value, Terminal: terminal, Text: m.Text,
	}
	for to := range m.To.All() {
		if to.ID.Present {
			p.To = p.To.Append(to.ID.Value)
		}
	}
	return p
}

func envelopeOf(p isisds.UserMessage) models.Envelope {
	e := models.Envelope{ID: p.ID, Step: p.Step, Notice: p.Notice, Failure: p.Failure, Message: models.UserMessage{
		Service: p.Service, From: models.CorrespondentAt(p.From), Priority: p.Priority, Confirm: p.Confirm, Reference: p.Reference, Text: p.Text,
	}}
	if p.Recipient != (models.ITSI{}) {
		e.Recipient = models.CorrespondentAt(p.Recipient)
	}
	for to := range p.To.All() {
		e.Message.To = e.Message.To.Append(models.CorrespondentAt(to))
	}
	return e
}

// resultOf reads a peer's answer. Any PDU but a valid result counts as no answer.
func resultOf(pdu anf.PDU) isisds.UserMessageResult {
	if result, ok := pdu.(isisds.UserMessageResult); ok && result.Failure <= models.FailureOverflow {
		return result
	}
	return isisds.UserMessageResult{Failure: models.FailureNoAnswer}
}

// failureOf reads the end of a connection that brought no result.
func failureOf(leg *transaction.Leg) models.MessageFailure {
	switch leg.Cause {
	case pss1.ServiceNotAvailable, pss1.FacilityRejected, pss1.FacilityNotImplemented:
		return models.FailureUnavailable
	case pss1.CallRejected:
		return models.FailureNotAllowed
	case pss1.Congestion:
		return models.FailureCongestion
	}
	return models.FailureNoAnswer
}
