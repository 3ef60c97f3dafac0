package register

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"iter"

	"github.com/hashicorp/go-memdb"

	"github.com/openisi/isi/models"
)

// table is a go-memdb table with typed records. An index costs some 400 octets
// for each record, so the tables of subscribers have none but their key.
type table[T any] struct {
	name string
	key  index[T]
}

var (
	homes         = table[Home]{"homes", func(h *Home) []byte { return subscriberKey(h.ID) }}
	visitors      = table[Visitor]{"visitors", func(v *Visitor) []byte { return subscriberKey(v.ID) }}
	pending       = table[Pending]{"pending", (*Pending).key}
	locals        = table[membership]{"local groups", func(m *membership) []byte { return subscriberKey(m.ID) }}
	groups        = table[storedGroup]{"groups", func(g *storedGroup) []byte { return groupKey(g.ID) }}
	routes        = table[Route]{"routes", func(r *Route) []byte { return swmiKey(r.SwMI) }}
	held          = table[Held]{"messages", (*Held).key}
	visitorCounts = table[visitorCount]{"visitor counts", func(t *visitorCount) []byte { return t.key }}
)

const (
	byID     = "id"
	byLinked = "linked"
)

func schema() *memdb.DBSchema {
	s := &memdb.DBSchema{Tables: map[string]*memdb.TableSchema{}}
	for _, t := range []*memdb.TableSchema{
		homes.schema(), visitors.schema(), pending.schema(), locals.schema(), groups.schema(), routes.schema(),
		held.schema(), visitorCounts.schema(),
	} {
		s.Tables[t.Name] = t
	}
	s.Tables[groups.name].Indexes[byLinked] = &memdb.IndexSchema{
		Name: byLinked, AllowMissing: true, Indexer: index[storedGroup](func(g *storedGroup) []byte {
			if to, linked := g.LinkedTo.Get(); linked {
				return groupKey(to)
			}
			return nil
		}),
	}
	return s
}

func (t table[T]) schema() *memdb.TableSchema {
	return &memdb.TableSchema{Name: t.name, Indexes: map[string]*memdb.IndexSchema{byID: {Name: byID, Unique: true, Indexer: t.key}}}
}

// get returns a shallow copy of a record.
func (t table[T]) get(r Records, key []byte) (record T, found bool) {
	if shared, found := must(r.read().First(t.name, byID, key)).(*T); found {
		return *shared, true
	}
	return record, false
}

// all yields shallow copies of the records whose keys start with a prefix, in order.
func (t table[T]) all(r Records, prefix []byte) iter.Seq[T] {
	return func(yield func(T) bool) {
		txn := r.read()
		if r.txn != nil {
			txn = txn.Snapshot() // so that the loop may write
		}
		records := must(txn.Get(t.name, byID+"_prefix", prefix))
		for record := records.Next(); record != nil && yield(*record.(*T)); {
			record = records.Next()
		}
	}
}

func (t table[T]) put(tx *Tx, record T)      { t.set(tx, t.key(&record), &record) }
func (t table[T]) delete(tx *Tx, key []byte) { t.set(tx, key, nil) }

// set replaces the record under a key. Nil is no record.
func (t table[T]) set(tx *Tx, key []byte, record *T) {
	old, _ := must(tx.txn.First(t.name, byID, key)).(*T)
	t.swap(tx.txn, old, record)
	tx.undo = append(tx.undo, func() { t.swap(tx.txn, record, old) })
	if changed := cmp.Or(record, old); changed != nil {
		tx.written.note(changed)
	}
}

func (t table[T]) swap(txn *memdb.Txn, old, record *T) {
	switch {
	case record != nil:
		must(0, txn.Insert(t.name, record))
	case old != nil:
		must(0, txn.Delete(t.name, old))
	}
}

// index makes the keys of a record without reflection. A nil key leaves the record out.
type index[T any] func(*T) []byte

func (ix index[T]) FromObject(record any) (bool, []byte, error) {
	key := ix(record.(*T))
	return key != nil, key, nil
}

func (index[T]) FromArgs(args ...any) ([]byte, error)       { return args[0].([]byte), nil }
func (index[T]) PrefixFromArgs(args ...any) ([]byte, error) { return args[0].([]byte), nil }

func swmiKey(m models.MNI) []byte {
	return binary.BigEndian.AppendUint32(make([]byte, 0, 8), uint32(m))
}

func groupKey(g models.GTSI) []byte {
	return binary.BigEndian.AppendUint32(swmiKey(g.MNI), uint32(g.SSI))
}

func subscriberKey(s models.ITSI) []byte { return groupKey(models.GTSI(s)) }

// must is for errors that only a mistake in the schema can cause.
func must[T any](v T, err error) T {
	if err != nil {
		panic(fmt.Sprintf("register: %v", err))
	}
	return v
}
