package groupcall

import (
	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// resumption hosts a member's [groupcall.Resumption]. A group with a coverage does not use it,
// because TETRAPOL's tables keep the demands of such a group for each new master.
type resumption struct {
	groupcall.Resumption
	member *member
	runner *shell.Runner[groupcall.Params]
	sink   resumptionSink
	firing bool // so that Settled can tell an input from a timer's expiry

	controlling models.MNI               // of the latest invitation
	lost        bool                     // the session to that SwMI is lost, and a link remains
	requests    fifo.Queue[call.Message] // of the table; they go before the backlog, where a cease may wait
}

func (r *resumption) start(m *member) {
	r.Resumption = groupcall.Standard().NewResumption()
	r.member = m
	r.runner = shell.Run(m.self.Actor, r, r)
}

func (r *resumption) isCovered() bool {
	steward := r.member.loop.Steward
	return steward != nil && steward.Rules().Covered
}

func (r *resumption) fire(in groupcall.Message) {
	if r.isCovered() {
		return
	}
	waited := r.Waits()
	r.firing = true
	r.runner.Fire(in.Signal, in.Data)
	r.firing = false
	if r.Waits() != waited {
		r.member.published = false
	}
}

// passes shows the table an input for the member, and reports whether the member is to take it.
func (r *resumption) passes(in *groupcall.Message) bool {
	if in.Signal == groupcall.SetupResp {
		invitation, _ := r.member.roles.Invitation()
		steward := r.member.loop.Steward
		in.Data.Resumes = r.Keeps(invitation.Calling) || steward != nil && steward.Keeps(invitation.Calling)
	}
	kept := in.Signal == groupcall.TxDemandReq && r.Waits()
	r.fire(*in)
	return !kept
}

// observe shows the table an output of the member.
func (r *resumption) observe(out groupcall.Message) {
	if invitation, ok := out.Data.PDU.(isigc.SetupInitiate); ok {
		r.controlling = invitation.Controlling
	}
	// Without a link, no invitation can come in time.
	out.Data.Lost = out.Data.Lost && r.member.Links.Reaches(r.controlling)
	switch out.Signal {
	case groupcall.ReleaseInd, groupcall.ReleaseConf, groupcall.ConnectInd:
		r.lost = out.Data.Lost
	}
	r.fire(out)
}

// uplink returns the route of speech while the member has no session. A talker who may yet keep the floor gets no error.
func (r *resumption) uplink() *session.Route {
	if r.Waits() || r.lost && r.isCovered() && r.member.loop.Steward.Expects() {
		return &session.Route{}
	}
	return nil
}

// Fire implements [fsm.Machine].
func (r *resumption) Fire(in groupcall.Message, out fsm.Sink[groupcall.Params]) {
	r.sink = resumptionSink{Sink: out, traces: r.Waits() || in.Data.Lost}
	r.Resumption.Fire(in, &r.sink)
}

// resumptionSink traces only what the table does about a loss. Its other transitions repeat those of the roles.
type resumptionSink struct {
	fsm.Sink[groupcall.Params]
	traces bool
}

func (s *resumptionSink) Fired(t fsm.Transition) {
	if s.traces {
		s.Sink.Fired(t)
	}
}

// Deliver implements [shell.Host].
func (r *resumption) Deliver(out groupcall.Message) {
	if out.Signal == groupcall.TxDemandConf {
		r.member.indicate(out)
	} else {
		r.requests.Push(request(out))
	}
}

// Settled implements [shell.Host]. After the timer's expiry, the member may have nothing left to do.
func (r *resumption) Settled() {
	if !r.firing {
		r.member.self.Ref.Send(request{Signal: election.Settle})
	}
}
