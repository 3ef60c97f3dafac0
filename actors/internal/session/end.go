package session

import (
	"errors"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/models"
)

// Owner is the call that holds a session. Its methods must not block.
type Owner interface {
	// Received brings a PDU, the end of the session, or both.
	Received(end *End, pdu anf.PDU, last bool)
	// Preempted asks the call to clear a session whose timeslot another call needs.
	Preempted(end *End)
	// Retention returns the retention value that the application has set, if it has.
	Retention() models.Optional[models.CallPriority]
}

// End is a call's end of one ISI session. The session is on a link, or stays within the engine.
type End struct {
	Peer   models.MNI
	Owner  Owner                 // whoever opens or accepts the session sets it
	Number Number                // for the owner's actor alone
	Ours   bool                  // this end opened it
	ForSS  bool                  // it was opened for a supplementary service, and is no leg of the call
	Far    *End                  // the other end, if the session stays within the engine
	Route  atomic.Pointer[Route] // of the traffic that arrives; nil drops it

	wire    trunk.Session
	paced   *pacedSession // the wire, or behind it; nil within the engine
	invited atomic.Bool
	early   earlySpeech // that has arrived
	unsent  earlySpeech
	heldAt  time.Time // for the owner's actor alone
}

// Number is how the owner's tables tell its sessions apart.
type Number uint16

// Send sends a PDU, after those before it.
func (e *End) Send(pdu anf.PDU) {
	if _, ceases := pdu.(isiic.TxCeasedTerminating); ceases {
		e.early.discard() // what came while the user talked is the rest of the spurt that they interrupted
	}
	e.wire.Send(pdu)
}

// Close clears the session, with a last PDU unless that is nil.
func (e *End) Close(last anf.PDU) { e.wire.Close(last) }

// Invited reports whether ISI-SETUP INITIATE has passed on a session that is on a link.
func (e *End) Invited() bool { return e.invited.Load() }

// Open opens a session. The owner hears of any failure as the session's end.
// The priority is the call's, and counts if the first PDU has none.
func (ls *Links) Open(owner Owner, peer models.MNI, first anf.PDU, priority models.CallPriority) *End {
	end := &End{Peer: peer, Owner: owner, Ours: true, ForSS: isForSS(first)}
	if peer == ls.Rules.SwMI {
		end.Loop(nil)
		if ls.Accept(end.Far, first) {
			return end
		}
	} else if err := ls.Rules.MayCarry(peer, first); errors.Is(err, errs.ErrNoTranscoder) {
		ls.Callbacks.Tell(peer, models.Untranscoded{Peer: peer})
	} else if err == nil && ls.usable(peer) != nil && ls.openOnLink(end, first, priority) {
		return end
	}
	end.Far = nil
	end.wire = loopback{}
	owner.Received(end, nil, true)
	return end
}

// Loop gives the session a far end within the engine. So a SwMI's own users join a call
// that it controls through the same tables as a peer's users, and two of its users can call each other.
func (e *End) Loop(farOwner Owner) {
	e.Far = &End{Peer: e.Peer, Owner: farOwner, Far: e, wire: loopback{e}}
	e.wire = loopback{e.Far}
}

// isForSS reports whether a first PDU opens a session for a supplementary service.
func isForSS(first anf.PDU) bool {
	pdu, ok := first.(isigc.PDU)
	return ok && pdu.Type() == isigc.TypeSSInformation
}

// loopback is a [trunk.Session] within the engine. Without a far end it drops everything.
type loopback struct{ far *End }

func (l loopback) Send(pdu anf.PDU) { l.deliver(pdu, false) }

func (l loopback) Close(last anf.PDU) { l.deliver(last, true) }

func (l loopback) deliver(pdu anf.PDU, last bool) {
	if l.far != nil {
		l.far.Owner.Received(l.far, pdu, last)
	}
}

func (l loopback) SendTraffic(frame []byte) {
	if l.far != nil {
		l.far.receive(frame)
	}
}

// endUser is an end as a [trunk.User].
type endUser struct{ end *End }

func (u endUser) Received(pdu anf.PDU, last bool) { u.end.Owner.Received(u.end, pdu, last) }

func (u endUser) Lost() { u.Received(nil, true) }

func (u endUser) Traffic(frame []byte) { u.end.receive(frame) }
