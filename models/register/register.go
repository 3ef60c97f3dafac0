// Package register is the database that an engine's actors share. It holds what
// outlives a call: groups, the SwMIs attached to them, and routes to other SwMIs.
//
// It is in memory, on go-memdb, and safe for concurrent use: readers never
// wait, and each write is whole or not there. It imports only models.
package register

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/hashicorp/go-memdb"

	"github.com/openisi/isi/models"
)

// ErrUnknownGroup is returned for a change to a group that is not in the register.
var ErrUnknownGroup = errors.New("unknown group")

// Register is one SwMI's database.
type Register struct{ db *memdb.MemDB }

const (
	groups = "groups"
	routes = "routes"

	byID     = "id"
	byLinked = "linked"
)

// New returns an empty register.
func New() *Register {
	return &Register{must(memdb.NewMemDB(&memdb.DBSchema{Tables: map[string]*memdb.TableSchema{
		groups: {Name: groups, Indexes: map[string]*memdb.IndexSchema{
			byID: {Name: byID, Unique: true, Indexer: index[Group](func(g *Group) []byte { return groupKey(g.ID) })},
			byLinked: {Name: byLinked, AllowMissing: true, Indexer: index[Group](func(g *Group) []byte {
				if to, linked := g.LinkedTo.Get(); linked {
					return groupKey(to)
				}
				return nil
			})},
		}},
		routes: {Name: routes, Indexes: map[string]*memdb.IndexSchema{
			byID: {Name: byID, Unique: true, Indexer: index[Route](func(r *Route) []byte { return swmiKey(r.SwMI) })},
		}},
	}}))}
}

// index makes the keys of a record without reflection. A nil key leaves the record out.
type index[T any] func(*T) []byte

func (ix index[T]) FromObject(record any) (bool, []byte, error) {
	key := ix(record.(*T))
	return key != nil, key, nil
}

func (index[T]) FromArgs(args ...any) ([]byte, error) { return args[0].([]byte), nil }

func swmiKey(m models.MNI) []byte {
	return binary.BigEndian.AppendUint32(make([]byte, 0, 8), uint32(m))
}

func groupKey(g models.GTSI) []byte {
	return binary.BigEndian.AppendUint32(swmiKey(g.MNI), uint32(g.SSI))
}

// find returns a record, which is shared and must not be changed.
func find[T any](txn *memdb.Txn, table string, key []byte) (*T, bool) {
	record, found := must(txn.First(table, byID, key)).(*T)
	return record, found
}

// write runs a change in one transaction, which it keeps unless the change fails.
func (r *Register) write(change func(*memdb.Txn) error) error {
	txn := r.db.Txn(true)
	defer txn.Abort()
	if err := change(txn); err != nil {
		return err
	}
	txn.Commit()
	return nil
}

// must is for errors that only a mistake in the schema can cause.
func must[T any](v T, err error) T {
	if err != nil {
		panic(fmt.Sprintf("register: %v", err))
	}
	return v
}
