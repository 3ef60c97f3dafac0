package actors

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// remoteGrant is a [groupcall.TxDemandReq] that a dispatcher makes for a terminal.
var remoteGrant = fsm.Primitive("remote grant")

// stewardsAlone are the inputs that only a steward takes, which may have gone with its group's definition.
var stewardsAlone = []*fsm.Signal{election.Settle, election.ProbeResp, election.ReleaseReq, remoteGrant}

// steward runs TETRAPOL's tables in front of a member. A TETRA group call has none.
type steward struct {
	election.Steward
	member *memberActor
	runner *shell.Runner[election.Params]

	inputs  fifo[groupcall.Message] // for the member
	settled bool                    // it has seen the member as that now is
	asked   bool                    // the input is the member's, not a timer's
}

// appoint gives an idle member the steward that its group now needs.
func (m *memberActor) appoint() {
	e := m.engine
	g := e.groupNamed(m.seat.key.group)
	if m.steward = nil; e.config.Technology == models.TETRAPOL || hasCoverage(g) {
		self := e.config.MNI
		rules := election.Rules{Self: self, Master: e.masterFor(g, self), Kind: g.Kind, Covered: hasCoverage(g), Elected: e.elects(g)}
		s := &steward{member: m, Steward: election.NewSteward(rules)}
		m.steward, s.runner = s, shell.Run(m.self, s, s)
	}
}

// Fire implements [fsm.Machine].
func (s *steward) Fire(in election.Message, out fsm.Sink[election.Params]) {
	s.Steward.Fire(&s.member.member, in, out)
}

func (s *steward) tell(signal *fsm.Signal, data election.Params) {
	s.asked = true
	s.runner.Fire(signal, data)
	s.asked = false
}

// take passes on an input for the member, with what the engine knows of it.
func (s *steward) take(in groupcall.Message) {
	e, data := s.member.engine, election.Params{Params: in.Data}
	if s.settled = false; in.Signal == remoteGrant {
		in.Signal, data.Ambience = groupcall.TxDemandReq, true
	}
	switch pdu := in.Data.PDU.(type) {
	case isigc.OriginatingSetup:
		data.Dispatcher = e.profileOf(pdu.Calling.ID).Dispatcher
	case isigc.TxDemand:
		data.Dispatcher = e.profileOf(pdu.Party.ID).Dispatcher
		if s.Rules().Kind == models.Talkgroup {
			g := e.groupNamed(s.member.seat.key.group)
			data.Activation, data.Session.Peer = e.activation(g, pdu.Party), e.masterFor(g, e.config.MNI)
		}
	}
	data.CutOff = !e.reaches(data.Session.Peer)
	switch {
	case election.Screens(in), in.Signal == election.ProbeResp:
		s.tell(in.Signal, data)
	case in.Signal != election.Settle:
		s.inputs.push(in)
	}
}

// next returns the member's next input, if the steward has one for it.
func (s *steward) next() (groupcall.Message, bool) {
	if s.inputs.len() == 0 && !s.settled {
		s.settled = true
		s.tell(election.Settle, election.Params{})
	}
	in, ok := s.inputs.pop()
	s.settled = s.settled && !ok
	return in, ok
}

// Deliver implements [shell.Host].
func (s *steward) Deliver(out election.Message) {
	m, plain := s.member, message(out.Signal, out.Data.Params)
	switch {
	case election.ForMember(out):
		s.inputs.push(plain)
	case out.Signal == election.ProbeInd:
		m.address.Send(envelope{Message: message(election.ProbeResp, plain.Data)})
	case out.Signal == election.RivalReq, out.Signal == election.ResignReq:
		if master := m.engine.seats.of(Controlling, m.seat.key.group); master != nil {
			master.address.Send(envelope{Message: plain})
		}
	case !m.transmit(plain):
		m.indicate(plain)
	}
}

// Settled implements [shell.Host]. A timer can expire in the middle of a role's turn, so what follows waits in line.
func (s *steward) Settled() {
	if !s.asked {
		s.member.address.Send(envelope{Message: groupcall.Message{Signal: election.Settle}})
	}
}
