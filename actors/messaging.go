package actors

import (
	"cmp"
	"context"

	"github.com/openisi/isi/actors/internal/mta"
	"github.com/openisi/isi/models"
)

// Messaging is TETRAPOL's user messaging and status messaging (PAS 0001-1-2 clauses 6.2 and 6.3).
type Messaging struct{ engine *Engine }

// Messaging returns the engine's messaging services.
func (e *Engine) Messaging() Messaging { return Messaging{e} }

// Submit takes a message from a terminal that is registered here, from the external
// data terminal or from the X.400 MTA. [models.Submitted] follows or, whatever is
// wrong with the message, [models.SubmitFailed].
func (m Messaging) Submit(ctx context.Context, message models.UserMessage) error {
	mode := m.engine.placeOf(message.From.ID.Value).Mode
	if err := cmp.Or(m.engine.takesRequests(ctx), remains(models.FallbackLocalMessaging, mode)); err != nil {
		return err
	}
	return m.engine.mta.Submit(message)
}

// Retry has all that waits for a terminal, a port or a peer tried at once, and not
// within 30 s. It is for when a port is back.
func (m Messaging) Retry(ctx context.Context) error {
	err := m.engine.takesRequests(ctx)
	if err == nil {
		m.engine.mta.Wake()
	}
	return err
}

// Distribution asks the application to give a message, or a notification, to a
// data terminal. Without an answer in 20 s it has failed.
type Distribution struct {
	Port     models.DataPort
	Terminal models.Optional[models.ITSI] // at the port of a user's or the external data terminal
	Envelope models.Envelope

	reply reply[bool]
}

// Acknowledge says that the terminal has it. The engine then forgets it.
func (d *Distribution) Acknowledge() { d.reply.final(true) }

// Fail says that the terminal has not had it.
func (d *Distribution) Fail() { d.reply.final(false) }

// userMessageLane is the topic of all user messages, so that a confirmation comes before its DFN.
const userMessageLane serviceTopic = "user messages"

func (e *Engine) startMTA() *mta.Agent {
	return mta.Start(mta.Config{
		SwMI: e.config.MNI, Plan: e.config.Messaging, Clock: e.config.Clock, Host: e.transactions, Scribe: &e.scribe,
		MaySend: func(user, to models.ITSI) bool {
			p := e.profileOf(user) // not its fallback mode, which has an SFN of its own
			return permit(user, p, models.ServiceShortData, p.BarOutgoing.Bars(user, to), false) == nil
		},
		MayReceive: func(user, from models.ITSI) bool {
			return e.mayReceive(user, models.ServiceShortData, from, false) == nil
		},
		CutOff: e.cutOffFromMail, Apart: e.apartForMail,
		Linked: func(swmi models.MNI) bool { return e.links.to(swmi) != nil },
		Shares: func(swmi models.MNI) bool { return !e.barsFeature(swmi, models.FeatureMessaging) },
		Tell:   func(event models.Event) { e.tell(userMessageLane, event) },
		Hand: func(port models.DataPort, terminal models.Optional[models.ITSI], envelope models.Envelope, answer func(bool)) {
			d := &Distribution{Port: port, Terminal: terminal, Envelope: envelope, reply: reply[bool]{to: answer}}
			ask(e, userMessageLane, e.config.Application.Distribute, d, d.Fail, d.Fail)
		},
	})
}
