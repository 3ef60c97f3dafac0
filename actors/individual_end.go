package actors

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// endActor runs one end of an individual call. It has one session at a time.
type endActor struct {
	host
	tables individual.End
	runner *shell.Runner[individual.Params]

	hearing *route
	owed    bool // the application knows of the call, and has not been told of its end
}

func newEnd(e *Engine, s *seat) *endActor {
	a := &endActor{host: host{engine: e, seat: s}, tables: individual.Terminating(&e.config.Policy)}
	if s.key.part == Calling {
		a.tables, a.owed = individual.Originating(&e.config.Policy), true
	}
	a.hearing = &route{application: func(frame []byte) { hear(e, s.key.call, e.config.Application.SpeechIn, frame) }}
	return a
}

func (a *endActor) Start(self *shell.Actor, address shell.Address[envelope]) {
	a.self, a.address, a.runner = self, address, shell.Run(self, &a.tables, a)
}

func (a *endActor) session() *port {
	if len(a.ports) == 0 {
		return nil
	}
	return a.ports[0]
}

func (a *endActor) Receive(e envelope) {
	if e.counted && e.from != nil {
		a.ports = []*port{e.from}
	}
	switch {
	case e.closing:
		a.fire(clearing(models.CauseSwMIRequested))
	case e.request.Signal != nil:
		a.fire(e.request)
	case a.session() == nil:
	case e.evicted == a.session():
		a.fire(clearing(models.CausePreEmpted))
	case e.from == a.session():
		a.received(e.from, e.pdu, e.last)
	}
}

func (a *endActor) fire(in individual.Message) { a.runner.Fire(in.Signal, in.Data) }

func clearing(cause models.Cause) individual.Message {
	return individual.Message{Signal: individual.ClearReq, Data: individual.Params{Cause: cause}}
}

// received gives the tables a PDU, the end of the session, or both.
func (a *endActor) received(p *port, pdu anf.PDU, last bool) {
	if last {
		a.forget(p)
	}
	if pdu != nil {
		a.fire(individual.InputOf(pdu))
	}
	// A session that has been replaced, after a redirection, is no loss.
	if last && a.session() == nil {
		a.runner.Fire(individual.SessionLost, individual.Params{})
	}
}

// Deliver implements [shell.Host].
func (a *endActor) Deliver(out individual.Message) {
	// A grant must not reach its user before the path for their speech is open.
	a.publish()
	e, id := a.engine, a.seat.key.call
	switch {
	case out.Signal.Kind() == fsm.KindPDU:
		a.send(out)
	case out.Signal == individual.RouteInd:
		a.leaveSession()
		a.fire(e.routeCall(out.Data.Call, out.Data.SwMI))
	case out.Signal == individual.LocateInd:
		a.fire(e.locate(out.Data.Call, a.session().peer))
	case out.Signal == individual.OfferInd:
		a.owed = true
		q := &IncomingCall{Call: id, IndividualCall: out.Data.Call, Forwarded: out.Data.Forwards > 0, end: a.address}
		ask(e, id, e.config.Application.Ring, q, q.Answer, func() { q.Reject(models.CauseRejectedByTerminating) })
	default:
		a.owed = out.Signal != individual.ClearInd
		e.tell(id, a.tables.Event(out, id))
	}
}

func (a *endActor) send(out individual.Message) {
	pdu := a.tables.PDU(out, a.engine.config.MNI)
	if redirect, ok := pdu.(isiic.Redirect); ok && redirect.Visited.Present {
		visited, _ := a.engine.config.Register.Route(out.Data.SwMI)
		redirect.Visited.Value.Number = visited.Number
		pdu = redirect
	}
	switch p := a.session(); {
	case individual.Opens(out.Signal):
		p = &port{peer: out.Data.SwMI, seat: a.address, owner: a.seat}
		a.ports = []*port{p}
		a.engine.dial(p, pdu, out.Data.Call.Priority)
	case p == nil: // the peer has closed it
	case individual.Closes(out.Signal):
		a.forget(p)
		p.wire.Close(pdu)
	default:
		p.wire.Send(pdu)
	}
}

// leaveSession clears the session of a SwMI that has redirected the call and left the clearing to this end.
func (a *endActor) leaveSession() {
	if p := a.session(); p != nil {
		a.forget(p)
		p.wire.Close(isiic.Disconnect{Cause: models.CauseRerouted})
	}
}

// publish opens and closes the two paths of speech.
func (a *endActor) publish() {
	p := a.session()
	sends, hears := a.tables.Speech()
	if p == nil || !sends {
		a.seat.call.Store(nil)
	} else if a.seat.call.Load() == nil {
		a.seat.call.Store(&connectedCall{port: p})
	}
	switch {
	case p == nil:
	case hears:
		p.route.Store(a.hearing)
	default:
		p.route.Store(nil)
	}
}

// Settled implements [shell.Host].
func (a *endActor) Settled() {
	a.publish()
	a.show(models.GTSI{}, a.tables.Status(), a.tables.Talker())
	if a.tables.Over() {
		a.self.Stop()
	}
}

func (a *endActor) End(error) {
	if a.seat.call.Store(nil); a.owed {
		a.engine.tell(a.seat.key.call, models.Cleared{Call: a.seat.key.call, Cause: models.CauseSwMIRequested, Lost: true})
	}
	a.end()
}
