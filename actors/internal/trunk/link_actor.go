package trunk

import (
	"fmt"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/models"
)

// linkInput is a message to the data link's actor.
type linkInput struct {
	signal *fsm.Signal
	outgoing
}

// linkActor runs LAPD on timeslot 16.
type linkActor struct {
	shell.Table[datalink.Variables, datalink.Data]
	*Trunk
	parent shell.Address[trunkInput]
	self   *shell.Actor
	inbox  shell.Address[linkInput]

	side         lapd.Side
	lastState    fsm.State // the last state in the trunk's status
	buffer       []byte
	batch        []string
	establishing bool     // EstablishReq is being fired, so an EstablishInd reports no new establishment
	busy         bool     // the machine has been told that the layers above are behind
	nextNS       lapd.Seq // the N(S) of the next I frame that is no retransmission

	queue      sendQueue
	line       transmitter
	long       longFrames
	setupsWait time.Time    // until when side A keeps its routine SETUPs back
	leader     pss1.CallRef // of the last message sent, if that was a short answer which a call's PDU follows at once
	pause      *shell.Timer // until the line is free for the next message
	feeding    bool
}

func (a *linkActor) Start(self *shell.Actor, inbox shell.Address[linkInput]) {
	a.inbox = inbox
	a.self = self
	a.side = lapd.User
	if a.sideA() {
		a.side = lapd.Network
	}
	a.Run(self, a.newDataLink(), a)
	a.Settled()
}

func (a *linkActor) Receive(in linkInput) {
	switch in.signal {
	case framesWaiting:
		a.receiveBatch()
	case caughtUp:
		if a.busy && a.backlog.Load() <= readyBacklog {
			a.busy = false
			a.Fire(datalink.ReceiverReady, datalink.Data{})
		}
	case datalink.DataReq:
		a.enqueue(in.outgoing)
		if in.from != nil {
			in.from.inTransit.Add(-1)
		}
	case emergencyClaim:
		a.claim(in)
	case glareLost:
		a.giveWay(in.slot)
		a.feed()
	case setupComing:
		a.setupsWait = a.system.Clock.Now().Add(comingTime)
	case lifted:
		a.queue.lift(in.ref, in.priority)
		a.feed()
	default:
		if datalink.Releases(in.signal) {
			a.flush()
		}
		a.establishing = in.signal == datalink.EstablishReq
		a.Fire(in.signal, datalink.Data{})
		a.establishing = false
	}
}

// receiveBatch handles the waiting frames. Frames that come meanwhile wait for a new
// turn of the scheduler, so a flood cannot keep the thread from other trunks.
func (a *linkActor) receiveBatch() {
	clear(a.batch)
	a.locked(func() { a.batch, a.frames = a.frames, a.batch[:0] }) // the last batch is reused for the next frames
	for _, octets := range a.batch {
		if a.self.Tracing() {
			a.traceFrame(a.self, models.SignallingTimeslot, false, []byte(octets))
		}
		if m, ok := datalink.Input(a.side, octets); ok {
			if !a.line.fast {
				a.long.received(m.Data.Message, a.system.Clock.Now())
			}
			a.Fire(m.Signal, m.Data)
		}
	}
	if a.framesLeft() {
		a.system.Schedule(func() { a.inbox.Send(linkInput{signal: framesWaiting}) })
	}
}

func (a *linkActor) Deliver(out fsm.Message[datalink.Data]) {
	frame, isFrame := datalink.Frame(a.side, out)
	switch {
	case isFrame:
		a.transmit(frame)
	case out.Signal == datalink.ErrorInd:
		a.report(out.Data.Fault)
	case out.Signal == datalink.ReleaseInd:
		a.discardWaiting()
		a.self.Escalate(errLinkLost)
	case out.Signal == datalink.DiscardInd:
		a.passUp(out)
		a.discardWaiting()
	case out.Signal == datalink.EstablishInd && !a.establishing:
		a.locked(func() {
			a.status.Counts.Establishments++
			a.status.Misconfiguration = ""
		})
		fallthrough
	default:
		a.passUp(out)
	}
}

func (a *linkActor) passUp(out fsm.Message[datalink.Data]) {
	backlog := a.backlog.Add(1)
	a.parent.Send(trunkInput{signal: out.Signal, message: out.Data.Message, counted: true})
	if backlog >= busyBacklog && !a.busy {
		a.busy = true
		a.locked(func() { a.status.Counts.ReceiverBusy++ })
		a.Fire(datalink.ReceiverBusy, datalink.Data{})
	}
}

func (a *linkActor) report(fault datalink.Fault) {
	if fault == datalink.ErrSameSide {
		a.locked(func() { a.status.Misconfiguration = fault.Error() })
	}
	if fault.IsViolation() {
		a.self.ProtocolError(fault)
	} else {
		a.self.Log().Warn("data link", "error", fault)
	}
}

func (a *linkActor) transmit(frame lapd.Frame) {
	octets, err := lapd.Append(a.buffer[:0], frame)
	if err != nil {
		panic(fmt.Errorf("a message was let through that does not fit a frame: %w", err))
	}
	a.buffer = octets
	a.locked(func() { a.status.Counts.FramesSent++ })
	if a.isRetransmission(frame) {
		a.locked(func() { a.status.Counts.Retransmissions++ })
	}
	a.traceFrame(a.self, models.SignallingTimeslot, true, a.buffer)
	a.line.sent(a.buffer, a.system.Clock.Now())
	if frame.Kind != lapd.I {
		a.long.sentSupervisory(a.line.free)
	}
	a.config.Link.Send(models.SignallingTimeslot, a.buffer)
}

func (a *linkActor) isRetransmission(frame lapd.Frame) bool {
	switch {
	case frame.Kind == lapd.SABME, frame.Kind == lapd.UA:
		a.nextNS = 0
	case frame.Kind != lapd.I:
	case frame.NS == a.nextNS:
		a.nextNS = a.nextNS.Next()
	default:
		return true
	}
	return false
}

func (a *linkActor) Settled() {
	if state := a.Machine.State(); state != a.lastState {
		a.lastState = state
		a.locked(func() { a.status.DataLink = state })
	}
	a.feed()
}

func (a *linkActor) End(failure error) {
	a.locked(func() { a.status.DataLink = fsm.Stopped })
	if failure != nil {
		discard := func(message string) { a.parent.Send(trunkInput{signal: datalink.DiscardInd, message: message}) }
		a.Machine.Vars.Unacknowledged(discard)
		for _, m := range a.queue.takeAll() {
			discard(m.octets)
		}
	}
}

func (t *Trunk) traceFrame(by *shell.Actor, slot models.Timeslot, sent bool, octets []byte) {
	if by.Tracing() {
		by.Trace(trace.Frame{Peer: t.config.Peer, Timeslot: slot, Sent: sent, Network: t.sideA(), Octets: isimm.RedactFrame(octets)})
	}
}

// receiver takes frames and alarms from the link, on the link's goroutine.
type receiver struct {
	trunk *Trunk
	actor *shell.Actor
	inbox shell.Address[trunkInput]
}

func (r receiver) Frame(slot models.Timeslot, frame []byte) {
	switch {
	case slot == models.SignallingTimeslot:
		r.trunk.receiveFrame(frame)
	case slot.IsBearer():
		r.traffic(slot, frame)
	}
}

func (r receiver) Layer1(up bool) {
	r.trunk.locked(func() { r.trunk.status.Layer1 = up })
	if up {
		r.inbox.Send(trunkInput{signal: datalink.Layer1Up})
	} else {
		r.inbox.Send(trunkInput{signal: datalink.Layer1Down})
	}
}
