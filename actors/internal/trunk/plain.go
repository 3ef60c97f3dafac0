package trunk

import (
	"errors"
	"slices"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/session"
)

// samplesToAFrame is 20 ms of speech, which fits a frame on every kind of link.
const samplesToAFrame = 160

// Call is a plain call: a telephone call of ISO/IEC 11572, with A-law speech and
// no ISI. Any goroutine may call its methods. They never block, and are harmless after the call's end.
type Call interface {
	// Alert and then Answer may each be called once, for a call that the peer has placed.
	Alert()
	Answer()
	Clear(cause pss1.CauseValue)
	// SendSamples sends any number of A-law samples, which are only borrowed.
	SendSamples(samples []byte)
	// Queued returns how many blocks of samples the link still has to send, if it is a [QueuedLink].
	Queued() (frames int, reported bool)
}

// CallUser receives from a plain call, under the same rules as a [User].
type CallUser interface {
	Alerting()
	Answered()
	// Cleared is the ending. The cause is the peer's, [pss1.NoChannelAvailable] if
	// no timeslot is free, and 0 if the link has failed or the peer is silent.
	Cleared(cause pss1.CauseValue)
	// Samples is called from the link's goroutine. They are only borrowed.
	Samples(samples []byte)
}

// Dial starts a plain call, on a trunk that has [Config.Called]. It behaves as
// [Trunk.Open] does. A calling number without digits is not sent.
func (t *Trunk) Dial(called, calling pss1.Number, user CallUser) Call {
	setup := &session.Plain{Type: pss1.TypeSetup, Called: called, Calling: calling}
	return t.open(kind{}, session.Load{Plain: setup}, &anyUser{plain: user})
}

func (t *Trunk) plain() bool { return t.config.Called != nil }

func (c *call) Alert() { c.request(session.AlertReq, session.Load{}, 0) }

// The contents of ALERTING and CONNECT in a plain call. They are shared, and never change.
var (
	plainAlerting = []session.Load{{Plain: &session.Plain{Type: pss1.TypeAlerting}}}
	plainConnect  = []session.Load{{Plain: &session.Plain{Type: pss1.TypeConnect}}}
)

func (c *call) Answer() { c.request(session.SendReq, plainConnect[0], 0) }

func (c *call) SendSamples(samples []byte) {
	for frame := range slices.Chunk(samples, samplesToAFrame) {
		c.SendTraffic(frame)
	}
}

// forPlainUser returns what the user of a plain call gets from a message, if anything.
func (m *received) forPlainUser() []session.Load {
	switch m.Type {
	case pss1.TypeSetup:
		return []session.Load{{Plain: &session.Plain{Type: m.Type, Called: m.Called.Value, Calling: m.Calling.Value}}}
	case pss1.TypeAlerting:
		return plainAlerting
	case pss1.TypeConnect:
		return plainConnect
	}
	return nil
}

// lacksOnlyNumber reports whether a SETUP's fault is that it has no called number, as on a hot line.
func lacksOnlyNumber(err error) bool {
	fault, ok := errors.AsType[*pss1.Error](err)
	return ok && fault.Value == pss1.MandatoryElementMissing && fault.Element == pss1.ElementCalled
}
