package packet

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/shortdata"
	"github.com/openisi/isi/models"
)

const (
	idle     fsm.State = "IDLE"
	routing  fsm.State = "ROUTING"
	opening  fsm.State = "OPENING"
	open     fsm.State = "OPEN"
	writing  fsm.State = "AWAITING ACK"
	relaying fsm.State = "RELAYING"
)

// Variables is one SwMI's part in a connection.
type Variables struct {
	opener         bool
	sent, received uint8 // the counts of acknowledged packets, each way
	delivering     bool
}

type rule = fsm.Rule[Variables, Data]

var (
	on        = fsm.On[Variables, Data]
	otherwise = fsm.Otherwise[Variables, Data]
	when      = fsm.When[Variables, Data]
	task      = fsm.NewTask[Variables, Data]
)

var (
	finding = fsm.Ask("the register's finding", func(_ *Variables, in Data) shortdata.Finding { return in.Route.Finding },
		shortdata.Found, shortdata.Impostor, shortdata.Forbidden, shortdata.Unknown, shortdata.Absent)
	opener = when("the opener is here", func(v *Variables, _ Data) bool { return v.opener })
	here   = when("the recipient is here", func(_ *Variables, in Data) bool { return in.Route.Here })
	inTurn = when("it is the next, and the last is acknowledged", func(v *Variables, in Data) bool {
		return !v.delivering && in.Sequence == v.received
	})
	fits = when("it has 1 to 1472 whole octets", func(_ *Variables, in Data) bool {
		return in.Packet.Len()%8 == 0 && in.Packet.Len() <= 8*models.MaxPacket
	})
	accepted = when("the application has it", func(_ *Variables, in Data) bool { return in.Outcome == models.OutcomeAccepted })
	awaited  = when("it is for the packet under way", func(v *Variables, in Data) bool { return in.Sequence == v.sent })

	noteOpener    = task("note the opener", func(v *Variables, _ Data) { v.opener = true })
	awaitDelivery = task("await the application", func(v *Variables, _ Data) { v.delivering = true })
	countReceived = task("count the packet in", func(v *Variables, _ Data) {
		v.received++
		v.delivering = false
	})
	countSent = task("count the packet out", func(v *Variables, _ Data) { v.sent++ })

	numbered  = fsm.One("the next number", func(v *Variables, in Data) Data { return Data{Sequence: v.sent, Packet: in.Packet} })
	itsNumber = fsm.One("its number", func(v *Variables, _ Data) Data { return Data{Sequence: v.received - 1} })
)

const (
	service  = "PAS 0001-1-2, 6.4.2.1.1"
	address  = "PAS 0001-1-2, 6.4.2.1.4"
	transfer = "PAS 0001-1-2, 6.4.2.1.3"
	home     = "only the home knows where a migrated recipient is"
	noGaps   = "a connection ends rather than lose, repeat or reorder a packet"
	silence  = "a peer may keep the signalling connection, and say nothing"
)

var (
	established = []fsm.State{open, writing}
	living      = []fsm.State{opening, open, writing, relaying}
)

// Table is a connection at one SwMI: at either of its ends, or at the home that joins them.
var Table = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "packet-connection",
	Title: "Connection oriented packet data (TETRAPOL)",
	Sheets: []fsm.Sheet[Variables, Data]{
		fsm.In(idle,
			on(OpenReq).Do(noteOpener).Send(RouteReq).To(routing).Per(service),
			on(Open).Send(RouteReq).To(routing).Per(service),
		),
		fsm.In(routing,
			end(on(RouteResp).If(finding(shortdata.Impostor)), models.OutcomeNotAllowed).Added("a SwMI speaks only for the users that it serves"),
			end(on(RouteResp).If(finding(shortdata.Forbidden)), models.OutcomeNotAllowed).Added("a profile or the modes may not fit the recipient"),
			end(on(RouteResp).If(finding(shortdata.Unknown)), models.OutcomeUnknown).Per(address),
			end(on(RouteResp).If(finding(shortdata.Absent)), models.OutcomeUnreachable).Per(address),
			on(RouteResp).If(opener).Send(Open).Start(tAnswer).To(opening).Per(service),
			on(RouteResp).If(here).Send(Opened, OpenedInd).Start(tIdle).To(open).Per(service),
			on(RouteResp).Send(Open).Start(tIdle).To(relaying).Added(home),
			on(Released).Save().Added("the register answers at once"),
		),
		fsm.In(opening,
			on(Opened).Cancel(tAnswer).Send(OpenedInd).Start(tIdle).To(open).Per(service),
		),
		fsm.In(open,
			on(WriteReq).Send(Transfer).With(numbered).Start(tAnswer).Start(tIdle).To(writing).Per(transfer),
			end(on(CloseReq), models.OutcomeAccepted).Per(service),
		),
		fsm.In(writing,
			on(Ack).If(awaited).Cancel(tAnswer).Do(countSent).Send(WrittenInd).To(open).Per(transfer),
		),
		fsm.In(relaying,
			on(Opened).Send(Opened).Added(home),
			on(Transfer).Send(Transfer).Start(tIdle).Added(home),
			on(Ack).Send(Ack).Added(home),
		),
		fsm.InEach([]fsm.State{opening, writing},
			on(WriteReq, CloseReq).Save().Added("packets go one at a time, and the close after them"),
			end(on(tAnswer), models.OutcomeUnconfirmed).Added(silence),
		),
		fsm.InEach(established,
			on(Transfer).If(inTurn, fits).Do(awaitDelivery).Send(DeliverInd).Start(tIdle).Per(transfer),
			on(DeliverResp).If(accepted).Do(countReceived).Send(Ack).With(itsNumber).Per(transfer),
			on(DeliverResp).Send(ClosedInd).Stop().Added(noGaps),
			end(on(Transfer, Ack), models.OutcomeFailed).Added(noGaps),
		),
		fsm.InEach([]fsm.State{open, writing, relaying}, end(on(tIdle), models.OutcomeAccepted).Added("an application may forget a connection")),
		fsm.InEach(living, on(Released).Send(ClosedInd).Stop().Added("both ends must learn of a close or a loss")),
		fsm.InEach(append([]fsm.State{idle, routing}, living...),
			otherwise(Open, Opened, Transfer, Ack, OpenReq, WriteReq, CloseReq, RouteResp, DeliverResp, Released).Unexpected("it is out of turn"),
		),
	},
})

func end(r rule, o models.Outcome) rule {
	return r.Send(ClosedInd).With(fsm.One(o.String(), func(*Variables, Data) Data { return Data{Outcome: o} })).Stop()
}
