package individual

import (
	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// The service's own messages to an end.
type (
	// request is an input from the end's user, or from the engine.
	request individual.Message

	// intrude starts an intruder's end.
	intrude struct {
		master *call.Ref
		call   models.IndividualCall
	}

	// intrusion brings the call master the session of an intruder's end.
	intrusion struct {
		session  *session.End
		intruder models.ITSI
	}
)

func (request) CallMessage()   {}
func (intrude) CallMessage()   {}
func (intrusion) CallMessage() {}

// end runs one end of a call. Each of its legs has one session at a time.
type end struct {
	*Service
	self   *call.Actor
	tables individual.End
	runner *shell.Runner[individual.Params]
	user   call.User
	claim  claim

	intruder *session.End                           // that waits for the tables' answer
	callBack models.Optional[models.IndividualCall] // as it was asked for, until it is answered
	owesEnd  bool                                   // the user knows of the call, and has not been told of its end

	holding     *rules.Holding // of this end's user
	listening   *rules.Holding // of a caller who listens in
	legHoldings [individual.Legs]legHolding
	intrudes    bool // this end's user is an intruder
	ceased      bool // the caller has ceased before the answer, which may give them the floor
}

func (s *Service) newEnd(key call.Key, user call.User) *end {
	if key.Part == call.Calling {
		return &end{Service: s, user: user, tables: individual.Originating(&s.policy), owesEnd: true}
	}
	return &end{Service: s, user: user, tables: individual.Terminating(&s.policy)}
}

func (e *end) Start(self *call.Actor) {
	e.self = self
	e.runner = shell.Run(self.Actor, &e.tables, e)
	e.claim.end = self.Ref
	e.lines.open(&e.claim)
	if e.holding != nil {
		e.watch(e.holding)
	}
}

func (e *end) Receive(message call.Message) {
	switch m := message.(type) {
	case request:
		e.requested(individual.Message(m))
	case call.Closing:
		e.requested(clearing(models.CauseSwMIRequested))
	case call.Opened:
		e.self.Hold(0, m.Session)
		e.received(m.Session, m.PDU, false)
	case call.Received:
		if e.self.Holds(m.Session) {
			e.received(m.Session, m.PDU, m.Last)
		}
	case call.Preempted:
		if e.self.Holds(m.Session) {
			e.fireOn(legOf(m.Session), clearing(models.CausePreEmpted))
		}
	case intrude:
		// The intruder's end makes the session, so that the call master hears of it before any of its PDUs.
		toMaster := &session.End{Peer: e.SwMI, Owner: e.self.Ref}
		toMaster.Loop(m.master)
		e.self.Hold(0, toMaster)
		e.owesEnd, e.intrudes = true, true
		e.runner.Fire(individual.IntrudeReq, individual.Params{Call: m.call})
	case intrusion:
		e.admitIntruder(m)
	case rightLost:
		e.endLost(m)
	}
}

func (e *end) fire(in individual.Message) { e.runner.Fire(in.Signal, in.Data) }

func (e *end) fireOn(l individual.Leg, in individual.Message) {
	in.Data.Leg = l
	e.fire(in)
}

// requested gives the tables a request. The call may have changed since the request was authorised.
func (e *end) requested(in individual.Message) {
	switch in.Signal {
	case individual.ClearReq:
		in.Data.Leg = individual.All
	case individual.CeaseReq, individual.TalkReq:
		e.ceased = in.Signal == individual.CeaseReq && e.self.Ref.Part == call.Calling && !e.claim.view.Load().established
	case individual.ListenReq:
		in.Data.Leg = e.legFor(in.Data.User)
		if e.hasForeignLeg() {
			in.Data.Leg = individual.All // the floor table has no such leg, so it denies the request
		}
	case individual.CallBackReq:
		if !e.lines.watch(&e.claim, in.Data.Call) {
			e.user.Tell(models.Cleared{Call: e.self.Ref.Call, Cause: models.CauseNoIdleEntity})
			e.owesEnd = false
			e.self.Stop()
			return
		}
		e.callBack = models.Some(in.Data.Call)
	}
	e.fire(in)
}

// admitIntruder checks an intrusion again, because the call may have changed since it was authorised.
func (e *end) admitIntruder(m intrusion) {
	e.owesEnd = true
	e.intruder = m.session
	data := individual.Params{User: m.intruder}
	switch {
	case e.hasForeignLeg() || e.legFor(m.intruder) != individual.All:
		data.Cause = models.CauseServiceUnavailable
	case e.Rules.MayActOn(m.intruder, e.claim.view.Load().users...) != nil: // the call has been transferred
		data.Cause = models.CauseTrafficNotAllowed
	}
	e.runner.Fire(individual.IntrudeReq, data)
}

// legFor returns a called user's leg, or else [individual.All].
func (e *end) legFor(user models.ITSI) individual.Leg {
	for l, called := range e.tables.Called() {
		if called == user {
			return l
		}
	}
	return individual.All
}

// received gives the tables a PDU, the end of the session, or both.
func (e *end) received(from *session.End, pdu anf.PDU, last bool) {
	l := legOf(from)
	if last {
		e.self.Forget(from)
	}
	if pdu != nil {
		in := individual.InputOf(pdu)
		in.Data.Leg = l
		in.Data.LeftOpen = !last
		if feature, uses := e.tables.Uses(in); uses && e.Rules.MayShare(from.Peer, feature) != nil {
			in = clearing(models.CauseServiceUnavailable)
		} else if uses && feature == models.FeatureTransfer && e.forbidsTransfer(in.Data) {
			in = clearing(models.CauseTrafficNotAllowed)
		}
		e.fireOn(l, in)
	}
	// A session is not lost if a redirection has replaced it, or if a call back no longer needs it.
	if last && e.tables.InSession(l) && e.session(l) == nil {
		e.fireOn(l, individual.Message{Signal: individual.SessionLost})
	}
}

// forbidsTransfer checks a transfer by one of this SwMI's own subscribers again. The SwMI
// that they visit may have an old or partial profile, and does not know the gateways here.
func (e *end) forbidsTransfer(to individual.Params) bool {
	for l, user := range e.tables.Called() {
		if l == to.Leg && user.MNI == e.SwMI {
			return e.Rules.MayTransfer(asTransfer(e.tables.Call(), user, to.User, to.Number)) != nil
		}
	}
	return false
}

// Deliver implements [shell.Host].
func (e *end) Deliver(out individual.Message) {
	if out.Signal == individual.JoinInd && out.Data.Intruder {
		e.self.Hold(session.Number(out.Data.Leg), e.intruder)
	}
	e.publish() // the path for speech must be open before the user hears of a grant, and the view must show an event
	switch {
	case out.Signal.Kind() == fsm.KindPDU:
		e.send(out)
	case out.Signal == individual.RouteInd:
		e.fireOn(out.Data.Leg, e.routeLeg(out.Data))
	case out.Signal == individual.LocateInd:
		e.fire(e.locateUser(out.Data.Call))
	case out.Signal == individual.IntrudeInd:
		far := e.session(0).Far
		far.Owner.(*call.Ref).Send(intrusion{far, out.Data.Call.Called})
	case out.Signal == individual.RefusedInd:
		e.intruder.Far.Owner.(*call.Ref).Send(request(clearing(out.Data.Cause)))
	case out.Signal == individual.OfferInd:
		e.offer(out.Data)
	default:
		e.updateLine(out)
		e.owesEnd = out.Signal != individual.ClearInd
		e.user.Tell(e.tables.Event(out, e.self.Ref.Call))
	}
}

func (e *end) offer(offered individual.Params) {
	ref := e.self.Ref
	e.owesEnd = true
	if e.Rules.IsPABX(offered.Call.Called) {
		e.user = e.OfferToPABX(ref, offered.Call)
	} else {
		answer := func(signal *fsm.Signal, data individual.Params) { ref.Send(request{signal, data}) }
		e.app.Ring(ref.Call, offered.Call, offered.Forwards > 0, answer)
	}
}

// routeLeg takes the caller's terminal, and only then the network's resources (PAS 0001-1-3 clause 7.3.4).
func (e *end) routeLeg(leg individual.Params) individual.Message {
	c := leg.Call
	if answer, refused := e.askLine(individual.RouteInd, c); refused {
		return answer
	}
	var features []models.Feature
	if e.callBack.Present {
		features = append(features, models.FeatureCallBack)
	}
	if e.tables.ListensIn() {
		features = append(features, models.FeatureAmbienceListening)
	}
	for l, user := range e.tables.Called() {
		if l != leg.Leg && user == c.Called {
			return clearing(models.CauseCalledBusy)
		}
		if e.tables.Intrudes(l) {
			features = append(features, models.FeatureIntrusion)
		}
	}
	return e.route(c, leg.SwMI, features...)
}

// locateUser takes the called user's terminal last, when the call has its session and the user is found.
func (e *end) locateUser(c models.IndividualCall) individual.Message {
	e.holdLeg(0, c.Called)
	found := e.locate(c, e.session(0).Peer)
	if found.Signal == individual.HereResp {
		if answer, refused := e.askLine(individual.LocateInd, c); refused {
			return answer
		}
	}
	return found
}

// askLine gives the line of this end's user an input, with what the engine knows of the call.
func (e *end) askLine(signal *fsm.Signal, c models.IndividualCall) (answer individual.Message, refused bool) {
	user := userAt(e.self.Ref.Part, c)
	bid := individual.BidOf(e.self.Ref.Call, c, user)
	bid.ByNetwork = e.Rules.MayUse(user, models.RightCallWaiting) == nil
	bid.CallBack = e.callBack.Present
	if signal == individual.LocateInd {
		bid.MayWait = e.Rules.MayShare(e.session(0).Peer, models.FeatureCallWaiting) == nil && !e.Rules.IsPABX(c.Caller.ID)
	}
	return e.lines.ask(&e.claim, user, signal, bid)
}

// updateLine keeps the terminal's allocation in step with what the user is told.
func (e *end) updateLine(out individual.Message) {
	switch out.Signal {
	case individual.AnswerInd:
		e.stopWatching()
		e.askLine(individual.AnswerInd, out.Data.Call)
	case individual.PendingInd, individual.ClearInd: // the application may dial again as soon as it gets the event
		e.lines.release(&e.claim)
	}
}

func (e *end) stopWatching() {
	if c, watching := e.callBack.Get(); watching {
		e.lines.unwatch(&e.claim, c)
		e.callBack = models.Optional[models.IndividualCall]{}
	}
}

// Settled implements [shell.Host].
func (e *end) Settled() {
	if e.tables.Over() {
		e.lines.release(&e.claim)
		e.self.Stop()
	}
	for l := range individual.Leg(individual.Legs) {
		if s := e.session(l); s != nil && !e.tables.Has(l) { // the peer has ended the leg, and left its session open
			e.self.Close(s, nil)
		}
	}
	e.publish()
	e.deliverEarlySpeech()
	e.updateHoldings()
	if e.ceased && e.claim.view.Load().established {
		e.ceased = false
		e.self.Ref.Send(request{Signal: individual.CeaseReq})
	}
	e.self.Publish(call.Status{Machines: e.tables.Status(), Talker: e.tables.Talker()})
}

func (e *end) End() {
	e.releaseHoldings()
	e.stopWatching()
	e.lines.close(&e.claim)
	if e.owesEnd {
		e.user.Tell(models.Cleared{Call: e.self.Ref.Call, Cause: models.CauseSwMIRequested, Lost: true})
	}
}

// Abandon implements [call.Behaviour]. End has answered for the call already.
func (*end) Abandon(call.Message) {}
