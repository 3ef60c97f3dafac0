package actors

import (
	"errors"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// port is a seat's end of one ISI session.
type port struct {
	peer models.MNI
	wire trunk.Session
	seat shell.Address[envelope]

	owner   *seat
	aside   bool        // it was opened for a supplementary service, and is no leg of the call
	invited atomic.Bool // ISI-SETUP INITIATE has passed, if the session is on a link

	id groupcall.Session // for the seat's actor alone

	// Where the session's traffic goes; nil drops it. Traffic does not pass
	// through mailboxes, so the seat publishes its decision here.
	route atomic.Pointer[route]
}

// route is the receivers of a session's traffic: other sessions, or the application.
type route struct {
	listeners   []*port
	application func(frame []byte)
}

// Received implements [trunk.User]. A session carries the PDUs of one ANF.
func (p *port) Received(received anf.PDU, last bool) {
	pdu, ofGroup := received.(isigc.PDU)
	if !ofGroup {
		p.seat.Send(envelope{from: p, pdu: received, last: last})
		return
	}
	p.seat.Send(envelope{from: p, Message: message(groupcall.SignalOf(pdu), groupcall.Params{PDU: pdu, Closes: last})})
}

// Lost implements [trunk.User].
func (p *port) Lost() {
	p.seat.Send(envelope{from: p, last: true, Message: groupcall.Message{Signal: groupcall.SessionLost}})
}

// Traffic implements [trunk.User].
func (p *port) Traffic(frame []byte) {
	r := p.route.Load()
	if r == nil {
		return
	}
	for _, listener := range r.listeners {
		listener.wire.SendTraffic(frame)
	}
	if r.application != nil {
		r.application(frame)
	}
}

// incoming gives a new session to the seat that its first PDU is for. It
// returns nil if there is none, and the session is then to be cleared.
func (e *Engine) incoming(p *port, first anf.PDU) trunk.User {
	var key seatKey
	switch pdu := first.(type) {
	case isigc.OriginatingSetup:
		key = seatKey{part: Controlling, group: pdu.Group}
	case isigc.SetupInitiate:
		key = seatKey{part: Participating, group: e.groupOf(pdu)}
	case isigc.Authorisation:
		key = seatKey{part: Dispatching, group: pdu.Group}
	case isiic.Setup:
		key = e.seats.newCall(Called)
	default:
		e.system.ProtocolErrors.Add(1)
		e.config.Log.Warn("protocol error", "peer", p.peer, "error", anf.Name(first)+" cannot open a session")
		return nil
	}
	opening := envelope{from: p, pdu: first}
	if pdu, ofGroup := first.(isigc.PDU); ofGroup {
		opening = envelope{from: p, Message: message(groupcall.SignalOf(pdu), groupcall.Params{PDU: pdu, Opens: true})}
	}
	if err := e.seats.open(key, opening); err != nil {
		return nil
	}
	return p
}

// dial opens the port's session. A failure comes to the seat as a lost session.
// The priority is the call's, for a first PDU that has none.
func (e *Engine) dial(p *port, first anf.PDU, priority models.CallPriority) {
	if p.peer == e.config.MNI {
		far := &port{peer: p.peer, wire: localWire{p}}
		p.wire = localWire{far}
		if e.incoming(far, first) != nil {
			return
		}
	} else if err := e.mayCarry(p.peer, first); errors.Is(err, ErrNoTranscoder) {
		e.tell(p.peer, models.Untranscoded{Peer: p.peer})
	} else if err == nil && e.wayTo(p.peer) != nil && e.openOnLink(p, first, priority) {
		return
	}
	p.wire = localWire{&port{}}
	p.Lost()
}

// localWire is a session that stays within the engine. By it a SwMI's own users
// join a call that it controls, through the same FE1 and FE3 as any other's,
// and one of its users calls another.
type localWire struct{ far *port }

func (w localWire) Send(pdu anf.PDU) { w.far.Received(pdu, false) }

func (w localWire) SendTraffic(frame []byte) { w.far.Traffic(frame) }

func (w localWire) Close(last anf.PDU) {
	if last == nil {
		w.far.Lost()
	} else {
		w.far.Received(last, true)
	}
}
