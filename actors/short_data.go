package actors

import (
	"context"
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/messaging"
	"github.com/openisi/isi/models"
)

// SendMessage sends a status or short data from a user of this SwMI, to a user
// wherever they are registered, or to the members of a group in every SwMI.
// [models.MessageReceived] follows there, and one [models.MessageOutcome] here.
// A message is never stored or sent again.
func (e *Engine) SendMessage(ctx context.Context, m models.ShortMessage) (models.MessageID, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	pdu, err := messaging.Check(m)
	if err != nil {
		return 0, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	if err := e.mayOriginate(pdu.Calling, models.ServiceShortData, pdu.Called, messaging.IsEmergency(m.Content)); err != nil {
		return 0, err
	}
	return e.messages.Send(pdu, m.Group.Present)
}

// messageLane is the topic of all messages, as a peer could otherwise make a lane for each.
const messageLane serviceTopic = "short data"

func (e *Engine) startMessaging() *messaging.Service {
	return messaging.Start(e.messagingConfig(models.FeatureShortData, messageLane))
}

func (e *Engine) messagingConfig(feature models.Feature, lane topic) messaging.Config {
	return messaging.Config{
		SwMI: e.config.MNI, Host: e.transactions, Register: e.config.Register,
		MayReceive: func(user, from models.ITSI, emergency bool) bool {
			return e.mayReceive(user, models.ServiceShortData, from, emergency) == nil && e.despiteCuts(models.ServiceShortData, user, from) == nil
		},
		Obstacle: func(swmi models.MNI) (models.Outcome, bool) {
			if e.links.to(swmi) == nil {
				return models.OutcomeNoRoute, true
			}
			err := e.mayShare(swmi, feature)
			if errors.Is(err, ErrUnavailable) {
				return models.OutcomeUnsupported, true
			}
			return models.OutcomeBarred, err != nil
		},
		MaySend: func(user, to models.ITSI, emergency bool) bool {
			return e.mayOriginate(user, models.ServiceShortData, to, emergency) == nil
		},
		BarsEncryption: func(swmi models.MNI) bool { return e.barsFeature(swmi, models.FeatureEncryption) },
		Tell:           func(event models.Event) bool { return e.tryTell(lane, event) },
	}
}
