package actors

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/interconnect"
	"github.com/openisi/isi/models"
)

// junction is the actor of one call through a gateway. It is the user of a plain
// call and, in the application's place, of one end of an individual call.
type junction struct {
	engine  *Engine
	gateway *pabxGateway
	end     seatKey
	address shell.Address[interconnect.Message]

	self    *shell.Actor
	machine fsm.Instance[interconnect.Variables, interconnect.Params]
	runner  *shell.Runner[interconnect.Params]
	line    trunk.Call

	toPABX, fromPABX atomic.Pointer[stream] // nil until the answer
	voice            bool                   // as last reported; guarded by the engine's pabxs
	over             bool                   // the actor has ended; guarded likewise
}

// startJunction is given the plain call if the PABX has placed it.
func (e *Engine) startJunction(g *pabxGateway, end seatKey, line trunk.Call) *junction {
	j := &junction{engine: e, gateway: g, end: end, line: line}
	e.pabxs.calls.Begin()
	e.pabxs.update(func() {
		j.address = shell.Spawn[interconnect.Message](e.system, j, j)
		e.pabxs.byCall[end.call] = j
	})
	return j
}

// offerToGateway gives a call to the gateway that it is for, and reports whether there is one.
func (e *Engine) offerToGateway(end seatKey, c models.IndividualCall) bool {
	g := e.pabxs.gateway(c.Called)
	if g != nil {
		e.startJunction(g, end, nil).post(interconnect.OfferInd, interconnect.Params{Call: c})
	}
	return g != nil
}

// tell takes an event in the application's place.
func (j *junction) tell(event models.Event) {
	if in, matters := interconnect.InputOf(event); matters {
		j.address.Send(in)
	}
}

// hear takes a borrowed frame of speech likewise.
func (j *junction) hear(frame []byte) {
	if s := j.toPABX.Load(); s != nil {
		s.convert(frame, false)
	}
}

func (j *junction) String() string { return fmt.Sprintf("gateway %s in %s", j.gateway.ID, j.end) }

func (j *junction) post(signal *fsm.Signal, data interconnect.Params) {
	j.address.Send(interconnect.Message{Signal: signal, Data: data})
}

// Alerting implements [trunk.CallUser].
func (j *junction) Alerting() { j.post(interconnect.Alerting, interconnect.Params{}) }

// Answered implements [trunk.CallUser].
func (j *junction) Answered() { j.post(interconnect.Connect, interconnect.Params{}) }

// Cleared implements [trunk.CallUser].
func (j *junction) Cleared(reason pss1.CauseValue) {
	j.post(interconnect.Disconnect, interconnect.Params{Reason: reason})
}

// Samples implements [trunk.CallUser]. They pass whoever has the floor, as the application listens for a voice in them.
func (j *junction) Samples(samples []byte) {
	if s := j.fromPABX.Load(); s != nil {
		s.convert(samples, false)
	}
}

func (j *junction) Start(self *shell.Actor, _ shell.Address[interconnect.Message]) {
	j.self, j.machine = self, interconnect.Table.New(interconnect.Variables{Gateway: &j.gateway.Gateway})
	j.runner = shell.Run(self, &j.machine, j)
}

func (j *junction) Receive(in interconnect.Message) { j.runner.Fire(in.Signal, in.Data) }

// Deliver implements [shell.Host].
func (j *junction) Deliver(out interconnect.Message) {
	switch out.Signal {
	case interconnect.Setup:
		j.line = j.gateway.trunk.Dial(out.Data.Called, out.Data.Calling, j)
	case interconnect.Alerting:
		j.line.Alert()
	case interconnect.Connect:
		j.line.Answer()
	case interconnect.Disconnect:
		j.line.Clear(out.Data.Reason)
	case interconnect.ThroughConnect:
		j.throughConnect()
	case interconnect.DialReq:
		if j.engine.seats.open(j.end, envelope{request: interconnect.RequestOf(out)}) != nil {
			j.runner.Fire(interconnect.ClearInd, interconnect.Params{Cause: models.CauseSwMIRequested})
		}
	default:
		j.request(envelope{request: interconnect.RequestOf(out)})
	}
}

// request drops what comes too late: an end that is over, or is closing with the engine, says so by itself.
func (j *junction) request(message envelope) {
	if s, _ := j.engine.seats.find(j.end); s != nil {
		s.address.Send(message)
	}
}

func (j *junction) throughConnect() {
	e, vocoder := j.engine, j.engine.config.Technology.Vocoder()
	from := e.openStream(models.VocoderG711, vocoder, func(frame []byte) {
		_ = e.Individual().SendSpeech(context.Background(), j.end.call, frame) // the call may just have ended
	})
	e.pabxs.update(func() { e.pabxs.byStream[from.about.Stream] = j })
	j.fromPABX.Store(from)
	j.toPABX.Store(e.openStream(vocoder, models.VocoderG711, j.line.SendSamples))
}

// Settled implements [shell.Host].
func (j *junction) Settled() {
	if j.machine.State() == fsm.Stopped {
		j.self.Stop()
	}
}

func (j *junction) End(failure error) {
	if failure != nil {
		j.request(envelope{request: clearing(models.CauseSwMIRequested)})
		if j.line != nil {
			j.line.Clear(pss1.TemporaryFailure)
		}
	}
	ps := &j.engine.pabxs
	for _, s := range []*stream{j.fromPABX.Load(), j.toPABX.Load()} {
		if s != nil {
			s.close()
			ps.update(func() { delete(ps.byStream, s.about.Stream) })
		}
	}
	// An end that outlives its junction is still not the application's, so the last of the two has it forgotten.
	ps.update(func() { j.over = true })
	if !j.engine.seats.has(j.end) {
		ps.forget(j.end.call)
	}
}
