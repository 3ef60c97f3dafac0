package election

import (
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// Rules is what a SwMI knows of a group before a call.
type Rules struct {
	Self    models.MNI
	Master  models.MNI // the master of a call that this SwMI originates
	Kind    models.GroupKind
	Covered bool // the group has a coverage; only such a group needs an election
	Elected bool
}

// view is what the tables of a [Steward] read, as with SDL's VIEW. The member is set only during a transition.
type view struct {
	Rules
	limit  int // the most demands to keep
	member *groupcall.Member
	vacant bool // the SwMI has no call, and expects none
}

// Steward runs the tables election, demands and clearance as a filter around one [groupcall.Member]. Its host
// gives it each input for the member, each indication of the member, and [Settle] when the member has no more
// inputs. It outputs every message that it does not hold back or change.
type Steward struct {
	election  fsm.Instance[electionVars, Params]
	demands   fsm.Instance[demandVars, Params]
	clearance fsm.Instance[clearanceVars, Params]
	ending    groupcall.Params // the indication that ended the member's last call
	inReach   bool             // the member has lost a session to a SwMI that can still be reached
}

// NewSteward returns a [Steward] for a SwMI that is in no call.
func NewSteward(r Rules) Steward {
	v := view{Rules: r, limit: maxDemands}
	return Steward{
		election: election.New(electionVars{view: v}), demands: demands.New(demandVars{view: v}), clearance: clearance.New(clearanceVars{}),
	}
}

// Rules returns the rules that were given to [NewSteward].
func (s *Steward) Rules() Rules { return s.demands.Vars.Rules }

// Idle reports whether no call is expected, and no demand or release is pending.
func (s *Steward) Idle() bool {
	return !s.Expects() && s.demands.Vars.txDemands.Len() == 0 && s.clearance.State() == idle
}

// Expects reports whether the SwMI has a call, or expects a new call to replace the last one.
func (s *Steward) Expects() bool { return s.election.State() != idle }

// Status returns the states of its tables.
func (s *Steward) Status() []fsm.Status {
	if !s.Rules().Covered {
		return s.demands.Status()
	}
	if s.clearance.State() == idle {
		return slices.Concat(s.election.Status(), s.demands.Status())
	}
	return slices.Concat(s.election.Status(), s.demands.Status(), s.clearance.Status())
}

// Ambience reports whether a user's demand is a dispatcher's remote grant.
func (s *Steward) Ambience(user models.Party) bool {
	return s.demands.Vars.has(func(w txDemand) bool { return w.ambience && w.Party.ID == user.ID })
}

// Keeps reports whether a user's demand waits to be sent to the next master.
func (s *Steward) Keeps(user models.Party) bool {
	of := txDemand{TxDemand: isigc.TxDemand{Party: user}}
	return s.demands.Vars.has(func(w txDemand) bool { return w.kept && w.sameUser(of) })
}

// ForMember reports whether an output of a [Steward] is an input for its member.
func ForMember(out Message) bool { return slices.Contains(memberInputs, out.Signal) }

var memberInputs = []*fsm.Signal{
	setupInitiate, release, groupcall.OrigSetupReq, groupcall.TxDemandReq, groupcall.TxCeasedReq, groupcall.DisconnectReq,
}

// Screens reports whether an input for a member must go through its [Steward].
func Screens(in groupcall.Message) bool {
	return in.Signal == ReleaseReq || in.Signal != release && slices.Contains(memberInputs, in.Signal)
}

// Fire takes one input. The tables read the member's current state, and do not change it.
func (s *Steward) Fire(member *groupcall.Member, in Message, out fsm.Sink[Params]) {
	s.election.Vars.member, s.demands.Vars.member = member, member
	s.demands.Vars.vacant = member.Idle() && s.election.State() == idle
	s.take(in, &relay{Sink: out, filter: s})
	if clearance.Takes(in.Signal) && (in.Signal == ReleaseReq || s.clearance.State() != idle) {
		s.clearance.Vars.election = &s.election
		s.clearance.Fire(in, out)
		s.clearance.Vars.election = nil
	}
	s.election.Vars.member, s.demands.Vars.member, s.demands.Vars.vacant = nil, nil, false
}

func (s *Steward) take(in Message, r *relay) {
	covered := s.Rules().Covered
	switch in.Signal {
	case Settle:
		s.settle(r)
		s.inReach = s.inReach && s.ending.Lost
	case ReleaseReq, tDefer: // only the table clearance takes these
	case groupcall.OrigSetupReq, groupcall.TxDemandReq, groupcall.TxCeasedReq:
		s.demands.Fire(in, r)
		if covered && pdu[isigc.TxDemand](in.Data.Params).Priority == models.DemandEmergency {
			s.election.Fire(Message{Signal: emergencyDemand}, r.Sink)
		}
	case setupInitiate, ProbeResp, tResume:
		r.elect(in)
	default:
		if s.endsOffer(in) {
			return // no user waits for that set-up, and the local call goes on
		}
		// A caller whose set-up has lost the election joins the winner's call, so the caller is not refused.
		merged := covered && in.Signal == groupcall.RejectInd && causeOf(in.Data) == models.CauseConcurrentSetup
		if merged && !in.Data.Closes {
			return
		}
		r.Sink.Send(in)
		s.noteEnding(in)
		if covered && election.Takes(in.Signal) {
			s.election.Fire(in, r.Sink)
		}
		if demands.Takes(in.Signal) && !merged {
			s.demands.Fire(in, r)
		}
	}
}

// endsOffer reports whether an indication says only that the offer of a local call to its master has failed.
func (s *Steward) endsOffer(in Message) bool {
	v := &s.election.Vars
	return in.Signal == groupcall.RejectInd && !in.Data.Closes && v.offered && !v.member.Calling()
}

func (s *Steward) noteEnding(in Message) {
	switch in.Signal {
	case groupcall.SetupInd:
		s.ending = groupcall.Params{}
	case groupcall.ReleaseInd, groupcall.ReleaseConf, groupcall.RejectInd:
		s.ending = groupcall.Params{PDU: in.Data.PDU, Lost: in.Data.Lost}
	}
}

// settle gives the tables the continuous signals that are due.
func (s *Steward) settle(r *relay) {
	member := s.demands.Vars.member
	s.election.Vars.offered = s.election.Vars.offered && member.Calling()
	if _, isConnected := member.Connected(); !isConnected && s.demands.State() == connected {
		s.demands.Fire(Message{Signal: disconnected}, r)
	}
	if !member.Idle() {
		return
	}
	if state := s.election.State(); state != idle && state != masterless {
		s.election.Fire(Message{Signal: memberIdle, Data: Params{Params: s.ending, CutOff: !s.inReach}}, r.Sink)
	}
	s.ending = groupcall.Params{}
	if s.election.State() == idle && s.demands.Vars != (demandVars{view: s.demands.Vars.view}) {
		s.demands.Fire(Message{Signal: callOver}, r)
	}
}

// relay is the sink of the table demands. It passes call requests to the table election.
type relay struct {
	fsm.Sink[Params]
	filter *Steward
}

func (r *relay) Send(out Message) {
	if out.Signal == groupcall.OrigSetupReq {
		r.elect(out)
	} else {
		r.Sink.Send(out)
	}
}

func (r *relay) elect(in Message) {
	if r.filter.Rules().Covered {
		r.filter.election.Fire(in, r.Sink)
	} else {
		r.Sink.Send(in)
	}
}
