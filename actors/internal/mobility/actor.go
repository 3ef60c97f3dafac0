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

// actor runs one transaction. Each input is first tried, on a copy of the
// machine, within a change to the register, which keeps the file that results.
// Only then does the machine itself take the input, with the same file, and so
// by the same row. So a decision and its write are one step, and no output
// precedes them.
type actor struct {
	service *Service
	name    name
	first   mobility.Message
	machine mobility.Transaction

	t       *transaction.Transaction
	runner  *shell.Runner[mobility.Params]
	leg     *transaction.Leg
	request anf.PDU // that opened the leg

	waiting []mobility.Message // the first is being tried
	firing  bool
	wrote   bool
	// trial is the one that the register has kept, until the machine has done the same.
	trial *trial

	// Who waits for the end, if anyone does.
	owesEvent bool
	arrival   func(models.Refusal)
	errand    *errand
}

func (a *actor) Start(t *transaction.Transaction) {
	a.t, a.runner = t, shell.Run(t.Actor(), a, a)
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
		a.t.Actor().ProtocolError(fmt.Errorf("%s does not go with %s", anf.Name(pdu), anf.Name(a.request)))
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

// Fire implements [fsm.Machine], so that a timer's expiry goes the way of every other input.
func (a *actor) Fire(in mobility.Message, out fsm.Sink[mobility.Params]) {
	if !a.firing {
		a.take(in)
		return
	}
	a.firing = false
	a.machine.Fire(in, out)
}

// Status implements [fsm.Machine].
func (a *actor) Status() []fsm.Status { return a.machine.Status() }

func (a *actor) take(in mobility.Message) {
	switch a.waiting = append(a.waiting, in); len(a.waiting) {
	case 1:
		a.try(in)
	case maxWaiting:
		a.t.Actor().ProtocolError(fmt.Errorf("%d inputs wait", maxWaiting))
		a.t.Stop()
	}
}

func (a *actor) try(in mobility.Message) {
	trial, first := &trial{machine: a.machine}, a.first
	var before mobility.File
	a.service.Store.Write(func(tx *register.Tx) error {
		v := &trial.machine.Vars
		before = load(tx.Records, v.Subject, v.Peer)
		before.Target = hasTarget(tx.Records, first.Data)
		a.service.withAccount(v.Peer, func(c *account) {
			restores := first.Signal == mobility.Restore || first.Signal == mobility.Disabling
			before.Room = restores && c.restorable > 0 || first.Signal == mobility.GroupData && c.groupCopies < maxGroupCopies
			v.File = before
			trial.machine.Fire(in, trial)
			if first.Signal == mobility.Restore && v.File.Visit.Present && !before.Visit.Present {
				c.restorable--
			}
			if v.File.Group.Present && !before.Group.Present {
				c.groupCopies++
			}
		})
		return store(tx, v.Subject, before, v.File)
	}, func(err error) {
		a.t.Post(func() { a.tried(in, before, trial, err) })
	})
}

func (a *actor) tried(in mobility.Message, before mobility.File, kept *trial, err error) {
	if err != nil {
		a.t.Actor().Log().Error("the register was not changed", "input", in.Signal.String(), "error", err)
		a.t.Stop()
		return
	}
	a.machine.Vars.File, a.firing = before, true
	a.trial, a.wrote = kept, a.wrote || kept.machine.Vars.File != before
	a.runner.Fire(in.Signal, in.Data)
	a.trial = nil
	if a.waiting = a.waiting[1:]; a.machine.State() == fsm.Stopped {
		a.t.Stop()
	} else if len(a.waiting) > 0 {
		a.try(a.waiting[0])
	}
}

// Settled implements [shell.Host].
func (*actor) Settled() {}

// Deliver implements [shell.Host].
func (a *actor) Deliver(out mobility.Message) {
	o, v := a.service, &a.machine.Vars
	switch {
	case out.Signal.Kind() != fsm.KindPDU:
		a.trial.indications = a.trial.indications[1:]
		a.indicate(out)
	case a.machine.Asks():
		if a.leg != nil {
			a.leg.Close()
		}
		if out.Signal == mobility.Recovery {
			o.withAccount(v.Peer, func(c *account) { c.restorable = maxRestored })
		}
		a.request = o.writeRequest(v.Peer, v.Subject, out)
		a.leg = a.t.Open(v.Peer, a.request)
	case out.Signal == mobility.Profile:
		a.leg.Send(o.writeRequest(v.Peer, v.Subject, out))
	default:
		a.leg.Finish(writeAnswer(a.request, out.Data))
	}
}

// End tells whoever still waits, and starts on what the transaction has left owing.
func (a *actor) End() {
	if t := a.trial; t != nil { // a panic has come between a write and the news of it
		a.machine = t.machine
		for _, out := range t.indications {
			a.indicate(out)
		}
	}
	o, v, finished := a.service, &a.machine.Vars, a.machine.State() == fsm.Stopped
	switch {
	case a.errand != nil:
		a.errand.failed = a.errand.failed || !finished
		o.courier.ended(a.errand, v.File)
	case a.arrival != nil && finished:
		o.courier.send(v.Peer, v.Subject, urgent, a.arrival)
		return
	case a.arrival != nil:
		a.arrival(models.RefusedTemporarily)
	case a.owesEvent && !finished:
		a.complete(mobility.Params{Procedure: a.first.Data.Procedure, Result: models.ResultTemporary})
	}
	if !a.wrote {
		return
	}
	for d := range v.File.Owed.All() {
		if a.errand == nil || d.To != v.Peer {
			o.courier.send(d.To, v.Subject, urgent, nil)
		}
	}
	if id := v.Subscriber; id != (models.ITSI{}) {
		o.courier.sweepGroups()
		if a.errand == nil || len(a.errand.waiters) == 0 { // a registration delivers for itself, once it has the cell
			o.Rules.Notify(rules.SubscriberChanged{ID: id})
		}
	}
}

// trial is a copy of the machine, and the sink that notes what it would tell.
type trial struct {
	machine     mobility.Transaction
	indications []mobility.Message
}

func (t *trial) Send(out mobility.Message) {
	if out.Signal.Kind() != fsm.KindPDU {
		t.indications = append(t.indications, out)
	}
}

func (*trial) Fired(fsm.Transition)                  {}
func (*trial) StartTimer(*fsm.Signal, time.Duration) {}
func (*trial) CancelTimer(*fsm.Signal)               {}
