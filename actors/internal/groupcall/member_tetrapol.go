package groupcall

import (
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

// newSteward returns TETRAPOL's tables if the group now needs them, or nil.
func (m *member) newSteward() *election.Steward {
	g := m.Rules.Group(m.self.Ref.Group)
	if m.Rules.Technology != models.TETRAPOL && !rules.HasCoverage(g) {
		return nil
	}
	m.runner = shell.Run(m.self.Actor, m.loop, m)
	steward := election.NewSteward(election.Rules{
		Self: m.SwMI, Master: m.Rules.MasterFor(g, m.SwMI), Kind: g.Kind, Covered: rules.HasCoverage(g), Elected: m.Rules.Elects(g),
	})
	return &steward
}

// accept gives the loop an input, with what TETRAPOL's tables must know of it.
func (m *member) accept(in groupcall.Message) {
	data := election.Params{Params: in.Data}
	if m.loop.Steward == nil {
		if in.Signal != remoteGrant { // the group has been redefined since
			m.loop.Accept(election.Message{Signal: in.Signal, Data: data})
		}
		return
	}
	if in.Signal == remoteGrant {
		in.Signal = groupcall.TxDemandReq
		data.Ambience = true
	}
	switch pdu := in.Data.PDU.(type) {
	case isigc.OriginatingSetup:
		data.Dispatcher = m.Rules.Profile(pdu.Calling.ID).Dispatcher
	case isigc.TxDemand:
		data.Dispatcher = m.Rules.Profile(pdu.Party.ID).Dispatcher
		if m.loop.Steward.Rules().Kind == models.Talkgroup {
			g := m.Rules.Group(m.self.Ref.Group)
			data.Activation = m.activation(g, pdu.Party)
			data.Session.Peer = m.Rules.MasterFor(g, m.SwMI)
		}
	}
	data.CutOff = !m.Links.Reaches(data.Session.Peer)
	m.loop.Accept(election.Message{Signal: in.Signal, Data: data})
}

func (m *member) fireSteward(in election.Message) {
	m.firing = true
	m.runner.Fire(in.Signal, in.Data)
	m.firing = false
}

// Deliver implements [shell.Host].
func (m *member) Deliver(out election.Message) { m.loop.Deliver(out) }

// Settled implements [shell.Host]. A timer can expire in the middle of a role's turn, so what follows it waits in the backlog.
func (m *member) Settled() {
	if !m.firing {
		m.self.Ref.Send(request{Signal: election.Settle})
	}
}
