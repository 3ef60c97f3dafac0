package mobility

import (
	"fmt"
	"time"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// maxWaiting bounds the inputs that wait for the register. A correct peer sends two PDUs at most.
const maxWaiting = 16

// playBack asks the actor, as the runner's machine, for the effects of its latest step.
var playBack = fsm.Primitive("play back")

// actor runs one transaction. Its table takes each input inside a write to the register, so that no other
// transaction can change the file between a decision and its write. The table's effects are recorded there.
// The runner plays them back after the write, so no output can confirm something that a crash would lose.
type actor struct {
	service *Service
	first   mobility.Message
	step    // the latest that the register has kept

	self    *transaction.Transaction
	runner  *shell.Runner[mobility.Params]
	leg     *transaction.Leg
	request anf.PDU // that opened the leg

	waiting []mobility.Message // the first is being written
	wrote   bool

	// At most one of these waits for the end.
	reportsEnd bool // to the application
	arrival    func(models.Refusal)
	attempt    *attempt
}

// step is the machine after one input, and the [fsm.Sink] that records the input's effects.
type step struct {
	machine mobility.Transaction
	outputs []mobility.Message // that are not yet delivered
	effects []func(sink)       // the transitions and timers
}

type sink = fsm.Sink[mobility.Params]

func (s *step) Send(out mobility.Message) { s.outputs = append(s.outputs, out) }
func (s *step) Fired(t fsm.Transition) {
	s.effects = append(s.effects, func(out sink) { out.Fired(t) })
}

func (s *step) StartTimer(timer *fsm.Signal, d time.Duration) {
	s.effects = append(s.effects, func(out sink) { out.StartTimer(timer, d) })
}

func (s *step) CancelTimer(timer *fsm.Signal) {
	s.effects = append(s.effects, func(out sink) { out.CancelTimer(timer) })
}

func (a *actor) Start(self *transaction.Transaction) {
	a.self = self
	a.runner = shell.Run(self.Actor(), a, a)
	if a.request == nil {
		a.take(a.first)
	}
}

func (a *actor) Received(from *transaction.Leg, pdu anf.PDU, _ bool) {
	if a.leg == nil {
		a.leg = from
		a.take(a.first)
	} else if in, fits := readAnswer(a.request, pdu); fits && a.machine.Asks() {
		a.take(in)
	} else {
		a.self.Actor().ProtocolError(fmt.Errorf("%s does not go with %s", anf.Name(pdu), anf.Name(a.request)))
		from.Close()
		a.Lost(from)
	}
}

// Lost matters only to the end that waits for an answer.
func (a *actor) Lost(leg *transaction.Leg) {
	if a.machine.Asks() {
		a.take(readClearing(a.request, leg.Cause))
	}
}

// Fire implements [fsm.Machine]. A timer's expiry waits for its write, like every other input.
func (a *actor) Fire(in mobility.Message, out sink) {
	if in.Signal != playBack {
		a.take(in)
		return
	}
	for _, effect := range a.effects {
		effect(out)
	}
	for _, output := range a.outputs {
		out.Send(output)
	}
}

// Status implements [fsm.Machine].
func (a *actor) Status() []fsm.Status { return a.machine.Status() }

// Settled implements [shell.Host].
func (*actor) Settled() {}

func (a *actor) take(in mobility.Message) {
	a.waiting = append(a.waiting, in)
	switch len(a.waiting) {
	case 1:
		a.write(in)
	case maxWaiting:
		a.self.Actor().ProtocolError(fmt.Errorf("%d inputs wait", maxWaiting))
		a.self.Stop()
	}
}

// write gives the input to a copy of the machine, because the write runs outside the actor and may fail.
func (a *actor) write(in mobility.Message) {
	next, first := &step{machine: a.machine}, a.first.Signal
	changed := false
	a.service.Store.Write(func(tx *register.Tx) error {
		v := &next.machine.Vars
		before := load(tx.Records, v.Subject, v.Peer)
		before.Target = hasTarget(tx.Records, a.first.Data)
		a.service.withQuota(v.Peer, func(q *quota) {
			restores := first == mobility.Restore || first == mobility.Disabling
			before.Room = restores && q.restorable > 0 || first == mobility.GroupData && q.groupCopies < maxGroupCopies
			v.File = before
			next.machine.Fire(in, next)
			if first == mobility.Restore && v.File.Visit.Present && !before.Visit.Present {
				q.restorable--
			}
			if v.File.Group.Present && !before.Group.Present {
				q.groupCopies++
			}
		})
		changed = v.File != before
		if err := store(tx, v.Subject, before, v.File); err != nil {
			return err
		}
		if first == mobility.Attachment && before.Group.Value.Attached.Contains(v.Peer) && v.Group.MNI == v.Self {
			return tx.Attach(v.Group, v.Peer) // a SwMI that the definition lists now outlasts that definition
		}
		return nil
	}, func(err error) {
		a.self.Post(func() { a.written(next, changed, err) })
	})
}

func (a *actor) written(next *step, changed bool, err error) {
	if err != nil {
		a.self.Actor().Log().Error("the register was not changed", "input", a.waiting[0].Signal.String(), "error", err)
		a.self.Stop()
		return
	}
	a.step = *next
	a.wrote = a.wrote || changed
	a.runner.Fire(playBack, mobility.Params{})
	a.waiting = a.waiting[1:]
	if a.machine.State() == fsm.Stopped {
		a.self.Stop()
	} else if len(a.waiting) > 0 {
		a.write(a.waiting[0])
	}
}

// Deliver implements [shell.Host].
func (a *actor) Deliver(out mobility.Message) {
	s, v := a.service, &a.machine.Vars
	a.outputs = a.outputs[1:]
	switch {
	case out.Signal.Kind() != fsm.KindPDU:
		a.indicate(out)
	case a.machine.Asks():
		if a.leg != nil {
			a.leg.Close()
		}
		if out.Signal == mobility.Recovery {
			s.withQuota(v.Peer, func(q *quota) { q.restorable = maxRestored })
		}
		a.request = s.writeRequest(v.Peer, v.Subject, out)
		a.leg = a.self.Open(v.Peer, a.request)
	case out.Signal == mobility.Profile:
		a.leg.Send(s.writeRequest(v.Peer, v.Subject, out))
	default:
		a.leg.Finish(writeAnswer(a.request, out.Data))
	}
}

// End answers whoever still waits, and queues the updates that the transaction has left pending.
func (a *actor) End() {
	for _, out := range a.outputs { // a panic has come between a write and its indications
		a.indicate(out)
	}
	s, v := a.service, &a.machine.Vars
	finished := a.machine.State() == fsm.Stopped
	switch {
	case a.attempt != nil:
		a.attempt.failed = a.attempt.failed || !finished
		s.updater.ended(destination{v.Peer, v.Subject}, a.attempt, v.File)
	case a.arrival != nil && finished:
		s.updater.send(v.Peer, v.Subject, transaction.Urgent, a.arrival)
		return
	case a.arrival != nil:
		a.arrival(models.RefusedTemporarily)
	case a.reportsEnd && !finished:
		a.complete(mobility.Params{Procedure: a.first.Data.Procedure, Result: models.ResultTemporary})
	}
	if !a.wrote {
		return
	}
	for update := range v.File.Owed.All() {
		if a.attempt == nil || update.To != v.Peer {
			s.updater.send(update.To, v.Subject, transaction.Urgent)
		}
	}
	if id := v.Subscriber; id != (models.ITSI{}) {
		s.updater.scanGroups()
		if !a.awaited() { // a registration starts the terminal's delivery itself, once it has stored the cell
			s.Rules.Notify(rules.SubscriberChanged{ID: id})
		}
	}
}

// awaited reports whether a registration waits for this transaction.
func (a *actor) awaited() bool { return a.attempt != nil && len(a.attempt.waiters) > 0 }
