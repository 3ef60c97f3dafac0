package transaction

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/fsm"
)

// TableActor is the part of a [Behaviour] that runs one table, and ends the transaction with it.
// The behaviour embeds it, and delivers the table's outputs.
type TableActor[V, D comparable] struct {
	shell.Table[V, D]
	Self *Transaction
}

// Run is for [Behaviour.Start].
func (a *TableActor[V, D]) Run(self *Transaction, machine fsm.Instance[V, D], host shell.Host[D]) {
	a.Self = self
	a.Table.Run(self.Actor(), machine, host)
}

// Received implements [Behaviour] for one that has no leg.
func (*TableActor[V, D]) Received(*Leg, anf.PDU, bool) {}

// Lost implements [Behaviour] likewise.
func (*TableActor[V, D]) Lost(*Leg) {}
