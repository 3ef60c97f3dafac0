package groupcall

import (
	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The service's own messages to its actors.
type (
	// request is an input from the application or from the engine.
	request groupcall.Message

	// answer is the application's answer to a question.
	answer struct {
		question questionID
		input    groupcall.Message
	}
)

func (request) CallMessage() {}
func (answer) CallMessage()  {}

func withPDU(signal *fsm.Signal, pdu isigc.PDU) request {
	return request{signal, groupcall.Params{PDU: pdu}}
}

func about(swmi models.MNI) groupcall.Params {
	return groupcall.Params{Session: groupcall.Session{Peer: swmi}}
}

// questionID numbers an actor's questions. An actor takes only the answers that it
// still waits for, so a late answer never reaches a later call.
type questionID uint64

// actor is what the controller, the member and the dispatcher have in common.
type actor struct {
	*Service
	self  *call.Actor
	group models.GTSI // by which the application knows the call

	serial   groupcall.Serial    // of the last session that a peer opened
	priority models.CallPriority // that the latest caller asked for
	terms    rules.CallTerms     // that it has published
	question questionID          // the latest

	published bool // the call has not changed since the actor published it
}

// answerTo returns the way back for the answers to the latest question.
func (a *actor) answerTo() Answer {
	ref, question := a.self.Ref, a.question
	return func(signal *fsm.Signal, pdu isigc.PDU) {
		ref.Send(answer{question, groupcall.Message(withPDU(signal, pdu))})
	}
}

func (a *actor) tell(event models.Event) { a.Callbacks.Tell(a.group, event) }

// input turns a request, or a message from a session, into an input for the tables. It reports false if there is none.
func (a *actor) input(message call.Message) (groupcall.Message, bool) {
	switch m := message.(type) {
	case request:
		return groupcall.Message(m), true
	case call.Opened:
		a.serial = a.serial.Next()
		a.self.Hold(session.Number(a.serial), m.Session)
		in := a.fromSession(m.Session, m.PDU, false)
		in.Data.Opens = true
		return in, true
	case call.Received:
		if !a.self.Holds(m.Session) {
			break
		}
		if pdu, isSS := m.PDU.(isigc.Supplementary); isSS {
			a.receiveSupplementary(pdu, m.Session.Peer)
			return a.fromSession(m.Session, nil, m.Last), m.Last
		}
		return a.fromSession(m.Session, m.PDU, m.Last), true
	}
	return groupcall.Message{}, false
}

// fromSession returns the input for a PDU or, without one, for the loss of the session.
func (a *actor) fromSession(end *session.End, received anf.PDU, last bool) groupcall.Message {
	if last {
		a.self.Forget(end)
	}
	pdu, ok := received.(isigc.PDU)
	if !ok {
		return groupcall.Message{Signal: groupcall.SessionLost, Data: groupcall.Params{Session: idOf(end)}}
	}
	if setup, ok := pdu.(isigc.OriginatingSetup); ok {
		a.priority = setup.Priority
	}
	return groupcall.Message{Signal: groupcall.SignalOf(pdu), Data: groupcall.Params{PDU: pdu, Session: idOf(end), Closes: last}}
}

// transmit carries out an output if it is for a session, and reports whether it is.
func (a *actor) transmit(out groupcall.Message) bool {
	if out.Signal.Kind() != fsm.KindPDU && out.Signal != groupcall.SessionClear {
		return false
	}
	id := out.Data.Session
	switch end := a.session(id); {
	case out.Data.Opens:
		a.self.Open(session.Number(id.Serial), id.Peer, out.Data.PDU, a.priority)
	case end == nil: // the peer has closed it
	case out.Data.Closes, out.Signal == groupcall.SessionClear:
		a.self.Close(end, out.Data.PDU)
	default:
		end.Send(out.Data.PDU)
	}
	return true
}

// deliverTo is the [shell.Host] of a table that runs beside the actor's own, and needs nothing but a place for its outputs.
type deliverTo[D comparable] func(fsm.Message[D])

func (deliver deliverTo[D]) Deliver(out fsm.Message[D]) { deliver(out) }
func (deliverTo[D]) Settled()                           {}

func runBeside[V, D comparable](a *actor, table fsm.Instance[V, D], deliver deliverTo[D]) *shell.Runner[D] {
	return shell.Run(a.self.Actor, &table, deliver)
}

func (a *actor) fireBarring(signal *fsm.Signal, data groupcall.Params) {
	runBeside(a, groupcall.Barring.New(struct{}{}), func(out groupcall.Message) { a.transmit(out) }).Fire(signal, data)
}

func idOf(end *session.End) groupcall.Session {
	return groupcall.Session{Peer: end.Peer, Serial: groupcall.Serial(end.Number), Ours: end.Ours}
}

// session returns the session that the tables know by an identifier, or nil.
func (a *actor) session(id groupcall.Session) *session.End {
	for _, end := range a.self.Sessions {
		if idOf(end) == id {
			return end
		}
	}
	return nil
}

// status returns a status with the call's group and terms.
func (a *actor) status(machines []fsm.Status) call.Status {
	return call.Status{Group: a.group, Kind: a.terms.Kind, Local: a.terms.Local, Machines: machines}
}

// setTerms publishes the terms of the call, and ends the calls in this SwMI that a merger replaces.
func (a *actor) setTerms(calls *rules.StandingCalls, terms rules.CallTerms) (merged, unmerged []models.GTSI) {
	if terms == a.terms {
		return nil, nil
	}
	a.terms = terms
	merged, unmerged = calls.Set(a.self.Ref.Group, terms)
	for _, g := range merged {
		if controller := a.Calls.Get(controllerOf(g)); controller != nil {
			controller.Send(withPDU(groupcall.EndReq, isigc.Release{Cause: models.CauseSupplementaryService}))
		} else if member := a.Calls.Get(memberOf(g)); member != nil && (terms.Local || member.Uplink.Load() == nil) {
			// The call's master does not end it: the master knows nothing of a local merger, or
			// has not admitted the call yet. The member leaves, or its talker would go unheard.
			member.Send(withPDU(groupcall.DisconnectReq, isigc.Disconnect{Cause: leaveCause}))
		}
	}
	return merged, unmerged
}

// Abandon implements [call.Behaviour]. A call and a demand get their answers.
func (a *actor) Abandon(message call.Message) {
	r, _ := message.(request)
	group := a.self.Ref.Group
	switch pdu := r.Data.PDU.(type) {
	case isigc.OriginatingSetup:
		a.Callbacks.Tell(group, releasedByFailure(group))
	case isigc.TxDemand:
		a.Callbacks.Tell(group, models.DemandRefused{Group: group, User: pdu.Party})
	}
}

func releasedByFailure(group models.GTSI) models.Released {
	return models.Released{Group: group, Cause: models.CauseSwMIRequested, Lost: true}
}
