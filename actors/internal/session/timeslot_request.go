package session

import (
	"slices"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// timeslotRequest runs [timeslot.Request], which explains the signals, for one session on a link. It stands here:
//
//	call - End - [gateway] - pacedSession - timeslotRequest - trunk
//
// The methods of [trunk.Session] and [trunk.User] take Links.requestsMu, except those for traffic. The others need it held.
type timeslotRequest struct {
	links   *Links
	end     *End
	paced   *pacedSession
	upper   trunk.User                    // the end, or the gateway in front of it
	session atomic.Pointer[trunk.Session] // nil until it has a timeslot

	machine    fsm.Instance[timeslot.RequestVariables, struct{}]
	runner     shell.Shared[struct{}]
	link       *Link
	avoided    []*Link // on which its set-up has failed
	individual bool
	priority   models.CallPriority // of the call, as its PDUs have named it
	unanswered []anf.PDU           // kept to be sent again on another timeslot; nil once the peer has answered
	closingPDU anf.PDU
}

// newRequest joins a request to an end, through the gateway if the peer is a TETRA SwMI.
// Otherwise it returns a nil gateway, whose methods pass PDUs unchanged.
func (ls *Links) newRequest(end *End) (*timeslotRequest, *gatewaySession) {
	r := &timeslotRequest{links: ls, end: end, upper: endUser{end}}
	r.machine = timeslot.Request.New(timeslot.RequestVariables{ForSS: end.ForSS})
	r.runner = shell.Shared[struct{}]{System: ls.System, Lock: &ls.requestsMu, Machine: r, Deliver: r.deliver}
	r.paced = ls.newPacedSession(r)
	end.wire, end.paced = r.paced, r.paced
	if !ls.Rules.IsGatewayTo(end.Peer) {
		return r, nil
	}
	g := ls.newGatewaySession(r)
	end.wire, r.upper = g, g
	return r, g
}

// openOnLink asks for a session to an end's peer. It reports false if the first PDU may not pass the gateway.
func (ls *Links) openOnLink(end *End, first anf.PDU, priority models.CallPriority) bool {
	r, gateway := ls.newRequest(end)
	if gateway != nil {
		priority = gateway.table.ToTETRA(priority)
	}
	if first = gateway.outward(first); first == nil {
		gateway.closeStreams()
		return false
	}
	defer r.lock()()
	r.priority = priority
	r.unanswered = []anf.PDU{first}
	r.notePDU(first)
	r.fire(timeslot.Seize)
	return true
}

// incoming implements [trunk.Config.Incoming].
func (ls *Links) incoming(l *Link, s trunk.Session, first anf.PDU) trunk.User {
	if !ls.screen(l.Peer, s, first) {
		return nil
	}
	r, gateway := ls.newRequest(&End{Peer: l.Peer, ForSS: isForSS(first)})
	r.session.Store(&s)
	defer r.lock()() // an answer that the call sends at once must wait until the request has joined its link
	r.notePDU(first)
	if !ls.Accept(r.end, gateway.inward(first)) {
		gateway.closeStreams()
		return nil
	}
	r.join(l)
	r.fire(timeslot.Claim)
	return r
}

// lock is used as "defer r.lock()()", which holds the lock until the caller returns.
func (r *timeslotRequest) lock() (unlock func()) {
	r.links.requestsMu.Lock()
	return r.links.requestsMu.Unlock
}

func (r *timeslotRequest) fire(signal *fsm.Signal) { r.runner.Fire(signal, struct{}{}) }

// Fire is for the runner. It fires the table, and takes the request off its link when the table stops.
func (r *timeslotRequest) Fire(in fsm.Message[struct{}], out fsm.Sink[struct{}]) {
	r.machine.Fire(in, out)
	if r.machine.State() == fsm.Stopped {
		r.leave()
	}
}

func (r *timeslotRequest) deliver(out fsm.Message[struct{}]) {
	switch out.Signal {
	case timeslot.Place:
		r.leave()
		r.session.Store(nil)
		link, answer := r.links.place(r)
		if link != nil {
			r.join(link)
		}
		if answer == timeslot.Granted && r.priority.IsPreEmptive() && link.Up() {
			r.fire(timeslot.Promised) // the peer may take the last timeslot first, and a promise allows another try
		}
		r.fire(answer)
	case timeslot.Avoid:
		r.avoided = append(r.avoided, r.link)
		r.session.Store(nil)
	case timeslot.Rebook:
		r.link.rebook()
	case timeslot.Open:
		s := r.link.Open(r.unanswered[0], r)
		r.session.Store(&s)
		for _, pdu := range r.unanswered[1:] {
			s.Send(pdu)
		}
	case timeslot.Close:
		(*r.session.Load()).Close(r.closingPDU)
	case timeslot.Lost:
		r.upper.Lost()
	case timeslot.Preempted:
		r.paced.preempt()
		r.unanswered = nil
		r.end.Owner.Preempted(r.end)
	}
}

func (r *timeslotRequest) join(l *Link) {
	r.link = l
	l.requests = append(l.requests, r)
}

func (r *timeslotRequest) leave() {
	if l := r.link; l != nil {
		l.requests = slices.DeleteFunc(l.requests, func(other *timeslotRequest) bool { return other == r })
	}
}

// notePDU records what a passing PDU says about the call: its priority, and that the SwMI is invited.
func (r *timeslotRequest) notePDU(pdu anf.PDU) {
	switch p := pdu.(type) {
	case isigc.OriginatingSetup: // a further caller does not lower the call's priority
		r.priority = max(r.priority, p.Priority)
	case isigc.SetupInitiate:
		r.priority = p.Priority
		r.end.invited.Store(true)
	case isigc.Connect:
		r.priority = p.Priority
	case isiic.Setup:
		r.priority = p.Priority
		r.individual = true
	}
}

// Send implements [trunk.Session].
func (r *timeslotRequest) Send(pdu anf.PDU) {
	defer r.lock()()
	r.notePDU(pdu)
	if r.unanswered != nil {
		r.unanswered = append(r.unanswered, pdu)
	}
	if s := r.session.Load(); s != nil {
		(*s).Send(pdu)
	}
}

// Close implements [trunk.Session].
func (r *timeslotRequest) Close(last anf.PDU) {
	defer r.lock()()
	r.closingPDU = last
	r.fire(timeslot.Free)
}

// SendTraffic implements [trunk.Session].
func (r *timeslotRequest) SendTraffic(frame []byte) {
	if s := r.session.Load(); s != nil {
		(*s).SendTraffic(frame)
	}
}

// Received implements [trunk.User].
func (r *timeslotRequest) Received(pdu anf.PDU, last bool) {
	defer r.lock()()
	r.notePDU(pdu)
	r.paced.received(pdu)
	r.unanswered = nil
	if last {
		r.fire(timeslot.Released)
	} else {
		r.fire(timeslot.Confirm)
	}
	r.upper.Received(pdu, last)
}

// Lost implements [trunk.User].
func (r *timeslotRequest) Lost() {
	defer r.lock()()
	const maxMoves = 2 // a peer that is closing refuses on every link, and it may have many
	switch {
	case r.unanswered == nil, len(r.avoided) == maxMoves,
		r.links.next(r.end.Peer, append(slices.Clip(r.avoided), r.link)...) == nil:
		r.fire(timeslot.Lost)
	case r.link.Works():
		r.fire(timeslot.Refused)
	default:
		r.fire(timeslot.Unanswered)
	}
}

// Traffic implements [trunk.User].
func (r *timeslotRequest) Traffic(frame []byte) { r.upper.Traffic(frame) }
