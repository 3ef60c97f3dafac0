package actors

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// roleActor runs one FE1 or FE3, as a child of its member. It reports each
// transition to the member, be it on an input from there or on a timer of its own.
type roleActor struct {
	member  shell.Address[envelope]
	index   int // in the member's roles
	role    groupcall.Role
	self    *shell.Actor
	runner  *shell.Runner[groupcall.Params]
	reports int
	outputs []groupcall.Message
	inTurn  bool
}

// roleTurn is an input for a role, chosen after the member had seen so many of its reports.
type roleTurn struct {
	input   groupcall.Message
	reports int
}

type roleReport struct {
	index   int
	role    groupcall.Role
	outputs []groupcall.Message
	onTimer bool
	failed  bool
}

type roleName struct {
	machine string
	group   models.GTSI
}

func (n roleName) String() string { return n.machine + " " + n.group.String() }

func (r *roleActor) Start(self *shell.Actor, _ shell.Address[roleTurn]) {
	r.self, r.runner = self, shell.Run(self, &r.role, r)
}

func (r *roleActor) Receive(turn roleTurn) {
	// If a timer has fired since, the member will see its report and choose again.
	if turn.reports == r.reports {
		r.inTurn = true
		r.runner.Fire(turn.input.Signal, turn.input.Data)
	}
}

func (r *roleActor) Deliver(out groupcall.Message) { r.outputs = append(r.outputs, out) }

func (r *roleActor) Settled() {
	r.member.Send(envelope{report: &roleReport{index: r.index, role: r.role, outputs: r.outputs, onTimer: !r.inTurn}})
	r.reports++
	r.outputs, r.inTurn = nil, false
	if r.role.State() == fsm.Stopped {
		r.self.Stop()
	}
}

func (r *roleActor) End(failure error) {
	if failure != nil {
		r.member.Send(envelope{report: &roleReport{failed: true}})
	}
}
