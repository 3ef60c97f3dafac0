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

// Run starts the table. Call it from [Behaviour.Start].
func (a *TableActor[V, D]) Run(self *Transaction, machine fsm.Instance[V, D], host shell.Host[D]) {
	a.Self = self
	a.Table.Run(self.Actor(), machine, host)
}

// Post gives the table an input. Any goroutine may call it, once the table runs.
func (a *TableActor[V, D]) Post(signal *fsm.Signal, data D) {
	a.Self.Post(func() { a.Fire(signal, data) })
}

// Received implements [Behaviour] for a transaction that has no leg.
func (*TableActor[V, D]) Received(*Leg, anf.PDU, bool) {}

// Lost implements [Behaviour] for a transaction that has no leg.
func (*TableActor[V, D]) Lost(*Leg) {}
