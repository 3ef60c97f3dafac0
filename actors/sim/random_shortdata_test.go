package sim_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The driver for short data. Each message must have one true outcome, and arrive once at most.

var (
	messagedGroup = models.GTSI{MNI: tetraNetworks[0], SSI: 9400}

	shortDataCrosses = newGoal("short data: through a gateway")
	shortDataToGroup = newGoal("short data: to a group")
)

type messageRecords struct {
	sent      map[models.MessageID]*shortMessage // without an outcome
	submitted map[models.MessageReference]bool   // user messages, likewise
}

type shortMessage struct {
	toGroup bool
	arrived []models.MNI
	outcome models.Optional[models.Outcome]
}

type shortData struct {
	baseDriver
	messages map[models.Content]*shortMessage
}

func newShortData(p baseDriver) *shortData { return &shortData{p, map[models.Content]*shortMessage{}} }

func (s *shortData) provision(_ *swmi, tx *register.Tx) {
	s.noError(tx.PutGroup(register.Group{ID: messagedGroup, Attached: networks}))
}

func (s *shortData) configure(a *swmi, _ *actors.Config) {
	a.sent = map[models.MessageID]*shortMessage{}
}

func (s *shortData) act(a *swmi) {
	text := fmt.Sprint(len(s.messages), strings.Repeat("x", pick(s.random, 0, 0, 100, 240)))
	m := models.ShortMessage{From: a.party(101), To: models.Some(s.subscriber()), Content: models.DataContent([]byte(text))}
	if s.oneIn(4) {
		m.To, m.Group = models.Optional[models.ITSI]{}, models.Some(messagedGroup)
	}
	s.send(a, m)
}

func (s *shortData) send(a *swmi, m models.ShortMessage) {
	if id, err := a.engine.SendMessage(s.t.Context(), m); a.accepted([]any{"send", id, m.To, m.Group}, err) {
		a.sent[id] = &shortMessage{toGroup: m.Group.Present}
		s.messages[m.Content] = a.sent[id]
	}
}

func (s *shortData) event(a *swmi, event models.Event) {
	switch e := event.(type) {
	case models.MessageReceived:
		m := s.messages[e.Content]
		if m == nil {
			s.mustAgree(e.Content.Type == models.ContentStatus, "%s hears %v, which nobody sent", a, e)
			return
		}
		s.mustAgree(len(m.arrived) == 0 || m.toGroup && !slices.Contains(m.arrived, a.mni), "%v arrives twice", e)
		m.arrived = append(m.arrived, a.mni)
		s.reach(shortDataCrosses, technologyOf(e.From.ID.MNI) != technologyOf(a.mni))
		s.reach(shortDataToGroup, len(m.arrived) > 1)
	case models.MessageOutcome:
		m := a.sent[e.Message]
		if m == nil {
			s.must(a.pressed, "%s hears %v, which answers nothing", a, e) // or else it is the emergency status
			return
		}
		m.outcome = models.Some(e.Outcome)
		delete(a.sent, e.Message)
	}
}

func (s *shortData) unfinished(a *swmi) string { return listOpen("short messages", a.sent) }

func (s *shortData) checkIdle() {
	for content, m := range s.messages {
		if outcome, known := m.outcome.Get(); known && !m.toGroup {
			s.mustAgree(isTrueOutcome(outcome, len(m.arrived) > 0), "%v is %v, and arrived at %v", content, outcome, m.arrived)
		}
	}
}

func isTrueOutcome(outcome models.Outcome, arrived bool) bool {
	return outcome == models.OutcomeFailed || outcome == models.OutcomeUnconfirmed || arrived == (outcome == models.OutcomeAccepted)
}
