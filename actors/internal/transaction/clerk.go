package transaction

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/fsm"
)

// Clerk is the part of a [Behaviour] that runs one table, and ends the transaction with it.
// The behaviour embeds it, and delivers the table's outputs.
type Clerk[V, D comparable] struct {
	Self    *Transaction
	Machine fsm.Instance[V, D]
	runner  *shell.Runner[D]
}

// Run is for [Behaviour.Start].
func (c *Clerk[V, D]) Run(self *Transaction, machine fsm.Instance[V, D], host shell.Host[D]) {
	c.Self, c.Machine = self, machine
	c.runner = shell.Run(self.Actor(), &c.Machine, host)
}

// Fire gives the table an input, from within the actor.
func (c *Clerk[V, D]) Fire(signal *fsm.Signal, data D) { c.runner.Fire(signal, data) }

// Settled implements [shell.Host].
func (c *Clerk[V, D]) Settled() {
	if c.Machine.State() == fsm.Stopped {
		c.Self.Stop()
	}
}

// Received implements [Behaviour] for one that has no leg.
func (*Clerk[V, D]) Received(*Leg, anf.PDU, bool) {}

// Lost implements [Behaviour] likewise.
func (*Clerk[V, D]) Lost(*Leg) {}
