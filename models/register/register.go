// Package register is the database that an engine's actors share. It holds what outlives a call: subscribers at home and
// visiting, work that is pending for them, groups, routes to other SwMIs, and messages that have been confirmed.
//
// It is in memory, on go-memdb, and safe for concurrent use: readers never wait, and each write is whole or not there. One that
// is opened on a data folder keeps each write in bbolt before anyone can read it. Of this module it imports only models.
package register

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/hashicorp/go-memdb"
)

// The errors of changes, for [errors.Is].
var (
	ErrUnknownGroup      = errors.New("unknown group")
	ErrUnknownSubscriber = errors.New("unknown subscriber")
	ErrStorage           = errors.New("the data folder has not kept the change")
	ErrStale             = errors.New("the register has later news")
)

// Register is one SwMI's database.
type Register struct {
	Records

	writing sync.Mutex
	disk    *disk // nil without a data folder

	watchers *watchers // a pointer, so that a Register stays comparable
}

// Records reads a register: as it is at each call, or within a [Tx] as that has left it.
type Records struct {
	db  *memdb.MemDB
	txn *memdb.Txn
}

func (r Records) read() *memdb.Txn {
	if r.txn != nil {
		return r.txn
	}
	return r.db.Txn(false)
}

// Snapshot returns the records as they are now, for reads that must fit together.
func (r *Register) Snapshot() Records { return Records{txn: r.db.Txn(false)} }

// New returns an empty register in memory.
func New() *Register {
	return &Register{Records: Records{db: must(memdb.NewMemDB(schema()))}, watchers: &watchers{}}
}

// Tx is a transaction. No one else writes during it, so what it has read is still true at its commit. It must not be used after
// its [Change] returns.
type Tx struct {
	Records

	undo    []func()
	written written
}

// Change reads and writes records. If it returns an error, nothing of it is kept.
type Change func(*Tx) error

// Update makes a change, whole or not at all. It may block, so an actor leaves it to its engine.
func (r *Register) Update(change Change) error { return r.UpdateEach(change)[0] }

// UpdateEach makes changes in order, for the cost of one. Each is kept or fails by itself, and has its error at its own index.
func (r *Register) UpdateEach(changes ...Change) []error {
	errs, kept := r.commit(changes)
	r.watchers.notify(kept)
	return errs
}

func (r *Register) commit(changes []Change) (errs []error, kept written) {
	r.writing.Lock()
	defer r.writing.Unlock()
	txn := r.db.Txn(true)
	defer txn.Abort()
	if r.disk != nil {
		txn.TrackChanges()
	}
	errs = make([]error, len(changes))
	for i, change := range changes {
		tx := &Tx{Records: Records{txn: txn}, written: kept}
		errs[i] = change(tx)
		if errs[i] != nil {
			tx.rollBack()
		} else {
			kept = tx.written
		}
	}
	if r.disk != nil {
		if err := r.disk.commit(txn.Changes()); err != nil {
			return slices.Repeat([]error{fmt.Errorf("%w: %w", ErrStorage, err)}, len(changes)), written{}
		}
	}
	txn.Commit()
	return errs, kept
}

func (tx *Tx) rollBack() {
	for _, undo := range slices.Backward(tx.undo) {
		undo()
	}
}
