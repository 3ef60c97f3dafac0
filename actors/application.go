package actors

import (
	"bytes"
	"sync/atomic"

	"github.com/openisi/isi/models"
)

// Application is the SwMI's own call control. Each function may be nil: unless it says
// otherwise, a question is then answered with yes, and events and speech are dropped.
//
// The functions are called one at a time and in order for each group or individual
// call, and side by side for different ones. They may block and may call the engine; a slow
// one holds up only later calls for its own group. A question may be answered
// later, from any goroutine. If a function panics, that is logged and its
// question is answered with no. So is a question that finds 10,000 calls for its
// group still waiting; an event is then dropped, and counted in [Status].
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
	// Deliver asks for an order, or its groups, to be given to a terminal. If it is nil, an order stays owed.
	Deliver func(*Delivery)
	// Distribute asks for a user message or its notification to be given to a data terminal. If it is nil, each fails.
	Distribute func(*Distribution)
	// VoicePoll asks whether anybody in a cell listens to a group, before a channel is saved there.
	VoicePoll func(*VoicePoll)
	// DataPoll asks for a terminal to be polled for data. Nil collects nothing.
	DataPoll func(*DataPoll)

	// Event brings news. That of one group, call, subscriber or link comes in order.
	Event func(models.Event)
	// Speech brings a frame of the talker's speech or data: the octets of a traffic
	// PDU of EN 300 392-3-8, which the application may keep. Frames are dropped
	// while the application is more than three seconds behind.
	Speech func(group models.GTSI, frame []byte)
	// IndividualSpeech is Speech for an individual call.
	IndividualSpeech func(call models.CallID, frame []byte)
	// Transcode brings speech that passes between two vocoders, to be converted and given
	// to [Engine.SendTranscoded]. If it is nil, a speech call that would need it is refused.
	Transcode func(models.Transcoding)
}

// tell gives the application an event.
func (e *Engine) tell(about topic, event models.Event) { e.tryTell(about, event) }

// tryTell is tell that reports whether there was room for the event. The followers
// come last, so that what they do about an event never overtakes it.
func (e *Engine) tryTell(about topic, event models.Event) (taken bool) {
	if j := e.pabxs.userOf(about); j != nil {
		j.tell(event)
		taken = true
	} else if handle := e.config.Application.Event; handle == nil || e.lanes.post(about, callback{run: func() { handle(event) }}) {
		taken = true
	} else if e.dropped.Add(1) == 1 {
		e.config.Log.Error("the application is not taking its events, and they are dropped", "about", about)
	}
	for _, follow := range e.followers {
		follow(event)
	}
	return taken
}

// hear gives the application a borrowed frame of speech.
func hear[T topic](e *Engine, about T, handle func(T, []byte), frame []byte) {
	if j := e.pabxs.userOf(about); j != nil {
		j.hear(frame)
	} else if handle != nil {
		kept := bytes.Clone(frame)
		e.lanes.post(about, callback{run: func() { handle(about, kept) }, isSpeech: true})
	}
}

// ask puts a question to the application. Without a function for it the answer is yes.
func ask[Q any](e *Engine, about topic, handle func(Q), question Q, yes, no func()) {
	if handle == nil {
		yes()
	} else if !e.lanes.post(about, callback{run: func() { handle(question) }, onPanic: no}) {
		no()
	}
}

// reply is the way back for a question's answers. Only the first final one counts, and none after it.
type reply[A any] struct {
	to   func(A)
	done atomic.Bool
}

func (r *reply[A]) interim(answer A) {
	if !r.done.Load() {
		r.to(answer)
	}
}

func (r *reply[A]) final(answer A) {
	if !r.done.Swap(true) {
		r.to(answer)
	}
}
