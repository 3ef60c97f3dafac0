package actors

import (
	"slices"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// host is what the actors of both parts have in common: a seat in the
// directory, and the sessions that their tables speak of.
type host struct {
	engine  *Engine
	seat    *seat
	self    *shell.Actor
	address shell.Address[envelope]

	ports  []*port
	serial groupcall.Serial    // of the last session that a peer opened
	asked  models.CallPriority // by the latest caller
	terms  callTerms           // that it has put in force
}

func message(signal *fsm.Signal, data groupcall.Params) groupcall.Message {
	return groupcall.Message{Signal: signal, Data: data}
}

// input returns an envelope's input, with its session named. It reports false
// for one from a session that has been closed.
func (h *host) input(e envelope) (groupcall.Message, bool) {
	in, p := e.Message, e.from
	if p == nil {
		return in, true
	}
	if in.Data.Opens {
		h.serial = h.serial.Next()
		p.id = groupcall.Session{Peer: p.peer, Serial: h.serial}
		h.ports = append(h.ports, p)
	}
	if !slices.Contains(h.ports, p) {
		return in, false
	}
	if request, ok := in.Data.PDU.(isigc.OriginatingSetup); ok {
		h.asked = request.Priority
	}
	if in.Data.Session = p.id; in.Data.Closes || in.Signal == groupcall.SessionLost {
		h.forget(p)
	}
	return in, true
}

// transmit carries out an output if it is for a session, and reports whether it is.
func (h *host) transmit(out groupcall.Message) bool {
	if out.Signal.Kind() != fsm.KindPDU && out.Signal != groupcall.SessionClear {
		return false
	}
	switch p := h.port(out.Data.Session); {
	case out.Data.Opens:
		p = &port{peer: out.Data.Session.Peer, id: out.Data.Session, seat: h.address, owner: h.seat}
		p.aside = isAside(out.Data.PDU)
		h.ports = append(h.ports, p)
		h.engine.dial(p, out.Data.PDU, h.asked)
	case p == nil: // the peer has closed it
	case out.Data.Closes, out.Signal == groupcall.SessionClear:
		h.forget(p)
		p.wire.Close(out.Data.PDU)
	default:
		p.wire.Send(out.Data.PDU)
	}
	return true
}

func (h *host) port(id groupcall.Session) *port {
	for _, p := range h.ports {
		if p.id == id {
			return p
		}
	}
	return nil
}

func (h *host) forget(p *port) {
	p.route.Store(nil)
	h.ports = slices.DeleteFunc(h.ports, func(other *port) bool { return other == p })
}

// retire ends the actor, unless a new call is on its way to it.
func (h *host) retire() {
	h.enforce(callTerms{})
	if h.engine.seats.retire(h.seat) {
		h.self.Stop()
	}
}

// end clears the sessions that a failure or the engine's closing has left.
func (h *host) end() {
	for _, p := range h.ports {
		p.route.Store(nil)
		p.wire.Close(nil)
	}
	h.enforce(callTerms{})
	h.engine.seats.ended(h.seat, h.abandon)
}

// abandon answers a message that the actor has ended without taking: a new session, a call or a demand.
func (h *host) abandon(e envelope) {
	group := h.seat.key.group
	if e.from != nil {
		if e.counted {
			e.from.wire.Close(nil)
		}
		return
	}
	switch pdu := e.Data.PDU.(type) {
	case isigc.OriginatingSetup:
		h.engine.tell(group, releasedByFailure(group))
	case isigc.TxDemand:
		h.engine.tell(group, models.DemandRefused{Group: group, User: pdu.Party})
	}
}

func releasedByFailure(group models.GTSI) models.Released {
	return models.Released{Group: group, Cause: models.CauseSwMIRequested, Lost: true}
}
