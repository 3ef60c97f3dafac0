package groupcall

import (
	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// remoteGrant is a [groupcall.TxDemandReq] that a dispatcher makes for a terminal.
var remoteGrant = fsm.Primitive("remote grant")

// tetrapolOnly are the inputs that only TETRAPOL's tables take. A group that has been redefined may have lost those tables.
var tetrapolOnly = []*fsm.Signal{election.Settle, election.ProbeResp, election.ReleaseReq, remoteGrant}

// tetrapolTables runs TETRAPOL's tables in front of a member's roles.
type tetrapolTables struct {
	election.Steward
	member *member
	runner *shell.Runner[election.Params]

	inputs  fifo.Queue[groupcall.Message] // for the roles
	settled bool                          // the tables have seen the roles as they now are
	asked   bool                          // the input is the member's, not a timer's
}

// newTETRAPOLTables returns the tables that the group now needs, or nil.
func (m *member) newTETRAPOLTables() *tetrapolTables {
	g := m.Rules.Group(m.self.Ref.Group)
	if m.Rules.Technology != models.TETRAPOL && !rules.HasCoverage(g) {
		return nil
	}
	t := &tetrapolTables{member: m, Steward: election.NewSteward(election.Rules{
		Self: m.SwMI, Master: m.Rules.MasterFor(g, m.SwMI), Kind: g.Kind, Covered: rules.HasCoverage(g), Elected: m.Rules.Elects(g),
	})}
	t.runner = shell.Run(m.self.Actor, t, t)
	return t
}

// Fire implements [fsm.Machine].
func (t *tetrapolTables) Fire(in election.Message, out fsm.Sink[election.Params]) {
	t.Steward.Fire(&t.member.roles, in, out)
}

func (t *tetrapolTables) tell(signal *fsm.Signal, data election.Params) {
	t.asked = true
	t.runner.Fire(signal, data)
	t.asked = false
}

// take passes on an input for the roles, with what the engine knows of it.
func (t *tetrapolTables) take(in groupcall.Message) {
	m, data := t.member, election.Params{Params: in.Data}
	t.settled = false
	if in.Signal == remoteGrant {
		in.Signal = groupcall.TxDemandReq
		data.Ambience = true
	}
	switch pdu := in.Data.PDU.(type) {
	case isigc.OriginatingSetup:
		data.Dispatcher = m.Rules.Profile(pdu.Calling.ID).Dispatcher
	case isigc.TxDemand:
		data.Dispatcher = m.Rules.Profile(pdu.Party.ID).Dispatcher
		if t.Rules().Kind == models.Talkgroup {
			g := m.Rules.Group(m.self.Ref.Group)
			data.Activation = m.activation(g, pdu.Party)
			data.Session.Peer = m.Rules.MasterFor(g, m.SwMI)
		}
	}
	data.CutOff = !m.Links.Reaches(data.Session.Peer)
	switch {
	case election.Screens(in), in.Signal == election.ProbeResp:
		t.tell(in.Signal, data)
	case in.Signal != election.Settle:
		t.inputs.Push(in)
	}
}

// next returns the roles' next input, if the tables have one for them.
func (t *tetrapolTables) next() (groupcall.Message, bool) {
	if t.inputs.Len() == 0 && !t.settled {
		t.settled = true
		t.tell(election.Settle, election.Params{})
	}
	in, ok := t.inputs.Pop()
	t.settled = t.settled && !ok
	return in, ok
}

// Deliver implements [shell.Host].
func (t *tetrapolTables) Deliver(out election.Message) {
	m, plain := t.member, groupcall.Message{Signal: out.Signal, Data: out.Data.Params}
	switch {
	case election.ForMember(out):
		t.inputs.Push(plain)
	case out.Signal == election.ProbeInd:
		m.self.Ref.Send(request{election.ProbeResp, plain.Data})
	case out.Signal == election.RivalReq, out.Signal == election.ResignReq:
		m.Calls.Get(controllerOf(m.self.Ref.Group)).Send(request(plain))
	case !m.transmit(plain):
		m.indicate(plain)
	}
}

// Settled implements [shell.Host]. A timer can expire in the middle of a role's turn, so what follows it waits in the backlog.
func (t *tetrapolTables) Settled() {
	if !t.asked {
		t.member.self.Ref.Send(request{Signal: election.Settle})
	}
}
