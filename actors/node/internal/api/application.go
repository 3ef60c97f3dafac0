package api

import (
	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/models"
)

// Application returns the functions to give to the engine.
func (h *Hub) Application() actors.Application {
	app := actors.Application{
		Event: h.publish,
		Speech: func(group models.GTSI, frame []byte) {
			h.passSpeech(func() []byte { return line("", requests.Speech{Group: group, Frame: frame}) })
		},
		IndividualSpeech: func(call models.CallID, frame []byte) {
			h.passSpeech(func() []byte {
				return line("", requests.IndividualSpeech{InCall: requests.InCall{Call: call}, Frame: frame})
			})
		},
		Admit: func(a *actors.Admission) {
			h.ask(&question{
				asked: a, group: a.Group, priority: a.Priority, part: actors.Controlling, yes: a.Admit, no: a.Reject,
				patience: patienceFor(callbacks.UrgencyOf(a.Terms.Kind, a.Priority)),
			})
		},
		Offer: func(o *actors.Offer) {
			h.ask(&question{
				asked: o, group: o.Group, priority: o.Priority, part: actors.Participating, yes: o.Accept, no: o.Reject,
				patience: patienceFor(callbacks.UrgencyOf(o.Terms.Kind, o.Priority)),
			})
		},
		Reserve: func(r *actors.Reservation) {
			h.ask(&question{
				asked: r, group: r.Group, part: actors.Participating, yes: r.Confirm, no: withoutCause(r.Reject), patience: callbacks.Patience,
			})
		},
		Poll: func(p *actors.Poll) {
			nobody := func() { p.Answer(0) }
			h.ask(&question{asked: p, group: p.Group, part: actors.Participating, yes: nobody, no: withoutCause(nobody)})
		},
		Authorise: func(a *actors.Authorisation) {
			h.ask(&question{asked: a, group: a.Group, part: actors.Dispatching, yes: a.Accept, no: withoutCause(a.Reject)})
		},
		Ring: func(c *actors.IncomingCall) {
			h.ask(&question{
				asked: c, call: c.Call, priority: c.Priority, part: actors.Called, yes: c.Answer, no: c.Reject,
				patience: patienceFor(callbacks.UrgencyOfRing(c.IndividualCall)),
			})
		},
		Consent: func(c *actors.Consent) {
			h.ask(&question{
				asked: c, group: c.Group, part: actors.Controlling, yes: c.Accept, no: withoutCause(c.Reject), patience: callbacks.Patience,
			})
		},
		VoicePoll: func(p *actors.VoicePoll) {
			// A group has one in each of its cells, so none replaces another.
			h.ask(&question{asked: p, group: p.Group, part: actors.Controlling, yes: p.Heard, no: withoutCause(p.Heard)})
		},
		DataPoll: func(p *actors.DataPoll) {
			h.ask(&question{asked: p, subscriber: p.Subscriber, yes: func() {}, no: func(models.Cause) {}})
		},
		Deliver:    h.deliver,
		Distribute: h.distribute,
	}
	if h.config.Transcodes {
		app.Transcode = h.transcode
	}
	return app
}

func withoutCause(answer func()) func(models.Cause) { return func(models.Cause) { answer() } }

// deliver fails an order that no application is there to deliver, so that the order stays pending.
func (h *Hub) deliver(d *actors.Delivery) {
	unasked := d.Acknowledge
	if d.Order.Present {
		unasked = d.Fail
	}
	h.ask(&question{asked: d, subscriber: d.Subscriber, part: actors.Participating, yes: unasked, no: withoutCause(d.Fail)})
}

// distribute never acknowledges in the application's place. The question names a subscriber, so that it
// has the lower limit of a delivery. Its part is the controlling one, so that it does not replace an earlier question.
func (h *Hub) distribute(d *actors.Distribution) {
	about := d.Terminal.Or(models.ITSI{SSI: models.MaxSSI})
	h.ask(&question{asked: d, subscriber: about, part: actors.Controlling, yes: d.Fail, no: withoutCause(d.Fail)})
}

func (h *Hub) transcode(t models.Transcoding) {
	if len(t.Frame) > 0 {
		h.passFrame(func(s *stream) bool { return s.isApplication }, func() []byte { return line("", t) })
		return
	}
	h.holdings.forget(requests.Voice(t.Stream))
	// The end of a stream is never dropped as its frames are.
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.application != nil {
		h.send(h.application, line("", t))
	}
}
