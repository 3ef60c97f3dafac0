package actors

import (
	"slices"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// endActor runs one end of a private call. Each of its legs has one session at a time.
type endActor struct {
	host
	tables individual.End
	runner *shell.Runner[individual.Params]

	sessions [individual.Legs]*port
	intruder *port // that waits for the tables' answer
	hearing  *route
	voice    *connectedCall // it takes the user's speech, for every leg
	mouth    port

	claim    claimant
	callBack models.Optional[models.IndividualCall] // as it was asked for, until it is answered
	owed     bool                                   // the application knows of the call, and has not been told of its end
}

func newEnd(e *Engine, s *seat) *endActor {
	a := &endActor{host: host{engine: e, seat: s}, tables: individual.Terminating(&e.config.Policy)}
	if s.key.part == Calling {
		a.tables, a.owed = individual.Originating(&e.config.Policy), true
	}
	a.hearing = &route{application: func(frame []byte) { hear(e, s.key.call, e.config.Application.IndividualSpeech, frame) }}
	a.voice = &connectedCall{port: &port{wire: localWire{&a.mouth}}}
	return a
}

func (a *endActor) Start(self *shell.Actor, address shell.Address[envelope]) {
	a.self, a.address, a.runner = self, address, shell.Run(self, &a.tables, a)
	a.claim.id, a.claim.self, a.claim.end = a.seat.key.call, self, address
	a.engine.lines.open(&a.claim)
}

func (a *endActor) Receive(e envelope) {
	if e.counted && e.from != nil {
		a.bind(0, e.from)
	}
	if e.closing {
		e.request = clearing(models.CauseSwMIRequested)
	}
	if e.request.Signal != nil {
		a.requested(e.request, e.from)
	} else if l, found := a.legOf(e.evicted); found {
		a.fireOn(l, clearing(models.CausePreEmpted))
	} else if l, found := a.legOf(e.from); found {
		a.received(l, e.pdu, e.last)
	}
}

func (a *endActor) fire(in individual.Message) { a.runner.Fire(in.Signal, in.Data) }

func (a *endActor) fireOn(l individual.Leg, in individual.Message) {
	in.Data.Leg = l
	a.fire(in)
}

func clearing(cause models.Cause) individual.Message {
	return individual.Message{Signal: individual.ClearReq, Data: individual.Params{Cause: cause}}
}

// requested gives the tables a request. The call may have changed since the request was authorised.
func (a *endActor) requested(in individual.Message, from *port) {
	switch in.Signal {
	case individual.ClearReq:
		in.Data.Leg = individual.All
	case individual.ListenReq:
		if in.Data.Leg = a.legFor(in.Data.User); slices.ContainsFunc(a.ports, a.abroad) {
			in.Data.Leg = individual.All // which is on no floor
		}
	case individual.CallBackReq:
		if !a.engine.lines.watch(&a.claim, in.Data.Call) {
			a.engine.tell(a.seat.key.call, models.Cleared{Call: a.seat.key.call, Cause: models.CauseNoIdleEntity})
			a.owed = false
			a.self.Stop()
			return
		}
		a.callBack = models.Some(in.Data.Call)
	case individual.IntrudeReq:
		if a.owed = true; a.seat.key.part == Called {
			break
		}
		if slices.ContainsFunc(a.ports, a.abroad) || a.legFor(in.Data.User) != individual.All {
			from.wire.Close(isiic.Disconnect{Cause: models.CauseServiceUnavailable})
			return
		}
		if a.engine.inFleetOf(in.Data.User, a.claim.view.Load().users...) != nil { // a transfer has overtaken it
			from.wire.Close(isiic.Disconnect{Cause: models.CauseTrafficNotAllowed})
			return
		}
		a.intruder = from
	}
	a.fire(in)
}

func (a *endActor) abroad(p *port) bool { return p != nil && p.peer != a.engine.config.MNI }

// legFor returns a called user's leg, or else [individual.All].
func (a *endActor) legFor(user models.ITSI) individual.Leg {
	for l, called := range a.tables.Called() {
		if called == user {
			return l
		}
	}
	return individual.All
}

// received gives the tables a PDU, the end of the session, or both.
func (a *endActor) received(l individual.Leg, pdu anf.PDU, last bool) {
	peer := a.sessions[l].peer
	if last {
		a.unbind(l)
	}
	if pdu != nil {
		in := individual.InputOf(pdu)
		in.Data.Leg = l
		if feature, uses := a.tables.Uses(in); uses && a.engine.mayShare(peer, feature) != nil {
			in = clearing(models.CauseServiceUnavailable)
		} else if uses && feature == models.FeatureTransfer && a.forbidsTransfer(in.Data) {
			in = clearing(models.CauseTrafficNotAllowed)
		}
		a.fireOn(l, in)
	}
	// A session that has been replaced, after a redirection, is no loss; nor is one that a call back has done with.
	if last && a.tables.InSession(l) && a.sessions[l] == nil {
		a.fireOn(l, individual.Message{Signal: individual.SessionLost})
	}
}

// forbidsTransfer judges one of this SwMI's own subscribers again. The SwMI that
// they visit may have an old profile or a part of it, and does not know the gateways here.
func (a *endActor) forbidsTransfer(to individual.Params) bool {
	for l, user := range a.tables.Called() {
		if l == to.Leg && user.MNI == a.engine.config.MNI {
			return a.engine.mayTransfer(handedOn(a.tables.Call(), user, to.User, to.Number)) != nil
		}
	}
	return false
}

// Deliver implements [shell.Host].
func (a *endActor) Deliver(out individual.Message) {
	if out.Signal == individual.JoinInd && out.Data.Intruder {
		a.bind(out.Data.Leg, a.intruder)
	}
	// A grant must not reach its user before the path for their speech is open, nor an event before the call shows it.
	a.publish()
	e, id := a.engine, a.seat.key.call
	switch {
	case out.Signal.Kind() == fsm.KindPDU:
		a.send(out)
	case out.Signal == individual.RouteInd:
		a.leave(out.Data.Leg, models.CauseRerouted)
		a.fireOn(out.Data.Leg, a.route(out.Data))
	case out.Signal == individual.LocateInd:
		a.fire(a.locate(out.Data.Call))
	case out.Signal == individual.IntrudeInd:
		master := a.sessions[0].wire.(localWire).far
		master.seat.Send(envelope{from: master, request: resp(individual.IntrudeReq, individual.Params{User: out.Data.Call.Called})})
	case out.Signal == individual.RefusedInd:
		a.intruder.wire.Close(isiic.Disconnect{Cause: out.Data.Cause})
	case out.Signal == individual.OfferInd:
		a.owed = true
		if e.offerToGateway(a.seat.key, out.Data.Call) {
			return
		}
		q := &IncomingCall{Call: id, IndividualCall: out.Data.Call, Forwarded: out.Data.Forwards > 0, reply: reply[envelope]{to: a.address.Send}}
		ask(e, id, e.config.Application.Ring, q, q.Answer, func() { q.Reject(models.CauseRejectedByTerminating) })
	default:
		a.follow(out)
		a.owed = out.Signal != individual.ClearInd
		e.tell(id, a.tables.Event(out, id))
	}
}

// route takes the caller's terminal, and only then the network's resources (PAS 0001-1-3 clause 7.3.4).
func (a *endActor) route(leg individual.Params) individual.Message {
	e, c := a.engine, leg.Call
	if answer, refused := a.bid(individual.RouteInd, c); refused {
		return answer
	}
	var features []models.Feature
	if a.callBack.Present {
		features = append(features, models.FeatureCallBack)
	}
	if a.tables.ListensIn() {
		features = append(features, models.FeatureAmbienceListening)
	}
	for l, user := range a.tables.Called() {
		if l != leg.Leg && user == c.Called {
			return clearing(models.CauseCalledBusy)
		} else if a.tables.Intrudes(l) {
			features = append(features, models.FeatureIntrusion)
		}
	}
	return e.routeCall(c, leg.SwMI, features...)
}

// locate takes the called user's terminal last, when the call has its session and the user is found.
func (a *endActor) locate(c models.IndividualCall) individual.Message {
	found := a.engine.locate(c, a.sessions[0].peer)
	if found.Signal == individual.HereResp {
		if answer, refused := a.bid(individual.LocateInd, c); refused {
			return answer
		}
	}
	return found
}

// bid gives the line of this end's user an input, with what the engine knows of the call.
func (a *endActor) bid(signal *fsm.Signal, c models.IndividualCall) (answer individual.Message, refused bool) {
	e, user := a.engine, a.seat.key.part.userOf(c)
	bid := individual.BidOf(a.claim.id, c, user)
	bid.ByNetwork, bid.CallBack = e.profileOf(user).Rights.Has(models.RightCallWaiting), a.callBack.Present
	if signal == individual.LocateInd {
		bid.MayWait = e.mayShare(a.sessions[0].peer, models.FeatureCallWaiting) == nil && e.pabxs.gateway(c.Caller.ID) == nil
	}
	return e.lines.bid(&a.claim, user, signal, bid)
}

// follow keeps the terminal's allocation in step with what the application is told.
func (a *endActor) follow(out individual.Message) {
	switch ls := &a.engine.lines; out.Signal {
	case individual.AnswerInd:
		a.stopWatching()
		a.bid(individual.AnswerInd, out.Data.Call)
	case individual.PendingInd:
		a.leave(0, models.CauseCalledBusy)
		ls.release(&a.claim)
	case individual.ClearInd: // so that a call which the application dials on hearing of it finds the terminal free
		ls.release(&a.claim)
	}
}

func (a *endActor) stopWatching() {
	if c, watching := a.callBack.Get(); watching {
		a.engine.lines.unwatch(&a.claim, c)
		a.callBack = models.Optional[models.IndividualCall]{}
	}
}

// Settled implements [shell.Host].
func (a *endActor) Settled() {
	if a.tables.Over() {
		a.engine.lines.release(&a.claim)
		a.self.Stop()
	} else {
		for l := range individual.Leg(individual.Legs) {
			if !a.tables.Has(l) {
				a.leave(l, models.CauseSwMIRequested)
			}
		}
	}
	a.publish()
	a.show(models.GTSI{}, a.tables.Status(), a.tables.Talker())
}

func (a *endActor) End(error) {
	a.stopWatching()
	a.engine.lines.close(&a.claim)
	if a.seat.call.Store(nil); a.owed {
		a.engine.tell(a.seat.key.call, models.Cleared{Call: a.seat.key.call, Cause: models.CauseSwMIRequested, Lost: true})
	}
	a.end()
	a.engine.pabxs.forget(a.seat.key.call)
}
