package shortdata

import (
	"slices"
	"time"

	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	idle      fsm.State = "IDLE"
	routing   fsm.State = "ROUTING"
	sending   fsm.State = "AWAITING ANSWERS"
	lingering fsm.State = "LINGERING"
)

// maxForwardings bounds a chain of forwardings within one SwMI. The hop count bounds those between SwMIs.
const maxForwardings = 3

// Variables is the variables of one message in one SwMI.
type Variables struct {
	message     isisds.Unitdata // its hop count is as received, or 0 if this SwMI sent it
	packet      models.Optional[isisds.Datagram]
	connected   bool // the connection that brought it is still there
	forwardings uint8
	awaited     int
	taken       bool
	failure     models.Optional[models.Outcome] // the first failure
}

func (v Variables) after(answer models.Outcome) Variables {
	v.awaited--
	v.taken = v.taken || answer == models.OutcomeAccepted || answer == models.OutcomePartial
	if answer != models.OutcomeAccepted && !v.failure.Present {
		v.failure = models.Some(answer)
	}
	return v
}

func (v Variables) outcome() models.Outcome {
	if v.taken && v.failure.Present {
		return models.OutcomePartial
	}
	return v.failure.Or(models.OutcomeAccepted)
}

type rule = fsm.Rule[Variables, Data]

var (
	on        = fsm.On[Variables, Data]
	otherwise = fsm.Otherwise[Variables, Data]
	when      = fsm.When[Variables, Data]
	task      = fsm.NewTask[Variables, Data]
)

var (
	finding = fsm.Ask("the register's finding", func(_ *Variables, in Data) Finding { return in.Route.Finding },
		Found, Forwarded, Impostor, Forbidden, Unknown, Absent)
	mayForward = when("forwardings are left", func(v *Variables, _ Data) bool { return v.forwardings < maxForwardings })
	here       = when("it is for users here", func(_ *Variables, in Data) bool { return in.Route.Here })
	elsewhere  = when("it is for other SwMIs", func(_ *Variables, in Data) bool { return in.Route.Onward.Len() > 0 })
	hopsSpent  = when("the hop count is at its limit", func(v *Variables, _ Data) bool { return v.message.Hops >= isisds.MaxHops })
	isPacket   = when("it is a datagram", func(v *Variables, _ Data) bool { return v.packet.Present })

	othersAwaited = when("other answers are awaited", func(v *Variables, _ Data) bool { return v.awaited > 1 })
	allAccept     = when("all have accepted it", func(v *Variables, in Data) bool { return !v.after(in.Outcome).failure.Present })
	connected     = when("its connection is still there", func(v *Variables, _ Data) bool { return v.connected })

	keep         = task("keep the message", func(v *Variables, in Data) { v.message, v.packet = in.Message, in.Packet })
	noteSource   = task("note the connection", func(v *Variables, _ Data) { v.connected = true })
	forgetSource = task("forget the connection", func(v *Variables, _ Data) { v.connected = false })
	readdress    = task("change the called party", func(v *Variables, in Data) {
		v.message.Called = in.Route.ForwardTo
		v.forwardings++
	})
	awaitHere       = task("await the application", func(v *Variables, _ Data) { v.awaited++ })
	awaitOthers     = task("await each SwMI", func(v *Variables, in Data) { v.awaited += in.Route.Onward.Len() })
	noteAnswer      = task("note the answer", func(v *Variables, in Data) { *v = v.after(in.Outcome) })
	noteSilence     = task("note that no answer came", func(v *Variables, _ Data) { *v = v.after(models.OutcomeUnconfirmed) })
	noteTooFar      = task("note that it goes no further", func(v *Variables, _ Data) { v.failure = models.Some(models.OutcomeTooManyHops) })
	theMessage      = fsm.One("", func(v *Variables, in Data) Data { return Data{Message: v.message, Packet: v.packet, Route: in.Route} })
	combinedOutcome = fsm.One("the combined outcome", func(v *Variables, _ Data) Data { return Data{Outcome: v.outcome()} })

	toEachSwMI = fsm.Each("to each SwMI, with the hop count raised", func(v *Variables, in Data, send func(Data)) {
		for swmi := range in.Route.Onward.All() {
			d := Data{SwMI: swmi, Message: v.message, Packet: v.packet}
			d.Message.Hops++
			d.Packet.Value.Hops = d.Message.Hops
			send(d)
		}
	})
)

const (
	transfer = "table 3"
	packets  = "PAS 0001-1-2, 6.4.1.1.1"
	answers  = "the sender must learn the outcome of the message"
	reuse    = "a peer may send more on a connection that is open"
)

// Table is one message at one SwMI.
var Table = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "short-data",
	Title: "Transfer of a status, short message or datagram (ANF-ISISDS)",
	Durations: map[*fsm.Signal]func(*Variables) time.Duration{
		tAnswer: func(v *Variables) time.Duration {
			return time.Duration(max(1, isisds.MaxHops-int(v.message.Hops))) * tAnswer.Duration()
		},
	},
	Sheets: []fsm.Sheet[Variables, Data]{
		fsm.In(idle,
			route(on(SendReq).Do(keep)).Per(transfer),
			route(on(Unitdata).Do(keep, noteSource)).Per(transfer),
			route(on(Datagram).Do(keep, noteSource)).Per(packets),
		),
		fsm.In(routing, slices.Concat([]rule{
			end(on(RouteResp).If(finding(Impostor)), models.OutcomeNotAllowed).Added("a SwMI speaks only for the users that it serves"),
			end(on(RouteResp).If(finding(Forbidden)), models.OutcomeNotAllowed).Added("a profile may bar short data"),
			end(on(RouteResp).If(finding(Unknown)), models.OutcomeUnknown).Added(answers),
			end(on(RouteResp).If(finding(Absent)), models.OutcomeUnreachable).Added(answers),
			route(on(RouteResp).If(finding(Forwarded), mayForward).Do(readdress)).Per("PAS 0001-1-3, 5.1"),
			end(on(RouteResp).If(finding(Forwarded)), models.OutcomeUnreachable).Added("forwarding may go round in a loop"),

			await(deliver(on(RouteResp).If(elsewhere, hopsSpent, here).Do(noteTooFar))).Per(transfer),
			end(on(RouteResp).If(elsewhere, hopsSpent), models.OutcomeTooManyHops).Per(transfer),
		}, passOn(deliver(on(RouteResp).If(elsewhere, here))), passOn(on(RouteResp).If(elsewhere)), []rule{
			await(deliver(on(RouteResp).If(here))).Per(transfer),
			end(on(RouteResp), models.OutcomeAccepted).Added("a group may have no members outside the sender's SwMI"),
			on(Unitdata, SourceLost).Save().Added("the register answers at once"),
		})...),
		fsm.In(sending,
			on(Answer).If(othersAwaited).Do(noteAnswer).Added(answers),
			on(Answer).If(isPacket).Do(noteAnswer).Send(OutcomeInd).With(combinedOutcome).Stop().Added(answers),
			on(Answer).If(allAccept, connected).Cancel(tAnswer).Start(tLinger).To(lingering).Added(reuse),
			on(Answer).Do(noteAnswer).Send(OutcomeInd).With(combinedOutcome).Stop().Added(answers),
			on(tAnswer).Do(noteSilence).Send(OutcomeInd).With(combinedOutcome).Stop().Added("a peer may keep the connection, and say nothing"),
			on(SourceLost).Do(forgetSource).Added("a peer may release the connection as soon as it has sent"),
		),
		fsm.In(lingering,
			end(on(tLinger, SourceLost), models.OutcomeAccepted).Added(reuse),
		),
		fsm.InEach([]fsm.State{sending, lingering}, on(Unitdata).Send(AnotherInd).Added(reuse)),
		fsm.InEach([]fsm.State{idle, routing, sending, lingering},
			otherwise(Datagram, SendReq, RouteResp, Answer, SourceLost).Unexpected("it is out of turn"),
		),
	},
})

func route(r rule) rule { return r.Send(RouteReq).With(theMessage).To(routing) }

func deliver(r rule) rule { return r.Do(awaitHere).Send(DeliverInd).With(theMessage) }

func await(r rule) rule { return r.Start(tAnswer).To(sending) }

func passOn(r rule) []rule {
	return []rule{
		await(r.If(isPacket).Do(awaitOthers).Send(Datagram).With(toEachSwMI)).Per(packets),
		await(r.Do(awaitOthers).Send(Unitdata).With(toEachSwMI)).Per(transfer),
	}
}

func end(r rule, o models.Outcome) rule {
	return r.Send(OutcomeInd).With(fsm.One(o.String(), func(*Variables, Data) Data { return Data{Outcome: o} })).Stop()
}
