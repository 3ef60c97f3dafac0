package shortdata

import (
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/shortdata"
	"github.com/openisi/isi/models"
)

// transfer is the transaction of one message or datagram.
type transfer struct {
	transaction.TableActor[shortdata.Variables, shortdata.Data]
	service *Service
	from    models.MNI
	first   models.Optional[isisds.Unitdata] // unless a connection brings it
	id      models.MessageID                 // of this SwMI's own message; otherwise zero
	toGroup bool                             // set for this SwMI's own message, and for a datagram
	packet  models.Optional[isisds.Datagram]

	source   *transaction.Leg
	delivery *delivery // of a datagram

	forwarded, segmented, reported bool
}

func (t *transfer) Start(self *transaction.Transaction) {
	t.Run(self, shortdata.Table.New(shortdata.Variables{}), t)
	message, given := t.first.Get()
	if t.id != 0 {
		t.service.underWay.Add(message.Calling, 1)
		t.Fire(shortdata.SendReq, shortdata.Data{Message: message, Packet: t.packet})
	} else if given {
		t.Fire(shortdata.Unitdata, shortdata.Data{Message: message})
		t.Fire(shortdata.SourceLost, shortdata.Data{})
	}
}

func (t *transfer) Received(leg *transaction.Leg, pdu anf.PDU, last bool) {
	if t.source == nil && !t.first.Present {
		t.source = leg
	}
	if p, ok := pdu.(isisds.Datagram); ok && t.packet.Present {
		t.Fire(shortdata.Datagram, shortdata.Data{Message: p.Envelope(), Packet: models.Some(p)})
	}
	if p, ok := pdu.(isisds.Unitdata); ok && !t.packet.Present { // each service has its own barring
		if leg == t.source {
			t.Fire(shortdata.Unitdata, shortdata.Data{Message: p})
		} else { // a peer may use the connection the other way
			t.another(leg.Peer, p)
		}
	}
	switch {
	case last && leg == t.source:
		t.Fire(shortdata.SourceLost, shortdata.Data{})
	case last: // a release that carries a PDU reports no cause
		t.answer(models.OutcomeUnconfirmed)
	}
}

func (t *transfer) Lost(leg *transaction.Leg) {
	if leg == t.source {
		t.Fire(shortdata.SourceLost, shortdata.Data{})
	} else {
		t.answer(shortdata.OutcomeOf(leg.Cause, t.segmented))
	}
}

func (t *transfer) answer(o models.Outcome) {
	t.Fire(shortdata.Answer, shortdata.Data{Outcome: o})
}

func (t *transfer) Deliver(out fsm.Message[shortdata.Data]) {
	data := out.Data
	switch out.Signal {
	case shortdata.RouteReq:
		route := t.route(data.Message)
		t.forwarded = t.forwarded || route.Finding == shortdata.Forwarded
		t.Fire(shortdata.RouteResp, shortdata.Data{Route: route})
	case shortdata.DeliverInd:
		if p, ok := data.Packet.Get(); ok {
			event := models.PacketReceived{Packet: packetOf(p)}
			t.delivery = &delivery{PacketReceived: event, packets: t.service.packets, owner: t.Self, answer: t.answer}
			t.delivery.start()
		} else {
			t.answer(t.service.handOver(received(data.Message, data.Route.Group)))
		}
	case shortdata.Unitdata:
		parts, _ := isisds.Split(data.Message)
		t.segmented = len(parts) > 1
		t.open(data.SwMI, data.Message)
	case shortdata.Datagram:
		t.open(data.SwMI, data.Packet.Value)
	case shortdata.AnotherInd:
		t.another(t.from, data.Message)
	case shortdata.OutcomeInd:
		t.report(data.Outcome)
	}
}

func (t *transfer) open(swmi models.MNI, first anf.PDU) {
	obstacle, blocked := t.service.obstacle(swmi)
	if p, ok := t.packet.Get(); ok {
		obstacle, blocked = t.service.packets.obstacle(swmi, p.Header)
	}
	if blocked {
		t.answer(obstacle)
	} else {
		t.Self.Open(swmi, first)
	}
}

// another starts a peer's message that has no connection of its own, and so no outcome.
func (t *transfer) another(peer models.MNI, message isisds.Unitdata) {
	t.service.Transactions.BeginFor(peer, message, nameOf(peer), &transfer{service: t.service, from: peer, first: models.Some(message)})
}

func (t *transfer) report(o models.Outcome) {
	t.reported = true
	switch {
	case t.id != 0:
		t.service.underWay.Add(t.first.Value.Calling, -1)
		if t.packet.Present {
			t.service.tell(models.PacketOutcome{Packet: models.PacketID(t.id), Outcome: o})
		} else {
			t.service.tell(models.MessageOutcome{Message: t.id, Outcome: o})
		}
	case t.source != nil:
		t.source.Clear(shortdata.CauseOf(o))
	}
}

// End reports a failure if there is no outcome yet, because a peer reads a normal release as acceptance.
func (t *transfer) End() {
	t.delivery.withdraw()
	if !t.reported {
		t.report(models.OutcomeFailed)
	}
}
