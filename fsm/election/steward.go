package election

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// Rules is what a SwMI knows of a group before a call.
type Rules struct {
	Self    models.MNI
	Master  models.MNI // of a call that this SwMI originates
	Kind    models.GroupKind
	Covered bool // it has a coverage; any other group's calls need no election
	Elected bool
}

// view is what its tables read, as SDL's VIEW does. The member is set only during a transition.
type view struct {
	Rules
	limit  int // on the wishes
	member *groupcall.Member
	vacant bool // the SwMI has no call, and expects none
}

// Steward stands between a member and all else. Its host gives it each input for
// the member and each of the member's indications, and [Settle] whenever the
// member rests. What it does not hold back or change comes out again.
type Steward struct {
	election  fsm.Instance[allegiance, Params]
	demands   fsm.Instance[keys, Params]
	clearance fsm.Instance[order, Params]
	ending    groupcall.Params // the indication that ended the member's last call
}

// NewSteward returns a steward for a SwMI that is in no call.
func NewSteward(r Rules) Steward {
	v := view{Rules: r, limit: maxWishes}
	return Steward{election: election.New(allegiance{view: v}), demands: demands.New(keys{view: v}), clearance: clearance.New(order{})}
}

// Rules returns the rules that the steward was made with.
func (s *Steward) Rules() Rules { return s.demands.Vars.Rules }

// Idle reports whether the steward expects no call, and owes neither an answer nor a release.
func (s *Steward) Idle() bool {
	return !s.Expects() && s.demands.Vars.wishes.Len() == 0 && s.clearance.State() == idle
}

// Expects reports whether the SwMI has a call, or expects one in the place of its last.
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
	return s.demands.Vars.has(func(w wish) bool { return w.ambience && w.Party.ID == user.ID })
}

// ForMember reports whether a steward's output is an input for its member.
func ForMember(out Message) bool { return slices.Contains(memberInputs, out.Signal) }

var memberInputs = []*fsm.Signal{
	setupInitiate, release, groupcall.OrigSetupReq, groupcall.TxDemandReq, groupcall.TxCeasedReq, groupcall.DisconnectReq,
}

// Screens reports whether an input for a member must pass its steward.
func Screens(in groupcall.Message) bool {
	return in.Signal == ReleaseReq || in.Signal != release && slices.Contains(memberInputs, in.Signal)
}

// Fire takes one input, beside the member as it now is.
func (s *Steward) Fire(member *groupcall.Member, in Message, out fsm.Sink[Params]) {
	s.election.Vars.member, s.demands.Vars.member = member, member
	s.demands.Vars.vacant = member.Idle() && s.election.State() == idle
	s.take(in, &relay{Sink: out, steward: s})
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
	case ReleaseReq, tDefer: // for the clearance alone
	case groupcall.OrigSetupReq, groupcall.TxDemandReq, groupcall.TxCeasedReq:
		s.demands.Fire(in, r)
	case setupInitiate, ProbeResp, tResume:
		r.elect(in)
	default:
		// A caller whose own set-up has lost the election is in the winner's call.
		if covered && in.Signal == groupcall.RejectInd && !in.Data.Closes && causeOf(in.Data) == models.CauseConcurrentSetup {
			return
		}
		r.Sink.Send(in)
		s.noteEnding(in)
		if covered && election.Takes(in.Signal) {
			s.election.Fire(in, r.Sink)
		}
		if demands.Takes(in.Signal) {
			s.demands.Fire(in, r)
		}
	}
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
	if _, isConnected := member.Connected(); !isConnected && s.demands.State() == connected {
		s.demands.Fire(Message{Signal: disconnected}, r)
	}
	if !member.Idle() {
		return
	}
	if state := s.election.State(); state != idle && state != masterless {
		s.election.Fire(Message{Signal: memberIdle, Data: Params{Params: s.ending}}, r.Sink)
	}
	if s.ending = (groupcall.Params{}); s.election.State() == idle && s.demands.Vars != (keys{view: s.demands.Vars.view}) {
		s.demands.Fire(Message{Signal: callOver}, r)
	}
}

// relay is the sink of the demands. Their calls go on through the election.
type relay struct {
	fsm.Sink[Params]
	steward *Steward
}

func (r *relay) Send(out Message) {
	if out.Signal == groupcall.OrigSetupReq {
		r.elect(out)
	} else {
		r.Sink.Send(out)
	}
}

func (r *relay) elect(in Message) {
	if r.steward.Rules().Covered {
		r.steward.election.Fire(in, r.Sink)
	} else {
		r.Sink.Send(in)
	}
}
