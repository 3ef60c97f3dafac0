package groupcall

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
)

// Router gives a member's inputs to its roles one turn at a time, so that each role can run in its own
// actor. It is the roles' [fsm.Sink].
type Router struct {
	exchange
	member *Member

	last        int  // the role that had the last turn
	superseding bool // the role in the call has been sent superseded
}

// Turn is one input for one of [Member.Roles].
type Turn struct {
	Role  int
	Fresh bool // the role has just been started, for this input
	Input Message
}

// Router returns a router whose outputs go to out.
func (m *Member) Router(out fsm.Sink[Params]) *Router {
	r := &Router{exchange: exchange{Sink: out}, member: m}
	for i := range m.Roles {
		if s := m.Roles[i].Vars.session; s != (Session{}) {
			r.open = append(r.open, s)
		}
	}
	return r
}

// Accept takes an input. Call it only after [Router.Next] has returned false.
func (r *Router) Accept(in Message) {
	r.superseding = false
	r.accept(in)
}

// Retry queues the input of a turn again. Call it if the role has changed since the turn was chosen.
func (r *Router) Retry(t Turn) { r.queue = slices.Insert(r.queue, 0, t.Input) }

// Send implements [fsm.Sink].
func (r *Router) Send(out Message) {
	switch m := r.member; {
	case m.tables.successor(out.Signal) != nil:
		r.queue = slices.Insert(r.queue, 0, out)
	case out.Data.unanswered && m.find(func(r *Role) bool { return r.Vars.invited }) != noRole:
		// The SwMI is still in the group's other call, so only its caller has failed.
		cause := cmp.Or(pdu[isigc.Reject](out.Data).Cause, pdu[isigc.Release](out.Data).Cause)
		r.emit(Message{Signal: RejectInd, Data: Params{PDU: isigc.Reject{Cause: cause}}})
	default:
		r.emit(out)
	}
}

// Next returns the next turn. The caller must run the turn before it calls Next again.
func (r *Router) Next() (Turn, bool) {
	m := r.member
	for {
		if turn, ok := r.retire(); ok {
			return turn, true
		}
		in, ok := r.next(func(s Session) bool { return m.holder(s) != noRole })
		if !ok {
			return Turn{}, false
		}
		if turn := r.route(in); turn.Role != noRole {
			r.last = turn.Role
			return turn, true
		}
	}
}

// retire removes a role that has stopped. If it has handed over, its successor
// takes its place and its variables.
func (r *Router) retire() (Turn, bool) {
	for i := range r.member.Roles {
		role := &r.member.Roles[i]
		if role.Table() == nil || role.State() != fsm.Stopped {
			continue
		}
		if i == r.last && len(r.queue) > 0 {
			if in := r.queue[0]; r.member.tables.successor(in.Signal) != nil {
				r.queue = r.queue[1:]
				*role = r.member.tables.successor(in.Signal).New(role.Vars)
				return Turn{i, true, in}, true
			}
		}
		*role = Role{}
	}
	return Turn{}, false
}

func (r *Router) route(in Message) Turn {
	m := r.member
	calling := m.find(isUnanswered)
	inCall := m.find(func(r *Role) bool { return !isUnanswered(r) })
	to := func(roles ...int) Turn {
		for _, i := range roles {
			if i != noRole {
				return Turn{Role: i, Input: in}
			}
		}
		return Turn{Role: noRole}
	}

	switch {
	case in.Signal.Kind() == fsm.KindTimer:
		return to(m.find(func(r *Role) bool { return r.Running(in.Signal) }))

	case in.Signal == ssInformation:
		// The notices of annex B are for the application, and change nothing.
		if m.holder(in.Data.Session) != noRole {
			r.emit(Message{Signal: authorisationInd, Data: Params{PDU: in.Data.PDU}})
		}
		return to()

	case in.Signal == setupInitiate && (in.Data.Opens || calling != noRole && m.holder(in.Data.Session) == calling):
		switch {
		case in.Data.Closes && !in.Data.Opens:
			in.Data.inCall = inCall != noRole && !isClearing(&m.Roles[inCall])
		case inCall != noRole && r.superseding:
			return to() // the role is still there, so its table has no row for superseded
		case inCall != noRole:
			r.superseding = true
			r.queue = slices.Insert(r.queue, 0, in)
			return Turn{Role: inCall, Input: Message{Signal: superseded, Data: in.Data}}
		case in.Data.Opens:
			return r.start(m.tables.fe3, in)
		}
		return to(calling)

	case in.Signal.Kind() == fsm.KindPDU, in.Signal == SessionLost:
		return to(m.holder(in.Data.Session))

	case in.Signal == OrigSetupReq && calling == noRole:
		// A request with Opens is for another SwMI's call, so it does not join the present one.
		if inCall != noRole && !isClearing(&m.Roles[inCall]) && !in.Data.Opens &&
			!Replaces(pdu[isigc.OriginatingSetup](in.Data), m.Roles[inCall].Vars.priority()) {
			return to(inCall)
		}
		return r.start(m.tables.fe1, in)

	case in.Signal == OrigSetupReq:
		return to(calling)

	case in.Signal == superseded, in.Signal == DisconnectReq && in.Data.OfCall:
		return to(inCall)

	case in.Signal == DisconnectReq && calling != noRole:
		// A caller's hang-up ends only the unanswered call. A SwMI that leaves, leaves both calls.
		if inCall != noRole && !IsAirCause(pdu[isigc.Disconnect](in.Data).Cause) {
			r.queue = append(r.queue, Message{Signal: in.Signal, Data: Params{PDU: in.Data.PDU, OfCall: true, Stops: in.Data.Stops}})
		}
		return to(calling)
	}
	return to(inCall, calling)
}

func (r *Router) start(table *fsm.Table[party, Params], in Message) Turn {
	m := r.member
	i := slices.IndexFunc(m.Roles[:], func(r Role) bool { return r.Table() == nil })
	if i < 0 {
		return Turn{Role: noRole}
	}
	m.Roles[i] = table.New(m.blank)
	if table == m.tables.fe1 {
		// Each FE1 numbers its sessions from its own range: one serial for each re-route, one for its first
		// attempt, and one for an emergency call that replaces that attempt.
		m.blank.serial += maxReroutes + 3
	}
	return Turn{i, true, in}
}
