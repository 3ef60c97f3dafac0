package actors

import (
	"slices"

	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// The sessions of an end's legs, and the speech on them.

func (a *endActor) bind(l individual.Leg, p *port) { a.sessions[l], a.ports = p, append(a.ports, p) }

func (a *endActor) unbind(l individual.Leg) {
	a.forget(a.sessions[l])
	a.sessions[l] = nil
}

func (a *endActor) legOf(p *port) (individual.Leg, bool) {
	i := slices.Index(a.sessions[:], p)
	return individual.Leg(i), p != nil && i >= 0
}

func (a *endActor) send(out individual.Message) {
	l, pdu := out.Data.Leg, a.tables.PDU(out, a.engine.config.MNI)
	if redirect, ok := pdu.(isiic.Redirect); ok && redirect.Visited.Present {
		visited, _ := a.engine.config.Register.Route(out.Data.SwMI)
		redirect.Visited.Value.Number = visited.Number
		pdu = redirect
	}
	switch p := a.sessions[l]; {
	case individual.Opens(out.Signal):
		p = &port{peer: out.Data.SwMI, seat: a.address, owner: a.seat}
		a.bind(l, p)
		a.engine.dial(p, pdu, out.Data.Call.Priority)
	case p == nil: // the peer has closed it
	case individual.Closes(out.Signal):
		a.unbind(l)
		p.wire.Close(pdu)
	default:
		p.wire.Send(pdu)
	}
}

// leave clears the session of a SwMI that has done with a leg and left the clearing to this end.
func (a *endActor) leave(l individual.Leg, cause models.Cause) {
	if p := a.sessions[l]; p != nil {
		a.unbind(l)
		p.wire.Close(isiic.Disconnect{Cause: cause})
	}
}

// publish opens and closes the paths of speech, and shows the end to requests.
func (a *endActor) publish() {
	view := &endView{end: a.address, seat: a.seat, part: a.seat.key.part, call: a.tables.Call()}
	view.users = append(view.users, view.call.Caller.ID)
	var inCall []*port
	for l, user := range a.tables.Called() {
		if !a.tables.Intrudes(l) {
			view.users = append(view.users, user)
		}
		if p := a.sessions[l]; p != nil {
			if view.peers = append(view.peers, p.peer); a.tables.Active(l) {
				inCall, view.established = append(inCall, p), true
			}
			if w, local := p.wire.(localWire); local && view.part == Called && w.far.owner != nil {
				view.master = w.far.owner.key.call
			}
		}
	}
	a.claim.view.Store(view)

	sends, hears := a.tables.Speech()
	if a.mouth.route.Store(&route{listeners: inCall}); sends {
		a.seat.call.Store(a.voice)
	} else {
		a.seat.call.Store(nil)
	}
	for l, p := range a.sessions {
		switch {
		case p == nil:
		case a.tables.Talks(individual.Leg(l)):
			r := &route{listeners: slices.DeleteFunc(slices.Clone(inCall), func(other *port) bool { return other == p })}
			if hears {
				r.application = a.hearing.application
			}
			p.route.Store(r)
		case hears && (sends || a.seat.key.part == Called): // in duplex, or away from the call master
			p.route.Store(a.hearing)
		default:
			p.route.Store(nil)
		}
	}
}
