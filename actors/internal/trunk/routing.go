package trunk

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// route gives a message to the session or table that has its call reference.
func (a *trunkActor) route(octets string) {
	m := messagePool.Get().(*received)
	m.plain = a.plain()
	var err error
	m.Message, err = pss1.Decode(octets)
	if m.Type == pss1.TypeSegment {
		a.reassembler.receiveMessage(&m.Message)
		return
	}
	a.reassembler.interrupt()
	if !a.examine(m, err) {
		return
	}
	ref := m.CallRef.Reply()
	c := a.routes[ref]
	switch {
	case ref.Form == pss1.Dummy:
		a.self.Log().Warn("connectionless transport is not supported", "type", m.Type)
	case ref.IsGlobal():
		a.routeGlobal(m)
	case c != nil:
		a.routeTo(c, m)
	case m.Type != pss1.TypeSetup:
		a.answerStray(m, m.data())
	case m.CallRef.FromDestination:
		a.self.ProtocolError(fmt.Errorf("SETUP with the flag set in call reference %s", m.CallRef))
	default:
		a.admit(m)
	}
}

// examine logs what is wrong with a decoded message, chooses its signal, and
// reports whether it can be acted on.
func (a *trunkActor) examine(m *received, err error) bool {
	if err != nil && (!m.plain || !lacksOnlyNumber(err)) {
		a.self.ProtocolError(err)
		fault, answerable := errors.AsType[*pss1.Error](err)
		if !answerable {
			return false
		}
		m.fault = fault.Cause()
	}
	for _, dropped := range m.Invalid {
		a.self.ProtocolError(dropped)
	}
	m.Channel.Value.Timeslots = m.Channel.Value.Timeslots.FromChannels(a.config.Numbering)

	var known bool
	m.signal, known = session.SignalOf(m.Type)
	if !known && m.fault.Value == 0 && !m.CallRef.IsGlobal() {
		m.fault = pss1.LocalCause(pss1.MessageIncompatibleOrUnknown) // a restart message, on a call's reference
	}
	if m.fault.Value != 0 && m.Type != pss1.TypeSetup && !m.clears() {
		m.signal = session.Faulty
	}
	return true
}

// routeTo frees the call reference and the timeslot before the session ends, because the peer's next message may reuse them.
func (a *trunkActor) routeTo(c *call, m *received) {
	kind := m.Type
	a.toSession(c, input{message: m})
	if kind == pss1.TypeRelease || kind == pss1.TypeReleaseComplete {
		a.unroute(c)
	}
	if kind == pss1.TypeReleaseComplete && c.slot != 0 {
		a.toTimeslot(c.slot, timeslot.Free, c)
	}
}

// admit gives a SETUP a session, or refuses it with one message.
func (a *trunkActor) admit(m *received) {
	k := kind{independent: m.independent(), incoming: true}
	switch {
	case a.draining:
		a.answerStray(m, session.Data{Cause: pss1.TemporaryFailure})
	case a.isFull(k, m.shortData):
		a.locked(func() { a.status.Counts.Refused++ })
		a.answerStray(m, session.Data{Cause: pss1.Congestion})
	default:
		c := a.newCall(k)
		c.ref = m.CallRef.Reply()
		a.routes[c.ref] = c
		if slot := m.Channel.Value.Timeslot(); slot.IsBearer() && !c.independent {
			c.slot = slot
		}
		a.spawnSession(c, m)
	}
}

// startOutgoing starts a session that this end has opened.
func (a *trunkActor) startOutgoing(c *call) {
	if a.isFull(c.kind, func() anf.PDU { return c.first.PDU }) {
		a.locked(func() { a.status.Counts.Refused++ })
		c.abandon()
		return
	}
	if c.independent {
		a.giveCallRef(c)
	}
	a.spawnSession(c, nil)
	c.bind(c.actor)
}

// routeDiscarded takes a message that the data link gave up on.
func (a *trunkActor) routeDiscarded(octets string) {
	if m, _ := pss1.Decode(octets); mustArrive(m.Type) { // this end encoded it
		a.reportLoss(m.CallRef)
	}
}

// reportLoss tells a session that one of its messages, in either direction, may not have arrived.
func (a *trunkActor) reportLoss(ref pss1.CallRef) {
	if c := a.routes[ref]; c != nil {
		a.toSession(c, input{signal: datalink.DiscardInd})
	}
}

// mustArrive reports whether the loss of a message matters. STATUS is sent anew
// after every reset, and STATUS ENQUIRY at T322.
func mustArrive(kind pss1.MessageType) bool {
	return kind != pss1.TypeStatus && kind != pss1.TypeStatusEnquiry
}

// answerStray lets the session table answer a message that no session owns. A SETUP must come with the cause of its refusal.
func (a *trunkActor) answerStray(m *received, data session.Data) {
	stray := session.Table.New(session.Variables{})
	shell.Run(a.self, &stray, strayHost{a, m.CallRef.Reply()}).Fire(m.signal, data)
}

type strayHost struct {
	*trunkActor
	ref pss1.CallRef
}

func (h strayHost) Deliver(out fsm.Message[session.Data]) {
	kind, _ := session.TypeOf(out.Signal)
	h.send(h.format.message(h.ref, kind, out.Data), nil)
}

func (strayHost) Settled() {}

// seize gives an outgoing attempt a timeslot and a new call reference, so that
// a late answer to an earlier attempt cannot be mistaken for an answer to this one.
func (a *trunkActor) seize(in trunkInput) {
	c := in.call
	a.unroute(c)
	slot, found := a.hunt(in.tried)
	if !found {
		c.actor.Send(input{signal: session.NoTimeslot})
		return
	}
	a.giveCallRef(c)
	a.offer(slot, timeslot.Seize, c)
}

func (a *trunkActor) giveCallRef(c *call) {
	for {
		a.lastRef = a.lastRef%pss1.MaxCallRef + 1
		c.ref = pss1.CallRef{Value: a.lastRef}
		if a.routes[c.ref] == nil {
			break
		}
	}
	a.routes[c.ref] = c
}

func (a *trunkActor) claim(in trunkInput) {
	slot, found := in.slot, true
	if slot == 0 {
		slot, found = a.hunt(in.tried)
	}
	switch {
	case !found:
		in.call.actor.Send(input{signal: session.NoTimeslot})
	case a.withdrawn.Contains(slot):
		in.call.actor.Send(input{signal: timeslot.Refused, data: session.Data{Slot: slot}})
	default:
		a.offer(slot, timeslot.Claim, in.call)
	}
}

func (a *trunkActor) hunt(tried pss1.Timeslots) (models.Timeslot, bool) {
	return timeslot.Hunt(timeslot.Bearers&^tried&^a.withdrawn&^pss1.Timeslots(a.taken.Load()), a.sideA())
}

// offer marks the timeslot at once, so that the next hunt skips it.
func (a *trunkActor) offer(slot models.Timeslot, request *fsm.Signal, c *call) {
	a.taken.Or(1 << slot)
	c.slot = slot
	a.toTimeslot(slot, request, c)
}

func (a *trunkActor) unroute(c *call) {
	if a.routes[c.ref] == c {
		delete(a.routes, c.ref)
	}
}
