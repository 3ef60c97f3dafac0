package actors

import (
	"context"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/models"
)

// Application is the SwMI's own call control. Each function may be nil: unless it says
// otherwise, a question is then answered with yes, and events and speech are dropped.
//
// The functions are called one at a time and in order for each group or individual
// call, and side by side for different ones. They may block and may call the engine; a slow
// one holds up only later calls for its own group. A question may be answered
// later, from any goroutine. If a function panics or calls [runtime.Goexit], that is logged and its
// question is answered with no. So is a question that finds 10,000 calls for its
// group still waiting; an event is then dropped, and counted in [Status].
//
// A function that blocks for 5 s, or keeps an emergency call waiting for 2 s, is hung. That is logged and shown in
// [Status]. Until it returns, the questions of its group are answered as if their functions were nil. One that
// waits for a person or a terminal, or has given an interim answer such as [Offer.Delay], may block for 90 s, and keeps its own question.
type Application struct {
	// Admit asks the SwMI that controls a group whether a caller may call it.
	Admit func(*Admission)
	// Offer asks whether this SwMI takes part in a call. It is asked for the SwMI's own calls too.
	Offer func(*Offer)
	// Reserve asks a SwMI with temporary resources to reserve them for a transmission.
	Reserve func(*Reservation)
	// Poll asks how many members are present in an acknowledged call. Nil answers none.
	Poll func(*Poll)
	// Authorise asks a dispatcher of this SwMI about a call to a restricted group.
	Authorise func(*Authorisation)
	// Consent asks whether a peer may attach to a group, assign one, or hand one's control over.
	Consent func(*Consent)
	// Ring asks whether a user who is registered here takes an individual call.
	Ring func(*IncomingCall)
	// Deliver asks for an order, or its groups, to be given to a terminal. If it is nil, an order stays pending.
	Deliver func(*Delivery)
	// Distribute asks for a user message or its notification to be given to a data terminal. If it is nil, each fails.
	Distribute func(*Distribution)
	// VoicePoll asks whether anybody in a cell listens to a group, before a channel is saved there.
	VoicePoll func(*VoicePoll)
	// DataPoll asks for a terminal to be polled for data. Nil collects nothing.
	DataPoll func(*DataPoll)

	// Event brings the events. Those of one group, call, subscriber or link come in order.
	Event func(models.Event)
	// Speech brings a frame of the talker's speech or data: the octets of a traffic
	// PDU of EN 300 392-3-8, which the application may keep. Frames are dropped
	// while the application is more than three seconds behind, and counted in [Status].
	Speech func(group models.GTSI, frame []byte)
	// IndividualSpeech is Speech for an individual call.
	IndividualSpeech func(call models.CallID, frame []byte)
	// Transcode brings speech that passes between two vocoders, to be converted and given
	// to [Engine.SendTranscoded]. If it is nil, a speech call that would need it is refused.
	Transcode func(models.Transcoding)
}

// asker puts the services' questions to the application. Each of its methods stands beside its question.
type asker struct {
	app    *Application
	queues *callbacks.Queues
}

// question is a pointer to a type that embeds [reply].
type question interface{ isDelayed() bool }

// ask queues a question for its handler. It calls unasked if there is no handler or the
// application is hung, and refuse if the handler panics or its queue is full.
func ask[Q question](a asker, about callbacks.Topic, handle func(Q), q Q, unasked, refuse func()) {
	if handle == nil {
		unasked()
		return
	}
	a.queues.Ask(about, &callbacks.Question{
		Urgency: urgencyOf(q), Ask: func() { handle(q) }, Unasked: unasked, Refuse: refuse, Delayed: q.isDelayed,
	})
}

func urgencyOf(q question) callbacks.Urgency {
	switch q := q.(type) {
	case *Admission:
		return callbacks.UrgencyOf(q.Terms.Kind, q.Priority)
	case *Offer:
		return callbacks.UrgencyOf(q.Terms.Kind, q.Priority)
	case *IncomingCall:
		return callbacks.UrgencyOfRing(q.IndividualCall)
	case *Reservation, *Consent:
		return callbacks.Prompt
	}
	return callbacks.Unhurried
}

// reply passes a question's answers on, until the first final one.
type reply struct{ delayed, done atomic.Bool }

func (r *reply) isDelayed() bool { return r.delayed.Load() && !r.done.Load() }

// takes reports whether an answer counts.
func (r *reply) takes(kind answerKind) bool {
	if kind == final {
		return !r.done.Swap(true)
	}
	r.delayed.Store(true)
	return !r.done.Load()
}

type answerKind bool

const (
	interim answerKind = false
	final   answerKind = true
)

// yesOrNo is the reply to a question that has one answer, yes or no.
type yesOrNo struct {
	reply
	to func(bool)
}

func (r *yesOrNo) give(yes bool) {
	if r.takes(final) {
		r.to(yes)
	}
}

// SendTranscoded passes on a frame that the application has converted, which is only borrowed.
func (e *Engine) SendTranscoded(ctx context.Context, stream models.StreamID, frame []byte) error {
	return unless(ctx.Err(), func() error { return partsOf(e).Callbacks.Transcoded(stream, frame) })
}
