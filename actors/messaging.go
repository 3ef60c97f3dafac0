package actors

import (
	"context"

	"github.com/openisi/isi/actors/internal/messaging"
	"github.com/openisi/isi/models"
)

// SendMessage sends a status or short data from a user of this SwMI, to a user
// wherever they are registered, or to the members of a group in every SwMI.
// [models.MessageReceived] follows there, and one [models.MessageOutcome] here.
// A message is never stored or sent again. Make it with [models.NewMessage] or [models.NewGroupMessage].
// Status 0, the emergency, is logged as a warning.
func (e *Engine) SendMessage(ctx context.Context, m models.ShortMessage) (models.MessageID, error) {
	return resultUnless(ctx.Err(), func() (models.MessageID, error) { return partsOf(e).shortData.Send(m) })
}

// Messaging is TETRAPOL's user messaging and status messaging (PAS 0001-1-2 clauses 6.2 and 6.3).
type Messaging struct{ engine *Engine }

// Messaging returns the engine's messaging services.
func (e *Engine) Messaging() Messaging { return Messaging{e} }

// Submit takes a message from a terminal that is registered here, from the external
// data terminal or from the X.400 MTA. [models.Submitted] follows or, whatever is
// wrong with the message, [models.SubmitFailed].
func (m Messaging) Submit(ctx context.Context, message models.UserMessage) error {
	return unless(checkOpen(ctx, m.engine), func() error { return partsOf(m.engine).messaging.Submit(message) })
}

// Retry tries at once every message that waits for a terminal, a port or a peer. Without
// it, the next try comes within 30 s. Call it when a port is back.
func (m Messaging) Retry(ctx context.Context) error {
	return unless(checkOpen(ctx, m.engine), func() error {
		partsOf(m.engine).messaging.Wake()
		return nil
	})
}

// SendStatus sends a status from a terminal that is registered here to the
// dispatchers of its fleet and cell, or from a dispatcher to another. Each gets it
// as a short message, with a [models.MessageOutcome] of its own.
func (m Messaging) SendStatus(ctx context.Context, s models.StatusMessage) ([]models.StatusSent, error) {
	return resultUnless(checkOpen(ctx, m.engine), func() ([]models.StatusSent, error) { return partsOf(m.engine).shortData.SendStatus(s) })
}

// Distribution asks the application to give a message, or a notification, to a
// data terminal. Without an answer in 20 s it has failed.
type Distribution struct {
	Port     models.DataPort
	Terminal models.Optional[models.ITSI] // at the port of a user's or the external data terminal
	Envelope models.Envelope

	yesOrNo
}

func (a asker) Distribute(port models.DataPort, terminal models.Optional[models.ITSI], e models.Envelope, answer func(bool)) {
	q := &Distribution{Port: port, Terminal: terminal, Envelope: e, yesOrNo: yesOrNo{to: answer}}
	ask(a, messaging.Topic, a.app.Distribute, q, q.Fail, q.Fail)
}

// Acknowledge says that the terminal has it. The engine then forgets it.
func (d *Distribution) Acknowledge() { d.give(true) }

// Fail says that the terminal has not had it.
func (d *Distribution) Fail() { d.give(false) }
