package packet

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The signals of [Delivery]. It also takes [Withdraw], and sends [DeliverInd].
var (
	// Attempt comes first, and again after each change of the recipient's endpoint.
	Attempt    = fsm.Primitive("attempt delivery")
	QueueInd   = fsm.Primitive("queue indication")
	RefusedInd = fsm.Primitive("refused indication")

	tBusy = fsm.Timer("busy wait", 8*time.Second) // less than any SwMI waits for an answer
)

// maxQueued bounds the packets that a new one may find before it at a busy terminal.
const maxQueued = 8

const queued fsm.State = "QUEUED"

// Recipient is what the signals of [Delivery] carry.
type Recipient struct {
	Endpoint    models.PacketEndpoint
	Mode        models.DeliveryMode
	MustEncrypt bool
	Ahead       int // the packets that wait for it with the same or a higher priority

	Refusal models.Outcome // with RefusedInd
}

// Delivery takes one packet to a terminal or a server in this SwMI. The packet may wait while its terminal is busy.
var Delivery = defineDelivery()

func defineDelivery() *fsm.Table[struct{}, Recipient] {
	on, when := fsm.On[struct{}, Recipient], fsm.When[struct{}, Recipient]
	var (
		unencrypted = when("it needs encryption, and the terminal has none", func(_ *struct{}, in Recipient) bool {
			return in.MustEncrypt && in.Endpoint.Unencrypted
		})
		listens = when("the terminal is idle, or it goes on every channel", func(_ *struct{}, in Recipient) bool {
			return !in.Endpoint.Busy || in.Mode == models.DeliveryMultiChannel
		})
		unannounced = when("it is unannounced", func(_ *struct{}, in Recipient) bool { return in.Mode == models.DeliveryUnannounced })
		queueFull   = when("too many wait before it", func(_ *struct{}, in Recipient) bool { return in.Ahead >= maxQueued })
	)
	refuse := func(r fsm.Rule[struct{}, Recipient], why models.Outcome) fsm.Rule[struct{}, Recipient] {
		return r.Send(RefusedInd).With(fsm.One(why.String(), func(*struct{}, Recipient) Recipient { return Recipient{Refusal: why} })).Stop()
	}
	const (
		busyTerminal = "PAS 0001-1-2, 6.4.1.1.3.3, 6.4.1.1.7"
		bounded      = "the standard sets no limit to the waiting"
	)
	return fsm.MustDefine(fsm.Spec[struct{}, Recipient]{
		Name:  "packet-delivery",
		Title: "Delivery of a packet to a terminal that may be busy (TETRAPOL)",
		Sheets: []fsm.Sheet[struct{}, Recipient]{
			fsm.InEach([]fsm.State{idle, queued},
				refuse(on(Attempt).If(unencrypted), models.OutcomeNotAllowed).Per(busyTerminal),
				on(Attempt).If(listens).Send(DeliverInd).Stop().Per(busyTerminal),
			),
			fsm.In(idle,
				refuse(on(Attempt).If(unannounced), models.OutcomeUnreachable).Per(busyTerminal),
				refuse(on(Attempt).If(queueFull), models.OutcomeCongestion).Added(bounded),
				on(Attempt).Send(QueueInd).Start(tBusy).To(queued).Per(busyTerminal),
				on(Withdraw).Unexpected("the attempt comes first"),
			),
			fsm.In(queued,
				on(Attempt).Ignore("the terminal is still busy, and the packet keeps its place"),
				refuse(on(tBusy), models.OutcomeUnreachable).Added(bounded),
				on(Withdraw).Stop().Added("its transaction has ended"),
			),
		},
	})
}
