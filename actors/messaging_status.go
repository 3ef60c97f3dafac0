package actors

import (
	"cmp"
	"context"
	"fmt"

	"github.com/openisi/isi/models"
)

// Status messages (PAS 0001-1-2 clause 6.3).

// SendStatus sends a status from a terminal that is registered here to the
// dispatchers of its fleet and cell, or from a dispatcher to another. Each gets it
// as a short message, with a [models.MessageOutcome] of its own.
func (m Messaging) SendStatus(ctx context.Context, s models.StatusMessage) ([]models.StatusSent, error) {
	e := m.engine
	if err := cmp.Or(e.takesRequests(ctx), checkIdentity(s.From)); err != nil {
		return nil, err
	}
	if to, direct := s.To.Get(); direct {
		if !e.profileOf(s.From).Dispatcher || to.MNI == e.config.MNI && !e.profileOf(to).Dispatcher {
			return nil, fmt.Errorf("%w: only a dispatcher addresses a status, and only to another", ErrForbidden)
		}
		return e.sendStatus(s.From, s.Status, []models.ITSI{to})
	}
	visitor, here := e.config.Register.Visitor(s.From)
	if !here {
		return nil, fmt.Errorf("%w: %s is not registered here, and so is in no cell", ErrInvalid, s.From)
	}

	return e.sendStatusFrom(s.From, visitor.Cell, s.Status)
}

// sendStatusFrom returns the dispatchers for a user in a cell, with the message to each. It does not block, so an actor may call it.
func (e *Engine) sendStatusFrom(user models.ITSI, cell models.Cell, status models.Status) ([]models.StatusSent, error) {
	fleet := e.profileOf(user).Fleet
	dispatchers := e.config.Messaging.Dispatchers(fleet, cell)
	if len(dispatchers) == 0 {
		return nil, fmt.Errorf("status is %w to fleet %s in cell %s: the plan names no dispatcher", ErrUnavailable, fleet, cell)
	}
	return e.sendStatus(user, status, dispatchers)
}

// sendStatus fails only if the status goes to nobody.
func (e *Engine) sendStatus(from models.ITSI, status models.Status, dispatchers []models.ITSI) (sent []models.StatusSent, err error) {
	for _, to := range dispatchers {
		m := models.ShortMessage{From: models.Party{ID: from}, To: models.Some(to), Content: models.StatusContent(status)}
		var id models.MessageID
		if id, err = e.SendMessage(context.Background(), m); err == nil {
			sent = append(sent, models.StatusSent{Dispatcher: to, Message: id})
		}
	}
	if len(sent) > 0 {
		return sent, nil
	}
	return nil, err
}
