package api

import (
	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// StatusTaken names the short message to each dispatcher.
type StatusTaken struct{ Sent []models.StatusSent }

func init() {
	routes = append(routes,
		request("messaging_submit", "POST /v1/messaging/messages", "Submit a user message; submitted or submit_failed follows",
			func(e engine, c ctx, in models.UserMessage) error { return e.Messaging().Submit(c, in) }),
		request("messaging_retry", "POST /v1/messaging/retry", "Try at once all that waits for a terminal, a port or a peer",
			func(e engine, c ctx, _ None) error { return e.Messaging().Retry(c) }),
		starts("messaging_send_status", "POST /v1/messaging/status", "Send a status to dispatchers; message_outcome follows for each",
			func(e engine, c ctx, in models.StatusMessage) (StatusTaken, error) {
				sent, err := e.Messaging().SendStatus(c, in)
				return StatusTaken{sent}, err
			}),
		answer("acknowledge", final, "Say that the data terminal has it", simply((*actors.Distribution).Acknowledge)),
		answer("fail", final, "Say that the data terminal has not had it", simply((*actors.Distribution).Fail)),
	)
	applications = append(applications, func(h *Hub, app *actors.Application) { app.Distribute = h.distribute })
}

// distribute never acknowledges in the application's place. Like a delivery it can wait, which
// a subscriber marks, and like an admission it does not replace an earlier one.
func (h *Hub) distribute(d *actors.Distribution) {
	about := d.Terminal.Or(models.ITSI{SSI: models.MaxSSI})
	h.ask(&question{asked: d, subscriber: about, part: actors.Controlling, yes: d.Fail, no: func(models.Cause) { d.Fail() }})
}
