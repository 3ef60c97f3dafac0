package sim_test

import (
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// The driver for user messaging, with short queues and lifetimes. A confirmed message must be delivered or reported.

var (
	messageDelivered = newGoal("messaging: a confirmed message is delivered")
	messageReported  = newGoal("messaging: a confirmed message is reported as failed")
)

type messaging struct {
	baseDriver
	references          models.MessageReference
	confirmed           []models.MessageReference
	delivered, reported map[models.MessageReference]bool
}

func newMessaging(p baseDriver) *messaging {
	return &messaging{baseDriver: p, delivered: map[models.MessageReference]bool{}, reported: map[models.MessageReference]bool{}}
}

func (s *messaging) configure(a *swmi, config *actors.Config) {
	a.submitted = map[models.MessageReference]bool{}
	config.Messaging = models.MessagingPlan{
		InMemory: true, BackUp: a.mni == networks[0], Log: a.mni == networks[1], Queue: 1, Capacity: 12, Routine: time.Minute,
		Notices:    40 * time.Minute, // one for an originator whom a corrupted frame has made up is kept that long
		Alternates: map[models.ITSI]models.ITSI{a.id(travellers[0]): a.id(travellers[1])},
	}
	config.Application.Distribute = func(d *actors.Distribution) {
		a.mayPanic()
		take := func() {
			if e := d.Envelope; e.Notice == models.NoNotice && d.Port != models.PortLog {
				s.delivered[e.Message.Reference] = true
			} else if e.Notice == models.DeliveryFailure && d.Terminal == e.Message.From.ID {
				s.reported[e.Message.Reference] = true
			}
			d.Acknowledge()
		}
		if s.activeFaults.has(erraticApplications) && s.oneIn(2) {
			pick(s.random, d.Fail, d.Fail, d.Fail, func() { s.after(s.millis(15_000, 25_000, 40_000), take) })()
		} else {
			a.answer(take, nothing, d.Fail)
		}
	}
}

func (s *messaging) act(a *swmi) {
	if a = a.tetrapol(); a == nil {
		return
	}
	correspondent := func(of models.MNI) models.ITSI {
		return models.ITSI{MNI: of, SSI: pick(s.random, 101, 103, travellers[0], travellers[1])}
	}
	from := correspondent(pick(s.random, tetrapolNetworks...))
	if _, here := a.register.Visitor(from); !here {
		from = a.id(101)
	}
	s.submit(a, from, correspondent(mniOf(s.random.IntN(len(tetrapolNetworks)+1))))
}

func (s *messaging) submit(a *swmi, from, to models.ITSI) {
	s.references++
	size := 1 + s.random.IntN(400)
	m := models.UserMessage{
		Service: models.InterPersonalMessaging, From: models.CorrespondentAt(from), To: models.ListOf(models.CorrespondentAt(to)),
		Reference: s.references, Confirm: s.oneIn(2), Text: models.BitsOf(make([]byte, size), 8*size),
	}
	if a.accepted([]any{"submit", m.Reference, from, to}, a.engine.Messaging().Submit(s.t.Context(), m)) {
		a.submitted[m.Reference] = true
	}
}

func (s *messaging) event(a *swmi, event models.Event) {
	answered := func(reference models.MessageReference) {
		s.must(a.submitted[reference], "%s hears %v, which answers nothing", a, event)
		delete(a.submitted, reference)
	}
	switch e := event.(type) {
	case models.Submitted:
		answered(e.Reference)
		s.confirmed = append(s.confirmed, e.Reference)
	case models.SubmitFailed:
		answered(e.Reference)
	}
}

func (s *messaging) unfinished(a *swmi) string { return listOpen("submissions", a.submitted) }

func (s *messaging) checkIdle() {
	for _, reference := range s.confirmed {
		s.mustAgree(s.delivered[reference] || s.reported[reference], "the confirmed message %s is lost", reference)
		s.reach(messageDelivered, s.delivered[reference])
		s.reach(messageReported, s.reported[reference])
	}
	for _, a := range s.swmis {
		held := slices.Collect(a.register.AllHeld())
		s.must(len(held) == 0, "%s still holds %+v", a, held)
	}
}
