package trunk

import (
	"bytes"
	"fmt"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/models"
)

// linkInput is a message to the data link's actor: a primitive or, without a signal, a received frame.
type linkInput struct {
	signal *fsm.Signal
	octets string
	from   *call // whose inTransit counts this message, if anybody's does
}

// linkActor runs LAPD on timeslot 16.
type linkActor struct {
	trunk  *Trunk
	parent shell.Address[note]
	self   *shell.Actor

	side    lapd.Side
	machine fsm.Instance[datalink.Variables, datalink.Data]
	runner  *shell.Runner[datalink.Data]
	buffer  []byte
}

func (a *linkActor) Start(self *shell.Actor, _ shell.Address[linkInput]) {
	a.self, a.side, a.machine = self, lapd.User, datalink.New()
	if a.trunk.sideA() {
		a.side = lapd.Network
	}
	a.runner = shell.Run(self, &a.machine, a)
}

func (a *linkActor) Receive(in linkInput) {
	if in.signal != nil {
		a.runner.Fire(in.signal, datalink.Data{Message: in.octets})
		if in.from != nil {
			in.from.inTransit.Add(-1)
		}
		return
	}
	if a.self.Tracing() {
		a.trunk.traceFrame(a.self, models.SignallingTimeslot, false, []byte(in.octets))
	}
	if m, ok := datalink.Input(a.side, in.octets); ok {
		a.runner.Fire(m.Signal, m.Data)
	}
}

func (a *linkActor) Deliver(out fsm.Message[datalink.Data]) {
	switch frame, isFrame := datalink.Frame(a.side, out); {
	case isFrame:
		a.transmit(frame)
	case out.Signal != datalink.ErrorInd:
		a.parent.Send(note{signal: out.Signal, message: out.Data.Message})
	case out.Data.Fault.IsViolation():
		a.self.ProtocolError(out.Data.Fault)
	default:
		a.self.Log().Warn("data link", "error", out.Data.Fault)
	}
}

func (a *linkActor) transmit(frame lapd.Frame) {
	var err error
	if a.buffer, err = lapd.Append(a.buffer[:0], frame); err != nil {
		panic(fmt.Errorf("a message was let through that does not fit a frame: %w", err))
	}
	a.trunk.traceFrame(a.self, models.SignallingTimeslot, true, a.buffer)
	a.trunk.config.Link.Send(models.SignallingTimeslot, a.buffer)
}

func (a *linkActor) Settled() {}

func (a *linkActor) End(failure error) {
	if failure != nil {
		a.machine.Vars.Unacknowledged(func(message string) { a.parent.Send(note{signal: datalink.DiscardInd, message: message}) })
		a.parent.Send(note{signal: linkFailed})
	}
}

func (t *Trunk) traceFrame(by *shell.Actor, slot models.Timeslot, sent bool, octets []byte) {
	if by.Tracing() {
		by.Trace(trace.Frame{Peer: t.config.Peer, Timeslot: slot, Sent: sent, Network: t.sideA(), Octets: bytes.Clone(octets)})
	}
}

// receiver hears the link, on the link's goroutine.
type receiver struct {
	trunk *Trunk
	owner *shell.Actor
	inbox shell.Address[note]
}

func (r receiver) Frame(slot models.Timeslot, frame []byte) {
	switch {
	case slot == models.SignallingTimeslot:
		r.trunk.link.Load().Send(linkInput{octets: string(frame)})
	case slot.IsBearer():
		r.traffic(slot, frame)
	}
}

func (r receiver) Layer1(up bool) {
	if up {
		r.inbox.Send(note{signal: datalink.Layer1Up})
	} else {
		r.inbox.Send(note{signal: datalink.Layer1Down})
	}
}
