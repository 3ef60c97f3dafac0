package groupcall

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Role is a running FE1 or FE3.
type Role = fsm.Instance[party, Params]

// Member is one SwMI's part in the calls to one group. It starts roles, carries
// out their hand-overs, and gives each input to the role that it is meant for.
//
// There is one role at a time, but for one case: an FE1 whose own call is not
// yet answered may stand beside the role in the group's present call. That is so
// when set-ups collide (figure C.18), for an emergency call (figure C.17), and
// for a call made while the last one is being cleared.
type Member struct {
	Roles [2]Role

	tables *Tables
	blank  party // the variables of a role at the start of a call
}

// NewMember returns a member that is in no call.
func (t *Tables) NewMember(policy models.Policy) Member {
	policy = policy.WithDefaults()
	return Member{tables: t, blank: party{resources: policy.Resources, t2: policy.T2}}
}

// Fire implements [fsm.Machine], with the roles running in place.
func (m *Member) Fire(in Message, out fsm.Sink[Params]) {
	r := m.Router(out)
	r.Accept(in)
	for turn, ok := r.Next(); ok; turn, ok = r.Next() {
		m.Roles[turn.Role].Fire(turn.Input, r)
	}
}

// Status implements [fsm.Machine].
func (m *Member) Status() []fsm.Status { return append(m.Roles[0].Status(), m.Roles[1].Status()...) }

// Idle reports whether the member is in no call.
func (m *Member) Idle() bool { return m.find(func(*Role) bool { return true }) == noRole }

// Calling reports whether a caller of this SwMI is waiting for the connection.
func (m *Member) Calling() bool {
	return m.find(func(r *Role) bool { return r.Table() == m.tables.fe1 && !isClearing(r) }) != noRole
}

// Call is what a connected member knows of its call.
type Call struct {
	Session Session
	Service models.BasicService
	Talker  models.Optional[models.Party]
	Owner   bool
}

// Connected returns the call that the member is connected to.
func (m *Member) Connected() (Call, bool) {
	i := m.find(func(r *Role) bool { return r.State() == active })
	if i == noRole {
		return Call{}, false
	}
	v := &m.Roles[i].Vars
	return Call{v.session, v.invitation.Service, v.talker, v.owner}, true
}

// Invitation returns the invitation to the call that the member is in and is not leaving, kept up to date.
func (m *Member) Invitation() (isigc.SetupInitiate, bool) {
	i := m.find(func(r *Role) bool { return r.Vars.invited && !isClearing(r) })
	if i == noRole {
		return isigc.SetupInitiate{}, false
	}
	return m.Roles[i].Vars.invitation, true
}

// Refuses reports whether a caller can neither join the call that the member is in nor replace it (6.5.2.8.7).
func (m *Member) Refuses(request isigc.OriginatingSetup) bool {
	i := m.find(isUnanswered)
	if i == noRole {
		i = m.find(func(r *Role) bool { return !isClearing(r) })
	}
	return i != noRole && !compatible(request.Service, m.Roles[i].Vars.service()) && !Replaces(request, m.Roles[i].Vars.priority())
}

const noRole = -1

func (m *Member) find(match func(*Role) bool) int {
	for i := range m.Roles {
		if r := &m.Roles[i]; r.State() != fsm.Stopped && match(r) {
			return i
		}
	}
	return noRole
}

func (m *Member) holder(s Session) int {
	return m.find(func(r *Role) bool { return r.Vars.session == s })
}

func isUnanswered(r *Role) bool { return r.State() == forwardCall && !r.Vars.invited }

func isClearing(r *Role) bool { return r.State() == callDisconnect || r.State() == callRelease }

// Router takes a member through its inputs one turn at a time, so that the
// roles can run elsewhere: each in its own actor. It is the roles' [fsm.Sink].
type Router struct {
	exchange
	member *Member

	last        int  // the role whose turn it was
	superseding bool // the role in the call has been told to make way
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

// Accept takes an input. Call it when [Router.Next] has run out.
func (r *Router) Accept(in Message) {
	r.superseding = false
	r.accept(in)
}

// Retry takes back the input of a turn, if its role has changed since it was chosen.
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

// Next returns the next turn, which must be taken before Next is called again.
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
			return to() // only a table without the rows for it stays
		case inCall != noRole:
			r.superseding = true
			r.queue = slices.Insert(r.queue, 0, in)
			return Turn{Role: inCall, Input: Message{Signal: superseded}}
		case in.Data.Opens:
			return r.start(m.tables.fe3, in)
		}
		return to(calling)

	case in.Signal.Kind() == fsm.KindPDU, in.Signal == SessionLost:
		return to(m.holder(in.Data.Session))

	case in.Signal == OrigSetupReq && calling == noRole:
		if inCall != noRole && !isClearing(&m.Roles[inCall]) &&
			!Replaces(pdu[isigc.OriginatingSetup](in.Data), m.Roles[inCall].Vars.priority()) {
			return to(inCall)
		}
		return r.start(m.tables.fe1, in)

	case in.Signal == OrigSetupReq:
		return to(calling)

	case in.Signal == superseded, in.Signal == DisconnectReq && in.Data.OfCall:
		return to(inCall)

	case in.Signal == DisconnectReq && calling != noRole:
		// A caller's hang-up ends the unanswered call alone; a SwMI that leaves, leaves both.
		if inCall != noRole && !IsAirCause(pdu[isigc.Disconnect](in.Data).Cause) {
			r.queue = append(r.queue, Message{Signal: in.Signal, Data: Params{PDU: in.Data.PDU, OfCall: true}})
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
		// Each FE1 numbers its sessions from a range of its own: one for each re-route,
		// one for its first attempt, and one more if an emergency call takes that over.
		m.blank.serial += maxReroutes + 3
	}
	return Turn{i, true, in}
}
