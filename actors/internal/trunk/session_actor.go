package trunk

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// input is a message to a session's actor: one from the peer, or else a signal.
type input struct {
	message *received
	signal  *fsm.Signal
	data    session.Data
	counted bool // in the backlog
}

// sessionActor runs one PSS1 connection, and turns its PDUs into APDUs and back.
type sessionActor struct {
	shell.Table[session.Variables, session.Data]
	call   *call
	parent shell.Address[trunkInput]
	setup  *received // of an incoming session

	self    *shell.Actor
	inbox   shell.Address[input]
	ref     pss1.CallRef // as this end sends it; zero while there is none
	invoke  rose.InvokeID
	entity  rose.Entity     // of its first PDU
	cause   pss1.CauseValue // with which the peer has ended it
	linkUp  bool            // when the session was started
	opening bool            // this end opened the session, and the peer has sent no PDU yet

	slot        models.Timeslot // the latest that it was granted; the table forgets that before its last message is sent
	lasting     priority        // that its PDUs have given it for good
	liftedUntil time.Time       // by an emergency demand
}

func (a *sessionActor) Start(self *shell.Actor, inbox shell.Address[input]) {
	a.self = self
	a.inbox = inbox
	a.Run(self, a.call.table().New(session.Variables{}), a)
	a.call.self.Store(self)
	if !a.call.independent {
		self.After(auditLead, func() { self.After(Audit-auditLead, a.audit) })
	}
	if m := a.setup; m != nil {
		a.ref = m.CallRef.Reply()
		a.setup = nil
		a.receiveMessage(m)
		m.recycle()
	} else {
		a.opening = !a.call.trunk.plain()
		if a.call.independent {
			a.ref = a.call.ref
		}
		a.fixEntity(a.call.first.PDU)
		a.fireWithPDU(session.OpenReq, a.call.first, a.call.trunk.format.roomInSetup)
	}
}

// Audit is how often a session asks whether the peer still has its call. Without
// it, a call could stay for ever after the loss of its last clearing message.
const Audit = 10 * time.Minute

// auditLead is the first part of the wait for the first audit. It is shorter than
// every timer of the table. So set-up timers never re-arm the system timer.
const auditLead = time.Second

func (a *sessionActor) audit() {
	a.self.After(Audit, a.audit)
	a.Fire(timeslot.Doubted, session.Data{})
}

func (a *sessionActor) Receive(in input) {
	if in.counted {
		a.call.unread.Add(-1)
		a.call.trunk.read(1)
	}
	switch in.signal {
	case nil:
		if in.message.CallRef.Reply() == a.ref { // if not, it is for an attempt that was given up
			a.receiveMessage(in.message)
		}
		in.message.recycle()
		return
	case session.SendReq:
		a.fireWithPDU(session.SendReq, in.data.Load, a.call.trunk.format.room)
		return
	case session.CloseReq:
		a.close(in.data.Load, in.data.Cause)
		return
	case session.NoTimeslot:
		a.cause = pss1.NoChannelAvailable
	case timeslot.Refused:
		if a.call.incoming && a.priority() == emergency {
			a.call.trunk.expectSetup()
		}
	case timeslot.Preempted:
		a.call.trunk.link.Load().Send(linkInput{signal: glareLost, outgoing: outgoing{slot: in.data.Slot}})
	case timeslot.Granted:
		a.ref = a.call.ref
		a.slot = in.data.Slot
	case datalink.LinkDown:
		if a.call.inTransit.Load() > 0 { // a data link that has failed cannot hand back its mailbox
			a.Fire(datalink.DiscardInd, session.Data{})
		}
	}
	a.Fire(in.signal, in.data)
}

// fireWithPDU fires a request with its PDU encoded. A PDU that cannot be sent ends
// the session, because the peer would otherwise wait for it for ever.
func (a *sessionActor) fireWithPDU(request *fsm.Signal, pdu session.Load, room int) {
	if load, ok := a.load(pdu, room); ok {
		a.Fire(request, session.Data{Load: load, LinkUp: a.linkUp})
	} else {
		a.Fire(session.AbortReq, session.Data{Cause: pss1.TemporaryFailure})
	}
}

// close clears with the cause or, if that is zero, with the one that goes with the last PDU.
func (a *sessionActor) close(last session.Load, cause pss1.CauseValue) {
	if _, reroute := last.PDU.(isigc.Reroute); reroute {
		cause = cmp.Or(cause, pss1.NormalUnspecified) // EN 300 392-3-3 clause 6.2.1.2.1
	}
	data := session.Data{Cause: cmp.Or(cause, pss1.NormalClearing)}
	if last.PDU != nil {
		data.Load, _ = a.load(last, a.call.trunk.format.room)
	}
	a.Fire(session.CloseReq, data)
}

func (a *sessionActor) load(pdu session.Load, room int) (session.Load, bool) {
	if pdu.Plain != nil {
		return pdu, true
	}
	a.notePriority(pdu.PDU)
	apdu, err := a.pack(pdu.PDU, room)
	if err = errors.Join(a.call.trunk.format.err, err); err != nil {
		a.self.ProtocolError(fmt.Errorf("cannot send a PDU: %w", err))
		return session.Load{}, false
	}
	pdu.APDU = apdu
	return pdu, true
}

// receiveMessage fires a message. The table takes one PDU with each message, so further PDUs are fired as FACILITY.
func (a *sessionActor) receiveMessage(m *received) {
	data := m.data()
	if m.signal == session.Faulty {
		a.Fire(m.signal, data) // nothing in it is acted on
		return
	}
	got := a.unpack(m.Facilities)
	pdus := got.pdus
	for _, load := range pdus {
		a.notePriority(load.PDU)
		if isPreemption(load.PDU) {
			a.call.trunk.expectSetup()
		}
	}
	if m.plain {
		pdus = m.forPlainUser()
	}
	openingRefused := a.opening && got.firstRefused // a peer that keeps the connection after that will send no PDU on it
	a.opening = a.opening && len(pdus) == 0
	if openingRefused {
		a.cause = pss1.FacilityRejected
	} else if m.clears() {
		a.cause = cmp.Or(a.cause, data.Cause)
		if m.plain {
			a.cause = cmp.Or(a.cause, pss1.NormalUnspecified) // Q.931, 5.8.6.1
		}
	}
	switch {
	case m.Type == pss1.TypeSetup && (got.clear || data.Cause != 0 || len(pdus) == 0):
		data.APDU = got.answers
		if data.Cause == 0 && got.answers != "" {
			data.Cause = pss1.FacilityRejected
		}
		a.Fire(m.signal, data)

	case m.clears():
		if n := len(pdus); n > 0 {
			a.receivePDUs(pdus[:n-1])
			data.Load = pdus[n-1]
		}
		data.APDU = got.answers
		a.Fire(m.signal, data)

	case m.Type == pss1.TypeSetup && a.Machine.State() != a.Machine.Table().Description().Initial:
		a.Fire(m.signal, data) // a repeat, whose APDUs were handled the first time

	default:
		if len(pdus) > 0 && m.carriesPDUs() {
			data.Load = pdus[0]
			pdus = pdus[1:]
		}
		a.Fire(m.signal, data)
		a.receivePDUs(pdus)
		if got.answers != "" {
			a.Fire(session.AnswerReq, session.Data{Load: session.Load{APDU: got.answers}})
		}
		if got.clear || openingRefused {
			a.Fire(session.AbortReq, session.Data{Cause: pss1.FacilityRejected})
		}
	}
}

func (a *sessionActor) receivePDUs(pdus []session.Load) {
	for _, pdu := range pdus {
		facility, _ := session.SignalOf(pss1.TypeFacility)
		a.Fire(facility, session.Data{Load: pdu})
	}
}

func (a *sessionActor) Deliver(out fsm.Message[session.Data]) {
	c := a.call
	data := out.Data
	switch out.Signal {
	case session.ReceivedInd:
		if user := c.user.Load(); user != nil {
			user.received(data.Load, false)
		}
	case session.LastInd:
		if user := c.user.Swap(nil); user != nil {
			user.received(data.Load, true)
		}
	case session.LostInd:
		if user := c.user.Swap(nil); user != nil {
			user.lost(a.cause)
		}
	case session.OfferInd:
		a.offer(data.Load)
	case session.SeizeReq:
		a.ref = pss1.CallRef{}
		a.cause = 0 // the cause of an earlier attempt no longer applies
		a.parent.Send(trunkInput{signal: out.Signal, call: c, tried: a.ruledOut(data.Tried)})
	case session.ClaimReq:
		if data.Slot != 0 && a.priority() == emergency {
			c.trunk.link.Load().Send(linkInput{signal: emergencyClaim, outgoing: outgoing{slot: data.Slot, from: c}})
		} else {
			a.parent.Send(trunkInput{signal: out.Signal, call: c, slot: data.Slot, tried: data.Tried})
		}
	case timeslot.Confirm:
		c.channel.Store(uint32(data.Slot)) // the user may speak before the timeslot's actor has run
		fallthrough
	case timeslot.Free:
		c.trunk.toTimeslot(data.Slot, out.Signal, c)
	default:
		kind, _ := session.TypeOf(out.Signal)
		a.transmit(kind, data)
	}
}

// offer asks for a user before SETUP is answered, so that a refusal can be sent in RELEASE COMPLETE.
func (a *sessionActor) offer(first session.Load) {
	user, cause := a.findUser(first)
	if user != nil {
		a.call.setUser(user)
	}
	closing, closed := a.call.takeRefusal()
	switch {
	case closed:
		a.close(closing.data.Load, cmp.Or(cause, closing.data.Cause))
	case user == nil && a.call.independent:
		a.close(session.Load{}, cmp.Or(cause, pss1.FacilityNotImplemented))
	case user == nil:
		a.close(session.Load{}, cmp.Or(cause, pss1.CallRejected))
	default:
		a.Fire(session.AcceptReq, session.Data{})
		a.call.bind(a.inbox)
	}
}

// findUser returns a user, or the cause of a [Refusal], or neither.
func (a *sessionActor) findUser(first session.Load) (*anyUser, pss1.CauseValue) {
	var user anyUser
	var result any
	switch c, config := a.call, &a.call.trunk.config; {
	case config.Called != nil:
		user.plain = config.Called(c, first.Plain.Called, first.Plain.Calling)
		result = user.plain
	case c.independent && config.Connected != nil:
		user.connection = config.Connected(c, first.PDU)
		result = user.connection
	case !c.independent && config.Incoming != nil:
		user.session = config.Incoming(c, first.PDU)
		result = user.session
	}
	if refusal, refused := result.(Refusal); refused || result == nil {
		return nil, pss1.CauseValue(refusal)
	}
	return &user, 0
}

func (a *sessionActor) transmit(kind pss1.MessageType, data session.Data) {
	t := a.call.trunk
	if data.PDU != nil && a.self.Tracing() {
		shown, _ := anf.Redact(data.PDU)
		octets, _ := anf.Encode(shown) // it has been encoded before
		a.self.Trace(trace.PDU{To: t.config.Peer, PDU: shown, Octets: octets, Carrier: kind.String(), Opens: kind == pss1.TypeSetup})
	}
	if data.Cause == pss1.MessageIncompatibleWithState {
		a.self.ProtocolError(fmt.Errorf("the peer is out of step with call reference %d, and is sent %s", a.ref.Value, kind))
	}
	m := t.format.message(a.ref, kind, data)
	if a.call.independent {
		m.Bearer.Value = pss1.CallIndependent
		m.Channel.Value = pss1.Channel{Signalling: true}
	}
	t.sendAs(m, a.call, a.priority(), a.slot)
}

func (a *sessionActor) Settled() {
	state := a.Machine.State()
	a.call.trunk.locked(func() {
		a.call.status.State = state
		a.call.status.CallRef = a.ref.Value
		a.call.status.Timeslot = a.Machine.Vars.Timeslot()
	})
	if state == fsm.Stopped {
		a.self.Stop()
	} else if len(a.Machine.Saved()) > maxSaved {
		a.self.ProtocolError(fmt.Errorf("more than %d inputs wait in %s", maxSaved, state))
		a.self.Stop()
	}
}

// End clears up if the actor ended before its table did. No row can send that RELEASE COMPLETE, because the table runs no more.
func (a *sessionActor) End(failure error) {
	defer a.call.end()
	failed := failure != nil || a.Machine.State() != fsm.Stopped
	if failed && a.ref != (pss1.CallRef{}) {
		t := a.call.trunk
		t.sendAs(t.format.message(a.ref, pss1.TypeReleaseComplete, session.Data{Cause: pss1.TemporaryFailure}), nil, a.priority(), a.slot)
	}
	a.parent.Send(trunkInput{signal: sessionEnded, call: a.call, failed: failed})
}
