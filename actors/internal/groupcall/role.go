package groupcall

import (
	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// role is the actor of one FE1 or FE3, a child of its member. It reports each
// transition to the member, whether an input from there or its own timer caused it.
type role struct {
	member  *call.Ref
	index   int // in the member's roles
	machine groupcall.Role
	self    *shell.Actor
	runner  *shell.Runner[groupcall.Params]

	reports int
	outputs []groupcall.Message
	inTurn  bool
}

// roleTurn is an input for a role. The member chose it after it had seen so many of the role's reports.
type roleTurn struct {
	input   groupcall.Message
	reports int
}

type roleReport struct {
	index   int
	role    groupcall.Role
	outputs []groupcall.Message
	onTimer bool
}

// roleFailed tells the member that a role has panicked.
type roleFailed struct{}

func (*roleReport) CallMessage() {}
func (roleFailed) CallMessage()  {}

type roleName struct {
	machine string
	group   models.GTSI
}

func (n roleName) String() string { return n.machine + " " + n.group.String() }

func (r *role) Start(self *shell.Actor, _ shell.Address[roleTurn]) {
	r.self = self
	r.runner = shell.Run(self, &r.machine, r)
}

func (r *role) Receive(turn roleTurn) {
	// If a timer has fired since, the member will see its report and choose again.
	if turn.reports == r.reports {
		r.inTurn = true
		r.runner.Fire(turn.input.Signal, turn.input.Data)
	}
}

func (r *role) Deliver(out groupcall.Message) { r.outputs = append(r.outputs, out) }

func (r *role) Settled() {
	r.member.Send(&roleReport{index: r.index, role: r.machine, outputs: r.outputs, onTimer: !r.inTurn})
	r.reports++
	r.outputs = nil
	r.inTurn = false
	if r.machine.State() == fsm.Stopped {
		r.self.Stop()
	}
}

func (r *role) End(failure error) {
	if failure != nil {
		r.member.Send(roleFailed{})
	}
}
