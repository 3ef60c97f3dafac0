package interconnect

import (
	"fmt"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/pacing"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/fsm/interconnect"
	"github.com/openisi/isi/models"
)

// pabxCall is the actor of one call through a gateway. It is the user of
// a plain call and, in the application's place, of one end of an individual call.
type pabxCall struct {
	shell.Table[interconnect.Variables, interconnect.Params]
	service *Service
	gateway *gateway
	end     call.Key
	line    trunk.Call
	address shell.Address[interconnect.Message]

	toPABX, fromPABX atomic.Pointer[callbacks.Stream] // fromPABX is nil until the answer
	voice            bool                             // as last reported; guarded by the service

	from     *callbacks.Stream // from the PABX; nil without a transcoder
	backlog  pacing.Backlog    // of the samples to the PABX
	clearing pacing.Queue      // keeps DISCONNECT behind them
}

func (c *pabxCall) String() string { return fmt.Sprintf("gateway %s in %s", c.gateway.ID, c.end) }

func (c *pabxCall) post(signal *fsm.Signal, data interconnect.Params) {
	c.address.Send(interconnect.Message{Signal: signal, Data: data})
}

// Tell implements [call.User].
func (c *pabxCall) Tell(event models.Event) {
	if in, matters := interconnect.InputOf(event); matters {
		c.address.Send(in)
	}
}

// Hear implements [call.User].
func (c *pabxCall) Hear(frame []byte) { c.toPABX.Load().Convert(frame, false) }

// Alerting implements [trunk.CallUser].
func (c *pabxCall) Alerting() { c.post(interconnect.Alerting, interconnect.Params{}) }

// Answered implements [trunk.CallUser].
func (c *pabxCall) Answered() { c.post(interconnect.Connect, interconnect.Params{}) }

// Cleared implements [trunk.CallUser].
func (c *pabxCall) Cleared(reason pss1.CauseValue) {
	c.post(interconnect.Disconnect, interconnect.Params{Reason: reason})
}

// Samples implements [trunk.CallUser]. They pass whoever has the floor, because the application listens for a voice in them.
func (c *pabxCall) Samples(samples []byte) { c.fromPABX.Load().Convert(samples, false) }

func (c *pabxCall) Start(self *shell.Actor, _ shell.Address[interconnect.Message]) {
	s := c.service
	c.clearing = pacing.Queue{Clock: s.System.Clock, Held: &s.calls}
	if s.Rules.Transcodes {
		c.openStreams()
	}
	c.Run(self, interconnect.Table.New(interconnect.Variables{Gateway: &c.gateway.Gateway}), c)
}

func (c *pabxCall) Receive(in interconnect.Message) { c.Fire(in.Signal, in.Data) }

// Deliver implements [shell.Host].
func (c *pabxCall) Deliver(out interconnect.Message) {
	switch out.Signal {
	case interconnect.Setup:
		c.line = c.gateway.link.Dial(out.Data.Called, out.Data.Calling, c)
	case interconnect.Alerting:
		c.line.Alert()
	case interconnect.Connect:
		c.line.Answer()
	case interconnect.Disconnect:
		c.clear(out.Data.Reason)
	case interconnect.ThroughConnect:
		c.throughConnect()
	case interconnect.DialReq:
		if c.service.individual.DialFor(c.end, c, interconnect.RequestOf(out)) != nil {
			c.Fire(interconnect.ClearInd, interconnect.Params{Cause: models.CauseSwMIRequested})
		}
	default:
		c.service.individual.Request(c.end, interconnect.RequestOf(out))
	}
}

// openStreams runs before the answer, because the user's first frame may come before this actor hears of that.
func (c *pabxCall) openStreams() {
	s, vocoder := c.service, c.service.Rules.Technology.Vocoder()
	c.from = s.Callbacks.OpenStream(models.VocoderG711, vocoder, func(frame []byte) {
		if end := s.Calls.Get(c.end); end != nil {
			end.Uplink.Load().Carry(frame)
		}
	})
	c.toPABX.Store(s.Callbacks.OpenStream(vocoder, models.VocoderG711, c.sendSamples))
}

func (c *pabxCall) throughConnect() {
	s := c.service
	s.mu.Lock()
	s.byStream[c.from.ID] = c
	s.mu.Unlock()
	c.fromPABX.Store(c.from)
}

func (c *pabxCall) sendSamples(samples []byte) {
	c.backlog.Add(c.clearing.Clock.Now(), c.line, samples)
	c.line.SendSamples(samples)
}

// clear clears the plain call when the user's last words have passed the transcoder, and then the line.
func (c *pabxCall) clear(reason pss1.CauseValue) {
	c.clearing.Do(c.toPABX.Load().Wait(), func() {
		c.clearing.Do(c.backlog.Wait(c.clearing.Clock.Now(), c.line), func() { c.line.Clear(reason) })
	})
}

func (c *pabxCall) End(failure error) {
	s := c.service
	if failure != nil {
		s.individual.Request(c.end, individual.Message{Signal: individual.ClearReq, Data: individual.Params{Cause: models.CauseSwMIRequested}})
		if c.line != nil {
			c.line.Clear(pss1.TemporaryFailure)
		}
	}
	if from := c.from; from != nil {
		from.Close()
		s.mu.Lock()
		delete(s.byStream, from.ID)
		s.mu.Unlock()
	}
	c.clearing.Do(nil, c.toPABX.Load().Close)
	s.calls.End()
}
