package trunk

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// route gives a message to the session that has its call reference.
func (a *trunkActor) route(octets string) {
	m, ok := a.decode(octets)
	if !ok {
		return
	}
	ref := m.CallRef.Reply()
	switch c := a.routes[ref]; {
	case m.CallRef.IsGlobal():
		a.routeGlobal(m)
	case c != nil:
		a.tell(c, input{message: m})
		if m.Type == pss1.TypeRelease || m.Type == pss1.TypeReleaseComplete {
			a.unroute(c) // the peer may use the call reference again before the session has ended
		}
	case m.Type != pss1.TypeSetup:
		stray := session.Table.New(session.Variables{})
		shell.Run(a.self, &stray, strayHost{a, ref}).Fire(m.signal, m.data())
	case m.CallRef.FromDestination:
		a.self.ProtocolError(fmt.Errorf("SETUP with the flag set in call reference %s", m.CallRef))
	case a.draining:
		a.refuse(ref)
	default:
		c = a.newCall()
		c.ref, a.routes[ref] = ref, c
		if slot := m.Channel.Value.Timeslot(); slot.IsBearer() {
			c.slot = slot
		}
		a.spawnSession(c, m)
	}
}

// decode logs what is wrong with a message, and reports whether a session can act on it.
func (a *trunkActor) decode(octets string) (*received, bool) {
	var m received
	var err error
	if m.Message, err = pss1.Decode(octets); err != nil {
		a.self.ProtocolError(err)
		var fault *pss1.Error
		if !errors.As(err, &fault) || m.Type != pss1.TypeSetup && !m.clears() && !m.CallRef.IsGlobal() {
			return nil, false
		}
		m.fault = fault.Cause()
	}
	for _, dropped := range m.Invalid {
		a.self.ProtocolError(dropped)
	}
	m.Channel.Value.Timeslots = m.Channel.Value.Timeslots.FromChannels(a.config.Numbering)
	var known bool
	if m.signal, known = session.SignalOf(m.Type); !known && !m.CallRef.IsGlobal() || m.CallRef.Form == pss1.Dummy {
		a.self.Log().Warn("message not supported", "type", m.Type, "call reference", m.CallRef)
		return nil, false
	}
	return &m, true
}

// routeDiscarded tells a session that the data link gave up on one of its messages.
func (a *trunkActor) routeDiscarded(octets string) {
	m, _ := pss1.Decode(octets) // this end encoded it
	if c := a.routes[m.CallRef]; c != nil && mustArrive(m.Type) {
		a.tell(c, input{signal: datalink.DiscardInd})
	}
}

// mustArrive reports whether the loss of a message matters. STATUS is sent anew after every reset.
func mustArrive(kind pss1.MessageType) bool { return kind != pss1.TypeStatus }

// strayHost sends the session table's answer to a message that no session owns.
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
// a late answer to an earlier attempt cannot be taken for its own.
func (a *trunkActor) seize(n note) {
	c := n.call
	a.unroute(c)
	slot, found := a.hunt(n.tried)
	if !found {
		c.actor.Send(input{signal: session.NoTimeslot})
		return
	}
	for {
		a.lastRef = a.lastRef%pss1.MaxCallRef + 1
		if c.ref = (pss1.CallRef{Value: a.lastRef}); a.routes[c.ref] == nil {
			break
		}
	}
	a.routes[c.ref] = c
	a.offer(slot, timeslot.Seize, c)
}

func (a *trunkActor) claim(n note) {
	slot, found := n.slot, true
	if slot == 0 {
		slot, found = a.hunt(n.tried)
	}
	switch {
	case !found:
		n.call.actor.Send(input{signal: session.NoTimeslot})
	case a.withdrawn().Contains(slot):
		n.call.actor.Send(input{signal: timeslot.Refused, data: session.Data{Slot: slot}})
	default:
		a.offer(slot, timeslot.Claim, n.call)
	}
}

func (a *trunkActor) hunt(tried pss1.Timeslots) (models.Timeslot, bool) {
	return timeslot.Hunt(timeslot.Bearers&^tried&^a.withdrawn()&^pss1.Timeslots(a.taken.Load()), a.sideA())
}

// offer marks the timeslot at once, so that the next hunt passes it over.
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
