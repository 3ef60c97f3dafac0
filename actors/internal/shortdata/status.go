package shortdata

import (
	"fmt"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
)

// Status messages (PAS 0001-1-2 clause 6.3).

// SendStatus sends a status to the dispatcher that it names or, without one, to those of the sender's fleet and cell.
func (s *Service) SendStatus(m models.StatusMessage) ([]models.StatusSent, error) {
	if err := errs.CheckIdentity(m.From); err != nil {
		return nil, err
	}
	if to, direct := m.To.Get(); direct {
		if err := s.Rules.MayAddressStatus(m.From, to); err != nil {
			return nil, err
		}
		return s.sendStatus(m.From, m.Status, []models.ITSI{to})
	}
	visitor, here := s.Register.Visitor(m.From)
	if !here {
		return nil, errs.Invalid("%s is not registered here, and so is in no cell", m.From)
	}
	return s.SendStatusFrom(m.From, visitor.Cell, m.Status)
}

// SendStatusFrom sends a status to the dispatchers for a user in a cell, and returns the message to each.
func (s *Service) SendStatusFrom(user models.ITSI, cell models.Cell, status models.Status) ([]models.StatusSent, error) {
	fleet := s.Rules.Profile(user).Fleet
	dispatchers := s.plan.Dispatchers(fleet, cell)
	if len(dispatchers) == 0 {
		return nil, fmt.Errorf("status is %w to fleet %s in cell %s: the plan names no dispatcher", errs.ErrUnavailable, fleet, cell)
	}
	return s.sendStatus(user, status, dispatchers)
}

// sendStatus fails only if the status goes to nobody.
func (s *Service) sendStatus(from models.ITSI, status models.Status, dispatchers []models.ITSI) (sent []models.StatusSent, err error) {
	for _, to := range dispatchers {
		var id models.MessageID
		id, err = s.Send(models.NewMessage(from, to, models.StatusContent(status)))
		if err == nil {
			sent = append(sent, models.StatusSent{Dispatcher: to, Message: id})
		}
	}
	if len(sent) > 0 {
		return sent, nil
	}
	return nil, err
}
