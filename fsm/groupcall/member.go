package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Role is a running FE1 or FE3.
type Role = fsm.Instance[party, Params]

// Member is one SwMI's part in the calls to one group. It starts roles, carries
// out their hand-overs, and gives each input to the role that it is meant for.
//
// A member has one role at a time, with one exception: an FE1 whose call is not yet answered may run beside
// the role in the group's present call. That happens when set-ups collide (figure C.18), in an emergency call
// (figure C.17), and when a user calls while the last call is being cleared.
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

// Fire implements [fsm.Machine]. It runs the roles in the caller's goroutine.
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

// Invitation returns the current terms of the member's call. It reports false if the member has no call, or is leaving it.
func (m *Member) Invitation() (isigc.SetupInitiate, bool) {
	i := m.find(func(r *Role) bool { return r.Vars.invited && !isClearing(r) })
	if i == noRole {
		return isigc.SetupInitiate{}, false
	}
	return m.Roles[i].Vars.invitation, true
}

// Refuses reports whether a caller can neither join the call that the member is in nor replace it (6.5.2.8.7).
func (m *Member) Refuses(request isigc.OriginatingSetup) bool {
	r := m.present()
	return r != nil && !compatible(request.Service, r.Vars.service()) && !Replaces(request, r.Vars.priority())
}

// present returns the role that decides on a new caller: an unanswered FE1, or else a role that is not being cleared.
func (m *Member) present() *Role {
	for _, match := range []func(*Role) bool{isUnanswered, func(r *Role) bool { return !isClearing(r) }} {
		if i := m.find(match); i != noRole {
			return &m.Roles[i]
		}
	}
	return nil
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
