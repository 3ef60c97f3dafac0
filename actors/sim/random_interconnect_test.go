package sim_test

import (
	"errors"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// The driver for the interconnect call. Each of two engines is the other's PABX, on a line of their own.

const gatewaySSI = 8000

var (
	pabxNetworks = []models.MNI{tetrapolNetworks[0], tetraNetworks[1]}

	telephoneAnswered = newGoal("interconnect: answered")
	telephoneHeard    = newGoal("interconnect: speech through two gateways")
)

type interconnect struct{ baseDriver }

func (a *swmi) addPABX(side transport.Side, end transport.Link) {
	pabx := actors.PABX{Gateway: a.id(gatewaySSI), DefaultNumber: "101", Side: side, Transport: end}
	a.noError(a.engine.AddPABX(a.t.Context(), pabx))
	a.must(errors.Is(a.engine.AddPABX(a.t.Context(), pabx), actors.ErrInvalid), "%s has one gateway twice", a)
}

func (s *interconnect) act(*swmi) {
	a := s.at(pick(s.random, pabxNetworks...))
	if a.down {
		return
	}
	switch call := a.someCall(byTelephone); {
	case call == 0 || s.oneIn(6):
		if c, ok := s.newCall(byTelephone, a.id(101), a.id(gatewaySSI)); ok {
			c.Number = pick(s.random, "101", "101", "", "2", "103", "301")
			a.accepted(c, a.opened(c.Caller.ID, c.Area)(a.engine.Individual().Dial(s.t.Context(), c)))
		}
	case s.oneIn(3):
		a.actInCall(call)
	case s.oneIn(4):
		stream := 1 + models.StreamID(s.random.IntN(1+int(a.lastStream)))
		a.accepted("voice activity", a.engine.VoiceActivity(s.t.Context(), stream, s.oneIn(2)), actors.ErrNoCall)
	default:
		s.speech.speak(speechEnd{a, call}, a.ends[call].area)
	}
}

// detectVoice takes each frame for the start of a voice, which the driver may end.
func (a *swmi) detectVoice(t models.Transcoding) {
	a.lastStream = max(a.lastStream, t.Stream)
	_ = a.engine.VoiceActivity(a.t.Context(), t.Stream, len(t.Frame) > 0) // the call may be over
}

func (s *interconnect) event(a *swmi, event models.Event) {
	if e, answered := event.(models.Answered); answered {
		s.reach(telephoneAnswered, a.ends[e.Call].kind == byTelephone)
	}
}
